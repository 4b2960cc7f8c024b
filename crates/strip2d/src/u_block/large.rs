//! Stage 6a: the K most profitable long items go onto slots (the paper's section 4.1).

use packing_core::search::Rng;

use super::rounding::Grid;
use super::{Block, Board};
use crate::knapsack::profile::{self, Ledge, Niche};

/// One of the K items, and its part of the map from items to slots.
#[derive(Clone, Copy, Debug)]
pub(super) struct Guess {
    pub(super) item: usize,
    /// Of the slots that let it go furthest left, it takes the highest and not the lowest.
    pub(super) is_high: bool,
}

/// Pushes each item in turn as far left as it goes, and skips one that does not fit. Returns the
/// front: ledges whose `end` is a height and whose `y` is how far right the items reach.
pub(super) fn place(board: &mut Board, guesses: &[Guess], room: Block, grid: Grid) -> Vec<Ledge> {
    let mut front = vec![Ledge { end: room.height, y: 0 }];
    for &Guess { item, is_high } in guesses {
        let it = board.items[item];
        let length = grid.round_up(it.height);
        if !it.class.is_long() || it.left == 0 || length > room.height {
            continue;
        }
        let lines = front.iter().map(|ledge| ledge.end).chain([0]);
        let starts = lines.flat_map(|line| [Some(line), line.checked_sub(length)]).flatten();
        let corners = (starts.filter(|&y| y + length <= room.height))
            .map(|y| (profile::level(&front, y, y + length), y));
        let leftmost = corners.min_by_key(|&(x, y)| (x, if is_high { !y } else { y }));
        if let Some((x, y)) = leftmost.filter(|&(x, _)| x + it.width <= room.width) {
            board.place(item, x, y);
            profile::raise(&mut front, y, y + length, x + it.width);
        }
    }
    front
}

/// Cuts the space to the right of the front into runs of free slots.
///
/// A run ends where an item beside it does, as in the paper, or else, with the chance `through`,
/// at the right side of the box.
pub(super) fn blocks(mut front: Vec<Ledge>, width: u64, through: f64, rng: &mut Rng) -> Vec<Block> {
    let mut blocks = Vec::new();
    loop {
        let niche = Niche::lowest(&front);
        let (x, y, height) = (niche.y, niche.x, niche.width);
        if x == width || height == 0 {
            return blocks;
        }
        let end = niche.brim().filter(|_| !rng.chance(through)).unwrap_or(width);
        blocks.push(Block { x, y, width: end - x, height });
        profile::raise(&mut front, y, y + height, end);
    }
}
