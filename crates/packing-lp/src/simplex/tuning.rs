//! The tolerances and limits of the simplex method.

/// A reduced cost above minus this counts as not negative. Less gives sharper duals for more
/// pivots.
pub(super) const COST_TOLERANCE: f64 = 1e-10;
/// No smaller entry is a pivot. More keeps the inverse accurate, but rules out more pivots.
pub(super) const PIVOT_TOLERANCE: f64 = 1e-8;
/// Smaller entries of the inverse are dropped as rounding noise, which keeps sparse bases cheap.
pub(super) const NOISE: f64 = 1e-14;
/// How far the dual method shifts reduced costs. Pattern LPs have many of zero, on which it would
/// stall; a larger shift leaves the primal method more to undo.
pub(super) const PERTURBATION: f64 = 1e-7;
/// After this many pivots in a row without a move, the primal method perturbs the values. Fewer end
/// a stall sooner, but leave the dual method more to undo.
pub(super) const MOST_STALLED_PIVOTS: usize = 20;
/// Each method undoes the other's perturbation, in at most this many turns. Well-scaled LPs need
/// two.
pub(super) const MOST_TURNS: usize = 12;
/// How often the inverse's accuracy is checked. A check costs a product with the basis.
pub(super) const PIVOTS_PER_CHECK: u64 = 32;
/// The error at which the inverse is built again. Less is more accurate, and rebuilds more often.
pub(super) const MOST_DRIFT: f64 = 1e-8;
