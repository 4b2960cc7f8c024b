//! Token sequences, held against a count of every token.

use std::collections::BTreeMap;

use packing_1d::sequences::{Error, Histogram, Options, Oversize, Part, Patterns, Plan, pack};
use packing_1d::{ALGORITHMS, Budget};
use packing_core::search::Rng;

fn bins(plan: &Plan) -> Vec<Vec<Part>> {
    (0..plan.bin_count()).map(|bin| plan.bin(bin).collect()).collect()
}

struct Case {
    lengths: Vec<u64>,
    capacity: u64,
    block: u64,
    most: u64,
    rule: Oversize,
    options: Options,
}

impl Case {
    fn new(rng: &mut Rng) -> Self {
        let (capacity, block, most) = (rng.between(4, 40), rng.between(1, 4), rng.between(2, 12));
        let rule = [Oversize::Skip, Oversize::Truncate, Oversize::Split][rng.index(3)];
        let longest = [capacity / 2, 3 * capacity][rng.index(2)];
        let lengths = (0..rng.below(60)).map(|_| rng.between(0, longest)).collect();
        let options = Options::new(capacity).with_multiple_of(block).with_max_items(most);
        let options = options.with_oversize(rule).with_shuffle(rng.chance(0.5));
        Self { lengths, capacity, block, most, rule, options }
    }

    /// Checks the bins, and returns the number of tokens that are in none.
    fn check(&self, bins: &[Vec<Part>]) -> u128 {
        let mut seen = vec![Vec::new(); self.lengths.len()];
        for bin in bins {
            let load: u64 = bin.iter().map(|it| it.length.next_multiple_of(self.block)).sum();
            assert!(load <= self.capacity && (1..=self.most).contains(&(bin.len() as u64)));
            bin.iter().for_each(|part| seen[part.index].push((part.start, part.length)));
        }
        let (room, mut dropped) = (self.capacity / self.block * self.block, 0);
        for (parts, &length) in seen.iter_mut().zip(&self.lengths) {
            parts.sort_unstable();
            let tokens: Vec<u64> = parts.iter().flat_map(|it| it.0..it.0 + it.1).collect();
            let kept = match self.rule {
                Oversize::Skip if length > room => 0,
                Oversize::Truncate => length.min(room),
                _ => length,
            };
            assert_eq!(tokens, Vec::from_iter(0..kept));
            assert!(length > room || parts.len() == 1);
            dropped += u128::from(length - kept);
        }
        dropped
    }
}

#[test]
fn every_token_is_packed_once_or_counted() {
    let mut rng = Rng::new(1);
    for round in 0..400 {
        let case = Case::new(&mut rng);
        let options =
            case.options.clone().with_algorithm(ALGORITHMS[round % ALGORITHMS.len()].name());
        let plan = pack(case.lengths.clone(), &options, &Budget::steps(200)).unwrap();
        assert_eq!(case.check(&bins(&plan)), plan.overflow().dropped_tokens);
        assert!(plan.bound() <= plan.bin_count() as u64);
        for bin in 0..plan.bin_count() {
            let (ends, positions) = (plan.cu_seqlens(bin), plan.position_ids(bin));
            let expected = ends.windows(2).flat_map(|pair| 0..pair[1] - pair[0]);
            assert!(expected.eq(positions) && ends.iter().all(|end| end % case.block == 0));
        }
    }
}

#[test]
fn shards_give_the_bins_of_one_machine() {
    let (mut rng, budget) = (Rng::new(2), Budget::steps(200).with_seed(5));
    for _ in 0..300 {
        let case = Case::new(&mut rng);
        let count = |lengths: &[u64]| Histogram::new(lengths.to_vec(), &case.options).unwrap();
        let (step, mut total) = (rng.index(20) + 1, count(&[]));
        case.lengths.chunks(step).rev().for_each(|shard| total.merge(&count(shard)).unwrap());
        assert_eq!(total, count(&case.lengths));

        let patterns = Patterns::new(&total, &budget).unwrap();
        let mut filled = BTreeMap::<u64, Vec<Part>>::new();
        for (number, shard) in case.lengths.chunks(step).enumerate() {
            let before = count(&case.lengths[..number * step]);
            for (mut part, bin) in patterns.assign(shard.to_vec(), Some(&before)).unwrap() {
                part.index += number * step;
                filled.entry(bin).or_default().push(part);
            }
        }
        let whole = pack(case.lengths.clone(), &case.options, &budget).unwrap();
        assert!(filled.keys().copied().eq(0..whole.bin_count() as u64));
        let filled: Vec<_> = filled.into_values().collect();
        assert_eq!(case.check(&filled), total.overflow().dropped_tokens);
    }
}

#[test]
fn auto_is_never_worse_than_best_fit_decreasing() {
    let mut rng = Rng::new(3);
    for _ in 0..2000 {
        let lengths: Vec<u64> = (0..30).map(|_| rng.between(10, 70)).collect();
        let count = |name| {
            let options = Options::new(100).with_algorithm(name);
            pack(lengths.clone(), &options, &Budget::steps(0)).unwrap().bin_count()
        };
        assert!(count("auto") <= count("best-fit-decreasing"));
    }
}

#[test]
fn many_lengths_come_near_the_bound_on_a_small_budget() {
    let mut rng = Rng::new(4);
    let lengths: Vec<u64> = (0..200_000).map(|_| rng.between(1500, 4500)).collect();
    let sum_bound = lengths.iter().sum::<u64>().div_ceil(8192);
    let plan = pack(lengths, &Options::new(8192), &Budget::steps(500_000)).unwrap();
    assert!(1000 * plan.bin_count() as u64 <= 1003 * sum_bound, "{}", plan.bin_count());
    assert_eq!(plan.bound(), sum_bound);
}

#[test]
fn the_seed_fixes_the_order_of_bins_and_of_equal_lengths() {
    let lengths: Vec<u64> = (0..400).map(|index| [7, 3, 6, 4][index % 4]).collect();
    let options = Options::new(10).with_shuffle(true);
    let plan =
        |seed| bins(&pack(lengths.clone(), &options, &Budget::steps(9).with_seed(seed)).unwrap());
    let (mut first, second) = (plan(1), plan(2));
    assert_eq!(first, plan(1));
    assert!(!first.is_sorted_by(|a, b| a[0].length >= b[0].length));
    first.retain(|bin| second.contains(bin));
    assert!(first.len() < 20);
}

#[test]
fn what_cannot_be_done_is_refused() {
    let (options, budget) = (Options::new(10), Budget::steps(9));
    let refusal =
        |lengths, options: Options| pack(lengths, &options, &budget).unwrap_err().to_string();
    let padded = |block| options.clone().with_multiple_of(block);
    assert_eq!(refusal(vec![1, 9], padded(4)), "item 1: length 9 fits no bin of 8");
    assert_eq!(refusal(vec![], padded(0)), "`multiple_of` must be above zero");
    assert_eq!(refusal(vec![], padded(11)), "`multiple_of` is 11, over the capacity of 10");
    let split = options.clone().with_oversize(Oversize::Split);
    assert_eq!(refusal(vec![u64::MAX], split), Error::TooManyParts.to_string());

    let mut histogram = Histogram::new(vec![4], &options).unwrap();
    let patterns = Patterns::new(&histogram, &budget).unwrap();
    assert!(matches!(patterns.assign(vec![4], Some(&histogram)), Err(Error::Mismatch(_))));
    assert!(matches!(patterns.assign(vec![5], None), Err(Error::Mismatch(_))));
    assert!(histogram.merge(&Histogram::new(vec![4], &padded(2)).unwrap()).is_err());
}
