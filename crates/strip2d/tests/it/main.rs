//! Tests of the public API.

#![allow(clippy::unwrap_used, clippy::panic, reason = "helpers of tests fail by panicking")]

mod describe;
mod knapsack;
mod saw;
mod sheets;
mod strip;
