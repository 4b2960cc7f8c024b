//! Each stage on an instance made for it.

use packing_core::search::{Meter, Rng};

use super::classes::Class;
use super::context::Context;
use super::large::{self, Guess};
use super::layout::{Block, Item, Layout};
use super::plan::Plan;
use super::rounding::{self, Grid};
use super::selection::{self, Offer};
use super::thresholds::{self, Threshold};
use super::{containers, levels, pipeline, shelves, slot_lp};
use crate::Number;
use crate::density::by_density;
use crate::job::Piece;

/// With u = 1/4, a side is large above 40 and small up to 10, and there are 16 slots.
const BOX: Block = Block { x: 0, y: 0, width: 160, height: 160 };
const GRID: Grid = Grid { step: 10 };

fn threshold() -> Threshold {
    Threshold::new(4, (BOX.width, BOX.height))
}

fn piece(width: u64, height: u64, count: u64) -> Piece {
    Piece { width, height, turnable: false, count, profit: width * height }
}

/// Items worth their area, from widths, heights and copies.
fn layout(rows: &[(u64, u64, u64)]) -> Layout {
    let item = |(piece, &(width, height, left)): (usize, &(u64, u64, u64))| {
        let class = Class::of(width, height, &threshold());
        Item { piece, turned: false, width, height, profit: width * height, class, left }
    };
    let items = rows.iter().enumerate().map(item).collect();
    Layout { items, spots: Vec::new(), profit: 0, free: Vec::new() }
}

fn everything(layout: &Layout) -> Vec<(usize, u64)> {
    layout.items.iter().map(|item| item.left).enumerate().collect()
}

fn corners(layout: &Layout) -> Vec<(u64, u64)> {
    layout.spots.iter().map(|spot| (spot.x, spot.y)).collect()
}

#[test]
fn the_first_threshold_is_a_quarter_of_epsilon_with_an_even_inverse() {
    let parts = |epsilon: &str| thresholds::first_parts(epsilon.parse().unwrap());
    assert_eq!(["0.1", "0.3", "0.8", "5", "0"].map(parts), [40, 14, 6, 2, 4]);
}

#[test]
fn thresholds_with_much_profit_in_between_are_skipped() {
    // A twentieth of the box is between u² and u for u = 1/8 and 1/16, but not for 1/4 or 1/32.
    let thresholds = thresholds::candidates(4, (2000, 2000), &[piece(100, 100, 400)]);
    assert_eq!(thresholds.iter().map(|threshold| threshold.parts).collect::<Vec<_>>(), [4, 32]);
}

#[test]
fn classes_follow_both_thresholds() {
    let class = |(width, height)| Class::of(width, height, &threshold());
    assert_eq!(
        [(41, 41), (10, 41), (41, 10), (10, 10)].map(class),
        [Class::LongWide, Class::LongNarrow, Class::ShortWide, Class::ShortNarrow]
    );
    assert_eq!([(40, 41), (41, 11), (11, 5), (5, 40)].map(class), [Class::InBetween; 4]);
}

#[test]
fn rounding_joins_the_heights_that_take_as_many_slots() {
    let layout = layout(&[(50, 41, 1), (50, 50, 1), (50, 51, 1), (50, 90, 1)]);
    let lengths = |blocks: &[Block], count| -> Vec<(u64, usize)> {
        let groups = rounding::groups(everything(&layout), &layout.items, blocks, GRID, count);
        groups.iter().map(|group| (group.slots, group.members.len())).collect()
    };
    assert_eq!(Grid::new(&threshold()).step, GRID.step);
    assert_eq!(lengths(&[BOX], 100), [(9, 1), (6, 1), (5, 2)]);
    assert_eq!(lengths(&[BOX], 1), [(9, 4)]);
    assert_eq!(lengths(&[BOX, Block { height: 70, ..BOX }], 1), [(9, 1), (6, 3)]);
}

#[test]
fn short_wide_items_are_stacked_in_containers_in_the_top_slots() {
    let mut layout = layout(&[(100, 6, 2), (90, 4, 2), (60, 5, 2)]);
    let chosen = everything(&layout);
    let rest = containers::pack(&mut layout, chosen, BOX, GRID, &mut Meter::unlimited());
    let stacks = [(0, 150), (0, 140), (0, 156), (0, 146), (100, 150), (100, 155)];
    assert_eq!(corners(&layout), stacks);
    assert_eq!(rest, Block { height: 140, ..BOX });
    assert_eq!(layout.free, [Block { x: 100, y: 140, width: 60, height: 10 }]);
}

