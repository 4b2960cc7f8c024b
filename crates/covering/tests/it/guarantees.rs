//! What each named algorithm promises. Large instances show the ratio, and small ones the constant.

use covering::{ALGORITHMS, Budget, Instance};
use packing_core::search::Rng;

use crate::reference::{self, perfect};

/// Reads a guarantee such as `2/3 OPT - 2/3` from the list, and holds every rule to its own.
fn assert_guarantees(instance: &Instance, optimum: u64) {
    let twelfths = |text: &str| {
        let (above, below) = text.split_once('/').unwrap_or((text, "1"));
        12 * above.parse::<u64>().unwrap() / below.parse::<u64>().unwrap()
    };
    for algorithm in &ALGORITHMS[1..] {
        let (ratio, rest) = algorithm.guarantee().split_once(" OPT").unwrap();
        let constant = rest.strip_prefix(" - ").unwrap_or("0");
        let outcome = algorithm.run(instance, &Budget::default()).unwrap();
        let holds = 12 * outcome.objective() + twelfths(constant) >= twelfths(ratio) * optimum;
        assert!(holds && outcome.bound() >= optimum, "{algorithm:?} on {instance:?}");
    }
}

#[test]
fn they_hold_against_brute_force() {
    let mut rng = Rng::new(2);
    for _ in 0..3000 {
        let instance = reference::instance(&mut rng, 10);
        assert_guarantees(&instance, reference::optimum(&instance));
    }
}

#[test]
fn they_hold_on_many_copies_of_a_few_perfect_bins() {
    let mut rng = Rng::new(3);
    for _ in 0..20_000 {
        let (capacity, mut rows, mut optimum) = (rng.between(12, 200), Vec::new(), 0);
        for _ in 0..rng.between(1, 3) {
            let count = rng.below(1000) >> rng.index(10);
            let bin = perfect(&mut rng, capacity, 1, (1, 5));
            rows.extend(bin.items().sizes().iter().map(|&size| (size, count)));
            optimum += count;
        }
        assert_guarantees(&Instance::from_rows(capacity, rows).unwrap(), optimum);
    }
}

#[test]
fn two_thirds_is_tight_for_cross_fill() {
    let covered = |capacity, rows: [(u64, u64); 3]| {
        covering::cross_fill(&Instance::from_rows(capacity, rows).unwrap()).unwrap().objective()
    };
    // The optima are 6 and 600: two halves and two ones in each bin.
    assert_eq!(covered(1000, [(988, 1), (499, 12), (1, 12)]), 5);
    assert_eq!(covered(1_000_000, [(998_800, 1), (499_999, 1200), (1, 1200)]), 401);
}
