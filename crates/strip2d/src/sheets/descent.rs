//! The search for a cheaper plan, or else for one with less on its emptiest sheet.
//!
//! The emptiest sheet is given up, and ruin and recreate tries to find room for its pieces on the
//! others. Whenever the pieces left over are few and fit one sheet, that is a plan too. With several
//! types of sheet, the search may instead use any sheets that cost less than the best plan.

use packing_core::search::{Meter, Rng};

use super::plan::{self, Plan, Rank};
use super::purchase::Purchase;
use super::tuning::descent::{
    LAST_SHEET_STEPS, MAX_FREE_SHEETS, PATIENCE, PURCHASE_GROWTH_PARTS, PURCHASE_STEPS, TEMPERATURE,
};
use crate::job::{self, Piece, Spot};
use crate::random;
use crate::ruin::{Search, Style};
use crate::selection::Selection;
use crate::stock::{self, SheetType};

/// The aim of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Goal {
    /// A lower cost, down to this one.
    Cheaper(u128),
    /// Less on the emptiest sheet.
    Emptier,
}

/// A search under way.
#[derive(Clone, Debug)]
struct Attempt {
    search: Search,
    saves_cost: bool,
    /// The type of a sheet that can take the pieces left over, at no more than the best cost.
    spare: Option<usize>,
    /// The room that its purchase had, if it started with one.
    room: Option<i128>,
    /// The most area that it has placed.
    most_placed: u128,
    /// After so many more steps without a gain in that, it starts again on other sheets.
    steps_left: u64,
}

#[derive(Clone, Debug)]
pub(super) struct Descent {
    pieces: Vec<Piece>,
    area: u128,
    stock: Vec<SheetType>,
    style: Style,
    best: Plan,
    rank: Rank,
    attempt: Option<Attempt>,
    /// The attempts that have run out of steps.
    failures: u64,
    rng: Rng,
}

impl Descent {
    /// `start` places all the pieces, which are worth their areas, on sheets of the stock.
    pub(super) fn new(
        pieces: Vec<Piece>,
        stock: Vec<SheetType>,
        style: Style,
        start: Plan,
        rng: Rng,
    ) -> Self {
        let (area, rank) = (job::total_area(&pieces), start.rank(&stock));
        Self { pieces, area, stock, style, rank, best: start, attempt: None, failures: 0, rng }
    }

    pub(super) fn best(&self) -> &Plan {
        &self.best
    }

    /// The sheets that the search is at. They are full, but some pieces are on none.
    pub(super) fn current(&self, meter: &mut Meter) -> Vec<Vec<Spot>> {
        self.attempt.as_ref().map(|it| it.search.layouts(meter)).unwrap_or_default()
    }

    /// The area bound.
    pub(super) fn floor(&self) -> u128 {
        let cost = stock::cost_to_hold(&self.stock, self.area, |index| self.stock[index].area());
        cost.min(stock::shortage_cost(&self.stock))
    }

    /// Takes over a better plan. The search goes on from where it is unless the cost falls.
    pub(super) fn offer(&mut self, plan: &Plan) {
        let rank = plan.rank(&self.stock);
        if rank < self.rank {
            if rank.cost < self.rank.cost || plan.count() < self.best.count() {
                self.attempt = None;
            }
            (self.rank, self.best) = (rank, plan.clone());
        }
    }

    /// Searches until the goal is met or the meter is spent.
    pub(super) fn run(&mut self, goal: Goal, meter: &mut Meter) {
        let saves_cost = goal != Goal::Emptier;
        while self.is_short_of(goal) && !meter.is_spent() {
            let mut attempt = match self.attempt.take() {
                Some(attempt) if attempt.saves_cost == saves_cost && attempt.steps_left > 0 => {
                    attempt
                }
                stalled if saves_cost && self.stock.len() > 1 => {
                    self.start_on_other_sheets(stalled, meter)
                }
                _ => self.start_without_emptiest(saves_cost, meter),
            };
            let found = self.find_plan(&mut attempt, meter);
            self.failures += u64::from(attempt.steps_left == 0);
            self.attempt = Some(attempt).filter(|it| found.is_none() || !it.search.is_complete());
            found.inspect(|plan| self.offer(plan));
        }
    }

    fn is_short_of(&self, goal: Goal) -> bool {
        let has_others = self.best.count() > 1;
        match goal {
            Goal::Cheaper(floor) => self.rank.cost > floor && (has_others || self.stock.len() > 1),
            Goal::Emptier => has_others || !self.free_sheets().is_empty(),
        }
    }

