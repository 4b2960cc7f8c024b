//! The search for a plan with one sheet less, or else with less on its emptiest sheet.
//!
//! The emptiest sheet is given up, and ruin and recreate tries to find room for its pieces on the
//! others. Whenever the pieces left over are few and fit one sheet, that is a plan too.

use packing_core::search::{Meter, Rng};

use super::plan::{Plan, Rank};
use super::tuning::descent::{LAST_SHEET_STEPS, PATIENCE, TEMPERATURE};
use crate::job::{self, Pair, Piece, Spot};
use crate::random;
use crate::ruin::{Search, Style};
use crate::selection::Selection;

/// The aim of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Goal {
    /// Fewer sheets, down to this number.
    Fewer(u64),
    /// Less on the emptiest sheet.
    Emptier,
}

#[derive(Clone, Debug)]
pub(super) struct Descent {
    pieces: Vec<Piece>,
    area: u128,
    size: Pair,
    style: Style,
    best: Plan,
    rank: Rank,
    /// The search, and whether it aims at fewer sheets.
    search: Option<(Search, bool)>,
    rng: Rng,
}

impl Descent {
    /// `start` places all the pieces, which are worth their areas.
    pub(super) fn new(pieces: Vec<Piece>, size: Pair, style: Style, start: Plan, rng: Rng) -> Self {
        let area = job::total_area(&pieces);
        Self { pieces, area, size, style, rank: start.rank(), best: start, search: None, rng }
    }

    pub(super) fn best(&self) -> &Plan {
        &self.best
    }

    /// The sheets that the search is at. They are full, but some pieces are on none.
    pub(super) fn current(&self, meter: &mut Meter) -> Vec<Vec<Spot>> {
        self.search.as_ref().map(|search| search.0.layouts(meter)).unwrap_or_default()
    }

    /// The area bound.
    pub(super) fn floor(&self) -> u64 {
        self.area.div_ceil(u128::from(self.size[0] * self.size[1])) as u64
    }

    /// Takes over a better plan. The search goes on from where it is unless a sheet is saved.
    pub(super) fn offer(&mut self, plan: &Plan) {
        if plan.rank() < self.rank {
            self.keep(plan.clone());
        }
    }

    fn keep(&mut self, plan: Plan) {
        if plan.count() < self.best.count() {
            self.search = None;
        }
        (self.rank, self.best) = (plan.rank(), plan);
    }

    /// Searches until the goal is met or the meter is spent.
    pub(super) fn run(&mut self, goal: Goal, meter: &mut Meter) {
        let (saves_sheet, floor) = match goal {
            Goal::Fewer(floor) => (true, floor.max(1)),
            Goal::Emptier => (false, 1),
        };
        while self.best.count() > floor && !meter.is_spent() {
            let mut search = match self.search.take() {
                Some((search, saved_sheet)) if saved_sheet == saves_sheet => search,
                _ => self.start(meter),
            };
            let found = self.find_plan(&mut search, saves_sheet, meter);
            self.search = Some((search, saves_sheet));
            found.into_iter().for_each(|plan| self.keep(plan));
        }
    }

    fn start(&mut self, meter: &mut Meter) -> Search {
        let mut plan = self.best.clone();
        plan.emptiest().map(|index| plan.take(index));
        let rng = random::fork(&mut self.rng);
        Search::new(&self.pieces, self.size, self.style, plan.sheets(), rng, meter)
    }

    /// Steps until there is a better plan.
    fn find_plan(
        &mut self,
        search: &mut Search,
        saves_sheet: bool,
        meter: &mut Meter,
    ) -> Option<Plan> {
        let (mut next_try, mut tried) = (meter.spent(), 0);
        while !search.is_complete() {
            meter
                .spend(if saves_sheet {
                    search.step_to_fit_all()
                } else {
                    search.step_for_area(TEMPERATURE)
                })
                .then_some(())?;
            let left_over = self.area - search.placed_profit();
            if (1..self.rank.1.into()).contains(&left_over)
                && left_over != tried
                && meter.spent() >= next_try
            {
                let before = meter.spent();
                if let Some(last) = self.last_sheet(search, meter) {
                    let sheets = search.layouts(meter).into_iter().chain([last]);
                    return Some(Plan::of_sheets(&self.pieces, sheets));
                }
                (next_try, tried) =
                    (meter.spent() + PATIENCE * (meter.spent() - before), left_over);
            }
        }
        Some(Plan::of_sheets(&self.pieces, search.layouts(meter)))
    }

    /// A layout of the pieces left over, if one is found quickly.
    fn last_sheet(&mut self, search: &Search, meter: &mut Meter) -> Option<Vec<Spot>> {
        let selection = Selection::new(&self.pieces, search.missing());
        let rng = random::fork(&mut self.rng);
        let mut last = Search::new(&selection.pieces, self.size, self.style, [&[][..]], rng, meter);
        (0..LAST_SHEET_STEPS).find(|_| !meter.spend(last.step_to_fit_all()) || last.is_complete());
        let mut spots = last.is_complete().then(|| last.layouts(meter).concat())?;
        selection.restore(&mut spots);
        Some(spots)
    }
}
