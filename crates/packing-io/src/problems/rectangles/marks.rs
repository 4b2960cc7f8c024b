//! What a picture shows for the saw: numbered cuts with their list, grain and edge banding.

use std::fmt::Write;

use super::geometry::{Geometry, SheetPattern};
use super::sawing::Step;
use crate::draw::canvas::{Align, Area, Canvas, Tenths, WIDTH};
use crate::draw::ink::Pen;

/// The most cuts that are listed with one sheet, which then fills a printed page.
const MAX_OF_SHEET: usize = 72;
/// The most of all patterns together, which keeps the picture within its limit of bytes.
const MAX_IN_ALL: usize = 600;
/// The width of one column of the list, and the height of a line.
pub(super) const COLUMN: f64 = 215.0;
const LINE: f64 = 12.5;
const TAG: [f64; 2] = [15.0, 11.0];

/// Whether the pictures number and list all the cuts.
pub(super) fn lists_cuts(plan: &Geometry, patterns: &[SheetPattern]) -> bool {
    let counts = || patterns.iter().map(|pattern| plan.cuts_on(pattern.sheet).len());
    !plan.cuts.is_empty()
        && counts().all(|count| count <= MAX_OF_SHEET)
        && counts().map(|count| count.max(MAX_IN_ALL / 40)).sum::<usize>() <= MAX_IN_ALL
}

/// Lists the cuts from a corner to the right edge of the panel, and returns where the list ends.
pub(super) fn list(
    plan: &Geometry,
    canvas: &mut Canvas,
    (left, top): (f64, f64),
    steps: &[Step],
) -> f64 {
    let columns = (((WIDTH - left) / COLUMN) as usize).max(1);
    let (rows, pitch) = (steps.len().div_ceil(columns).max(1), (WIDTH - left) / columns as f64);
    for (column, steps) in steps.chunks(rows).enumerate() {
        let left = left + column as f64 * pitch;
        let mut line = |row: usize, cells: [&str; 4], pens: [Pen; 4]| {
            let places = [
                (18.0, Align::End, 18.0),
                (25.0, Align::Start, 48.0),
                (122.0, Align::End, 46.0),
                (130.0, Align::Start, 84.0),
            ];
            for ((text, pen), (x, align, room)) in cells.into_iter().zip(pens).zip(places) {
                let y = top + LINE * (row + 1) as f64 - 3.0;
                canvas.text((left + x, y), align, pen.shrunk_to_fit(text, room), text);
            }
        };
        let (plain, faint) = (Pen::SMALL, Pen { colour: Pen::NOTE.colour, ..Pen::SMALL });
        line(0, ["Cut", "Way", "Fence", "Panel"], [faint; 4]);
        for (row, step) in steps.iter().enumerate() {
            let number = (column * rows + row + 1).to_string();
            let fence = plan.pieces.context.length(step.fence).to_string();
            let cells = [&*number, step.way(), &fence, &plan.pieces.size(step.panel)];
            line(row + 1, cells, [plain, plain, Pen { bold: true, ..plain }, plain]);
        }
    }
    top + LINE * (rows + 1) as f64
}

/// Puts its number on each cut, near its start, where that hides no other number.
pub(super) fn number(canvas: &mut Canvas, lines: impl Iterator<Item = (usize, Area)>) {
    let mut taken: Vec<[f64; 2]> = Vec::new();
    for (number, line) in lines {
        let length = line.width.max(line.height).max(1.0);
        // A cut starts at the left or at the foot.
        let at = |along: f64| {
            let share = along.min(length) / length;
            let x = (line.x + share * line.width).clamp(TAG[0] / 2.0, WIDTH - TAG[0] / 2.0);
            [x, line.y + (1.0 - share) * line.height]
        };
        let is_free = |it: &[f64; 2]| {
            taken.iter().all(|other| (0..2).any(|axis| (it[axis] - other[axis]).abs() > TAG[axis]))
        };
        let first = (length / 2.0).min(22.0);
        let mut places = (0..=(length / 6.0) as usize).map(|step| at(first + 6.0 * step as f64));
        let [x, y] = places.find(is_free).unwrap_or(at(length / 2.0));
        taken.push([x, y]);
        let [width, height] = TAG;
        canvas.rectangle(
            Area { x: x - width / 2.0, y: y - height / 2.0, width, height },
            "#fff",
            "",
        );
        let pen = Pen { size: 9.0, bold: true, ..Pen::SMALL };
        canvas.text((x, y + 3.2), Align::Middle, pen, &number.to_string());
    }
}

/// An arrow with two heads along an axis, near a piece's upper right corner.
pub(super) fn grain(canvas: &mut Canvas, area: Area, axis: usize) {
    let sides = [area.width, area.height];
    let (length, inset) = ((sides[axis] - 8.0).min(22.0), (sides[axis ^ 1] / 2.0).min(9.0));
    if length < 8.0 || inset < 3.0 {
        return;
    }
    let (right, gap) = (area.x + area.width, ((sides[axis] - length) / 2.0).min(7.0));
    let data = match axis {
        0 => {
            let [x, y, length] = [right - gap, area.y + inset, length].map(Tenths);
            format!("M{x} {y}m-4 -3l4 3l-4 3m4 -3h-{length}m4 -3l-4 3l4 3")
        }
        _ => {
            let [x, y, length] = [right - inset, area.y + gap, length].map(Tenths);
            format!("M{x} {y}m-3 4l3 -4l3 4m-3 -4v{length}m-3 -4l3 4l3 -4")
        }
    };
    canvas.path(&data, r##"fill="none" stroke="#222" stroke-width="1""##);
}

/// A dashed line inside each banded edge: the foot, the top, the left and the right.
pub(super) fn banding(canvas: &mut Canvas, area: Area, edges: [bool; 4]) {
    let inset = (area.width.min(area.height) / 4.0).min(3.0);
    let [left, right, top, foot] =
        [area.x + inset, area.x + area.width - inset, area.y + inset, area.y + area.height - inset]
            .map(Tenths);
    let lines = [
        [&left, &foot, &right, &foot],
        [&left, &top, &right, &top],
        [&left, &top, &left, &foot],
        [&right, &top, &right, &foot],
    ];
    let mut data = String::new();
    for ([x1, y1, x2, y2], _) in lines.into_iter().zip(edges).filter(|it| it.1) {
        _ = write!(data, "M{x1} {y1}L{x2} {y2}");
    }
    canvas.path(&data, r##"stroke="#900" stroke-width="2" stroke-dasharray="5 2""##);
}
