//! The search for patterns that are worth more than a sheet at the LP's prices.

use packing_core::search::{Meter, Rng};

use super::tuning::patterns::{MAX_COUNTED_PIECES, SEARCHES, SKYLINE_CHANCE, STARTS};
use crate::fill;
use crate::guillotine::{Cutter, Order};
use crate::job::{Pair, Piece, Spot};
use crate::random;
use crate::ruin::{self, MAX_PIECES_PER_BOX, Style};

/// One round of pricing.
pub(super) struct Task<'a> {
    /// The pieces, worth their prices.
    pub(super) priced: &'a [Piece],
    pub(super) size: Pair,
    pub(super) guillotine: bool,
    /// The patterns in use. Each is worth one sheet, so any gain on one is a new column.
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
        let &Task { priced, size, guillotine, starts, .. } = task;
        let mean = starts.iter().map(|spots| spots.len()).sum::<usize>() / starts.len().max(1);
        let units = task.effort * mean.clamp(2, MAX_COUNTED_PIECES) as u64;
        for _ in 0..SEARCHES {
            let greedy;
            let start = match self.rng.index(STARTS) {
                0 if let Some(spots) = task.table => spots,
                0 | 1 => {
                    let cutter = Cutter::new(priced, Order::Densest, meter);
                    greedy = cutter.and_then(|mut it| it.fill(size, meter)).unwrap_or_default();
                    &greedy
                }
                _ => starts.get(self.rng.index(starts.len())).copied().unwrap_or_default(),
            };
            let is_free = !guillotine && random::coin(&mut self.rng);
            self.found.push(if meter.is_spent() || start.len() > MAX_PIECES_PER_BOX {
                start.to_vec()
            } else if !guillotine && self.rng.chance(SKYLINE_CHANCE) {
                let mut phase = meter.slice(units);
                let spots = fill::maximise(priced, size, &mut self.rng, &mut phase);
                meter.absorb(&phase);
                spots
            } else {
                let style = if is_free { Style::Free } else { Style::Guillotine };
                ruin::maximise(priced, size, style, start, units, &mut self.rng, meter)
            });
        }
    }
}
