//! End-to-end tests, through the real binary.

#![allow(clippy::unwrap_used, clippy::panic, reason = "helpers of tests fail by panicking")]

mod check;
mod errors;
mod examples;
mod fixtures;
mod help;
mod input;
mod manual;
mod numbers;
mod online;
mod outputs;
mod pack;
mod pictures;
mod rectangles;
mod schedule;
#[cfg(unix)]
mod signals;
mod support;
