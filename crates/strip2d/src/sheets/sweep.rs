//! Plans for many small pieces: the skyline search fills one sheet after another.
//!
//! Where a sheet must be all but full, it finds tighter layouts than ruin and recreate does.

use packing_core::search::{Meter, Rng};

use super::greedy;
use super::plan::Plan;
use super::tuning::sweep::{FAVOUR, LARGEST_PROFIT, MAX_COPIES, MIN_PIECES};
use crate::fill;
use crate::guillotine::Order;
use crate::job::{Job, Piece};

pub(super) fn suits(job: &Job, plan: &Plan) -> bool {
    let count = job.count();
    !job.guillotine && job.is_uniform() && count <= MAX_COPIES && count >= MIN_PIECES * plan.count()
}

/// Spends the meter, which is limited, on filling so many sheets. The cutter lays what is left.
pub(super) fn run(job: &Job, sheets: u64, rng: &mut Rng, meter: &mut Meter) -> Option<Plan> {
    let largest = job.pieces.iter().map(Piece::area).max()? as f64;
    let (mut left, mut plan) = (job.pieces.clone(), Plan::default());
    let favour = FAVOUR * rng.unit();
    for to_come in (0..sheets).rev() {
        for piece in &mut left {
            let share = piece.area() as f64 / largest;
            let bonus = if to_come > 0 { favour * share.sqrt() } else { 0.0 };
            piece.profit = 1 + (share * (1.0 + bonus) * LARGEST_PROFIT) as u64;
        }
        // The last sheet has no pieces to choose from, so it gets twice the work.
        let mut phase = meter.share(if to_come > 0 { 1.0 / (to_come + 2) as f64 } else { 1.0 });
        let spots = fill::maximise(&left, job.size(), rng, &mut phase);
        meter.absorb(&phase);
        spots.iter().for_each(|spot| left[spot.piece].count -= 1);
        plan.push(&job.pieces, spots, 1);
    }
    greedy::cut(job, &left, Order::Largest, plan, &mut Meter::unlimited())
}
