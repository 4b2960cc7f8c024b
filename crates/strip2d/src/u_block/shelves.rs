//! Stage 7: short narrow items fill the free blocks on shelves (the paper's section 4.2).

use packing_core::search::Meter;

use super::layout::{Block, Item, Layout};
use super::selection;
use super::tuning::stages::{BLOCK_WORK, MAX_VISITS, SHELF_KIND_WORK, SHELF_WORK};
use crate::classic::{Room, first_fit_decreasing_height};
use crate::job::Piece;

/// Fills the free blocks, the largest first, by First Fit Decreasing Width with the items that pass
/// a test. The shelves stand upright, so that they run along the paper's length.
pub(super) fn pack(layout: &mut Layout, is_eligible: impl Fn(&Item) -> bool, meter: &mut Meter) {
    let mut blocks = std::mem::take(&mut layout.free);
    blocks.sort_by_key(Block::area);
    for _ in 0..MAX_VISITS / layout.items.len().max(1) {
        let has_items = layout.items.iter().any(|item| item.left > 0 && is_eligible(item));
        let Some(block) = blocks.pop_if(|_| has_items && meter.spend(BLOCK_WORK)) else { break };
        let suits = |item: &Item| is_eligible(item) && item.fits(&block);
        let mut chosen = selection::by_area(&layout.items, suits, block.area(), meter);
        chosen.sort_by_cached_key(|&(at, _)| (!layout.items[at].width, !layout.items[at].height));
        let sideways = |&(at, count): &(usize, u64)| {
            let Item { width, height, profit, .. } = layout.items[at];
            Piece { width: height, height: width, turnable: false, count, profit }
        };
        let pieces: Vec<Piece> = chosen.iter().map(sideways).collect();
        let room = Room { width: block.height, height: block.width, sheets: 1 };
        let spots = first_fit_decreasing_height::pack(&pieces, room);
        meter.spend(SHELF_KIND_WORK.of(pieces.len()) + SHELF_WORK.of(spots.len()));
        for spot in &spots {
            layout.place(chosen[spot.piece].0, block.x + spot.y, block.y + spot.x);
        }
        let used = crate::job::top(&pieces, &spots);
        layout.release(Block { x: block.x + used, width: block.width - used, ..block });
    }
    layout.free.append(&mut blocks);
}
