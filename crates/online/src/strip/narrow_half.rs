//! The choice of a strip in Zhuk's two earlier algorithms.

/// Chooses the strip of least load among the narrower half, by total width, of those that fit.
///
/// A strip's load is its area over its width. That of the chosen strip is at most 4 OPT.
#[derive(Clone, Debug)]
pub(super) struct NarrowHalf {
    /// Narrowest first.
    strips: Vec<Strip>,
    /// Where each strip of the options is in `strips`.
    ranks: Vec<usize>,
}

#[derive(Clone, Copy, Debug)]
struct Strip {
    index: usize,
    width: u128,
    area: u128,
    /// The total width of this strip and those after it.
    onward: u128,
}

impl Strip {
    /// Compares loads exactly, without products of more than 128 bits.
    fn compare_load(&self, other: &Self) -> std::cmp::Ordering {
        let key =
            |own: &Self, other: &Self| (own.area / own.width, own.area % own.width * other.width);
        key(self, other).cmp(&key(other, self))
    }
}

impl NarrowHalf {
    pub(super) fn new(widths: &[u64]) -> Self {
        let strip = |(index, &width): (usize, &u64)| Strip {
            index,
            width: width.into(),
            area: 0,
            onward: 0,
        };
        let mut strips: Vec<Strip> = widths.iter().enumerate().map(strip).collect();
        strips.sort_by_key(|strip| strip.width);
        let (mut ranks, mut onward) = (vec![0; widths.len()], 0);
        for (rank, strip) in strips.iter_mut().enumerate().rev() {
            onward += strip.width;
            (strip.onward, ranks[strip.index]) = (onward, rank);
        }
        Self { strips, ranks }
    }

    /// The strip for a rectangle that fits the widest.
    pub(super) fn choose(&self, width: u64) -> usize {
        let fitting = &self.strips[self.strips.partition_point(|it| it.width < width.into())..];
        // A strip is in the half while the strips before it make up less than half the width.
        let half = fitting.iter().take_while(|strip| 2 * strip.onward > fitting[0].onward);
        half.min_by(|a, b| a.compare_load(b)).map_or(0, |strip| strip.index)
    }

    /// Adds a rectangle to a strip's load.
    pub(super) fn load(&mut self, strip: usize, width: u64, height: u64) {
        let area = &mut self.strips[self.ranks[strip]].area;
        *area = area.saturating_add(u128::from(width) * u128::from(height));
    }
}
