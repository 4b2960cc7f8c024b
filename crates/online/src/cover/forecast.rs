//! What each uncovered bin can expect to waste.

use super::tuning::{FINEST, FINEST_STABLE, USUAL_LEVELS};
use crate::learn::{Offers, Sample, WasteTable, expected_waste};
use crate::levels::Scale;

/// The expected waste of a bin, in levels: its excess if it gets covered, and else all it holds.
/// Bins with their deficit at one level share the offers.
#[derive(Clone, Debug)]
pub(super) struct Forecast {
    stable: bool,
    scale: Scale,
    table: WasteTable,
    offers: f32,
    rivals: Vec<u32>,
}

impl Forecast {
    pub(super) fn new(capacity: u64, stable: bool) -> Self {
        let scale = Scale::coarse(capacity, 1);
        Self { stable, scale, table: WasteTable::default(), offers: 0.0, rivals: Vec::new() }
    }

    /// Solves the table for the sample's distribution, for up to `offers` offers.
    pub(super) fn fit(
        &mut self,
        sample: &Sample,
        offers: f32,
        deficits: impl Iterator<Item = u64>,
    ) {
        let scale = sample.scale(USUAL_LEVELS, if self.stable { FINEST_STABLE } else { FINEST });
        self.scale = scale;
        self.rivals = vec![0; scale.top() + 1];
        deficits.for_each(|deficit| self.enter(deficit));

        let sizes = sample.distribution(scale, |size| scale.level(size));
        let tops = if self.stable { scale.top() + 1 } else { 1 };
        let deficits = (0..tops).flat_map(|_| 0..=scale.top());
        let unfinished = deficits.map(|deficit| (scale.top() - deficit) as f32).collect();
        self.table = WasteTable::new(unfinished, offers, |offers, waste| {
            (0..=scale.top()).for_each(|deficit| self.improve(deficit, &sizes, offers, waste));
        });
    }

    /// Solves the states of one deficit, given those of all smaller ones.
    fn improve(&self, deficit: usize, sizes: &[(usize, f32)], offers: f32, waste: &mut [f32]) {
        // On a coarse scale, an item at the deficit's own level covers the bin only half the time.
        let excess = if self.scale.is_exact() { 0.0 } else { 0.5 };
        let after = |&(size, chance): &(usize, f32)| match size.checked_sub(deficit) {
            Some(over) => (chance, over as f32 + excess),
            None => (chance, waste[self.state(deficit - size, size)]),
        };
        let outcomes: Vec<(f32, f32)> = sizes.iter().map(after).collect();
        let held = (self.scale.top() - deficit) as f32;
        for top in if self.stable { 0 } else { self.scale.top() }..=self.scale.top() {
            let allowed = &outcomes[..sizes.partition_point(|&(size, _)| size <= top)];
            let state = self.state(deficit, top);
            waste[state] = expected_waste(held, waste[state], offers, allowed);
        }
    }

    #[inline]
    fn state(&self, deficit: usize, top: usize) -> usize {
        if self.stable { top * (self.scale.top() + 1) + deficit } else { deficit }
    }

    pub(super) fn set_offers(&mut self, offers: f32) {
        self.offers = offers;
    }

    pub(super) fn enter(&mut self, deficit: u64) {
        self.rivals[self.scale.level(deficit)] += 1;
    }

    pub(super) fn leave(&mut self, deficit: u64) {
        self.rivals[self.scale.level(deficit)] -= 1;
    }

    /// A length in the unit of waste.
    #[inline]
    pub(super) fn measure(&self, length: u64) -> f32 {
        self.scale.measure(length) as f32
    }

    /// The expected waste of a bin with this deficit and top, whose deficit is `now` at present.
    #[inline]
    pub(super) fn waste(&self, deficit: u64, top: u64, now: Option<u64>) -> f32 {
        let level = self.scale.level(deficit);
        let arrives = now.is_none_or(|now| self.scale.level(now) != level);
        let rivals = self.rivals[level] + u32::from(arrives);
        let state = self.state(level, self.scale.level(top));
        self.table.waste(state, Offers::new(self.offers / rivals as f32))
    }
}
