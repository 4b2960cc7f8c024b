//! Algorithm A of the paper on packing with time efficiency.

use std::cmp::Reverse;

use packing_core::pack;

use crate::fleet::{Fleet, Point};
use crate::{Bins, Certificate, Instance, Outcome, SolveError, Stop};

/// The most pairs of a row and a machine, beyond one a row, that an answer may have.
const MAX_PAIRS: u64 = 1 << 24;

/// Deals the items to the machines in snake order, and packs each machine's items by Next Fit.
///
/// It sorts the items by time and then by size, both descending, and deals them into `m` shares in
/// the order 1…m, m…1, and so on. The share with the most time goes to the fastest machine, the
/// next to the next. Each machine packs its share by Next Fit, in the order dealt.
///
/// It uses at most `2 OPT + m` bins. If no speed is under half the fastest, its makespan is at
/// most `(2 − 1/m) OPT`. Each `OPT` is the best for that measure alone.
///
/// It takes O(n log n) time and O(n) memory, where a row counts for at most `m` of its copies.
///
/// The paper asks for speeds from 1/2 to 1; this takes any, in any order. Every machine works if
/// there are items enough, so [`Instance::with_all_machines`] changes only the bound.
///
/// ```
/// use scheduling::Instance;
///
/// let sizes = [4, 2, 7, 3, 5, 4, 2, 3, 6, 2];
/// let times = [10, 5, 15, 10, 10, 5, 5, 15, 10, 5];
/// let instance = Instance::new(10, sizes.into_iter().zip(times), [5, 4])?;
/// let dealt = scheduling::snake(&instance)?;
/// assert_eq!(dealt.solution().bin_count(), 5);
/// assert_eq!(instance.makespan(dealt.solution()), "45/4".parse()?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// The instance has a deadline or a limit on bins; or dealing its copies would split the rows into
/// more than 2²⁴ further parts.
pub fn snake(instance: &Instance) -> Result<Outcome<Instance>, SolveError> {
    let algorithm = "snake";
    if instance.max_makespan().is_some() {
        return Err(SolveError::Unsupported { algorithm, option: "max-makespan" });
    }
    if instance.max_bins().is_some() {
        return Err(SolveError::Unsupported { algorithm, option: "max-bins" });
    }
    let fleet = Fleet::new(instance);
    let point = snake_point(&fleet)?;
    let certificate = Certificate::Packing(pack::Certificate::Volume);
    let bounds = instance.certified_bounds(&certificate).unwrap_or_default();
    let value = instance.value(point.bins, point.makespan);
    let schedule = fleet.schedule(point);
    let outcome = Outcome::new(schedule, value, bounds.objective(), certificate, Stop::Finished);
    Ok(outcome.with_bounds(bounds))
}

pub(crate) fn snake_point(fleet: &Fleet<'_>) -> Result<Point, SolveError> {
    let (instance, machines) = (fleet.instance, fleet.len() as u64);
    let items = instance.items();
    let pairs: u64 = items.rows().map(|(_, quantity)| quantity.min(machines)).sum();
    let limit = MAX_PAIRS + items.row_count() as u64;
    if pairs > limit {
        return Err(SolveError::TooLarge { algorithm: "snake", count: items.item_count(), limit });
    }
    let mut rows: Vec<_> = (instance.times().iter().zip(items.sizes()).enumerate())
        .map(|(row, (&time, &size))| (Reverse(time), Reverse(size), row))
        .collect();
    rows.sort_unstable();

    let mut shares: Vec<Share> = (0..machines).map(|_| Share::new(instance.capacity())).collect();
    let mut dealt = 0;
    for (Reverse(time), Reverse(size), row) in rows {
        let quantity = items.quantity(row);
        deal(dealt, quantity, machines, |share, copies| {
            shares[share].work += u128::from(time) * u128::from(copies);
            shares[share].next_fit(row, size, copies);
        });
        dealt += quantity;
    }
    shares.sort_by_key(|share| Reverse(share.work));
    let finish = |(machine, share): (usize, &Share)| fleet.finish(machine, share.work);
    let makespan = shares.iter().enumerate().map(finish).max().unwrap_or_default();
    let machines: Vec<Bins> = shares.into_iter().map(Share::finish).collect();
    Ok(Point { bins: machines.iter().map(Bins::bin_count).sum(), makespan, machines })
}

/// Says which shares get the `quantity` items from position `start` on, and how many each.
fn deal(start: u64, quantity: u64, shares: u64, mut give: impl FnMut(usize, u64)) {
    let cycle = 2 * shares;
    if quantity <= shares {
        for seat in (start..start + quantity).map(|position| position % cycle) {
            give(seat.min(cycle - 1 - seat) as usize, 1);
        }
        return;
    }
    for share in 0..shares {
        let before = |end: u64| (end + cycle - 1 - share) / cycle + (end + share) / cycle;
        give(share as usize, before(start + quantity) - before(start));
    }
}

struct Share {
    capacity: u64,
    work: u128,
    closed: Bins,
    open: Vec<(usize, u64)>,
    room: u64,
}

impl Share {
    fn new(capacity: u64) -> Self {
        Self { capacity, work: 0, closed: Bins::new(), open: Vec::new(), room: capacity }
    }

    fn next_fit(&mut self, row: usize, size: u64, copies: u64) {
        let fitting = self.room.checked_div(size).map_or(copies, |most| most.min(copies));
        self.add(row, size, fitting);
        if fitting < copies {
            self.close();
            let (rest, each) = (copies - fitting, self.capacity / size);
            let full = (rest - 1) / each;
            if full > 0 {
                self.closed.push_runs([(row, each)], full, None);
            }
            self.add(row, size, rest - full * each);
        }
    }

    fn add(&mut self, row: usize, size: u64, copies: u64) {
        if copies > 0 {
            self.open.push((row, copies));
            self.room -= size * copies;
        }
    }

    fn close(&mut self) {
        if !self.open.is_empty() {
            self.closed.push_runs(self.open.drain(..), 1, None);
        }
        self.room = self.capacity;
    }

    fn finish(mut self) -> Bins {
        self.close();
        self.closed
    }
}
