//! Searches over a part of a large instance: its largest pieces, or the top of its layout.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use itertools::Itertools;
use packing_core::search::{Meter, Rng};

use super::descent::{Descent, Window};
use crate::classic::Room;
use crate::classic::skyline::{self, Preference};
use crate::fill::{self, Level};
use crate::job::{self, Job, Spot};

/// A number of copies from 16 to 255, small ones as often as large ones.
fn draw_size(rng: &mut Rng) -> usize {
    let least = 16 << rng.index(4);
    least + rng.index(least)
}

/// A search for a low layout of the largest pieces, around which the others can be packed.
#[derive(Debug)]
pub(super) struct Core {
    descent: Descent,
    top: u64,
}

impl Core {
    pub(super) fn new(job: &Job, window: Window, rng: &mut Rng, meter: &mut Meter) -> Self {
        meter.spend(20 * job.pieces.len() as u64);
        let (mut left, by_area) = (draw_size(rng) as u64, rng.chance(0.5));
        let size = |&index: &usize| {
            let piece = &job.pieces[index];
            let outline = u128::from(piece.width) * u128::from(window.bound)
                + u128::from(piece.height) * u128::from(job.width);
            (if by_area { piece.area().into() } else { outline }, index)
        };
        let copies = (0..job.pieces.len()).k_largest_by_key(left as usize, size).map(|piece| {
            let count = job.pieces[piece].count.min(left);
            left -= count;
            (piece, count)
        });
        let copies = copies.filter(|&(_, count)| count > 0);
        Self {
            descent: Descent::new(&job.pieces, copies, job.width, fill::FLAT.into()),
            top: u64::MAX,
        }
    }

    /// A layout of all pieces, if the core came out lower than before; and whether it is the core
    /// that keeps the layout from being lower.
    pub(super) fn run(
        &mut self,
        job: &Job,
        window: Window,
        units: u64,
        rng: &mut Rng,
        meter: &mut Meter,
    ) -> (Option<Vec<Spot>>, bool) {
        let mut phase = meter.slice(units);
        let core =
            self.descent.run(Window { top: window.top.min(self.top), ..window }, rng, &mut phase);
        meter.absorb(&phase);
        let Some(core) = core else {
            return (None, self.top < u64::MAX && self.top > window.bound);
        };
        self.top = job::top(&job.pieces, &core);
        let preference = Preference::ALL[rng.index(Preference::ALL.len())];
        let spots = skyline::pack_around(&job.pieces, &core, Room::of(job, 1), preference, meter);
        let decides = spots.as_ref().is_some_and(|spots| job::top(&job.pieces, spots) == self.top);
        (spots, decides)
    }
}

/// Takes the highest pieces off a layout, and tries to put them back lower.
pub(super) fn lower_top(
    job: &Job,
    spots: &[Spot],
    window: Window,
    rng: &mut Rng,
    meter: &mut Meter,
) -> Option<Vec<Spot>> {
    meter.spend(1000 + 20 * spots.len() as u64).then_some(())?;
    let top = |spot: &Spot| spot.y + job.pieces[spot.piece].sides(spot.turned).1;
    // Whatever lies above a piece has a higher top, so it is taken off too.
    let mut tops: Vec<u64> = spots.iter().map(top).collect();
    let rank = draw_size(rng).min(tops.len().checked_sub(1)?);
    let level = *tops.select_nth_unstable_by_key(rank, |&top| Reverse(top)).1;
    let loose = || spots.iter().filter(|spot| top(spot) > level);
    let base = loose().map(|spot| spot.y).min()?;
    let kept = spots.iter().filter(|spot| top(spot) <= level);
    let floor = skyline_of(job, kept.clone().filter(|spot| top(spot) > base), base, meter)?;

    let copies = loose().map(|spot| spot.piece).sorted_unstable().dedup_with_count();
    let copies = copies.map(|(count, piece)| (piece, count as u64));
    let above_base =
        Window { bound: window.bound.max(level) - base, top: window.top - base, ..window };
    let lower = Descent::new(&job.pieces, copies, job.width, floor).run(above_base, rng, meter)?;
    Some(
        kept.copied()
            .chain(lower.into_iter().map(|spot| Spot { y: spot.y + base, ..spot }))
            .collect(),
    )
}

/// The outline of some spots from above, measured from `base`. `None` if it is too long to search on.
fn skyline_of<'a>(
    job: &Job,
    spots: impl Iterator<Item = &'a Spot>,
    base: u64,
    meter: &mut Meter,
) -> Option<Vec<Level>> {
    let mut levels = BTreeMap::from([(0, 0)]);
    for spot in spots.sorted_unstable_by_key(|spot| (spot.y, spot.x)) {
        meter.spend(200).then_some(())?;
        let (width, height) = job.pieces[spot.piece].sides(spot.turned);
        let end = spot.x + width;
        let beyond = *levels.range(..=end).next_back()?.1;
        levels.extract_if(spot.x..end, |_, _| true).for_each(drop);
        levels.extend([(spot.x, spot.y + height - base), (end, beyond)]);
    }
    let floor: Vec<Level> = levels.range(..job.width).map(|(&x, &y)| Level { x, y }).collect();
    (floor.len() <= fill::CAPACITY).then_some(floor)
}
