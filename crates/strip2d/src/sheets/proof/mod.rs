//! Bounds that take search: the pattern LP of the larger pieces, and a try of every assignment.

mod assign;
mod oracle;
mod pricing;
mod relaxation;
#[cfg(test)]
mod tests;

use packing_core::search::Meter;

use self::assign::Assignment;
use self::oracle::Oracle;
use self::relaxation::Relaxation;
use super::plan::Plan;
use crate::job::Job;
use crate::sheets::tuning::proof::{LP_SHARE, MAX_KINDS, MAX_PIECES};

/// Raises a bound, in instalments. What it learns about sets of pieces carries over.
pub(super) struct Prover<'a> {
    job: &'a Job,
    oracle: Oracle,
    relaxation: Relaxation,
    /// No plan has fewer sheets.
    pub(super) bound: u64,
    /// A plan with this many sheets is known.
    goal: u64,
    /// A plan that meets the bound.
    pub(super) found: Option<Plan>,
    may_assign: bool,
}

impl<'a> Prover<'a> {
    pub(super) fn new(job: &'a Job, bound: u64, meter: &mut Meter) -> Self {
        let may_assign = job.count() <= MAX_PIECES && job.pieces.len() <= MAX_KINDS;
        let oracle = Oracle::new(job, meter);
        let relaxation = Relaxation::new(&oracle);
        Self { job, oracle, relaxation, bound, goal: u64::MAX, found: None, may_assign }
    }

    /// Whether more work can prove nothing more.
    pub(super) fn is_finished(&self) -> bool {
        !self.may_assign && self.relaxation.is_finished()
    }

    /// Sets the plan to prove optimal.
    pub(super) fn aim_at(&mut self, best: &Plan, meter: &mut Meter) {
        if best.count() < self.goal {
            self.goal = best.count();
            self.relaxation.seed(best, &mut self.oracle, meter);
        }
    }

    /// Works until the bound meets the plan or the meter is spent.
    pub(super) fn run(&mut self, meter: &mut Meter) {
        let mut phase = meter.share(if self.may_assign { LP_SHARE } else { 1.0 });
        self.relaxation.raise(&mut self.bound, self.goal, &mut self.oracle, &mut phase);
        meter.absorb(&phase);
        while self.may_assign && self.bound < self.goal && self.found.is_none() {
            match assign::search(&mut self.oracle, self.bound as usize, meter) {
                Assignment::Found(sheets) => {
                    self.found = Some(Plan::of_sheets(&self.job.pieces, sheets))
                }
                Assignment::Impossible => self.bound += 1,
                Assignment::Unknown => {
                    // With work to spare, it has met a sheet that no effort will settle.
                    self.may_assign = meter.is_spent();
                    break;
                }
            }
        }
    }
}
