//! What one worker knows and has found.

use std::collections::HashMap;

use packing_core::Bins;
use packing_core::classes::Demand;
use packing_core::search::{Meter, Rng};
use packing_lp::knapsack::Knapsack;
use packing_lp::pack::{Kind, PatternColumn};

use super::node::{Node, take, take_with_substitutes};
use super::trail::{Shape, Step, unwind};
use super::tuning::ROUNDING_THRESHOLDS;
use crate::named::first_fit_decreasing;

pub(super) struct Context<'a> {
    pub(super) demand: Demand<'a>,
    /// The fewest bins of any packing known, and a proven bound on them.
    pub(super) bins: u64,
    pub(super) bound: u64,
    /// A packing in `bins` bins that the other workers have not seen.
    pub(super) found: Option<Bins>,
    pub(super) knapsack: Knapsack,
    pub(super) rng: Rng,
    /// For each pair of shapes, the `clock` when both branches on it last failed at once. Branching
    /// prefers the latest, as conflict ordering does in constraint programming.
    pub(super) last_conflicts: HashMap<[Shape; 2], u64>,
    pub(super) clock: u64,
}

/// How many bins of a pattern it is safe to fix. Large values are known to few places.
pub(super) fn whole_bins(value: f64) -> u64 {
    if value < 1e7 { (value + 1e-6) as u64 } else { (value * (1.0 - 1e-10)) as u64 - 100 }
}

impl<'a> Context<'a> {
    pub(super) fn new(demand: Demand<'a>, rng: Rng) -> Self {
        let (knapsack, last_conflicts) = (Knapsack::new(), HashMap::new());
        Self {
            demand,
            bins: u64::MAX,
            bound: 0,
            found: None,
            knapsack,
            rng,
            last_conflicts,
            clock: 0,
        }
    }

    pub(super) fn is_done(&self) -> bool {
        self.bins <= self.bound
    }

    pub(super) fn offer(&mut self, patterns: Bins) {
        if patterns.bin_count() < self.bins {
            (self.bins, self.found) = (patterns.bin_count(), Some(patterns));
        }
    }

    /// Rounds a node's LP solution to a packing: its fullest columns, then First Fit Decreasing.
    pub(super) fn round_solution(&mut self, node: &Node, trail: &[Step], meter: &mut Meter) {
        let mut support: Vec<&PatternColumn> = node.model.support().collect();
        support.sort_by(|a, b| b.value.fract().total_cmp(&a.value.fract()));
        for least in ROUNDING_THRESHOLDS {
            let (mut kinds, mut steps, mut bins) =
                (node.model.kinds.clone(), Vec::new(), node.used);
            for column in &support {
                bins += take_with_substitutes(
                    &mut kinds,
                    &column.pattern,
                    (column.value + 1e-6) as u64,
                    &mut steps,
                );
            }
            for column in support.iter().take_while(|column| column.value.fract() > least) {
                bins += take(&mut kinds, &column.pattern, 1, &mut steps);
            }
            bins += self.pack_rest(&mut kinds, &mut steps);
            meter.spend(1000 + 150 * (kinds.len() + support.len()) as u64);
            if bins < self.bins {
                meter.spend(300 * (trail.len() + steps.len()) as u64);
                unwind(self.demand, trail.iter().chain(&steps))
                    .into_iter()
                    .for_each(|it| self.offer(it));
            }
        }
    }

    fn pack_rest(&self, kinds: &mut [Kind], steps: &mut Vec<Step>) -> u64 {
        let mut bins = 0;
        // First Fit counts every piece as one item, so joined pieces go alone where that is wrong.
        for kind in 0..kinds.len() {
            if kinds[kind].places > 1 {
                bins += take(kinds, &[(kind, 1)], u64::MAX, steps);
            }
        }
        let (sizes, quantities): (Vec<u64>, Vec<u64>) =
            kinds.iter().map(|kind| (kind.size, kind.quantity)).unzip();
        let rest = Demand { sizes: &sizes, quantities: &quantities, ..self.demand };
        for group in first_fit_decreasing::patterns(rest).groups() {
            bins += take(kinds, &group.runs().collect::<Vec<_>>(), group.count(), steps);
        }
        bins
    }
}
