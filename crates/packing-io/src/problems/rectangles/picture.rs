//! The rectangles where they lie.

use std::fmt::Write;

use packing_core::Number;
use packing_core::rectangles::{Direction, Placement};

use super::geometry::{Geometry, SheetPattern};
use crate::draw::canvas::{Align, Area, Canvas, Tenths, WIDTH};
use crate::draw::ink::{CROWD, Palette, Pen, UNUSED};
use crate::draw::silhouette::silhouette;
use crate::draw::{Limit, overview};
use crate::figure::counted;

/// The tallest that a board is drawn, which leaves room for a heading on a printed page.
const TALLEST: f64 = 720.0;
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
    let (patterns, [width, height]) = (plan.patterns(), plan.extent());
    if patterns.is_empty() || height == 0.0 {
        return Vec::new();
    }
    let mut painter = Painter { plan, palette: Palette::new(), notes: Vec::new() };
    // A long board is shown in bands side by side, and upright sheets share a row.
    let scale = |columns: usize, bands: usize| {
        let room = (WIDTH + GAP) / columns as f64 - GAP;
        (room / width).min(TALLEST * bands as f64 / height)
    };
    let bands = match patterns.len() {
        1 if height > 3.0 * width => {
            (1..=8).rev().max_by(|&a, &b| scale(a, a).total_cmp(&scale(b, b))).unwrap_or(1)
        }
        _ => 1,
    };
    let per_row = if patterns.len() > 1 && height >= 0.8 * width { 2 } else { 1 };
    let scale = scale(per_row * bands, bands);
    let (true_width, true_height) = (width * scale, height * scale / bands as f64);
    let size = Area {
        x: 0.0,
        y: HEADING,
        width: true_width.max(SHORTEST),
        height: true_height.max(SHORTEST),
    };
    painter.note(
        true_width.min(true_height) < SHORTEST,
        "The picture is stretched, so it is not to scale.",
    );
    painter
        .note(bands > 1, "The layout goes on from the top of each column at the foot of the next.");

    let (mut panels, mut drawn) = (Vec::new(), 0);
    for row in patterns[..patterns.len().min(limit.patterns)].chunks(per_row) {
        if !limit.has_room(&panels) {
            break;
        }
        let mut canvas = Canvas::new(HEADING + size.height + 14.0);
        for (column, pattern) in row.iter().enumerate() {
            drawn += 1;
            let left = column as f64 * (WIDTH + GAP) / 2.0;
            painter.heading(&mut canvas, left, pattern, drawn);
            let view = |band: usize| {
                let [low, high] = [band, band + 1].map(|edge| height * edge as f64 / bands as f64);
                View {
                    area: Area { x: left + band as f64 * (size.width + GAP), ..size },
                    width,
                    low,
                    high,
                }
            };
            let threshold = painter.threshold(&pattern.placements);
            (0..bands).for_each(|band| painter.board(&mut canvas, view(band), pattern, threshold));
        }
        panels.push(canvas);
    }
    panels.extend(painter.notes.iter().map(|note| Canvas::note(note)));
    if drawn < patterns.len() {
        let shares =
            patterns.iter().map(|it| (plan.area(&it.placements) / (width * height), it.count));
        panels.extend(overview::draw(shares.collect(), "sheet", patterns.len() - drawn));
    }
    panels
}

impl Painter<'_> {
    fn note(&mut self, applies: bool, note: &'static str) {
        if applies && !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    fn heading(&self, canvas: &mut Canvas, left: f64, pattern: &SheetPattern, number: usize) {
        let (plan, context) = (self.plan, &self.plan.pieces.context);
        let sides = plan.sides().map(|side| context.length(side).to_string()).join(" × ");
        let full = plan.fullness(&pattern.placements, 1);
        let facts = format!("{} · {full} full", counted(pattern.placements.len() as u64, "piece"));
        let (heading, facts) = match plan.goal.has_sheets() {
            true => (
                format!("{} of {sides}", counted(pattern.count, "sheet")),
                format!("pattern {number} · {facts}"),
            ),
            false => (sides, facts),
        };
        canvas.text(
            (left, 13.0),
            Align::Start,
            Pen::STRONG.shrunk_to_fit(&heading, WIDTH / 2.0 - GAP),
            &heading,
        );
        canvas.text((left, 28.0), Align::Start, Pen::NOTE, &facts);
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
        let project = |placement: &Placement| {
            let it = plan.placed(placement);
            view.project([it.at[0], it.at[1], it.sides[0], it.sides[1]].map(Number::to_f64))
        };
        canvas.rectangle(view.area, UNUSED, "");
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
            let sides = format!(
                "{} × {}{turned}",
                context.length(placed.sides[0]),
                context.length(placed.sides[1])
            );
            let colour = self.palette.colour((plan.pieces.sides(placement.item(), false), name));
            // A piece that runs on into the next band is labelled once, so that it is counted once.
            let middle = placed.at[1].to_f64() + placed.sides[1].to_f64() / 2.0;
            if (view.low..view.high).contains(&middle) {
                canvas.labelled(area, colour, &sides, name);
            } else {
                canvas.rectangle(area, colour, "");
            }
        }
        if small.is_empty() {
            self.cuts(canvas, view, pattern.sheet);
        }
        if let Some(edge) = view
            .project([0.0, plan.pieces.frame.outward(plan.height).to_f64(), view.width, 0.0])
            .filter(|_| plan.top > plan.height)
        {
            self.note(true, "The dashed line is the top of the plain box.");
            let dashes = r##"stroke="#222" stroke-width="1.5" stroke-dasharray="6 4""##;
            canvas.line((edge.x, edge.y), (edge.x + edge.width, edge.y), dashes);
        }
    }

    fn cuts(&mut self, canvas: &mut Canvas, view: View, sheet: usize) {
        let length = Number::to_f64;
        let mut lines = String::new();
        for cut in
            self.plan.cuts.iter().map(|it| self.plan.cut(it)).filter(|cut| cut.sheet == sheet)
        {
            let at = length(cut.position) + length(cut.thickness) / 2.0;
            let (start, span) = (length(cut.start), length(cut.end) - length(cut.start));
            let line = match cut.direction {
                Direction::Horizontal => [start, at, span, 0.0],
                Direction::Vertical => [at, start, 0.0, span],
            };
            if let Some(area) = view.project(line) {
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
