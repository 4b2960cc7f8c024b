//! One step of a search: it ruins, recreates, and then keeps the result or undoes it.

use super::search::{Search, Touched};
use super::tuning::{
    EMPTIER_BOX, FIT_ALL_TEMPERATURE, FUNDS_WORTH, GATHERING, KEEP_WORK, MAX_RUIN, NEATNESS,
    RAGGEDNESS_WORK, RUIN_DOUBLING, RUINED_BOXES, STEP_WORK, USUAL_RUIN, WEIGHT_DECAY, WEIGHT_GAIN,
    WEIGHT_MARGIN, WEIGHT_PERIOD,
};
use crate::random;

impl Search {
    /// One step toward placing every piece. A piece grows heavier for as long as it is left out,
    /// so the awkward ones end up placed first. Returns the work done.
    pub(crate) fn step_to_fit_all(&mut self) -> u64 {
        let work = self.step(FIT_ALL_TEMPERATURE * self.mean_share, GATHERING);
        self.steps += 1;
        if !self.steps.is_multiple_of(WEIGHT_PERIOD) {
            return work;
        }
        for (weight, share) in self.weights.iter_mut().zip(&self.shares) {
            *weight += (share - *weight) * WEIGHT_DECAY;
        }
        for &piece in &self.open {
            self.weights[piece] += WEIGHT_GAIN * self.shares[piece];
        }
        work + self.weights.len() as u64
    }

    /// One step toward placing the most area, at a temperature in mean areas of a piece.
    pub(crate) fn step_for_area(&mut self, temperature: f64) -> u64 {
        self.step(temperature * self.mean_share, GATHERING)
    }

    /// Ruins, recreates, and keeps the result or goes back.
    pub(super) fn step(&mut self, temperature: f64, gathering: f64) -> u64 {
        self.work = STEP_WORK;
        self.touched.clear();
        self.removed.clear();
        self.inserted.clear();
        if self.sheets.is_empty() {
            self.add_slot();
        }
        let spare_area = self.rack.spare_area();
        self.ruin();
        if self.rack.is_open {
            self.exchange_ruined();
        }
        let loss: f64 = self.removed.iter().map(|&piece| self.weights[piece]).sum();
        let slack = random::accepted_loss(temperature, &mut self.rng) - loss + WEIGHT_MARGIN;
        let mut slack = self.recreate(slack);
        if let Some(slack) = slack.as_mut().filter(|_| self.rack.is_open) {
            self.economise();
            *slack += NEATNESS * self.gain_in_neatness();
        }
        match slack {
            Some(slack) if slack + gathering * self.gain_in_gathering(spare_area) >= 0.0 => {
                self.keep()
            }
            _ => self.undo(),
        }
        self.work
    }

    fn ruin(&mut self) {
        let mut most = USUAL_RUIN;
        while most < MAX_RUIN && self.rng.chance(RUIN_DOUBLING) {
            most *= 2;
        }
        let boxes = 1 + self.rng.index(self.sheets.len().min(RUINED_BOXES));
        for _ in 0..boxes {
            let mut sheet = self.rng.index(self.sheets.len());
            if self.rng.chance(EMPTIER_BOX) {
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

    /// How much the sum of the squares of the free areas has grown. What the funds would buy counts
    /// as a free area too, and more, since it can take any shape.
    fn gain_in_gathering(&self, old_spare_area: f64) -> f64 {
        let worth = |area: f64| area * (area + FUNDS_WORTH);
        let square = |load: f64| (1.0 - load) * (1.0 - load);
        let gains = self.touched.iter().map(|it| square(self.loads[it.sheet]) - square(it.load));
        gains.sum::<f64>() + worth(self.rack.spare_area()) - worth(old_spare_area)
    }

    /// How much less ragged the changed boxes are. Waste of a mean piece's area counts as that area.
    fn gain_in_neatness(&mut self) -> f64 {
        let mut gain = 0.0;
        for (touched, old) in self.touched.iter().zip(&self.spare) {
            gain += old.raggedness() - self.sheets[touched.sheet].raggedness();
            self.work += RAGGEDNESS_WORK.of(old.len());
        }
        gain * (self.mean_share / self.rack.box_area).sqrt()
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
        self.work += KEEP_WORK.of(self.open.len());
    }

    fn undo(&mut self) {
        if self.rack.is_open {
            self.touched.iter().for_each(|it| self.rack.give_back(self.types[it.sheet]));
            self.touched.iter().for_each(|it| self.rack.take(it.sheet_type));
        }
        for (&Touched { sheet, load, sheet_type }, old) in self.touched.iter().zip(&mut self.spare)
        {
            std::mem::swap(&mut self.sheets[sheet], old);
            (self.loads[sheet], self.types[sheet]) = (load, sheet_type);
        }
        self.inserted.iter().for_each(|&piece| self.missing[piece] += 1);
        self.removed.iter().for_each(|&piece| self.missing[piece] -= 1);
    }
}
