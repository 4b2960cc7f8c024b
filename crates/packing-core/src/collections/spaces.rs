//! The maximal empty boxes of one container, in any number of dimensions.

/// A box whose edges run along the axes. On each axis, `at + size` must fit a `u64`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Space<const N: usize> {
    /// The corner nearest to the origin.
    pub at: [u64; N],
    /// The sides.
    pub size: [u64; N],
}

/// Up to this many axes, one branch for all of them beats a branch for each.
const FEW_AXES: usize = 4;

#[inline(always)]
fn on_every_axis<const N: usize>(test: impl Fn(usize) -> bool) -> bool {
    if N <= FEW_AXES { (0..N).fold(true, |all, axis| all & test(axis)) } else { (0..N).all(test) }
}

/// Whether an amount is 0 on every axis. The scans over all spaces use this, since the compiler
/// turns comparisons back into a branch for each, and those are hard to predict.
#[inline(always)]
fn is_zero<const N: usize>(amount: impl Fn(usize) -> u64) -> bool {
    match N <= FEW_AXES {
        true => (0..N).fold(0, |any, axis| any | amount(axis)) == 0,
        false => (0..N).all(|axis| amount(axis) == 0),
    }
}

impl<const N: usize> Space<N> {
    /// Where it ends on an axis.
    #[inline(always)]
    pub fn end(&self, axis: usize) -> u64 {
        self.at[axis] + self.size[axis]
    }

    /// Whether a box of this size fits in it.
    #[inline(always)]
    pub fn holds(&self, size: &[u64; N]) -> bool {
        is_zero::<N>(|axis| size[axis].saturating_sub(self.size[axis]))
    }

    #[inline(always)]
    fn contains(&self, other: &Self) -> bool {
        on_every_axis::<N>(|axis| self.at[axis] <= other.at[axis])
            && on_every_axis::<N>(|axis| other.end(axis) <= self.end(axis))
    }

    #[inline(always)]
    fn overlaps(&self, other: &Self) -> bool {
        on_every_axis::<N>(|axis| {
            (self.at[axis] < other.end(axis)) & (other.at[axis] < self.end(axis))
        })
    }

    /// Whether the two share a point, if only on their boundaries.
    #[inline(always)]
    fn touches(&self, other: &Self) -> bool {
        let gap = |a: &Self, b: &Self, axis: usize| a.at[axis].saturating_sub(b.end(axis));
        is_zero::<N>(|axis| gap(self, other, axis) | gap(other, self, axis))
    }

    /// Adds the parts of it that lie to either side of `used`, on each axis, unless they are
    /// thinner than `least`.
    #[inline(always)]
    fn split_around(&self, used: &Self, least: &[u64; N], parts: &mut Vec<Self>) {
        for (axis, &least) in least.iter().enumerate() {
            for (from, to) in [(self.at[axis], used.at[axis]), (used.end(axis), self.end(axis))] {
                if to.saturating_sub(from) >= least {
                    let mut part = *self;
                    (part.at[axis], part.size[axis]) = (from, to - from);
                    parts.push(part);
                }
            }
        }
    }
}

/// What one [`MaximalSpaces::occupy`] looked at, for a caller that counts its work.
#[derive(Clone, Copy, Debug)]
pub struct Split {
    /// The spaces that stayed whole.
    pub kept: usize,
    /// Those of them that touch the new box.
    pub neighbours: usize,
    /// The parts that the others fell into, maximal or not.
    pub parts: usize,
}

/// The empty boxes of a container that lie in no larger empty box. They overlap each other.
///
/// In two dimensions these are the maximal rectangles of MaxRects, and in three the empty maximal
/// spaces of container loading. They stay in the order in which they arose.
///
/// ```
/// use packing_core::collections::{MaximalSpaces, Space};
///
/// let mut free = MaximalSpaces::new([10, 8], [1, 1]);
/// free.occupy(&Space { at: [0, 0], size: [6, 5] });
/// let sizes: Vec<_> = free.spaces().iter().map(|space| space.size).collect();
/// assert_eq!(sizes, [[10, 3], [4, 8]]);
/// ```
#[derive(Clone, Debug)]
pub struct MaximalSpaces<const N: usize> {
    spaces: Vec<Space<N>>,
    /// A space that does not hold this size is not kept.
    least: [u64; N],
    /// Buffers of `occupy`.
    parts: Vec<Space<N>>,
    neighbours: Vec<Space<N>>,
}

