//! Seiden's Super Harmonic framework: the rule that every table of types shares.

mod packer;
mod table;

pub(crate) use packer::RedBlue;
pub(crate) use table::{Fraction, Table};
