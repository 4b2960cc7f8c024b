//! Moving items from bars that cost something to free bars that would go unused.

use packing_core::classes::Demand;

use super::group::BarGroup;
use super::tuning::MOST_GROUPS;
use crate::stock_job::Job;

/// Ends when no item on a paid bar fits an unused free bar. The emptiest bars give first.
pub(super) fn use_free_bars(job: Job<'_>, groups: &mut Vec<BarGroup>) {
    let mut unused: Vec<u64> = job.kinds.iter().map(|kind| kind.count).collect();
    groups.iter().for_each(|group| unused[group.kind] -= group.count);
    for kind in (0..job.kinds.len()).filter(|&kind| job.kinds[kind].cost == 0) {
        let capacity = job.kinds[kind].room;
        while unused[kind] > 0 {
            let can_give = |group: &&mut BarGroup| {
                let smallest = group.runs.last().map(|run| job.sizes[run.0]);
                job.kinds[group.kind].cost > 0 && smallest.is_some_and(|size| size <= capacity)
            };
            let Some(source) = groups.iter_mut().filter(can_give).max_by_key(|group| group.room)
            else {
                // The other free bars are no longer.
                return;
            };
            let count = source.count.min(unused[kind]);
            let mut rest = BarGroup { count, ..source.clone() };
            let mut free = BarGroup { kind, runs: Vec::new(), count, room: capacity };
            for (class, copies) in &mut rest.runs {
                let moved = Demand::copies(job.sizes[*class], free.room, *copies);
                free.runs.extend((moved > 0).then_some((*class, moved)));
                *copies -= moved;
                free.room -= moved * job.sizes[*class];
            }
            rest.room += capacity - free.room;
            rest.runs.retain(|run| run.1 > 0);
            (source.count, unused[kind]) = (source.count - count, unused[kind] - count);
            groups.extend([free, rest]);
            groups.retain(|group| group.count > 0 && !group.runs.is_empty());
            if groups.len() > 2 * MOST_GROUPS {
                return;
            }
        }
    }
}
