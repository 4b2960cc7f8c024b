//! How full all the bins are, for an answer with too many patterns to draw.

use std::fmt::Write;

use super::canvas::{Align, Area, Canvas, Tenths, WIDTH};
use super::ink::{COLOURS, Pen, UNUSED};
use crate::figure::counted;

const CHART: Area = Area { x: 44.0, y: 28.0, width: WIDTH - 44.0, height: 100.0 };
const STEPS: usize = 358;

/// A note of the patterns that are left out, and a chart of shares, each with its number of bins.
pub(crate) fn draw(mut shares: Vec<(f64, u64)>, noun: &str, omitted: usize) -> [Canvas; 2] {
    shares.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
    let total: u64 = shares.iter().map(|share| share.1).sum();
    let top = (shares.first().map_or(1.0, |share| share.0.max(1.0)) * 10.0 - 1e-9).ceil() / 10.0;
    let (floor, mut canvas) = (CHART.y + CHART.height, Canvas::new(CHART.y + CHART.height + 10.0));
    let heading =
        format!("How full all {} are, from the fullest to the emptiest", counted(total, noun));
    canvas.text((0.0, CHART.y - 10.0), Align::Start, Pen::STRONG, &heading);
    canvas.rectangle(CHART, UNUSED, "");

    let (mut outline, mut step, mut passed) = (format!("M{} {floor}", CHART.x), 0, 0);
    for (share, count) in shares {
        passed += count;
        let reached = (passed as f64 / total as f64 * STEPS as f64).round() as usize;
        if reached > step {
            step = reached;
            let right = CHART.x + CHART.width * step as f64 / STEPS as f64;
            _ = write!(
                outline,
                "V{}H{}",
                Tenths(floor - CHART.height * share / top),
                Tenths(right)
            );
        }
    }
    canvas
        .path(&format!("{outline}V{floor}Z"), &format!(r##"fill="{}" stroke="#222""##, COLOURS[0]));
    // The level of a full bin is left unmarked only where it would run into the floor.
    for level in [0.0, if top < 8.0 { 1.0 } else { top }] {
        let y = floor - CHART.height * level / top;
        canvas.line((CHART.x - 3.0, y), (WIDTH, y), r##"stroke="#222""##);
        let text = format!("{:.0} %", 100.0 * level);
        canvas.text(
            (CHART.x - 6.0, y + 4.0),
            Align::End,
            Pen::NOTE.shrunk_to_fit(&text, CHART.x - 6.0),
            &text,
        );
    }
    let note = format!(
        "Not drawn: {}. The plan as CSV lists them all.",
        counted(omitted as u64, "more pattern")
    );
    [Canvas::note(&note), canvas]
}
