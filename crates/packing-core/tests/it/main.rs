//! Tests of the public API.

#![allow(clippy::unwrap_used, clippy::panic, reason = "helpers of tests fail by panicking")]

mod bins;
mod collections;
mod cover;
mod dual_function;
mod knapsack;
mod meter;
mod number;
mod pack;
mod prices;
mod rectangles;
mod rounds;
mod schedule;
mod spaces;
mod stock;
mod subset_sum;
