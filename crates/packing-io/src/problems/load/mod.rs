//! `load`: the most valuable cargo for one container.

use packing_core::InstanceError;
use packing_core::cargo::{Cargo, Container, Load, Placement};
use packing_core::load::{Certificate, Instance};

use super::cargo::options::{MAX_WEIGHT, ROTATE, SIDES, SUPPORT, hints};
use super::cargo::{self, Goal, Stowing};
use crate::job::Description;

pub(crate) static PROBLEM: Description = Description {
    name: "load",
    about: "Choose the most valuable boxes that fit one container",
    examples: &["goods.csv --sides 60,40,40 --rotate --max-weight 30 --output plan.html"],
    options: &[SIDES, ROTATE, SUPPORT, MAX_WEIGHT],
    columns: cargo::COLUMNS,
    hints,
    stored: cargo::STORED,
    answer_schema: &[cargo::SCHEMA],
    pose: cargo::pose::<Instance>,
};

impl Stowing for Instance {
    const GOAL: Goal = Goal::MostProfit;

    fn build(stock: Vec<Container>, cargo: Cargo) -> Result<Self, InstanceError> {
        Self::new(stock[0], cargo)
    }

    fn into_loads(solution: Vec<Placement>) -> Vec<Load> {
        Vec::from_iter((!solution.is_empty()).then(|| Load::new(0, solution)))
    }

    fn from_loads(loads: Vec<Load>) -> Result<Vec<Placement>, String> {
        match loads.len() {
            0 | 1 => Ok(loads.iter().flat_map(Load::placements).copied().collect()),
            count => Err(format!("it uses {count} containers, and there is one")),
        }
    }

    fn simplest_certificate() -> Certificate {
        Certificate::Volume
    }
}
