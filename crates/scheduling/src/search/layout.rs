//! A schedule that can be changed, in which bins may overflow and machines may be late.

use packing_core::search::Rng;

use super::index_set::IndexSet;
use crate::fleet::{Fleet, Point};
use crate::tuning::{LONGEST_SPLIT_RUN, MAX_PIECES};
use crate::{Bins, Group, Number};

/// Copies of one row that move together.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    row: usize,
    copies: u64,
    pub(super) size: i128,
    pub(super) time: i128,
    /// The size and the time as floats, to choose moves by.
    pub(super) rough: [f64; 2],
}

pub(super) struct Bin {
    pub(super) pieces: Vec<u32>,
    /// Below zero if the bin overflows.
    pub(super) room: i128,
    pub(super) time: i128,
    pub(super) machine: usize,
    /// Its place in its machine's list.
    slot: usize,
}

#[derive(Default)]
pub(super) struct Machine {
    pub(super) bins: Vec<usize>,
    /// The quota less the work: below zero if the machine is late.
    pub(super) room: i128,
    quota: i128,
    /// Its pieces, and its groups of bins that stay as they are.
    pub(super) holdings: usize,
}

/// The bin of each piece, and the machine of each bin.
pub(super) struct Snapshot(Vec<u32>, Vec<usize>);

pub(super) struct Layout<'a> {
    pub(super) fleet: &'a Fleet<'a>,
    pub(super) pieces: Vec<Piece>,
    pub(super) bins: Vec<Bin>,
    pub(super) machines: Vec<Machine>,
    pub(super) overflowing: IndexSet,
    pub(super) late: IndexSet,
    bin_of: Vec<u32>,
    /// Each machine's bins that stay as they are.
    frozen: Vec<Bins>,
    frozen_count: u64,
}

