//! What each algorithm makes of one small job.

use packing_3d::{Budget, Cargo, Container, Cuboid, Placement, Side, boxes, load};
use packing_core::snapshot::describe_result;

fn order() -> (Cargo, String) {
    let rows = [
        Cuboid::new([24, 17, 4]).with_quantity(3),
        Cuboid::new([8, 8, 18]).with_quantity(2).with_vertical([Side::Height]),
        Cuboid::new([15, 12, 9]).with_quantity(2),
    ];
    let lines = rows.iter().map(|row| {
        let upright = if row.may_be_vertical(Side::Length) { "" } else { ", upright" };
        format!("{} x {:?}{upright}\n", row.quantity(), row.sides())
    });
    (Cargo::rotatable(rows).unwrap(), lines.collect())
}

fn describe(placements: &[Placement]) -> String {
    placements
        .iter()
        .map(|it| format!("  item {} at {:?} as {:?}\n", it.item(), it.at(), it.sides()))
        .collect()
}

#[test]
fn cartons() {
    let (cargo, mut text) = order();
    let stock = [([20, 15, 10], 35), ([26, 22, 18], 50), ([40, 30, 20], 95)];
    text += &format!("cartons and costs {stock:?}\n");
    let stock = stock.map(|(sides, cost)| Container::new(sides).with_cost(cost));
    let instance = boxes::Instance::from_stock(stock, cargo).unwrap();
    for algorithm in boxes::ALGORITHMS {
        let outcome = algorithm.run(&instance, &Budget::steps(50_000)).unwrap();
        text += &format!("\n{}: {}", algorithm.name(), describe_result(&outcome));
        for load in outcome.solution() {
            text += &format!("stock {}\n{}", load.stock(), describe(load.placements()));
        }
    }
    insta::assert_snapshot!(text);
}

#[test]
fn one_container() {
    let (cargo, mut text) = order();
    text += "container [25, 21, 18]\n";
    let instance = load::Instance::new([25, 21, 18], cargo).unwrap();
    for algorithm in load::ALGORITHMS {
        let outcome = algorithm.run(&instance, &Budget::steps(50_000)).unwrap();
        text += &format!(
            "\n{}: {}{}",
            algorithm.name(),
            describe_result(&outcome),
            describe(outcome.solution())
        );
    }
    insta::assert_snapshot!(text);
}
