//! The search for patterns that are worth more than a sheet at the LP's prices.

use packing_core::search::{Meter, Rng};

use crate::fill;
use crate::guillotine::{Cutter, Order};
use crate::job::{Piece, Spot};
use crate::ruin::{self, MAX_PIECES_PER_BOX, Pair, Style};

/// The searches of a lane between two solutions of the LP.
const SEARCHES: usize = 4;
/// How often a free pattern comes from the skyline search, and not from ruin and recreate.
const SKYLINE: f64 = 0.2;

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
        let units = task.effort * mean.clamp(2, 100) as u64;
        for _ in 0..SEARCHES {
            let greedy;
            let start = match self.rng.index(8) {
                0 if let Some(spots) = task.table => spots,
                0 | 1 => {
                    let cutter = Cutter::new(priced, Order::Densest, meter);
                    greedy = cutter.and_then(|mut it| it.fill(size, meter)).unwrap_or_default();
                    &greedy
                }
                _ => starts.get(self.rng.index(starts.len())).copied().unwrap_or_default(),
            };
            let is_free = !guillotine && self.rng.chance(0.5);
            self.found.push(if meter.is_spent() || start.len() > MAX_PIECES_PER_BOX {
                start.to_vec()
            } else if !guillotine && self.rng.chance(SKYLINE) {
                let (rng, mut phase) = (Rng::new(self.rng.next_u64()), meter.slice(units));
                let mut search = fill::Search::new(priced, size[0], size[1], rng, &mut phase);
                search.run(&mut phase);
                meter.absorb(&phase);
                search.best().to_vec()
            } else {
                let style = if is_free { Style::Free } else { Style::Guillotine };
                ruin::maximise(priced, size, style, start, units, &mut self.rng, meter)
            });
        }
    }
}
