//! The bound against `microlp` on a list of all patterns.

use microlp::{ComparisonOp, OptimizationDirection};
use packing_core::search::Rng;
use packing_lp::pack::coarse_groups;
use packing_lp::{Budget, Instance, Problem, lower_bound};

fn all_patterns(rows: &[(u64, u64)], room: u64, places: u64) -> Vec<Vec<u64>> {
    let Some((&(size, quantity), rest)) = rows.split_last() else { return vec![Vec::new()] };
    let with = |copies: u64| {
        let patterns = all_patterns(rest, room - copies * size, places - copies).into_iter();
        patterns.map(move |pattern| [pattern, vec![copies]].concat())
    };
    (0..=quantity.min(room / size).min(places)).flat_map(with).collect()
}

#[test]
fn the_bound_is_the_full_lp_rounded_up() {
    let mut rng = Rng::new(1);
    for _ in 0..400 {
        let capacity = [100, 10_000, 1 << 50][rng.index(3)];
        let (limit, most) = (rng.between(2, 8), [3, 50, 100_000][rng.index(3)]);
        let row = |_| (rng.between(capacity / 8, capacity / 3 * 2), rng.between(1, most));
        let mut rows: Vec<(u64, u64)> = (0..7).map(row).collect();
        rows.sort_unstable();
        rows.dedup_by_key(|row| row.0);

        let mut lp = microlp::Problem::new(OptimizationDirection::Minimize);
        let patterns = all_patterns(&rows, capacity, limit);
        let bins: Vec<_> = patterns.iter().map(|_| lp.add_var(1.0, (0.0, f64::INFINITY))).collect();
        for (index, row) in rows.iter().enumerate() {
            let terms = bins.iter().zip(&patterns).map(|(&x, pattern)| (x, pattern[index] as f64));
            let terms: Vec<_> = terms.filter(|term| term.1 > 0.0).collect();
            lp.add_constraint(terms, ComparisonOp::Ge, row.1 as f64);
        }
        let optimum = lp.solve().unwrap().into_solution().unwrap().objective();

        let instance = Instance::from_rows(capacity, rows).unwrap().with_max_items(limit).unwrap();
        let bound = lower_bound(&instance, &Budget::unlimited());
        assert_eq!(bound.bins(), (optimum - 1e-6).ceil() as u64, "{instance:?}");
        let hasty = lower_bound(&instance, &Budget::steps(rng.below(100)));
        assert!(hasty.bins() <= bound.bins());
        for bound in [bound, hasty] {
            assert_eq!(instance.certified_bound(bound.certificate()), Ok(bound.bins()));
        }
    }
}

#[test]
fn coarse_groups_are_few_cover_every_size_and_respect_the_half() {
    let mut rng = Rng::new(2);
    for _ in 0..200 {
        let capacity = [5000, 1 << 30, u64::MAX][rng.index(3)];
        let mut sizes: Vec<u64> = (0..1000).map(|_| rng.below(capacity) >> rng.below(9)).collect();
        sizes.sort_unstable_by(|a, b| b.cmp(a));
        sizes.dedup();
        let quantities: Vec<u64> = sizes.iter().map(|_| 1 << rng.below(40)).collect();
        let count = 8 + rng.index(200);
        let groups = coarse_groups(&sizes, &quantities, capacity, count);
        assert!(groups.len() <= count && groups.iter().cloned().flatten().eq(0..sizes.len()));
        let is_large = |index: usize| sizes[index] > capacity / 2;
        assert!(groups.iter().all(|group| is_large(group.start) == is_large(group.end - 1)));
    }
}
