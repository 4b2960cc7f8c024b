//! What the beam expects a partial layout to be worth in the end.

use packing_core::search::Rng;

use crate::exact::Sums;
use crate::job::Piece;
use crate::knapsack::profile::{Ledge, Niche};

/// The guesses behind the estimate. No one setting suits all instances, so they are drawn anew.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Taste {
    /// The waste that a step in the skyline causes, in mean widths of a piece times its height.
    roughness: f64,
    /// How much more than its area a piece of the mean size takes if it is left for later.
    bulk: f64,
    /// By how much the worth of the pieces left is blurred.
    noise: f64,
}

impl Taste {
    pub(crate) fn random(rng: &mut Rng) -> Self {
        let mut skewed = |most: f64| most * rng.unit() * rng.unit();
        Self { roughness: skewed(0.4), bulk: skewed(0.8), noise: skewed(0.15) }
    }
}

/// A kind of piece, with the area that it is expected to take and the profit expected of it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Kind {
    pub(super) index: usize,
    pub(super) piece: Piece,
    pub(super) key: u64,
    weight: f64,
    worth: f64,
}

/// A piece in the list of what is left, with the totals of the pieces before it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Offer {
    pub(super) kind: usize,
    weight_before: f64,
    worth_before: f64,
    density: f64,
}

/// The estimate is the profit so far, plus a fractional knapsack of the pieces left in the area
/// that is likely to be of use.
#[derive(Debug, Default)]
pub(super) struct Guide {
    /// By falling worth per weight.
    pub(super) kinds: Vec<Kind>,
    pub(super) offers: Vec<Offer>,
    height: u64,
    widths: Sums,
    heights: Sums,
    step_cost: f64,
    total: (f64, f64),
    narrowest: u64,
    useful_area: f64,
}

impl Guide {
    /// Returns the work done.
    pub(super) fn reset(
        &mut self,
        pieces: &[Piece],
        (width, height): (u64, u64),
        taste: Taste,
        rng: &mut Rng,
    ) -> u64 {
        let stock = || pieces.iter().enumerate().filter(|(_, piece)| piece.count > 0);
        self.height = height;
        self.widths.reset(width);
        self.heights.reset(height);
        let (mut work, mut widths, mut areas, mut kinds) = (0, 0.0, 0.0, 0.0);
        for (_, piece) in stock() {
            let other = piece.sides(piece.turnable);
            work += 100 + 3 * self.widths.add([piece.width, other.0], piece.count);
            work += 3 * self.heights.add([piece.height, other.1], piece.count);
            widths += (piece.width + other.0) as f64 / 2.0;
            (areas, kinds) = (areas + piece.area() as f64, kinds + 1.0);
        }
        self.step_cost = taste.roughness * widths / kinds;
        self.kinds.clear();
        for (index, &piece) in stock() {
            // What no other piece can use, beside it or above it, goes with a piece.
            let lifted = |(_, across, up): (bool, u64, u64)| {
                (width - self.widths.at_most(width - across))
                    * (height - self.heights.at_most(height - up))
            };
            let area = piece.orientations().map(lifted).min().unwrap_or(1) as f64;
            let weight = area * (1.0 + taste.bulk * (piece.area() as f64 * kinds / areas).sqrt());
            let worth = piece.profit as f64 * (1.0 - taste.noise * rng.unit());
            self.kinds.push(Kind { index, piece, key: rng.next_u64(), weight, worth });
        }
        self.kinds.sort_by(|a, b| (b.worth * a.weight).total_cmp(&(a.worth * b.weight)));
        work
    }

    /// Turns to a partial layout with these copies left, of each kind.
    pub(super) fn focus(&mut self, ledges: &[Ledge], floor: u64, left: &[u16]) {
        self.offers.clear();
        let (mut weight_before, mut worth_before) = (0.0, 0.0);
        self.narrowest = u64::MAX;
        for (kind, (it, &copies)) in self.kinds.iter().zip(left).enumerate() {
            let other = it.piece.sides(it.piece.turnable);
            if copies > 0 && it.piece.height.min(other.1) <= self.height - floor {
                let density = it.worth / it.weight;
                self.offers.push(Offer { kind, weight_before, worth_before, density });
                weight_before += it.weight * f64::from(copies);
                worth_before += it.worth * f64::from(copies);
                self.narrowest = self.narrowest.min(it.piece.width.min(other.0));
            }
        }
        self.total = (weight_before, worth_before);
        let (mut x, mut y, mut area, mut steps) = (0, ledges[0].y, 0, 0);
        for ledge in ledges {
            area += (ledge.end - x) * self.headroom(ledge.y);
            steps += ledge.y.abs_diff(y);
            (x, y) = (ledge.end, ledge.y);
        }
        self.useful_area = area as f64 - self.step_cost * steps as f64;
    }

    fn headroom(&self, y: u64) -> u64 {
        self.heights.at_most(self.height - y)
    }

    /// The useful area after a piece goes against one wall of the niche.
    pub(super) fn area_after(&self, niche: &Niche, side: usize, width: u64, height: u64) -> f64 {
        let (near, far, top) = (niche.walls[side], niche.walls[1 - side], niche.y + height);
        let (rest, headroom) = (niche.width - width, self.headroom(niche.y));
        let mut lost = width * (headroom - self.headroom(top));
        let brim = far.map_or(top, |far| far.min(top));
        let beside = if rest < self.narrowest {
            lost += rest * (headroom - self.headroom(brim));
            brim
        } else {
            lost += (rest - self.widths.at_most(rest)) * (brim - niche.y);
            niche.y
        };
        let step = |wall: Option<u64>, y: u64| wall.map_or(0, |wall| wall.abs_diff(y)) as i64;
        let steps = step(near, top) + (top - beside) as i64 + step(far, beside)
            - (step(near, niche.y) + step(far, niche.y));
        self.useful_area - lost as i64 as f64 - self.step_cost * steps as f64
    }

    /// The useful area after the niche is given up to the level `brim`.
    pub(super) fn area_without(&self, niche: &Niche, brim: u64) -> f64 {
        let lost = niche.width * (self.headroom(niche.y) - self.headroom(brim));
        let steps = niche.walls.iter().flatten().count() as u64 * (brim - niche.y);
        self.useful_area - lost as f64 + self.step_cost * steps as f64
    }

    /// What the pieces left bring in this area.
    pub(super) fn promise(&self, area: f64) -> f64 {
        if area >= self.total.0 {
            // With room to spare, more room is still better.
            let density = self.offers.last().map_or(0.0, |offer| offer.density);
            return self.total.1 + 0.1 * density * (area - self.total.0);
        }
        let after = self.offers.partition_point(|offer| offer.weight_before <= area);
        let Some(offer) = self.offers.get(after.saturating_sub(1)) else { return 0.0 };
        offer.worth_before + offer.density * (area - offer.weight_before)
    }

    /// The same with one copy of an offer gone.
    pub(super) fn promise_without(&self, offer: &Offer, area: f64) -> f64 {
        let kind = &self.kinds[offer.kind];
        if area <= offer.weight_before {
            self.promise(area)
        } else {
            self.promise(area).min(self.promise(area + kind.weight) - kind.worth)
        }
    }
}
