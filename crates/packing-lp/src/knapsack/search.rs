//! Branch and bound over the items of a pattern, guided by the table.

use packing_core::search::Meter;

use super::query::{Pattern, Priced, Query};
use super::stage::Stage;
use super::table::Table;
use super::tuning::SEARCH_APPEARANCES;

/// A pattern being built.
#[derive(Clone, Copy)]
struct Partial {
    room: u64,
    places: u64,
    max_waste: u64,
    /// Prices, and what penalties take off them.
    worth: u64,
    loss: u64,
}

/// Copies of a stage that were put into a partial pattern.
#[derive(Clone, Copy)]
struct Choice {
    stage: usize,
    copies: u64,
    before: Partial,
}

pub(super) struct Search<'a> {
    table: &'a Table,
    stages: &'a [Stage],
    /// The stages before this one fall in size, and the rest rise.
    ruled: usize,
    query: &'a Query<'a>,
    empty: Partial,
    /// By item: how many reasons there are to leave it out, and the penalties that name it.
    barred: Vec<u32>,
    penalties: Vec<Vec<usize>>,
    /// By penalty: the copies chosen of its items.
    hits: Vec<u64>,
    path: Vec<Choice>,
}

impl<'a> Search<'a> {
    pub(super) fn new(
        table: &'a Table,
        stages: &'a [Stage],
        ruled: usize,
        items: usize,
        query: &'a Query<'a>,
        limit: Option<u64>,
    ) -> Self {
        let mut penalties = vec![Vec::new(); if query.penalties.is_empty() { 0 } else { items }];
        for (index, (members, _)) in query.penalties.iter().enumerate() {
            members.iter().for_each(|&item| penalties[item].push(index));
        }
        let places = limit.unwrap_or(u64::MAX);
        let empty =
            Partial { room: query.capacity, places, max_waste: query.max_waste, worth: 0, loss: 0 };
        let (barred, hits) = (vec![0; items], vec![0; query.penalties.len()]);
        Self { table, stages, ruled, query, empty, barred, penalties, hits, path: Vec::new() }
    }

    pub(super) fn run(mut self, meter: &mut Meter) -> Priced {
        let top = self.reach(0, self.empty).max(self.query.floor);
        let (best, ended) = self.best_from(self.empty, None, self.query.effort, meter);
        let found = best.as_ref().map_or(self.query.floor, |best| best.0);
        let mut patterns: Vec<_> = best.into_iter().collect();
        if self.query.patterns > 1 && (!patterns.is_empty() || !ended) {
            self.add_others(&mut patterns, meter);
        }
        Priced { most: if ended { found } else { top }, patterns }
    }

    /// Adds a good pattern around each promising item, leaving out items that are well served.
    fn add_others(&mut self, patterns: &mut Vec<(u64, Pattern)>, meter: &mut Meter) {
        let mut seeds = Vec::new();
        for stage in 0..self.stages.len() {
            let seeded = self.choose(stage, 1, self.empty);
            seeds.push((self.reach(0, seeded), stage));
            self.undo();
        }
        seeds.retain(|seed| seed.0 > self.query.floor);
        seeds.sort_by_key(|seed| std::cmp::Reverse(seed.0));
        let (mut appearances, mut counted) = (vec![0; self.barred.len()], 0);
        for (_, stage) in seeds {
            for &(item, _) in patterns[counted..].iter().flat_map(|found| &found.1) {
                appearances[item] += 1;
                self.barred[item] += u32::from(appearances[item] == SEARCH_APPEARANCES);
            }
            counted = patterns.len();
            if counted >= self.query.patterns {
                break;
            }
            if appearances[self.stages[stage].index] == 0 {
                let seeded = self.choose(stage, 1, self.empty);
                let effort = 8 * self.stages.len() as u64;
                patterns.extend(self.best_from(seeded, Some(stage), effort, meter).0);
                self.undo();
            }
        }
        patterns.sort_by_key(|found| std::cmp::Reverse(found.0));
    }

    /// The most that a partial pattern can come to with items from this stage on.
    #[inline]
    fn reach(&self, stage: usize, partial: Partial) -> u64 {
        let more = self.table.bound(stage, partial.room, partial.places);
        more.map_or(0, |more| partial.worth.saturating_add(more).saturating_sub(partial.loss))
    }

