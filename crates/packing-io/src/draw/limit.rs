//! How much is drawn before the rest is summed up.

use super::canvas::Canvas;

#[derive(Clone, Copy)]
pub(crate) struct Limit {
    pub(crate) patterns: usize,
    bytes: usize,
}

impl Limit {
    pub(crate) const PICTURE: Self = Self { patterns: 40, bytes: 300_000 };
    pub(crate) const PAGE: Self = Self { patterns: 300, bytes: 600_000 };

    pub(crate) fn has_room(self, panels: &[Canvas]) -> bool {
        panels.iter().map(|panel| panel.markup.len()).sum::<usize>() < self.bytes
    }
}
