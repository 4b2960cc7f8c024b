//! The two orders in which to build a schedule: pack then assign, and assign then pack.

use packing_core::pack;

use crate::assign::{Job, assign, longest_first};
use crate::fleet::{Fleet, Point};
use crate::{Bins, Instance, Items, Number};

/// Shares out the bins of a packing. `None` if they are too few for the machines that must work.
pub(crate) fn pack_then_assign(fleet: &Fleet<'_>, packing: &Bins, floor: Number) -> Option<Point> {
    let bins = packing.bin_count();
    if bins < fleet.instance.required_machines() {
        return None;
    }
    let job = |(index, group)| Job { time: fleet.time(group), count: group.count(), index };
    let jobs = longest_first(packing.groups().enumerate().map(job));
    let fill = |mut share: Vec<(usize, u64)>| {
        share.sort_unstable();
        let mut machine = Bins::new();
        for equal in share.chunk_by(|left, right| left.0 == right.0) {
            if let Some(group) = packing.group(equal[0].0) {
                machine.push_runs(group.runs(), equal.iter().map(|part| part.1).sum(), None);
            }
        }
        machine
    };
    let shares = assign(fleet, &jobs, fleet.usable(bins), floor);
    Some(fleet.point(shares.into_iter().map(fill).collect()))
}

/// The rows of an instance as jobs, longest first.
pub(crate) fn item_jobs(instance: &Instance) -> Vec<Job> {
    let job = |(index, &time): (usize, &u64)| Job {
        time: time.into(),
        count: instance.items().quantity(index),
        index,
    };
    longest_first(instance.times().iter().enumerate().map(job))
}

/// Shares the items among the fastest `machines`, and packs each share by First Fit Decreasing.
pub(crate) fn assign_then_pack(
    fleet: &Fleet<'_>,
    jobs: &[Job],
    machines: usize,
    floor: Number,
) -> Option<Point> {
    let pack = |share: &Vec<(usize, u64)>| {
        let packed = packing_1d::first_fit_decreasing(&share_instance(fleet.instance, share)?);
        Some(to_rows(packed.solution(), share))
    };
    let shares = assign(fleet, jobs, machines, floor);
    Some(fleet.point(shares.iter().map(pack).collect::<Option<_>>()?))
}

/// The packing problem of one machine. A part of a valid instance is never refused.
pub(crate) fn share_instance(
    instance: &Instance,
    share: &[(usize, u64)],
) -> Option<pack::Instance> {
    let sizes = instance.items().sizes();
    let items = Items::from_rows(share.iter().map(|&(row, copies)| (sizes[row], copies))).ok()?;
    pack::Instance::from_items(instance.capacity(), items).ok()
}

/// Renames the items of a packing of [`share_instance`] to the rows that they stand for.
pub(crate) fn to_rows(packing: &Bins, share: &[(usize, u64)]) -> Bins {
    let mut bins = Bins::new();
    for group in packing.groups() {
        let runs = group.runs().map(|(index, copies)| (share[index].0, copies));
        bins.push_runs(runs, group.count(), None);
    }
    bins
}
