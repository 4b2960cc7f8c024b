//! Stage 6a: the K most profitable long items go onto slots (the paper's section 4.1).

use packing_core::search::Rng;

use super::layout::{Block, Layout};
use super::rounding::Grid;
use crate::skyline::{FLAT, Skyline};

/// One of the K items, and its part of the map from items to slots.
#[derive(Clone, Copy, Debug)]
pub(super) struct Guess {
    pub(super) item: usize,
    /// Of the slots that let it go furthest left, it takes the highest and not the lowest.
    pub(super) is_high: bool,
}

/// Pushes each item in turn as far left as it goes, and skips one that does not fit. Returns the
/// front: a skyline on its side, whose `x` is a height and whose `y` is how far right the items
/// reach.
pub(super) fn place(layout: &mut Layout, guesses: &[Guess], room: Block, grid: Grid) -> Skyline {
    let mut front = Skyline::new(FLAT, [room.height, room.width]);
    for &Guess { item, is_high } in guesses {
        let it = layout.items[item];
        let length = grid.round_up(it.height);
        if !it.class.is_long() || it.left == 0 || length > room.height {
            continue;
        }
        let lines = front.segments().iter().map(|segment| segment.x).chain([room.height]);
        let starts = lines.flat_map(|line| [Some(line), line.checked_sub(length)]).flatten();
        let corners = (starts.filter(|&y| y + length <= room.height))
            .map(|y| (front.level(y, y + length), y));
        let leftmost = corners.min_by_key(|&(x, y)| (x, if is_high { !y } else { y }));
        if let Some((x, y)) = leftmost.filter(|&(x, _)| x + it.width <= room.width) {
            layout.place(item, x, y);
            front.set_level(y, y + length, x + it.width);
        }
    }
    front
}

/// Cuts the space to the right of the front into runs of free slots.
///
/// A run ends where an item beside it does, as in the paper, or else, with the chance `through`,
/// at the right side of the box.
pub(super) fn blocks(mut front: Skyline, through: f64, rng: &mut Rng) -> Vec<Block> {
    let mut blocks = Vec::new();
    loop {
        let valley = front.lowest();
        let (x, y, height) = (valley.y, valley.x, valley.width);
        if valley.headroom == 0 || height == 0 {
            return blocks;
        }
        let runs_through = valley.spans_box() || rng.chance(through);
        let width = if runs_through { valley.headroom } else { valley.depth() };
        blocks.push(Block { x, y, width, height });
        front.place(&valley, [height, width], true);
    }
}
