//! A packing, and the pools of its bins that are packed again.

use packing_core::Bins;
use packing_core::classes::Demand;
use packing_core::search::{Meter, Rng};

use super::pool::Pool;
use super::score::Score;
use super::settings::{Settings, Statistics};
use super::tuning::GROUPS_PER_ROUND;

/// Equal bins: their pattern in the store, how many they are now, and the room in each.
#[derive(Clone, Copy)]
struct BinGroup {
    pattern: usize,
    count: u64,
    room: u64,
}

/// A pool to pack again, and what came of it.
pub(super) struct Task {
    /// Groups by index, each with the number of its bins that are packed again.
    groups: Vec<(usize, u64)>,
    pub(super) settings: Settings,
    tolerance: u64,
    seed: u64,
    packed: Option<Bins>,
    pub(super) gain: f64,
    pub(super) work: u64,
}

pub(super) struct Packing<'a> {
    demand: Demand<'a>,
    /// Patterns are only added, until too many of them are unused.
    store: Bins,
    groups: Vec<BinGroup>,
}

impl<'a> Packing<'a> {
    pub(super) fn new(demand: Demand<'a>, patterns: &Bins) -> Self {
        let mut packing = Self { demand, store: Bins::new(), groups: Vec::new() };
        packing.add(patterns);
        packing
    }

    pub(super) fn bin_count(&self) -> u64 {
        self.groups.iter().map(|group| group.count).sum()
    }

    pub(super) fn group_count(&self) -> usize {
        self.groups.len()
    }

    /// Puts a task's new bins in the place of its old ones, if it found any as good.
    pub(super) fn apply(&mut self, task: Task) {
        if let Some(packed) = task.packed {
            task.groups.into_iter().for_each(|(group, count)| self.groups[group].count -= count);
            self.add(&packed);
        }
    }

    fn add(&mut self, patterns: &Bins) {
        for pattern in patterns.groups() {
            let load: u64 = pattern.runs().map(|run| self.demand.sizes[run.0] * run.1).sum();
            let (index, room) = (self.store.group_count(), self.demand.capacity - load);
            self.groups.push(BinGroup { pattern: index, count: pattern.count(), room });
            self.store.push_runs(pattern.runs(), 1, None);
        }
    }

    pub(super) fn patterns(&self) -> Bins {
        let mut patterns = Bins::new();
        for (group, pattern) in
            self.groups.iter().filter_map(|it| Some((it, self.store.group(it.pattern)?)))
        {
            patterns.push_runs(pattern.runs(), group.count, None);
        }
        patterns
    }

    /// Tasks for each worker, with about as much work for all.
    pub(super) fn draw_tasks(
        &self,
        workers: usize,
        statistics: &Statistics,
        rng: &mut Rng,
    ) -> Vec<Vec<Task>> {
        let (bins, rooms) = self.groups.iter().fold((0, 0), |(bins, rooms), group| {
            (bins + group.count, rooms + u128::from(group.room) * u128::from(group.count))
        });
        let usual_room = (rooms / u128::from(bins.max(1))) as u64;
        let least_loose = usual_room + u64::from(rooms > u128::from(usual_room) * u128::from(bins));
        let (mut loose, mut full): (Vec<u32>, Vec<u32>) = (0..self.groups.len() as u32)
            .partition(|&group| self.groups[group as usize].room >= least_loose);
        let mut tasks: Vec<(usize, Vec<Task>)> = (0..workers).map(|_| (0, Vec::new())).collect();
        let (most_loose, mut drawn) = (loose.len().div_ceil(workers).max(8), 0);
        while !loose.is_empty() && drawn < GROUPS_PER_ROUND.max(self.groups.len() / 4) {
            let (settings, seed) = (statistics.choose(rng), rng.next_u64());
            let mut draw = |from: &mut Vec<u32>, most_bins: u64| {
                let group = (!from.is_empty()).then(|| from.swap_remove(rng.index(from.len())))?;
                Some((group as usize, self.groups[group as usize].count.min(most_bins)))
            };
            let wanted = settings.loose_groups().min(most_loose);
            let mut groups: Vec<_> =
                (0..wanted).map_while(|_| draw(&mut loose, u64::MAX)).collect();
            let most_bins =
                2 * groups.iter().map(|group| group.1).sum::<u64>() / groups.len() as u64;
            groups.extend(
                (0..settings.full_groups(groups.len())).map_while(|_| draw(&mut full, most_bins)),
            );
            drawn += groups.len();
            let tolerance = settings.tolerance(usual_room);
            if let Some((load, tasks)) = tasks.iter_mut().min_by_key(|tasks| tasks.0) {
                *load += groups.len() * (16 + settings.trials() as usize);
                tasks.push(Task {
                    groups,
                    settings,
                    tolerance,
                    seed,
                    packed: None,
                    gain: 0.0,
                    work: 0,
                });
            }
        }
        tasks.into_iter().map(|tasks| tasks.1).collect()
    }

    pub(super) fn repack(&self, task: &mut Task, meter: &mut Meter) {
        let (spent, mut runs, mut before) = (meter.spent(), Vec::new(), Score::default());
        if !meter.spend(1500 + 60 * task.groups.len() as u64) {
            return;
        }
        for &(group, count) in &task.groups {
            let BinGroup { pattern, room, .. } = self.groups[group];
            let pattern = self.store.group(pattern).into_iter().flat_map(|group| group.runs());
            runs.extend(pattern.map(|(class, copies)| (class, copies * count)));
            before.add(room, count);
        }
        meter.spend(60 * runs.len() as u64);
        let (pool, mut rng) = (Pool::new(self.demand, runs), Rng::new(task.seed));
        if let Some((packed, after)) = pool.pack(task.settings, task.tolerance, &mut rng, meter)
            && after.is_as_good_as(before)
        {
            let capacity = self.demand.capacity as f64;
            let gathered = (after.squares - before.squares) / (capacity * capacity);
            task.gain = ((before.bins - after.bins) as f64 + gathered).max(0.0);
            task.packed = Some(packed);
        }
        task.work = meter.spent() - spent;
    }

    pub(super) fn drop_unused(&mut self) {
        self.groups.retain(|group| group.count > 0);
        if self.store.group_count() > 2 * self.groups.len() {
            let groups = self.groups.iter().filter_map(|group| self.store.group(group.pattern));
            self.store = groups.collect();
            self.groups.iter_mut().enumerate().for_each(|(index, group)| group.pattern = index);
        }
    }
}
