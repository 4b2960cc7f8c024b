//! A schedule and a bound for many machines, where times follow sizes.
//!
//! Items of like size then gain nothing from an exchange, and a full bin is more work than a slow
//! machine can do. So each machine's quota is cut into full bins and one short bin, and the items
//! are packed into those.

mod bound;
mod finish;
mod packer;
mod run;
mod short_bins;
mod unplaced;

pub(crate) use bound::least_product;
pub(crate) use run::fill;
