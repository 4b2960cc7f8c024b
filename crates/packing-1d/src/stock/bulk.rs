//! A plan for many items: exact filling on one kind after another, by cost for length.

use packing_core::Bins;
use packing_core::classes::Demand;
use packing_core::collections::join_runs;
use packing_core::search::Meter;

use super::node::Node;
use super::tuning::{FEWEST_BARS, GATHERINGS};
use crate::bound::lower_bound;
use crate::fill::fill;
use crate::named::first_fit_decreasing;
use crate::polish::{MOST_GROUPS, gather};
use crate::stock_job::{Job, Plan};

pub(super) fn bulk(job: Job<'_>, meter: &mut Meter) -> Plan {
    let mut order: Vec<usize> = (0..job.kinds.len()).collect();
    order.sort_by(|&a, &b| job.kinds[a].by_rate(&job.kinds[b]));
    let mut node = Node::root(job);
    let (scarce, plenty): (Vec<usize>, _) =
        order.into_iter().partition(|&kind| job.kinds[kind].count < FEWEST_BARS);
    // Scarce bars that beat all others are filled first.
    let leads = |kind: usize| {
        plenty.first().is_none_or(|&it| job.kinds[kind].by_rate(&job.kinds[it]).is_lt())
    };
    let mut kinds = job.kinds.to_vec();
    kinds.iter_mut().for_each(|kind| kind.count = 0);
    scarce.into_iter().filter(|&kind| leads(kind)).for_each(|kind| kinds[kind] = job.kinds[kind]);
    for pattern in super::greedy::best(Job { kinds: &kinds, ..job }, meter).patterns.groups() {
        let runs: Vec<_> = pattern.runs().collect();
        node.cut(job, pattern.stock().unwrap_or(0), &runs, pattern.count());
    }
    for kind in plenty {
        let capacity = job.kinds[kind].room;
        let fitting = |(&size, &left): (&u64, &u64)| if size <= capacity { left } else { 0 };
        if !meter.spend(300 * job.sizes.len() as u64) {
            break;
        }
        let quantities: Vec<u64> = job.sizes.iter().zip(&node.left).map(fitting).collect();
        let demand = Demand {
            sizes: job.sizes,
            quantities: &quantities,
            capacity,
            max_items: job.max_items,
        };
        let (start, mut phase) =
            (first_fit_decreasing::patterns(demand), meter.share(0.6).silent());
        let filled = fill(demand, &start, lower_bound(demand).0, &mut phase);
        meter.absorb(&phase);
        cut_fullest(job, kind, &filled, &mut node);
        if node.left.iter().all(|&left| left == 0) {
            break;
        }
    }
    // Filling stops at the fewest bars, but the last of them could often be a cheaper one.
    let (mut plan, mut rng) = (node.finish(job, meter), meter.rng(0));
    for _ in 0..GATHERINGS {
        if plan.patterns.group_count() <= MOST_GROUPS && !meter.is_spent() {
            plan = job.plan(&gather(job, &plan.patterns, &mut rng, meter), meter);
        }
    }
    plan
}

/// Cuts the patterns from one kind, the fullest first, as far as its bars go.
pub(super) fn cut_fullest(job: Job<'_>, kind: usize, patterns: &Bins, node: &mut Node) {
    let mut order: Vec<_> = patterns.groups().collect();
    order.sort_by_cached_key(|&pattern| std::cmp::Reverse(job.load(pattern)));
    let mut runs = Vec::new();
    for pattern in order {
        runs.clear();
        runs.extend(pattern.runs());
        join_runs(&mut runs);
        node.cut(job, kind, &runs, pattern.count());
    }
}
