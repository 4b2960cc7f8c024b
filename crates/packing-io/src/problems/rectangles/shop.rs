//! What a plan of rectangles gives the workshop: labels, outlines and offcuts.

use std::collections::BTreeMap;

use packing_core::rectangles::Placement;

use super::geometry::Geometry;
use super::sawing::Sawing;
use crate::answer::{Board, Label, Outline, Remnant};

/// Sheet by sheet, in the order that the pieces come off the saw.
pub(super) fn labels(plan: &Geometry) -> impl Iterator<Item = Label> {
    let (pieces, mut pattern_of) = (&plan.pieces, vec![0; plan.sheet_count]);
    for (pattern, number) in plan.patterns().iter().zip(1usize..) {
        pattern.sheets.iter().for_each(|&sheet| pattern_of[sheet] = number);
    }
    let sheets = plan.by_sheet().into_iter().zip(pattern_of).enumerate();
    sheets.flat_map(move |(sheet, (mut placements, pattern))| {
        Sawing::new(plan, sheet, &placements).sort(&mut placements);
        let (number, count) = (pieces.context.bin(sheet) + 1, placements.len());
        placements.into_iter().zip(1usize..).map(move |(it, place)| {
            let (row, is_rotated) = (it.item(), it.is_rotated());
            let [cut, given] = [pieces.sides(row, is_rotated), pieces.given_sides(row, is_rotated)];
            Label {
                row,
                place: format!("Sheet {number} · pattern {pattern} · {place} of {count}"),
                sides: cut.into(),
                finished: (given != cut).then(|| given.into()),
                banded_edges: plan.banded_edges(&it),
                grain: pieces.has_grain(row).then(|| plan.grain(sheet)),
            }
        })
    })
}

pub(super) fn boards(plan: &Geometry) -> Vec<Board> {
    let piece = |placement: &Placement| {
        let it = plan.placed(placement);
        Outline { row: Some(placement.item()), at: it.at, sides: it.sides }
    };
    let board = |(sheet, placements): (usize, Vec<Placement>)| {
        let offcuts =
            plan.offcuts_on(sheet).map(|it| Outline { row: None, at: it.at, sides: it.sides });
        Board {
            number: plan.pieces.context.bin(sheet),
            sides: plan.extent(sheet),
            outlines: placements.iter().map(piece).chain(offcuts).collect(),
        }
    };
    plan.by_sheet().into_iter().enumerate().filter(|it| !it.1.is_empty()).map(board).collect()
}

pub(super) fn remnants(plan: &Geometry) -> Vec<Remnant> {
    let mut counts = BTreeMap::new();
    for offcut in plan.offcuts.iter().flatten() {
        let stock = plan.stock.get(offcut.sheet).map(|&row| plan.pieces.context.stock_row(row));
        *counts.entry((stock, offcut.sides)).or_default() += 1;
    }
    let remnant = |((stock, sides), count)| Remnant { stock, sides: Vec::from(sides), count };
    counts.into_iter().rev().map(remnant).collect()
}
