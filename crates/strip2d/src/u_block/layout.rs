//! A box as the stages fill it.

use super::classes::Class;
use crate::job::Spot;

/// A kind of piece, in the orientation that one run gives it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Item {
    pub(super) piece: usize,
    pub(super) turned: bool,
    pub(super) width: u64,
    pub(super) height: u64,
    pub(super) profit: u64,
    pub(super) class: Class,
    /// The copies not yet placed.
    pub(super) left: u64,
}

impl Item {
    pub(super) fn area(&self) -> u64 {
        self.width * self.height
    }

    pub(super) fn fits(&self, block: &Block) -> bool {
        self.width <= block.width && self.height <= block.height
    }
}

/// An empty part of the box.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Block {
    pub(super) x: u64,
    pub(super) y: u64,
    pub(super) width: u64,
    pub(super) height: u64,
}

impl Block {
    pub(super) fn area(&self) -> u128 {
        u128::from(self.width) * u128::from(self.height)
    }
}

/// A box as it is being filled.
#[derive(Clone, Debug)]
pub(super) struct Layout {
    /// By falling profit per area.
    pub(super) items: Vec<Item>,
    pub(super) spots: Vec<Spot>,
    pub(super) profit: u128,
    /// Space that no long item will use.
    pub(super) free: Vec<Block>,
}

impl Layout {
    pub(super) fn place(&mut self, item: usize, x: u64, y: u64) {
        let Item { piece, turned, profit, .. } = self.items[item];
        self.items[item].left -= 1;
        self.spots.push(Spot { piece, x, y, turned, sheet: 0 });
        self.profit += u128::from(profit);
    }

    pub(super) fn release(&mut self, block: Block) {
        self.free.extend(Some(block).filter(|block| block.area() > 0));
    }
}
