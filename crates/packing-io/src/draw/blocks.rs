//! Lays runs of pieces along a line, and joins those that are too thin to see.

/// The thinnest piece that is drawn by itself.
const THINNEST: f64 = 4.0;
/// Many copies that are too thin for a label say more as one block with their count.
const THINNEST_OF_MANY: f64 = 14.0;

/// Copies of one row, side by side.
pub(crate) struct Run {
    pub(crate) row: usize,
    pub(crate) copies: u64,
    /// The extent of one copy.
    pub(crate) extent: f64,
}

pub(crate) struct Block {
    pub(crate) start: f64,
    pub(crate) extent: f64,
    /// `None` if it holds pieces of several rows.
    pub(crate) row: Option<usize>,
    pub(crate) copies: u64,
}

/// The blocks from 0 onwards, with a gap after each piece.
pub(crate) fn lay(runs: impl Iterator<Item = Run>, gap: f64) -> Vec<Block> {
    let (mut blocks, mut start, mut is_crowd) = (Vec::<Block>::new(), 0.0, false);
    for Run { row, copies, extent } in runs {
        let (row, pitch) = (Some(row), extent + gap);
        let whole = pitch * copies as f64;
        if pitch >= if copies > 4 { THINNEST_OF_MANY } else { THINNEST } {
            let copy =
                |index| Block { start: start + pitch * index as f64, extent, row, copies: 1 };
            blocks.extend((0..copies).map(copy));
        } else if let Some(crowd) = blocks.last_mut().filter(|_| is_crowd && whole < THINNEST) {
            *crowd = Block {
                extent: crowd.extent + whole,
                row: None,
                copies: crowd.copies + copies,
                ..*crowd
            };
        } else {
            blocks.push(Block { start, extent: whole - gap, row, copies });
        }
        is_crowd = whole < THINNEST;
        start += whole;
    }
    blocks
}
