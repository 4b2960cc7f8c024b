//! A revised simplex method for LPs with few rows and many short columns.
//!
//! It works from any basis: the dual method, on costs shifted to suit it, reaches a feasible point,
//! and the primal method goes on to the optimum. Both price by the steepest edge.

mod basis;
mod dual;
mod inverse;
mod lp;
mod primal;
mod solve;
mod tuning;

pub use lp::{Lp, Row, Status};
