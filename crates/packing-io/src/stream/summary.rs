//! The line that ends a stream.

use std::fmt;

use packing_core::Number;

use crate::figure::{Rounding, Short, counted, percent};

/// What a stream's objective is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// The bins used.
    FewestBins,
    /// The bins covered.
    MostCovered,
    /// The height of the packing.
    LeastHeight,
    /// The total size of the bins covered.
    MostSizeCovered,
}

/// Displays the result of a stream, its bound and its waste.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Summary {
    goal: Goal,
    items: u64,
    objective: Number,
    bound: Number,
    waste: f64,
    rounded: u64,
}

impl Summary {
    /// `waste` is a share from 0 to 1.
    pub fn new(goal: Goal, items: u64, objective: Number, bound: Number, waste: f64) -> Self {
        Self { goal, items, objective, bound, waste, rounded: 0 }
    }

    /// The number of items placed.
    pub fn items(&self) -> u64 {
        self.items
    }

    /// The bins used or covered, or the height.
    pub fn objective(&self) -> Number {
        self.objective
    }

    /// A proven bound on what any packing of the same items achieves.
    pub fn bound(&self) -> Number {
        self.bound
    }

    /// Tells how many items fell between the steps of the grid.
    #[must_use]
    pub fn with_rounded(self, items: u64) -> Self {
        Self { rounded: items, ..self }
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bins = counted(self.objective.numerator(), "bin");
        let (result, side) = match self.goal {
            Goal::FewestBins => (bins, "lower"),
            Goal::MostCovered => (format!("{bins} covered"), "upper"),
            Goal::MostSizeCovered => {
                (format!("{} covered", Short(self.objective, Rounding::Down)), "upper")
            }
            Goal::LeastHeight => {
                (format!("height {}", Short(self.objective, Rounding::Up)), "lower")
            }
        };
        let verdict = if self.objective == self.bound { " (optimal)" } else { "" };
        let (items, waste) = (counted(self.items, "item"), percent(self.waste, 1.0));
        let bound = Short(self.bound, if side == "upper" { Rounding::Up } else { Rounding::Down });
        write!(formatter, "{items}: {result}, {side} bound {bound}{verdict}, waste {waste}")?;
        if self.rounded > 0 {
            write!(formatter, "; {} rounded to the safe side", counted(self.rounded, "item"))?;
        }
        Ok(())
    }
}
