//! The u-block scheme as a whole. Its stages are tested one by one beside their code.

use packing_core::search::Rng;
use strip2d::knapsack::{Instance, StageProfits, solve, u_block};
use strip2d::{Budget, MAX_SIDE, Problem, Rectangle, SolveError, strip};

use super::{checked, random_rows, stand_ins};

fn enlarged(instance: Instance, epsilon: &str) -> Instance {
    instance.with_epsilon(epsilon.parse().unwrap()).unwrap()
}

fn stages(it: StageProfits) -> [u128; 5] {
    [it.containers(), it.large(), it.slot_lp(), it.shelves(), it.leftovers()]
}

#[test]
fn the_report_counts_every_class() {
    let rows = [(70, 95, 1), (6, 50, 2), (80, 5, 3), (7, 9, 4), (12, 12, 5), (200, 1, 6)];
    let rows =
        rows.map(|(width, height, copies)| Rectangle::new(width, height).with_quantity(copies));
    let instance = enlarged(Instance::new(160, 160, rows).unwrap(), "1");
    let (outcome, report) = u_block(&instance, &Budget::steps(10_000)).unwrap();
    checked(&instance, &outcome);
    assert_eq!(
        serde_json::to_value(report).unwrap(),
        serde_json::json!({
            "u": "0.25",
            "classes":
                {"long_wide": 1, "long_narrow": 2, "short_wide": 3, "short_narrow": 4, "in_between": 5},
            "profits":
                {"containers": 1200, "large": 0, "slot_lp": 7250, "shelves": 252, "leftovers": 720},
            "certified": true,
        })
    );
}

#[test]
fn the_stages_of_the_paper_place_most_of_a_certified_profit() {
    let (mut rng, mut totals) = (Rng::new(1), [0; 5]);
    for (count, sides) in [(15, (20, 70)), (40, (5, 50)), (150, (4, 20)), (800, (1, 8))] {
        let rows = random_rows(&mut rng, count, sides);
        let instance = enlarged(Instance::new(100, 100, rows).unwrap(), "0.1");
        let (outcome, report) = u_block(&instance, &Budget::steps(100_000)).unwrap();
        assert_eq!(stages(report.profits()).iter().sum::<u128>(), checked(&instance, &outcome));
        assert!(report.is_certified() && 10 * outcome.objective() >= 9 * outcome.bound());
        totals.iter_mut().zip(stages(report.profits())).for_each(|(sum, profit)| *sum += profit);
    }
    assert!(5 * totals[4] < totals.iter().sum(), "{totals:?}");
}

#[test]
fn the_enumeration_finds_a_pinwheel_that_no_lanes_make() {
    let rows = [(70, 30), (30, 60), (80, 40), (20, 70), (50, 30), (45, 45)];
    let instance = Instance::new(100, 100, rows).unwrap();
    let (outcome, report) = u_block(&instance, &Budget::steps(200_000)).unwrap();
    assert_eq!(checked(&instance, &outcome), 100 * 100);
    assert!(report.profits().large() > 0 && report.is_certified());
}

#[test]
fn a_profit_is_certified_exactly_from_one_less_epsilon_of_the_bound() {
    // With no budget the bound is the area, 100, and one rectangle fits.
    let is_certified = |epsilon| {
        let rows = [Rectangle::new(8, 10).with_quantity(2)];
        let instance = enlarged(Instance::new(10, 10, rows).unwrap(), epsilon);
        let (outcome, report) = u_block(&instance, &Budget::steps(0)).unwrap();
        assert_eq!((outcome.objective(), outcome.bound()), (80, 100));
        report.is_certified()
    };
    assert_eq!(["0", "0.199", "0.2", "0.9"].map(is_certified), [false, false, true, true]);
}

#[test]
fn every_class_and_option_gives_a_valid_layout_and_a_true_claim() {
    let mut rng = Rng::new(2);
    for seed in 0..150 {
        let row = |_| {
            let mut side = || [rng.between(1, 12), rng.between(1, 200), rng.between(60, 120)];
            let (widths, heights) = (side(), side());
            let row = Rectangle::new(widths[rng.index(3)], heights[rng.index(3)]);
            row.with_quantity(rng.between(1, 12)).with_profit(row.profit() * rng.between(1, 3))
        };
        let rows: Vec<Rectangle> = (0..1 + seed % 20).map(row).collect();
        let build = if rng.chance(0.5) { Instance::rotatable } else { Instance::new };
        let plain = build(200, rng.between(150, 250), rows).unwrap().with_kerf(seed % 3).unwrap();
        let (epsilon, kept) = [("0", 10), ("0.1", 9), ("0.7", 3)][rng.index(3)];
        let (instance, budget) =
            (enlarged(plain.clone(), epsilon), Budget::steps(3000).with_seed(seed));
        let (outcome, report) = u_block(&instance, &budget).unwrap();
        let (profit, known) =
            (checked(&instance, &outcome), checked(&plain, &solve(&plain, &budget)));
        assert!(outcome.bound() >= known);
        assert_eq!(report.is_certified(), 10 * profit >= kept * outcome.bound());
    }
}

#[test]
fn many_small_rectangles_fill_the_box() {
    let row = |(width, height)| Rectangle::new(width, height).with_quantity(1_000_000_000);
    let instance = Instance::new(1000, 1000, [(7, 5), (4, 9), (11, 6)].map(row)).unwrap();
    let (outcome, _) = u_block(&instance, &Budget::steps(20_000)).unwrap();
    assert!(checked(&instance, &outcome) >= 980_000);
}

#[test]
fn refuses_guillotine_cuts_by_name() {
    let refusal = SolveError::Unsupported { algorithm: "u-block", option: "guillotine" };
    let knapsack = Instance::new(5, 5, [(1, 1)]).unwrap().with_guillotine(true);
    assert_eq!(u_block(&knapsack, &Budget::steps(1)).err(), Some(refusal.clone()));
    let strip = strip::Instance::new(5, [(1, 1)]).unwrap().with_guillotine(true);
    assert_eq!(strip::u_block(&strip, &Budget::steps(1)).err(), Some(refusal));
}

#[test]
fn a_strip_holds_every_rectangle_on_any_budget() {
    let mut rng = Rng::new(3);
    for seed in 0..120 {
        let most = [5, 40, MAX_SIDE][rng.index(3)];
        let row = |_| {
            let row = Rectangle::new(rng.between(1, most), rng.between(1, most));
            row.with_quantity(rng.below(6)).with_rotation_lock(rng.chance(0.2))
        };
        let rows: Vec<Rectangle> = (0..seed % 25).map(row).collect();
        let build = if rng.chance(0.5) { strip::Instance::rotatable } else { strip::Instance::new };
        let instance = build(most, rows).unwrap().with_kerf(rng.below(2) * most / 4).unwrap();
        let budget = Budget::steps([0, 100, 5000][rng.index(3)]).with_seed(seed);
        let outcome = strip::u_block(&instance, &budget).unwrap();
        assert_eq!(instance.validate(outcome.solution()), Ok(outcome.objective()));
        assert!(outcome.bound() <= outcome.objective());
    }
}

#[test]
fn the_stand_ins_have_the_shapes_of_the_paper() {
    for shape @ (count, width, height) in stand_ins::SHAPES {
        let all = stand_ins::rectangles(shape);
        let area: u64 = all.iter().map(|(width, height)| width * height).sum();
        assert_eq!((all.len(), area), (count, width * height));
    }
}
