//! The text of a snapshot of strips or sheets.

use packing_core::snapshot::describe_result;
use strip2d::{Algorithm, Budget, Layout, Outcome, Placement, Problem, Rectangle};

/// Runs and checks every algorithm, and gives a line for each placement, after its `prefix`.
pub(crate) fn every_algorithm<P: Problem<Solution = Layout>>(
    instance: &P,
    rectangles: &[Rectangle],
    algorithms: &[Algorithm<P>],
    check: impl Fn(&Outcome<P>),
    prefix: impl Fn(&Placement) -> String,
) -> String {
    let mut text = String::new();
    for algorithm in algorithms {
        text += &format!("\n{}: ", algorithm.name());
        match algorithm.run(instance, &Budget::steps(40_000)) {
            Err(error) => text += &format!("{error}\n"),
            Ok(outcome) => {
                check(&outcome);
                text += &describe_result(&outcome);
                for it in outcome.solution().placements() {
                    let (width, height) = rectangles[it.item()].sides(it.is_rotated());
                    let (prefix, item, x, y) = (prefix(it), it.item(), it.x(), it.y());
                    text += &format!("  {prefix}item {item}: {width} x {height} at {x}, {y}\n");
                }
            }
        }
    }
    text
}
