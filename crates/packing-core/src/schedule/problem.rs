//! The checks of a solution and of a certificate.

use super::certificate::{Bounds, Certificate};
use super::instance::Instance;
use super::solution::Schedule;
use crate::bins::tally::Tally;
use crate::problem::sealed::Sealed;
use crate::{Bins, Number, Place, Problem, Rule, Sense, Violation};

impl Sealed for Instance {
    type Extra = Bounds;
}

impl Problem for Instance {
    type Solution = Schedule;
    type Value = Number;
    type Certificate = Certificate;
    const SENSE: Sense = Sense::Minimise;

    fn validate(&self, schedule: &Schedule) -> Result<Number, Violation> {
        self.check_machines(schedule.machines())?;
        self.check_bins(schedule.machines())?;
        let (bins, finishes) = (schedule.bin_count(), self.finish_times(schedule));
        if let Some(limit) = self.max_bins().filter(|&limit| bins > limit) {
            let detail = format!("there are {bins} bins, over the limit of {limit}");
            return Err(Violation::new(Rule::Limit, Place::Whole, detail));
        }
        let late = |&finish: &Number| self.max_makespan().is_some_and(|limit| finish > limit);
        if let Some(machine) = finishes.iter().position(late) {
            let detail = "finishes after the deadline";
            return Err(Violation::new(Rule::Limit, Place::Machine(machine), detail));
        }
        Ok(self.value(bins, finishes.into_iter().max().unwrap_or(Number::ZERO)))
    }

    fn certified_bound(&self, certificate: &Certificate) -> Result<Number, Violation> {
        self.certified_bounds(certificate).map(|bounds| bounds.objective())
    }
}

impl Instance {
    fn check_machines(&self, machines: &[Bins]) -> Result<(), Violation> {
        if machines.len() != self.speeds().len() {
            let detail =
                format!("there are {} machines, not {}", machines.len(), self.speeds().len());
            return Err(Violation::new(Rule::Machines, Place::Whole, detail));
        }
        let idle = |bins: &Bins| bins.group_count() == 0;
        let working = machines.iter().filter(|bins| !idle(bins)).count() as u64;
        match machines.iter().position(idle) {
            Some(machine) if working < self.required_machines() => {
                let detail = "is idle, but all machines must work";
                Err(Violation::new(Rule::Machines, Place::Machine(machine), detail))
            }
            _ => Ok(()),
        }
    }

    /// Groups are numbered through all machines.
    fn check_bins(&self, machines: &[Bins]) -> Result<(), Violation> {
        let mut tally = Tally::new(self.items());
        let groups = machines.iter().flat_map(|bins| bins.groups_reading(self.items().sizes()));
        for (index, group) in groups.enumerate() {
            if tally.add(index, group)? > self.capacity().into() {
                let detail = "holds more than the capacity";
                return Err(Violation::new(Rule::Capacity, Place::Bin(index), detail));
            }
        }
        tally.finish()
    }
}
