//! Checks a packing that came from elsewhere, with sizes that are not whole numbers.

use packing_core::{Bins, Grid, Number, Problem, pack};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let numbers = ["0.3", "0.1", "0.1", "0.1", "1/7"].map(str::parse::<Number>);
    let numbers = numbers.into_iter().collect::<Result<Vec<_>, _>>()?;
    let grid = Grid::fit(numbers.iter().copied(), u64::MAX);
    let steps: Option<Vec<u64>> = numbers.iter().map(|&number| grid.ceil(number)).collect();
    let steps = steps.ok_or("a size is off the grid")?;
    let instance = pack::Instance::new(steps[0], steps[1..].iter().copied())?;

    for layout in [[vec![0, 1, 2], vec![3]], [vec![0, 1, 3], vec![2]]] {
        match instance.validate(&Bins::from(layout.to_vec())) {
            Ok(count) => println!("{layout:?} is valid, with {count} bins"),
            Err(violation) => println!("{layout:?}, in steps of {}: {violation}", grid.unit()),
        }
    }
    Ok(())
}
