//! Answers whether a set of boxes fits a container, by the cheapest means first, and remembers.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, DefaultHasher};
use std::sync::Arc;

use packing_core::DualFunction;
use packing_core::bounding::Scale;
use packing_core::search::{Meter, Rng};

use super::relations::{Found, search};
use crate::extreme_points::{ExtremePoints, LOWEST_FIRST};
use crate::job::{Bin, Job, Kind};
use crate::pattern::Pattern;
use crate::tuning::exact::{FEW_BOXES, MOST_BOXES, MOST_VERDICTS};

/// What is known of a set of boxes and a container.
#[derive(Clone)]
pub(crate) enum Verdict {
    Fits(Arc<Pattern>),
    /// Proven, whatever the support. So it holds for every larger set too.
    TooMuch,
    /// They fit if they may float. More effort tries only the heuristic again.
    Unsupported,
    Unknown,
}

/// A set of boxes is a `u64` with a bit for each, where a kind's copies are taken in order.
pub(crate) struct Oracle<'a> {
    job: &'a Job,
    /// The kind of each box.
    pub(crate) kinds: Vec<usize>,
    /// Each verdict with the effort that went into it.
    verdicts: HashMap<(usize, u64), (Verdict, u64), BuildHasherDefault<DefaultHasher>>,
    rng: Rng,
}

impl<'a> Oracle<'a> {
    /// An oracle, if the job has few enough boxes.
    pub(crate) fn new(job: &'a Job, rng: Rng) -> Option<Self> {
        let copies =
            |(index, kind): (usize, &Kind)| std::iter::repeat_n(index, kind.count as usize);
        (job.count() <= MOST_BOXES).then(|| {
            let kinds = job.kinds.iter().enumerate().flat_map(copies).collect();
            Self { job, kinds, verdicts: HashMap::default(), rng }
        })
    }

    /// The set of all boxes.
    pub(crate) fn all(&self) -> u64 {
        (1 << self.kinds.len()) - 1
    }

    /// The set with one more copy of a kind, of which it lacks some.
    pub(crate) fn with(&self, set: u64, kind: usize) -> u64 {
        let first = self.kinds.partition_point(|&other| other < kind);
        set | 1 << (first + (set >> first).trailing_ones() as usize)
    }

    /// The verdict after about `effort` work. One try of the heuristic is made whatever the effort.
    pub(crate) fn ask(
        &mut self,
        stock: usize,
        set: u64,
        effort: u64,
        meter: &mut Meter,
    ) -> Verdict {
        let (job, bin) = (self.job, &self.job.bins[stock]);
        let members = || {
            self.kinds.iter().enumerate().filter(|(item, _)| set >> item & 1 == 1).map(|it| *it.1)
        };
        let total = |each: fn(&Kind) -> u64| {
            members().map(|it| u128::from(each(&job.kinds[it]))).sum::<u128>()
        };
        meter.spend(80 + 10 * self.kinds.len() as u64);
        if total(|kind| kind.volume) > bin.volume().into()
            || total(|kind| kind.weight) > bin.max_weight.into()
            || !members().all(|kind| bin.holds(&job.kinds[kind]))
        {
            return Verdict::TooMuch;
        }
        let earlier = match self.verdicts.get(&(stock, set)) {
            Some((verdict @ (Verdict::Fits(_) | Verdict::TooMuch), _)) => return verdict.clone(),
            Some((verdict, spent)) if *spent >= effort => return verdict.clone(),
            earlier => earlier.map(|(verdict, _)| verdict.clone()),
        };
        let kinds: Vec<usize> = members().collect();
        let verdict = self.decide(stock, &kinds, earlier, effort, meter);
        if self.verdicts.len() >= MOST_VERDICTS {
            self.verdicts.clear();
        }
        let spent = if meter.spend(300) { effort } else { 0 };
        self.verdicts.insert((stock, set), (verdict.clone(), spent));
        verdict
    }

    fn decide(
        &mut self,
        stock: usize,
        kinds: &[usize],
        earlier: Option<Verdict>,
        effort: u64,
        meter: &mut Meter,
    ) -> Verdict {
        let (job, bin) = (self.job, &self.job.bins[stock]);
        let fits = |pattern| Verdict::Fits(Arc::new(pattern));
        if earlier.is_none() {
            if has_conflict(job, bin, kinds, meter) {
                return Verdict::TooMuch;
            }
            if let Some(pattern) =
                place(job, stock, LOWEST_FIRST, kinds.iter().map(|&it| (it, 0)), meter)
            {
                return fits(pattern);
            }
            if is_too_bulky(job, bin, kinds, meter) {
                return Verdict::TooMuch;
            }
        }
        let exact_effort = if kinds.len() <= FEW_BOXES { effort } else { effort / 3 };
        let mut verdict = earlier.unwrap_or(Verdict::Unknown);
        if !matches!(verdict, Verdict::Unsupported) {
            let mut part = meter.slice(exact_effort);
            let found = search(job, bin, kinds, &mut part);
            meter.absorb(&part);
            match found {
                Found::Layout(grids) => return fits(Pattern::new(stock, grids)),
                Found::Nothing => return Verdict::TooMuch,
                Found::Unsupported => verdict = Verdict::Unsupported,
                Found::Unknown => {}
            }
        }
        let end = meter.spent().saturating_add(effort - effort / 3);
        while meter.spent() < end && meter.spend(100) {
            if let Some(pattern) = self.place_at_random(stock, kinds, meter) {
                return fits(pattern);
            }
        }
        verdict
    }

