//! Dives: fix a part of the LP's solution, solve again, and go on until nothing is left.

use packing_core::search::{Meter, Rng};

use super::node::Node;
use super::relaxation::Relaxation;
use crate::stock_job::{Job, Plan};

pub(super) struct Dive {
    node: Node,
    /// How far the choice of pattern may stray from the LP's favourite.
    noise: f64,
    /// How many bars of each pattern the first rounding leaves for later.
    reserve: u64,
    /// Whether the bars to buy are settled before any pattern.
    buys_first: bool,
    pub(super) is_over: bool,
}

impl Dive {
    /// With no generator, it follows the LP as closely as it can.
    pub(super) fn new(node: Node, rng: Option<&mut Rng>) -> Self {
        let random = |rng: &mut Rng| (rng.unit(), rng.below(3), rng.chance(0.5));
        let (noise, reserve, buys_first) = rng.map_or((0.0, 0, false), random);
        Self { node, noise, reserve, buys_first, is_over: false }
    }

    /// One more level. Returns the plan that a greedy end gives from there.
    pub(super) fn step(
        &mut self,
        job: Job<'_>,
        relaxation: &mut Relaxation<'_>,
        cutoff: u128,
        rng: &mut Rng,
        meter: &mut Meter,
    ) -> Option<Plan> {
        let node = &mut self.node;
        let solved = relaxation.solve(node, cutoff, meter.spent().saturating_add(1_000_000), meter);
        // While there is no complete plan, even a dive that is bound to fail may leave out less.
        self.is_over = solved.bound >= cutoff && cutoff < u128::MAX;
        if self.is_over || !solved.finished {
            return None;
        }
        let fractional = relaxation.fractional_purchases(node);
        if let Some(&(kind, whole, part)) =
            fractional.get(rng.index(fractional.len())).filter(|_| self.buys_first)
        {
            if rng.chance(part) {
                node.buy(job, kind, whole + 1)
            } else {
                node.for_sale[kind] = whole
            }
            return None;
        }
        let (mut cut, reserve) = (0, std::mem::take(&mut self.reserve));
        let mut ranked = Vec::new();
        for (kind, pattern, value) in relaxation.solution() {
            cut += node.cut(job, kind, pattern, (value as u64).saturating_sub(reserve));
            ranked.push((value.min(1.0) + self.noise * rng.unit(), kind, pattern));
        }
        ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
        let moved = cut > 0 || ranked.iter().any(|it| node.cut(job, it.1, it.2, 1) > 0);
        self.is_over = !moved || node.left.iter().all(|&left| left == 0);
        Some(node.finish(job, meter))
    }
}