#[test]
fn selection_is_exact_on_small_knapsacks() {
    let mut rng = Rng::new(1);
    for _ in 0..300 {
        let offer = |name| Offer {
            name,
            size: rng.between(10, 30),
            worth: rng.between(1, 50) as f64,
            copies: 1,
        };
        let offers: Vec<Offer> = (0..8).map(offer).collect();
        let totals = |names: &mut dyn Iterator<Item = usize>| {
            names.fold((0, 0), |sum, at| (sum.0 + offers[at].size, sum.1 + offers[at].worth as u64))
        };
        let sets = (0..256).map(|set| totals(&mut (0..8).filter(|at| set >> at & 1 == 1)));
        let best = sets.filter(|set| set.0 <= 60).map(|set| set.1).max();
        let chosen = selection::knapsack(offers.clone(), 60, &mut Meter::unlimited());
        let (size, worth) = totals(&mut chosen.iter().map(|it| it.0));
        assert!(size <= 60);
        assert_eq!(Some(worth), best);
    }
}

#[test]
fn large_items_lie_on_slots_and_leave_runs_of_free_slots() {
    let mut layout = layout(&[(100, 75, 1), (50, 42, 1), (120, 90, 1)]);
    let guesses =
        [(0, false), (1, true), (2, false)].map(|(item, is_high)| Guess { item, is_high });
    let front = large::place(&mut layout, &guesses, BOX, GRID);
    assert_eq!(corners(&layout), [(0, 0), (0, 110)]);
    let blocks = large::blocks(front, 0.0, &mut Rng::new(0));
    let blocks: Vec<_> = blocks.iter().map(|it| (it.x, it.y, it.width, it.height)).collect();
    assert_eq!(blocks, [(0, 80, 50, 30), (50, 80, 50, 80), (100, 0, 60, 160)]);
}

/// Only 10 + 6 and 6 + 5 + 5 slots fill the height, and half the width of each uses all the items.
fn two_configurations() -> Layout {
    layout(&[(8, 100, 10), (8, 60, 20), (8, 50, 20)])
}

#[test]
fn the_lp_finds_the_configurations_that_fill_the_slots() {
    let layout = two_configurations();
    let groups = rounding::groups(everything(&layout), &layout.items, &[BOX], GRID, 100);
    let found = slot_lp::solve(&[BOX], &groups, &layout.items, GRID, &mut Meter::unlimited());
    let mut found: Vec<_> = found.into_iter().map(|it| (it.levels, it.width.round())).collect();
    found.sort_by(|a, b| a.0.cmp(&b.0));
    assert_eq!(found, [(vec![(0, 1), (1, 1)], 80.0), (vec![(1, 1), (2, 2)], 80.0)]);
}

fn fill_levels(layout: &mut Layout) {
    levels::pack(
        layout,
        vec![BOX],
        GRID,
        &Plan::default(),
        &mut Rng::new(0),
        &mut Meter::unlimited(),
    );
}

#[test]
fn levels_follow_the_configurations() {
    let mut layout = two_configurations();
    fill_levels(&mut layout);
    assert_eq!(layout.profit, BOX.area());
    assert!(layout.spots.iter().all(|spot| spot.y % GRID.step == 0));
}

#[test]
fn an_item_that_the_lp_splits_is_dropped() {
    // The LP fills two levels with 3.2 of these.
    let mut layout = layout(&[(100, 80, 3)]);
    fill_levels(&mut layout);
    assert_eq!(corners(&layout), [(0, 0), (0, 80)]);
}

#[test]
fn short_narrow_items_go_on_the_first_shelf_with_room() {
    let mut layout = layout(&[(9, 7, 1), (8, 6, 1), (4, 3, 1), (50, 50, 1)]);
    layout.free.push(Block { x: 100, y: 20, width: 17, height: 10 });
    shelves::pack(&mut layout, |item| item.class == Class::ShortNarrow, &mut Meter::unlimited());
    assert_eq!(corners(&layout), [(100, 20), (109, 20), (100, 27)]);
}

#[test]
fn every_stage_places_its_own_class() {
    let pieces =
        [piece(70, 95, 1), piece(45, 48, 4), piece(80, 5, 4), piece(20, 20, 1), piece(7, 9, 30)];
    let order = by_density(&pieces);
    let context = Context::new(&pieces, &order, (BOX.width, BOX.height), BOX.height, Number::ZERO);
    let plan = Plan { large: vec![Guess { item: 0, is_high: false }], ..Plan::default() };
    let packed = pipeline::run(&context, &plan, &mut Meter::unlimited());
    let it = packed.profits;
    assert_eq!(packed.threshold, threshold());
    assert_eq!(
        [it.large, it.slot_lp, it.containers, it.leftovers, it.shelves],
        pieces.map(|piece| u128::from(piece.profit * piece.count))
    );
}
