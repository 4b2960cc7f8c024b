//! Searches over a part of a large instance: its largest pieces, or the top of its layout.

use std::cmp::Reverse;

use itertools::Itertools;
use packing_core::search::{Meter, Rng};

use super::descent::{Descent, Heights};
use super::tuning::descent::{
    CHOICE_WORK, LEAVE_SMALL, MIN_PART, PART_DOUBLINGS, SKYLINE_WORK, SMALL, TOP_WORK,
};
use crate::classic::Room;
use crate::classic::skyline::{self, Preference};
use crate::fill;
use crate::job::{self, Job, Spot};
use crate::random;
use crate::skyline::{FLAT, Segment, Skyline};

/// A number of copies for a partial search, small ones as often as large ones.
pub(super) fn draw_size(rng: &mut Rng) -> usize {
    let least = MIN_PART << rng.index(PART_DOUBLINGS);
    least + rng.index(least)
}

/// A search for a low layout of the largest pieces, around which the others can be packed.
#[derive(Debug)]
pub(super) struct Largest {
    descent: Descent,
    top: u64,
}

impl Largest {
    pub(super) fn new(job: &Job, heights: Heights, rng: &mut Rng, meter: &mut Meter) -> Self {
        meter.spend(CHOICE_WORK.of(job.pieces.len()));
        let (mut left, by_area) = (draw_size(rng) as u64, random::coin(rng));
        let size = |&index: &usize| {
            let piece = &job.pieces[index];
            let perimeter = u128::from(piece.width) * u128::from(heights.bound)
                + u128::from(piece.height) * u128::from(job.width);
            (if by_area { piece.area().into() } else { perimeter }, index)
        };
        let copies = (0..job.pieces.len()).k_largest_by_key(left as usize, size).map(|piece| {
            let count = job.pieces[piece].count.min(left);
            left -= count;
            (piece, count)
        });
        let mut copies: Vec<_> = copies.filter(|&(_, count)| count > 0).collect();
        // Pieces far smaller than those before them fit the gaps, and only slow the search.
        let area = |copies: &(usize, u64)| job.pieces[copies.0].area();
        let least_before = copies.iter().map(area).scan(u64::MAX, |least, area| {
            *least = area.min(*least);
            Some(*least)
        });
        let first_small = least_before
            .zip(copies.iter().skip(1))
            .position(|(least, it)| area(it) < least / SMALL);
        if let Some(last) = first_small.filter(|_| rng.chance(LEAVE_SMALL)) {
            copies.truncate(last + 1);
        }
        Self { descent: Descent::new(&job.pieces, copies, job.width, FLAT.into()), top: u64::MAX }
    }

    /// A layout of all pieces, if the largest came out lower than before; and whether it is they
    /// that keep the layout from being lower.
    pub(super) fn run(
        &mut self,
        job: &Job,
        heights: Heights,
        units: u64,
        rng: &mut Rng,
        meter: &mut Meter,
    ) -> (Option<Vec<Spot>>, bool) {
        let mut phase = meter.slice(units);
        let largest = self.descent.run(
            Heights { top: heights.top.min(self.top), ..heights },
            rng,
            &mut phase,
        );
        meter.absorb(&phase);
        let Some(largest) = largest else {
            return (None, self.top < u64::MAX && self.top > heights.bound);
        };
        self.top = job::top(&job.pieces, &largest);
        let preference = Preference::ALL[rng.index(Preference::ALL.len())];
        let spots =
            skyline::pack_around(&job.pieces, &largest, Room::of(job, 1), preference, meter);
        let is_decisive =
            spots.as_ref().is_some_and(|spots| job::top(&job.pieces, spots) == self.top);
        (spots, is_decisive)
    }
}

/// Takes about so many of the highest pieces off a layout, and tries to put them back lower.
pub(super) fn lower_top(
    job: &Job,
    (spots, count): (&[Spot], usize),
    heights: Heights,
    rng: &mut Rng,
    meter: &mut Meter,
) -> Option<Vec<Spot>> {
    meter.spend(TOP_WORK.of(spots.len())).then_some(())?;
    let top = |spot: &Spot| spot.y + job.pieces[spot.piece].sides(spot.turned).1;
    // Whatever lies above a piece has a higher top, so it is taken off too.
    let mut tops: Vec<u64> = spots.iter().map(top).collect();
    let rank = count.min(tops.len().checked_sub(1)?);
    let level = *tops.select_nth_unstable_by_key(rank, |&top| Reverse(top)).1;
    (level < heights.top).then_some(())?;
    let loose = || spots.iter().filter(|spot| top(spot) > level);
    let base = loose().map(|spot| spot.y).min()?;
    let kept = spots.iter().filter(|spot| top(spot) <= level);
    let floor = skyline_of(job, kept.clone().filter(|spot| top(spot) > base), base, meter)?;

    let copies = job::uses(loose());
    let above_base =
        Heights { bound: heights.bound.max(level) - base, top: heights.top - base, ..heights };
    let lower = Descent::new(&job.pieces, copies, job.width, floor).run(above_base, rng, meter)?;
    Some(
        kept.copied()
            .chain(lower.into_iter().map(|spot| Spot { y: spot.y + base, ..spot }))
            .collect(),
    )
}

/// The skyline of some spots, measured from `base`. `None` if it is too long to search on.
fn skyline_of<'a>(
    job: &Job,
    spots: impl Iterator<Item = &'a Spot>,
    base: u64,
    meter: &mut Meter,
) -> Option<Vec<Segment>> {
    let mut skyline = Skyline::new(FLAT, job.size());
    for spot in spots.sorted_unstable_by_key(|spot| (spot.y, spot.x)) {
        meter.spend(SKYLINE_WORK).then_some(())?;
        let (width, height) = job.pieces[spot.piece].sides(spot.turned);
        skyline.set_level(spot.x, spot.x + width, spot.y + height - base);
        (skyline.segments().len() <= fill::CAPACITY).then_some(())?;
    }
    Some(skyline.segments().to_vec())
}
