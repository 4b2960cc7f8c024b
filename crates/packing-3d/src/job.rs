//! An instance as the searches see it: equal rows merged, and containers cut down.

use std::cmp::Reverse;
use std::ops::Range;

use packing_core::cargo::{Cargo, Container, Cuboid, usable_sides};
use packing_core::collections::sort_descending;
use packing_core::search::Meter;
use packing_core::{Budget, Number};

use crate::surrogate::{self, Offer};
use crate::tuning::load::USUAL_FILL;
use crate::tuning::{OUTPUT_WORK, ROWS_READ_AHEAD};
use crate::turns::Turns;

/// Extents along the length, the width and the height.
pub(crate) type Sides = [u64; 3];

pub(crate) fn fits(sides: &Sides, room: &Sides) -> bool {
    (sides[0] <= room[0]) & (sides[1] <= room[1]) & (sides[2] <= room[2])
}

/// Boxes that are alike in every way that matters.
#[derive(Debug)]
pub(crate) struct Kind {
    pub(crate) turns: Turns,
    pub(crate) volume: u64,
    pub(crate) weight: u64,
    pub(crate) profit: u64,
    pub(crate) count: u64,
    /// How much of a container one uses, as a blend of volume and weight in units of volume.
    pub(crate) bulk: f64,
    /// Its part of the job's rows.
    pub(crate) rows: Range<u32>,
}

/// A row of stock.
#[derive(Debug)]
pub(crate) struct Bin {
    /// The usable sides.
    pub(crate) size: Sides,
    pub(crate) max_weight: u64,
    pub(crate) cost: u64,
    pub(crate) count: u64,
}

impl Bin {
    pub(crate) fn volume(&self) -> u64 {
        self.size.iter().product()
    }

    /// The orientations in which one box of the kind goes in; none if it is too heavy.
    pub(crate) fn turns<'a>(&'a self, kind: &'a Kind) -> impl Iterator<Item = Sides> + Clone {
        kind.turns.iter().filter(|turn| kind.weight <= self.max_weight && fits(turn, &self.size))
    }

    pub(crate) fn holds(&self, kind: &Kind) -> bool {
        self.turns(kind).next().is_some()
    }
}

/// The share of each base that must be supported.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Support(Number);

impl Support {
    pub(crate) fn is_needed(self) -> bool {
        self.0.numerator() > 0
    }

    pub(crate) fn allows_overhang(self) -> bool {
        self.is_needed() && self.0.numerator() < self.0.denominator()
    }

    pub(crate) fn is_met(self, resting: u64, base: u64) -> bool {
        u128::from(resting) * self.0.denominator() >= u128::from(base) * self.0.numerator()
    }

    pub(crate) fn share(self) -> f64 {
        self.0.to_f64()
    }
}

/// What is asked of the boxes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Goal {
    PackAll,
    MostProfit,
}

#[derive(Debug)]
pub(crate) struct Job {
    /// By falling volume.
    pub(crate) kinds: Vec<Kind>,
    /// The instance's rows, each with its copies, kind after kind.
    pub(crate) rows: Vec<(usize, u64)>,
    pub(crate) bins: Vec<Bin>,
    pub(crate) support: Support,
    /// If so, a box that may stand on a face may do so both ways round.
    pub(crate) is_rotatable: bool,
}

impl Job {
    pub(crate) fn new(cargo: &Cargo, stock: &[Container], goal: Goal) -> Self {
        let bin = |container: &Container| Bin {
            size: usable_sides(cargo, container),
            max_weight: container.max_weight().unwrap_or(u64::MAX),
            cost: container.cost(),
            count: container.quantity().filter(|_| goal == Goal::PackAll).unwrap_or(u64::MAX),
        };
        let bins: Vec<Bin> = stock.iter().map(bin).collect();
        let (mut kinds, rows) = merge_rows(cargo, goal);
        if let (Goal::MostProfit, [bin]) = (goal, &bins[..]) {
            kinds.retain(|kind| kind.profit > 0 && bin.holds(kind));
            kinds.iter_mut().for_each(|it| it.count = it.count.min(bin.volume() / it.volume));
        }
        if let Some(bin) = bins.iter().max_by_key(|bin| bin.volume()) {
            blend_weight(&mut kinds, bin, goal);
        }
        Self {
            kinds,
            rows,
            bins,
            support: Support(cargo.support()),
            is_rotatable: cargo.is_rotatable(),
        }
    }

    /// The copies of each kind.
    pub(crate) fn demand(&self) -> Vec<u64> {
        self.kinds.iter().map(|kind| kind.count).collect()
    }

