//! A last stage that the paper does not have: what it drops is offered the space left over.

use packing_core::search::Meter;

use super::context::Context;
use super::layout::Layout;
use super::tuning::stages::{
    LEFTOVER_KIND_WORK, MAX_FOR_HOLES, MAX_JOB_KINDS, MAX_OFFERED_KINDS, SETTLE_WORK,
};
use super::{selection, shelves};
use crate::classic::Room;
use crate::classic::skyline::{self, Preference};
use crate::job::{self, Piece};
use crate::skyline::Skyline;

/// Pushes the layout down and to the left, which takes it off the grid, and fills the holes: first
/// with the items that a knapsack chooses for their area, and then with any.
pub(super) fn pack(layout: &mut Layout, context: &Context, meter: &mut Meter) {
    if layout.spots.len() > MAX_FOR_HOLES || context.pieces.len() > MAX_JOB_KINDS {
        return shelves::pack(layout, |_| true, meter);
    }
    let mut pieces = context.pieces.to_vec();
    let (width, height) = (context.width, context.allowed_height);
    for size in [[width, height], [height, width]].repeat(2) {
        Skyline::settle(&mut layout.spots, &pieces, size, usize::MAX);
        job::transpose(&mut layout.spots, &mut pieces);
    }
    meter.spend(SETTLE_WORK.of(layout.spots.len()) + LEFTOVER_KIND_WORK.of(pieces.len()));
    let used: u128 = layout.spots.iter().map(|spot| u128::from(pieces[spot.piece].area())).sum();
    let free = u128::from(width) * u128::from(height) - used;
    let chosen = selection::by_area(&layout.items, |_| true, free, meter);
    let rest =
        layout.items.iter().map(|item| item.left).enumerate().filter(|it| it.1 > 0).collect();
    let mut placed = vec![0; pieces.len()];
    layout.spots.iter().for_each(|spot| placed[spot.piece] += 1);
    for offered in [chosen, rest] {
        let offered: Vec<(usize, u64)> = offered;
        let counted = |(piece, &count): (&Piece, &u64)| Piece { count, ..*piece };
        let mut stock: Vec<Piece> = pieces.iter().zip(&placed).map(counted).collect();
        for &(item, copies) in offered.iter().take(MAX_OFFERED_KINDS) {
            stock[layout.items[item].piece].count += copies;
        }
        let room = Room { width, height, sheets: 1 };
        let more = skyline::pack_around(&stock, &layout.spots, room, Preference::Larger, meter);
        if let Some(spots) = more {
            layout.spots = spots;
        }
    }
    layout.profit = job::profit(&pieces, &layout.spots);
}
