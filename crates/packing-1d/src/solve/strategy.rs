//! Which search runs when.

use packing_core::Bins;
use packing_core::classes::Demand;
use packing_core::search::Meter;
use packing_lp::pack::{affordable_rows, lp_work};

use super::best::Best;
use super::coarse::solve_rounded;
use super::context::Context;
use super::node::Node;
use super::portfolio::{Portfolio, first_model};
use super::probe::probe;
use super::rules::{afford, input_order_work, try_input_order, try_sorted};
use super::tree::{Tree, Verdict};
use super::tuning::{
    COARSE_SIZES, LEAST_PORTFOLIO_TURN, PROBES_PER_LP, ROUNDED_PARTS, WORK_BEFORE_LP,
    WORK_BEFORE_PROBE,
};
use crate::fill::fill;

/// Improves the packing and the bound until they meet or the meter runs out.
pub(super) fn search(demand: Demand<'_>, best: &mut Best<'_>, meter: &mut Meter) {
    let classes = demand.sizes.len();
    try_sorted(demand, best, meter);
    // Rules that go item by item wait their turn if the LP is likely to end the search sooner.
    let waits = input_order_work(best) > 20 * lp_work(classes) + 1_000_000;
    if !waits {
        try_input_order(demand, best, meter);
    }
    let opening = (lp_work(classes) / 16).min(1_000_000 + 4000 * classes as u64);
    refill(demand, None, opening, best, meter);
    let speed = solve_ever_finer(demand, opening, best, meter);
    let mut portfolio = Portfolio::new(demand, meter);
    let affords = |times: u64| {
        classes <= affordable_rows(meter.remaining().saturating_mul(times).saturating_mul(speed))
    };
    let (has_lp, has_probe) = (affords(2), affords(PROBES_PER_LP));
    if has_lp {
        portfolio.run(lp_work(classes).min(WORK_BEFORE_LP), best, meter);
        portfolio.start_lp(best, meter);
        portfolio.run(WORK_BEFORE_PROBE.min(meter.remaining() / 4), best, meter);
        probe(demand, best, meter);
        if waits {
            portfolio.run(input_order_work(best).min(meter.remaining() / 2), best, meter);
            try_input_order(demand, best, meter);
        }
        portfolio.run(u64::MAX, best, meter);
    } else if has_probe {
        probe(demand, best, meter);
    }
    while !best.is_optimal() && afford(200 * best.patterns().group_count() as u64, meter) {
        let before = meter.spent();
        refill(demand, None, u64::MAX, best, meter);
        if afford(200 * best.patterns().group_count() as u64, meter) {
            portfolio.run((meter.spent() - before).max(LEAST_PORTFOLIO_TURN), best, meter);
        }
    }
}

/// Solves the LP on ever more rounded sizes, and fills from each packing for `opening` and more.
///
/// Returns how many times sooner than usual the last was solved. With two or three items to a bin
/// that is several times, and the budget then buys more sizes.
fn solve_ever_finer(
    demand: Demand<'_>,
    opening: u64,
    best: &mut Best<'_>,
    meter: &mut Meter,
) -> u64 {
    let (classes, mut speed, mut last) = (demand.sizes.len(), 1, None);
    for most in COARSE_SIZES {
        let affordable = affordable_rows((meter.remaining() / ROUNDED_PARTS).saturating_mul(speed));
        let count = most.min(affordable);
        let work = lp_work(count) / speed + 200 * classes as u64;
        let is_finer = count == most || last.is_some_and(|last| count >= last + last / 2);
        if best.is_optimal() || !is_finer || 2 * count >= classes || work > meter.remaining() / 2 {
            break;
        }
        let mut slice = meter.slice(10 * work + 1_000_000_000).share(0.5);
        let rounded = solve_rounded(demand, count, best, &mut slice);
        meter.absorb(&slice);
        speed = rounded.work.map_or(1, |work| (lp_work(count) / work.max(1)).max(1));
        last = Some(count);
        // Rounding up leaves a little room in every bin, which filling can gather.
        let is_near = |it: &Bins| it.bin_count() - best.bound() < 2 * (best.bins() - best.bound());
        refill(demand, rounded.packing.filter(is_near), 2 * work + opening, best, meter);
    }
    speed
}

/// Branch and price with no help.
pub(super) fn branch(demand: Demand<'_>, cut_rounds: u32, best: &mut Best<'_>, meter: &mut Meter) {
    let mut context = Context::new(demand, meter.rng(0));
    (context.bins, context.bound) = (best.bins(), best.bound());
    let root = Node::root(first_model(demand, best.patterns()));
    let mut tree = Tree::new(root, Vec::new(), cut_rounds, &mut context, meter);
    let mut verdict = Verdict::Open;
    while verdict == Verdict::Open && !context.is_done() && meter.spend(100) {
        verdict = tree.step(&mut context, meter);
    }
    context.found.into_iter().for_each(|patterns| best.offer(patterns, meter));
    if verdict == Verdict::Exhausted {
        best.incumbent.tighten(context.bins, meter);
    }
}

/// Exact filling for at most `units`, from `start` or else from the best packing.
fn refill(
    demand: Demand<'_>,
    start: Option<Bins>,
    units: u64,
    best: &mut Best<'_>,
    meter: &mut Meter,
) {
    let patterns = start.as_ref().unwrap_or(best.patterns());
    if !best.is_optimal() && units > 20_000 && afford(100 * patterns.group_count() as u64, meter) {
        let mut slice = meter.slice(units);
        // Progress must never seem to go back.
        slice = if patterns.bin_count() > best.bins() { slice.silent() } else { slice };
        let filled = fill(demand, patterns, best.bound(), &mut slice);
        meter.absorb(&slice);
        best.offer(filled, meter);
    }
    start.into_iter().for_each(|start| best.offer(start, meter));
}
