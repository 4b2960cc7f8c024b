//! Tries every way to assign the pieces to a number of sheets, the largest piece first.

use std::ops::ControlFlow::{self, Break, Continue};

use packing_core::search::Meter;

use super::oracle::{Answer, Kind, Load, Oracle};
use crate::exact::Verdict;
use crate::job::Spot;
use crate::sheets::tuning::proof::{ASSIGN_WORK, LEAST_EFFORT, PARTIAL_SHEET_PARTS};

pub(super) enum Assignment {
    Found(Vec<Vec<Spot>>),
    Impossible,
    Unknown,
}

/// Whether all of the oracle's pieces fit so many sheets.
pub(super) fn search(oracle: &mut Oracle, sheets: usize, meter: &mut Meter) -> Assignment {
    let copies =
        |(piece, kind): (&crate::job::Piece, Kind)| std::iter::repeat_n(kind, piece.count as usize);
    let kinds: Vec<Kind> = oracle.pieces.iter().zip(0..=Kind::MAX).flat_map(copies).collect();
    let effort = (meter.remaining() / PARTIAL_SHEET_PARTS).max(LEAST_EFFORT);
    let mut assigner = Assigner { oracle, meter, effort, sheets: vec![Default::default(); sheets] };
    assigner.assign(&kinds, 0).break_value().unwrap_or(Assignment::Impossible)
}

struct Assigner<'a> {
    oracle: &'a mut Oracle,
    meter: &'a mut Meter,
    effort: u64,
    sheets: Vec<(Vec<Kind>, Load)>,
}

impl Assigner<'_> {
    /// Assigns the kinds, the first of them to sheet `first` or a later one.
    fn assign(&mut self, kinds: &[Kind], first: usize) -> ControlFlow<Assignment> {
        let Some((&kind, rest)) = kinds.split_first() else { return self.lay_out() };
        if !self.meter.spend(ASSIGN_WORK.of(self.sheets.len())) {
            return Break(Assignment::Unknown);
        }
        for index in first..self.sheets.len() {
            let (set, before) = &self.sheets[index];
            let Some(load) = before.plus(&self.oracle.loads[usize::from(kind)]) else { continue };
            let is_repeat = index > first && self.sheets[index - 1].0 == *set;
            if is_repeat || !set.iter().all(|&other| self.oracle.go_together(kind, other)) {
                continue;
            }
            let before = std::mem::replace(&mut self.sheets[index].1, load);
            self.sheets[index].0.push(kind);
            if self.oracle.ask(&self.sheets[index].0, self.effort, self.meter) != Answer::No {
                // Equal pieces go to sheets in rising order.
                self.assign(rest, if rest.first() == Some(&kind) { index } else { 0 })?;
            }
            self.sheets[index].0.pop();
            self.sheets[index].1 = before;
        }
        Continue(())
    }

    /// Settles the sheets that the oracle has left open, with all the work that is left.
    fn lay_out(&mut self) -> ControlFlow<Assignment> {
        let mut layouts = Vec::new();
        for (set, _) in &self.sheets {
            if self.oracle.ask(set, 0, self.meter) == Answer::No {
                return Continue(());
            }
        }
        for (set, _) in &self.sheets {
            match self.oracle.search(set, self.meter) {
                Verdict::Fits(spots) => layouts.push(spots),
                Verdict::Unknown => return Break(Assignment::Unknown),
                Verdict::DoesNotFit => {
                    self.oracle.remember(set, Answer::No);
                    return Continue(());
                }
            }
        }
        Break(Assignment::Found(layouts))
    }
}
