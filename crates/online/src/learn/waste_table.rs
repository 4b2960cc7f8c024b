//! Tables of the waste that a bin can expect to end with.
//!
//! An *offer* is an item to come that the bin may take or refuse.

/// A table has a row for each power of two of offers, from 1/4 up.
const ROWS: usize = 18;
const FEWEST_OFFERS: f32 = 0.25;

/// How many items a bin can expect to be offered, as a position among the rows of a table.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Offers {
    row: usize,
    beyond: f32,
}

impl Offers {
    #[inline]
    pub(crate) fn new(offers: f32) -> Self {
        // The exponent and mantissa of a float are a logarithm that is the same on every platform.
        let bits = (offers / FEWEST_OFFERS).clamp(1.0, (1 << (ROWS - 2)) as f32).to_bits();
        Self { row: (bits >> 23) as usize - 127, beyond: (bits & 0x7f_ffff) as f32 / 8_388_608.0 }
    }
}

/// The expected final waste of a bin, by its state and the offers that it can expect.
#[derive(Clone, Debug, Default)]
pub(crate) struct WasteTable {
    rows: Vec<Vec<f32>>,
}

impl WasteTable {
    /// A table for up to `offers` offers. `unfinished` is the waste of each state if nothing more
    /// comes, and `improve` lowers a row to what a given number of offers makes of it.
    pub(crate) fn new(
        unfinished: Vec<f32>,
        offers: f32,
        mut improve: impl FnMut(f32, &mut [f32]),
    ) -> Self {
        let mut row = unfinished;
        let rows = (0..Offers::new(offers).row + 2).map(|power| {
            improve(FEWEST_OFFERS * (1 << power) as f32, &mut row);
            row.clone()
        });
        Self { rows: rows.collect() }
    }

    #[inline]
    pub(crate) fn waste(&self, state: usize, expected: Offers) -> f32 {
        match self.rows.get(expected.row..expected.row + 2) {
            Some([low, high]) => low[state] + (high[state] - low[state]) * expected.beyond,
            _ => self.rows.last().map_or(0.0, |row| row[state]),
        }
    }
}

/// The expected waste V of a bin that takes an item whenever that lowers its expected waste.
///
/// The number of offers is geometric with mean `offers`, so V solves
/// `unfinished − V = offers · Σ chance · max(0, V − after)` over the `outcomes` (chance, after).
/// Newton's method falls to the root from `above`, which must not be below it.
pub(crate) fn expected_waste(
    unfinished: f32,
    above: f32,
    offers: f32,
    outcomes: &[(f32, f32)],
) -> f32 {
    let mut waste = above;
    for _ in 0..8 {
        let (mut taken, mut sum) = (0.0, 0.0);
        for &(chance, after) in outcomes {
            let chance = if after < waste { chance } else { 0.0 };
            taken += chance;
            sum += chance * after;
        }
        let next = (unfinished + offers * sum) / (1.0 + offers * taken);
        if next > 0.97 * waste {
            return next;
        }
        waste = next;
    }
    waste
}
