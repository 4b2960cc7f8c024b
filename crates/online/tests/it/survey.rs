//! The survey's bad cases, and the waste that its algorithms leave on uniform sizes.

use online::adversary::{YAO_CAPACITY, first_fit_bad_case, yao};
use online::{Summary, bins, boxes, strip};
use packing_core::search::Rng;

use crate::check;
use crate::streams::uniform;

#[test]
fn first_fit_takes_seventeen_tenths() {
    for blocks in 1..=13 {
        let case = first_fit_bad_case(blocks).unwrap();
        let options = bins::Options::new(case.capacity()).unwrap();
        for name in ["first-fit", "best-fit"] {
            assert_eq!(check::bins_used(name, &options, case.sizes()), 17 * u64::from(blocks));
        }
        // Each large size takes the largest middling size and small size that complete it.
        let mut sizes = case.sizes().to_vec();
        sizes.sort_unstable_by(|a, b| b.cmp(a));
        assert!(check::bins_used("best-fit", &options, &sizes) <= case.optimum());
    }
    assert!(first_fit_bad_case(0).is_err() && first_fit_bad_case(14).is_err());
}

#[test]
fn yaos_adversary_holds_every_packer_to_three_halves() {
    let options = bins::Options::new(YAO_CAPACITY).unwrap().with_expected(1800);
    for algorithm in bins::ALGORITHMS {
        let phases = yao(&mut algorithm.build(&options).unwrap(), 600).unwrap();
        assert!(phases.iter().any(|it| 2 * it.bins() >= 3 * it.optimum()), "{algorithm:?}");
    }
}

/// The bins for `count` sizes each of just over 1/43, 1/7, 1/3 and 1/2, whose optimum is `count`.
fn on_sylvesters_sizes(name: &str, count: usize) -> u64 {
    const CAPACITY: u64 = 1806 * 1_000_000;
    let sizes = [43, 7, 3, 2].map(|part| vec![CAPACITY / part + 1806; count]).concat();
    check::bins_used(name, &bins::Options::new(CAPACITY).unwrap(), &sizes)
}

#[test]
fn worst_cases_come_near_their_ratios() {
    assert_eq!(on_sylvesters_sizes("refined-first-fit", 1260), 2025);
    assert_eq!(on_sylvesters_sizes("harmonic", 1260), 2130);
    assert!(on_sylvesters_sizes("harmonic-plus-plus", 10_000).abs_diff(15_884) <= 3);
}

const LENGTH: usize = 1000;
const SIDE: u64 = 1 << 30;

/// Requires the mean waste, in bins or squares, to be within 15 % of `constant · n^exponent`.
#[track_caller]
fn wastes(constant: f64, exponent: f64, unit: u64, run: impl Fn(&mut Rng) -> Summary) {
    const RUNS: u64 = 60;
    let waste = |summary: Summary| summary.waste() * summary.objective() as f64 / unit as f64;
    let mean = (0..RUNS).map(|seed| waste(run(&mut Rng::new(seed)))).sum::<f64>() / RUNS as f64;
    let measured = mean / (LENGTH as f64).powf(exponent);
    assert!((measured / constant - 1.0).abs() <= 0.15, "{measured} for {constant}");
}

#[test]
fn waste_matches_independent_measurements() {
    for (name, constant) in [("best-fit", 0.76), ("shor-closed-end", 0.56)] {
        let options = bins::Options::new(SIDE).unwrap().with_expected(LENGTH as u64);
        wastes(constant, 0.5, 1, |rng| {
            let mut packer = check::named(bins::ALGORITHMS, name, &options);
            check::bins(&mut packer, &options, &uniform(rng, LENGTH, 1, SIDE));
            packer.summary()
        });
    }
    for (dimensions, constant, exponent) in [(2, 1.08, 0.75), (3, 1.12, 0.8)] {
        let options =
            boxes::Options::new(vec![SIDE; dimensions]).unwrap().with_expected(LENGTH as u64);
        wastes(constant, exponent, 1, |rng| {
            let mut packer = check::named(boxes::ALGORITHMS, "hash", &options);
            (0..LENGTH)
                .for_each(|_| drop(packer.place(&uniform(rng, dimensions, 1, SIDE)).unwrap()));
            packer.summary()
        });
    }
    let options = strip::Options::new([SIDE]).unwrap().with_expected(LENGTH as u64);
    for (name, constant, exponent) in [
        ("step-shelves", 0.56, 2.0 / 3.0),
        ("paired-columns", 1.26, 2.0 / 3.0),
        ("pyramids", 1.53, 0.5),
    ] {
        wastes(constant, exponent, SIDE, |rng| {
            let items: Vec<_> =
                (0..LENGTH).map(|_| (rng.between(1, SIDE), rng.between(1, SIDE))).collect();
            check::strip_summary(name, &options, &items)
        });
    }
}
