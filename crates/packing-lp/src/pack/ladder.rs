//! Pricing by the cheapest method that finds patterns: a table if it is small, else ever wider beams.

use packing_core::search::Meter;

use crate::knapsack::{Item, Knapsack, MOST_CELLS, Priced, Query};

/// A beam starts this wide, and widens until it looks at this many partial bins.
const LEAST_WIDTH: usize = 64;
const MOST_BEAM_STATES: usize = 2_000_000;
/// The most passes of a round, with the exact table and with the beam.
const TABLE_PASSES: usize = 2;
const BEAM_PASSES: usize = 16;

/// The width at which pricing starts. It only rises, as the duals only get harder to beat.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ladder {
    width: usize,
    /// The work of heuristic pricing since the last exact one, less the work of that.
    credit: i64,
}

impl Ladder {
    pub(super) fn new() -> Self {
        Self { width: LEAST_WIDTH, credit: 0 }
    }

    /// Some patterns that pass the floor, or else the answer of an exact search.
    ///
    /// If no pattern is worth more than `decisive`, the caller can stop. When none that is found
    /// is, it is now and then worth the price of an exact answer.
    pub(super) fn price(
        &mut self,
        items: &[Item],
        query: &Query<'_>,
        decisive: u64,
        knapsack: &mut Knapsack,
        meter: &mut Meter,
    ) -> Priced {
        if (u128::from(query.capacity) + 1) * (items.len() as u128 + 1) <= MOST_CELLS {
            return repeated(items, query, TABLE_PASSES, |items| {
                knapsack.solve(items, query, meter)
            });
        }
        let start = meter.spent();
        let mut priced = self.climb(items, query, knapsack, meter);
        self.credit += (meter.spent() - start) as i64;
        let best = priced.patterns.first().map_or(u64::MAX, |found| found.0);
        if best <= decisive && priced.most > decisive && self.credit > 0 {
            let (start, query) = (meter.spent(), Query { floor: decisive, patterns: 1, ..*query });
            let width = MOST_BEAM_STATES / (items.len() + 1);
            let mut exact = Knapsack::solve_quickly(items, &query, width, meter);
            if exact.most > decisive && exact.patterns.is_empty() {
                exact = knapsack.solve(items, &query, meter);
            }
            self.credit = -((meter.spent() - start) as i64);
            priced.most = priced.most.min(exact.most);
            priced.patterns.extend(exact.patterns);
        }
        priced
    }

    fn climb(
        &mut self,
        items: &[Item],
        query: &Query<'_>,
        knapsack: &mut Knapsack,
        meter: &mut Meter,
    ) -> Priced {
        let (count, plenty) = (items.len() + 1, 1 + items.len() / 24);
        loop {
            let width = self.width;
            let priced = repeated(items, query, BEAM_PASSES, |items| {
                Knapsack::solve_quickly(items, query, width, meter)
            });
            let may_widen = priced.most == u64::MAX && 2 * width * count <= MOST_BEAM_STATES;
            self.width *= if may_widen && priced.patterns.len() < plenty { 2 } else { 1 };
            if !priced.patterns.is_empty() || priced.most == query.floor {
                return priced;
            } else if !may_widen {
                return knapsack.solve(items, query, meter);
            }
        }
    }
}

/// Prices again without the items of the patterns found, while there are few of those.
///
/// One overpriced item is in all the best patterns, and hides those that would mend other duals.
fn repeated(
    items: &[Item],
    query: &Query<'_>,
    passes: usize,
    mut price: impl FnMut(&[Item]) -> Priced,
) -> Priced {
    let mut priced = price(items);
    let (mut rest, mut seen) = (items.to_vec(), 0);
    for _ in 1..passes {
        if seen == priced.patterns.len() || 4 * priced.patterns.len() >= query.patterns {
            break;
        }
        priced.patterns[seen..]
            .iter()
            .flat_map(|found| &found.1)
            .for_each(|run| rest[run.0].copies = 0);
        seen = priced.patterns.len();
        priced.patterns.extend(price(&rest).patterns);
    }
    priced
}
