//! `boxes`: the fewest containers, or the cheapest cartons.

use packing_core::InstanceError;
use packing_core::boxes::{Certificate, Instance};
use packing_core::cargo::{Cargo, Container, Load};

use super::cargo::options::{MAX_WEIGHT, OVERSIZE, ROTATE, SIDES, STOCK, SUPPORT, hints};
use super::cargo::{self, Goal, Stowing};
use crate::groups::GROUP_BY;
use crate::job::Description;

pub(crate) static PROBLEM: Description = Description {
    name: "boxes",
    about: "Pack boxes into the fewest containers, or the cheapest cartons",
    examples: &[
        "goods.csv --sides 120,80,100 --rotate --output plan.html",
        "goods.csv --stock cartons.csv --rotate --group-by order",
    ],
    options: &[SIDES, STOCK, ROTATE, SUPPORT, MAX_WEIGHT, OVERSIZE, GROUP_BY],
    columns: cargo::COLUMNS,
    hints,
    stored: cargo::STORED,
    answer_schema: &[cargo::SCHEMA],
    pose: cargo::pose::<Instance>,
};

impl Stowing for Instance {
    const GOAL: Goal = Goal::PackAll;

    fn build(stock: Vec<Container>, cargo: Cargo) -> Result<Self, InstanceError> {
        Self::from_stock(stock, cargo)
    }

    fn into_loads(solution: Vec<Load>) -> Vec<Load> {
        solution
    }

    fn from_loads(loads: Vec<Load>) -> Result<Vec<Load>, String> {
        Ok(loads)
    }

    fn simplest_certificate() -> Certificate {
        Certificate::Volume
    }
}
