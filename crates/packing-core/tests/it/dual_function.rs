use packing_core::DualFunction;
use packing_core::bounding::Scale;

fn every_scale(capacity: u64) -> Vec<Scale> {
    let mut functions = Vec::new();
    for threshold in 0..=capacity {
        functions.push(DualFunction::Threshold(threshold));
        for value in 0..=capacity {
            functions.push(DualFunction::Steps { threshold, steps: value });
            functions.push(DualFunction::Quotient { threshold, divisor: value });
        }
    }
    functions.into_iter().filter_map(|function| Scale::new(function, capacity).ok()).collect()
}

#[test]
fn sizes_that_fit_still_fit() {
    for capacity in 1..=31 {
        for scale in every_scale(capacity) {
            // The most that any sizes of this total count as, by an unbounded knapsack.
            let mut most = vec![0];
            for total in 1..=capacity {
                let with = |size| scale.apply(size) + most[(total - size) as usize];
                most.push((1..=total).map(with).max().unwrap());
                assert!(scale.apply(total - 1) <= scale.apply(total), "{scale:?}");
            }
            assert_eq!(scale.apply(0), 0);
            assert_eq!(most[capacity as usize], scale.whole(), "{scale:?}");
        }
    }
}

#[test]
fn parameters_out_of_range_are_refused() {
    for function in [
        DualFunction::Threshold(6),
        DualFunction::Steps { threshold: 0, steps: 0 },
        DualFunction::Steps { threshold: 0, steps: u64::MAX },
        DualFunction::Quotient { threshold: 0, divisor: 0 },
        DualFunction::Quotient { threshold: 0, divisor: 6 },
    ] {
        assert!(Scale::new(function, 11).is_err(), "{function:?}");
    }
}

#[test]
fn the_largest_sizes_do_not_overflow() {
    let sizes = [2, u64::MAX / 3, u64::MAX / 2, u64::MAX / 2 + 1, u64::MAX - 1, u64::MAX];
    for scale in Scale::candidates(u64::MAX, sizes, 10) {
        for size in sizes {
            assert!(scale.apply(size) <= scale.whole() - scale.apply(u64::MAX - size));
        }
    }
}
