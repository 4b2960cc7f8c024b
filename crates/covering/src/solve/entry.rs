//! The entry points: a job from an instance, the search, and the answer that comes of it.

use packing_core::classes::Classes;
use packing_core::search::Meter;

use super::best::{Best, Source};
use super::job::{Job, Supply, kind_of, kinds};
use super::strategy;
use crate::pattern::{leftovers, top_up_last};
use crate::{Bins, Budget, Instance, Outcome, Stock, StockInstance};

/// Covers as many bins as it can find within the budget, and proves a bound.
///
/// It starts from greedy rules, bounds the count by the covering LP, and rounds that LP again and
/// again. Beside that, a local search drains the bins' excess into a further bin, and an
/// exhaustive search settles small instances. It stops when the count meets the bound.
///
/// The items that no covered bin holds make up one last, uncovered bin. The answer is no worse than
/// that of a named algorithm if the budget allows for both.
///
/// The first answer takes O(n log n) time for n rows, whatever the budget. Memory is O(n).
///
/// ```
/// use covering::{Budget, Instance, Problem};
///
/// let bags = Instance::from_rows(1000, [(480, 3_000_000), (260, 2_000_000), (45, 700_000)])?;
/// let best = covering::solve(&bags, &Budget::steps(100_000));
/// assert!(best.is_optimal());
/// assert_eq!(bags.certified_bound(best.certificate())?, best.objective());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve(instance: &Instance, budget: &Budget) -> Outcome<Instance> {
    run(instance, None, &mut Meter::new(budget))
}

/// [`solve`] as a part of another search. It also stops once it has covered `goal` bins, or proven
/// that it cannot.
pub(crate) fn reach(instance: &Instance, goal: u64, meter: &mut Meter) -> Outcome<Instance> {
    run(instance, Some(goal), meter)
}

fn run(instance: &Instance, goal: Option<u64>, meter: &mut Meter) -> Outcome<Instance> {
    let (items, unit) = (instance.items(), instance.capacity());
    let (stock, classes) = ([Stock::new(unit)], Classes::new(items));
    let kinds = kinds(&stock);
    let job = Job::new(&classes, &kinds, instance.min_items());
    let mut best = Best::new(job, Source { stock: &stock, items, unit }, meter);
    best.goal = goal.map(|bins| u128::from(bins) * u128::from(unit));
    if job.min_items == 1 {
        strategy::try_named(&mut best, instance, &classes, meter);
    }
    strategy::search(&mut best, meter);

    let Best { incumbent, certificate, certified, .. } = best;
    let (bound, mut plan) = (incumbent.bound(), incumbent.into_solution());
    let rest = leftovers(&Supply::after(job, &plan).items);
    if !rest.is_empty() {
        plan.patterns.push_runs(rest, 1, None);
    }
    let count = |length: u128| (length / u128::from(unit)) as u64;
    let bins = classes.to_bins(&plan.patterns);
    let stop = if goal.is_some() { meter.stop() } else { meter.stop_with_reserve() };
    Outcome::new(bins, count(plan.value), count(certified), certificate, stop)
        .with_search_bound(count(bound))
}

/// Covers as much total length of stock as it can find within the budget, and proves a bound.
///
/// It is the search of [`solve`]. The items that no covered bin holds go into the shortest unused
/// bin, or into the last covered one if the stock is used up.
///
/// ```
/// use covering::{Budget, Items, Stock, StockInstance};
///
/// let stock = [Stock::new(10).with_quantity(1), Stock::new(6)];
/// let instance = StockInstance::new(stock, Items::new([7, 7, 4, 3, 3])?)?;
/// let best = covering::solve_stock(&instance, &Budget::unlimited());
/// assert_eq!((best.objective(), best.bound()), (22, 22));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve_stock(instance: &StockInstance, budget: &Budget) -> Outcome<StockInstance> {
    let mut meter = Meter::new(budget);
    let (stock, items) = (instance.stock(), instance.items());
    let (kinds, classes) = (kinds(stock), Classes::new(items));
    let job = Job::new(&classes, &kinds, instance.min_items());
    let mut best = Best::new(job, Source { stock, items, unit: 1 }, &mut meter);
    strategy::search(&mut best, &mut meter);

    let Best { incumbent, certificate, certified, .. } = best;
    let (bound, plan) = (incumbent.bound(), incumbent.into_solution());
    let mut patterns = Bins::new();
    for group in plan.patterns.groups() {
        patterns.push_runs(group.runs(), group.count(), Some(kinds[kind_of(group)].row));
    }
    let supply = Supply::after(job, &plan);
    let rest = leftovers(&supply.items);
    match supply.bins.iter().rposition(|&left| left > 0).filter(|_| !rest.is_empty()) {
        Some(kind) => patterns.push_runs(rest, 1, Some(kinds[kind].row)),
        None => patterns = top_up_last(patterns, rest),
    }
    let bins = classes.to_bins(&patterns);
    Outcome::new(bins, plan.value, certified, certificate, meter.stop_with_reserve())
        .with_search_bound(bound)
}
