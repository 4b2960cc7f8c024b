//! The blocks of a catalogue in order of merit, with the indexes that find those which fit.

use packing_core::search::Meter;
use packing_core::subset_sum::SumSet;

use super::catalogue::{Block, Catalogue};
use crate::job::{Bin, Job};
use crate::tuning::blocks::{COUNT_EXPONENT, LENGTH_ENTRIES, MOST_MASKED_KINDS, SCARCE, SIDE_ROWS};

/// What each kind is worth.
#[derive(Clone, Copy)]
pub(crate) struct Prices<'a> {
    pub(crate) each: &'a [u64],
    /// A box scores its volume times its price for its bulk to this power.
    pub(crate) greed: f64,
}

impl Prices<'_> {
    /// Whole prices in the proportions of these, none of them zero.
    pub(crate) fn rounded(prices: &[f64]) -> Vec<u64> {
        let scale = (1u64 << 44) as f64 / prices.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        prices.iter().map(|price| ((price * scale) as u64).clamp(1, 1 << 44)).collect()
    }
}

/// What the scan of the blocks reads of each.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) size: [f32; 3],
    /// The part of the score that does not depend on the place.
    pub(super) merit: f32,
}

/// One axis of the container.
pub(super) struct Axis {
    /// Row `side >> shift` has a bit for each block that is no longer, and for a few that are.
    rows: Vec<u64>,
    first_words: Vec<usize>,
    shift: u32,
    /// For `length >> length_shift`, how much of the length no sum of sides uses.
    waste: Vec<f32>,
    length_shift: u32,
}

impl Axis {
    /// The blocks that may fit a side, and the first word that has any.
    #[inline]
    pub(super) fn fitting(&self, side: u64, words: usize) -> (&[u64], usize) {
        let row = (side >> self.shift) as usize;
        (&self.rows[row * words..][..words], self.first_words[row])
    }

    #[inline]
    pub(super) fn waste(&self, length: f32) -> f32 {
        self.waste[(length as u32 >> self.length_shift) as usize]
    }
}

/// All that stays the same while containers of one kind are loaded at one set of prices.
pub(crate) struct Loader<'a> {
    pub(super) job: &'a Job,
    pub(super) bin: &'a Bin,
    pub(super) catalogue: &'a Catalogue,
    pub(super) prices: Vec<u64>,
    /// By falling merit. A block's rank is its index here, and its bit in every set of blocks.
    pub(super) entries: Vec<Entry>,
    pub(super) indexes: Vec<u32>,
    pub(super) words: usize,
    pub(super) axes: [Axis; 3],
    /// For each kind and each number under `SCARCE`, the blocks with no more copies of it.
    masks: Vec<u64>,
    /// No space that is thinner than this takes a box.
    pub(super) least: [u64; 3],
}

fn shift_within(side: u64, entries: u64) -> u32 {
    (0..u64::BITS).find(|shift| side >> shift < entries).unwrap_or(0)
}

impl<'a> Loader<'a> {
    /// Ranks the blocks that can be made from `demand`.
    pub(crate) fn new(
        job: &'a Job,
        catalogue: &'a Catalogue,
        prices: Prices<'_>,
        demand: &[u64],
        meter: &mut Meter,
    ) -> Self {
        let bin = &job.bins[catalogue.stock];
        let ranked = rank(job, catalogue, prices, demand);
        let indexes: Vec<u32> = ranked.iter().map(|it| it.1).collect();
        let blocks = || indexes.iter().map(|&index| &catalogue.blocks[index as usize]);
        let entry = |(block, &(merit, _)): (&Block, _)| Entry {
            size: block.size.map(|it| it as f32),
            merit,
        };
        let entries: Vec<Entry> = blocks().zip(&ranked).map(entry).collect();
        let words = entries.len().div_ceil(64);
        let axes = std::array::from_fn(|axis| index_axis(job, (bin, axis), &entries, demand));
        let mut masks = Vec::new();
        if job.kinds.len() <= MOST_MASKED_KINDS {
            masks.resize(job.kinds.len() * SCARCE * words, u64::MAX);
            for (rank, block) in blocks().enumerate() {
                for &(kind, copies) in catalogue.contents(block) {
                    for left in 0..SCARCE.min(copies as usize) {
                        masks[(kind * SCARCE + left) * words + rank / 64] &= !(1 << (rank % 64));
                    }
                }
            }
        }
        let least = std::array::from_fn(|axis| {
            let side = blocks().map(|it| it.size[axis]).min().unwrap_or(1);
            let overhangs = axis < 2 && job.support.allows_overhang();
            (f64::from(side) * if overhangs { job.support.share() } else { 1.0 }) as u64
        });
        let tables: usize = axes.iter().map(|it: &Axis| it.rows.len() + 4 * it.waste.len()).sum();
        meter.spend((2_000 + 20 * catalogue.blocks.len() + 100 * entries.len() + tables) as u64);
        let prices = prices.each.to_vec();
        Self { job, bin, catalogue, prices, entries, indexes, words, axes, masks, least }
    }

