//! Stage 7: short narrow items fill the free blocks on shelves (the paper's section 4.2).

use packing_core::search::Meter;

use super::{Block, Board, Item, selection};
use crate::classic::{Room, first_fit_decreasing_height};
use crate::job::Piece;

/// The items that the blocks may look at in all. There may be millions of each.
const MAX_VISITS: usize = 20_000_000;

/// Fills the free blocks, the largest first, by First Fit Decreasing Width with the items that pass
/// a test. The shelves stand upright, so that they run along the paper's length.
pub(super) fn pack(board: &mut Board, is_eligible: impl Fn(&Item) -> bool, meter: &mut Meter) {
    let mut blocks = std::mem::take(&mut board.free);
    blocks.sort_by_key(Block::area);
    for _ in 0..MAX_VISITS / board.items.len().max(1) {
        let has_items = board.items.iter().any(|item| item.left > 0 && is_eligible(item));
        let Some(block) = blocks.pop_if(|_| has_items && meter.spend(200)) else { break };
        let suits = |item: &Item| is_eligible(item) && item.fits(&block);
        let mut chosen = selection::by_area(&board.items, suits, block.area(), meter);
        chosen.sort_by_cached_key(|&(at, _)| (!board.items[at].width, !board.items[at].height));
        let sideways = |&(at, count): &(usize, u64)| {
            let Item { width, height, profit, .. } = board.items[at];
            Piece { width: height, height: width, turnable: false, count, profit }
        };
        let pieces: Vec<Piece> = chosen.iter().map(sideways).collect();
        let room = Room { width: block.height, height: block.width, sheets: 1 };
        let spots = first_fit_decreasing_height::pack(&pieces, room);
        meter.spend(150 * pieces.len() as u64 + 30 * spots.len() as u64);
        for spot in &spots {
            board.place(chosen[spot.piece].0, block.x + spot.y, block.y + spot.x);
        }
        let used = crate::job::top(&pieces, &spots);
        board.release(Block { x: block.x + used, width: block.width - used, ..block });
    }
    board.free.append(&mut blocks);
}
