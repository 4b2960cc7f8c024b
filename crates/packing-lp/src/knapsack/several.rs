//! The same items in knapsacks of several capacities, from one table.

use packing_core::search::Meter;

use super::query::{Item, Priced, Query};
use super::search::Search;
use super::solver::Knapsack;
use super::stage::{most_items, stages};

impl Knapsack {
    /// Like [`solve`](Self::solve) for each capacity, at little more than the cost of the largest.
    ///
    /// Of the query it reads only the limit on items, the floor, the patterns and the effort.
    pub fn solve_each(
        &mut self,
        items: &[Item],
        capacities: &[u64],
        query: &Query<'_>,
        meter: &mut Meter,
    ) -> Vec<Priced> {
        let Query { max_items, floor, patterns, effort, .. } = *query;
        let plain = |capacity| Query { max_items, floor, patterns, effort, ..Query::new(capacity) };
        let largest = plain(capacities.iter().copied().max().unwrap_or(0));
        let stages = stages(items, &largest);
        let limit = max_items.filter(|&limit| limit < most_items(&stages, largest.capacity));
        meter.spend(300 + 40 * items.len() as u64);
        let is_built = self.table.build(&stages, &largest, limit, meter);
        let solve = |&capacity: &u64| {
            if !is_built || !meter.spend(300 + 5 * items.len() as u64) {
                return Priced { most: u64::MAX, patterns: Vec::new() };
            }
            let fitting = &stages[..stages.partition_point(|stage| stage.size <= capacity)];
            Search::new(&self.table, fitting, 0, items.len(), &plain(capacity), limit).run(meter)
        };
        capacities.iter().map(solve).collect()
    }
}
