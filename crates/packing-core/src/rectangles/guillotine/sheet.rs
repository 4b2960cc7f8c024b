//! The check and the list of cuts for one sheet. Both reorder its footprints.

use std::cmp::Reverse;

use super::part::{Part, SORTED_STAGES, Saw, Sawn};
use super::stages;
use crate::collections::Space;
use crate::rectangles::cut::Cut;
use crate::rectangles::footprint::Footprint;
use crate::rectangles::offcut;
use crate::rectangles::saw::SawRules;
use crate::{Place, Rule, Violation};

/// The axis of the first stage, unless the other is better: the cuts are then horizontal.
const USUAL_AXIS: usize = 1;
/// The free rectangles that are tried as the best offcut. Each try saws the sheet again.
const MAX_TRIES: usize = 8;
/// With no least offcut set, only one of at least one part in this many of the sheet is worth more
/// stages or cuts.
const LARGE_OFFCUT_PARTS: u128 = 20;

/// Checks that cuts can separate the footprints within the rules. If so, none overlap.
pub(in crate::rectangles) fn require(
    footprints: &mut [Footprint],
    rules: &SawRules,
) -> Result<(), Violation> {
    let mut verdict = Ok(());
    for &axis in rules.first_axes() {
        let whole = Part { low: [0; 2], high: [u64::MAX; 2], axis, stage: 1 };
        let mut saw = Saw::new(0, rules.stages, |_| {});
        stages::separate(footprints, whole, &mut saw)?;
        verdict = require_stages(saw.deepest, rules);
        if verdict.is_ok() {
            break;
        }
    }
    verdict
}

fn require_stages((stage, placement): (usize, usize), rules: &SawRules) -> Result<(), Violation> {
    let Some(most) = rules.stages.filter(|&most| stage > most) else { return Ok(()) };
    let detail = format!("is not yet free after stage {most}, the last one allowed");
    Err(Violation::new(Rule::Stages, Place::Placement(placement), detail))
}

/// One way to saw a sheet that holds at least one rectangle.
pub(in crate::rectangles) struct Sawing {
    axis: usize,
    /// The cuts of each stage, in no order.
    stages: Vec<Vec<Cut>>,
    /// The groups of rectangles that the first stage leaves.
    first_groups: usize,
    /// The panels left that are worth keeping, the best first. They are grown by the kerf.
    pub(in crate::rectangles) offcuts: Vec<Space<2>>,
}

impl Sawing {
    /// The way with the fewest stages, and then the fewest cuts.
    pub(in crate::rectangles) fn simplest(
        footprints: &mut [Footprint],
        sides: [u64; 2],
        rules: &SawRules,
    ) -> Result<Self, Violation> {
        if rules.stages.is_some() || rules.first_cut.is_some() {
            return Self::best_by(footprints, sides, rules, Self::cost);
        }
        let axis =
            if stages::can_divide(footprints, USUAL_AXIS) { USUAL_AXIS } else { USUAL_AXIS ^ 1 };
        let best = Self::new(footprints, sides, rules, axis)?;
        // A first stage that only trims puts every later cut off by a stage, so it cannot be better.
        let needs_two_stages = best.first_groups < footprints.len();
        if needs_two_stages
            && best.stages.len() < SORTED_STAGES
            && !stages::can_divide(footprints, axis ^ 1)
        {
            return Ok(best);
        }
        Ok(std::cmp::min_by_key(best, Self::new(footprints, sides, rules, axis ^ 1)?, Self::cost))
    }

    /// The way that leaves the best offcut, and then the simplest.
    ///
    /// A free rectangle that the plain ways cut through is sawn out as if it were a piece, where
    /// the rules allow that.
    pub(in crate::rectangles) fn thriftiest(
        footprints: &mut [Footprint],
        sides: [u64; 2],
        rules: &SawRules,
    ) -> Result<Self, Violation> {
        let least = match rules.min_offcut {
            Some(_) => 0,
            None => u128::from(sides[0]) * u128::from(sides[1]) / LARGE_OFFCUT_PARTS,
        };
        let worth = |space: &Space<2>| rules.offcut_worth(space.size).filter(|it| it.0 >= least);
        let best_worth = |sawing: &Self| sawing.offcuts.first().and_then(worth);
        let plain =
            Self::best_by(footprints, sides, rules, |it| (Reverse(best_worth(it)), it.cost()))?;
        let free = offcut::free_spaces(footprints, sides, rules.kerf);
        let mut better = offcut::worth_keeping(free.spaces(), rules).into_iter().take(MAX_TRIES);
        while let Some(space) = better.next().filter(|it| worth(it) > best_worth(&plain)) {
            let high = [space.end(0), space.end(1)];
            let mut all =
                [&*footprints, &[Footprint { low: space.at, high, ..footprints[0] }]].concat();
            if let Ok(mut sawing) = Self::best_by(&mut all, sides, rules, Self::cost) {
                sawing.offcuts.push(space);
                sawing.offcuts = offcut::worth_keeping(&sawing.offcuts, rules);
                return Ok(sawing);
            }
        }
        Ok(plain)
    }

    /// The cuts, in an order in which they can be made, all on sheet 0.
    pub(in crate::rectangles) fn into_cuts(self) -> Vec<Cut> {
        let mut cuts = Vec::new();
        for mut stage in self.stages {
            stage.sort_unstable_by_key(|cut| (cut.start, cut.position));
            // A large stage is not copied if less comes before it.
            if stage.len() > cuts.len() {
                stage.splice(..0, cuts.drain(..));
                cuts = stage;
            } else {
                cuts.append(&mut stage);
            }
        }
        cuts
    }

    /// Of the first directions that keep to the rules, the one with the least key.
    fn best_by<K: Ord>(
        footprints: &mut [Footprint],
        sides: [u64; 2],
        rules: &SawRules,
        key: impl Fn(&Self) -> K,
    ) -> Result<Self, Violation> {
        let axes = rules.first_axes();
        let first = Self::new(footprints, sides, rules, axes[0]);
        match (first, axes.get(1).map(|&axis| Self::new(footprints, sides, rules, axis))) {
            (Ok(one), Some(Ok(other))) => Ok(std::cmp::min_by_key(one, other, key)),
            (Err(_), Some(other)) => other,
            (first, _) => first,
        }
    }

    /// The cuts that follow from the direction of the first stage.
    fn new(
        footprints: &mut [Footprint],
        sides: [u64; 2],
        rules: &SawRules,
        axis: usize,
    ) -> Result<Self, Violation> {
        let (mut stages, mut leftovers) = (Vec::new(), Vec::new());
        let emit = |sawn| match sawn {
            Sawn::Leftover(space) => leftovers.push(space),
            Sawn::Cut(cut) => {
                if stages.len() < cut.stage {
                    stages.resize_with(cut.stage, Vec::new);
                }
                stages[cut.stage - 1].push(cut);
            }
        };
        let whole = Part { low: [0; 2], high: sides.map(|side| side + rules.kerf), axis, stage: 1 };
        let mut saw = Saw::new(rules.kerf, rules.stages, emit);
        let first_groups = stages::separate(footprints, whole, &mut saw)?;
        require_stages(saw.deepest, rules)?;
        Ok(Self { axis, stages, first_groups, offcuts: offcut::worth_keeping(&leftovers, rules) })
    }

    fn cost(&self) -> (usize, usize, bool) {
        (self.stages.len(), self.stages.iter().map(Vec::len).sum(), self.axis != USUAL_AXIS)
    }
}
