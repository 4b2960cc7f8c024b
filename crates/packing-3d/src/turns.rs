//! The orientations of one kind of box.

use packing_core::cargo::{Cuboid, Side};

/// The allowed orientations: the flattest first, and of those the longest. There is at least one.
///
/// They take 16 bytes, since a job may have millions of kinds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Turns {
    sides: [u32; 3],
    /// From the low end, four bits for each orientation: the side that lies along the length, and
    /// the side that lies along the width. The two differ, so only the unused bits are all zero.
    codes: u32,
}

impl Turns {
    pub(crate) fn new(row: &Cuboid, is_rotatable: bool) -> Self {
        let mut turns = Self { sides: row.sides().map(|side| side as u32), codes: 0 };
        if !is_rotatable {
            turns.push(0, 1);
            return turns;
        }
        let (sides, mut last_height) = (turns.sides, 0);
        let mut upright = [Side::Length, Side::Width, Side::Height];
        upright.sort_unstable_by_key(|&side| sides[side as usize]);
        for up in upright.into_iter().filter(|&side| row.may_be_vertical(side)) {
            let [up, one, other] = [0, 1, 2].map(|step| (up as usize + step) % 3);
            if std::mem::replace(&mut last_height, sides[up]) != sides[up] {
                let (long, short) =
                    if sides[one] < sides[other] { (other, one) } else { (one, other) };
                turns.push(long, short);
                if sides[long] != sides[short] {
                    turns.push(short, long);
                }
            }
        }
        turns
    }

    fn push(&mut self, along: usize, across: usize) {
        self.codes |= ((along | across << 2) as u32) << (4 * self.len());
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        (u32::BITS - self.codes.leading_zeros()).div_ceil(4) as usize
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> [u64; 3] {
        let code = (self.codes >> (4 * index)) as usize;
        let (along, across) = (code & 3, code >> 2 & 3);
        [along, across, 3 - along - across].map(|side| self.sides[side].into())
    }

    #[inline]
    pub(crate) fn iter(&self) -> impl DoubleEndedIterator<Item = [u64; 3]> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }
}

#[cfg(test)]
mod tests {
    use std::cmp::Reverse;

    use itertools::{Itertools, iproduct};

    use super::*;

    #[test]
    fn they_are_the_orientations_of_the_row_in_order() {
        let verticals = [Side::Length, Side::Width, Side::Height].into_iter().powerset().skip(1);
        for (sides, vertical, rotate) in
            iproduct!(iproduct!(1..4, 1..4, 1..4), verticals, [false, true])
        {
            let row = Cuboid::new(sides.into()).with_vertical(vertical);
            let sorted = row.orientations(rotate).sorted_by_key(|it| (it[2], Reverse(it[0])));
            assert!(Turns::new(&row, rotate).iter().eq(sorted), "{row:?}");
        }
    }
}
