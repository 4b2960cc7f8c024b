//! The check and the list of cuts for one sheet. Both reorder its footprints.

use super::part::{Part, Saw};
use super::stages::{self, SORTED_STAGES};
use crate::Violation;
use crate::rectangles::cut::Cut;
use crate::rectangles::footprint::Footprint;

/// The axis of the first stage, unless the other is better: the cuts are then horizontal.
const USUAL_AXIS: usize = 1;

/// Checks that cuts can separate the footprints. If so, none overlap.
pub(in crate::rectangles) fn require(footprints: &mut [Footprint]) -> Result<(), Violation> {
    let whole = Part { low: [0; 2], high: [u64::MAX; 2], axis: USUAL_AXIS, stage: 1 };
    stages::separate(footprints, whole, &mut Saw { sheet: 0, kerf: 0, emit: |_| {} }).map(|_| ())
}

/// Appends the cuts of a sheet, starting in the direction that needs fewer stages.
pub(in crate::rectangles) fn append_cuts(
    footprints: &mut [Footprint],
    sides: [u64; 2],
    kerf: u64,
    cuts: &mut Vec<Cut>,
) -> Result<(), Violation> {
    let axis = if stages::can_divide(footprints, USUAL_AXIS) { USUAL_AXIS } else { USUAL_AXIS ^ 1 };
    let mut best = Sawing::new(footprints, sides, kerf, axis)?;
    // A first stage that only trims puts every later cut off by a stage, so it cannot be better.
    let needs_two_stages = best.first_groups < footprints.len();
    if !needs_two_stages
        || best.stages.len() >= SORTED_STAGES
        || stages::can_divide(footprints, axis ^ 1)
    {
        let other = Sawing::new(footprints, sides, kerf, axis ^ 1)?;
        best = std::cmp::min_by_key(best, other, Sawing::cost);
    }
    for mut stage in best.stages {
        stage.sort_unstable_by_key(|cut| (cut.start, cut.position));
        // A large stage is not copied if less comes before it.
        if stage.len() > cuts.len() {
            stage.splice(..0, cuts.drain(..));
            *cuts = stage;
        } else {
            cuts.append(&mut stage);
        }
    }
    Ok(())
}

/// The cuts that follow from the direction of the first stage.
struct Sawing {
    axis: usize,
    /// The cuts of each stage, in no order.
    stages: Vec<Vec<Cut>>,
    /// The groups of rectangles that the first stage leaves.
    first_groups: usize,
}

impl Sawing {
    fn new(
        footprints: &mut [Footprint],
        sides: [u64; 2],
        kerf: u64,
        axis: usize,
    ) -> Result<Self, Violation> {
        let (sheet, mut stages) = (footprints.first().map_or(0, |it| it.sheet), Vec::new());
        let emit = |cut: Cut| {
            if stages.len() < cut.stage {
                stages.resize_with(cut.stage, Vec::new);
            }
            stages[cut.stage - 1].push(cut);
        };
        let whole = Part { low: [0; 2], high: sides.map(|side| side + kerf), axis, stage: 1 };
        let first_groups = stages::separate(footprints, whole, &mut Saw { sheet, kerf, emit })?;
        Ok(Self { axis, stages, first_groups })
    }

    fn cost(&self) -> (usize, usize, bool) {
        (self.stages.len(), self.stages.iter().map(Vec::len).sum(), self.axis != USUAL_AXIS)
    }
}
