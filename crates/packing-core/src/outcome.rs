//! What a solver returns.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::{Problem, Sense};

/// Why a solver stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Stop {
    /// The objective meets the bound.
    Optimal,
    /// The algorithm has nothing more to try.
    Finished,
    /// The time ran out.
    TimeLimit,
    /// The steps ran out.
    StepLimit,
    /// The caller cancelled the search.
    Cancelled,
}

/// A solution, a proven bound on the best one, and the reason that the solver stopped.
pub struct Outcome<P: Problem> {
    solution: P::Solution,
    objective: P::Value,
    bound: P::Value,
    certified_bound: P::Value,
    certificate: P::Certificate,
    stop: Stop,
    pub(crate) extra: P::Extra,
}

impl<P: Problem> Outcome<P> {
    /// For the workspace's solvers: `bound` is what `certificate` proves.
    #[doc(hidden)]
    pub fn new(
        solution: P::Solution,
        objective: P::Value,
        bound: P::Value,
        certificate: P::Certificate,
        stop: Stop,
    ) -> Self {
        let extra = P::Extra::default();
        Self { solution, objective, bound, certified_bound: bound, certificate, stop, extra }
    }

    /// For the workspace's solvers: adds a bound that search proved, if it is stronger.
    #[doc(hidden)]
    #[must_use]
    pub fn with_search_bound(self, bound: P::Value) -> Self {
        let bound = match P::SENSE {
            Sense::Minimise => self.bound.max(bound),
            Sense::Maximise => self.bound.min(bound),
        };
        Self { bound, ..self }
    }

    /// For the workspace's solvers: puts a better solution in place of this one.
    #[doc(hidden)]
    #[must_use]
    pub fn with_solution(self, objective: P::Value, solution: P::Solution) -> Self {
        Self { solution, objective, ..self }
    }

    /// The best solution found.
    pub fn solution(&self) -> &P::Solution {
        &self.solution
    }

    /// The best solution found, by value.
    pub fn into_solution(self) -> P::Solution {
        self.solution
    }

    /// The solution's objective.
    pub fn objective(&self) -> P::Value {
        self.objective
    }

    /// A proven bound: no solution is better.
    pub fn bound(&self) -> P::Value {
        self.bound
    }

    /// The bound that [`certificate`](Self::certificate) proves.
    ///
    /// It is weaker than [`bound`](Self::bound) when the last step came from an exhaustive search,
    /// which leaves no short proof.
    pub fn certified_bound(&self) -> P::Value {
        self.certified_bound
    }

    /// The proof to give to [`Problem::certified_bound`].
    pub fn certificate(&self) -> &P::Certificate {
        &self.certificate
    }

    /// Whether the objective equals the bound.
    pub fn is_optimal(&self) -> bool {
        self.objective == self.bound
    }

    /// Why the solver stopped.
    pub fn stop(&self) -> Stop {
        if self.is_optimal() { Stop::Optimal } else { self.stop }
    }
}

// Derives would ask the same of `P`, which is only a marker here.
impl<P: Problem> Clone for Outcome<P> {
    fn clone(&self) -> Self {
        Self { solution: self.solution.clone(), certificate: self.certificate.clone(), ..*self }
    }
}

impl<P: Problem> PartialEq for Outcome<P> {
    fn eq(&self, other: &Self) -> bool {
        let figures = |it: &Self| (it.objective, it.bound, it.certified_bound, it.stop());
        figures(self) == figures(other)
            && self.extra == other.extra
            && self.solution == other.solution
            && self.certificate == other.certificate
    }
}

impl<P: Problem> fmt::Debug for Outcome<P> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        (formatter.debug_struct("Outcome"))
            .field("objective", &self.objective)
            .field("bound", &self.bound)
            .field("stop", &self.stop())
            .field("solution", &self.solution)
            .field("certificate", &self.certificate)
            .finish_non_exhaustive()
    }
}
