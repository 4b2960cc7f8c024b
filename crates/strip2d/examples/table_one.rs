//! Reruns Table 1 of the u-block paper on stand-ins, and writes `u-block-table.md` to a directory.

mod stand_ins;

use std::error::Error;
use std::path::PathBuf;

use strip2d::strip::{ALGORITHMS, Instance};
use strip2d::{Budget, Problem};

const SEEDS: u64 = 10;
const STEPS: u64 = 1_000_000;
/// The paper's best and mean height for each strip.
const PAPER: [(u64, f64); 5] = [(16, 16.45), (28, 30.12), (49, 51.35), (58, 60.14), (72, 75.96)];

/// The best and the mean height of an algorithm over some seeds.
fn heights(name: &str, instance: &Instance, seeds: u64) -> Result<(u64, f64), Box<dyn Error>> {
    let algorithm = ALGORITHMS.iter().find(|it| it.name() == name).ok_or("no such algorithm")?;
    let (mut best, mut total) = (u64::MAX, 0);
    for seed in 0..seeds {
        let outcome = algorithm.run(instance, &Budget::steps(STEPS).with_seed(seed))?;
        let height = instance.validate(outcome.solution())?;
        (best, total) = (best.min(height), total + height);
    }
    Ok((best, total as f64 / seeds as f64))
}

fn main() -> Result<(), Box<dyn Error>> {
    let directory = std::env::args_os().nth(1).ok_or("give the directory to write to")?;
    let (mut rows, mut baselines) = (String::new(), String::new());
    for (index, (shape, (their_best, their_mean))) in
        stand_ins::SHAPES.into_iter().zip(PAPER).enumerate()
    {
        let (count, width, optimum) = shape;
        let instance = Instance::new(width, stand_ins::rectangles(shape))?;
        let mean = |it: f64| format!("{it:.2} (+{:.1} %)", 100.0 * (it / optimum as f64 - 1.0));
        let (best, ours) = heights("u-block", &instance, SEEDS)?;
        let (name, ours, theirs) = (index + 1, mean(ours), mean(their_mean));
        rows += &format!(
            "| A{name} | {count} | {width} | {optimum} | {best} | {ours} | {their_best} | {theirs} |\n"
        );
        let (best, auto) = heights("auto", &instance, SEEDS)?;
        let skyline = heights("skyline", &instance, 1)?.0;
        let shelves = heights("first-fit-decreasing-height", &instance, 1)?.0;
        let auto = mean(auto);
        baselines += &format!(
            "| A{name} | {optimum} | {ours} | {best} | {auto} | {skyline} | {shelves} |\n"
        );
    }
    let page = format!(
        "# Table 1 of the u-block paper

The heights that `strip --algorithm u-block` reaches in {SEEDS} runs of {STEPS} steps, with the seeds from 0.
`cargo xtask experiments` writes this page.

| Strip | Rectangles | Width | Optimum | Best | Mean | Paper's best | Paper's mean |
|---|--:|--:|--:|--:|--:|--:|--:|
{rows}
The strips are stand-ins. The paper's own cannot be had, so each is cut from a full box of the same width, height and
number of rectangles. The two sets of heights are thus for different rectangles, and the paper gives no running time.
[The u-block paper](../papers/u-block.md) has the details.

## Other algorithms on the same strips

`auto` has the same steps and seeds. The last two do not search.

| Strip | Optimum | `u-block`, mean | `auto`, best | `auto`, mean | `skyline` | `first-fit-decreasing-height` |
|---|--:|--:|--:|--:|--:|--:|
{baselines}"
    );
    Ok(std::fs::write(PathBuf::from(directory).join("u-block-table.md"), page)?)
}
