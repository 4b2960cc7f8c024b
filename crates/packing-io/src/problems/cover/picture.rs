//! A stack for each pattern, against the line that it must reach.

use super::stacks::Stacks;
use crate::answer::BinMeasure;
use crate::draw::canvas::{Align, Area, Canvas, WIDTH};
use crate::draw::ink::{Pen, UNUSED};
use crate::draw::{Limit, blocks};
use crate::problems::bins::{Painter, overview};

const PER_ROW: usize = 8;
const PITCH: f64 = WIDTH / PER_ROW as f64;
const STACK_WIDTH: f64 = PITCH - 20.0;
const TALLEST: f64 = 220.0;
const GOAL_LINE: &str = r##"stroke="#222" stroke-width="1.5""##;

pub(super) fn draw(plan: &Stacks, limit: Limit) -> Vec<Canvas> {
    let (measure, context) = (&plan.measure, &plan.measure.context);
    let (patterns, total) = measure.patterns(&plan.bins, limit.patterns);
    let (mut painter, mut panels, mut drawn) = (Painter::new(measure), Vec::new(), 0);
    let height = |group| measure.length(group).max(measure.load(group)).to_f64();
    let scale = TALLEST / patterns.iter().map(|pattern| height(pattern.group)).fold(0.0, f64::max);
    for row in patterns.chunks(PER_ROW) {
        if !limit.has_room(&panels) {
            break;
        }
        let floor = 6.0 + scale * row.iter().map(|it| height(it.group)).fold(0.0, f64::max);
        let mut canvas = Canvas::new(floor + 68.0);
        for (column, pattern) in row.iter().enumerate() {
            drawn += 1;
            let (x, group) = (column as f64 * PITCH + 10.0, pattern.group);
            let span = |start: f64, height: f64| Area {
                x,
                y: floor - start - height,
                width: STACK_WIDTH,
                height,
            };
            let goal = measure.length(group).to_f64() * scale;
            canvas.rectangle(span(0.0, goal), UNUSED, "");
            for block in blocks::lay(painter.runs(&pattern.pieces, scale), 0.0) {
                painter.block(&mut canvas, span(block.start, block.extent), &block);
            }
            // Marks at the sides, since a line across would strike out a label.
            for side in [x - 8.0, x + STACK_WIDTH] {
                canvas.line((side, floor - goal), (side + 8.0, floor - goal), GOAL_LINE);
            }
            let verdict =
                plan.excess(group).map(|excess| format!("{} over", context.length(excess)));
            let lines = [
                (
                    Pen::STRONG,
                    format!("{} × {}", pattern.count, context.length(measure.length(group))),
                ),
                (Pen::NOTE, format!("pattern {drawn}")),
                (Pen::NOTE, verdict.unwrap_or("not covered".into())),
            ];
            for ((pen, text), below) in lines.into_iter().zip([17.0, 31.0, 44.0]) {
                let pen = pen.shrunk_to_fit(&text, PITCH - 4.0);
                canvas.text((x + STACK_WIDTH / 2.0, floor + below), Align::Middle, pen, &text);
            }
        }
        panels.push(canvas);
    }
    if drawn > 0 {
        panels.push(Canvas::note("The marks beside a stack show the level that it must reach."));
    }
    if drawn < total {
        panels.extend(overview(measure, (&plan.bins, "bin"), 0, total - drawn));
    }
    panels
}
