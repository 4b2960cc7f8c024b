//! The rectangles where they lie.

use std::fmt::Write;

use packing_core::Number;
use packing_core::rectangles::{Direction, Placement};

use super::geometry::{Geometry, SheetPattern};
use super::marks;
use super::pieces::Placed;
use super::sawing::{Sawing, Step};
use crate::answer::Cut;
use crate::draw::canvas::{Align, Area, Canvas, Tenths, WIDTH};
use crate::draw::ink::{CROWD, OFFCUT, Palette, Pen, UNUSED};
use crate::draw::silhouette::silhouette;
use crate::draw::{Limit, overview};
use crate::figure::counted;

/// The tallest that a board is drawn, which leaves room for a heading on a printed page.
const TALLEST: f64 = 720.0;
const TALLEST_ABOVE_LIST: f64 = 600.0;
const GAP: f64 = 24.0;
const HEADING: f64 = 34.0;
/// No side is drawn shorter, even if the picture is then out of proportion.
const SHORTEST: f64 = 70.0;
/// The most rectangles of one board that are drawn one by one.
const MAX_RECTANGLES: usize = 3000;
/// Past this many, the outlines of those thinner than [`THINNEST`] would run into a blot.
const CROWDED: usize = 300;
const THINNEST: f64 = 3.0;

/// Where a band of a board, from `low` to `high`, appears in a panel.
#[derive(Clone, Copy)]
struct View {
    area: Area,
    width: f64,
    low: f64,
    high: f64,
}

impl View {
    fn scales(self) -> (f64, f64) {
        (self.area.width / self.width, self.area.height / (self.high - self.low))
    }

    /// The part of a box on the board that is in view. The board's y runs upwards.
    fn project(self, [x, y, width, height]: [f64; 4]) -> Option<Area> {
        let (across, up) = self.scales();
        let (low, high) = (y.max(self.low), (y + height).min(self.high));
        (low < high || (height == 0.0 && low == high)).then_some(Area {
            x: self.area.x + x * across,
            y: self.area.y + (self.high - high) * up,
            width: width * across,
            height: (high - low) * up,
        })
    }
}

struct Painter<'a> {
    plan: &'a Geometry,
    palette: Palette<([Number; 2], &'a str)>,
    /// What the picture holds that needs a word of explanation.
    notes: Vec<&'static str>,
}

pub(super) fn draw(plan: &Geometry, limit: Limit) -> Vec<Canvas> {
    let patterns = plan.patterns();
    let extent = |pattern: &SheetPattern| plan.extent(pattern.sheet).map(Number::to_f64);
    let [width, height] =
        [0, 1].map(|axis| patterns.iter().map(|it| extent(it)[axis]).fold(0.0, f64::max));
    if height == 0.0 {
        return Vec::new();
    }
    let is_listed = marks::lists_cuts(plan, &patterns);
    let mut painter = Painter { plan, palette: Palette::new(), notes: Vec::new() };
    // A long board is shown in bands side by side. An upright sheet has its cuts or another sheet
    // beside it.
    let (is_long, is_upright) =
        (patterns.len() == 1 && height > 3.0 * width, height >= 0.8 * width);
    let (room, tallest) = match is_listed {
        true if is_upright && !is_long => (WIDTH - marks::COLUMN - GAP / 2.0, TALLEST),
        true => (WIDTH, TALLEST_ABOVE_LIST),
        false => (WIDTH, TALLEST),
    };
    let scale = |columns: usize, bands: usize| {
        let room = (room + GAP) / columns as f64 - GAP;
        (room / width).min(tallest * bands as f64 / height)
    };
    let bands = (1..=if is_long { 8 } else { 1 }).rev();
    let bands = bands.max_by(|&a, &b| scale(a, a).total_cmp(&scale(b, b))).unwrap_or(1);
    let per_row = if patterns.len() > 1 && is_upright && !is_listed { 2 } else { 1 };
    let scale = scale(per_row * bands, bands);

    let (mut panels, mut drawn) = (Vec::new(), 0);
    for row in patterns[..patterns.len().min(limit.patterns)].chunks(per_row) {
        if !limit.has_room(&panels) {
            break;
        }
        let (mut canvas, mut foot) = (Canvas::new(0.0), 0.0f64);
        for (column, pattern) in row.iter().enumerate() {
            drawn += 1;
            let left = column as f64 * (WIDTH + GAP) / 2.0;
            painter.heading(&mut canvas, (left, WIDTH / per_row as f64 - GAP), pattern, drawn);
            let [width, height] = extent(pattern);
            let size = painter.size([width * scale, height * scale / bands as f64]);
            let view = |band: usize| {
                let [low, high] = [band, band + 1].map(|edge| height * edge as f64 / bands as f64);
                let area = Area { x: left + band as f64 * (size.width + GAP), ..size };
                View { area, width, low, high }
            };
            let threshold = painter.threshold(&pattern.placements);
            (0..bands).for_each(|band| painter.board(&mut canvas, view(band), pattern, threshold));
            foot = foot.max(HEADING + size.height);
            if is_listed {
                let steps = Sawing::new(plan, pattern.sheet, &pattern.placements).steps;
                let shown = |(step, number): (&Step, usize)| {
                    Some((number, (0..bands).find_map(|band| view(band).project(line(&step.cut)))?))
                };
                marks::number(&mut canvas, steps.iter().zip(1..).filter_map(shown));
                let beside = (size.width + GAP).min(WIDTH - marks::COLUMN);
                let corner = if room < WIDTH {
                    (beside.max(WIDTH - 1.9 * marks::COLUMN), HEADING)
                } else {
                    (0.0, foot + 10.0)
                };
                foot = foot.max(marks::list(plan, &mut canvas, corner, &steps));
            }
        }
        canvas.height = (foot + 14.0).ceil();
        panels.push(canvas);
    }
    painter
        .note(bands > 1, "The layout goes on from the top of each column at the foot of the next.");
    painter
        .note(is_listed, "The fence counts from the lower or left edge of the panel to the blade.");
    panels.extend(painter.notes.iter().map(|note| Canvas::note(note)));
    if drawn < patterns.len() {
        let share = |it: &SheetPattern| plan.area(&it.placements) / plan.sheet_area(it.sheet);
        let shares = patterns.iter().map(|it| (share(it), it.count()));
        panels.extend(overview::draw(shares.collect(), "sheet", patterns.len() - drawn));
    }
    panels
}

