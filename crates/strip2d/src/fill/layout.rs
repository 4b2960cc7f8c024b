//! The layout that a sequence gives, kept so that a change is replayed only from the first
//! placement that it alters.

use packing_core::search::Meter;

use super::sequence::{Entry, Sequence, moved};
use super::set::Set;
use super::tuning::{DENSITY_MARGIN, RENAME_WORK, REWIND_WORK, SCAN_WORK, STEP_WORK};
use crate::job::Spot;
use crate::skyline::{Segment, Skyline, Valley};

/// How far a pass over the box has come, apart from its skyline.
#[derive(Clone, Copy, Debug)]
struct Progress<const WORDS: usize> {
    rest: Set<WORDS>,
    worth: f64,
    free_area: f64,
}

/// One placement, with what is needed to take up the pass again before it.
#[derive(Clone, Copy, Debug)]
struct Step {
    worth: f64,
    free_area: f64,
    /// Where its skyline starts and ends in `segments`.
    skyline: (usize, usize),
}

/// Each list has one item a placement.
#[derive(Clone, Debug)]
pub(super) struct Layout<const WORDS: usize> {
    pub(super) sequence: Sequence<WORDS>,
    narrowest: bool,
    /// The most worth in a unit of area.
    density: f64,
    steps: Vec<Step>,
    pub(super) candidates: Vec<Set<WORDS>>,
    /// The first of the candidates.
    pub(super) chosen: Vec<usize>,
    pub(super) spots: Vec<Spot>,
    segments: Vec<Segment>,
    skyline: Skyline,
    pub(super) worth: f64,
    pub(super) is_complete: bool,
}

impl<const WORDS: usize> Layout<WORDS> {
    /// A layout with nothing placed, until [`start`](Self::start).
    pub(super) fn new(entries: Vec<Entry>, narrowest: bool) -> Self {
        let density = entries.iter().map(|it| it.worth / it.area).fold(0.0, f64::max);
        Self {
            sequence: Sequence::new(entries),
            narrowest,
            density: density * (1.0 + DENSITY_MARGIN),
            steps: Vec::new(),
            candidates: Vec::new(),
            chosen: Vec::new(),
            spots: Vec::new(),
            segments: Vec::new(),
            skyline: Skyline::default(),
            worth: 0.0,
            is_complete: false,
        }
    }

    /// Lays out the sequence on a new skyline.
    pub(super) fn start(&mut self, skyline: Skyline, meter: &mut Meter) {
        let (rest, free_area) = (self.sequence.everything(), skyline.free_area());
        self.skyline = skyline;
        self.record(0, Progress { rest, worth: 0.0, free_area }, meter);
    }

    /// Moves the entry of a step to the other wall, if the layout is then worth `least` or more.
    pub(super) fn try_flip(&mut self, step: usize, least: f64, meter: &mut Meter) {
        let place = self.chosen[step];
        self.sequence.entries[place].at_lower_wall ^= true;
        let start = self.rewind(step);
        if self.pass::<false>(start, least, meter).is_some() {
            self.rewind(step);
            self.record(step, start, meter);
        } else {
            self.sequence.entries[place].at_lower_wall ^= true;
        }
    }

    /// The first step that would choose otherwise if places `a < b` were swapped.
    pub(super) fn first_change(&self, a: usize, b: usize, meter: &mut Meter) -> Option<usize> {
        let changes = |(&chosen, candidates): (&usize, &Set<WORDS>)| {
            // Either `b` overtakes the chosen, or the chosen falls behind another.
            (a..b).contains(&chosen) && (candidates.contains(b) || chosen == a) && {
                let mut candidates = *candidates;
                candidates.swap(a, b);
                candidates.first() != Some(moved(chosen, a, b))
            }
        };
        let step = self.chosen.iter().zip(&self.candidates).position(changes);
        meter.spend(SCAN_WORK.of(step.unwrap_or(self.chosen.len())));
        step
    }

    /// Swaps two places that change the layout from `step` on, if it is then worth `least` or more.
    pub(super) fn try_swap(
        &mut self,
        [a, b]: [usize; 2],
        step: usize,
        least: f64,
        meter: &mut Meter,
    ) {
        let mut start = self.rewind(step);
        start.rest.swap(a, b);
        self.sequence.swap(a, b);
        meter.spend(REWIND_WORK.of(step) + self.sequence.entries.len() as u64);
        if self.pass::<false>(start, least, meter).is_some() {
            self.rename(a, b, meter);
            self.restore_skyline(step);
            self.record(step, start, meter);
        } else {
            self.sequence.swap(a, b);
        }
    }

