//! Worst Fit Decreasing on a number of bins that is fixed beforehand, for many items a bin.
//!
//! A rule that fills one bin at a time uses up the items of one kind first. Dealing the largest
//! items round the bins instead gives every bin the mean mix, which is what meets several limits
//! at once.

use packing_core::Bins;
use packing_core::classes::push_sorted;
use packing_core::limits::{Fields, Vectors};
use packing_core::search::Meter;

use super::named::scan;
use super::tuning::DEALT_BINS;

/// The bins of one batch.
struct Table<'a> {
    vectors: &'a Vectors<'a>,
    rooms: Vec<Vec<u64>>,
    /// For each dimension, the share of it that is used in each bin.
    loads: Vec<Vec<f32>>,
    items: Vec<Vec<u32>>,
    scores: Vec<f32>,
}

impl<'a> Table<'a> {
    fn new(vectors: &'a Vectors<'a>, bins: usize) -> Self {
        Self {
            vectors,
            rooms: vec![vectors.fields().empty().to_vec(); bins],
            loads: vec![vec![0.0; bins]; vectors.dimensions()],
            items: vec![Vec::new(); bins],
            scores: vec![0.0; bins],
        }
    }

    /// Puts an item where the sum of the squared loads grows least, and says whether it fits any
    /// bin.
    fn place(&mut self, class: u32) -> bool {
        let (vectors, vector) = (self.vectors, self.vectors.vector(class as usize));
        self.scores.fill(0.0);
        let shares = || vectors.shares(class as usize).map(|share| share as f32);
        for ((share, loads), &weight) in shares().zip(&self.loads).zip(vectors.weights()) {
            let (factor, most) = (share * weight as f32, 1.00001 - share);
            for (score, &load) in self.scores.iter_mut().zip(loads) {
                *score += if load > most { f32::INFINITY } else { factor * load };
            }
        }
        let least =
            self.scores.iter().fold(f32::MAX, |least, &it| if it < least { it } else { least });
        let best = self.scores.iter().position(|&score| score == least);
        let Some(bin) = best.filter(|&bin| vectors.fields().fits(vector, &self.rooms[bin])) else {
            return false;
        };
        Fields::take(&mut self.rooms[bin], vector, 1);
        shares().zip(&mut self.loads).for_each(|(share, loads)| loads[bin] += share);
        self.items[bin].push(class);
        true
    }
}

/// Packs all items as patterns, unless the meter runs out. It lists every copy, and takes linear
/// time. No packing has fewer bins than `bound`.
///
/// The items are dealt in turn into batches. Each batch gets as many bins as it could fill, and
/// what does not fit them joins the next.
pub(super) fn patterns(vectors: &Vectors<'_>, bound: u64, meter: &mut Meter) -> Option<Bins> {
    let all = vectors.class_of_each_copy();
    let batches = bound.div_ceil(DEALT_BINS) as usize;
    let (mut patterns, mut items) = (Bins::new(), Vec::new());
    for first in 0..batches {
        items.extend(all[first..].iter().step_by(batches));
        items.sort();
        let mut totals = vec![0.0; vectors.dimensions()];
        for &class in &items {
            totals.iter_mut().zip(vectors.shares(class as usize)).for_each(|(all, it)| *all += it);
        }
        let bins = totals.into_iter().fold(1.0, f64::max) as usize;
        let work = items.len() * (60 + bins * (vectors.dimensions() + 4) / 4);
        meter.spend(work as u64).then_some(())?;
        let mut table = Table::new(vectors, bins);
        items.retain(|&class| !table.place(class));
        for held in table.items.iter_mut().filter(|held| !held.is_empty()) {
            push_sorted(&mut patterns, held);
        }
    }
    let mut left = vec![0; vectors.len()];
    items.iter().for_each(|&class| left[class as usize] += 1);
    patterns.extend(scan::patterns(vectors, &left, meter).groups());
    Some(patterns)
}
