//! A last stage that the paper does not have: what it drops is offered the space left over.

use packing_core::search::Meter;

use super::pipeline::Scene;
use super::{Board, selection, shelves};
use crate::classic::Room;
use crate::classic::skyline::{self, Preference};
use crate::job::{self, Piece};
use crate::knapsack::profile;

/// Finding the holes among more pieces than this takes too long.
const MAX_SPOTS: usize = 2000;
const MAX_KINDS: usize = 1000;

/// Pushes the layout down and to the left, which takes it off the grid, and fills the holes: first
/// with the items that a knapsack chooses for their area, and then with any.
pub(super) fn pack(board: &mut Board, scene: &Scene, meter: &mut Meter) {
    if board.spots.len() > MAX_SPOTS || scene.pieces.len() > 10 * MAX_KINDS {
        return shelves::pack(board, |_| true, meter);
    }
    let mut pieces = scene.pieces.to_vec();
    let (width, height) = (scene.width, scene.allowed_height);
    for side in [width, height, width, height] {
        profile::settle(&mut board.spots, &pieces, side);
        profile::transpose(&mut board.spots, &mut pieces);
    }
    meter.spend(300 * board.spots.len() as u64 + 20 * pieces.len() as u64);
    let used: u128 = board.spots.iter().map(|spot| u128::from(pieces[spot.piece].area())).sum();
    let free = u128::from(width) * u128::from(height) - used;
    let chosen = selection::by_area(&board.items, |_| true, free, meter);
    let rest = board.items.iter().map(|item| item.left).enumerate().filter(|it| it.1 > 0).collect();
    let mut placed = vec![0; pieces.len()];
    board.spots.iter().for_each(|spot| placed[spot.piece] += 1);
    for offered in [chosen, rest] {
        let offered: Vec<(usize, u64)> = offered;
        let counted = |(piece, &count): (&Piece, &u64)| Piece { count, ..*piece };
        let mut stock: Vec<Piece> = pieces.iter().zip(&placed).map(counted).collect();
        for &(item, copies) in offered.iter().take(MAX_KINDS) {
            stock[board.items[item].piece].count += copies;
        }
        let room = Room { width, height, sheets: 1 };
        let more = skyline::pack_around(&stock, &board.spots, room, Preference::Larger, meter);
        if let Some(spots) = more {
            board.spots = spots;
        }
    }
    board.profit = job::profit(&pieces, &board.spots);
}
