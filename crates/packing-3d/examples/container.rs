//! Loads a 20-foot container, and prints the first steps of the loading order.

use packing_3d::{Budget, Cargo, Container, Cuboid, Side, load};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // A name, sides in mm, kilograms, a quantity, and whether it must stay upright.
    let goods = [
        ("washer", [640, 680, 890], 72, 30, true),
        ("screen", [1180, 180, 720], 14, 70, true),
        ("bedding", [600, 400, 350], 6, 160, false),
    ];
    let rows = goods.map(|(_, sides, weight, quantity, is_upright)| {
        let row = Cuboid::new(sides).with_weight(weight).with_quantity(quantity);
        if is_upright { row.with_vertical([Side::Height]) } else { row }
    });
    let container = Container::new([5898, 2352, 2393]).with_max_weight(28_000);
    let instance = load::Instance::new(container, Cargo::rotatable(rows)?)?;
    let best = load::solve(&instance, &Budget::seconds(1.0));

    let percent = |volume: u128| 100.0 * volume as f64 / container.volume() as f64;
    let (full, most) = (percent(best.objective()), percent(best.bound()));
    println!("{} boxes fill {full:.1} %; no load passes {most:.1} %", best.solution().len());
    for placed in best.solution().iter().take(10) {
        println!("{} at {:?} as {:?}", goods[placed.item()].0, placed.at(), placed.sides());
    }
    Ok(())
}
