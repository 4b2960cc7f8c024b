//! The fewest items that cover some bins, against a search over all subsets.

use covering::fewest_items::{ALGORITHMS, Certificate, Instance, solve};
use covering::{Bins, Budget, Items, Problem, Rule, SolveError};
use packing_core::search::Rng;
use packing_core::snapshot::{describe_bins, describe_result};

use crate::reference;

/// It assumes nothing about which items an optimum takes.
fn optimum(instance: &Instance) -> Option<u64> {
    let (sizes, capacity) = (reference::sizes(instance.items()), u128::from(instance.capacity()));
    // For each subset, the most bins that some order of it covers, and then the highest next bin.
    let mut best = vec![(0, 0); 1 << sizes.len()];
    for set in 1..best.len() {
        for item in (0..sizes.len()).filter(|item| set >> item & 1 == 1) {
            let (bins, load) = best[set ^ 1 << item];
            let load = load + u128::from(sizes[item]);
            best[set] = best[set].max(if load >= capacity { (bins + 1, 0) } else { (bins, load) });
        }
    }
    let enough = (0..best.len()).filter(|&set| best[set].0 >= instance.bin_count());
    enough.map(|set| set.count_ones().into()).min()
}

#[test]
fn auto_is_exact_and_the_quick_rule_is_valid() {
    let (mut rng, mut solved, mut certified) = (Rng::new(1), 0, 0);
    for _ in 0..2000 {
        let capacity = reference::capacity(&mut rng);
        let items = reference::items(&mut rng, capacity, 11);
        let instance = Instance::from_items(capacity, rng.between(1, 3), items).unwrap();
        let optimum = optimum(&instance);
        for algorithm in ALGORITHMS {
            let is_auto = algorithm.name() == "auto";
            match algorithm.run(&instance, &Budget::steps(1_000_000)) {
                Ok(it) => {
                    assert_eq!(
                        instance.validate(it.solution()),
                        Ok(it.objective()),
                        "{instance:?}"
                    );
                    assert_eq!(
                        instance.certified_bound(it.certificate()),
                        Ok(it.certified_bound())
                    );
                    assert!(
                        (it.bound()..=it.objective()).contains(&optimum.unwrap()),
                        "{instance:?}"
                    );
                    assert!(!is_auto || it.is_optimal(), "{instance:?}");
                    solved += u64::from(is_auto);
                    certified += u64::from(*it.certificate() != Certificate::Volume);
                }
                Err(SolveError::Infeasible { proven, .. }) => {
                    assert!(if proven { optimum.is_none() } else { !is_auto }, "{instance:?}");
                }
                Err(error) => panic!("{error}"),
            }
        }
    }
    assert!((500..1800).contains(&solved) && certified > 20, "{solved} {certified}");
}

#[test]
fn quantities_cost_nothing_and_no_budget_still_answers() {
    let rows = [(700, 3_000_000_000), (450, 2_000_000_000), (120, 9_000_000_000)];
    let instance =
        Instance::from_items(1000, 3_000_000_000, Items::from_rows(rows).unwrap()).unwrap();
    for steps in [0, 1_000_000] {
        let outcome = solve(&instance, &Budget::steps(steps)).unwrap();
        assert_eq!(instance.validate(outcome.solution()), Ok(outcome.objective()));
        assert_eq!(outcome.is_optimal(), steps > 0);
    }
}

#[test]
fn the_checks_refuse_what_is_false() {
    let instance = Instance::new(10, 2, [7, 6, 5, 4]).unwrap();
    let broken = |bins: &[&[usize]]| {
        let mut all = Bins::new();
        bins.iter().for_each(|bin| all.push(bin.iter().copied(), 1));
        instance.validate(&all).unwrap_err().rule()
    };
    assert_eq!(broken(&[&[0, 1], &[2, 3]]), Rule::Covered);
    assert_eq!(broken(&[&[0, 1]]), Rule::Limit);
    assert_eq!(broken(&[&[0, 1], &[0, 2]]), Rule::Quantity);
    let bound = |count| {
        let proof = covering::Certificate::Volume;
        instance.certified_bound(&Certificate::Largest { count, proof }).ok()
    };
    assert_eq!([3, 4, u64::MAX].map(bound), [Some(4), None, None]);
}

#[test]
fn worked_examples() {
    let mut text = String::new();
    for sizes in [&[6, 6, 4, 4, 4, 1, 1][..], &[6, 6, 4, 4, 4], &[9, 9, 9, 2, 2, 1], &[9, 9, 9]] {
        let instance = Instance::new(12, 2, sizes.iter().copied()).unwrap();
        for algorithm in ALGORITHMS {
            text += &format!("# {}: two bins of 12, sizes {sizes:?}\n", algorithm.name());
            text += &match algorithm.run(&instance, &Budget::steps(100_000)) {
                Ok(it) => describe_bins(instance.items(), it.solution()) + &describe_result(&it),
                Err(error) => format!("{error}\n"),
            };
            text += "\n";
        }
    }
    insta::assert_snapshot!(text);
}
