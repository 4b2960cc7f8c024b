//! Stage 6c: the LP's configurations are filled with whole items (the paper's section 4.2).
//!
//! An item that a configuration would split is dropped from it. The paper can afford to lose those.
//! Here they are not few, so only the widest configuration of each block is filled, and the LP is
//! solved again for the items and the space that are left.

use packing_core::search::{Meter, Rng};

use super::classes::Class;
use super::layout::{Block, Item, Layout};
use super::plan::Plan;
use super::rounding::{self, Grid, Group};
use super::selection::{self, Offer};
use super::slot_lp::{self, Configuration};
use super::tuning::stages::{
    FEW_KINDS, LEVEL_WORK, LP_WORK, MAX_BLOCKS, MAX_ROUNDS, PLACE_WORK, SPARE_KINDS,
};

/// Items side by side, with their copies.
type Level = Vec<(usize, u64)>;

/// Fills blocks that lie on the grid with long items, and releases what is left of them.
pub(super) fn pack(
    layout: &mut Layout,
    mut blocks: Vec<Block>,
    grid: Grid,
    plan: &Plan,
    rng: &mut Rng,
    meter: &mut Meter,
) {
    for _ in 0..MAX_ROUNDS {
        keep_useful(layout, &mut blocks);
        let area = blocks.iter().map(Block::area).sum::<u128>() as f64 * plan.surplus;
        // Short narrow items compete for the area, which keeps their share of it free.
        let is_eligible = |item: &Item| match item.class {
            Class::ShortNarrow => true,
            class => class.is_long() && blocks.iter().any(|block| item.fits(block)),
        };
        let mut chosen = selection::by_area(&layout.items, is_eligible, area as u128, meter);
        chosen.retain(|&(item, _)| layout.items[item].class.is_long());
        let work = LP_WORK.of(chosen.len()) + (layout.items.len() * blocks.len()) as u64;
        if chosen.is_empty() || !meter.spend(work) {
            break;
        }
        let kinds = chosen.len();
        let mut groups = rounding::groups(chosen, &layout.items, &blocks, grid, plan.lengths);
        let mut is_filled = vec![false; blocks.len()];
        for configuration in slot_lp::solve(&blocks, &groups, &layout.items, grid, meter) {
            let at = configuration.block;
            if is_filled[at] {
                continue;
            }
            let (block, items) = (blocks[at], &layout.items[..]);
            let widths = widths(&configuration, &groups, items, block, rng);
            let tries = widths.into_iter().take(if kinds <= FEW_KINDS { usize::MAX } else { 1 });
            let columns = tries.map(|width| {
                let mut groups = groups.clone();
                let levels = fill(&configuration, width, &mut groups, items, meter);
                (merit(&levels, items, block) * (1.0 + plan.noise * rng.unit()), levels, groups)
            });
            let best = columns.filter(|it| !it.1.is_empty()).max_by(|a, b| a.0.total_cmp(&b.0));
            if let Some((_, levels, rest)) = best {
                let before = layout.spots.len();
                let [right, above] = lay(layout, &levels, block, grid);
                meter.spend(PLACE_WORK.of(layout.spots.len() - before));
                (groups, blocks[at], is_filled[at]) = (rest, right, true);
                blocks.push(above);
            }
        }
        if !is_filled.contains(&true) {
            break;
        }
    }
    blocks.into_iter().for_each(|block| layout.release(block));
}

/// Keeps the largest few blocks that a long item fits.
fn keep_useful(layout: &mut Layout, blocks: &mut Vec<Block>) {
    blocks.sort_by_key(|block| !block.area());
    for block in std::mem::take(blocks) {
        let suits = |item: &Item| item.left > 0 && item.class.is_long() && item.fits(&block);
        if blocks.len() < MAX_BLOCKS && layout.items.iter().any(suits) {
            blocks.push(block);
        } else {
            layout.release(block);
        }
    }
}

/// Widths to try: the LP's, raised to hold one whole item; the block's; and one between them.
fn widths(
    configuration: &Configuration,
    groups: &[Group],
    items: &[Item],
    block: Block,
    rng: &mut Rng,
) -> Vec<u64> {
    let first = |&(group, _): &(usize, u64)| Some(items[groups[group].members.last()?.0].width);
    let whole = configuration.levels.iter().filter_map(first).max().unwrap_or(0);
    let least = (configuration.width.round() as u64).max(whole).min(block.width);
    let mut widths = vec![least, rng.between(least, block.width.min(2 * least)), block.width];
    widths.dedup();
    widths
}

