//! The tables of a plan of rectangles.

use packing_core::rectangles::Direction;

use super::geometry::{Geometry, SheetPattern};
use super::options::ROTATE;
use crate::answer::Section;

pub(super) fn sections(plan: &Geometry, limit: usize) -> Vec<Section> {
    let patterns = plan.patterns();
    let is_sheets = plan.goal.has_sheets();
    vec![
        sheets(plan, if is_sheets { &patterns } else { &[] }, limit),
        placements(plan, &patterns, limit),
        cuts(plan, &patterns, limit),
        left_out(plan, limit),
    ]
}

fn sheets(plan: &Geometry, patterns: &[SheetPattern], limit: usize) -> Section {
    let cells = patterns.iter().zip(1..).take(limit).map(|(pattern, number): (_, usize)| {
        let full = plan.fullness(&pattern.placements, 1);
        [number.to_string(), pattern.count.to_string(), pattern.placements.len().to_string(), full]
    });
    let headings = ["Pattern", "Sheets", "Rectangles", "Full"].map(|heading| (heading, true, true));
    Section::new("Patterns", headings, cells, patterns.len()).checklist()
}

fn placements(plan: &Geometry, patterns: &[SheetPattern], limit: usize) -> Section {
    let context = &plan.pieces.context;
    let all = (patterns.iter().zip(1usize..))
        .flat_map(|(pattern, number)| pattern.placements.iter().map(move |it| (number, it)));
    let cells = all.clone().take(limit).map(|(number, placement)| {
        let it = plan.placed(placement);
        let [x, y, width, height] =
            [it.at[0], it.at[1], it.sides[0], it.sides[1]].map(|it| context.length(it).to_string());
        let turned = if placement.is_rotated() { "yes" } else { "" };
        let name = context.labels.name(placement.item()).unwrap_or_default();
        [number.to_string(), x, y, width, height, turned.into(), name.into()]
    });
    let headings = [
        ("Pattern", true, plan.goal.has_sheets()),
        ("x", true, true),
        ("y", true, true),
        ("Width", true, true),
        ("Height", true, true),
        ("Turned", false, context.settings.has(&ROTATE)),
        ("Name", false, context.has_names()),
    ];
    let remark = Some("x and y count from the lower left corner.".into());
    Section { remark, ..Section::new("Rectangles", headings, cells, all.count()) }
}

fn cuts(plan: &Geometry, patterns: &[SheetPattern], limit: usize) -> Section {
    let context = &plan.pieces.context;
    let all = plan.cuts.iter().map(|pass| plan.cut(pass)).filter_map(|cut| {
        let index = patterns.binary_search_by_key(&cut.sheet, |pattern| pattern.sheet).ok()?;
        Some((index + 1, cut))
    });
    let cells = all.clone().take(limit).map(|(number, cut)| {
        let length = |it| context.length(it);
        let (across, along) = match cut.direction {
            Direction::Horizontal => ('y', 'x'),
            Direction::Vertical => ('x', 'y'),
        };
        let span = format!("{along} = {} to {}", length(cut.start), length(cut.end));
        [
            number.to_string(),
            cut.stage.to_string(),
            format!("{across} = {}", length(cut.position)),
            span,
        ]
    });
    let headings = [
        ("Pattern", true, plan.goal.has_sheets()),
        ("Stage", true, true),
        ("At", false, true),
        ("From", false, true),
    ];
    Section::new("Cuts, in order", headings, cells, all.count())
}

fn left_out(plan: &Geometry, limit: usize) -> Section {
    let (context, left) = (&plan.pieces.context, plan.left_out());
    let cells = left.iter().take(limit).map(|&(row, copies)| {
        let [width, height] =
            plan.pieces.sides(row, false).map(|it| context.length(it).to_string());
        [copies.to_string(), width, height, context.labels.name(row).unwrap_or_default().into()]
    });
    let headings = [
        ("Copies", true, true),
        ("Width", true, true),
        ("Height", true, true),
        ("Name", false, context.has_names()),
    ];
    Section::new("Not chosen", headings, cells, left.len())
}
