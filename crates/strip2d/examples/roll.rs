//! Cuts the panels of a cabinet from the shortest length of a roll, and lists the cuts.

use strip2d::{Budget, Rectangle, strip};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let panels = [
        ("side", Rectangle::new(560, 720).with_quantity(2).with_rotation_lock(true)),
        ("door", Rectangle::new(396, 715).with_quantity(2).with_rotation_lock(true)),
        ("shelf", Rectangle::new(764, 540).with_quantity(2)),
        ("rail", Rectangle::new(764, 100).with_quantity(3)),
    ];
    let instance = strip::Instance::rotatable(1220, panels.map(|(_, panel)| panel))?;
    let instance = instance.with_kerf(3)?.with_guillotine(true);

    let best = strip::solve(&instance, &Budget::seconds(2.0));
    println!("{} mm of the roll; no layout needs less than {}", best.objective(), best.bound());
    for ((name, panel), placement) in best.solution().pick(&panels)? {
        let (width, height) = panel.sides(placement.is_rotated());
        println!("{name}: {width} x {height} at {}, {}", placement.x(), placement.y());
    }
    for cut in instance.cuts(best.solution())? {
        let (stage, direction, position) = (cut.stage(), cut.direction(), cut.position());
        println!(
            "stage {stage}: {direction:?} at {position}, from {} to {}",
            cut.start(),
            cut.end()
        );
    }
    Ok(())
}
