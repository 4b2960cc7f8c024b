//! The pattern LP for bins of one capacity.

mod certify;
mod coarse;
mod master;
mod model;
mod pricer;
mod relaxation;
mod tuning;

pub use certify::{Proof, certify};
pub use coarse::coarse_groups;
pub use master::{Master, State};
pub use model::{Cut, Kind, Model, PatternColumn};
pub use relaxation::Relaxation;
