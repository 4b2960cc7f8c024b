//! The empty spaces of all open bins, of which only the most useful are remembered.

use packing_core::collections::{MaximalSpaces, Space};

#[derive(Clone, Debug)]
struct Bin<const N: usize> {
    number: usize,
    free: MaximalSpaces<N>,
    /// The longest side of any space on each axis, and the longest shortest side. A box that is
    /// over one of them fits no space, which spares the scan of most bins.
    longest: [u64; N],
    thickest: u64,
}

fn shortest(size: &[u64]) -> u64 {
    size.iter().copied().fold(u64::MAX, u64::min)
}

impl<const N: usize> Bin<N> {
    fn measure(&mut self) {
        let (mut longest, mut thickest) = ([0; N], 0);
        for space in self.free.spaces() {
            let sides = longest.iter_mut().zip(&space.size);
            sides.for_each(|(longest, &side)| *longest = side.max(*longest));
            thickest = shortest(&space.size).max(thickest);
        }
        (self.longest, self.thickest) = (longest, thickest);
    }
}

/// The maximal spaces of the bins that have any, in the order of the bins' numbers.
#[derive(Clone, Debug)]
pub(crate) struct Spaces<const N: usize> {
    bins: Vec<Bin<N>>,
    count: usize,
}

impl<const N: usize> Spaces<N> {
    pub(crate) fn new() -> Self {
        Self { bins: Vec::new(), count: 0 }
    }

    pub(crate) fn len(&self) -> usize {
        self.count
    }

    /// Adds an empty bin, whose number is above all before it.
    pub(crate) fn open(&mut self, number: usize, size: [u64; N]) {
        let free = MaximalSpaces::new(size, [1; N]);
        self.bins.push(Bin { number, free, thickest: shortest(&size), longest: size });
        self.count += 1;
    }

    /// The first space of least rank among those that hold a box, with its bin and that rank.
    #[inline]
    pub(crate) fn best<R: PartialOrd>(
        &self,
        size: &[u64; N],
        rank: impl Fn(usize, &Space<N>) -> R,
    ) -> Option<(usize, &Space<N>, R)> {
        let (thickness, mut best) = (shortest(size), None);
        for bin in &self.bins {
            let sides = bin.longest.iter().zip(size);
            if sides.fold(bin.thickest < thickness, |over, (most, side)| over | (most < side)) {
                continue;
            }
            for space in bin.free.spaces().iter().filter(|space| space.holds(size)) {
                let rank = rank(bin.number, space);
                if best.as_ref().is_none_or(|(_, _, least)| rank < *least) {
                    best = Some((bin.number, space, rank));
                }
            }
        }
        best
    }

    /// Takes a box out of the spaces of an open bin, and tells whether the bin has any left.
    pub(crate) fn occupy(&mut self, number: usize, used: &Space<N>) -> bool {
        let index = self.bins.partition_point(|bin| bin.number < number);
        let bin = &mut self.bins[index];
        self.count -= bin.free.spaces().len();
        bin.free.occupy(used);
        bin.measure();
        let left = bin.free.spaces().len();
        self.count += left;
        if left == 0 {
            self.bins.remove(index);
        }
        left > 0
    }

    /// Keeps the `count` spaces of most worth, and returns the bins that this leaves with none.
    pub(crate) fn keep_best(
        &mut self,
        count: usize,
        worth: impl Fn(usize, &Space<N>) -> f64,
    ) -> Vec<usize> {
        let mut ranked = Vec::with_capacity(self.count);
        for bin in &self.bins {
            for space in bin.free.spaces() {
                ranked.push((worth(bin.number, space), ranked.len()));
            }
        }
        if count >= ranked.len() {
            return Vec::new();
        }
        ranked.select_nth_unstable_by(count, |a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
        let mut is_kept = vec![false; ranked.len()];
        ranked[..count].iter().for_each(|&(_, index)| is_kept[index] = true);
        let mut is_kept = is_kept.into_iter();
        for bin in &mut self.bins {
            bin.free.retain(|_| is_kept.next() == Some(true));
            bin.measure();
        }
        self.count = count;
        self.bins.extract_if(.., |bin| bin.free.spaces().is_empty()).map(|bin| bin.number).collect()
    }
}

/// The volume of a space, or 0 if it is thinner than `smallest` in some dimension.
pub(crate) fn useful_volume(size: &[u64], smallest: &[u64], unit: &[u64]) -> f64 {
    let share = |((&side, &smallest), &unit): ((&u64, &u64), &u64)| {
        if side < smallest { 0.0 } else { side as f64 / unit as f64 }
    };
    size.iter().zip(smallest).zip(unit).map(share).product()
}
