//! The random draws that several searches make.

use packing_core::search::{Meter, Rng};

/// The bits of a stream's number that tell the workers apart.
const WORKER_BITS: u32 = 8;

/// A generator for a worker that differs each time that a search is started anew on one meter.
pub(crate) fn restarted(meter: &Meter, worker: usize) -> Rng {
    meter.rng(worker as u64 ^ meter.spent() << WORKER_BITS)
}

/// A generator for a part of a search, seeded from that of the whole.
pub(crate) fn fork(rng: &mut Rng) -> Rng {
    Rng::new(rng.next_u64())
}

/// A choice between two ways that are equally good.
pub(crate) fn coin(rng: &mut Rng) -> bool {
    rng.chance(0.5)
}

/// A number from 0 to `most`, which is more often small than large.
pub(crate) fn skewed(most: f64, rng: &mut Rng) -> f64 {
    most * rng.unit() * rng.unit()
}

/// The most that a move of simulated annealing may lose and still be accepted.
///
/// This is the Metropolis rule, drawn before the move so that a hopeless move can end early.
#[inline]
pub(crate) fn accepted_loss(temperature: f64, rng: &mut Rng) -> f64 {
    temperature * -(1.0 - rng.unit()).ln()
}
