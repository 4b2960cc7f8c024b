#![doc = include_str!("../README.md")]

mod allowance;
mod blocks;
mod exact;
mod extreme_points;
mod fitting;
mod guillotine;
mod job;
mod layout;
mod pattern;
mod scalings;
mod surrogate;
mod towers;
mod tuning;
mod turns;
mod unturned;

pub mod boxes;
pub mod load;

pub use packing_core::cargo::{
    Cargo, Container, Cuboid, Load, MAX_BOXES, MAX_SIDE, MAX_WEIGHT, Placement, Scaling, Side,
};
pub use packing_core::{
    Algorithm, Budget, Cancel, DualFunction, InstanceError, Number, Outcome, Place, Problem,
    Progress, Rule, Sense, SolveError, Stop, Violation,
};
