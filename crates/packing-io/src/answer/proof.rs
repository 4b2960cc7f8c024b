//! The bounds of an answer, in the user's units.

use packing_core::{Number, Sense};
use serde_json::value::RawValue;

use crate::figure::{Exact, Rounding};
use crate::text::Text;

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
    /// The length of one step of the grid that it counts in, and the certificate. An answer of
    /// several groups leaves those to its groups.
    pub(crate) certificate: Option<(Number, Box<RawValue>)>,
    /// Whether some grid is not exact.
    pub(crate) is_rounded: bool,
}

impl Proof {
    /// Adds the certificate to a JSON answer, and the bounds that go past it.
    pub(crate) fn write(&self, text: &mut Text) {
        let weaker = Rounding::of_bound(self.sense);
        if let Some((step, certificate)) = &self.certificate {
            text.line().key("certificate").raw("{").key("step").value(&Exact(*step));
            text.rounded_figure("bound", self.bound.certified, weaker);
            text.key("proof").value(certificate).raw("}");
        }
        let bounds = std::iter::once(&self.bound).chain(&self.parts);
        let mut searched = bounds.filter(|it| it.value != it.certified).peekable();
        if searched.peek().is_some() {
            text.line().key("by_search").raw("{");
            searched.for_each(|bound| _ = text.rounded_figure(bound.key, bound.value, weaker));
            text.raw("}");
        }
    }
}
