//! Solving one node: reductions, column generation and cuts.

use packing_core::search::Meter;
use packing_lp::pack::{Master, State};

use super::node::Node;
use super::pairs::violated_cuts;
use super::reduce::reduce;
use super::scout::Scout;
use super::trail::Step;

/// Cuts raise the LP so little that they pay only within this many bins of the target.
const CUT_SLACK: f64 = 0.05;
/// Each cut slows pricing, so none are added past this number.
const MOST_CUTS: usize = 60;

/// The work on a node, which can pause after any round of column generation.
pub(super) struct Probe {
    master: Master,
    used: u64,
    target: u64,
    cut_rounds: u32,
}

pub(super) enum Probed {
    Open(Box<Probe>),
    /// The node may hold a better packing. Its model has the LP's solution.
    Solved(Node),
    /// It holds none.
    Refuted,
}

impl Probe {
    /// Sets out to learn whether a node has a packing that beats the scout's best.
    pub(super) fn start(
        mut node: Node,
        cut_rounds: u32,
        trail: &mut Vec<Step>,
        scout: &mut Scout<'_>,
        meter: &mut Meter,
    ) -> Probed {
        node.sort_kinds(meter);
        let steps = trail.len();
        if !node.limit_waste() || !reduce(&mut node, trail) {
            return Probed::Refuted;
        }
        if trail.len() > steps {
            node.sort_kinds(meter);
        }
        if node.model.kinds.is_empty() {
            node.model.columns.clear();
            scout.round(&node, trail, meter);
            return Probed::Refuted;
        }
        let Some(target) = scout.bins.checked_sub(node.used + 1) else { return Probed::Refuted };
        let Some(waste) = node.model.waste(target) else { return Probed::Refuted };
        node.prune(waste, meter);
        let master = Master::new(node.model, Some(target), meter);
        Probed::Open(Box::new(Self { master, used: node.used, target, cut_rounds }))
    }

    pub(super) fn step(
        self: Box<Self>,
        trail: &[Step],
        scout: &mut Scout<'_>,
        meter: &mut Meter,
    ) -> Probed {
        let mut probe = self;
        // Below the bound, a lower objective changes no decision.
        let least = scout.bound.saturating_sub(probe.used);
        let enough = if least < 1 << 20 { least as f64 + 1e-7 } else { 0.0 };
        match probe.master.step(enough, &mut scout.knapsack, meter) {
            State::Open => return Probed::Open(probe),
            State::Refuted => return Probed::Refuted,
            State::Solved => {}
        }
        let Self { master, used, target, cut_rounds } = *probe;
        let slack = target as f64 - master.objective();
        let mut node = Node { model: master.into_model(), used };
        scout.round(&node, trail, meter);
        let is_tight = slack < CUT_SLACK;
        let has_room = node.model.cuts.len() < MOST_CUTS;
        let cuts = if cut_rounds > 0 && is_tight && has_room {
            violated_cuts(&node.model, meter)
        } else {
            Vec::new()
        };
        if cuts.is_empty() {
            return Probed::Solved(node);
        }
        node.model.cuts.retain(|cut| cut.dual < -1e-9);
        node.model.cuts.extend(cuts);
        let master = Master::new(node.model, Some(target), meter);
        Probed::Open(Box::new(Self { master, used, target, cut_rounds: cut_rounds - 1 }))
    }
}
