//! Small instances against a search of every whole position.

use packing_3d::{Budget, Cargo, Container, Placement, Problem, SolveError, boxes, load};
use packing_core::search::Rng;

use crate::support::{any_cargo, is_stowed, rows, sides, turns};

/// Whether one box for each of these rows fits. The boxes are tried at every position in turn.
fn fits(
    cargo: &Cargo,
    container: &Container,
    items: &[usize],
    placed: &mut Vec<Placement>,
) -> bool {
    let Some((&item, rest)) = items.split_first() else {
        let mut upwards = placed.clone();
        upwards.sort_by_key(|it| it.at()[2]);
        return is_stowed(cargo, container, &upwards);
    };
    let [length, width, height] = container.sides();
    turns(cargo, &cargo.rows()[item]).into_iter().any(|turn| {
        (0..length * width * height).any(|cell| {
            let next = Placement::new(
                item,
                [cell % length, cell / length % width, cell / length / width],
                turn,
            );
            let is_apart = |other: &Placement| {
                (0..3).any(|axis| {
                    next.end()[axis] <= other.at()[axis] || other.end()[axis] <= next.at()[axis]
                })
            };
            if (0..3).any(|axis| next.end()[axis] > container.sides()[axis])
                || !placed.iter().all(is_apart)
            {
                return false;
            }
            placed.push(next);
            let does = fits(cargo, container, rest, placed);
            placed.pop();
            does
        })
    })
}

/// The row of each box, and for each set of boxes whether it fits.
fn all_sets(cargo: &Cargo, container: &Container) -> (Vec<usize>, Vec<bool>) {
    let rows = cargo.rows();
    let mut items: Vec<usize> =
        (0..rows.len()).flat_map(|row| vec![row; rows[row].quantity() as usize]).collect();
    items.sort_by_key(|&row| std::cmp::Reverse(rows[row].volume()));
    let answer = |set: usize| {
        let chosen: Vec<usize> =
            (0..items.len()).filter(|it| set >> it & 1 == 1).map(|it| items[it]).collect();
        chosen.iter().map(|&row| rows[row].volume()).sum::<u64>() <= container.volume()
            && Some(chosen.iter().map(|&row| rows[row].weight()).sum()) <= container.max_weight()
            && fits(cargo, container, &chosen, &mut Vec::new())
    };
    let answers = (0..1 << items.len()).map(answer).collect();
    (items, answers)
}

fn small(rng: &mut Rng, containers: u64) -> (Cargo, Vec<Container>) {
    let rows = loop {
        let count = rng.between(2, 4);
        let rows = rows(rng, count, [1, 3], 2);
        if rows.iter().map(|row| row.quantity()).sum::<u64>() <= 5 {
            break rows;
        }
    };
    let container = |_| Container::new(sides(rng, 2, 4)).with_max_weight(rng.between(12, 50));
    let stock = (0..containers).map(container).collect();
    (any_cargo(rng, &rows), stock)
}

#[test]
fn loads_are_optimal_and_their_bounds_hold() {
    let (mut rng, mut proven, mut reached) = (Rng::new(1), 0, 0);
    for _ in 0..300 {
        let (cargo, stock) = small(&mut rng, 1);
        let (items, answers) = all_sets(&cargo, &stock[0]);
        let profit = |set: usize| -> u64 {
            (0..items.len())
                .filter(|it| set >> it & 1 == 1)
                .map(|it| cargo.rows()[items[it]].profit())
                .sum()
        };
        let best =
            u128::from((0..answers.len()).filter(|&set| answers[set]).map(profit).max().unwrap());
        let instance = load::Instance::new(stock[0], cargo.clone()).unwrap();
        for algorithm in load::ALGORITHMS {
            let outcome = algorithm.run(&instance, &Budget::steps(20_000)).unwrap();
            assert_eq!(instance.validate(outcome.solution()), Ok(outcome.objective()));
            assert_eq!(
                instance.certified_bound(outcome.certificate()),
                Ok(outcome.certified_bound())
            );
            assert!(
                (outcome.objective()..=outcome.bound()).contains(&best),
                "{best} {instance:?} {outcome:?}"
            );
            if algorithm.name() == "auto" {
                assert!(outcome.is_optimal() || cargo.support().numerator() > 0, "{instance:?}");
                proven += u32::from(outcome.is_optimal());
                reached += u32::from(outcome.objective() == best);
            }
        }
    }
    assert!(proven >= 285 && reached >= 297, "{proven} proven, {reached} reached");
}

/// The least cost of the boxes in `set`, by giving the first of them every possible company.
fn cheapest(
    stock: &[Container],
    answers: &[Vec<bool>],
    left: &mut [u64],
    set: usize,
) -> Option<u128> {
    let mut best = (set == 0).then_some(0);
    let first = set & set.wrapping_neg();
    for part in (1..=set).filter(|part| part & set == *part && part & first != 0) {
        for row in 0..stock.len() {
            if answers[row][part] && left[row] > 0 {
                left[row] -= 1;
                let cost = cheapest(stock, answers, left, set ^ part)
                    .map(|it| it + u128::from(stock[row].cost()));
                left[row] += 1;
                best = best.into_iter().chain(cost).min();
            }
        }
    }
    best
}

#[test]
fn cartons_are_the_cheapest_and_their_bounds_hold() {
    let (mut rng, mut tried, mut proven, mut impossible) = (Rng::new(2), 0, 0, 0);
    while tried < 250 {
        let count = rng.between(1, 3);
        let (cargo, mut stock) = small(&mut rng, count);
        for row in &mut stock {
            *row = if rng.chance(0.3) { row.with_quantity(rng.below(3)) } else { *row };
            *row = if rng.chance(0.5) { row.with_cost(rng.below(9)) } else { *row };
        }
        let Ok(instance) = boxes::Instance::from_stock(stock.clone(), cargo.clone()) else {
            continue;
        };
        let answers: Vec<_> = stock.iter().map(|row| all_sets(&cargo, row).1).collect();
        let mut left: Vec<u64> = stock.iter().map(|row| row.quantity().unwrap_or(9)).collect();
        let best = cheapest(&stock, &answers, &mut left, answers[0].len() - 1);
        tried += 1;
        for algorithm in boxes::ALGORITHMS {
            match algorithm.run(&instance, &Budget::steps(20_000)) {
                Ok(outcome) => {
                    assert_eq!(instance.validate(outcome.solution()), Ok(outcome.objective()));
                    assert_eq!(
                        instance.certified_bound(outcome.certificate()),
                        Ok(outcome.certified_bound())
                    );
                    let range = outcome.bound()..=outcome.objective();
                    assert!(range.contains(&best.unwrap()), "{best:?} {instance:?} {outcome:?}");
                    proven += u32::from(algorithm.name() == "quick" && outcome.is_optimal());
                }
                Err(SolveError::Infeasible { proven, unplaced, .. }) => {
                    assert!(!unplaced.is_empty() && (!proven || best.is_none()), "{instance:?}");
                    impossible += u32::from(algorithm.name() == "quick" && proven);
                }
                Err(error) => panic!("{error}"),
            }
        }
    }
    assert!(
        impossible > 5 && proven + impossible >= 240,
        "{proven} proven, {impossible} impossible"
    );
}
