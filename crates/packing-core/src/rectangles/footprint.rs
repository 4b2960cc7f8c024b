//! The room that a placement takes up.

/// A placement grown by the kerf to the right and upward. Axis 0 is `x`, and axis 1 is `y`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Footprint {
    pub(super) placement: usize,
    pub(super) sheet: usize,
    pub(super) low: [u64; 2],
    pub(super) high: [u64; 2],
}