    /// Swaps two places that leave the layout as it is.
    pub(super) fn swap_idle(&mut self, a: usize, b: usize, meter: &mut Meter) {
        self.sequence.swap(a, b);
        self.rename(a, b, meter);
    }

    fn rename(&mut self, a: usize, b: usize, meter: &mut Meter) {
        self.candidates.iter_mut().for_each(|candidates| candidates.swap(a, b));
        self.chosen.iter_mut().for_each(|chosen| *chosen = moved(*chosen, a, b));
        meter.spend(RENAME_WORK.of(self.chosen.len()));
    }

    fn restore_skyline(&mut self, step: usize) {
        let (start, end) = self.steps[step].skyline;
        self.skyline.restore(&self.segments[start..end]);
    }

    /// Goes back to before a step.
    fn rewind(&mut self, step: usize) -> Progress<WORDS> {
        self.restore_skyline(step);
        let mut rest = self.sequence.everything();
        for &place in &self.chosen[..step] {
            rest.remove(place);
            rest.remove(self.sequence.entries[place].other_way);
        }
        Progress { rest, worth: self.steps[step].worth, free_area: self.steps[step].free_area }
    }

    /// Replaces the layout from a step on.
    fn record(&mut self, step: usize, start: Progress<WORDS>, meter: &mut Meter) {
        self.segments.truncate(self.steps.get(step).map_or(0, |step| step.skyline.0));
        self.steps.truncate(step);
        self.candidates.truncate(step);
        self.chosen.truncate(step);
        self.spots.truncate(step);
        let end = self.pass::<true>(start, f64::MIN, meter).unwrap_or(start);
        (self.worth, self.is_complete) = (end.worth, end.rest.is_empty());
    }

    /// Fills the rest of the box, and gives up as soon as the worth cannot reach `least`.
    fn pass<const RECORD: bool>(
        &mut self,
        mut at: Progress<WORDS>,
        least: f64,
        meter: &mut Meter,
    ) -> Option<Progress<WORDS>> {
        let mut work = 0;
        while !at.rest.is_empty() {
            let valley =
                if self.narrowest { self.skyline.narrowest() } else { self.skyline.lowest() };
            if valley.headroom == 0 {
                break;
            }
            work += STEP_WORK.of(WORDS) + self.skyline.saved().len() as u64;
            let candidates = self.sequence.candidates(at.rest, &valley);
            let Some(chosen) = candidates.first() else {
                self.skyline.close(&valley);
                at.free_area -=
                    valley.width.cast_signed() as f64 * valley.depth().cast_signed() as f64;
                if at.worth + at.free_area * self.density < least {
                    break;
                }
                continue;
            };
            let entry = &self.sequence.entries[chosen];
            let left = goes_left(entry, &valley);
            if RECORD {
                let x = if left { valley.x } else { valley.end() - entry.width };
                let Entry { piece, turned, .. } = *entry;
                let skyline =
                    (self.segments.len(), self.segments.len() + self.skyline.saved().len());
                self.segments.extend_from_slice(self.skyline.saved());
                self.steps.push(Step { worth: at.worth, free_area: at.free_area, skyline });
                self.candidates.push(candidates);
                self.chosen.push(chosen);
                self.spots.push(Spot { piece, x, y: valley.y, turned, sheet: 0 });
            }
            self.skyline.place(&valley, [entry.width, entry.height], left);
            at.rest.remove(chosen);
            at.rest.remove(entry.other_way);
            at.worth += entry.worth;
            at.free_area -= entry.area;
        }
        meter.spend(work);
        (at.worth >= least || at.rest.is_empty()).then_some(at)
    }
}

/// An entry goes against a wall that it is level with, and otherwise against the higher one.
#[inline]
fn goes_left(entry: &Entry, valley: &Valley) -> bool {
    let (left, right) = (entry.height == valley.walls[0], entry.height == valley.walls[1]);
    if left == right { (valley.walls[0] >= valley.walls[1]) != entry.at_lower_wall } else { left }
}
