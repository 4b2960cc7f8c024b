//! Checks a layout in the user's own numbers, where the grid does not hold them.
//!
//! Whether rectangles overlap, and whether cuts can part them, depends only on the order of their
//! edges. So each edge becomes its rank, and the validator of whole numbers does the rest.

use packing_core::rectangles::{Layout, Placement, Rectangle};
use packing_core::{Grid, Number, Problem, sheets};
use rayon::prelude::*;

use super::options::{ROTATE, min_offcut, with_saw};
use super::pieces::{Frames, Pieces, Placed};
use crate::Error;

/// Refuses rectangles that stick out, are within a kerf of each other, or need other cuts.
pub(super) fn require_valid(
    pieces: &Pieces,
    frames: Frames<'_>,
    placed: &[Placed],
) -> Result<(), String> {
    let (instance, layout) = ranked(pieces, frames, placed)?;
    let instance = with_saw!(instance, &pieces.context.settings).map_err(|it| it.to_string())?;
    instance.validate(&layout).map(drop).map_err(|violation| violation.to_string())
}

/// Refuses offcuts that are too small, stick out, or are within a kerf of anything else. The
/// pieces are valid.
pub(super) fn require_offcuts(
    pieces: &Pieces,
    frames: Frames<'_>,
    placed: &[Placed],
    offcuts: &[Placed],
) -> Result<(), String> {
    let settings = &pieces.context.settings;
    let [across, up] = min_offcut(settings).map_err(|it| it.to_string())?.unwrap_or_default();
    let sheets = placed.iter().map(|it| it.sheet + 1).max().unwrap_or(0);
    for (index, it) in offcuts.iter().enumerate() {
        let [width, height] = it.sides;
        let is_large = (width >= across && height >= up)
            || (settings.has(&ROTATE) && width >= up && height >= across);
        if !is_large || width.min(height) == Number::ZERO {
            return Err(format!("offcut {index}: {width} x {height} is too small to keep"));
        } else if it.sheet >= sheets {
            return Err(format!("offcut {index}: there is no sheet {}", it.sheet));
        }
    }
    let apart = ranked(pieces, frames, &[placed, offcuts].concat()).and_then(|(instance, all)| {
        instance.validate(&all).map(drop).map_err(|violation| violation.to_string())
    });
    apart.map_err(|cause| {
        format!("with the offcuts as placements from {} on: {cause}", placed.len())
    })
}

/// An instance and a layout whose edges are in the same order, once nothing sticks out.
fn ranked(
    pieces: &Pieces,
    frames: Frames<'_>,
    placed: &[Placed],
) -> Result<(sheets::Instance, Layout), String> {
    let overflow = || Error::overflow().to_string();
    let mut edges = [Vec::new(), Vec::new()];
    for (index, it) in placed.iter().enumerate() {
        let far = |axis: usize| it.at[axis].checked_add(it.sides[axis]).ok_or_else(overflow);
        let far = [far(0)?, far(1)?];
        if !frames.of(it.sheet).holds(far) {
            let ([width, height], [x, y]) = (it.sides, it.at.map(|it| pieces.frame.outward(it)));
            return Err(format!("placement {index}: {width} x {height} at ({x}, {y}) sticks out"));
        }
        for (axis, edges) in edges.iter_mut().enumerate() {
            edges.extend([it.at[axis], far[axis].checked_add(pieces.kerf).ok_or_else(overflow)?]);
        }
    }
    let [across, up] = edges.map(|edges| ranks(&edges, pieces.grid));
    let side = |ranks: &[u64], index: usize| ranks[2 * index + 1] - ranks[2 * index];
    let rows = (0..placed.len()).map(|it| Rectangle::new(side(&across, it), side(&up, it)));
    let place = |(index, it): (usize, &Placed)| {
        Placement::new(index, across[2 * index], up[2 * index]).with_sheet(it.sheet)
    };
    let layout: Layout = placed.iter().enumerate().map(place).collect();
    let room = 2 * placed.len() as u64 + 1;
    let instance = sheets::Instance::new(room, room, rows).map_err(|error| error.to_string())?;
    Ok((instance, layout))
}

/// For each edge, how many distinct ones are smaller.
fn ranks(edges: &[Number], grid: Grid) -> Vec<u64> {
    // The steps settle most comparisons, at a small part of the cost.
    let keyed = edges.par_iter().map(|&edge| grid.floor(edge).unwrap_or(u64::MAX)).enumerate();
    let mut order: Vec<(usize, u64)> = keyed.collect();
    order.par_sort_unstable_by(|a, b| a.1.cmp(&b.1).then_with(|| edges[a.0].cmp(&edges[b.0])));
    let mut ranks = vec![0; edges.len()];
    for (equal, rank) in order.chunk_by(|a, b| edges[a.0] == edges[b.0]).zip(0..) {
        equal.iter().for_each(|&(index, _)| ranks[index] = rank);
    }
    ranks
}