/// The middle of a cut, as a box with no thickness.
fn line(cut: &Cut) -> [f64; 4] {
    let at = cut.position.to_f64() + cut.thickness.to_f64() / 2.0;
    let (start, span) = (cut.start.to_f64(), cut.end.to_f64() - cut.start.to_f64());
    match cut.direction {
        Direction::Horizontal => [start, at, span, 0.0],
        Direction::Vertical => [at, start, 0.0, span],
    }
}

impl Painter<'_> {
    fn note(&mut self, applies: bool, note: &'static str) {
        if applies && !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// Where a board appears whose sides come to these on the page.
    fn size(&mut self, [width, height]: [f64; 2]) -> Area {
        self.note(width.min(height) < SHORTEST, "The picture is stretched, so it is not to scale.");
        Area { x: 0.0, y: HEADING, width: width.max(SHORTEST), height: height.max(SHORTEST) }
    }

    fn heading(
        &self,
        canvas: &mut Canvas,
        (left, room): (f64, f64),
        pattern: &SheetPattern,
        number: usize,
    ) {
        let (plan, context) = (self.plan, &self.plan.pieces.context);
        let mut heading = plan.pieces.size(plan.sides(pattern.sheet));
        let full = plan.fullness(&pattern.placements, [pattern.sheet]);
        let mut facts =
            format!("{} · {full} full", counted(pattern.placements.len() as u64, "piece"));
        if plan.goal.has_sheets() {
            heading = format!("{} of {heading}", counted(pattern.count(), "sheet"));
            // The labels and the drawing count sheets from 1.
            let mut sheets = pattern.sheets.iter().map(|&it| (context.bin(it) + 1).to_string());
            let first: Vec<String> = sheets.by_ref().take(3).collect();
            let more = if sheets.next().is_some() { ", …" } else { "" };
            facts = format!("pattern {number} · {facts} · sheet {}{more}", first.join(", "));
        }
        let stock = plan.stock.get(pattern.sheet).zip(context.settings.stock());
        let name = stock
            .and_then(|(&row, rows)| Pen::STRONG.shortened(rows[row].name.as_deref()?, room / 2.0));
        heading.extend(name.map(|name| format!(", {name}")));
        canvas.text(
            (left, 13.0),
            Align::Start,
            Pen::STRONG.shrunk_to_fit(&heading, room),
            &heading,
        );
        canvas.text((left, 26.0), Align::Start, Pen::NOTE.shrunk_to_fit(&facts, room), &facts);
    }

    fn area(&self, placement: &Placement) -> f64 {
        self.plan.area(std::slice::from_ref(placement))
    }

    /// The area that a rectangle must pass to be drawn by itself.
    fn threshold(&self, placements: &[Placement]) -> f64 {
        if placements.len() <= MAX_RECTANGLES {
            return -1.0;
        }
        let mut areas: Vec<f64> = placements.iter().map(|placement| self.area(placement)).collect();
        *areas.select_nth_unstable_by(MAX_RECTANGLES, |a, b| b.total_cmp(a)).1
    }

    fn board(&mut self, canvas: &mut Canvas, view: View, pattern: &SheetPattern, threshold: f64) {
        let (plan, context) = (self.plan, &self.plan.pieces.context);
        let show = |it: Placed| {
            view.project([it.at[0], it.at[1], it.sides[0], it.sides[1]].map(Number::to_f64))
        };
        let project = |placement: &Placement| show(plan.placed(placement));
        canvas.rectangle(view.area, UNUSED, "");
        for offcut in plan.offcuts_on(pattern.sheet).take(CROWDED) {
            let Some(area) = show(offcut).filter(|it| it.width.min(it.height) >= THINNEST) else {
                continue;
            };
            self.note(true, "White is an offcut, and hatching is waste.");
            canvas.labelled(area, OFFCUT, &plan.pieces.size(offcut.sides), "offcut");
        }
        let is_visible = |placement: &Placement| {
            let (across, up) = view.scales();
            let it = plan.placed(placement);
            let thinnest = (it.sides[0].to_f64() * across).min(it.sides[1].to_f64() * up);
            pattern.placements.len() <= CROWDED || thinnest >= THINNEST
        };
        let (large, small): (Vec<&Placement>, Vec<_>) =
            pattern.placements.iter().partition(|it| self.area(it) > threshold && is_visible(it));
        self.note(
            !small.is_empty(),
            "Grey stands for pieces that are too small to draw one by one.",
        );
        canvas.path(
            &silhouette(view.area, small.iter().filter_map(|it| project(it))),
            &format!(r#"fill="{CROWD}""#),
        );
        for placement in large {
            let Some(area) = project(placement) else { continue };
            let (placed, name) =
                (plan.placed(placement), context.labels.name(placement.item()).unwrap_or_default());
            let turned = if placement.is_rotated() { " ↻" } else { "" };
            self.note(
                placement.is_rotated(),
                "↻ marks a turned piece. Its sides are given as it lies.",
            );
            let sides = plan.pieces.size(placed.sides) + turned;
            let colour = self.palette.colour((plan.pieces.sides(placement.item(), false), name));
            // A piece that runs on into the next band is labelled once, so that it is counted once.
            let middle = placed.at[1].to_f64() + placed.sides[1].to_f64() / 2.0;
            if (view.low..view.high).contains(&middle) {
                canvas.labelled(area, colour, &sides, name);
            } else {
                canvas.rectangle(area, colour, "");
            }
            let (edges, has_grain) =
                (plan.banded_edges(placement), plan.pieces.has_grain(placement.item()));
            self.note(edges.contains(&true), "A dashed red edge gets banding.");
            self.note(has_grain, "An arrow shows the grain, on a piece that may not turn.");
            marks::banding(canvas, area, edges);
            if has_grain {
                marks::grain(canvas, area, plan.grain(pattern.sheet));
            }
        }
        if small.is_empty() {
            self.cuts(canvas, view, pattern.sheet);
        }
        let frame = plan.pieces.frame;
        let plain = frame.height.filter(|&it| plan.top > it && frame.height != frame.ceiling);
        if let Some(edge) =
            plain.and_then(|it| view.project([0.0, frame.outward(it).to_f64(), view.width, 0.0]))
        {
            self.note(true, "The dashed line is the top of the plain box.");
            let dashes = r##"stroke="#222" stroke-width="1.5" stroke-dasharray="6 4""##;
            canvas.line((edge.x, edge.y), (edge.x + edge.width, edge.y), dashes);
        }
    }

    fn cuts(&mut self, canvas: &mut Canvas, view: View, sheet: usize) {
        let mut lines = String::new();
        for pass in self.plan.cuts_on(sheet) {
            if let Some(area) = view.project(line(&self.plan.cut(pass))) {
                let [x, y, width, height] = [area.x, area.y, area.width, area.height].map(Tenths);
                _ = write!(lines, "M{x} {y}l{width} {height}");
            }
        }
        self.note(
            !lines.is_empty(),
            "The heavy lines are the cuts, each from edge to edge of what is left.",
        );
        canvas.path(&lines, r##"stroke="#222" stroke-width="1.6""##);
    }
}
