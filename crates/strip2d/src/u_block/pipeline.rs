//! One run of all the stages.

use packing_core::search::{Meter, Rng};

use super::classes::Class;
use super::large::{self, Guess};
use super::report::{ClassSizes, StageProfits};
use super::rounding::Grid;
use super::thresholds::{self, Rung};
use super::{Block, Board, Item, containers, lanes, leftovers, selection, shelves};
use crate::job::{Piece, Spot};
use crate::knapsack::densest;

/// What all runs for one box have in common.
#[derive(Debug)]
pub(super) struct Scene<'a> {
    pub(super) pieces: &'a [Piece],
    /// The pieces by falling profit per area. An item is named by its place here.
    pub(super) order: &'a [usize],
    pub(super) width: u64,
    pub(super) allowed_height: u64,
    pub(super) rungs: Vec<Rung>,
}

impl<'a> Scene<'a> {
    /// `first` is 1/ε'.
    pub(super) fn new(
        pieces: &'a [Piece],
        order: &'a [usize],
        (width, height): (u64, u64),
        allowed_height: u64,
        first: u64,
    ) -> Self {
        let wanted = densest(pieces, order, u128::from(width) * u128::from(allowed_height));
        let rungs = thresholds::ladder(first, (width, height), &wanted);
        Self { pieces, order, width, allowed_height, rungs }
    }
}

/// One guess at what the paper enumerates, and at the choices that it leaves open.
#[derive(Clone, Debug)]
pub(super) struct Plan {
    /// Which rung, counted round the ladder.
    pub(super) rung: usize,
    pub(super) large: Vec<Guess>,
    /// About how many lengths the LP tells apart.
    pub(super) lengths: u64,
    /// The area that items are chosen for, over the area that is free.
    pub(super) surplus: f64,
    /// The chance that a block runs through to the right side of the box.
    pub(super) through: f64,
    /// By how much the choice of a configuration's width is blurred.
    pub(super) noise: f64,
    /// The chance that a piece which may turn stands upright, and the seed for that.
    pub(super) upright: (f64, u64),
    pub(super) seed: u64,
}

impl Default for Plan {
    fn default() -> Self {
        Self {
            rung: 0,
            large: Vec::new(),
            lengths: 16,
            surplus: 1.0,
            through: 0.0,
            noise: 0.0,
            upright: (0.0, 0),
            seed: 0,
        }
    }
}

/// The result of a run.
#[derive(Clone, Debug)]
pub(super) struct Packed {
    pub(super) spots: Vec<Spot>,
    pub(super) profit: u128,
    pub(super) rung: Rung,
    pub(super) classes: ClassSizes,
    pub(super) profits: StageProfits,
}

/// If the meter runs out, the layout is valid but not full.
pub(super) fn run(scene: &Scene, plan: &Plan, meter: &mut Meter) -> Packed {
    let rung = scene.rungs[plan.rung % scene.rungs.len()];
    let (grid, mut rng) = (Grid::new(&rung), Rng::new(plan.seed));
    let items = items(scene, plan, &rung);
    let classes = ClassSizes::count(&items);
    let mut board = Board { items, spots: Vec::new(), profit: 0, free: Vec::new() };
    meter.spend(3000 + 30 * board.items.len() as u64 + 400 * plan.large.len() as u64);

    let height = grid.round_down(scene.allowed_height);
    let mut room = Block { x: 0, y: 0, width: scene.width, height };
    board.release(Block { y: height, height: scene.allowed_height - height, ..room });
    if classes.short_wide() > 0 {
        let is_kept = |item: &Item| item.class != Class::InBetween;
        let mut chosen = selection::by_area(&board.items, is_kept, room.area(), meter);
        chosen.retain(|&(item, _)| board.items[item].class == Class::ShortWide);
        room = containers::pack(&mut board, chosen, room, grid, meter);
    }
    let after_containers = board.profit;
    let front = large::place(&mut board, &plan.large, room, grid);
    let after_large = board.profit;
    let blocks = large::blocks(front, scene.width, plan.through, &mut rng);
    lanes::pack(&mut board, blocks, grid, plan, &mut rng, meter);
    let after_lanes = board.profit;
    shelves::pack(&mut board, |item| item.class == Class::ShortNarrow, meter);
    let after_shelves = board.profit;
    leftovers::pack(&mut board, scene, meter);

    let profits = StageProfits {
        containers: after_containers,
        large: after_large - after_containers,
        slot_lp: after_lanes - after_large,
        shelves: after_shelves - after_lanes,
        leftovers: board.profit - after_shelves,
    };
    Packed { spots: board.spots, profit: board.profit, rung, classes, profits }
}

fn items(scene: &Scene, plan: &Plan, rung: &Rung) -> Vec<Item> {
    let (chance, mut rng) = (plan.upright.0, Rng::new(plan.upright.1));
    let item = |&piece: &usize| {
        let it = &scene.pieces[piece];
        let turned = it.turnable && it.width <= scene.allowed_height && rng.chance(chance);
        let (width, height) = it.sides(turned);
        let class = Class::of(width, height, rung);
        Item { piece, turned, width, height, profit: it.profit, class, left: it.count }
    };
    scene.order.iter().map(item).collect()
}
