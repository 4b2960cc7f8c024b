//! A valid layout of boxes, and its figures in the user's numbers.

use std::collections::HashMap;
use std::sync::Arc;

use packing_core::Number;
use packing_core::cargo::{Load, Placement};

use super::goods::{Goal, Goods, Sides, dimensions, weight_unit};
use crate::Error;
use crate::figure::{Short, counted, percent};
use crate::job::in_units;
use crate::sum::{compare, sum};

pub(super) struct Stowage {
    pub(super) goods: Arc<Goods>,
    pub(super) loads: Vec<Load>,
    pub(super) objective: Number,
}

/// Containers that are loaded alike.
pub(super) struct Pattern<'a> {
    pub(super) load: &'a Load,
    pub(super) count: u64,
}

fn weights<'a>(goods: &'a Goods, load: &'a Load) -> impl Iterator<Item = (Number, u64)> + Clone {
    load.placements().iter().map(|it| (goods.rows[it.item()].weight, 1))
}

/// Checks what the grids may have rounded, in the numbers as they were read, and returns the objective.
pub(super) fn confirm(goods: &Goods, loads: &[Load]) -> Result<Number, Error> {
    for (bin, load) in loads.iter().enumerate() {
        let limit = goods.holds[load.stock()].max_weight;
        if let Some(most) = limit.filter(|&most| compare(weights(goods, load), most).is_gt()) {
            return Err(Error::invalid(format!("bin {bin}: weighs more than {most}")));
        }
    }
    let placements = loads.iter().flat_map(Load::placements);
    let objective = match goods.goal {
        Goal::PackAll => sum(loads.iter().map(|load| (goods.holds[load.stock()].cost, 1))),
        Goal::MostProfit => sum(placements.map(|it| (goods.rows[it.item()].profit, 1))),
    };
    objective.ok_or_else(Error::overflow)
}

impl Stowage {
    pub(super) fn lengths(&self, steps: [u64; 3]) -> Sides {
        steps.map(|steps| in_units(self.goods.grid, steps))
    }

    pub(super) fn floats(&self, steps: [u64; 3]) -> [f64; 3] {
        steps.map(|steps| steps as f64 * self.goods.grid.unit().to_f64())
    }

    /// Each placement with the index of its container.
    pub(super) fn all(&self) -> impl Iterator<Item = (usize, &Placement)> + Clone {
        let loads = self.loads.iter().enumerate();
        loads.flat_map(|(bin, load)| load.placements().iter().map(move |it| (bin, it)))
    }

    pub(super) fn count(&self) -> usize {
        self.loads.iter().map(|load| load.placements().len()).sum()
    }

    /// A container's row in the user's stock, if the job has stock.
    pub(super) fn stock_row(&self, bin: usize) -> Option<usize> {
        self.goods.has_stock().then(|| self.goods.context.stock_row(self.loads[bin].stock()))
    }

    /// In the order in which they first appear.
    pub(super) fn patterns(&self) -> Vec<Pattern<'_>> {
        let (mut patterns, mut known): (Vec<Pattern<'_>>, _) = (Vec::new(), HashMap::new());
        for load in &self.loads {
            let key: Vec<_> =
                load.placements().iter().map(|it| (it.item(), it.at(), it.sides())).collect();
            let index = *known.entry((load.stock(), key)).or_insert(patterns.len());
            patterns.extend((index == patterns.len()).then_some(Pattern { load, count: 0 }));
            patterns[index].count += 1;
        }
        patterns
    }

    /// How much of these containers' volume is boxes.
    pub(super) fn fullness(&self, loads: &[Load]) -> String {
        let product = |sides: [f64; 3]| sides.iter().product::<f64>();
        let boxes =
            loads.iter().flat_map(Load::placements).map(|it| product(self.floats(it.sides())));
        let holds = loads
            .iter()
            .map(|load| product(self.goods.holds[load.stock()].sides.map(Number::to_f64)));
        let is_whole = |load: &Load| {
            let steps = self.goods.holds[load.stock()]
                .sides
                .map(|it| self.goods.grid.floor(it).unwrap_or(0));
            let volume = |sides: [u64; 3]| sides.iter().product::<u64>();
            load.placements().iter().map(|it| volume(it.sides())).sum::<u64>() == volume(steps)
        };
        if loads.iter().all(is_whole) {
            percent(1.0, 1.0)
        } else {
            percent(boxes.sum(), holds.sum())
        }
    }

    pub(super) fn has_weights(&self) -> bool {
        self.goods.rows.iter().any(|row| row.weight > Number::ZERO)
    }

    /// What a container's boxes weigh, with the unit.
    pub(super) fn weight(&self, load: &Load) -> String {
        let unit =
            weight_unit(&self.goods.context).map(|unit| format!(" {unit}")).unwrap_or_default();
        sum(weights(&self.goods, load))
            .map_or(String::new(), |it| format!("{}{unit}", Short::nearest(it)))
    }

    /// A kind of container, such as `40 × 30 × 20 cm, medium`.
    pub(super) fn container(&self, stock: usize) -> String {
        let context = &self.goods.context;
        let name = context.settings.stock().and_then(|rows| rows[stock].name.as_ref());
        let name = name.map(|name| format!(", {name}")).unwrap_or_default();
        format!(
            "{}{}{name}",
            dimensions(context, self.goods.holds[stock].sides, "×"),
            context.unit_suffix()
        )
    }

    /// The heading of a pattern's pictures.
    pub(super) fn title(&self, number: usize, &Pattern { load, count }: &Pattern<'_>) -> String {
        let (boxes, full) =
            (boxes(load.placements().len() as u64), self.fullness(std::slice::from_ref(load)));
        let own = format!("{}: {boxes}, {full} full", self.container(load.stock()));
        match self.goods.goal {
            Goal::PackAll => format!("Pattern {number}, {} of {own}", counted(count, "container")),
            Goal::MostProfit => own,
        }
    }

    /// The rows that are not loaded in full, each with the copies that stay behind.
    pub(super) fn left_out(&self) -> Vec<(usize, u64)> {
        let mut left: Vec<u64> = self.goods.rows.iter().map(|row| row.quantity).collect();
        self.all().for_each(|(_, placement)| left[placement.item()] -= 1);
        left.into_iter().enumerate().filter(|&(_, copies)| copies > 0).collect()
    }
}

pub(super) fn boxes(count: u64) -> String {
    format!("{count} {}", if count == 1 { "box" } else { "boxes" })
}
