//! The tests of `covering`, in one binary.

#![allow(clippy::unwrap_used, reason = "helpers of tests may panic too")]

mod fewest_items;
mod guarantees;
mod named;
mod reference;
mod snapshots;
mod solve;
