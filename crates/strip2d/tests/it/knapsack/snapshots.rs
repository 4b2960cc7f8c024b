//! Every algorithm on the worked examples.

use packing_core::snapshot::describe_result;
use strip2d::knapsack::{ALGORITHMS, Instance, u_block};
use strip2d::{Budget, Problem, Rectangle, strip};

use super::{checked, stand_ins};

const STEPS: u64 = 40_000;

fn describe(instance: &Instance, with_layouts: bool) -> String {
    let mut text = format!("{}\n", serde_json::to_string(instance).unwrap());
    for algorithm in ALGORITHMS {
        text += &format!("\n{}: ", algorithm.name());
        match algorithm.run(instance, &Budget::steps(STEPS)) {
            Err(error) => text += &format!("{error}\n"),
            Ok(outcome) => {
                checked(instance, &outcome);
                text += &describe_result(&outcome);
                for it in outcome.solution().placements().iter().filter(|_| with_layouts) {
                    let (width, height) = instance.rectangles()[it.item()].sides(it.is_rotated());
                    let (item, x, y) = (it.item(), it.x(), it.y());
                    text += &format!("  item {item}: {width} x {height} at {x}, {y}\n");
                }
            }
        }
    }
    if let Ok((_, report)) = u_block(instance, &Budget::steps(STEPS)) {
        text += &format!("\nu-block's report: {}\n", serde_json::to_string(&report).unwrap());
    }
    text
}

#[test]
fn small_examples() {
    let row = |(width, height, profit)| Rectangle::new(width, height).with_profit(profit);
    let rows = [(6, 6, 70), (10, 5, 60), (5, 5, 35), (5, 5, 30), (4, 3, 10), (11, 1, 99)].map(row);
    let profits = Instance::new(10, 10, rows).unwrap();
    let pinwheel = Instance::rotatable(5, 5, [Rectangle::new(3, 2).with_quantity(5)]).unwrap();
    let door = Rectangle::new(40, 70).with_quantity(2).with_rotation_lock(true);
    let panels = [door, Rectangle::new(30, 55).with_quantity(3), Rectangle::new(18, 80)];
    let examples = [
        ("epsilon", profits.clone().with_epsilon("0.1".parse().unwrap()).unwrap()),
        ("profits", profits),
        ("pinwheel_guillotine", pinwheel.clone().with_guillotine(true)),
        ("pinwheel", pinwheel),
        ("grain_and_kerf", Instance::rotatable(120, 100, panels).unwrap().with_kerf(3).unwrap()),
    ];
    for (name, instance) in examples {
        insta::assert_snapshot!(name, describe(&instance, true));
    }
}

#[test]
fn stand_ins_for_table_one() {
    for (index, shape @ (_, width, height)) in stand_ins::SHAPES.into_iter().enumerate() {
        let rows = stand_ins::rectangles(shape);
        let mut text = describe(&Instance::new(width, height, rows.clone()).unwrap(), false);
        let instance = strip::Instance::new(width, rows).unwrap();
        let outcome = strip::u_block(&instance, &Budget::steps(STEPS)).unwrap();
        assert_eq!(instance.validate(outcome.solution()), Ok(outcome.objective()));
        text += &format!("\nu-block on the strip: {}", describe_result(&outcome));
        insta::assert_snapshot!(format!("table_one_a{}", index + 1), text);
    }
}

/// Doors, slats, battens and tiles. Each side is over a quarter of the box's or at most a
/// sixteenth, so nothing is in between at the first threshold, and every class has members.
#[test]
fn every_stage_of_u_block_places_rectangles() {
    let rows = [(60, 50, 2), (45, 70, 1), (8, 60, 3), (70, 5, 4), (50, 4, 3), (9, 9, 6), (6, 8, 5)];
    let row = |(width, height, copies)| Rectangle::new(width, height).with_quantity(copies);
    let instance = Instance::new(160, 160, rows.map(row)).unwrap();
    let (outcome, report) = u_block(&instance, &Budget::steps(STEPS)).unwrap();
    checked(&instance, &outcome);
    let profits = report.profits();
    assert!(profits.containers() > 0 && profits.shelves() > 0, "{report:?}");
    assert!(profits.large() + profits.slot_lp() > 0, "{report:?}");
    insta::assert_snapshot!("every_stage", describe(&instance, true));
}

/// With an ε of 0.1 the first threshold is 1/40, so a short side is at most 1/1600 of the box's.
#[test]
fn short_rectangles_reach_their_stages_with_an_epsilon() {
    let rows = [(1500, 1400, 4), (900, 2, 30), (2, 2, 200)];
    let row = |(width, height, copies)| Rectangle::new(width, height).with_quantity(copies);
    let instance = Instance::new(3200, 3200, rows.map(row)).unwrap();
    let instance = instance.with_epsilon("0.1".parse().unwrap()).unwrap();
    let (outcome, report) = u_block(&instance, &Budget::steps(STEPS)).unwrap();
    checked(&instance, &outcome);
    assert_eq!((report.profits().containers(), report.profits().shelves()), (54_000, 800));
}
