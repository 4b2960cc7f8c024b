//! The LP of a whole instance, solved for its bound.

use packing_core::search::Meter;

use super::{Master, Model, Proof, State, certify};
use crate::knapsack::Knapsack;

/// Column generation from cold, which stops once more rounds cannot raise the rounded bound.
#[derive(Clone, Debug)]
pub struct Relaxation {
    master: Master,
    knapsack: Knapsack,
    /// The bound that is known already, from elsewhere or from the last proof.
    known: u64,
    solved: bool,
}

impl Relaxation {
    /// Starts on a model with no conflicts or cuts, which is `known` to need so many bins.
    pub fn new(model: Model, known: u64, meter: &mut Meter) -> Self {
        Self { master: Master::cold(model, meter), knapsack: Knapsack::new(), known, solved: false }
    }

    /// One round of column generation.
    pub fn step(&mut self, meter: &mut Meter) {
        let bound = self.known.max(self.master.bound().0);
        // Past this, doubles cannot tell whether the objective has reached the bound.
        let enough = if bound < 1 << 20 { bound as f64 + 1e-7 } else { 0.0 };
        self.solved = self.master.step(enough, &mut self.knapsack, meter) != State::Open;
    }

    /// Whether the work is done.
    pub fn is_solved(&self) -> bool {
        self.solved
    }

    /// The LP.
    pub fn master(&self) -> &Master {
        &self.master
    }

    /// The best proof so far, if it shows more than was known. This takes a few rounds' time.
    pub fn proof(&mut self, meter: &mut Meter) -> Option<Proof> {
        let model = self.master.model();
        let last = if self.solved { self.sharp_duals(model.clone(), meter) } else { Vec::new() };
        let (bound, duals) = self.master.bound();
        let unsettled =
            self.master.objective() * (1.0 + 1e-13) > bound.max(self.known) as f64 + 1e-7;
        let candidates = [(bound > self.known, duals), (self.solved && unsettled, &last)];
        let proofs = candidates.into_iter().filter(|candidate| candidate.0);
        let proofs = proofs.filter_map(|it| certify(&model, it.1, &mut self.knapsack, meter));
        let proof = proofs.max_by_key(Proof::bins).filter(|proof| proof.bins() > self.known)?;
        self.known = proof.bins();
        Some(proof)
    }

    /// The duals of a solved model. Huge quantities drown small ones in rounding error, so most of
    /// the solution is first taken away, which leaves the optimal duals as they are.
    fn sharp_duals(&mut self, mut model: Model, meter: &mut Meter) -> Vec<f64> {
        for _ in 0..2 {
            let largest = model.support().map(|column| column.value).fold(0.0, f64::max);
            if largest < 1e8 {
                break;
            }
            for column in &model.columns {
                let count = (column.value - 1e-10 * largest - 1e4) as u64;
                for &(kind, copies) in &column.pattern {
                    let quantity = &mut model.kinds[kind].quantity;
                    *quantity = quantity.saturating_sub(copies.saturating_mul(count)).max(copies);
                }
            }
            let mut master = Master::new(model, None, meter);
            while master.step(0.0, &mut self.knapsack, meter) == State::Open && !meter.is_spent() {}
            model = master.into_model();
        }
        model.kinds.iter().map(|kind| kind.dual).collect()
    }
}
