//! The tables of a plan of rectangles.

use std::collections::BTreeMap;

use packing_core::Number;
use packing_core::rectangles::Direction;

use super::geometry::{Geometry, SheetPattern};
use super::options::{MIN_OFFCUT, ROTATE};
use super::sawing::Sawing;
use super::sizes::SIDES;
use crate::answer::Section;
use crate::figure::Short;

pub(super) const CUTS: &str = "Cuts, in order";

pub(super) fn sections(plan: &Geometry, patterns: &[SheetPattern], limit: usize) -> Vec<Section> {
    vec![
        sheets(plan, if plan.goal.has_sheets() { patterns } else { &[] }, limit),
        placements(plan, patterns, limit),
        cuts(plan, patterns, limit),
        offcuts(plan, patterns, limit),
        banding(plan, limit),
        left_out(plan, limit),
    ]
}

pub(super) fn stock(plan: &Geometry, limit: usize) -> Section {
    let rows = plan.pieces.context.settings.stock().unwrap_or_default();
    let mut counts = BTreeMap::<usize, u64>::new();
    plan.stock.iter().for_each(|&row| *counts.entry(row).or_default() += 1);
    let cells = counts.iter().take(limit).map(|(&row, &count)| {
        let cost = rows[row].cost().and_then(|cost| cost.checked_mul(count.into()));
        [
            count.to_string(),
            plan.pieces.size(SIDES.map(|side| rows[row].side(side))),
            cost.map(|cost| Short::nearest(cost).to_string()).unwrap_or_default(),
            rows[row].name.clone().unwrap_or_default(),
        ]
    });
    let headings = [
        ("Count", true, true),
        ("Sheet", true, true),
        ("Cost", true, true),
        ("Name", false, rows.iter().any(|row| row.name.is_some())),
    ];
    Section::new("Stock to use", headings, cells, counts.len())
}

fn sheets(plan: &Geometry, patterns: &[SheetPattern], limit: usize) -> Section {
    let cells = patterns.iter().zip(1..).take(limit).map(|(pattern, number): (_, usize)| {
        [
            number.to_string(),
            pattern.count().to_string(),
            plan.pieces.size(plan.sides(pattern.sheet)),
            pattern.placements.len().to_string(),
            plan.cuts_on(pattern.sheet).len().to_string(),
            plan.fullness(&pattern.placements, [pattern.sheet]),
        ]
    });
    let headings = [
        ("Pattern", true, true),
        ("Sheets", true, true),
        ("Size", true, !plan.stock.is_empty()),
        ("Rectangles", true, true),
        ("Cuts", true, !plan.cuts.is_empty()),
        ("Full", true, true),
    ];
    Section::new("Patterns", headings, cells, patterns.len()).checklist()
}

fn placements(plan: &Geometry, patterns: &[SheetPattern], limit: usize) -> Section {
    let (pieces, context) = (&plan.pieces, &plan.pieces.context);
    let all = (patterns.iter().zip(1usize..))
        .flat_map(|(pattern, number)| pattern.placements.iter().map(move |it| (number, it)));
    let cells = all.clone().take(limit).map(|(number, placement)| {
        let (it, row) = (plan.placed(placement), placement.item());
        let [x, y, width, height] =
            [it.at[0], it.at[1], it.sides[0], it.sides[1]].map(|it| context.length(it).to_string());
        let finished = pieces.size(pieces.given_sides(row, placement.is_rotated()));
        let turned = if placement.is_rotated() { "yes" } else { "" };
        let name = context.labels.name(row).unwrap_or_default();
        [number.to_string(), x, y, width, height, finished, turned.into(), name.into()]
    });
    let headings = [
        ("Pattern", true, plan.goal.has_sheets()),
        ("x", true, true),
        ("y", true, true),
        ("Width", true, true),
        ("Height", true, true),
        ("Finished", true, pieces.has_other_sizes()),
        ("Turned", false, context.settings.has(&ROTATE)),
        ("Name", false, context.has_names()),
    ];
    let remark = Some("x and y count from the lower left corner.".into());
    Section { remark, ..Section::new("Rectangles", headings, cells, all.count()) }
}