/// Fills each level by a knapsack over the width, and takes its items out of the groups.
///
/// Where its own length runs short, a level takes shorter items, at a discount for the waste.
fn fill(
    configuration: &Configuration,
    width: u64,
    groups: &mut [Group],
    items: &[Item],
    meter: &mut Meter,
) -> Vec<Level> {
    let mut levels = Vec::new();
    for &(first, count) in &configuration.levels {
        for _ in 0..count {
            let places = candidates(&groups[first..], width, items);
            let height_of = |&(_, _, item): &(usize, usize, usize)| items[item].height;
            let tallest = places.iter().map(height_of).max().unwrap_or(1) as f64;
            let offer = |(name, &(group, at, item)): (usize, &(usize, usize, usize))| {
                let (item, copies) = (&items[item], groups[first + group].members[at].1);
                let worth = item.profit as f64 * (item.height as f64 / tallest).powi(2);
                Offer { name, size: item.width, worth, copies }
            };
            let offers = places.iter().enumerate().map(offer).collect();
            let mut level = selection::knapsack(offers, width, meter);
            if level.is_empty() || !meter.spend(LEVEL_WORK) {
                break;
            }
            // Within a group, later names are earlier members, so removing one moves none of them.
            level.sort_unstable();
            for (name, copies) in &mut level {
                let (group, at, item) = places[*name];
                let members = &mut groups[first + group].members;
                members[at].1 -= *copies;
                if members[at].1 == 0 {
                    members.remove(at);
                }
                *name = item;
            }
            level.sort_by_key(|&(item, _)| !items[item].height);
            levels.push(level);
        }
    }
    levels
}

/// The best members of the first groups, as the group, the place in it and the item.
fn candidates(groups: &[Group], width: u64, items: &[Item]) -> Vec<(usize, usize, usize)> {
    let (mut places, mut room, mut spare) = (Vec::new(), width, SPARE_KINDS);
    for (group, Group { members, .. }) in groups.iter().enumerate() {
        for (at, &(item, copies)) in members.iter().enumerate().rev() {
            let size = items[item].width;
            if size <= width {
                places.push((group, at, item));
            }
            if room > 0 {
                room =
                    room.saturating_sub(if size <= width { size * copies.min(width) } else { 1 });
            } else if spare > 0 {
                spare -= 1;
            } else {
                return places;
            }
        }
    }
    places
}

fn level_width(level: &Level, items: &[Item]) -> u64 {
    level.iter().map(|&(item, copies)| items[item].width * copies).sum()
}

/// The part of its column that the levels cover. A rest too narrow for any of them counts as lost.
fn merit(levels: &[Level], items: &[Item], block: Block) -> f64 {
    let width = levels.iter().map(|level| level_width(level, items)).max().unwrap_or(1);
    let all = || levels.iter().flatten().map(|&(item, copies)| (&items[item], copies));
    let is_last = all().all(|(item, _)| item.width > block.width - width);
    let area: f64 = all().map(|(item, copies)| item.area() as f64 * copies as f64).sum();
    area / if is_last { block.width } else { width } as f64
}

/// Stacks the levels at the left of the block, and returns the space to their right and above them.
fn lay(layout: &mut Layout, levels: &[Level], block: Block, grid: Grid) -> [Block; 2] {
    let mut levels: Vec<_> = levels.iter().map(|it| (level_width(it, &layout.items), it)).collect();
    levels.sort_by_key(|&(width, _)| !width);
    let (width, mut y) = (levels[0].0, block.y);
    for (used, level) in levels {
        let (mut x, height) = (block.x, grid.round_up(layout.items[level[0].0].height));
        for item in level.iter().flat_map(|&(item, copies)| (0..copies).map(move |_| item)) {
            layout.place(item, x, y);
            x += layout.items[item].width;
        }
        layout.release(Block { x, y, width: width - used, height });
        y += height;
    }
    let right = Block { x: block.x + width, width: block.width - width, ..block };
    [right, Block { y, width, height: block.y + block.height - y, ..block }]
}
