//! Finds the best count that another solver can reach, by asking it about one count at a time.

use super::incumbent::Incumbent;
use super::meter::Meter;
use crate::{Outcome, Problem, Sense};

/// Each pass over the open counts gives a trial this many times the work of the pass before.
const GROWTH: u64 = 4;

/// What came of trying for one objective.
#[derive(Debug)]
pub struct Trial<P: Problem> {
    /// A solution and its objective, which may fall short of the target.
    pub found: Option<(P::Solution, u64)>,
    /// Whether the target is proven to be out of reach.
    pub is_refuted: bool,
    /// A short proof of that, if there is one.
    pub certificate: Option<P::Certificate>,
}

/// A search for the best of some targets, where every target easier than a reachable one is
/// reachable too.
#[derive(Debug)]
pub struct Bisection<P: Problem> {
    incumbent: Incumbent<Option<P::Solution>, u128>,
    certificate: P::Certificate,
    certified: u64,
    /// If this target is out of reach, there is no solution.
    easiest: u64,
}

impl<P: Problem<Value = u64>> Bisection<P> {
    /// Starts with no solution, and the bound that a certificate proves.
    pub fn new(easiest: u64, certified: u64, certificate: P::Certificate) -> Self {
        let none = if P::SENSE == Sense::Minimise { u128::MAX } else { 0 };
        let incumbent = Incumbent::new(P::SENSE, None, none, certified.into());
        Self { incumbent, certificate, certified, easiest }
    }

    /// A value on a scale where higher is better.
    fn rank(value: u64) -> i128 {
        if P::SENSE == Sense::Minimise { -i128::from(value) } else { value.into() }
    }

    fn reached(&self) -> i128 {
        match self.incumbent.solution() {
            Some(_) => Self::rank(self.incumbent.objective() as u64),
            None => Self::rank(self.easiest) - 1,
        }
    }

    fn bound(&self) -> i128 {
        Self::rank(self.incumbent.bound() as u64)
    }

    /// Whether the best solution is proven optimal, or it is proven that there is none.
    pub fn is_settled(&self) -> bool {
        self.reached() >= self.bound()
    }

    /// Keeps a solution if it is the first, or better.
    pub fn offer(&mut self, solution: P::Solution, objective: u64, meter: &Meter) {
        let is_first = |_: &Option<P::Solution>, kept: &Option<P::Solution>| kept.is_none();
        self.incumbent.offer_with_ties(Some(solution), objective.into(), is_first, meter);
    }

    /// Tries targets until the search is settled or the meter runs out. The first trials get
    /// `units` of work each. With no solution yet, one trial runs whatever the meter says.
    pub fn run(
        &mut self,
        mut units: u64,
        meter: &mut Meter,
        mut attempt: impl FnMut(u64, &mut Meter) -> Trial<P>,
    ) {
        while !self.is_settled() {
            let mut ask = |search: &mut Self, rank: i128, meter: &mut Meter| {
                let (target, mut slice) = (rank.unsigned_abs() as u64, meter.slice(units).silent());
                let trial = attempt(target, &mut slice);
                meter.absorb(&slice);
                search.record(rank, trial, meter);
            };
            if self.incumbent.solution().is_none() {
                ask(self, Self::rank(self.easiest), meter);
            }
            // The lowest and the highest target that this pass could not decide. The search bisects
            // below them for a solution, and then above them for a bound.
            let mut undecided: Option<(i128, i128)> = None;
            while self.incumbent.solution().is_some() && !meter.is_spent() {
                let (reached, bound) = (self.reached(), self.bound());
                let (low, high) = match undecided {
                    Some((lowest, _)) if reached < lowest - 1 => (reached, bound.min(lowest - 1)),
                    Some((_, highest)) => (reached.max(highest), bound),
                    None => (reached, bound),
                };
                if low >= high {
                    break;
                }
                let rank = high - (high - low) / 2;
                ask(self, rank, meter);
                if self.reached() < rank && rank <= self.bound() {
                    let (lowest, highest) = undecided.unwrap_or((rank, rank));
                    undecided = Some((lowest.min(rank), highest.max(rank)));
                }
            }
            if meter.is_spent() {
                return;
            }
            units = units.saturating_mul(GROWTH);
        }
    }

    fn record(&mut self, rank: i128, trial: Trial<P>, meter: &Meter) {
        if let Some((solution, objective)) = trial.found {
            self.offer(solution, objective, meter);
        }
        if trial.is_refuted {
            let bound = (rank - 1).unsigned_abs();
            self.incumbent.tighten(bound, meter);
            if let Some(certificate) = trial.certificate {
                (self.certificate, self.certified) = (certificate, bound as u64);
            }
        }
    }

    /// The best solution, once `finish` has put it in its final form, or `None` if there is none.
    pub fn outcome(
        self,
        meter: &Meter,
        finish: impl FnOnce(P::Solution) -> P::Solution,
    ) -> Option<Outcome<P>> {
        let (objective, bound) = (self.incumbent.objective() as u64, self.incumbent.bound() as u64);
        let solution = finish(self.incumbent.into_solution()?);
        let outcome =
            Outcome::new(solution, objective, self.certified, self.certificate, meter.stop());
        Some(outcome.with_search_bound(bound))
    }
}
