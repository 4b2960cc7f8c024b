//! One open bin, for the rules that fill bins one after another.

use packing_core::classes::Classes;

use super::Filled;
use crate::Bins;
use crate::pattern::{Pattern, copies_to_cover, repeats, stack};

pub(super) struct Filler<'a> {
    pub(super) sizes: &'a [u64],
    pub(super) left: Vec<u64>,
    /// What the open bin lacks.
    pub(super) need: u64,
    pub(super) open: Pattern,
    pub(super) covered: Bins,
    capacity: u64,
}

impl<'a> Filler<'a> {
    pub(super) fn new(classes: &'a Classes<'_>, capacity: u64) -> Self {
        let (sizes, left) = (classes.sizes(), classes.quantities().to_vec());
        Self { sizes, left, need: capacity, capacity, open: Vec::new(), covered: Bins::new() }
    }

    /// Adds copies of a class until the bin is covered, and at most `limit`.
    #[inline]
    pub(super) fn add(&mut self, class: usize, limit: u64) {
        let size = self.sizes[class];
        let copies = copies_to_cover(size, self.need, limit.min(self.left[class]));
        if copies > 0 {
            self.open.push((class, copies));
            self.left[class] -= copies;
            self.need = self.need.saturating_sub(size.saturating_mul(copies));
        }
    }

    /// Takes the items for all further bins like the open one, and returns the number of such bins
    /// with it. A rule makes the same bin again for as long as its classes last.
    #[inline]
    pub(super) fn repeat(&mut self) -> u64 {
        stack(&mut self.open);
        let more = repeats(&self.open, &self.left);
        self.open.iter().for_each(|&(class, copies)| self.left[class] -= more * copies);
        more + 1
    }

    /// Forgets the open bin, and starts a new one.
    #[inline]
    pub(super) fn reopen(&mut self) {
        self.open.clear();
        self.need = self.capacity;
    }

    #[inline]
    pub(super) fn close_if_covered(&mut self) {
        if self.need == 0 {
            let count = self.repeat();
            self.covered.push_runs(self.open.iter().copied(), count, None);
            self.reopen();
        }
    }

    /// Places all that is left by Next Fit, largest first, starting with the open bin.
    pub(super) fn finish_by_next_fit(mut self) -> Filled {
        for class in 0..self.sizes.len() {
            while self.left[class] > 0 {
                self.add(class, u64::MAX);
                self.close_if_covered();
            }
        }
        stack(&mut self.open);
        Filled { covered: self.covered, rest: self.open }
    }
}
