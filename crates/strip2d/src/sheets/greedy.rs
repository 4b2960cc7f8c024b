//! Plans made in one pass.

use packing_core::search::Meter;

use super::plan::{self, Plan};
use super::tuning::greedy::{
    LAST_SKYLINE_PARTS, MANY_COPIES, MANY_REPEATS, PATTERN_WORK, REPEAT_PARTS, SHELF_WORK,
    SKYLINE_KIND_WORK, SKYLINE_WORK, TRIED_TYPES,
};
use crate::classic::skyline::{self, Preference};
use crate::classic::{Room, first_fit_decreasing_height, max_rects, next_fit_decreasing_height};
use crate::guillotine::{Cutter, Order};
use crate::job::{Job, Piece, Spot};
use crate::stock::SheetType;

/// The best of the one-pass heuristics that the meter has time for, or the first to meet `bound`.
pub(super) fn first_plan(job: &Job, bound: u128, meter: &mut Meter) -> Plan {
    let (pieces, room, count) = (&job.pieces[..], Room::of(job, usize::MAX), job.count());
    let cut = |order, meter: &mut Meter| cut(job, pieces, order, Plan::default(), meter);
    let (stock, is_free) = (&job.stock, !job.guillotine && job.is_uniform());
    let has_shelves = job.is_uniform() && job.stages.allows_shelves();
    let plan = |spots| Plan::of_spots(pieces, spots);
    let shelves = |pack: fn(&[Piece], Room) -> Vec<Spot>, meter: &mut Meter| {
        meter.spend(SHELF_WORK * count);
        plan(pack(pieces, room))
    };
    let has_copies = count > MANY_COPIES * pieces.len() as u64;
    // On any budget the cutter gets the work that shelves would take, which it seldom needs.
    let mut least = Meter::unlimited().slice(SHELF_WORK * count);
    let first_meter = if meter.remaining() < least.remaining() { &mut least } else { &mut *meter };
    let first = match has_shelves {
        true => has_copies.then(|| cut(Order::Largest, first_meter)).flatten(),
        false => cut(Order::Largest, &mut Meter::unlimited()),
    };
    let is_cut = first.is_some();
    let mut best = first.unwrap_or_else(|| shelves(next_fit_decreasing_height::pack, meter));
    let repeats = best.count() > MANY_REPEATS * best.patterns().len() as u64;
    let mut attempt = |cost: u64, make: &dyn Fn(&mut Meter) -> Option<Plan>| {
        let room = meter.remaining() / if is_cut && repeats { REPEAT_PARTS } else { 1 };
        if best.cost(stock) > bound && !meter.is_spent() && cost <= room {
            let found = make(meter).filter(|plan| plan.rank(stock) < best.rank(stock));
            found.into_iter().for_each(|plan| best = plan);
        }
    };
    let skyline =
        |preference, meter: &mut Meter| skyline::pack(pieces, room, preference, meter).map(plan);
    let setup = SKYLINE_KIND_WORK.of(pieces.len());
    if has_shelves {
        attempt(2 * SHELF_WORK * count, &|meter| {
            Some(shelves(first_fit_decreasing_height::pack, meter))
        });
    }
    if has_shelves && is_cut {
        attempt(2 * SHELF_WORK * count, &|meter| {
            Some(shelves(next_fit_decreasing_height::pack, meter))
        });
    }
    if is_free {
        attempt(setup + SKYLINE_WORK.of(count), &|meter| skyline(Preference::Larger, meter));
    }
    for order in [Order::Largest, Order::Tallest, Order::Widest].into_iter().skip(is_cut.into()) {
        attempt(0, &|meter| cut(order, meter));
    }
    if is_free && count <= max_rects::LIMIT {
        attempt(0, &|meter| max_rects::pack(pieces, room, meter).map(plan));
    }
    for preference in [Preference::Tallest, Preference::Widest] {
        if is_free {
            attempt(LAST_SKYLINE_PARTS * (setup + SKYLINE_WORK.of(count)), &|meter| {
                skyline(preference, meter)
            });
        }
    }
    best
}

/// Adds all the pieces to a plan, repeating each sheet as often as copies and stock last.
pub(super) fn cut(
    job: &Job,
    pieces: &[Piece],
    order: Order,
    mut plan: Plan,
    meter: &mut Meter,
) -> Option<Plan> {
    let mut cutter = Cutter::new(pieces, order, job.stages, meter)?;
    let mut stock = plan.unused(&job.stock);
    // The best buy comes last. Of the free sheets that is the smallest, which has the least choice.
    let mut types: Vec<usize> = (0..stock.len()).collect();
    let key = |it: &SheetType| (it.is_artificial, price(it, it.area()), it.area());
    types.sort_by_key(|&index| std::cmp::Reverse(key(&stock[index])));
    while !cutter.is_empty() {
        let chosen = choose(&mut cutter, pieces, &stock, &mut types, meter)?;
        let spots = plan::on_type(cutter.fill(stock[chosen].size, meter)?, chosen);
        let copies = 1 + cutter.repeat(&spots, stock[chosen].count - 1);
        meter.spend(PATTERN_WORK.of(spots.len()));
        stock[chosen].take(copies);
        plan.push(pieces, spots, copies);
    }
    Some(plan)
}

/// The cost of a sheet for each unit of an area, as a key to sort by.
fn price(sheet_type: &SheetType, area: u64) -> u64 {
    (sheet_type.cost as f64 / area as f64).to_bits()
}

/// Of the last few `types`, the one that costs least for what the cutter puts on it. Those that
/// have run out, or hold none of the pieces left, are struck off.
fn choose(
    cutter: &mut Cutter,
    pieces: &[Piece],
    stock: &[SheetType],
    types: &mut Vec<usize>,
    meter: &mut Meter,
) -> Option<usize> {
    if let [only] = types[..] {
        return Some(only);
    }
    let mut tried = Vec::new();
    for at in (0..types.len()).rev() {
        let sheet_type = &stock[types[at]];
        let spots =
            if sheet_type.count > 0 { cutter.fill(sheet_type.size, meter)? } else { Vec::new() };
        cutter.put_back(&spots);
        if spots.is_empty() {
            types.remove(at);
            continue;
        }
        tried.push((
            (sheet_type.is_artificial, price(sheet_type, plan::load(pieces, &spots))),
            types[at],
        ));
        if sheet_type.cost == 0 || tried.len() == TRIED_TYPES {
            break;
        }
    }
    tried.into_iter().min().map(|it| it.1)
}
