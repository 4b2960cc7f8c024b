//! Tests of what a panel saw asks for: stages, a stock of sheets, and offcuts.

mod brute_force;
mod large;
mod naive;
mod offcuts;
mod rules;
mod stock;
