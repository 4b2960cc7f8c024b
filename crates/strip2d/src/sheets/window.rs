//! A few sheets of a large plan, searched as a job of their own.

use packing_core::search::{Meter, Rng};

use super::descent::{Descent, Goal};
use super::plan::{self, Plan};
use super::tuning::descent::{
    DRAW_DOUBLINGS, MIN_WINDOW_SHEETS, SAVING_SHARE, WINDOW_HALVINGS, WINDOW_PIECES,
    WINDOW_SETUP_WORK,
};
use crate::job::{Job, Spot};
use crate::random;
use crate::ruin::{MAX_PIECES_PER_BOX, Style};
use crate::selection::Selection;
use crate::stock::SheetType;

/// Sheets that are out of their plan.
pub(super) struct Window {
    sheets: Vec<Vec<Spot>>,
    /// Those sheets, and the unused ones that this window may take.
    stock: Vec<SheetType>,
    style: Style,
    rng: Rng,
}

impl Window {
    pub(super) fn new(style: Style, rng: Rng) -> Self {
        Self { sheets: Vec::new(), stock: Vec::new(), style, rng }
    }

    /// Takes sheets out of a plan, the emptier ones more often. The first window of a round takes
    /// the last patterns, which [`close_all`](Self::close_all) has made the emptiest. It also takes
    /// all of the `unused` stock that can run out.
    pub(super) fn open(&mut self, plan: &mut Plan, unused: &mut [SheetType], mut newest: usize) {
        self.stock = unused.to_vec();
        unused.iter_mut().for_each(|it| it.take(it.count));
        let halvings = if unused.len() > 1 { self.rng.index(WINDOW_HALVINGS) } else { 0 };
        let (mut pieces, enough) = (0, WINDOW_PIECES >> halvings);
        for _ in 0..2 * WINDOW_PIECES {
            let patterns = plan.patterns();
            if patterns.is_empty() || (pieces >= enough && self.sheets.len() >= MIN_WINDOW_SHEETS) {
                break;
            }
            let draws = 1 << self.rng.index(DRAW_DOUBLINGS);
            let drawn = (0..draws).map(|_| self.rng.index(patterns.len()));
            let index = drawn
                .max_by_key(|&index| patterns[index].emptiness(unused))
                .filter(|_| newest == 0);
            let index = index.unwrap_or(patterns.len() - 1);
            newest = newest.saturating_sub(1);
            if patterns[index].spots.len() <= MAX_PIECES_PER_BOX {
                pieces += patterns[index].spots.len();
                self.stock[patterns[index].sheet_type].give_back(1);
                self.sheets.push(plan.take(index));
            }
        }
    }

    pub(super) fn run(&mut self, job: &Job, goal: Goal, meter: &mut Meter) {
        let selection = Selection::of(&job.pieces, &mut self.sheets);
        meter.spend(WINDOW_SETUP_WORK.of(selection.pieces.len()));
        let start = Plan::of_sheets(&selection.pieces, self.sheets.drain(..));
        let (stock, rng) = (self.stock.clone(), random::fork(&mut self.rng));
        let mut descent = Descent::new(selection.pieces.clone(), stock, self.style, start, rng);
        if goal != Goal::Emptier {
            let mut phase = meter.share(SAVING_SHARE);
            descent.run(Goal::Cheaper(descent.floor()), &mut phase);
            meter.absorb(&phase);
        }
        descent.run(Goal::Emptier, meter);
        self.sheets.extend(descent.best().sheets().map(<[Spot]>::to_vec));
        self.sheets.iter_mut().for_each(|spots| selection.restore(spots));
    }

    /// Puts the sheets back, the emptiest last.
    pub(super) fn close_all<'a>(
        windows: impl Iterator<Item = &'a mut Self>,
        job: &Job,
        plan: &mut Plan,
    ) {
        let mut sheets: Vec<_> = windows.flat_map(|window| window.sheets.drain(..)).collect();
        sheets.sort_by_cached_key(|spots| {
            plan::emptiness(&job.stock[spots[0].sheet], plan::load(&job.pieces, spots))
        });
        sheets.into_iter().for_each(|spots| plan.push(&job.pieces, spots, 1));
    }
}
