//! The box and the pieces of an enumeration.

use super::thresholds::{self, Threshold};
use crate::Number;
use crate::density::densest;
use crate::job::Piece;

/// What all runs for one box have in common.
#[derive(Debug)]
pub(crate) struct Context<'a> {
    pub(super) pieces: &'a [Piece],
    /// The pieces by falling profit per area. An item is named by its place here.
    pub(super) order: &'a [usize],
    pub(super) width: u64,
    pub(crate) allowed_height: u64,
    pub(super) thresholds: Vec<Threshold>,
}

impl<'a> Context<'a> {
    /// The thresholds are parts of the plain box, and the layout may be `allowed_height` high.
    pub(crate) fn new(
        pieces: &'a [Piece],
        order: &'a [usize],
        (width, height): (u64, u64),
        allowed_height: u64,
        epsilon: Number,
    ) -> Self {
        let wanted = densest(pieces, order, u128::from(width) * u128::from(allowed_height));
        let thresholds =
            thresholds::candidates(thresholds::first_parts(epsilon), (width, height), &wanted);
        Self { pieces, order, width, allowed_height, thresholds }
    }
}
