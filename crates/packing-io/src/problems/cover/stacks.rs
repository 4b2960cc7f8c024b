//! The layout of `cover`.

use packing_core::{Bins, Group, Number};

use crate::Error;
use crate::answer::BinMeasure;
use crate::options::{OptionKind, OptionSpec};
use crate::problems::bins::Measure;
use crate::sum::sum;

pub(super) const MIN_ITEMS: OptionSpec =
    OptionSpec::new("min_items", OptionKind::Count, "K", "The fewest items in a covered bin");

pub(super) struct Stacks {
    pub(super) measure: Measure,
    pub(super) bins: Bins,
    min_items: u64,
    /// How many bins of each length are covered.
    pub(super) counts: Vec<u64>,
    pub(super) objective: Number,
}

impl Stacks {
    /// Takes bins that are valid on the grid, and refuses a stack that is not stable in the user's
    /// own numbers.
    pub(super) fn new(measure: Measure, bins: Bins) -> Result<Self, Error> {
        if let Some(sizes) = &measure.sizes.original {
            let mut stacks = bins.groups().map(|group| group.runs().map(|(row, _)| sizes.get(row)));
            if let Some(index) = stacks.position(|stack| !stack.is_sorted_by(|a, b| a >= b)) {
                return Err(Error::invalid(format!("bin {index}: an item lies on a smaller one")));
            }
        }
        let min_items = measure.context.settings.count(&MIN_ITEMS).unwrap_or(1);
        let stacks = Self { measure, bins, min_items, counts: Vec::new(), objective: Number::ZERO };
        let measure = &stacks.measure;
        let counts = measure.counts(stacks.bins.groups().filter(|&it| stacks.is_covered(it)));
        let objective = match measure.context.settings.stock() {
            None => Some(counts[0].into()),
            Some(_) => sum(measure.lengths.iter().copied().zip(counts.iter().copied())),
        };
        Ok(Self { objective: objective.ok_or_else(Error::overflow)?, counts, ..stacks })
    }

    /// Whether the bin counts.
    pub(super) fn is_covered(&self, group: Group<'_>) -> bool {
        group.item_count() >= self.min_items
            && self.measure.compare(group, self.measure.length(group)).is_ge()
    }

    /// How much more than its length a covered bin holds.
    pub(super) fn excess(&self, group: Group<'_>) -> Option<Number> {
        let excess = || self.measure.load(group).checked_sub(self.measure.length(group));
        self.is_covered(group).then(|| excess().unwrap_or_default())
    }
}
