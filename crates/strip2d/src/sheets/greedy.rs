//! Plans made in one pass.

use packing_core::search::Meter;

use super::plan::Plan;
use super::tuning::greedy::{
    LAST_SKYLINE_PARTS, MANY_COPIES, MANY_REPEATS, PATTERN_WORK, REPEAT_PARTS, SHELF_WORK,
    SKYLINE_KIND_WORK, SKYLINE_WORK,
};
use crate::classic::skyline::{self, Preference};
use crate::classic::{Room, first_fit_decreasing_height, max_rects, next_fit_decreasing_height};
use crate::guillotine::{Cutter, Order};
use crate::job::{self, Job, Pair, Piece, Spot};
use crate::ruin::MAX_PIECES_PER_BOX;
use crate::selection::Selection;

/// The best of the one-pass heuristics that the meter has time for, or the first to meet `bound`.
pub(super) fn first_plan(job: &Job, bound: u64, meter: &mut Meter) -> Plan {
    let (pieces, room, count) = (&job.pieces[..], Room::of(job, usize::MAX), job.count());
    let cut = |order, meter: &mut Meter| cut(pieces, job.size(), order, Plan::default(), meter);
    let plan = |spots| Plan::of_spots(pieces, spots);
    let shelves = |pack: fn(&[Piece], Room) -> Vec<Spot>, meter: &mut Meter| {
        meter.spend(SHELF_WORK * count);
        plan(pack(pieces, room))
    };
    let has_copies = count > MANY_COPIES * pieces.len() as u64;
    // On any budget the cutter gets the work that shelves would take, which it seldom needs.
    let mut least = Meter::unlimited().slice(SHELF_WORK * count);
    let first_meter = if meter.remaining() < least.remaining() { &mut least } else { &mut *meter };
    let first = has_copies.then(|| cut(Order::Largest, first_meter)).flatten();
    let is_cut = first.is_some();
    let mut best = first.unwrap_or_else(|| shelves(next_fit_decreasing_height::pack, meter));
    let repeats = best.count() > MANY_REPEATS * best.patterns().len() as u64;
    let mut attempt = |cost: u64, make: &dyn Fn(&mut Meter) -> Option<Plan>| {
        let room = meter.remaining() / if is_cut && repeats { REPEAT_PARTS } else { 1 };
        if best.count() > bound && !meter.is_spent() && cost <= room {
            let found = make(meter).filter(|plan| plan.rank() < best.rank());
            found.into_iter().for_each(|plan| best = plan);
        }
    };
    let skyline =
        |preference, meter: &mut Meter| skyline::pack(pieces, room, preference, meter).map(plan);
    let setup = SKYLINE_KIND_WORK.of(pieces.len());
    attempt(2 * SHELF_WORK * count, &|meter| {
        Some(shelves(first_fit_decreasing_height::pack, meter))
    });
    if is_cut {
        attempt(2 * SHELF_WORK * count, &|meter| {
            Some(shelves(next_fit_decreasing_height::pack, meter))
        });
    }
    if !job.guillotine {
        attempt(setup + SKYLINE_WORK.of(count), &|meter| skyline(Preference::Larger, meter));
    }
    for order in [Order::Largest, Order::Tallest, Order::Widest].into_iter().skip(is_cut.into()) {
        attempt(0, &|meter| cut(order, meter));
    }
    if !job.guillotine && count <= max_rects::LIMIT {
        attempt(0, &|meter| max_rects::pack(pieces, room, meter).map(plan));
    }
    for preference in [Preference::Tallest, Preference::Widest] {
        if !job.guillotine {
            attempt(LAST_SKYLINE_PARTS * (setup + SKYLINE_WORK.of(count)), &|meter| {
                skyline(preference, meter)
            });
        }
    }
    best
}

/// Adds all the pieces to a plan, repeating each sheet as often as copies last.
pub(super) fn cut(
    pieces: &[Piece],
    size: Pair,
    order: Order,
    mut plan: Plan,
    meter: &mut Meter,
) -> Option<Plan> {
    let mut cutter = Cutter::new(pieces, order, meter)?;
    while !cutter.is_empty() {
        let spots = cutter.fill(size, meter)?;
        let copies = 1 + cutter.repeat(&spots);
        meter.spend(PATTERN_WORK.of(spots.len()));
        plan.push(pieces, spots, copies);
    }
    Some(plan)
}

/// Lays the emptiest sheet out again if that leaves a larger offcut across or along it.
pub(super) fn tidy(job: &Job, plan: &mut Plan, meter: &mut Meter) {
    let Some(index) = plan.emptiest() else { return };
    if plan.patterns()[index].spots.len() > MAX_PIECES_PER_BOX {
        return;
    }
    let mut best = plan.take(index);
    let selection = Selection::of(&job.pieces, [&mut best]);
    let pieces = &selection.pieces;
    let kept = |spots: &[Spot]| {
        let right = spots.iter().map(|it| it.x + pieces[it.piece].sides(it.turned).0).max();
        (job::top(pieces, spots) * job.width).min(right.unwrap_or(0) * job.height)
    };
    for order in Order::BY_SIZE {
        let found = cut(pieces, job.size(), order, Plan::default(), meter);
        if let Some(mut found) = found.filter(|it| it.count() == 1) {
            best = std::cmp::min_by_key(best, found.take(0), |spots| kept(spots));
        }
    }
    selection.restore(&mut best);
    plan.push(&job.pieces, best, 1);
}
