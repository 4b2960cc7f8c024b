//! The bounds of an answer, in the user's units.

use packing_core::{Number, Sense};
use serde_json::value::RawValue;

/// Whether an objective is better than a bound allows.
pub(crate) fn beats(sense: Sense, objective: Number, bound: Number) -> bool {
    match sense {
        Sense::Minimise => objective < bound,
        Sense::Maximise => objective > bound,
    }
}

/// A bound, under its key in the JSON answer.
#[derive(Clone, Copy)]
pub(crate) struct Proven {
    pub(crate) key: &'static str,
    pub(crate) value: Number,
    /// What the certificate proves. Search proved the rest.
    pub(crate) certified: Number,
}

impl Proven {
    /// The stronger of what a certificate proves and what search found.
    pub(crate) fn new(key: &'static str, sense: Sense, certified: Number, found: Number) -> Self {
        let value = if beats(sense, certified, found) { found } else { certified };
        Self { key, value, certified }
    }
}

/// How far from optimal an answer can be, and why.
pub(crate) struct Proof {
    pub(crate) sense: Sense,
    pub(crate) bound: Proven,
    /// The bounds on parts of the objective, if it has parts.
    pub(crate) parts: Vec<Proven>,
    /// The length of one step of the grid that the certificate counts in.
    pub(crate) step: Number,
    pub(crate) certificate: Box<RawValue>,
    /// Whether some grid is not exact.
    pub(crate) is_rounded: bool,
}
