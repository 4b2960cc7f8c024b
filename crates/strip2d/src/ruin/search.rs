//! The state of a search, and the ruin, verdict and undoing of one step.

use packing_core::search::{Meter, Rng};

use super::recreate::Candidate;
use super::sheet::{Sheet, Style};
use super::{Laid, Pair, fits, rough_area};
use crate::job::{Piece, Spot};

/// The usual limit on the pieces that a step takes out.
const RUIN: usize = 16;
/// The most boxes that a step ruins.
const RUINED_BOXES: usize = 4;
/// How often a ruin takes the emptier of two boxes.
const EMPTIER: f64 = 0.8;
/// What it is worth to have the free area in few boxes.
const GATHERING: f64 = 0.3;
/// The temperature while insisting, in mean areas of a piece.
const HEAT: f64 = 0.004;
/// Weights change once in this many steps.
const PERIOD: u64 = 50;
/// What a piece that is left out gains in each period, in its own areas.
const GAIN: f64 = 0.08;
/// The part of its gain that a piece loses in each period.
const DECAY: f64 = 0.02;

/// Boxes, and the pieces that are in none. A step tries to lower the weight of those.
#[derive(Clone, Debug)]
pub(crate) struct Search {
    pub(super) pieces: Vec<Piece>,
    /// The area of each piece, in boxes.
    pub(super) shares: Vec<f64>,
    pub(super) weights: Vec<f64>,
    /// Whether the weights are profits.
    pub(super) seeks_profit: bool,
    /// The copies of each piece that are in no box.
    pub(super) missing: Vec<u64>,
    /// The pieces with copies missing, between steps.
    pub(super) open: Vec<usize>,
    placed_profit: u128,
    pub(super) sheets: Vec<Sheet>,
    pub(super) loads: Vec<f64>,
    mean_share: f64,
    steps: u64,
    pub(super) rng: Rng,
    /// The boxes that this step has changed, with their old loads. `spare` has their old layouts.
    pub(super) touched: Vec<(usize, f64)>,
    spare: Vec<Sheet>,
    pub(super) removed: Vec<usize>,
    pub(super) inserted: Vec<usize>,
    pub(super) candidates: Vec<Candidate>,
    pub(super) work: u64,
}