    /// The heuristic, with the boxes roughly by falling size and the rest left to chance.
    fn place_at_random(
        &mut self,
        stock: usize,
        kinds: &[usize],
        meter: &mut Meter,
    ) -> Option<Pattern> {
        let (job, rng) = (self.job, &mut self.rng);
        let mut axes = LOWEST_FIRST;
        rng.shuffle(&mut axes);
        let (by_length, turning) = (rng.chance(0.4), rng.unit());
        let mut order: Vec<(f64, usize, usize)> = Vec::with_capacity(kinds.len());
        for &index in kinds {
            let kind = &job.kinds[index];
            let longest = kind.turns.get(0).into_iter().max().unwrap_or(1) as f64;
            let size = kind.volume as f64 * if by_length { longest * longest } else { 1.0 };
            let turn = if rng.chance(turning) { rng.index(kind.turns.len()) } else { 0 };
            order.push((size * (0.5 + rng.unit()), index, turn));
        }
        order.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
        meter.spend(40 * kinds.len() as u64);
        place(job, stock, axes, order.into_iter().map(|(_, kind, turn)| (kind, turn)), meter)
    }
}

/// All the boxes at extreme points, each given as its kind and the orientation to try first.
fn place(
    job: &Job,
    stock: usize,
    axes: [usize; 3],
    mut boxes: impl Iterator<Item = (usize, usize)>,
    meter: &mut Meter,
) -> Option<Pattern> {
    let mut points = ExtremePoints::new(job, stock, axes);
    let is_whole = boxes.all(|(kind, turn)| points.add(kind, turn));
    meter.spend(points.work);
    is_whole.then(|| points.into_pattern())
}

/// Whether some two boxes do not fit together.
fn has_conflict(job: &Job, bin: &Bin, kinds: &[usize], meter: &mut Meter) -> bool {
    meter.spend(6 * (kinds.len() * kinds.len()) as u64);
    let turns = |kind: usize| bin.turns(&job.kinds[kind]);
    let is_pair = |one: usize, other: usize| {
        turns(one)
            .any(|a| turns(other).any(|b| (0..3).any(|axis| a[axis] + b[axis] <= bin.size[axis])))
    };
    (1..kinds.len())
        .any(|second| kinds[..second].iter().any(|&first| !is_pair(first, kinds[second])))
}

/// Whether the volume is too large once the sides are rounded to halves, thirds or quarters.
fn is_too_bulky(job: &Job, bin: &Bin, kinds: &[usize], meter: &mut Meter) -> bool {
    const FUNCTIONS: usize = 4;
    let function = |steps: usize| match steps as u64 {
        0 => DualFunction::Threshold(0),
        steps => DualFunction::Steps { threshold: 0, steps },
    };
    let scales = bin.size.map(|side| -> Vec<Scale> {
        (0..FUNCTIONS).filter_map(|steps| Scale::new(function(steps), side).ok()).collect()
    });
    // The products for all triples of functions, the last axis running fastest.
    let products = |count: &dyn Fn(usize, &Scale) -> u64| -> [u64; FUNCTIONS.pow(3)] {
        let counts: [[u64; FUNCTIONS]; 3] =
            std::array::from_fn(|axis| std::array::from_fn(|it| count(axis, &scales[axis][it])));
        std::array::from_fn(|it| {
            counts[0][it / FUNCTIONS.pow(2)]
                * counts[1][it / FUNCTIONS % FUNCTIONS]
                * counts[2][it % FUNCTIONS]
        })
    };
    let mut room = products(&|_, scale| scale.whole()).map(i128::from);
    for copies in kinds.chunk_by(|a, b| a == b) {
        let mut least = [u64::MAX; FUNCTIONS.pow(3)];
        for turn in bin.turns(&job.kinds[copies[0]]) {
            let own = products(&|axis, scale| scale.apply(turn[axis]));
            least.iter_mut().zip(own).for_each(|(least, own)| *least = own.min(*least));
            meter.spend(250);
        }
        room.iter_mut()
            .zip(least)
            .for_each(|(room, it)| *room -= i128::from(it) * copies.len() as i128);
    }
    room.iter().any(|&room| room < 0)
}
