use std::collections::BTreeSet;

use packing_core::search::Rng;
use packing_core::subset_sum::{SumList, SumSet};

/// The sums after one more item that counts as any of `amounts`.
fn with_item(sums: &BTreeSet<u64>, amounts: [u64; 2]) -> BTreeSet<u64> {
    sums.iter().flat_map(|&sum| [sum, sum + amounts[0], sum + amounts[1]]).collect()
}

#[test]
fn the_set_holds_the_sums_that_enumeration_finds() {
    let mut rng = Rng::new(1);
    for _ in 0..300 {
        let (limit, mut set, mut sums) = (rng.below(400), SumSet::default(), BTreeSet::from([0]));
        set.reset(limit, 400);
        for _ in 0..rng.below(5) {
            let (one, copies) = (rng.below(150), rng.below(8));
            let other = if rng.chance(0.5) { one } else { rng.between(1, 150) };
            if one == other || one == 0 {
                set.add(other, copies);
            } else {
                set.add_either([one, other], copies);
            }
            (0..copies).for_each(|_| sums = with_item(&sums, [one, other]));
        }
        sums.extend(limit + 1..limit + 70);
        for value in 0..limit + 70 {
            assert_eq!(Some(&set.at_most(value)), sums.range(..=value).next_back());
            assert_eq!(Some(&set.at_least(value)), sums.range(value..).next());
        }
    }
}

#[test]
fn a_set_past_its_largest_limit_holds_every_number() {
    let mut set = SumSet::default();
    set.reset(u64::MAX, 1000);
    assert_eq!((set.add(7, u64::MAX), set.at_most(5), set.at_least(5)), (0, 5, 5));
}

#[test]
fn the_list_holds_the_sums_that_enumeration_finds() {
    let (mut rng, mut list) = (Rng::new(2), SumList::<u64>::default());
    for _ in 0..300 {
        let (limit, mut sums) = (rng.below(200), BTreeSet::from([0]));
        list.reset();
        for _ in 0..rng.below(9) {
            let amount = rng.below(40);
            list.add_within(amount, limit);
            sums = with_item(&sums, [amount; 2]).range(..=limit).copied().collect();
        }
        list.add(9);
        sums = with_item(&sums, [9; 2]);
        assert!(list.sums().iter().eq(&sums));
        assert_eq!(Some(&list.at_most(limit / 2)), sums.range(..=limit / 2).next_back());
    }
}
