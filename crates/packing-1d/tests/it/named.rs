//! The named algorithms, against naive twins and brute force.

use std::cmp::Reverse;

use packing_1d::{ALGORITHMS, Budget, Instance, MAX_INPUT_ORDER_ITEMS, Problem, SolveError};
use packing_core::search::Rng;

use crate::support::{as_stock, cheapest, instance};

/// Each bin's rows, by the plain words of the rule.
fn twin(name: &str, instance: &Instance) -> Vec<Vec<usize>> {
    let items = instance.items();
    let copies = |row| std::iter::repeat_n(row, items.quantity(row) as usize);
    let mut rows: Vec<usize> = (0..items.row_count()).flat_map(copies).collect();
    if name == "cross-fill" || name.ends_with("decreasing") {
        rows.sort_by_key(|&row| Reverse(items.sizes()[row]));
    }
    let load = |bin: &[usize]| -> u128 {
        bin.iter().map(|&row| u128::from(items.sizes()[row] + instance.kerf())).sum()
    };
    let fits = |bin: &[usize], row: usize| {
        load(bin) + u128::from(items.sizes()[row] + instance.trim()) <= instance.capacity().into()
            && (bin.len() as u64) < instance.max_items().unwrap_or(u64::MAX)
    };
    let mut bins: Vec<Vec<usize>> = Vec::new();
    while name == "cross-fill" && !rows.is_empty() {
        let mut bin = vec![rows.remove(0)];
        while let Some(row) = rows.pop_if(|row| fits(&bin, *row)) {
            bin.push(row);
        }
        bins.push(bin);
    }
    for row in rows {
        let mut open = (0..bins.len()).filter(|&bin| fits(&bins[bin], row));
        let chosen = match name.trim_end_matches("-decreasing") {
            "next-fit" => open.find(|&bin| bin + 1 == bins.len()),
            "first-fit" => open.next(),
            "best-fit" => open.min_by_key(|&bin| Reverse(load(&bins[bin]))),
            "worst-fit" => open.min_by_key(|&bin| load(&bins[bin])),
            _ => panic!("{name} has no twin"),
        };
        match chosen {
            Some(bin) => bins[bin].push(row),
            None => bins.push(vec![row]),
        }
    }
    bins
}

#[test]
fn each_packs_as_its_naive_twin_does() {
    let mut rng = Rng::new(1);
    for turn in 0..1500 {
        let (rows, copies) = [(12, 1), (12, 4), (150, 1), (5, 40)][turn % 4];
        let instance = instance(rows, copies, &mut rng);
        for algorithm in &ALGORITHMS[1..] {
            let (name, outcome) =
                (algorithm.name(), algorithm.run(&instance, &Budget::default()).unwrap());
            assert_eq!(instance.validate(outcome.solution()), Ok(outcome.objective()));
            assert_eq!(instance.certified_bound(outcome.certificate()), Ok(outcome.bound()));
            let mut ours = Vec::new();
            for group in outcome.solution().groups() {
                ours.extend((0..group.count()).map(|_| group.items().collect::<Vec<_>>()));
            }
            let twin = twin(name, &instance);
            let view = |bins: &[Vec<usize>]| {
                let size = |row: &usize| instance.items().sizes()[*row];
                let load = |bin: &Vec<usize>| {
                    vec![bin.iter().map(|row| size(row) + instance.kerf()).sum()]
                };
                let mut view: Vec<Vec<u64>> = match name {
                    "best-fit" => bins.iter().map(load).collect(),
                    _ => bins.iter().map(|bin| bin.iter().map(size).collect()).collect(),
                };
                view.iter_mut().for_each(|bin| bin.sort_unstable());
                view.sort();
                view
            };
            // Among equally full bins Best Fit may take any, which a limit on items then shows.
            if name != "best-fit" || instance.max_items().is_none() {
                assert_eq!(view(&ours), view(&twin), "{name} on {instance:?}");
            }
            if name.starts_with("first-fit") && copies == 1 {
                assert_eq!(ours, twin, "{name} on {instance:?}");
            }
        }
    }
}

#[test]
fn guarantees_and_bounds_hold_against_brute_force() {
    let mut rng = Rng::new(2);
    for turn in 0..2000 {
        let instance =
            if turn % 2 == 0 { instance(8, 1, &mut rng) } else { instance(4, 4, &mut rng) };
        let optimum = cheapest(&as_stock(&instance)).unwrap() as u64;
        for algorithm in &ALGORITHMS[1..] {
            let outcome = algorithm.run(&instance, &Budget::default()).unwrap();
            assert!(outcome.bound() <= optimum && optimum <= outcome.objective(), "{instance:?}");
            let most = match algorithm.guarantee() {
                "3/2 OPT" => 3 * optimum / 2,
                "11/9 OPT + 6/9" => (11 * optimum + 6) / 9,
                "11/9 OPT + 4" => 11 * optimum / 9 + 4,
                "1.692 OPT + 3" => 1692 * optimum / 1000 + 3,
                "17/10 OPT" => 17 * optimum / 10,
                "2 OPT - 1" => (2 * optimum).saturating_sub(1),
                other => panic!("{other} is not tested"),
            };
            let holds = outcome.objective() <= most || instance.max_items().is_some();
            assert!(holds, "{} on {instance:?}", algorithm.name());
        }
    }
}

#[test]
fn the_bound_is_the_best_over_all_thresholds() {
    let mut rng = Rng::new(3);
    for _ in 0..150 {
        let sizes: Vec<u64> = (0..rng.below(400)).map(|_| rng.between(100, 900)).collect();
        let instance = Instance::new(1000, sizes).unwrap();
        let at =
            |threshold| instance.certified_bound(&packing_1d::Certificate::Threshold(threshold));
        let best = (0..=500).map(|threshold| at(threshold).unwrap()).max();
        assert_eq!(Some(packing_1d::cross_fill(&instance).bound()), best);
    }
}

#[test]
fn billions_of_copies_are_packed_as_runs_or_refused() {
    let instance = Instance::from_rows(100, [(61, 2_000_000_000), (13, 1_000_000_000)]).unwrap();
    for algorithm in &ALGORITHMS[1..] {
        match algorithm.run(&instance, &Budget::default()) {
            Ok(outcome) => {
                assert_eq!(instance.validate(outcome.solution()), Ok(outcome.objective()));
                assert!(outcome.solution().group_count() <= 5, "{}", algorithm.name());
            }
            Err(error) => {
                let (count, limit) = (3_000_000_000, MAX_INPUT_ORDER_ITEMS);
                assert_eq!(
                    error,
                    SolveError::TooLarge { algorithm: algorithm.name(), count, limit }
                );
                assert!(algorithm.name().ends_with("-fit"));
            }
        }
    }
}