impl<const N: usize> MaximalSpaces<N> {
    /// An empty container, for boxes that are at least `least` long on each axis, and at least 1.
    pub fn new(size: [u64; N], least: [u64; N]) -> Self {
        let least = least.map(|side| side.max(1));
        let mut free =
            Self { spaces: Vec::new(), least, parts: Vec::new(), neighbours: Vec::new() };
        free.reset(size);
        free
    }

    /// Empties the container, and keeps the memory.
    pub fn reset(&mut self, size: [u64; N]) {
        let whole = Space { at: [0; N], size };
        self.spaces.clear();
        self.spaces.extend(whole.holds(&self.least).then_some(whole));
    }

    /// Like `clone_from`, but leaves the buffers alone.
    #[inline]
    pub fn copy_from(&mut self, other: &Self) {
        self.spaces.clone_from(&other.spaces);
        self.least = other.least;
    }

    /// The spaces, oldest first.
    #[inline]
    pub fn spaces(&self) -> &[Space<N>] {
        &self.spaces
    }

    /// Adds empty room, and forgets the spaces inside it. Says whether it was new and thick enough.
    pub fn insert(&mut self, space: Space<N>) -> bool {
        let is_new = space.holds(&self.least) && !self.spaces.iter().any(|it| it.contains(&space));
        if is_new {
            self.spaces.retain(|it| !space.contains(it));
            self.spaces.push(space);
        }
        is_new
    }

    /// Forgets the spaces that fail a test. That only forgoes their room.
    pub fn retain(&mut self, is_kept: impl FnMut(&Space<N>) -> bool) {
        self.spaces.retain(is_kept);
    }

    /// From now on every box is at least this large, so thinner spaces are forgotten.
    pub fn raise_least(&mut self, least: &[u64; N]) {
        let raised = std::array::from_fn(|axis| self.least[axis].max(least[axis]));
        if std::mem::replace(&mut self.least, raised) != raised {
            self.spaces.retain(|space| space.holds(&self.least));
        }
    }

    /// Takes a box out of the spaces. It costs one pass over them, and a comparison of each new
    /// part with the other parts and with the spaces that touch the box.
    #[inline]
    pub fn occupy(&mut self, used: &Space<N>) -> Split {
        let (Self { spaces, least, parts, neighbours }, used) = (self, *used);
        // Few spaces touch the box, so those between them move up in blocks.
        let (mut next, mut unmoved, mut kept) = (0, 0, 0);
        while let Some(skipped) = spaces[next..].iter().position(|space| space.touches(&used)) {
            let space = spaces[next + skipped];
            next += skipped + 1;
            if space.overlaps(&used) {
                space.split_around(&used, least, parts);
                if kept < unmoved && unmoved < next - 1 {
                    spaces.copy_within(unmoved..next - 1, kept);
                }
                (kept, unmoved) = (kept + next - 1 - unmoved, next);
            } else {
                neighbours.push(space);
            }
        }
        spaces.drain(kept..unmoved);
        let split = Split { kept: spaces.len(), neighbours: neighbours.len(), parts: parts.len() };
        // Every part touches the box, so only a space that does so too can contain it.
        while let Some(part) = parts.pop() {
            let is_inside = |others: &[Space<N>]| others.iter().any(|other| other.contains(&part));
            if !is_inside(parts) && !is_inside(neighbours) && !is_inside(&spaces[split.kept..]) {
                spaces.push(part);
            }
        }
        neighbours.clear();
        split
    }
}
