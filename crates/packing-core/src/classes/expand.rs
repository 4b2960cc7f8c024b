//! From patterns over classes back to bins over rows.

use super::by_size::Classes;
use crate::{Bins, Group};

impl Classes<'_> {
    /// Replaces the classes in `patterns` by rows, earlier rows in earlier bins.
    ///
    /// The order of bins, the order within a bin and the rows of stock are kept, and equal bins
    /// stay grouped as far as the rows allow. The patterns may hold fewer copies of a class than
    /// there are. If they hold more, the last ones are left out, and so is a bin that this empties.
    pub fn to_bins(&self, patterns: &Bins) -> Bins {
        let flat = self.items.quantities().is_none().then(|| self.to_flat_bins(patterns));
        flat.flatten().unwrap_or_else(|| {
            let (mut cursors, mut bins) = (RowCursors::new(self), Bins::new());
            patterns.groups().for_each(|pattern| cursors.expand(pattern, &mut bins));
            bins
        })
    }

    /// The fast way, for rows of one copy. Gives up on stock and on surplus copies.
    fn to_flat_bins(&self, patterns: &Bins) -> Option<Bins> {
        let bin_count = usize::try_from(patterns.bin_count()).ok()?;
        let mut ends = Vec::with_capacity(bin_count.min(self.rows.len()));
        let mut rows = vec![0; self.rows.len()];
        let (mut next, mut filled) = (self.starts.clone(), 0);
        for pattern in patterns.groups().filter(|pattern| pattern.count() > 0) {
            let (width, count) = (pattern.item_count(), pattern.count());
            let total = width.saturating_mul(count);
            if pattern.stock().is_some() || total == 0 || total > (rows.len() - filled) as u64 {
                return None;
            }
            let (width, count) = (width as usize, count as usize);
            let (block, mut column) = (&mut rows[filled..filled + width * count], 0);
            for (class, copies) in pattern.runs() {
                let copies = copies as usize;
                let unused = &self.rows[next[class] as usize..self.starts[class + 1] as usize];
                let taken = unused.get(..copies * count)?;
                for copy in 0..copies {
                    for bin in 0..count {
                        block[bin * width + column + copy] = taken[bin * copies + copy];
                    }
                }
                next[class] += taken.len() as u32;
                column += copies;
            }
            ends.extend((1..=count).map(|bin| filled + bin * width));
            filled += width * count;
        }
        rows.truncate(filled);
        Some(Bins::from_flat(rows, ends))
    }
}

/// Hands out the copies of each class, row by row.
struct RowCursors<'a> {
    classes: &'a Classes<'a>,
    /// Each class's current position among the sorted rows, and the copies of it that are gone.
    cursors: Vec<(u32, u64)>,
    /// How many copies of each class the current pattern has. All 0 between patterns.
    needs: Vec<u64>,
    runs: Vec<(usize, u64)>,
}

impl<'a> RowCursors<'a> {
    fn new(classes: &'a Classes<'a>) -> Self {
        let cursors = classes.starts.iter().map(|&start| (start, 0)).collect();
        Self { classes, cursors, needs: vec![0; classes.len()], runs: Vec::new() }
    }

    /// The current row of a class and its copies left, unless the class is used up.
    fn current(&self, class: usize) -> Option<(usize, u64)> {
        let (position, gone) = self.cursors[class];
        (position < self.classes.starts[class + 1]).then(|| {
            let row = self.classes.rows[position as usize] as usize;
            (row, self.classes.items.quantity(row) - gone)
        })
    }

    fn expand(&mut self, pattern: Group<'_>, bins: &mut Bins) {
        pattern.runs().for_each(|(class, copies)| self.needs[class] += copies);
        let mut left = pattern.count();
        while left > 0 {
            let repeats = |(class, _)| Some(self.current(class)?.1 / self.needs[class]);
            let Some(count) = pattern.runs().filter_map(repeats).min() else { break };
            // A count of 0 means that the next bin spans two rows of one class.
            let count = count.clamp(1, left);
            self.runs.clear();
            pattern.runs().for_each(|(class, copies)| self.take(class, copies, count));
            bins.push_runs(self.runs.iter().copied(), count, pattern.stock());
            left -= count;
        }
        pattern.runs().for_each(|(class, _)| self.needs[class] = 0);
    }

    /// Takes `copies` for each of `count` bins. If there are several, the current row has enough.
    fn take(&mut self, class: usize, mut copies: u64, count: u64) {
        while let Some((row, left)) = self.current(class).filter(|_| copies > 0) {
            let taken = copies.min(left);
            self.runs.push((row, taken));
            copies -= taken;
            let (position, gone) = self.cursors[class];
            self.cursors[class] = if taken * count == left {
                (position + 1, 0)
            } else {
                (position, gone + taken * count)
            };
        }
    }
}