    /// The best completion of `start`, and whether the search for it ended.
    ///
    /// The first pass wants only what the table promises, and later ones ever less. Without that,
    /// the search would creep up through countless poor patterns.
    fn best_from(
        &mut self,
        start: Partial,
        seed: Option<usize>,
        mut effort: u64,
        meter: &mut Meter,
    ) -> (Option<(u64, Pattern)>, bool) {
        let (top, floor) = (self.reach(0, start), self.query.floor);
        let span = top.saturating_sub(floor);
        for slack in [1, span / 16, span / 3] {
            if slack > 0 && slack < span {
                let mut part = effort / 4;
                effort -= part;
                let found = self.explore(start, seed, top - slack, &mut part, meter);
                effort += part;
                if found.0.is_some() {
                    return found;
                }
            }
        }
        self.explore(start, seed, floor, &mut effort, meter)
    }

    /// The best completion of `start` that is worth more than `best`, and whether that is certain.
    fn explore(
        &mut self,
        start: Partial,
        seed: Option<usize>,
        mut best: u64,
        effort: &mut u64,
        meter: &mut Meter,
    ) -> (Option<(u64, Pattern)>, bool) {
        let (depth, mut found) = (self.path.len(), None);
        let (mut partial, mut stage, mut most_copies) = (start, 0, u64::MAX);
        loop {
            let worth = partial.worth.saturating_sub(partial.loss);
            if worth > best && partial.room <= partial.max_waste {
                (best, found) = (worth, Some((worth, self.pattern())));
            }
            if *effort == 0 || !meter.spend(self.table.step_cost()) {
                (depth..self.path.len()).for_each(|_| self.undo());
                return (found, false);
            }
            *effort -= 1;
            if stage < self.ruled && self.stages[stage].size > partial.room {
                let ruled = &self.stages[stage..self.ruled];
                stage += ruled.partition_point(|next| next.size > partial.room);
            }
            let fits = self.stages.get(stage).filter(|next| next.size <= partial.room);
            let Some(next) =
                fits.filter(|_| partial.places > 0 && self.reach(stage, partial) > best)
            else {
                let Some(&last) = self.path[depth..].last() else { return (found, true) };
                self.undo();
                (partial, stage, most_copies) = (last.before, last.stage, last.copies - 1);
                continue;
            };
            let spare = next.copies - u64::from(seed == Some(stage));
            let mut copies = spare.min(most_copies).min(partial.places);
            if next.places > 1 {
                copies = copies.min(partial.places / next.places);
            }
            if copies > 1 {
                copies = copies.min(partial.room.checked_div(next.size).unwrap_or(copies));
            }
            if copies > 0 && (self.barred[next.index] == 0 || seed == Some(stage)) {
                partial = self.choose(stage, copies, partial);
            }
            (stage, most_copies) = (stage + 1, u64::MAX);
        }
    }

    #[inline]
    fn choose(&mut self, stage: usize, copies: u64, before: Partial) -> Partial {
        let Stage { index, size, price, places, .. } = self.stages[stage];
        self.path.push(Choice { stage, copies, before });
        for &other in self.query.conflicts.get(index).into_iter().flatten() {
            self.barred[other] += 1;
        }
        let mut loss = before.loss;
        for &penalty in self.penalties.get(index).into_iter().flatten() {
            let pairs = (self.hits[penalty] % 2 + copies) / 2;
            loss = loss.saturating_add(self.query.penalties[penalty].1.saturating_mul(pairs));
            self.hits[penalty] += copies;
        }
        let worth = before.worth.saturating_add(price.saturating_mul(copies));
        let places = before.places.saturating_sub(places.saturating_mul(copies));
        let max_waste = self
            .query
            .max_wastes
            .get(index)
            .map_or(before.max_waste, |&it| it.min(before.max_waste));
        Partial { room: before.room - size * copies, places, max_waste, worth, loss }
    }

    #[inline]
    fn undo(&mut self) {
        let Some(Choice { stage, copies, .. }) = self.path.pop() else { return };
        let index = self.stages[stage].index;
        for &other in self.query.conflicts.get(index).into_iter().flatten() {
            self.barred[other] -= 1;
        }
        for &penalty in self.penalties.get(index).into_iter().flatten() {
            self.hits[penalty] -= copies;
        }
    }

    fn pattern(&self) -> Pattern {
        let mut pattern: Pattern = self
            .path
            .iter()
            .map(|choice| (self.stages[choice.stage].index, choice.copies))
            .collect();
        packing_core::collections::join_runs(&mut pattern);
        pattern
    }
}
