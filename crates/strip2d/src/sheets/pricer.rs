//! The search for patterns that are worth more than a sheet at the LP's prices.

use packing_core::search::{Meter, Rng};

use super::plan;
use super::tuning::patterns::{
    MAX_COUNTED_PIECES, OTHER_TYPE, SEARCHES, SKYLINE_CHANCE, STARTS, TWO_STAGE_CHANCE,
};
use crate::fill;
use crate::guillotine::two_stage::TwoStage;
use crate::guillotine::{Cutter, Order};
use crate::job::{self, Job, Piece, Spot};
use crate::random;
use crate::ruin::{self, MAX_PIECES_PER_BOX, Style};

/// One round of pricing.
pub(super) struct Task<'a> {
    /// The pieces, worth their prices.
    pub(super) priced: &'a [Piece],
    pub(super) job: &'a Job,
    /// The types of sheet that are left. There is at least one.
    pub(super) types: &'a [usize],
    /// The patterns in use. Each is worth its sheet, so any gain on one is a new column.
    pub(super) starts: &'a [&'a [Spot]],
    /// The pattern of the table, which may have holes where copies ran out.
    pub(super) table: Option<&'a Vec<Spot>>,
    pub(super) effort: u64,
}

pub(super) struct Pricer {
    pub(super) rng: Rng,
    pub(super) found: Vec<Vec<Spot>>,
}

impl Pricer {
    /// Adds a few valuable patterns to `found`.
    pub(super) fn search(&mut self, task: &Task, meter: &mut Meter) {
        let &Task { priced, job, types, starts, .. } = task;
        let mean = starts.iter().map(|spots| spots.len()).sum::<usize>() / starts.len().max(1);
        let units = task.effort * mean.clamp(2, MAX_COUNTED_PIECES) as u64;
        for _ in 0..SEARCHES {
            let mut start = match self.rng.index(STARTS) {
                0 if let Some(spots) = task.table => spots.clone(),
                0 | 1 => Vec::new(),
                _ => starts.get(self.rng.index(starts.len())).copied().unwrap_or_default().to_vec(),
            };
            let own = start.first().map(|spot| spot.sheet).filter(|it| types.contains(it));
            let chosen = match own {
                Some(own) if types.len() == 1 || !self.rng.chance(OTHER_TYPE) => own,
                _ => types[self.rng.index(types.len())],
            };
            let size = job.stock[chosen].size;
            if start.is_empty() || (own != Some(chosen) && start.len() > MAX_PIECES_PER_BOX) {
                let cutter = Cutter::new(priced, Order::Densest, job.stages, meter);
                start = cutter.and_then(|mut it| it.fill(size, meter)).unwrap_or_default();
            }
            if start.len() > MAX_PIECES_PER_BOX {
                self.found.push(plan::on_type(start, chosen));
            } else if !meter.is_spent() {
                let spots = self.improve(task, chosen, &start, units, meter);
                self.found.push(plan::on_type(spots, chosen));
            }
        }
    }

    /// One search on a sheet of some type, which `start` need not fit.
    fn improve(
        &mut self,
        task: &Task,
        sheet_type: usize,
        start: &[Spot],
        units: u64,
        meter: &mut Meter,
    ) -> Vec<Spot> {
        let &Task { priced, job, .. } = task;
        let (size, rng) = (job.stock[sheet_type].size, &mut self.rng);
        if !job.guillotine && size == job.size() && rng.chance(SKYLINE_CHANCE) {
            let mut phase = meter.slice(units);
            let spots = fill::maximise(priced, size, rng, &mut phase);
            meter.absorb(&phase);
            return spots;
        }
        let is_free = !job.guillotine && random::coin(rng);
        let style = if is_free { Style::Free } else { Style::Guillotine(job.stages) };
        let spots = ruin::maximise(priced, size, style, start, units, rng, meter);
        if job.stages.most != 2 || !rng.chance(TWO_STAGE_CHANCE) {
            return spots;
        }
        let (axis, mut phase) =
            (job.stages.axis.unwrap_or_else(|| rng.index(2)), meter.slice(units));
        let known = job::profit(priced, &spots);
        let better = TwoStage::new(priced, size, axis).and_then(|mut it| it.run(known, &mut phase));
        meter.absorb(&phase);
        better.unwrap_or(spots)
    }
}
