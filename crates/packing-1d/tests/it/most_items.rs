//! The most items in some bins, against a search over all subsets and against naive twins.

use packing_1d::most_items::{ALGORITHMS, Certificate, Instance};
use packing_1d::{Bins, Budget, Items, Problem, Rule};
use packing_core::search::Rng;
use packing_core::snapshot::{describe_bins, describe_result};

fn rising(instance: &Instance) -> Vec<u64> {
    let copies = instance.items().rows().flat_map(|(size, copies)| vec![size; copies as usize]);
    let mut sizes: Vec<u64> = copies.filter(|&size| size <= instance.capacity()).collect();
    sizes.sort_unstable();
    sizes
}

/// It assumes nothing about which items an optimum takes.
fn optimum(instance: &Instance) -> u64 {
    let (sizes, capacity) = (rising(instance), instance.capacity());
    // For each subset, the fewest bins that some order of it takes, and then the lowest last bin.
    let mut best = vec![(u64::MAX, 0); 1 << sizes.len()];
    best[0] = (1, 0);
    for set in 1..best.len() {
        for (item, &size) in sizes.iter().enumerate().filter(|(item, _)| set >> item & 1 == 1) {
            let (bins, load) = best[set ^ 1 << item];
            let next = if size <= capacity - load { (bins, load + size) } else { (bins + 1, size) };
            best[set] = best[set].min(next);
        }
    }
    let fitting = (0..best.len()).filter(|&set| best[set].0 <= instance.bin_count());
    fitting.map(|set| set.count_ones().into()).max().unwrap()
}

/// How many of the sizes First Fit places before one fits no bin.
fn first_fit<'a>(instance: &Instance, sizes: impl Iterator<Item = &'a u64>) -> usize {
    let mut rooms = vec![instance.capacity(); instance.bin_count() as usize];
    let mut place =
        |size: u64| rooms.iter_mut().find(|room| **room >= size).map(|room| *room -= size);
    sizes.take_while(|&&size| place(size).is_some()).count()
}

/// The objectives of `auto` and the two rules, each checked.
fn objectives(instance: &Instance) -> [u64; 3] {
    std::array::from_fn(|index| {
        let it = ALGORITHMS[index].run(instance, &Budget::steps(1_000_000)).unwrap();
        assert_eq!(instance.validate(it.solution()), Ok(it.objective()), "{instance:?}");
        assert_eq!(instance.certified_bound(it.certificate()), Ok(it.certified_bound()));
        assert!(it.objective() <= it.bound() && (index > 0 || it.is_optimal()), "{instance:?}");
        it.objective()
    })
}

#[test]
fn auto_is_exact_and_the_rules_match_their_twins_and_ratios() {
    let mut rng = Rng::new(1);
    for _ in 0..1500 {
        let capacity = [1, 10, 24, 100, 1_000_003, u64::MAX][rng.index(6)];
        let size = |rng: &mut Rng| match rng.index(12) {
            0 => [0, capacity, capacity.saturating_add(1)][rng.index(3)],
            _ => rng.between(capacity / 6, capacity / 3 * 2),
        };
        let (rows, copies) = [(11, 1), (5, 2), (3, 4), (0, 1)][rng.index(31) / 10];
        let rows: Vec<_> = (0..rows)
            .map(|_| (size(&mut rng), rng.between(copies / 4, copies).max(copies % 2)))
            .collect();
        let instance =
            Instance::from_items(capacity, rng.between(1, 4), Items::from_rows(rows).unwrap())
                .unwrap();
        let ([auto, increasing, iterated], sizes) = (objectives(&instance), rising(&instance));
        assert_eq!(auto, optimum(&instance), "{instance:?}");
        assert_eq!(increasing as usize, first_fit(&instance, sizes.iter()), "{instance:?}");
        let fits = |&count: &usize| first_fit(&instance, sizes[..count].iter().rev()) == count;
        assert_eq!(Some(iterated as usize), (0..=sizes.len()).rfind(fits), "{instance:?}");
        assert!(4 * increasing >= 3 * auto && iterated >= increasing, "{instance:?}");
    }
}

#[test]
fn the_ratios_hold_on_many_copies_of_full_bins() {
    let mut rng = Rng::new(2);
    for _ in 0..300 {
        let (mut rows, mut bins) = (Vec::new(), 0);
        for _ in 0..rng.between(1, 3) {
            let (count, mut room) = (rng.between(1, 300), 120);
            while room > 0 {
                let size = if room < 50 { room } else { rng.between(20, room.min(70)) };
                rows.push((size, count));
                room -= size;
            }
            bins += count;
        }
        let instance = Instance::from_items(120, bins, Items::from_rows(rows).unwrap()).unwrap();
        let all = instance.items().item_count();
        let [increasing, iterated] = [1, 2]
            .map(|it| ALGORITHMS[it].run(&instance, &Budget::unlimited()).unwrap().objective());
        assert!(4 * increasing >= 3 * all && 7 * (iterated + 3) >= 6 * all, "{instance:?}");
    }
}

#[test]
fn quantities_cost_nothing_and_a_rule_out_of_budget_still_answers() {
    let rows = [(51, 600), (27, 600), (26, 600), (23, 1200)].map(|(size, it)| (size, it << 20));
    let instance = Instance::from_items(100, 900 << 20, Items::from_rows(rows).unwrap()).unwrap();
    let [auto, increasing, iterated] = objectives(&instance);
    assert_eq!((auto, iterated), (3000 << 20, increasing));
}

#[test]
fn the_checks_refuse_what_is_false() {
    let instance = Instance::new(10, 2, [6, 6, 6, 1]).unwrap();
    let broken = |bins: &[&[usize]]| {
        let mut all = Bins::new();
        bins.iter().for_each(|bin| all.push(bin.iter().copied(), 1));
        instance.validate(&all).unwrap_err().rule()
    };
    assert_eq!(broken(&[&[0, 1]]), Rule::Capacity);
    assert_eq!(broken(&[&[0], &[1], &[2]]), Rule::Limit);
    assert_eq!(broken(&[&[0, 3], &[1, 3]]), Rule::Quantity);
    let bound = |count| {
        let proof = packing_1d::Certificate::Threshold(0);
        instance.certified_bound(&Certificate::Smallest { count, proof }).ok()
    };
    assert_eq!([0, 3, 4, 5].map(bound), [None, None, Some(3), None]);
}

#[test]
fn worked_examples() {
    let mut text = String::new();
    for sizes in [&[4, 4, 6, 6][..], &[3, 3, 3, 3, 4, 4], &[11, 6, 6, 6, 1]] {
        let instance = Instance::new(10, 2, sizes.iter().copied()).unwrap();
        for algorithm in ALGORITHMS {
            let it = algorithm.run(&instance, &Budget::steps(100_000)).unwrap();
            text += &format!("# {}: two bins of 10, sizes {sizes:?}\n", algorithm.name());
            text +=
                &(describe_bins(instance.items(), it.solution()) + &describe_result(&it) + "\n");
        }
    }
    insta::assert_snapshot!(text);
}
