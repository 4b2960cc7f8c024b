//! The dual method: from any basis to a feasible one.

use packing_core::search::Meter;

use super::inverse::dot;
use super::lp::{Lp, Status, jitter, product};
use super::tuning::{COST_TOLERANCE, PERTURBATION, PIVOT_TOLERANCE};

impl Lp {
    /// [`Status::Optimal`] here means that the caller should refresh the figures and look again.
    pub(super) fn run_dual(&mut self, meter: &mut Meter) -> Status {
        let tolerance = self.value_tolerance();
        let (mut direction, mut across, mut rates) = (Vec::new(), Vec::new(), Vec::new());
        let mut overlap = vec![0.0; self.rhs.len()];
        let mut weights = self.start_dual(meter);
        for _ in 0..self.pivot_limit() {
            let Some(position) = self.worst_position(&weights, tolerance) else { break };
            self.inverse.across(position, &mut across);
            let sign = self.values[position].signum();
            rates.clear();
            rates.extend(self.variables.iter().map(|it| match it.may_enter() {
                true => sign * product(&self.entries, it, &across),
                false => 0.0,
            }));
            let Some((entering, step)) = self.blocking_variable(&rates) else {
                if self.violation(position) > 1e3 * tolerance {
                    return Status::Infeasible;
                }
                // So small a violation that no column can mend is rounding error.
                self.forgive(position);
                continue;
            };
            self.inverse.ftran(self.entries_of(entering), &mut direction);
            if self.has_drifted(entering, &direction) {
                self.rebuild(meter);
                weights = self.start_dual(meter);
                continue;
            }
            for (variable, rate) in self.variables.iter_mut().zip(&rates) {
                variable.reduced_cost = (variable.reduced_cost - step * rate).max(0.0);
            }
            self.variables[self.basis[position]].reduced_cost = step;
            let amount = self.values[position] / direction[position];
            for (value, entry) in self.values.iter_mut().zip(&direction) {
                *value -= amount * entry;
            }
            self.values[position] = amount;
            overlap.fill(0.0);
            let work = self.inverse.replace(position, &direction, &across, |row, line| {
                overlap.iter_mut().zip(line).for_each(|(sum, cell)| *sum += across[row] * cell);
            });
            update_weights(&mut weights, position, &direction, &overlap, dot(&across, &across));
            self.exchange(position, entering);
            let scans = self.entries.len() + 6 * self.variables.len();
            if !meter.spend(2 * work + scans as u64 + 100) {
                return Status::Stopped;
            }
        }
        Status::Optimal
    }

    /// Shifts the reduced costs above zero, and returns the weight of each position.
    fn start_dual(&mut self, meter: &mut Meter) -> Vec<f64> {
        for (index, variable) in self.variables.iter_mut().enumerate() {
            variable.reduced_cost = variable.reduced_cost.max(0.0) + PERTURBATION * jitter(index);
            variable.weight = 0.0;
        }
        meter.spend((self.rhs.len() * self.rhs.len() / 4) as u64);
        self.inverse.squared_lengths()
    }

    /// Moves the right-hand sides by just enough to make the value at a position zero.
    fn forgive(&mut self, position: usize) {
        let value = std::mem::take(&mut self.values[position]);
        for (row, entry) in self.entries_of(self.basis[position]).to_vec() {
            self.rhs[row as usize] -= value * entry;
        }
    }

    fn worst_position(&self, weights: &[f64], tolerance: f64) -> Option<usize> {
        let violations = (0..weights.len()).map(|position| (position, self.violation(position)));
        (violations.filter(|&(_, violation)| violation > tolerance))
            .map(|(position, violation)| (position, violation * violation / weights[position]))
            .max_by(|a, b| a.1.total_cmp(&b.1))
            .map(|(position, _)| position)
    }

    /// Harris's ratio test on the reduced costs.
    fn blocking_variable(&self, rates: &[f64]) -> Option<(usize, f64)> {
        let blockers = || {
            let pivots = rates.iter().enumerate().filter(|&(_, &rate)| rate > PIVOT_TOLERANCE);
            pivots.map(|(index, &rate)| (index, self.variables[index].reduced_cost, rate))
        };
        let steps = blockers().map(|(_, room, rate)| (room + 10.0 * COST_TOLERANCE) / rate);
        let limit = steps.reduce(f64::min)?;
        let near = blockers().filter(|&(_, room, rate)| room <= limit * rate);
        near.max_by(|a, b| a.2.total_cmp(&b.2)).map(|(index, room, rate)| (index, room / rate))
    }
}

/// Forrest and Goldfarb's recurrence for the weights of the dual steepest edge.
fn update_weights(
    weights: &mut [f64],
    position: usize,
    direction: &[f64],
    overlap: &[f64],
    length: f64,
) {
    let scale = 1.0 / direction[position];
    for ((weight, entry), shared) in weights.iter_mut().zip(direction).zip(overlap) {
        let ratio = entry * scale;
        *weight = (*weight + ratio * (ratio * length - 2.0 * shared)).max(1e-6);
    }
    weights[position] = length * scale * scale;
}
