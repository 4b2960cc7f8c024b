//! Draws the items of one-dimensional bins.

use packing_core::{Bins, Number};

use super::measure::Measure;
use crate::answer::BinMeasure;
use crate::draw::blocks::{Block, Run};
use crate::draw::canvas::{Area, Canvas};
use crate::draw::ink::{CROWD, Palette};
use crate::draw::overview;

pub(crate) struct Painter<'a> {
    measure: &'a Measure,
    palette: Palette<(Number, &'a str)>,
}

impl<'a> Painter<'a> {
    pub(crate) fn new(measure: &'a Measure) -> Self {
        Self { measure, palette: Palette::new() }
    }

    /// Rows and their copies as runs, each as long as its size.
    pub(crate) fn runs(&self, pieces: &[(usize, u64)], scale: f64) -> impl Iterator<Item = Run> {
        let extent = move |row| self.measure.sizes.get(row).to_f64() * scale;
        pieces.iter().map(move |&(row, copies)| Run { row, copies, extent: extent(row) })
    }

    /// Draws a block, and returns whether its label says all there is to say.
    pub(crate) fn block(&mut self, canvas: &mut Canvas, area: Area, block: &Block) -> bool {
        match block.row {
            Some(row) => self.piece(canvas, area, row, self.measure.sizes.get(row), block.copies),
            None => {
                canvas.labelled(area, CROWD, &format!("{} small", block.copies), "");
                false
            }
        }
    }

    pub(crate) fn piece(
        &mut self,
        canvas: &mut Canvas,
        area: Area,
        row: usize,
        size: Number,
        copies: u64,
    ) -> bool {
        let context = &*self.measure.context;
        let name = context.labels.name(row).unwrap_or_default();
        let copies = if copies == 1 { String::new() } else { format!("{copies} × ") };
        let text = format!("{copies}{}", context.length(size));
        canvas.labelled(area, self.palette.colour((size, name)), &text, name)
    }
}

/// How full the bins are, beside some more that are full, where `omitted` patterns are not drawn.
pub(crate) fn overview(
    measure: &Measure,
    (bins, noun): (&Bins, &str),
    full: u64,
    omitted: usize,
) -> [Canvas; 2] {
    let share = |group| measure.load(group).to_f64() / measure.length(group).to_f64();
    let shares = bins.groups().map(|group| (share(group), group.count()));
    overview::draw(shares.chain([(1.0, full)]).collect(), noun, omitted)
}