impl<'a> Layout<'a> {
    pub(super) fn new(fleet: &'a Fleet<'a>, point: &Point, rng: &mut Rng) -> Self {
        let mut layout = Self {
            fleet,
            pieces: Vec::new(),
            bins: Vec::new(),
            machines: (0..fleet.len()).map(|_| Machine::default()).collect(),
            overflowing: IndexSet::default(),
            late: IndexSet::default(),
            bin_of: Vec::new(),
            frozen: vec![Bins::new(); fleet.len()],
            frozen_count: 0,
        };
        let pieces = |group: Group<'_>| {
            group.runs().map(|run| bundles(run.1).count() as u64).sum::<u64>() * group.count()
        };
        let all: u64 = point.machines.iter().flat_map(Bins::groups).map(pieces).sum();
        let part = MAX_PIECES as f64 / all as f64;
        for (machine, bins) in point.machines.iter().enumerate() {
            // A bin with much of its machine's work may be the one that sets the makespan.
            let long = fleet.work(bins) / 16;
            for group in bins.groups() {
                let time = fleet.time(group);
                let sampled = (group.count() as f64 * part + rng.unit()) as u64;
                let thawed = if time > long { group.count() } else { sampled.min(group.count()) };
                (0..thawed).for_each(|_| layout.thaw(machine, group));
                layout.freeze(machine, group, time, group.count() - thawed);
            }
        }
        layout
    }

    fn thaw(&mut self, machine: usize, group: Group<'_>) {
        let instance = self.fleet.instance;
        let bin = self.add_bin(machine);
        for (row, copies) in group.runs() {
            for copies in bundles(copies) {
                let size = i128::from(instance.items().sizes()[row]) * i128::from(copies);
                let time = i128::from(instance.times()[row]) * i128::from(copies);
                let rough = [size as f64, time as f64];
                self.pieces.push(Piece { row, copies, size, time, rough });
                self.bin_of.push(0);
                self.put(self.pieces.len() as u32 - 1, bin);
            }
        }
    }

    fn freeze(&mut self, machine: usize, group: Group<'_>, time: u128, count: u64) {
        if count > 0 {
            self.frozen[machine].push_runs(group.runs(), count, None);
            self.frozen_count += count;
            self.machines[machine].room -= (time * u128::from(count)) as i128;
            self.machines[machine].holdings += 1;
        }
    }

    /// The number of bins, empty ones too.
    pub(super) fn bin_count(&self) -> u64 {
        self.frozen_count + self.bins.len() as u64
    }

    pub(super) fn is_feasible(&self) -> bool {
        self.overflowing.members().is_empty() && self.late.members().is_empty()
    }

    /// The bins in use, and the makespan.
    pub(super) fn figures(&self) -> (u64, Number) {
        let used = self.bins.iter().filter(|bin| !bin.pieces.is_empty()).count() as u64;
        let finish =
            |(index, it): (usize, &Machine)| self.fleet.finish(index, (it.quota - it.room) as u128);
        let makespan = self.machines.iter().enumerate().map(finish).max().unwrap_or_default();
        (self.frozen_count + used, makespan)
    }

    pub(super) fn set_quotas(&mut self, quotas: impl Iterator<Item = u128>) {
        for (index, (machine, quota)) in self.machines.iter_mut().zip(quotas).enumerate() {
            machine.room += quota as i128 - machine.quota;
            machine.quota = quota as i128;
            self.late.set(index, machine.room < 0);
        }
    }

    pub(super) fn add_bin(&mut self, machine: usize) -> usize {
        let (bin, slot) = (self.bins.len(), self.machines[machine].bins.len());
        let room = self.fleet.instance.capacity().into();
        self.bins.push(Bin { pieces: Vec::new(), room, time: 0, machine, slot });
        self.machines[machine].bins.push(bin);
        bin
    }

    /// Takes away an empty bin. The last bin gets its index.
    pub(super) fn remove_bin(&mut self, bin: usize) {
        self.unlist(bin);
        self.bins.swap_remove(bin);
        self.overflowing.set(self.bins.len(), false);
        if let Some(moved) = self.bins.get(bin) {
            self.machines[moved.machine].bins[moved.slot] = bin;
            moved.pieces.iter().for_each(|&piece| self.bin_of[piece as usize] = bin as u32);
            self.overflowing.set(bin, moved.room < 0);
        }
    }

    fn unlist(&mut self, bin: usize) {
        let Bin { machine, slot, .. } = self.bins[bin];
        let list = &mut self.machines[machine].bins;
        list.swap_remove(slot);
        if let Some(&moved) = list.get(slot) {
            self.bins[moved].slot = slot;
        }
    }

    pub(super) fn move_bin(&mut self, bin: usize, to: usize) {
        self.unlist(bin);
        let Bin { machine: from, time, .. } = self.bins[bin];
        let pieces = self.bins[bin].pieces.len() as isize;
        self.charge(from, -time, -pieces);
        self.charge(to, time, pieces);
        (self.bins[bin].machine, self.bins[bin].slot) = (to, self.machines[to].bins.len());
        self.machines[to].bins.push(bin);
    }

    /// Takes out the piece at this place in a bin. The bin's last piece gets the place.
    pub(super) fn take(&mut self, bin: usize, place: usize) -> u32 {
        let piece = self.bins[bin].pieces.swap_remove(place);
        let Piece { size, time, .. } = self.pieces[piece as usize];
        self.load(bin, -size, -time, -1);
        piece
    }

    pub(super) fn put(&mut self, piece: u32, bin: usize) {
        self.bins[bin].pieces.push(piece);
        self.bin_of[piece as usize] = bin as u32;
        let Piece { size, time, .. } = self.pieces[piece as usize];
        self.load(bin, size, time, 1);
    }

    fn load(&mut self, index: usize, size: i128, time: i128, pieces: isize) {
        let bin = &mut self.bins[index];
        bin.room -= size;
        bin.time += time;
        self.overflowing.set(index, bin.room < 0);
        self.charge(self.bins[index].machine, time, pieces);
    }

    fn charge(&mut self, index: usize, time: i128, pieces: isize) {
        let machine = &mut self.machines[index];
        machine.room -= time;
        machine.holdings = machine.holdings.wrapping_add_signed(pieces);
        self.late.set(index, machine.room < 0);
    }

    /// Whether a machine may lose this many pieces.
    pub(super) fn may_lose(&self, machine: usize, pieces: usize) -> bool {
        !self.fleet.instance.all_machines() || self.machines[machine].holdings > pieces
    }

    pub(super) fn snapshot(&self) -> Snapshot {
        Snapshot(self.bin_of.clone(), self.bins.iter().map(|bin| bin.machine).collect())
    }

    pub(super) fn into_point(self, Snapshot(bin_of, machine_of): Snapshot) -> Point {
        let mut runs: Vec<(u32, usize, u64)> =
            self.pieces.iter().zip(bin_of).map(|(it, bin)| (bin, it.row, it.copies)).collect();
        runs.sort_unstable();
        let mut thawed = vec![Bins::new(); self.frozen.len()];
        for bin in runs.chunk_by(|left, right| left.0 == right.0) {
            let rows = bin.chunk_by(|left, right| left.1 == right.1);
            let runs = rows.map(|runs| (runs[0].1, runs.iter().map(|run| run.2).sum()));
            thawed[machine_of[bin[0].0 as usize]].push_runs(runs, 1, None);
        }
        let mut machines = self.frozen;
        let has_copies = self.fleet.instance.items().quantities().is_some();
        for (bins, thawed) in machines.iter_mut().zip(thawed) {
            bins.extend(thawed.groups());
            if has_copies {
                *bins = bins.merged();
            }
        }
        self.fleet.point(machines)
    }
}

/// The copies in each piece of a run.
fn bundles(copies: u64) -> impl Iterator<Item = u64> {
    let growth = if copies > LONGEST_SPLIT_RUN { 2 } else { 1 };
    let (mut left, mut next) = (copies, 1);
    std::iter::from_fn(move || {
        let bundle = left.min(next);
        (left, next) = (left - bundle, next * growth);
        (bundle > 0).then_some(bundle)
    })
}
