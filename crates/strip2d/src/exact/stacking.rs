//! The second phase: a y for pieces whose x is fixed.
//!
//! The lowest segment of the skyline either carries a piece or stays empty up to its lower
//! neighbour. Each column knows how much of it may stay empty.

use std::cmp::Reverse;
use std::ops::Range;

use packing_core::search::Meter;

use super::Verdict;
use super::tuning::{STACKING_STEP_WORK, STACKING_WORK};
use crate::job::{Shape, Spot};

struct Span {
    columns: Range<usize>,
    height: u64,
    spot: Spot,
    is_placed: bool,
}

#[derive(Clone, Copy)]
struct Column {
    top: u64,
    spare: u64,
}

struct Stacking {
    spans: Vec<Span>,
    /// The columns at every depth of the search, one depth after another. They are never merged
    /// into the segments of a skyline, since each has its own allowance of waste.
    skylines: Vec<Column>,
    column_count: usize,
}

/// Stacks shapes at their x's. No vertical line crosses more than `height` of them.
pub(super) fn search(placed: &[(Shape, u64)], height: u64, meter: &mut Meter) -> Verdict {
    meter.spend(STACKING_WORK.of(placed.len()));
    // Two pieces share an x exactly if they share one where a piece starts.
    let mut starts: Vec<u64> = placed.iter().map(|&(_, x)| x).collect();
    starts.dedup();
    let column = |x: u64| starts.partition_point(|&start| start < x);
    let mut skylines = vec![Column { top: 0, spare: height }; starts.len()];
    let mut spans = Vec::with_capacity(placed.len());
    for &(shape, x) in placed {
        let columns = column(x)..column(x + shape.width);
        skylines[columns.clone()].iter_mut().for_each(|column| column.spare -= shape.height);
        let spot = Spot { piece: shape.piece, x, y: 0, turned: shape.turned, sheet: 0 };
        spans.push(Span { columns, height: shape.height, spot, is_placed: false });
    }
    spans.sort_by_key(|span| (span.columns.start, Reverse((span.columns.end, span.height))));
    Stacking { spans, skylines, column_count: starts.len() }.fill(placed.len(), meter)
}

impl Stacking {
    fn fill(&mut self, left: usize, meter: &mut Meter) -> Verdict {
        if left == 0 {
            return Verdict::Fits(self.spans.iter().map(|span| span.spot).collect());
        }
        if !meter.spend(STACKING_STEP_WORK.of(self.spans.len() + self.column_count)) {
            return Verdict::Unknown;
        }
        let base = self.skylines.len() - self.column_count;
        let (valley, floor, walls) = lowest_valley(&self.skylines[base..]);
        let mut tried = None;
        for index in 0..self.spans.len() {
            let span = &self.spans[index];
            let (columns, height) = (span.columns.clone(), span.height);
            let key = Some((columns.start, columns.end, height));
            if span.is_placed || !contains(&valley, &columns) || tried == key {
                continue;
            }
            tried = key;
            // It is the leftmost piece on this floor, so the floor to its left stays empty.
            if self.branch(valley.start..columns.start, floor, walls.0.min(floor + height)) {
                let skyline = &mut self.skylines[base + self.column_count..];
                skyline[columns].iter_mut().for_each(|column| column.top += height);
                (self.spans[index].is_placed, self.spans[index].spot.y) = (true, floor);
                let verdict = self.fill(left - 1, meter);
                if verdict != Verdict::DoesNotFit {
                    return verdict;
                }
                self.spans[index].is_placed = false;
                self.skylines.truncate(base + self.column_count);
            }
        }
        if valley.len() == self.column_count || !self.branch(valley, floor, walls.0.min(walls.1)) {
            return Verdict::DoesNotFit;
        }
        let verdict = self.fill(left, meter);
        self.skylines.truncate(base + self.column_count);
        verdict
    }

    /// Pushes a copy of the skyline in which `hole` stays empty from `floor` to `top`. Refuses if
    /// the columns cannot spare that, or if a piece could drop into the hole.
    fn branch(&mut self, hole: Range<usize>, floor: u64, top: u64) -> bool {
        let (base, depth) = (self.skylines.len() - self.column_count, top - floor);
        let drops_in =
            |span: &Span| !span.is_placed && span.height <= depth && contains(&hole, &span.columns);
        if self.skylines[base..][hole.clone()].iter().any(|column| column.spare < depth)
            || (!hole.is_empty() && self.spans.iter().any(drops_in))
        {
            return false;
        }
        self.skylines.extend_from_within(base..);
        for column in &mut self.skylines[base + self.column_count..][hole] {
            *column = Column { top, spare: column.spare - depth };
        }
        true
    }
}

fn contains(outer: &Range<usize>, inner: &Range<usize>) -> bool {
    outer.start <= inner.start && inner.end <= outer.end
}

/// The leftmost of the lowest segments, its level, and the levels to its left and right.
fn lowest_valley(skyline: &[Column]) -> (Range<usize>, u64, (u64, u64)) {
    let start = (0..skyline.len()).min_by_key(|&column| skyline[column].top).unwrap_or(0);
    let top = |column: usize| skyline.get(column).map_or(u64::MAX, |column| column.top);
    let floor = top(start);
    let end = start + skyline[start..].iter().take_while(|column| column.top == floor).count();
    (start..end, floor, (top(start.wrapping_sub(1)), top(end)))
}
