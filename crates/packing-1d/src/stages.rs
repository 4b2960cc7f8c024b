//! The stages of [`solve`](crate::solve), for solvers that pack as a subproblem and for tests.

pub use crate::bound::lower_bound;
pub use crate::fill::fill;
pub use crate::named::first_fit_decreasing::patterns as first_fit_decreasing;
pub use crate::named::next_fit_decreasing::patterns as next_fit_decreasing;
pub use crate::polish::polish_bins;
pub use crate::sequences::shuffle::shuffle;
pub use crate::solve::{branch_and_price, solve_with};
