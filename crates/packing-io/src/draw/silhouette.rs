//! The area that a crowd of small rectangles covers, in few bytes.

use std::fmt::Write;

use super::canvas::{Area, Tenths};

/// The side of the squares that the area is made of.
const GRAIN: f64 = 3.0;

/// A path over the squares of a frame whose centres lie in one of these areas.
pub(crate) fn silhouette(frame: Area, areas: impl Iterator<Item = Area>) -> String {
    let [columns, rows] = [frame.width, frame.height].map(|side| (side / GRAIN).ceil() as usize);
    let (across, down) = (frame.width / columns as f64, frame.height / rows as f64);
    let mut covered = vec![vec![false; columns]; rows];
    for area in areas {
        let [left, right] = [area.x, area.x + area.width]
            .map(|x| (((x - frame.x) / across).round() as usize).min(columns));
        let [top, bottom] = [area.y, area.y + area.height]
            .map(|y| (((y - frame.y) / down).round() as usize).min(rows));
        covered[top..bottom].iter_mut().for_each(|row| row[left..right].fill(true));
    }
    let mut path = String::new();
    for (row, squares) in covered.iter().enumerate() {
        let [top, bottom] = [row, row + 1].map(|edge| Tenths(frame.y + down * edge as f64));
        let mut column = 0;
        for run in squares.chunk_by(bool::eq) {
            let [left, right] =
                [column, column + run.len()].map(|edge| Tenths(frame.x + across * edge as f64));
            if run[0] {
                _ = write!(path, "M{left} {top}H{right}V{bottom}H{left}Z");
            }
            column += run.len();
        }
    }
    path
}
