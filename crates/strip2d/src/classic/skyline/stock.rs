//! The pieces that are left, indexed to answer "the widest, or the tallest, that fits".

use crate::job::{Piece, Shape, sort_key};

/// The minor side of a shape with no copies left.
const GONE: u32 = u32::MAX;
/// A node of an index's tree has this many children, which fill one cache line.
const FAN: usize = 16;
/// About this many entries share a bucket. Fewer mean a shorter search, and a larger table.
const BUCKET: usize = 4;

/// Shapes sorted by one side, the major, under a tree of the least other side, the minor.
///
/// A million shapes outgrow the cache, so each step is laid out to touch few lines.
struct SideIndex {
    /// The major side, and twice the piece plus one if turned.
    entries: Vec<(u32, u32)>,
    /// The number of entries whose major side is below each multiple of `1 << shift`.
    starts: Vec<u32>,
    shift: u32,
    /// The minor sides, and then the least of every [`FAN`] of the level before.
    levels: Vec<Vec<u32>>,
}

fn least(values: &[u32]) -> u32 {
    values.iter().copied().fold(GONE, u32::min)
}

impl SideIndex {
    fn new(pieces: &[Piece], key: impl Fn(u64, u64) -> u64) -> Self {
        let mut sorted = Vec::with_capacity(pieces.len());
        for (index, piece) in pieces.iter().enumerate().filter(|(_, piece)| piece.count > 0) {
            for (turned, width, height) in piece.orientations() {
                sorted.push((key(width, height), 2 * index as u32 + u32::from(turned)));
            }
        }
        sorted.sort_unstable_by_key(|shape| shape.0);
        // Of equal shapes the last is taken first, so that should be the most valuable.
        for equal in sorted.chunk_by_mut(|a, b| a.0 == b.0) {
            equal.sort_unstable_by_key(|&(_, shape)| (pieces[shape as usize / 2].profit, shape));
        }
        let entries: Vec<_> =
            sorted.iter().map(|&(key, shape)| ((key >> u32::BITS) as u32, shape)).collect();
        let longest = entries.last().map_or(0, |entry| entry.0 as usize);
        let shift = (longest / (1 + entries.len() / BUCKET)).checked_ilog2().unwrap_or(0);
        let mut starts = vec![0; (longest >> shift) + 2];
        entries.iter().for_each(|entry| starts[(entry.0 >> shift) as usize + 1] += 1);
        (1..starts.len()).for_each(|bucket| starts[bucket] += starts[bucket - 1]);
        let mut levels = vec![sorted.iter().map(|&(key, _)| key as u32).collect::<Vec<_>>()];
        while let Some(level) = levels.last().filter(|level| level.len() > FAN) {
            levels.push(level.chunks(FAN).map(least).collect());
        }
        Self { entries, starts, shift, levels }
    }

    /// The number of entries whose major side is at most `major`.
    fn count_within(&self, major: u64) -> usize {
        let bucket = (major >> self.shift).min(u64::from(GONE)) as usize;
        let Some(&[start, end]) = self.starts.get(bucket..).and_then(<[u32]>::first_chunk) else {
            return self.entries.len();
        };
        let within = |entry: &(u32, u32)| u64::from(entry.0) <= major;
        match self.shift {
            0 => end as usize,
            _ => {
                start as usize + self.entries[start as usize..end as usize].partition_point(within)
            }
        }
    }

    /// The last shape within both limits, with its major and its minor side.
    fn last_within(&self, major: u64, minor: u64) -> Option<(usize, u64, u64)> {
        let (mut end, minor) = (self.count_within(major), minor.min(u64::from(GONE - 1)) as u32);
        let last_in = |level: &[u32], start: usize, end: usize| {
            Some(start + level[start..end].iter().rposition(|&it| it <= minor)?)
        };
        let mut depth = 0;
        let mut at = loop {
            let start = end.checked_sub(1)? / FAN * FAN;
            match last_in(&self.levels[depth], start, end) {
                Some(at) => break at,
                None => (depth, end) = (depth + 1, start / FAN),
            }
        };
        for level in self.levels[..depth].iter().rev() {
            at = last_in(level, at * FAN, level.len().min((at + 1) * FAN))?;
        }
        let (major, shape) = self.entries[at];
        Some((shape as usize, major.into(), self.levels[0][at].into()))
    }

    fn remove(&mut self, entry: u32) {
        let (mut at, mut value) = (entry as usize, GONE);
        for level in &mut self.levels {
            if std::mem::replace(&mut level[at], value) == value {
                break;
            }
            at /= FAN;
            value = least(&level[at * FAN..level.len().min((at + 1) * FAN)]);
        }
    }
}

/// The copies left of a piece, and its entry in each index and orientation.
struct Kind {
    count: u64,
    entries: [[u32; 2]; 2],
}

pub(super) struct Stock {
    /// By width, and by height.
    indexes: [SideIndex; 2],
    kinds: Vec<Kind>,
    kinds_left: usize,
}

impl Stock {
    pub(super) fn new(pieces: &[Piece]) -> Self {
        let indexes = [
            SideIndex::new(pieces, sort_key),
            SideIndex::new(pieces, |width, height| sort_key(height, width)),
        ];
        let kind = |piece: &Piece| Kind { count: piece.count, entries: [[GONE; 2]; 2] };
        let mut kinds: Vec<Kind> = pieces.iter().map(kind).collect();
        for (side, index) in indexes.iter().enumerate() {
            for (entry, &(_, shape)) in index.entries.iter().enumerate() {
                kinds[shape as usize / 2].entries[side][shape as usize % 2] = entry as u32;
            }
        }
        Self { indexes, kinds, kinds_left: pieces.iter().filter(|it| it.count > 0).count() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.kinds_left == 0
    }

    /// The widest shape that fits, and of those the tallest.
    pub(super) fn widest(&self, width: u64, height: u64) -> Option<Shape> {
        let (shape, width, height) = self.indexes[0].last_within(width, height)?;
        Some(Shape { piece: shape / 2, turned: shape % 2 == 1, width, height })
    }

    /// The tallest shape that fits, and of those the widest.
    pub(super) fn tallest(&self, width: u64, height: u64) -> Option<Shape> {
        let (shape, height, width) = self.indexes[1].last_within(height, width)?;
        Some(Shape { piece: shape / 2, turned: shape % 2 == 1, width, height })
    }

    pub(super) fn take(&mut self, piece: usize) {
        let kind = &mut self.kinds[piece];
        kind.count -= 1;
        if kind.count == 0 {
            self.kinds_left -= 1;
            for (index, entries) in self.indexes.iter_mut().zip(kind.entries) {
                entries
                    .into_iter()
                    .filter(|&entry| entry != GONE)
                    .for_each(|entry| index.remove(entry));
            }
        }
    }
}