    /// The orientations of all kinds together.
    pub(crate) fn turn_count(&self) -> usize {
        self.kinds.iter().map(|kind| kind.turns.len()).sum()
    }

    /// The number of boxes.
    pub(crate) fn count(&self) -> u64 {
        self.kinds.iter().fold(0, |sum, kind| sum.saturating_add(kind.count))
    }
}

/// The kinds, and the rows in their order.
fn merge_rows(cargo: &Cargo, goal: Goal) -> (Vec<Kind>, Vec<(usize, u64)>) {
    let single = |(row, index): (&Cuboid, u32)| Kind {
        turns: Turns::new(row, cargo.is_rotatable()),
        volume: row.volume(),
        weight: row.weight(),
        profit: if goal == Goal::MostProfit { row.profit() } else { 0 },
        count: row.quantity(),
        bulk: row.volume() as f64,
        rows: index..index + 1,
    };
    let order = sort_descending(&Vec::from_iter(cargo.rows().iter().map(Cuboid::volume))).1;
    let mut kinds = Vec::with_capacity(order.len());
    for indexes in order.chunks(ROWS_READ_AHEAD) {
        // These look-ups miss the cache, and overlap only in a loop that decides nothing.
        let rows = Vec::from_iter(indexes.iter().map(|&index| cargo.rows()[index as usize]));
        let rows = rows.iter().zip(indexes.iter().copied());
        kinds.extend(rows.filter(|(row, _)| row.quantity() > 0).map(single));
    }
    let compare = |a: &Kind, b: &Kind| {
        let key = |kind: &Kind| Reverse((kind.volume, kind.profit, kind.weight));
        key(a).cmp(&key(b)).then_with(|| a.turns.iter().cmp(b.turns.iter()))
    };
    kinds.chunk_by_mut(|a, b| a.volume == b.volume).for_each(|equal| equal.sort_by(compare));
    let row = |(kind, position): (&mut Kind, u32)| {
        (std::mem::replace(&mut kind.rows, position..position + 1).start as usize, kind.count)
    };
    let rows = kinds.iter_mut().zip(0..).map(row).collect();
    kinds.dedup_by(|next, kept| {
        let is_same = compare(next, kept).is_eq();
        if is_same {
            (kept.count, kept.rows.end) = (kept.count.saturating_add(next.count), next.rows.end);
        }
        is_same
    });
    (kinds, rows)
}

/// Weighs volume and weight in each kind's bulk: by the blend that limits the most valuable load,
/// or else by how many containers each calls for.
fn blend_weight(kinds: &mut [Kind], bin: &Bin, goal: Goal) {
    let total = |each: fn(&Kind) -> u64| -> f64 {
        kinds.iter().map(|kind| each(kind) as f64 * kind.count as f64).sum()
    };
    let (volume, weight) = (total(|kind| kind.volume), total(|kind| kind.weight));
    if weight <= bin.max_weight as f64 {
        return;
    }
    let limits = bin.volume() as f64 / bin.max_weight.max(1) as f64;
    let part = if goal == Goal::MostProfit { weight_part(kinds, bin, USUAL_FILL) } else { 0.0 };
    // The part of a bulk that is volume, and the volume that a unit of weight counts as.
    let (by_volume, rate) = match part > 0.0 {
        true => (1.0 - part, limits),
        false => (1.0 / (1.0 + (weight / volume * limits).powi(4)), volume / weight),
    };
    let by_volume = by_volume.max(0.01);
    for kind in kinds {
        kind.bulk = by_volume * kind.volume as f64 + (1.0 - by_volume) * kind.weight as f64 * rate;
    }
}

/// How much weight counts beside volume for the most valuable load, if boxes can `fill` that part
/// of the container.
pub(crate) fn weight_part(kinds: &[Kind], bin: &Bin, fill: f64) -> f64 {
    if bin.max_weight == u64::MAX {
        return 0.0;
    }
    let limits = [fill * bin.volume() as f64, bin.max_weight.max(1) as f64];
    surrogate::weight_part(kinds.iter().map(|kind| Offer {
        profit: kind.profit as f64,
        copies: kind.count as f64,
        shares: [kind.volume as f64 / limits[0], kind.weight as f64 / limits[1]],
    }))
}

/// A meter that leaves the time to list so many boxes.
pub(crate) fn meter_for(budget: &Budget, boxes: u64) -> Meter {
    let output = budget.time_limit().map_or(0, |_| OUTPUT_WORK.saturating_mul(boxes));
    Meter::new(budget).all_but(output)
}
