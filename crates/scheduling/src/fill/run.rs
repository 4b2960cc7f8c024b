//! The search for the finish that gives the best schedule.

use packing_core::collections::sort_descending;
use packing_core::search::Meter;

use super::finish::{finish_at, latest_useful};
use super::packer::Packer;
use super::unplaced::Unplaced;
use crate::archive::Archive;
use crate::fleet::Ceiling;
use crate::tuning::{FILLING_WORK, FINISHES_TRIED};

const GOLDEN_PART: f64 = 0.382;

/// Adds the schedules for a few finishes, which close in on the best by golden section.
pub(crate) fn fill(archive: &mut Archive<'_>, meter: &mut Meter) {
    let (fleet, bounds) = (archive.goal.fleet, archive.goal.bounds);
    let items = fleet.instance.items();
    let (sizes, rows) = sort_descending(items.sizes());
    let times = Vec::from_iter(rows.iter().map(|&row| fleet.instance.times()[row as usize]));
    let copies = rows.iter().map(|&row| items.quantity(row as usize)).collect();
    let packer = Packer {
        fleet,
        items: Unplaced::new(&sizes, &times, copies),
        rows: &rows,
        longest_first: &sort_descending(&times).1,
        full: fleet.instance.total_time().div_ceil(bounds.bins().max(1).into()).max(1),
    };
    let latest = archive.points.iter().map(|it| latest_useful(bounds, (it.bins, it.makespan)));
    let latest = latest.fold(f64::MAX, f64::min);

    let mut product = |finish: f64| {
        meter.spend(FILLING_WORK * items.item_count()).then_some(())?;
        let point = packer.pack(fleet.quotas(Ceiling::by(finish_at(bounds, finish)?)))?;
        let product = point.bins as f64 * point.makespan.to_f64();
        archive.add([point], meter);
        Some(product)
    };
    let mut probe = |finish: f64| (product(finish).unwrap_or(f64::INFINITY), finish);
    // The best finish so far lies between the ends, nearer to the first.
    let (mut near, mut far) = (latest, 1.0);
    let mut kept = probe(near + (far - near) * GOLDEN_PART);
    for _ in 1..FINISHES_TRIED {
        let tried = probe(kept.1 + (far - kept.1) * GOLDEN_PART);
        // Where neither finish is met, the later one is closer.
        if (tried.0, kept.1) < (kept.0, tried.1) {
            (near, kept) = (kept.1, tried);
        } else {
            (near, far) = (tried.1, near);
        }
    }
}
