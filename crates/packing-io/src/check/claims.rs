//! Holds the figures of an answer against what its layout and its certificate show.

use packing_core::{Number, Problem, Violation};
use serde::de::DeserializeOwned;

use super::Verdict;
use super::answer::{Answer, part};
use crate::figure::{Decimal, Exact};
use crate::job::Context;
use crate::report::{Plan, beats};
use crate::{Error, Task};

fn broken(context: &Context, violation: &Violation) -> Error {
    let mut message = violation.to_string();
    if context.grid.unit() != Number::ONE {
        message += &format!(" (lengths in steps of {})", context.grid.unit());
    }
    Error::invalid(message)
}

/// Validates a solution.
pub(super) fn plan<P: Problem>(task: &Task<P>, solution: P::Solution) -> Result<Plan<'_>, Error> {
    task.instance().validate(&solution).map_err(|violation| broken(&task.context, &violation))?;
    (task.shape.plan)(task, solution)
}

pub(super) fn require_equal(key: &str, stated: Exact, found: Number) -> Result<(), Error> {
    if Decimal(found).matches(stated.0) {
        return Ok(());
    }
    Err(Error::invalid(format!("`{key}` is {}, but should be {}", stated.0, Decimal(found))))
}

/// The answer's certificate. One that has none gets `simplest`, which needs no data.
pub(super) fn certificate<P: Problem<Certificate: DeserializeOwned>>(
    task: &Task<P>,
    answer: &Answer<'_>,
    simplest: P::Certificate,
) -> Result<P::Certificate, Error> {
    let Some(certificate) = &answer.certificate else { return Ok(simplest) };
    require_equal("certificate.step", certificate.step, task.context.grid.unit())?;
    part("certificate.proof", Some(certificate.proof))
}

/// A bound as an answer states it.
pub(super) struct Claim {
    pub(super) key: &'static str,
    pub(super) stated: Exact,
    pub(super) by_search: Option<Exact>,
}

impl Claim {
    /// The exact bound, if it is what the certificate proves or a stronger one put down to search.
    pub(super) fn settle<P: Problem>(
        &self,
        context: &Context,
        answer: &Answer<'_>,
        reached: Number,
        certified: Number,
    ) -> Result<Number, Error> {
        let (key, stated) = (self.key, self.stated.0);
        let meant = if self.by_search.is_some() { [reached; 2] } else { [certified, reached] };
        let bound = meant.into_iter().find(|&it| Decimal(it).matches(stated));
        let bound = bound.unwrap_or(stated);
        if beats::<P>(reached, bound) && context.settings.epsilon.is_none() {
            return Err(Error::invalid(format!(
                "`{key}` is {stated}, which the layout itself beats"
            )));
        }
        let is_stronger = beats::<P>(certified, bound);
        let holds = match self.by_search {
            Some(searched) => searched == self.stated && is_stronger,
            None => bound == certified || (answer.certificate.is_none() && !is_stronger),
        };
        if holds {
            return Ok(bound);
        }
        let proof = match (&answer.certificate, self.by_search) {
            (_, Some(searched)) => {
                format!("search is said to prove {} and the certificate proves", searched.0)
            }
            (Some(_), None) => "the certificate proves".into(),
            (None, None) => "there is no certificate, and the simplest one proves".into(),
        };
        Err(Error::invalid(format!("`{key}` is {stated}, but {proof} {}", Decimal(certified))))
    }
}

/// Checks the objective, the bound and `optimal`.
pub(super) fn verdict<P: Problem>(
    task: &Task<P>,
    answer: &Answer<'_>,
    objective: Number,
    certificate: &P::Certificate,
) -> Result<Verdict, Error> {
    let context = &task.context;
    require_equal("objective", answer.objective, objective)?;
    let certified = task.relaxed().certified_bound(certificate);
    let certified = context.value(certified.map_err(|violation| broken(context, &violation))?)?;
    let claim = Claim { key: "bound", stated: answer.bound, by_search: answer.by_search.bound };
    let bound = claim.settle::<P>(context, answer, objective, certified)?;
    if let Some(stated) = &answer.certificate {
        require_equal("certificate.bound", stated.bound, certified)?;
    }
    // A bound from search may differ from the objective by less than a double shows.
    let both_exact = answer.objective.0 == objective && answer.bound.0 == objective;
    let may_differ = objective != bound || (bound != certified && !both_exact);
    if (answer.optimal && objective != bound) || (!answer.optimal && !may_differ) {
        let (stated, relation) = (answer.optimal, if answer.optimal { "is not" } else { "is" });
        return Err(Error::invalid(format!(
            "`optimal` is {stated}, but the objective {relation} the bound"
        )));
    }
    let certified_bound = if beats::<P>(certified, bound) { certified } else { bound };
    let (is_optimal, warnings) =
        (answer.optimal, context.warnings.iter().map(ToString::to_string).collect());
    Ok(Verdict {
        objective,
        bound,
        certified_bound,
        is_optimal,
        searched_parts: Vec::new(),
        warnings,
    })
}