    /// The types of some unused sheets that cost nothing, if the plan costs anything.
    fn free_sheets(&self) -> Vec<usize> {
        let unused = self.best.unused(&self.stock).into_iter().enumerate().rev();
        let free = unused.filter(|(_, it)| it.cost == 0 && self.rank.cost > 0);
        let copies = |it: SheetType| it.count.min(MAX_FREE_SHEETS as u64) as usize;
        free.flat_map(|(index, it)| std::iter::repeat_n(index, copies(it)))
            .take(MAX_FREE_SHEETS)
            .collect()
    }

    fn search<'a>(
        &mut self,
        kept: impl Iterator<Item = &'a [Spot]>,
        empty: &[usize],
        meter: &mut Meter,
    ) -> Search {
        let sheets =
            kept.map(|spots| (spots[0].sheet, spots)).chain(empty.iter().map(|&it| (it, &[][..])));
        let rng = random::fork(&mut self.rng);
        Search::on_stock(&self.pieces, &self.stock, self.style, sheets, rng, meter)
    }

    fn start_without_emptiest(&mut self, saves_cost: bool, meter: &mut Meter) -> Attempt {
        let mut plan = self.best.clone();
        let spare = plan.emptiest(&self.stock).map(|index| plan.take(index)[0].sheet);
        let search = self.search(plan.sheets(), &self.free_sheets(), meter);
        Attempt { search, saves_cost, spare, room: None, most_placed: 0, steps_left: u64::MAX }
    }

    /// Starts on a new purchase. A stalled attempt on sheets of the same area goes on instead.
    fn start_on_other_sheets(&mut self, stalled: Option<Attempt>, meter: &mut Meter) -> Attempt {
        let plan = self.best.clone();
        let purchase = Purchase::draw(&plan, &self.stock, &mut self.rng, meter);
        let (room, steps_left) = (Some(purchase.room), self.patience());
        if let Some(stalled) = stalled.filter(|it| it.room == room) {
            return Attempt { steps_left, ..stalled };
        }
        let kept = plan.sheets().enumerate().filter(|(at, _)| !purchase.returned.contains(at));
        let mut search = self.search(kept.map(|it| it.1), &purchase.bought, meter);
        search.grant(purchase.funds);
        let is_short = self.rank.cost >= stock::shortage_cost(&self.stock);
        let spare = is_short.then_some(self.stock.len() - 1);
        Attempt { search, saves_cost: true, spare, room, most_placed: 0, steps_left }
    }

    /// The steps without a gain after which a purchase has stalled.
    fn patience(&self) -> u64 {
        let steps = PURCHASE_STEPS * job::count(&self.pieces);
        steps + steps * self.failures / PURCHASE_GROWTH_PARTS
    }

    /// Steps until there is a better plan.
    fn find_plan(&mut self, attempt: &mut Attempt, meter: &mut Meter) -> Option<Plan> {
        let Attempt { search, saves_cost, spare, most_placed, steps_left, .. } = attempt;
        let patience = self.patience();
        let (mut next_try, mut tried) = (meter.spent(), 0);
        let most_left_over =
            spare.map_or(0, |it| self.stock[it].area().saturating_sub(self.rank.room.0));
        while !search.is_complete() {
            *steps_left = steps_left.checked_sub(1)?;
            let work = if *saves_cost {
                search.step_to_fit_all()
            } else {
                search.step_for_area(TEMPERATURE)
            };
            meter.spend(work).then_some(())?;
            if search.placed_profit() > *most_placed {
                (*most_placed, *steps_left) = (search.placed_profit(), patience.max(*steps_left));
            }
            let left_over = self.area - search.placed_profit();
            if let Some(spare) = *spare
                && (1..most_left_over.into()).contains(&left_over)
                && left_over != tried
                && meter.spent() >= next_try
            {
                let before = meter.spent();
                if let Some(last) = self.last_sheet(search, spare, meter) {
                    let sheets = search.layouts(meter).into_iter().chain([last]);
                    return Some(Plan::of_sheets(&self.pieces, sheets));
                }
                (next_try, tried) =
                    (meter.spent() + PATIENCE * (meter.spent() - before), left_over);
            }
        }
        Some(Plan::of_sheets(&self.pieces, search.layouts(meter)))
    }

    /// A layout of the pieces left over on a sheet of this type, if one is found quickly.
    fn last_sheet(
        &mut self,
        search: &Search,
        spare: usize,
        meter: &mut Meter,
    ) -> Option<Vec<Spot>> {
        let selection = Selection::new(&self.pieces, search.missing());
        let (size, rng) = (self.stock[spare].size, random::fork(&mut self.rng));
        let mut last = Search::new(&selection.pieces, size, self.style, [&[][..]], rng, meter);
        (0..LAST_SHEET_STEPS).find(|_| !meter.spend(last.step_to_fit_all()) || last.is_complete());
        let mut spots = last.is_complete().then(|| last.layouts(meter).concat())?;
        selection.restore(&mut spots);
        Some(plan::on_type(spots, spare))
    }
}
