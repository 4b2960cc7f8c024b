//! Moving items from bars that cost something to free bars that would go unused.

use packing_core::classes::Demand;

use super::{Job, Lot};

/// Ends when no item on a bar that costs fits an unused free bar. The emptiest bars give first.
pub(super) fn use_free_bars(job: Job<'_>, lots: &mut Vec<Lot>) {
    let mut unused: Vec<u64> = job.kinds.iter().map(|kind| kind.count).collect();
    lots.iter().for_each(|lot| unused[lot.kind] -= lot.count);
    for kind in (0..job.kinds.len()).filter(|&kind| job.kinds[kind].cost == 0) {
        let capacity = job.kinds[kind].room;
        while unused[kind] > 0 {
            let can_give = |lot: &&mut Lot| {
                let smallest = lot.runs.last().map(|run| job.sizes[run.0]);
                job.kinds[lot.kind].cost > 0 && smallest.is_some_and(|size| size <= capacity)
            };
            let Some(giver) = lots.iter_mut().filter(can_give).max_by_key(|lot| lot.room) else {
                // The other free bars are no longer.
                return;
            };
            let count = giver.count.min(unused[kind]);
            let mut rest = Lot { count, ..giver.clone() };
            let mut free = Lot { kind, runs: Vec::new(), count, room: capacity };
            for (class, copies) in &mut rest.runs {
                let moved = Demand::copies(job.sizes[*class], free.room, *copies);
                free.runs.extend((moved > 0).then_some((*class, moved)));
                *copies -= moved;
                free.room -= moved * job.sizes[*class];
            }
            rest.room += capacity - free.room;
            rest.runs.retain(|run| run.1 > 0);
            (giver.count, unused[kind]) = (giver.count - count, unused[kind] - count);
            lots.extend([free, rest]);
            lots.retain(|lot| lot.count > 0 && !lot.runs.is_empty());
            if lots.len() > 2 * super::MOST_GROUPS {
                return;
            }
        }
    }
}
