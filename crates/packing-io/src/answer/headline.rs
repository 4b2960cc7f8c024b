//! The result in one line, and what else the reader must know about it.

use std::fmt;

use packing_core::Stop;
use serde_json::Value;

use super::owned::Answer;
use super::proof::beats;
use super::section::Section;
use crate::Reading;
use crate::figure::{Rounding, Short, percent};

impl Answer {
    /// The result in one line: the objective, the bound, whether they meet, and how full it is.
    pub fn headline(&self) -> String {
        let (objective, bound) = (self.objective().to_f64(), self.bound().to_f64());
        let verdict = if self.is_optimal() {
            "optimal".into()
        } else if beats(self.proof.sense, self.objective(), self.bound()) {
            "better than any packing of the plain box".into()
        } else if bound == 0.0 {
            "not proven optimal".into()
        } else {
            format!("not proven optimal (gap {})", percent((objective - bound).abs(), bound))
        };
        let bound = Short(self.bound(), Rounding::of_bound(self.proof.sense)).with_exact_form();
        let parts = [self.plan.result(), format!("bound {bound}"), verdict];
        parts.into_iter().chain(self.plan.usage()).collect::<Vec<_>>().join(", ")
    }

    /// The line or two that say how the table was read.
    pub(crate) fn opening(&self) -> Vec<String> {
        self.reading().map(Reading::summary).unwrap_or_default()
    }

    /// Whole sentences, to show under the headline.
    pub(crate) fn notes(&self) -> Vec<String> {
        let (bound, mut notes) = (self.proof.bound, self.plan.notes());
        notes.extend(self.rounding_note().map(Into::into));
        if bound.value != bound.certified {
            notes.push(format!(
                "The certificate proves {}. The rest of the bound comes from exhaustive search.",
                Short(bound.certified, Rounding::of_bound(self.proof.sense))
            ));
        }
        match self.stop() {
            Stop::Cancelled => notes.push("The search was interrupted.".into()),
            Stop::TimeLimit => notes.push("A longer time limit may narrow the gap.".into()),
            Stop::StepLimit => notes.push("More steps may narrow the gap.".into()),
            _ => {}
        }
        notes
    }

    pub(crate) fn rounding_note(&self) -> Option<&'static str> {
        self.proof.is_rounded.then_some(
            "The numbers have too many digits for one exact grid, so the search and the bound \
             use rounded ones. The layout is checked against the numbers as they were given.",
        )
    }

    /// What someone at the saw must know, such as `sizes in mm · kerf 3`.
    pub(crate) fn conditions(&self) -> String {
        let unit = self.unit().map(|unit| format!("sizes in {unit}"));
        unit.into_iter().chain(self.plan.conditions()).collect::<Vec<_>>().join(" · ")
    }

    /// What the algorithm tells about its run.
    pub(crate) fn details_section(&self) -> Section {
        let details = self.details.iter().filter_map(|it| serde_json::from_str(it.get()).ok());
        let mut facts = Vec::new();
        details.for_each(|details| flatten(String::new(), details, &mut facts));
        let headings = [("Detail", false, true), ("Value", true, true)];
        Section::new("Details", headings, facts.into_iter(), 0)
    }
}

fn flatten(path: String, value: Value, facts: &mut Vec<[String; 2]>) {
    match value {
        Value::Object(fields) => {
            for (key, field) in fields {
                let key = key.replace('_', " ");
                flatten(if path.is_empty() { key } else { format!("{path}: {key}") }, field, facts);
            }
        }
        Value::String(text) => facts.push([path, text]),
        other => facts.push([path, other.to_string()]),
    }
}

impl fmt::Debug for Answer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("Answer").field(&self.headline()).finish()
    }
}
