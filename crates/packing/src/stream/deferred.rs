//! A stream of rectangles that get their strips at once, and their positions at the end.

use online::strip::ZhukDeferred;
use packing_core::Number;
use packing_io::Message;
use packing_io::stream::{Reply, Size, Summary};

use super::frame::Frame;
use super::session::{Placed, Session, refusal};

pub(super) struct Deferred {
    frame: Frame,
    packer: ZhukDeferred,
    /// The height of each rectangle, in steps and exactly.
    heights: Vec<(Size, Number)>,
}

impl Deferred {
    pub(super) fn new(frame: Frame, packer: ZhukDeferred) -> Self {
        Self { frame, packer, heights: Vec::new() }
    }

    /// Every position, and the top of the packing.
    fn lay_out(&self) -> (Vec<Result<Placed, Message>>, Number) {
        let mut top = (0, Number::ZERO);
        let rectangles = self.packer.placements().into_iter().zip(&self.heights);
        let placed = rectangles.map(|(placement, &height)| {
            let at = self.frame.corner(placement, height, &mut top)?.to_vec();
            Ok(Placed { bin: placement.strip(), at, ..Placed::default() })
        });
        (placed.collect(), top.1)
    }
}

impl Session for Deferred {
    fn dimensions(&self) -> usize {
        2
    }

    fn place(&mut self, item: &[Number], placed: &mut Placed) -> Result<(), Message> {
        let assign = |width, height| self.packer.assign(width, height).map_err(refusal);
        let (strip, height) = self.frame.admit(item, assign)?;
        self.heights.push((height, item[1]));
        placed.bin = strip;
        Ok(())
    }

    fn reply(&self, placed: &Placed, reply: &mut Reply) {
        reply.index("strip", placed.bin);
        if let [x, y] = placed.at[..] {
            reply.number("x", x).number("y", y);
        }
    }

    fn deferred(&self) -> Result<Vec<Placed>, Message> {
        self.lay_out().0.into_iter().collect()
    }

    fn summary(&self) -> Summary {
        self.frame.summary(self.packer.summary(), self.lay_out().1)
    }
}
