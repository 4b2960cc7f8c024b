//! The LP for instances with too many sizes: rounded down for a bound, and up for a packing.

use std::iter::repeat_n;

use packing_core::classes::{Classes, Demand};
use packing_core::search::Meter;
use packing_core::{Bins, Items};
use packing_lp::pack::{Relaxation, coarse_groups};

use super::best::Best;
use super::context::Context;
use super::node::Node;
use super::portfolio::first_model;
use super::tuning::ROUNDED_LP_SHARE;
use crate::named::first_fit_decreasing;

/// What the rounded LPs gave besides a bound.
pub(super) struct Rounded {
    pub(super) packing: Option<Bins>,
    /// The work of both together, if they were solved.
    pub(super) work: Option<u64>,
}

/// Raises the bound, and finds a packing, with the sizes rounded to at most `count`.
pub(super) fn solve_rounded(
    demand: Demand<'_>,
    count: usize,
    best: &mut Best<'_>,
    meter: &mut Meter,
) -> Rounded {
    let groups = coarse_groups(demand.sizes, demand.quantities, demand.capacity, count);
    let quantities: Vec<u64> =
        groups.iter().map(|group| demand.quantities[group.clone()].iter().sum()).collect();
    let down: Vec<u64> = groups.iter().map(|group| demand.sizes[group.end - 1]).collect();
    let up: Vec<u64> = groups.iter().map(|group| demand.sizes[group.start]).collect();
    let rounded = [&down, &up].map(|sizes| Demand { sizes, quantities: &quantities, ..demand });
    let mut search = meter.share(ROUNDED_LP_SHARE);
    let mut relaxations = rounded.map(|demand| {
        let model = first_model(demand, &first_fit_decreasing::patterns(demand));
        Relaxation::new(model, best.bound(), &mut search)
    });
    search.round(&mut relaxations, u64::MAX, |relaxation, meter| {
        while !relaxation.is_solved() && !meter.is_spent() {
            relaxation.step(meter);
        }
    });
    meter.absorb(&search);
    let work = relaxations.iter().all(Relaxation::is_solved).then(|| search.spent());
    let [mut below, above] = relaxations;
    below.proof(meter).inspect(|proof| best.prove(proof, meter));

    let mut context = Context::new(rounded[1], meter.rng(0));
    context.round_solution(&Node::root(above.master().model()), &[], meter);
    let patterns = context.found.filter(|_| !best.is_optimal() && !meter.is_spent());
    let packing = patterns.and_then(|patterns| {
        // The classes are the rows of the rounded instance, so naming its rows names them.
        let sizes = groups.iter().zip(&up).flat_map(|(group, &size)| repeat_n(size, group.len()));
        let items = Items::from_columns(sizes.collect(), Some(demand.quantities.to_vec())).ok()?;
        Some(Classes::new(&items).to_bins(&patterns))
    });
    Rounded { packing, work }
}
