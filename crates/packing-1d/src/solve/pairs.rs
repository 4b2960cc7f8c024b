//! What the LP's solution says of pairs and triples of kinds: where to branch, and where to cut.

use packing_core::search::Meter;
use packing_lp::pack::{Cut, Model};

use super::tuning::{CUTS_PER_KIND, CUTS_PER_ROUND, LEAST_VIOLATION, PAIRED_KINDS};

/// Two kinds, the larger first, and how many such pairs share a bin in the LP's solution.
pub(super) type PairValue = ((usize, usize), f64);

pub(super) fn is_fractional(value: f64) -> bool {
    (value - value.round()).abs() > 1e-6
}

/// The pairs that share a bin at all, in order.
pub(super) fn pair_values(model: &Model, meter: &mut Meter) -> Vec<PairValue> {
    let mut pairs: Vec<PairValue> = Vec::new();
    for column in model.support() {
        // A bin of very many kinds has too many pairs, and its small ones matter least.
        let runs = &column.pattern[..column.pattern.len().min(PAIRED_KINDS)];
        for (at, &(first, copies)) in runs.iter().enumerate() {
            let weight = column.value * copies as f64;
            pairs
                .extend((copies > 1).then(|| ((first, first), weight * (copies - 1) as f64 / 2.0)));
            pairs.extend(runs[at + 1..].iter().map(|run| ((first, run.0), weight * run.1 as f64)));
        }
    }
    meter.spend(200 + 50 * pairs.len() as u64);
    pairs.sort_by_key(|pair| pair.0);
    pairs.dedup_by(|next, first| {
        first.1 += if next.0 == first.0 { next.1 } else { 0.0 };
        next.0 == first.0
    });
    pairs
}

/// Triples of single-copy kinds whose pairs take up more than one bin of the LP's solution.
pub(super) fn violated_cuts(model: &Model, meter: &mut Meter) -> Vec<Cut> {
    let kinds = model.kinds.len();
    let mut neighbours = vec![Vec::new(); kinds];
    for ((first, second), shared) in pair_values(model, meter) {
        if is_fractional(shared) && [first, second].iter().all(|&it| model.kinds[it].quantity == 1)
        {
            neighbours[first].push((second, shared));
            neighbours[second].push((first, shared));
        }
    }
    let support: Vec<_> = model.support().collect();
    let mut columns_of = vec![Vec::new(); kinds];
    for (index, column) in support.iter().enumerate() {
        column.pattern.iter().for_each(|run| columns_of[run.0].push(index));
    }
    let (mut found, mut with_middle) = (Vec::new(), vec![0.0; kinds]);
    for (first, around) in neighbours.iter().enumerate() {
        for (at, &(middle, near)) in around.iter().enumerate().filter(|it| it.1.0 > first) {
            neighbours[middle].iter().for_each(|&(other, shared)| with_middle[other] = shared);
            for &(last, far) in &around[at + 1..] {
                let pairs = near + far + with_middle[last];
                if pairs > 1.0 + LEAST_VIOLATION && with_middle[last] > 0.0 {
                    let in_all = columns_of[first].iter().filter(|column| {
                        columns_of[middle].contains(column) && columns_of[last].contains(column)
                    });
                    let triples: f64 = in_all.map(|&column| support[column].value).sum();
                    found.push((pairs - 2.0 * triples - 1.0, [first, middle, last]));
                }
            }
            neighbours[middle].iter().for_each(|&(other, _)| with_middle[other] = 0.0);
            meter.spend(20 + 6 * (around.len() + neighbours[middle].len()) as u64);
        }
    }
    meter.spend(60 * found.len() as u64);
    found.retain(|cut| cut.0 > LEAST_VIOLATION);
    found.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut uses = vec![0; kinds];
    let spread = found.into_iter().filter(|(_, members)| {
        let fresh = members.iter().all(|&kind| uses[kind] < CUTS_PER_KIND);
        members.iter().for_each(|&kind| uses[kind] += u8::from(fresh));
        fresh
    });
    spread.take(CUTS_PER_ROUND).map(|(_, members)| Cut { members, dual: 0.0 }).collect()
}
