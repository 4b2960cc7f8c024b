//! What a plan gives the workshop, as plain data. A row is one of the plan's own context.

use packing_core::Number;

/// One piece, for its label.
pub(crate) struct Label {
    pub(crate) row: usize,
    /// Where it is cut, such as `Sheet 3 · pattern 2 · 1 of 9`.
    pub(crate) place: String,
    /// The length to cut, or the sides as the piece lies.
    pub(crate) sides: Vec<Number>,
    /// The same as the file has them, if those differ.
    pub(crate) finished: Option<Vec<Number>>,
    /// Whether the foot, the top, the left and the right get banding.
    pub(crate) banded_edges: [bool; 4],
    /// The axis that its grain runs along.
    pub(crate) grain: Option<usize>,
}

/// A sheet, a strip or a box, for a drawing.
pub(crate) struct Board {
    /// In the whole answer, from 0.
    pub(crate) number: usize,
    pub(crate) sides: [Number; 2],
    pub(crate) outlines: Vec<Outline>,
}

/// A rectangle on a board.
pub(crate) struct Outline {
    /// An offcut has none.
    pub(crate) row: Option<usize>,
    pub(crate) at: [Number; 2],
    pub(crate) sides: [Number; 2],
}

/// Equal offcuts that go back into stock.
pub(crate) struct Remnant {
    /// The row of the user's stock that they are cut from, if the job has stock.
    pub(crate) stock: Option<usize>,
    pub(crate) sides: Vec<Number>,
    pub(crate) count: u64,
}
