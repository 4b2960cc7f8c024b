//! Exact filling, for instances of any size.
//!
//! Each round deals the bins with more than the usual room into pools, with some full bins for
//! variety, and packs each pool again so that bin after bin comes out full. Items that go badly
//! together are thinned out among the rest, and the free room gathers until whole bins are empty.

mod pool;
mod style;

use packing_core::Bins;
use packing_core::classes::Demand;
use packing_core::search::{Meter, Rng};

use pool::Pool;
use style::{Record, Style};

/// It gives up when it has saved no bin for this many rounds and a third of its work.
const PATIENCE: u32 = 40;

/// Equal bins: a group of the store, how many bins have it now, and the room in each.
#[derive(Clone, Copy)]
struct Lot {
    group: usize,
    count: u64,
    room: u64,
}

/// The makings of a pool, and what came of it.
struct Hand {
    /// Lots by index, each with the number of its bins that are packed again.
    lots: Vec<(usize, u64)>,
    style: Style,
    tolerance: u64,
    seed: u64,
    packed: Option<Bins>,
    gain: f64,
    work: u64,
}

/// Patterns for the same items as `start`, in as few bins as it finds and never more.
///
/// It ends at `bound` bins, when the meter runs out, or when it has stopped gaining. It reports
/// progress, and reads the demand's quantities from `start`, whose stock it drops.
pub fn fill(demand: Demand<'_>, start: &Bins, bound: u64, meter: &mut Meter) -> Bins {
    let mut packing = Packing { demand, store: Bins::new(), lots: Vec::new() };
    packing.add(start);
    let (mut bins, first) = (start.bin_count(), meter.spent());
    let (mut rng, mut record) = (meter.rng(first ^ 0xF111), Record::default());
    let (mut idle, mut last_gain) = (0, first);
    while bins > bound && meter.spend(2000 + 12 * packing.lots.len() as u64) && !meter.is_spent() {
        let mut workers = packing.deal(meter.workers(), &record, &mut rng);
        meter.round(&mut workers, u64::MAX, |hands, meter| {
            hands.iter_mut().for_each(|hand| packing.play(hand, meter));
        });
        record.fade();
        for hand in workers.into_iter().flatten() {
            record.note(hand.style, hand.gain, hand.work);
            if let Some(packed) = hand.packed {
                hand.lots.into_iter().for_each(|(lot, count)| packing.lots[lot].count -= count);
                packing.add(&packed);
            }
        }
        packing.tidy();
        let now = packing.lots.iter().map(|lot| lot.count).sum();
        if now < bins {
            (bins, idle, last_gain) = (now, 0, meter.spent());
            meter.report(bins, bound);
        } else if idle >= PATIENCE && meter.spent() - last_gain > (last_gain - first) / 2 {
            break;
        }
        idle += 1;
    }
    packing.patterns()
}

struct Packing<'a> {
    demand: Demand<'a>,
    /// Patterns are only added, until too many of them are unused.
    store: Bins,
    lots: Vec<Lot>,
}

