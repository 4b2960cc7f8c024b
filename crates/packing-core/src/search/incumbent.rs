//! The best solution and the best bound so far.

use super::meter::Meter;
use crate::Sense;

/// The best solution so far with its objective, and the best proven bound.
///
/// Both only improve, and the caller's progress callback hears of each gain.
#[derive(Clone, Debug)]
pub struct Incumbent<S, V = u64> {
    sense: Sense,
    solution: S,
    objective: V,
    bound: V,
    /// Progress shows a value as `(value - offset) / unit`.
    offset: u128,
    unit: u128,
}

impl<S, V: Copy + Ord + Into<u128>> Incumbent<S, V> {
    /// Starts from a first solution and bound, without reporting them.
    ///
    /// An objective of `u128::MAX` marks a solution that is not feasible, and is never reported.
    pub fn new(sense: Sense, solution: S, objective: V, bound: V) -> Self {
        Self { sense, solution, objective, bound, offset: 0, unit: 1 }
    }

    /// Reports values less `offset` and divided by `unit`, for a search in units of its own.
    #[must_use]
    pub fn reported_as(self, offset: u64, unit: u64) -> Self {
        Self { offset: offset.into(), unit: unit.max(1).into(), ..self }
    }

    /// The best solution.
    pub fn solution(&self) -> &S {
        &self.solution
    }

    /// The best solution, by value.
    pub fn into_solution(self) -> S {
        self.solution
    }

    /// The best solution's objective.
    pub fn objective(&self) -> V {
        self.objective
    }

    /// No solution is better than this.
    pub fn bound(&self) -> V {
        self.bound
    }

    /// Whether the objective has reached the bound.
    pub fn is_optimal(&self) -> bool {
        !self.is_better(self.bound, self.objective)
    }

    fn is_better(&self, value: V, other: V) -> bool {
        match self.sense {
            Sense::Minimise => value < other,
            Sense::Maximise => value > other,
        }
    }

    /// Keeps a solution if its objective is better, and says whether it did.
    pub fn offer(&mut self, solution: S, objective: V, meter: &Meter) -> bool {
        self.offer_with_ties(solution, objective, |_, _| false, meter)
    }

    /// Like [`offer`](Self::offer), but also keeps a solution of equal objective if
    /// `wins_tie(offered, kept)`.
    pub fn offer_with_ties(
        &mut self,
        solution: S,
        objective: V,
        wins_tie: impl FnOnce(&S, &S) -> bool,
        meter: &Meter,
    ) -> bool {
        let is_gain = self.is_better(objective, self.objective);
        let is_kept = is_gain || objective == self.objective && wins_tie(&solution, &self.solution);
        if is_kept {
            (self.solution, self.objective) = (solution, objective);
        }
        if is_gain {
            self.report(meter);
        }
        is_kept
    }

    /// The best solution, for a search that rearranges it in place and never makes it worse.
    /// [`improve_to`](Self::improve_to) then records a gain.
    pub fn solution_mut(&mut self) -> &mut S {
        &mut self.solution
    }

    /// Records the objective of a solution that was changed in place, and says whether it is
    /// better.
    pub fn improve_to(&mut self, objective: V, meter: &Meter) -> bool {
        let is_gain = self.is_better(objective, self.objective);
        if is_gain {
            self.objective = objective;
            self.report(meter);
        }
        is_gain
    }

    /// Keeps a proven bound if it is stronger.
    pub fn tighten(&mut self, bound: V, meter: &Meter) {
        if self.is_better(self.bound, bound) {
            self.bound = bound;
            self.report(meter);
        }
    }

    /// Tells the caller the objective and the bound.
    pub fn report(&self, meter: &Meter) {
        let shown = |value: V| value.into().saturating_sub(self.offset) / self.unit;
        if self.objective.into() < u128::MAX {
            meter.report(shown(self.objective), shown(self.bound));
        }
    }
}
