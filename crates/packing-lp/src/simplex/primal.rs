//! The primal method: from a feasible basis to an optimal one.

use packing_core::search::Meter;

use super::inverse::dot;
use super::lp::{Lp, Status, Variable, jitter};
use super::tuning::{COST_TOLERANCE, MOST_STALLED_PIVOTS, PIVOT_TOLERANCE};

pub(super) fn improves(variable: &Variable) -> bool {
    variable.reduced_cost < -COST_TOLERANCE && variable.may_enter()
}

impl Lp {
    /// [`Status::Optimal`] here means that the caller should refresh the figures and look again.
    pub(super) fn run_primal(&mut self, meter: &mut Meter) -> Status {
        let tolerance = self.value_tolerance();
        let (mut direction, mut across, mut overlap) = (Vec::new(), Vec::new(), Vec::new());
        let mut stalled = 0;
        for _ in 0..self.pivot_limit() {
            let Some(entering) = self.steepest_edge(&mut direction, meter) else { break };
            self.inverse.ftran(self.entries_of(entering), &mut direction);
            if self.has_drifted(entering, &direction) {
                self.rebuild(meter);
                if self.is_feasible() && !meter.is_spent() {
                    continue;
                }
                break;
            }
            let Some((position, step)) = self.blocking_position(&direction, tolerance) else {
                return Status::Unbounded;
            };
            for (value, entry) in self.values.iter_mut().zip(&direction) {
                *value -= step * entry;
            }
            self.values[position] = step;
            self.inverse.across(position, &mut across);
            let work = self.inverse.replace_measuring(position, &direction, &across, &mut overlap);
            self.update_edges(entering, position, &direction, &across, &overlap);
            self.exchange(position, entering);
            stalled = if step > tolerance { 0 } else { stalled + 1 };
            if stalled == MOST_STALLED_PIVOTS {
                self.perturb_values(100.0 * tolerance);
                stalled = 0;
            }
            let scans = 2 * self.entries.len();
            if !meter.spend(work + (scans + 4 * self.variables.len()) as u64 + 100) {
                return Status::Stopped;
            }
        }
        Status::Optimal
    }

    /// The variable that lowers the cost most for the distance moved.
    fn steepest_edge(&mut self, direction: &mut Vec<f64>, meter: &mut Meter) -> Option<usize> {
        let mut best = (0.0, None);
        for index in 0..self.variables.len() {
            if !improves(&self.variables[index]) {
                continue;
            }
            if self.variables[index].weight == 0.0 {
                self.inverse.ftran(self.entries_of(index), direction);
                self.variables[index].weight = 1.0 + dot(direction, direction);
                meter.spend((direction.len() * (2 + self.entries_of(index).len()) / 4) as u64);
            }
            let Variable { reduced_cost, weight, .. } = self.variables[index];
            if reduced_cost * reduced_cost > best.0 * weight {
                best = (reduced_cost * reduced_cost / weight, Some(index));
            }
        }
        best.1
    }

    /// Harris's ratio test: the largest pivot among the positions that block at about the same
    /// step.
    fn blocking_position(&self, direction: &[f64], tolerance: f64) -> Option<(usize, f64)> {
        let blockers = || {
            let pivots = direction.iter().enumerate().filter(|it| it.1.abs() > PIVOT_TOLERANCE);
            pivots.filter_map(|(position, &entry)| {
                let room = (self.values[position] * entry.signum()).max(0.0);
                let blocks = entry > 0.0 || !self.variables[self.basis[position]].enabled;
                blocks.then_some((position, room, entry.abs()))
            })
        };
        let limit = blockers().map(|(_, room, rate)| (room + tolerance) / rate).reduce(f64::min)?;
        let near = blockers().filter(|&(_, room, rate)| room / rate <= limit);
        near.max_by(|a, b| a.2.total_cmp(&b.2))
            .map(|(position, room, rate)| (position, room / rate))
    }

    /// Updates reduced costs, and edge weights by Goldfarb and Reid's recurrence.
    fn update_edges(
        &mut self,
        entering: usize,
        position: usize,
        direction: &[f64],
        across: &[f64],
        overlap: &[f64],
    ) {
        let (scale, weight) = (1.0 / direction[position], 1.0 + dot(direction, direction));
        let gain = self.variables[entering].reduced_cost;
        for variable in &mut self.variables {
            if !variable.may_enter() {
                variable.weight = 0.0;
                continue;
            }
            let (mut ratio, mut shared) = (0.0, 0.0);
            for &(row, value) in &self.entries[variable.start as usize..variable.end as usize] {
                ratio += value * across[row as usize];
                shared += value * overlap[row as usize];
            }
            ratio *= scale;
            variable.reduced_cost -= gain * ratio;
            if variable.weight != 0.0 {
                let updated = variable.weight + ratio * (ratio * weight - 2.0 * shared);
                variable.weight = updated.max(1.0 + ratio * ratio);
            }
        }
        let leaving = &mut self.variables[self.basis[position]];
        (leaving.reduced_cost, leaving.weight) = (-gain * scale, weight * scale * scale);
    }

    fn perturb_values(&mut self, amount: f64) {
        for (value, &variable) in self.values.iter_mut().zip(&self.basis) {
            if *value < amount && self.variables[variable].enabled {
                *value = amount * jitter(variable);
            }
        }
    }
}