fn cuts(plan: &Geometry, patterns: &[SheetPattern], limit: usize) -> Section {
    let context = &plan.pieces.context;
    let cut = patterns.iter().zip(1usize..).filter(|it| !plan.cuts_on(it.0.sheet).is_empty());
    let all = cut.flat_map(|(pattern, number)| {
        let steps = Sawing::first(plan, pattern.sheet, &pattern.placements, limit).steps;
        steps.into_iter().zip(1usize..).map(move |(step, place)| (number, place, step))
    });
    let cells = all.take(limit).map(|(number, place, step)| {
        let (cut, length) = (step.cut, |it| context.length(it));
        let (across, along) = match cut.direction {
            Direction::Horizontal => ('y', 'x'),
            Direction::Vertical => ('x', 'y'),
        };
        [
            number.to_string(),
            place.to_string(),
            if cut.stage == 0 { "margin".into() } else { cut.stage.to_string() },
            plan.pieces.size(step.panel),
            length(step.fence).to_string(),
            format!("{across} = {}", length(cut.position)),
            format!("{along} = {} to {}", length(cut.start), length(cut.end)),
        ]
    });
    let headings = [
        ("Pattern", true, plan.goal.has_sheets()),
        ("Cut", true, true),
        ("Stage", true, true),
        ("Panel", true, true),
        ("Fence", true, true),
        ("At", false, true),
        ("From", false, true),
    ];
    let total = patterns.iter().map(|pattern| plan.cuts_on(pattern.sheet).len()).sum();
    let remark = Some("The fence counts from the panel's lower or left edge to the blade.".into());
    Section { remark, ..Section::new(CUTS, headings, cells, total) }
}

fn offcuts(plan: &Geometry, patterns: &[SheetPattern], limit: usize) -> Section {
    let context = &plan.pieces.context;
    let all = patterns.iter().zip(1usize..).flat_map(|(pattern, number)| {
        plan.offcuts_on(pattern.sheet).map(move |offcut| (number, pattern.count(), offcut))
    });
    let cells = all.clone().take(limit).map(|(number, count, it)| {
        let [x, y, width, height] =
            [it.at[0], it.at[1], it.sides[0], it.sides[1]].map(|it| context.length(it).to_string());
        [number.to_string(), count.to_string(), x, y, width, height]
    });
    let headings = ["Pattern", "Count", "x", "y", "Width", "Height"].map(|it| (it, true, true));
    let title = if context.settings.has(&MIN_OFFCUT) { "Offcuts to keep" } else { "Offcuts" };
    Section::new(title, headings, cells, all.count())
}

/// The length of each kind of edge banding, by its name and its thickness.
pub(super) fn bands(plan: &Geometry) -> BTreeMap<(&str, Option<Number>), f64> {
    let (banding, mut lengths) = (plan.pieces.context.labels.banding(), BTreeMap::new());
    for row in plan.layout.iter().filter(|_| !banding.is_empty()).map(|it| it.item()) {
        let sides = plan.pieces.given_sides(row, false);
        for (edge, band) in banding.edges(row).0.into_iter().enumerate() {
            let Some(kind) = band.map(|band| banding.kind(band)) else { continue };
            *lengths.entry((&*kind.name, kind.thickness)).or_default() += sides[edge / 2].to_f64();
        }
    }
    lengths
}

fn banding(plan: &Geometry, limit: usize) -> Section {
    let (context, bands) = (&plan.pieces.context, bands(plan));
    let cells = bands.iter().take(limit).map(|(&(name, thickness), &length)| {
        let thickness = thickness.map(|it| context.length(it).to_string());
        [context.distance(length), thickness.unwrap_or_default(), name.into()]
    });
    let headings = [
        ("Length", true, true),
        ("Thickness", true, bands.keys().any(|kind| kind.1.is_some())),
        ("Name", false, bands.keys().any(|kind| !kind.0.is_empty())),
    ];
    Section::new("Edge banding", headings, cells, bands.len())
}

fn left_out(plan: &Geometry, limit: usize) -> Section {
    let (context, left) = (&plan.pieces.context, plan.left_out());
    let cells = left.iter().take(limit).map(|&(row, copies)| {
        let [width, height] =
            plan.pieces.sides(row, false).map(|it| context.length(it).to_string());
        let name = context.labels.name(row).unwrap_or_default();
        [copies.to_string(), width, height, context.locate(row).to_string(), name.into()]
    });
    let headings = [
        ("Copies", true, true),
        ("Width", true, true),
        ("Height", true, true),
        ("From", false, plan.goal.has_sheets()),
        ("Name", false, context.has_names()),
    ];
    let title = if plan.goal.has_sheets() { "Left out" } else { "Not chosen" };
    Section::new(title, headings, cells, left.len())
}
