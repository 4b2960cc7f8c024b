//! The sheets on which a search for a cheaper plan starts.
//!
//! Steps change one sheet at a time, and seldom a large one. So each start gives up a few sheets,
//! and buys others for less.

use packing_core::search::{Meter, Rng};

use super::plan::{self, Plan};
use super::tuning::purchase::{
    DISTURBANCE, DRAW_DOUBLINGS, LEAST_DRAWS, MAX_DRAWS, MAX_RETURNED, TYPE_WORK,
};
use crate::stock::SheetType;

/// Some sheets of a plan given up, and empty ones in their place.
#[derive(Default)]
pub(super) struct Purchase {
    /// The positions in the plan's list of sheets.
    pub(super) returned: Vec<usize>,
    /// The types.
    pub(super) bought: Vec<usize>,
    /// What may still be spent.
    pub(super) funds: u128,
    /// The free area if all pieces were placed, and the area of those that lose their sheets.
    pub(super) room: i128,
    displaced: u128,
}

impl Purchase {
    /// The best of a few drawn at random, among those that cost less than a plan that is not free.
    pub(super) fn draw(plan: &Plan, stock: &[SheetType], rng: &mut Rng, meter: &mut Meter) -> Self {
        let sheets =
            plan.patterns().iter().map(|it| ((it.sheet_type, it.load), it.copies as usize));
        let sheets: Vec<_> =
            sheets.flat_map(|(it, copies)| std::iter::repeat_n(it, copies)).collect();
        let room = sheets.iter().map(|it| i128::from(stock[it.0].area() - it.1)).sum();
        let excess = plan.outlay(stock) + 1 - plan.cost(stock);
        let unused = plan.unused(stock);
        let (mut best, mut wanted) = (None::<Self>, LEAST_DRAWS << rng.index(DRAW_DOUBLINGS));
        for _ in 0..MAX_DRAWS {
            let (mut drawn, mut unused) = (Self { room, ..Self::default() }, unused.clone());
            drawn.give_up(&sheets, &mut unused, excess, rng);
            drawn.buy(&mut unused, rng);
            let goes_on =
                meter.spend(TYPE_WORK.of(sheets.len() + stock.len() * (1 + drawn.bought.len())));
            wanted -= u32::from(drawn.room >= 0);
            best = best.filter(|it| it.merit() >= drawn.merit()).or(Some(drawn));
            if wanted == 0 || !goes_on {
                break;
            }
        }
        best.unwrap_or_default()
    }

    fn merit(&self) -> (bool, i128) {
        (self.room >= 0, self.room - (self.displaced as f64 * DISTURBANCE) as i128)
    }

    /// Returns a few sheets, the emptier ones more often, and at least `excess` in cost.
    fn give_up(
        &mut self,
        sheets: &[(usize, u64)],
        unused: &mut [SheetType],
        excess: u128,
        rng: &mut Rng,
    ) {
        let (count, mut refund) = (1 + rng.index(MAX_RETURNED), 0);
        let mut kept: Vec<usize> = (0..sheets.len()).collect();
        while !kept.is_empty() && (self.returned.len() < count || refund < excess) {
            let draws = if self.returned.len() < count { 2 } else { kept.len() };
            let emptiness =
                |&at: &usize| plan::emptiness(&unused[sheets[kept[at]].0], sheets[kept[at]].1);
            let at = (0..draws).map(|_| rng.index(kept.len())).max_by_key(emptiness).unwrap_or(0);
            let sheet = kept.swap_remove(at);
            let (sheet_type, load) = (&mut unused[sheets[sheet].0], sheets[sheet].1);
            sheet_type.give_back(1);
            refund += sheet_type.cost;
            self.room -= i128::from(sheet_type.area());
            self.displaced += u128::from(load);
            self.returned.push(sheet);
        }
        self.funds = refund - excess;
    }

    /// Buys at random while the funds last. Steps open the free sheets as they need them.
    fn buy(&mut self, unused: &mut [SheetType], rng: &mut Rng) {
        let free = unused.iter().filter(|it| it.cost == 0);
        self.room +=
            free.map(|it| i128::from(it.area()) * i128::from(it.count.min(1 << 32))).sum::<i128>();
        while self.bought.len() < 2 * MAX_RETURNED {
            let is_offered =
                |&at: &usize| unused[at].count > 0 && (1..=self.funds).contains(&unused[at].cost);
            let offered: Vec<usize> = (0..unused.len()).filter(is_offered).collect();
            let Some(&chosen) = offered.get(rng.index(offered.len())) else { break };
            unused[chosen].take(1);
            self.funds -= unused[chosen].cost;
            self.room += i128::from(unused[chosen].area());
            self.bought.push(chosen);
        }
    }
}
