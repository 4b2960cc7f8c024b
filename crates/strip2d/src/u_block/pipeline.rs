//! One run of all the stages.

use packing_core::search::{Meter, Rng};

use super::classes::Class;
use super::context::Context;
use super::layout::{Block, Item, Layout};
use super::plan::Plan;
use super::report::{ClassSizes, StageProfits, UBlockReport};
use super::rounding::Grid;
use super::thresholds::Threshold;
use super::tuning::stages::{LARGE_WORK, RUN_WORK};
use super::{containers, large, leftovers, levels, selection, shelves};
use crate::job::Spot;

/// The result of a run.
#[derive(Clone, Debug)]
pub(crate) struct Packed {
    pub(crate) spots: Vec<Spot>,
    pub(crate) profit: u128,
    pub(super) threshold: Threshold,
    pub(super) classes: ClassSizes,
    pub(super) profits: StageProfits,
}

impl Packed {
    /// Of equal profits, the run that owes less to the leftovers is better.
    pub(crate) fn merit(&self) -> (u128, u128) {
        (self.profit, !self.profits.leftovers)
    }

    pub(crate) fn report(&self, certified: bool) -> UBlockReport {
        UBlockReport {
            u: self.threshold.u(),
            classes: self.classes,
            profits: self.profits,
            certified,
        }
    }
}

/// If the meter runs out, the layout is valid but not full.
pub(super) fn run(context: &Context, plan: &Plan, meter: &mut Meter) -> Packed {
    let threshold = context.thresholds[plan.threshold % context.thresholds.len()];
    let (grid, mut rng) = (Grid::new(&threshold), Rng::new(plan.seed));
    let items = items(context, plan, &threshold);
    let classes = ClassSizes::count(&items);
    let mut layout = Layout { items, spots: Vec::new(), profit: 0, free: Vec::new() };
    meter.spend(RUN_WORK.of(layout.items.len()) + LARGE_WORK.of(plan.large.len()));

    let height = grid.round_down(context.allowed_height);
    let mut room = Block { x: 0, y: 0, width: context.width, height };
    layout.release(Block { y: height, height: context.allowed_height - height, ..room });
    if classes.short_wide() > 0 {
        let is_kept = |item: &Item| item.class != Class::InBetween;
        let mut chosen = selection::by_area(&layout.items, is_kept, room.area(), meter);
        chosen.retain(|&(item, _)| layout.items[item].class == Class::ShortWide);
        room = containers::pack(&mut layout, chosen, room, grid, meter);
    }
    let after_containers = layout.profit;
    let front = large::place(&mut layout, &plan.large, room, grid);
    let after_large = layout.profit;
    let blocks = large::blocks(front, plan.through, &mut rng);
    levels::pack(&mut layout, blocks, grid, plan, &mut rng, meter);
    let after_levels = layout.profit;
    shelves::pack(&mut layout, |item| item.class == Class::ShortNarrow, meter);
    let after_shelves = layout.profit;
    leftovers::pack(&mut layout, context, meter);

    let profits = StageProfits {
        containers: after_containers,
        large: after_large - after_containers,
        slot_lp: after_levels - after_large,
        shelves: after_shelves - after_levels,
        leftovers: layout.profit - after_shelves,
    };
    Packed { spots: layout.spots, profit: layout.profit, threshold, classes, profits }
}

fn items(context: &Context, plan: &Plan, threshold: &Threshold) -> Vec<Item> {
    let (chance, mut rng) = (plan.upright.0, Rng::new(plan.upright.1));
    let item = |&piece: &usize| {
        let it = &context.pieces[piece];
        let turned = it.turnable && it.width <= context.allowed_height && rng.chance(chance);
        let (width, height) = it.sides(turned);
        let class = Class::of(width, height, threshold);
        Item { piece, turned, width, height, profit: it.profit, class, left: it.count }
    };
    context.order.iter().map(item).collect()
}
