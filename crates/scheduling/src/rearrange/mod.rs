//! A schedule for many machines with few bins each, where every bin's time must suit its machine.
//!
//! Neighbouring sizes are rounded up to one (linear grouping), and the rounded items are packed.
//! Any item of a group then fits any place for that group, so the times can be shared out freely.
//! That is done by the rearrangement algorithm: the items of one group at a time are dealt again,
//! the longest to the machine with the most time to spare. Machines that stay late hand items to
//! idle ones.

mod dealer;
mod passes;
mod places;
mod run;

pub(crate) use run::rearrange;
