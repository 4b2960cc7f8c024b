//! Deals items to places, and bins to machines.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use packing_core::search::Rng;

use super::places::Place;
use crate::Bins;
use crate::fleet::{Fleet, Point};

/// An item or a bin.
struct Thing {
    index: usize,
    machine: usize,
    time: f64,
}

/// Its floats only choose who gets what.
#[derive(Clone)]
pub(super) struct Dealer<'a> {
    fleet: &'a Fleet<'a>,
    groups: Vec<Vec<Place>>,
    /// The machine and the time of each bin.
    bins: Vec<(usize, f64)>,
    /// The work of each machine that has a bin. Those are the fastest.
    work: Vec<f64>,
    /// The last deal that each machine took part in, and the number of this one.
    seen: Vec<u32>,
    deal: u32,
    rng: Rng,
}

/// The machine of each bin: Sainte-Laguë's seats for the speeds, after one each for so many of the
/// fastest as are to work.
fn seats(fleet: &Fleet<'_>, bins: usize, working: usize) -> impl Iterator<Item = usize> {
    // Floats above zero order as their bits do.
    let claim = move |machine: usize, held: u32| {
        let quotient = fleet.speeds[machine] as f64 / (f64::from(held) + 0.5);
        (machine < working && held == 0, quotient.to_bits(), Reverse(machine), held)
    };
    let mut claims = BinaryHeap::from_iter((0..fleet.usable(bins as u64)).map(|it| claim(it, 0)));
    (0..bins).map_while(move |_| {
        let mut top = claims.peek_mut()?;
        let (_, _, Reverse(machine), held) = *top;
        *top = claim(machine, held + 1);
        Some(machine)
    })
}

impl<'a> Dealer<'a> {
    /// At least `working` machines get a bin.
    pub(super) fn new(
        fleet: &'a Fleet<'a>,
        groups: Vec<Vec<Place>>,
        (bins, working): (usize, usize),
        rng: Rng,
    ) -> Self {
        let bins: Vec<_> = seats(fleet, bins, working).map(|machine| (machine, 0.0)).collect();
        let work = vec![0.0; bins.iter().map(|bin| bin.0 + 1).max().unwrap_or(0)];
        let seen = vec![0; fleet.len()];
        let mut dealer = Self { fleet, groups: Vec::new(), bins, work, seen, deal: 0, rng };
        groups.iter().flatten().for_each(|&place| dealer.charge(place, 1.0));
        Self { groups, ..dealer }
    }

    pub(super) fn bin_count(&self) -> usize {
        self.bins.len()
    }

    /// When each working machine finishes.
    pub(super) fn finishes(&self) -> impl ExactSizeIterator<Item = f64> {
        self.work.iter().zip(&self.fleet.speeds).map(|(work, &speed)| work / speed as f64)
    }

    fn time(&self, place: Place) -> f64 {
        place.row.map_or(0.0, |row| self.fleet.instance.times()[row as usize] as f64)
    }

    fn spare(&self, machine: usize, target: f64) -> f64 {
        target * self.fleet.speeds[machine] as f64 - self.work[machine]
    }

    fn charge(&mut self, place: Place, sign: f64) {
        let time = sign * self.time(place);
        let (machine, total) = &mut self.bins[place.bin as usize];
        *total += time;
        self.work[*machine] += time;
    }

    /// Takes at most one of these things from each machine. Pairs them, from the longest down, with
    /// those whose machines then have the most time to spare before the target.
    fn pair(&mut self, mut things: Vec<Thing>, target: f64) -> Vec<[usize; 2]> {
        self.deal += 1;
        self.rng.shuffle(&mut things);
        things.retain(|it| std::mem::replace(&mut self.seen[it.machine], self.deal) != self.deal);
        let ranked = |key: &dyn Fn(&Thing) -> f64| {
            let mut ranked = Vec::from_iter(things.iter().map(|it| (key(it), it.index)));
            ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
            ranked.into_iter().map(|it| it.1)
        };
        let homes = ranked(&|it| self.spare(it.machine, target) + it.time);
        ranked(&|it| it.time).zip(homes).map(Into::into).collect()
    }

    /// Deals the bins again, and then the items of each group.
    pub(super) fn pass(&mut self, target: f64) {
        let bins = self.bins.iter().enumerate();
        let things = bins.map(|(index, &(machine, time))| Thing { index, machine, time }).collect();
        let pairs = self.pair(things, target);
        for (bin, to) in Vec::from_iter(pairs.iter().map(|it| (it[0], self.bins[it[1]].0))) {
            let (from, time) = self.bins[bin];
            self.work[from] -= time;
            self.work[to] += time;
            self.bins[bin].0 = to;
        }
        for group in 0..self.groups.len() {
            let before = self.groups[group].clone();
            let thing = |(index, &place): (usize, &Place)| Thing {
                index,
                machine: self.bins[place.bin as usize].0,
                time: self.time(place),
            };
            for [from, to] in self.pair(before.iter().enumerate().map(thing).collect(), target) {
                self.groups[group][to].row = before[from].row;
                self.charge(before[to], -1.0);
                self.charge(self.groups[group][to], 1.0);
            }
        }
    }

    /// Gives idle machines an item each, which in all take about as long as the others are late for
    /// the target. Each machine that finishes after the cutoff gives one.
    pub(super) fn shed(&mut self, target: f64, cutoff: f64) {
        // The time, the group and the place of the longest item of each machine.
        let mut longest = vec![(0.0, 0, 0); self.work.len()];
        for (group, places) in self.groups.iter().enumerate() {
            for (index, &place) in places.iter().enumerate() {
                let (time, known) =
                    (self.time(place), &mut longest[self.bins[place.bin as usize].0]);
                if time > known.0 && time < self.bins[place.bin as usize].1 {
                    *known = (time, group, index);
                }
            }
        }
        for (machine, (time, group, index)) in longest.into_iter().enumerate() {
            // The next passes share the gain among the machines that are late together.
            let is_late = self.spare(machine, cutoff) < 0.0;
            let is_chosen =
                time > 0.0 && (is_late || self.rng.chance(-self.spare(machine, target) / time));
            if is_chosen && self.work.len() < self.fleet.len() {
                self.charge(self.groups[group][index], -1.0);
                let place = Place {
                    bin: self.bins.len() as u32,
                    row: self.groups[group][index].row.take(),
                };
                self.bins.push((self.work.len(), 0.0));
                self.work.push(0.0);
                self.groups[group].push(place);
                self.charge(place, 1.0);
            }
        }
    }

    pub(super) fn into_point(self) -> Point {
        let item = |place: Place| Some((place.bin as usize, place.row? as usize));
        let mut items: Vec<_> = self.groups.into_iter().flatten().filter_map(item).collect();
        items.sort_unstable();
        let mut machines = vec![Bins::new(); self.work.len()];
        for bin in items.chunk_by(|a, b| a.0 == b.0) {
            let runs = bin.chunk_by(|a, b| a == b).map(|run| (run[0].1, run.len() as u64));
            machines[self.bins[bin[0].0].0].push_runs(runs, 1, None);
        }
        self.fleet.point(machines)
    }
}
