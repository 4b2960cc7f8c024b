//! Small instances with all options mixed, against a search of every position.

use packing_core::search::Rng;
use strip2d::knapsack::{ALGORITHMS, Instance, solve};
use strip2d::{Budget, Layout, Number, Placement, Problem, Rectangle, SolveError};

use super::checked;

struct Search<'a> {
    instance: &'a Instance,
    height: u64,
    placed: Vec<Placement>,
    best: u128,
}

impl Search<'_> {
    fn is_apart(&self, one: &Placement, other: &Placement) -> bool {
        let is_before = |a: &Placement, b: &Placement| {
            let (width, height) = self.instance.rectangles()[a.item()].sides(a.is_rotated());
            let kerf = self.instance.kerf();
            a.x() + width + kerf <= b.x() || a.y() + height + kerf <= b.y()
        };
        is_before(one, other) || is_before(other, one)
    }

    /// Places or skips each of the copies, which are named by their rows.
    fn run(&mut self, copies: &[usize], profit: u128) {
        let rows = self.instance.rectangles();
        if profit + copies.iter().map(|&it| u128::from(rows[it].profit())).sum::<u128>()
            <= self.best
        {
            return;
        }
        let Some((&item, rest)) = copies.split_first() else {
            let layout = Layout::from(self.placed.clone());
            self.best = self.instance.validate(&layout).unwrap_or(self.best);
            return;
        };
        let may_turn = self.instance.is_rotatable() && !rows[item].has_rotation_lock();
        for rotated in [false, true].into_iter().take(1 + usize::from(may_turn)) {
            let (width, height) = rows[item].sides(rotated);
            for x in 0..(self.instance.width() + 1).saturating_sub(width) {
                for y in 0..(self.height + 1).saturating_sub(height) {
                    let new = Placement::new(item, x, y).with_rotated(rotated);
                    if self.placed.iter().all(|old| self.is_apart(old, &new)) {
                        self.placed.push(new);
                        self.run(rest, profit + u128::from(rows[item].profit()));
                        self.placed.pop();
                    }
                }
            }
        }
        self.run(rest, profit);
    }
}

fn optimum(instance: &Instance, height: u64) -> u128 {
    let rows = instance.rectangles();
    let copies = |(item, row): (usize, &Rectangle)| vec![item; row.quantity() as usize];
    let mut copies: Vec<usize> = rows.iter().enumerate().flat_map(copies).collect();
    copies.sort_by_key(|&item| !(rows[item].width() * rows[item].height()));
    let mut search = Search { instance, height, placed: Vec::new(), best: 0 };
    search.run(&copies, 0);
    search.best
}

fn random_instance(rng: &mut Rng) -> Instance {
    let (width, height) = (rng.between(3, 7), rng.between(3, 6));
    let (mut rows, mut copies) = (Vec::new(), rng.between(3, 7));
    while copies > 0 {
        let quantity = rng.between(0, 3).min(copies);
        let row = Rectangle::new(rng.between(1, 5), rng.between(2, 4)).with_quantity(quantity);
        let row = row.with_rotation_lock(rng.chance(0.2));
        rows.push(if rng.chance(0.5) { row.with_profit(rng.below(20)) } else { row });
        copies -= quantity;
    }
    let build = if rng.chance(0.5) { Instance::rotatable } else { Instance::new };
    let epsilon = Number::ratio(rng.chance(0.2).into(), 3).unwrap();
    let instance = build(width, height, rows).unwrap().with_guillotine(rng.chance(0.3));
    instance.with_kerf(rng.chance(0.3).into()).unwrap().with_epsilon(epsilon).unwrap()
}

#[test]
fn auto_is_optimal_and_no_algorithm_has_a_false_bound() {
    let mut rng = Rng::new(6);
    for seed in 0..2000 {
        let instance = random_instance(&mut rng);
        let plain = optimum(&instance, instance.height());
        let best = solve(&instance, &Budget::steps(500_000).with_seed(seed));
        assert_eq!(best.bound(), plain, "{instance:?}");
        let allowed = match instance.allowed_height() {
            height if height == instance.height() => plain,
            height => optimum(&instance, height),
        };
        assert_eq!(checked(&instance, &best), allowed, "{instance:?}");
        for algorithm in ALGORITHMS {
            match algorithm.run(&instance, &Budget::steps(rng.below(300)).with_seed(seed)) {
                Ok(outcome) => {
                    checked(&instance, &outcome);
                    assert!(outcome.bound() >= plain, "{algorithm:?} on {instance:?}");
                }
                Err(SolveError::Unsupported { option: "guillotine", .. }) => {
                    assert!(instance.is_guillotine());
                }
                Err(error) => panic!("{error}"),
            }
        }
    }
}
