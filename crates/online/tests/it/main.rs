//! Every packer is held against checks that share no code with it.

#![allow(clippy::unwrap_used, clippy::panic, reason = "helpers of tests fail by panicking")]

mod auto;
mod check;
mod cited;
mod guarantees;
mod snapshots;
mod streams;
mod survey;
mod twins;
mod validity;
