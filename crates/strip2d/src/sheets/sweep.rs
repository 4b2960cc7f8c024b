//! Plans for many small pieces: the skyline search fills one sheet after another.
//!
//! Where a sheet must be all but full, it finds tighter layouts than ruin and recreate does.

use packing_core::search::{Meter, Rng};

use super::greedy;
use super::plan::Plan;
use crate::fill;
use crate::guillotine::Order;
use crate::job::{Job, Piece};

/// The least pieces on a sheet, on average, for which a sweep pays.
const MIN_PIECES: u64 = 12;
/// The most by which the largest piece is worth more for its area than the smallest, so that the
/// small ones are left for the last sheets.
const FAVOUR: f64 = 0.1;

pub(super) fn suits(job: &Job, plan: &Plan) -> bool {
    let count = job.count();
    !job.guillotine && count <= 2 * fill::CAPACITY as u64 && count >= MIN_PIECES * plan.count()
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
            piece.profit = 1 + (share * (1.0 + bonus) * 1e12) as u64;
        }
        // The last sheet has no pieces to choose from, so it gets twice the work.
        let mut phase = meter.share(if to_come > 0 { 1.0 / (to_come + 2) as f64 } else { 1.0 });
        let mut search =
            fill::Search::new(&left, job.width, job.height, Rng::new(rng.next_u64()), &mut phase);
        search.run(&mut phase);
        meter.absorb(&phase);
        search.best().iter().for_each(|spot| left[spot.piece].count -= 1);
        plan.push(&job.pieces, search.best().to_vec(), 1);
    }
    greedy::cut(&left, [job.width, job.height], Order::Largest, plan, &mut Meter::unlimited())
}