    #[inline]
    pub(super) fn block(&self, rank: u32) -> &'a Block {
        &self.catalogue.blocks[self.indexes[rank as usize] as usize]
    }

    /// Strikes out the blocks that need more copies of a kind than are left, if that is quick.
    #[inline]
    pub(super) fn strike_out(&self, kind: usize, left: u64, alive: &mut [u64]) {
        if left < SCARCE as u64 && !self.masks.is_empty() {
            let mask = &self.masks[(kind * SCARCE + left as usize) * self.words..][..self.words];
            alive.iter_mut().zip(mask).for_each(|(word, mask)| *word &= mask);
        }
    }
}

/// The merit and the index of each block that can be made, the best first.
fn rank(job: &Job, catalogue: &Catalogue, prices: Prices<'_>, demand: &[u64]) -> Vec<(f32, u32)> {
    let rates = job.kinds.iter().zip(prices.each).map(|(kind, &price)| price as f64 / kind.bulk);
    let best = rates.clone().fold(f64::MIN_POSITIVE, f64::max);
    let appeal: Vec<f32> = (job.kinds.iter().zip(rates))
        .map(|(kind, rate)| {
            (kind.volume as f64 * (rate / best).powf(prices.greed).max(1e-20)) as f32
        })
        .collect();
    let merit = |(block, index): (&Block, u32)| {
        let contents = catalogue.contents(block);
        contents.iter().all(|&(kind, copies)| copies <= demand[kind]).then(|| {
            let sum: f32 =
                contents.iter().map(|&(kind, copies)| appeal[kind] * copies as f32).sum();
            (sum * (block.boxes as f32).powf(-COUNT_EXPONENT), index)
        })
    };
    let mut ranked: Vec<_> = catalogue.blocks.iter().zip(0..).filter_map(merit).collect();
    ranked.sort_unstable_by_key(|&(merit, index)| {
        u64::from(!merit.to_bits()) << 32 | u64::from(index)
    });
    ranked
}

fn index_axis(job: &Job, (bin, axis): (&Bin, usize), entries: &[Entry], demand: &[u64]) -> Axis {
    let (side, words) = (bin.size[axis], entries.len().div_ceil(64));
    let shift = shift_within(side, SIDE_ROWS);
    let count = (side >> shift) as usize + 1;
    let (mut rows, mut first_words) = (vec![0; count * words], vec![words; count]);
    for (rank, entry) in entries.iter().enumerate().rev() {
        let row = entry.size[axis] as usize >> shift;
        rows[row * words + rank / 64] |= 1 << (rank % 64);
        first_words[row] = rank / 64;
    }
    for row in 1..count {
        let (shorter, this) = rows[(row - 1) * words..].split_at_mut(words);
        this.iter_mut().zip(shorter).for_each(|(word, shorter)| *word |= *shorter);
        first_words[row] = first_words[row].min(first_words[row - 1]);
    }
    let length_shift = shift_within(side, LENGTH_ENTRIES);
    let mut sums = SumSet::default();
    sums.reset(side >> length_shift, LENGTH_ENTRIES);
    for (kind, &copies) in job.kinds.iter().zip(demand) {
        bin.turns(kind).for_each(|turn| _ = sums.add((turn[axis] >> length_shift).max(1), copies));
    }
    let waste =
        (0..=side >> length_shift).map(|it| ((it - sums.at_most(it)) << length_shift) as f32);
    Axis { rows, first_words, shift, waste: waste.collect(), length_shift }
}
