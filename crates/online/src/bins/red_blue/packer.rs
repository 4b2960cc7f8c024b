//! Colours each item, and joins blue groups to red ones.

use super::table::{Table, Type};
use crate::arithmetic::scale_down;
use crate::bins::next_fit::Current;
use crate::bins::{Options, Placement, Tally};
use crate::{PlaceError, Summary};

/// Packs by a table of types. A bin holds at most one group of each colour.
#[derive(Clone, Debug)]
pub(crate) struct RedBlue {
    tally: Tally,
    classes: Vec<Class>,
    largest_tiny: u64,
    tiny: Current,
    /// Bins with only a blue group, by the space that it leaves.
    only_blue: Vec<Vec<usize>>,
    /// Bins with only a red group, by the space that it needs.
    only_red: Vec<Vec<usize>>,
}

/// A type at one capacity, and how far it has come.
#[derive(Clone, Copy, Debug)]
struct Class {
    kind: Type,
    /// The largest size of the type.
    slot: u64,
    /// The numerator of the fraction of a red item that is due.
    red_due: u64,
    blue: Group,
    red: Group,
}

/// The bin of the latest group of a colour, and how many more items the group takes.
#[derive(Clone, Copy, Debug, Default)]
struct Group {
    bin: usize,
    left: u64,
}

impl Group {
    /// The bin of one more item, and its slot in the group. `start` finds a bin for a new group.
    fn add(&mut self, length: u64, start: impl FnOnce() -> usize) -> (usize, u64) {
        if self.left == 0 {
            *self = Self { bin: start(), left: length };
        }
        self.left -= 1;
        (self.bin, length - 1 - self.left)
    }
}

impl RedBlue {
    pub(crate) fn new(table: &Table, options: &Options) -> Self {
        let class = |kind: Type| Class {
            kind,
            slot: scale_down(options.capacity(), kind.end.0, kind.end.1),
            red_due: 0,
            blue: Group::default(),
            red: Group::default(),
        };
        Self {
            tally: Tally::new(options),
            classes: table.derive().into_iter().map(class).collect(),
            largest_tiny: options.capacity() / table.tiny,
            tiny: Current::default(),
            only_blue: vec![Vec::new(); table.spaces.len()],
            only_red: vec![Vec::new(); table.spaces.len()],
        }
    }

    /// The largest size of each type, from the largest down.
    pub(crate) fn slots(&self) -> impl Iterator<Item = u64> {
        self.classes.iter().map(|class| class.slot)
    }

    /// The largest size that is too small to have a type.
    pub(crate) fn largest_tiny(&self) -> u64 {
        self.largest_tiny
    }

    /// The largest size of the same type, or `None` for a size that is too small to have a type.
    pub(crate) fn round_up(&self, size: u64) -> Option<u64> {
        self.type_of(size).map(|index| self.classes[index].slot)
    }

    fn type_of(&self, size: u64) -> Option<usize> {
        let holding = self.classes.partition_point(|class| class.slot >= size);
        holding.checked_sub(1).filter(|_| size > self.largest_tiny)
    }

    /// The item's bin and its offset there. Blue slots count from one wall, and red ones from the
    /// other.
    pub(crate) fn place(&mut self, size: u64) -> Result<(Placement, u64), PlaceError> {
        self.tally.record(size)?;
        let capacity = self.tally.capacity();
        let Some(index) = self.type_of(size) else {
            let placement = self.tiny.place(size, &mut self.tally);
            return Ok((placement, capacity - self.tiny.room() - size));
        };
        let Self { tally, classes, only_blue, only_red, .. } = self;
        let class = &mut classes[index];
        let Type { red_share, blue_group, red_group, leaves, needs, .. } = class.kind;
        class.red_due += red_share.0;
        if class.red_due >= red_share.1 {
            class.red_due -= red_share.1;
            let (bin, slot) = class.red.add(red_group, || {
                only_blue[needs..].iter_mut().find_map(Vec::pop).unwrap_or_else(|| {
                    let bin = tally.open();
                    only_red[needs].push(bin);
                    bin
                })
            });
            return Ok((Placement::new(bin), capacity - (slot + 1) * class.slot));
        }
        let (bin, slot) = class.blue.add(blue_group, || {
            only_red[..=leaves].iter_mut().rev().find_map(Vec::pop).unwrap_or_else(|| {
                let bin = tally.open();
                if leaves > 0 {
                    only_blue[leaves].push(bin);
                }
                bin
            })
        });
        Ok((Placement::new(bin), slot * class.slot))
    }

    pub(crate) fn summary(&self) -> Summary {
        self.tally.summary()
    }
}
