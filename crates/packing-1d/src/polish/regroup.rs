//! Cutting the items of a few groups again: each time, the pattern that can be repeated most.

use packing_core::classes::Demand;
use packing_core::collections::join_runs;
use packing_core::search::Rng;

use super::group::BarGroup;
use super::tuning::{EFFORT, MOST_CLASSES, MOST_REPEATS_CHANCE};
use crate::stock_job::Job;

/// The work of one step of the search for a pattern.
const STEP_WORK: u64 = 12;

/// The same items on the same bars or fewer, if a random attempt gets there.
pub(super) fn regroup(
    job: Job<'_>,
    groups: &[BarGroup],
    rng: &mut Rng,
    work: &mut u64,
) -> Option<Vec<BarGroup>> {
    let all = |group: &BarGroup| {
        group.runs.iter().map(|run| (run.0, run.1 * group.count)).collect::<Vec<_>>()
    };
    let mut left: Vec<(usize, u64)> = groups.iter().flat_map(all).collect();
    let mut bars: Vec<(usize, u64)> =
        groups.iter().map(|group| (group.kind, group.count)).collect();
    *work += 200 * groups.len() as u64 + 40 * left.len() as u64;
    join_runs(&mut left);
    join_runs(&mut bars);
    if left.len() > MOST_CLASSES {
        return None;
    }
    // The bars at the end are cut first.
    rng.shuffle(&mut bars);
    bars.sort_by_key(|bar| job.kinds[bar.0].cost == 0);
    let mut slack: u128 =
        groups.iter().map(|group| u128::from(group.room) * u128::from(group.count)).sum();
    let (mut new, is_even) = (Vec::new(), rng.chance(0.5));
    while !left.is_empty() {
        if new.len() > groups.len() {
            return None;
        }
        // Large items first, with a few out of turn.
        left.sort_unstable();
        for _ in 0..rng.below(3) {
            let from = rng.index(left.len());
            left[..=from].rotate_right(1);
        }
        let is_last_kind = bars.len() == 1;
        let (kind, available) = bars.last_mut()?;
        let most = left.iter().map(|run| run.1).max()?.min(*available);
        let mut count = if rng.chance(MOST_REPEATS_CHANCE) { most } else { rng.between(1, most) };
        let group = loop {
            let others = *available - count;
            let divisor =
                if is_even && is_last_kind && new.len() + 2 >= groups.len() { others } else { 0 };
            let spare = (slack / u128::from(count)).min(u64::MAX.into()) as u64;
            let mut search = Search {
                job,
                left: &left,
                count,
                divisor,
                effort: EFFORT,
                runs: Vec::new(),
                best: None,
                spare,
            };
            search.extend(0, job.kinds[*kind].room, job.max_items);
            *work += 60 + STEP_WORK * (EFFORT - search.effort);
            match search.best {
                Some((runs, room)) => break BarGroup { kind: *kind, runs, count, room },
                None if count == 1 => return None,
                None => count -= 1 + rng.below(count / 8),
            }
        };
        slack -= u128::from(group.room) * u128::from(count);
        *available -= count;
        bars.retain(|bar| bar.1 > 0);
        for (class, copies) in &mut left {
            *copies -= group.runs.iter().find(|run| run.0 == *class).map_or(0, |run| run.1 * count);
        }
        left.retain(|run| run.1 > 0);
        new.push(group);
    }
    new.iter_mut().for_each(|group| group.runs.sort_unstable());
    Some(new)
}

/// The search for the fullest pattern that can be cut `count` times.
struct Search<'a> {
    job: Job<'a>,
    left: &'a [(usize, u64)],
    count: u64,
    /// Unless this is zero, it must divide what is left of each class, so one pattern can finish.
    divisor: u64,
    effort: u64,
    runs: Vec<(usize, u64)>,
    best: Option<(Vec<(usize, u64)>, u64)>,
    /// The most room that a better pattern leaves.
    spare: u64,
}

impl Search<'_> {
    /// Returns false when the search is over.
    fn extend(&mut self, at: usize, room: u64, slots: u64) -> bool {
        let Some(&(class, left)) = self.left.get(at) else {
            if room <= self.spare && !self.runs.is_empty() {
                (self.best, self.spare) = (Some((self.runs.clone(), room)), room.saturating_sub(1));
                return room > 0;
            }
            return true;
        };
        let size = self.job.sizes[class];
        for copies in (0..=Demand::copies(size, room, slots.min(left / self.count))).rev() {
            let Some(effort) = self.effort.checked_sub(1) else { return false };
            self.effort = effort;
            if self.divisor > 0 && !(left - copies * self.count).is_multiple_of(self.divisor) {
                continue;
            }
            let before = self.runs.len();
            self.runs.extend((copies > 0).then_some((class, copies)));
            let goes_on = self.extend(at + 1, room - copies * size, slots - copies);
            self.runs.truncate(before);
            if !goes_on {
                return false;
            }
        }
        true
    }
}
