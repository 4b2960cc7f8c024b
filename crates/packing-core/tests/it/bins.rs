use packing_core::search::Rng;
use packing_core::{Bins, Place, Rule};

#[test]
fn bins_come_one_by_one_as_their_groups_say() {
    let mut rng = Rng::new(1);
    for _ in 0..200 {
        let (mut bins, mut expected) = (Bins::new(), Vec::new());
        for _ in 0..rng.below(5) {
            let runs: Vec<_> = (0..rng.below(4)).map(|_| (rng.index(9), rng.below(3))).collect();
            let (count, stock) = (rng.below(3), rng.chance(0.5).then(|| rng.index(3)));
            let items: Vec<usize> =
                runs.iter().flat_map(|&(row, copies)| vec![row; copies as usize]).collect();
            expected.extend(vec![(items, stock); count as usize]);
            bins.push_runs(runs, count, stock);
        }
        let found: Vec<_> = bins.iter().map(|bin| (bin.to_vec(), bin.stock())).collect();
        assert_eq!(found, expected);
        assert!(bins.iter().all(|bin| bin.as_group().count() == 1));

        let lists: Vec<Vec<usize>> = expected.into_iter().map(|bin| bin.0).collect();
        assert_eq!(Bins::from(lists.clone()).to_vecs(), lists);
        assert_eq!(Vec::from(bins), lists);
    }
}

#[test]
fn a_vast_group_is_walked_without_being_listed() {
    let mut bins = Bins::new();
    bins.push_runs([(7, u64::MAX)], u64::MAX, None);
    assert_eq!(bins.iter().nth(1000).and_then(|bin| bin.items().nth(1000)), Some(7));
}

#[test]
fn own_items_that_do_not_match_the_bins_are_refused() {
    let bins = Bins::from(vec![vec![0, 2], vec![1]]);
    let fault = |it: packing_core::Violation| (it.rule(), it.place());
    assert_eq!(bins.pick(&['a', 'b']).map_err(fault), Err((Rule::KnownRow, Place::Item(2))));
    assert_eq!(bins.distribute(0..2).map_err(fault), Err((Rule::KnownRow, Place::Item(2))));
    assert_eq!(bins.distribute(0..4).map_err(fault), Err((Rule::Quantity, Place::Item(3))));
    let twice = Bins::from(vec![vec![0], vec![0]]);
    assert_eq!(twice.distribute(0..1).map_err(fault), Err((Rule::Quantity, Place::Item(0))));
}
