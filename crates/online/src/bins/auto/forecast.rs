//! What each open bin can expect to waste.

use super::crowding;
use super::tuning::{OFFERS_TOLERANCE, OTHER_RIVALS, SHORT_QUEUE};
use crate::learn::{Offers, Sample, WasteTable, expected_waste};
use crate::levels::{Levels, Scale};

/// Expected waste across one level, in levels: its value at the bottom and its rise to the top.
type Line = (f32, f32);

/// The expected waste of a bin by its room. Bins at one level share the offers, and pay for
/// crowding it.
#[derive(Clone, Debug, Default)]
pub(super) struct Forecast {
    table: WasteTable,
    offers: f32,
    /// By level, for the last bin that is there, and for one more bin.
    lines: Vec<[Line; 2]>,
    /// The room that is expected to be filled, by level and in all.
    reserves: Vec<f32>,
    reserve: f64,
    /// By level, the cost of the square of its number of bins.
    crowding: Vec<f32>,
}

impl Forecast {
    /// Solves the table for the sample's distribution, for up to `offers` offers, and sets the
    /// weight of `crowding`.
    pub(super) fn fit(&mut self, sample: &Sample, scale: Scale, offers: f32, crowding: f32) {
        let sizes = sample.distribution(scale, |size| (scale.measure(size) - 1e-9).ceil() as usize);
        let unfinished = (0..=scale.top() + 1).map(|room| room as f32).collect();
        let mut outcomes = Vec::new();
        self.table = WasteTable::new(unfinished, offers, |offers, waste| {
            for room in 1..waste.len() {
                let fitting = sizes.iter().take_while(|&&(size, _)| size <= room);
                outcomes.clear();
                outcomes.extend(fitting.map(|&(size, chance)| {
                    // A size that was rounded up leaves half a level more on average.
                    let left = room - size;
                    let above = if scale.is_exact() { left } else { left + 1 };
                    (chance, (waste[left] + waste[above]) / 2.0)
                }));
                waste[room] = expected_waste(room as f32, waste[room], offers, &outcomes);
            }
        });
        self.crowding = crowding::weights(&sizes, scale, crowding);
        self.lines = vec![Default::default(); scale.top() + 1];
        (self.reserves, self.reserve, self.offers) = (vec![0.0; scale.top() + 1], 0.0, 0.0);
    }

    /// Sets the number of offers, unless it has hardly changed.
    pub(super) fn set_offers(&mut self, offers: f32, levels: &Levels) {
        if (offers - self.offers).abs() >= OFFERS_TOLERANCE * self.offers {
            self.offers = offers;
            (0..self.lines.len()).for_each(|level| self.update(level, levels));
        }
    }

    /// Follows a change in the number of bins at a level.
    pub(super) fn update(&mut self, level: usize, levels: &Levels) {
        let count = levels.count_at(level);
        self.lines[level] = [count.max(1), count + 1].map(|bins| {
            // A long queue shows that what it waits for is scarcer than the table knows.
            let beyond = bins.saturating_sub(SHORT_QUEUE) as f32;
            let expected =
                Offers::new(self.offers / (bins as f32 + OTHER_RIVALS + beyond * beyond));
            let bottom = self.table.waste(level, expected);
            (bottom, self.table.waste(level + 1, expected) - bottom)
        });
        let reserve = count as f32 * (level as f32 - self.lines[level][0].0).max(0.0);
        self.reserve += f64::from(reserve) - f64::from(self.reserves[level]);
        self.reserves[level] = reserve;
        for (line, bins) in self.lines[level].iter_mut().zip([count.max(1), count + 1]) {
            line.0 += self.crowding[level] * (2 * bins - 1) as f32;
        }
    }

    /// The room of all open bins that is expected to be filled, in levels.
    pub(super) fn reserve(&self) -> f64 {
        self.reserve
    }

    /// The expected waste of a bin with this room that is now at the level `from`, or is new.
    #[inline]
    pub(super) fn waste(&self, scale: Scale, room: u64, from: Option<usize>) -> f32 {
        let level = scale.level(room);
        let (bottom, rise) = self.lines[level][usize::from(from != Some(level))];
        bottom + rise * (scale.measure(room) - level as f64) as f32
    }
}
