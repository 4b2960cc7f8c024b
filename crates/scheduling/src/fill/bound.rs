//! A bound on the product, from the most time that one bin can hold.

use packing_core::bounding::multiply_divide;
use packing_core::search::Meter;

use super::finish::{finish_at, latest_useful};
use super::short_bins::{full_bins, short_bins};
use crate::fleet::{Ceiling, Fleet};
use crate::tuning::{BOUNDING_WORK, RANGES_OF_FINISHES};
use crate::{Bounds, Instance, Number};

/// No bin holds more time: the items of most time for their size, and a part of the next.
fn most_time(instance: &Instance) -> u128 {
    let rows = instance.items().rows().zip(instance.times());
    let rows = rows.map(|((size, copies), &time)| [size, time, copies].map(u128::from));
    let mut rows = Vec::from_iter(rows.filter(|row| row[1] > 0));
    rows.sort_unstable_by(|a, b| (b[1] * a[0]).cmp(&(a[1] * b[0])));
    let (mut room, mut most) = (u128::from(instance.capacity()), 0);
    for [size, time, copies] in rows {
        if size * copies > room {
            return most + multiply_divide(room, time, size);
        }
        (room, most) = (room - size * copies, most + time * copies);
    }
    most
}

/// No schedule has fewer bins × makespan. `None` if that tells nothing about the `best` so far.
///
/// A machine does no more work than its quota, nor than its bins hold. So a schedule that finishes
/// within a range needs the bins that the end of the range allows, times at least its start.
pub(crate) fn least_product(
    fleet: &Fleet<'_>,
    bounds: Bounds,
    best: (u64, Number),
    meter: &mut Meter,
) -> Option<Number> {
    meter.spend(BOUNDING_WORK * fleet.instance.items().row_count() as u64).then_some(())?;
    let (most, total) = (most_time(fleet.instance).max(1), fleet.instance.total_time());
    let mut fewest_bins = |finish: Number| {
        meter.spend(BOUNDING_WORK * fleet.len() as u64).then_some(())?;
        let quotas = fleet.quotas(Ceiling::by(finish));
        let full = full_bins(&quotas, most).min(total.div_ceil(most));
        let bins = full + short_bins(&quotas, most, total).len() as u128;
        Some(Number::from(bins.max(bounds.bins().into())))
    };
    if best.1.checked_mul(fewest_bins(best.1)?)? <= bounds.objective() {
        return None;
    }
    // The ranges reach to where even the fewest bins are no better than the best.
    let width = (latest_useful(bounds, best) - 1.0).max(0.0) / f64::from(RANGES_OF_FINISHES);
    let finish = |range: u32| finish_at(bounds, 1.0 + width * f64::from(range));
    let beyond = finish(RANGES_OF_FINISHES)?.checked_mul(bounds.bins().into())?;
    (0..RANGES_OF_FINISHES).try_fold(beyond, |least, range| {
        Some(least.min(finish(range)?.checked_mul(fewest_bins(finish(range + 1)?)?)?))
    })
}

#[cfg(test)]
mod tests {
    use packing_core::search::Rng;
    use packing_core::{Budget, pack};

    use super::*;

    /// On so few machines, `solve` proves its answer by exhaustive search and not by this bound.
    #[test]
    fn it_never_passes_the_optimum_and_often_beats_the_other_bounds() {
        let (mut rng, mut gains) = (Rng::new(1), 0);
        for _ in 0..400 {
            let noise = rng.below(4);
            let sizes = Vec::from_iter((0..rng.between(3, 8)).map(|_| rng.between(0, 20)));
            let items = Vec::from_iter(sizes.iter().map(|&it| (it, it + rng.between(0, noise))));
            let speeds = Vec::from_iter((0..rng.between(2, 6)).map(|_| rng.between(1, 9)));
            let instance = Instance::new(20, items, speeds).unwrap();
            let best = crate::solve(&instance, &Budget::unlimited()).unwrap();
            let volume = crate::Certificate::Packing(pack::Certificate::Volume);
            let bounds = instance.certified_bounds(&volume).unwrap();
            let known = (best.solution().bin_count(), instance.makespan(best.solution()));
            let mut meter = Meter::new(&Budget::unlimited());
            let bound = least_product(&Fleet::new(&instance), bounds, known, &mut meter);
            assert!(bound <= Some(best.objective()), "{instance:?}");
            gains += u32::from(bound > Some(bounds.objective()));
        }
        assert!(gains > 20, "{gains}");
    }
}
