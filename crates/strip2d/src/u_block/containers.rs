//! Stage 4: short wide items go into containers one slot high (the paper's section 2.3).

use std::cmp::Reverse;

use packing_core::collections::{FirstFit, FitIndex};
use packing_core::search::Meter;

use super::layout::{Block, Layout};
use super::rounding::Grid;
use super::tuning::stages::CONTAINER_WORK;

/// Stacks the chosen items in containers, the widest first, and puts each container in the first
/// slot from the top that has room. Returns the part of `whole` below the slots that this takes.
///
/// A container is as wide as its first item.
pub(super) fn pack(
    layout: &mut Layout,
    mut chosen: Vec<(usize, u64)>,
    whole: Block,
    grid: Grid,
    meter: &mut Meter,
) -> Block {
    chosen.sort_by_cached_key(|&(item, _)| Reverse(layout.items[item].width));
    let (mut containers, mut slots) = (FirstFit::default(), FirstFit::default());
    let floor = |slot: usize| whole.height - (slot as u64 + 1) * grid.step;
    let mut corners = Vec::new();
    for (item, copies) in chosen {
        let (width, height) = (layout.items[item].width, layout.items[item].height);
        for _ in (0..copies).take_while(|_| meter.spend(CONTAINER_WORK)) {
            if containers.find(height).is_none() {
                let has_slot = (slots.bin_count() as u64) < whole.height / grid.step;
                if !has_slot && slots.find(width).is_none() {
                    break;
                }
                let slot = slots.place(width, whole.width);
                corners.push((whole.width - slots.room(slot) - width, floor(slot)));
            }
            let container = containers.place(height, grid.step);
            let (x, y) = corners[container];
            layout.place(item, x, y + grid.step - containers.room(container) - height);
        }
    }
    for slot in 0..slots.bin_count() {
        let width = slots.room(slot);
        layout.release(Block { x: whole.width - width, y: floor(slot), width, height: grid.step });
    }
    Block { height: whole.height - slots.bin_count() as u64 * grid.step, ..whole }
}