impl Search {
    /// One box for each layout, of which there is at least one. Spots that stick out of the box,
    /// or are more than their piece has copies, are dropped. A piece weighs as much as its area.
    pub(crate) fn new<'a>(
        pieces: &[Piece],
        size: Pair,
        style: Style,
        layouts: impl IntoIterator<Item = &'a [Spot]>,
        rng: Rng,
        meter: &mut Meter,
    ) -> Self {
        let shapes = pieces.iter().filter(|it| it.count > 0).flat_map(Piece::orientations);
        let least = shapes.fold(size, |least, it| [least[0].min(it.1), least[1].min(it.2)]);
        let shares: Vec<f64> =
            pieces.iter().map(|it| rough_area([it.width, it.height]) / rough_area(size)).collect();
        let mut missing: Vec<u64> = pieces.iter().map(|piece| piece.count).collect();
        let (mut sheets, mut loads, mut placed_profit) = (Vec::new(), Vec::new(), 0);
        for layout in layouts {
            let mut laid: Vec<Laid> = layout.iter().map(|spot| Laid::new(pieces, spot)).collect();
            laid.retain(|it| {
                let stays = missing[it.piece] > 0 && fits([it.end(0), it.end(1)], size);
                missing[it.piece] -= u64::from(stays);
                stays
            });
            laid.iter().for_each(|it| missing[it.piece] += 1);
            let (sheet, work) = Sheet::new(style, size, least, laid);
            let mut load = 0.0;
            for Laid { piece, .. } in sheet.laid() {
                missing[piece] -= 1;
                placed_profit += u128::from(pieces[piece].profit);
                load += shares[piece];
            }
            sheets.push(sheet);
            loads.push(load);
            meter.spend(work);
        }
        meter.spend(500 + 20 * pieces.len() as u64);
        let count: f64 = pieces.iter().map(|piece| piece.count as f64).sum();
        let total: f64 =
            pieces.iter().zip(&shares).map(|(it, share)| it.count as f64 * share).sum();
        Self {
            pieces: pieces.to_vec(),
            weights: shares.clone(),
            seeks_profit: false,
            shares,
            open: (0..pieces.len()).filter(|&piece| missing[piece] > 0).collect(),
            missing,
            placed_profit,
            sheets,
            loads,
            mean_share: total / count.max(1.0),
            steps: 0,
            rng,
            touched: Vec::new(),
            spare: Vec::new(),
            removed: Vec::new(),
            inserted: Vec::new(),
            candidates: Vec::new(),
            work: 0,
        }
    }

    /// The spots of each box, all numbered as sheet 0. A box may be empty.
    pub(crate) fn layouts(&self, meter: &mut Meter) -> Vec<Vec<Spot>> {
        let spots = |sheet: &Sheet| {
            let count = sheet.len() as u64;
            meter.spend(100 + count * (30 + count));
            sheet.laid().iter().map(|it| it.spot(&self.pieces)).collect()
        };
        self.sheets.iter().map(spots).collect()
    }

    /// The pieces that have copies in no box, and how many.
    pub(crate) fn missing(&self) -> impl Iterator<Item = (usize, u64)> {
        self.open.iter().map(|&piece| (piece, self.missing[piece]))
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.open.is_empty()
    }

    pub(crate) fn placed_profit(&self) -> u128 {
        self.placed_profit
    }

    /// One step toward placing every piece. A piece grows heavier for as long as it is left out,
    /// so the awkward ones end up placed first. Returns the work done.
    pub(crate) fn insist(&mut self) -> u64 {
        let work = self.step(HEAT * self.mean_share, GATHERING);
        self.steps += 1;
        if !self.steps.is_multiple_of(PERIOD) {
            return work;
        }
        for (weight, share) in self.weights.iter_mut().zip(&self.shares) {
            *weight += (share - *weight) * DECAY;
        }
        for &piece in &self.open {
            self.weights[piece] += GAIN * self.shares[piece];
        }
        work + self.weights.len() as u64
    }

    /// One step toward placing the most area, at a temperature in mean areas of a piece.
    pub(crate) fn settle(&mut self, heat: f64) -> u64 {
        self.step(heat * self.mean_share, GATHERING)
    }

    /// Ruins, recreates, and keeps the result or goes back.
    pub(super) fn step(&mut self, temperature: f64, gathering: f64) -> u64 {
        self.work = 150;
        self.touched.clear();
        self.removed.clear();
        self.inserted.clear();
        self.ruin();
        let loss: f64 = self.removed.iter().map(|&piece| self.weights[piece]).sum();
        let slack = temperature * -(1.0 - self.rng.unit()).ln() - loss + 1e-12;
        match self.recreate(slack) {
            Some(slack) if slack + gathering * self.gain_in_gathering() >= 0.0 => self.keep(),
            _ => self.undo(),
        }
        self.work
    }

    /// Saves a box before its first change in a step.
    pub(super) fn touch(&mut self, sheet: usize) {
        if self.touched.iter().all(|&(other, _)| other != sheet) {
            match self.spare.get_mut(self.touched.len()) {
                Some(spare) => spare.copy_from(&self.sheets[sheet]),
                None => self.spare.push(self.sheets[sheet].clone()),
            }
            self.touched.push((sheet, self.loads[sheet]));
            self.work += 30 + 2 * self.sheets[sheet].len() as u64;
        }
    }

    fn ruin(&mut self) {
        let mut most = RUIN;
        while most < 64 && self.rng.chance(0.1) {
            most *= 2;
        }
        let boxes = 1 + self.rng.index(self.sheets.len().min(RUINED_BOXES));
        for _ in 0..boxes {
            let mut sheet = self.rng.index(self.sheets.len());
            if self.rng.chance(EMPTIER) {
                let other = self.rng.index(self.sheets.len());
                sheet = if self.loads[other] < self.loads[sheet] { other } else { sheet };
            }
            self.touch(sheet);
            let (count, from) = (1 + self.rng.index(most.div_ceil(boxes)), self.removed.len());
            self.work += self.sheets[sheet].ruin(count, &mut self.removed, &mut self.rng);
            for &piece in &self.removed[from..] {
                self.loads[sheet] -= self.shares[piece];
            }
        }
    }

    /// How much the sum of the squares of the free areas has grown.
    fn gain_in_gathering(&self) -> f64 {
        let square = |load: f64| (1.0 - load) * (1.0 - load);
        self.touched.iter().map(|&(sheet, old)| square(self.loads[sheet]) - square(old)).sum()
    }

    fn keep(&mut self) {
        let profit = |list: &[usize]| -> u128 {
            list.iter().map(|&piece| u128::from(self.pieces[piece].profit)).sum()
        };
        self.placed_profit = self.placed_profit + profit(&self.inserted) - profit(&self.removed);
        self.open.retain(|&piece| self.missing[piece] > 0);
        for &piece in self.removed.iter().filter(|&&piece| self.missing[piece] > 0) {
            if let Err(at) = self.open.binary_search(&piece) {
                self.open.insert(at, piece);
            }
        }
        self.work += 30 + 2 * self.open.len() as u64;
    }

    fn undo(&mut self) {
        for (&(sheet, load), old) in self.touched.iter().zip(&mut self.spare) {
            std::mem::swap(&mut self.sheets[sheet], old);
            self.loads[sheet] = load;
        }
        self.inserted.iter().for_each(|&piece| self.missing[piece] += 1);
        self.removed.iter().for_each(|&piece| self.missing[piece] -= 1);
    }
}
