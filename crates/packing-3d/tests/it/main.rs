//! The tests of the crate, as one binary.
#![allow(clippy::unwrap_used, clippy::panic)]

mod boxes;
mod brute_force;
mod large;
mod load;
mod snapshots;
mod support;
mod validator;