impl Packing<'_> {
    fn add(&mut self, patterns: &Bins) {
        for pattern in patterns.groups() {
            let load: u64 = pattern.runs().map(|run| self.demand.sizes[run.0] * run.1).sum();
            let (group, room) = (self.store.group_count(), self.demand.capacity - load);
            self.lots.push(Lot { group, count: pattern.count(), room });
            self.store.push_runs(pattern.runs(), 1, None);
        }
    }

    fn patterns(&self) -> Bins {
        let mut patterns = Bins::new();
        for (lot, group) in
            self.lots.iter().filter_map(|it| Some((it, self.store.group(it.group)?)))
        {
            patterns.push_runs(group.runs(), lot.count, None);
        }
        patterns
    }

    /// Hands for each worker, with about as much work for all.
    fn deal(&self, workers: usize, record: &Record, rng: &mut Rng) -> Vec<Vec<Hand>> {
        let (bins, rooms) = self.lots.iter().fold((0, 0), |(bins, rooms), lot| {
            (bins + lot.count, rooms + u128::from(lot.room) * u128::from(lot.count))
        });
        let usual_room = (rooms / u128::from(bins.max(1))) as u64;
        let least_loose = usual_room + u64::from(rooms > u128::from(usual_room) * u128::from(bins));
        let (mut loose, mut full): (Vec<u32>, Vec<u32>) = (0..self.lots.len() as u32)
            .partition(|&lot| self.lots[lot as usize].room >= least_loose);
        let mut hands: Vec<(usize, Vec<Hand>)> = (0..workers).map(|_| (0, Vec::new())).collect();
        let (most_loose, mut dealt) = (loose.len().div_ceil(workers).max(8), 0);
        while !loose.is_empty() && dealt < 20_000.max(self.lots.len() / 4) {
            let (style, seed) = (record.choose(rng), rng.next_u64());
            let mut draw = |from: &mut Vec<u32>, most_bins: u64| {
                let lot = (!from.is_empty()).then(|| from.swap_remove(rng.index(from.len())))?;
                Some((lot as usize, self.lots[lot as usize].count.min(most_bins)))
            };
            let wanted = style.loose_lots().min(most_loose);
            let mut lots: Vec<_> = (0..wanted).map_while(|_| draw(&mut loose, u64::MAX)).collect();
            let most_bins = 2 * lots.iter().map(|lot| lot.1).sum::<u64>() / lots.len() as u64;
            lots.extend((0..style.full_lots(lots.len())).map_while(|_| draw(&mut full, most_bins)));
            dealt += lots.len();
            let tolerance = style.tolerance(usual_room);
            if let Some((load, hands)) = hands.iter_mut().min_by_key(|hands| hands.0) {
                *load += lots.len() * (16 + style.trials() as usize);
                hands.push(Hand { lots, style, tolerance, seed, packed: None, gain: 0.0, work: 0 });
            }
        }
        hands.into_iter().map(|hands| hands.1).collect()
    }

    fn play(&self, hand: &mut Hand, meter: &mut Meter) {
        let (spent, mut runs, mut before) = (meter.spent(), Vec::new(), Score::default());
        if !meter.spend(1500 + 60 * hand.lots.len() as u64) {
            return;
        }
        for &(lot, count) in &hand.lots {
            let Lot { group, room, .. } = self.lots[lot];
            let pattern = self.store.group(group).into_iter().flat_map(|group| group.runs());
            runs.extend(pattern.map(|(class, copies)| (class, copies * count)));
            before.add(room, count);
        }
        meter.spend(60 * runs.len() as u64);
        let (pool, mut rng) = (Pool::new(self.demand, runs), Rng::new(hand.seed));
        if let Some((packed, after)) = pool.pack(hand.style, hand.tolerance, &mut rng, meter)
            && after.is_as_good_as(before)
        {
            let capacity = self.demand.capacity as f64;
            let gathered = (after.squares - before.squares) / (capacity * capacity);
            hand.gain = ((before.bins - after.bins) as f64 + gathered).max(0.0);
            hand.packed = Some(packed);
        }
        hand.work = meter.spent() - spent;
    }

    fn tidy(&mut self) {
        self.lots.retain(|lot| lot.count > 0);
        if self.store.group_count() > 2 * self.lots.len() {
            let groups = self.lots.iter().filter_map(|lot| self.store.group(lot.group));
            self.store = groups.collect();
            self.lots.iter_mut().enumerate().for_each(|(index, lot)| lot.group = index);
        }
    }
}

/// Fewer bins are better, and then room that is gathered in fewer of them.
#[derive(Clone, Copy, Default)]
struct Score {
    bins: u64,
    squares: f64,
}

impl Score {
    fn add(&mut self, room: u64, count: u64) {
        self.bins += count;
        self.squares += room as f64 * room as f64 * count as f64;
    }

    fn is_as_good_as(self, other: Self) -> bool {
        self.bins < other.bins || self.bins == other.bins && self.squares >= other.squares
    }
}
