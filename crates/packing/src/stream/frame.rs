//! The strips of a stream in the user's numbers, whoever places the rectangles.

use online::strip::{Placement, Tally};
use packing_core::Number;
use packing_io::Message;
use packing_io::front::option;
use packing_io::stream::{Axis, Goal, Size, Summary};

use super::session::position;

/// The two axes, and the accounts of the rectangles as they round down.
pub(super) struct Frame {
    across: Axis,
    up: Axis,
    bound: Tally,
    rounded: u64,
}

impl Frame {
    pub(super) fn new(across: Axis, up: Axis, bound: Tally) -> Self {
        Self { across, up, bound, rounded: 0 }
    }

    /// Gives `place` a rectangle in steps, rounded up, and counts it unless it is refused.
    pub(super) fn admit<T>(
        &mut self,
        item: &[Number],
        place: impl FnOnce(u64, u64) -> Result<T, Message>,
    ) -> Result<(T, Size), Message> {
        let width = self.across.fit("width", item[0])?;
        let too_high =
            |cause: String| Message::from(cause + " (").then(option("max_height")).then(")");
        let height = self.up.fit("height", item[1]).map_err(too_high)?;
        let placed = place(width.above, height.above)?;
        // A rectangle that rounds down to nothing adds nothing to the bound.
        if width.below > 0 && height.below > 0 {
            self.bound.record(width.below, height.below, Placement::new(0, 0, 0));
        }
        self.rounded += u64::from(width.is_rounded() || height.is_rounded());
        Ok((placed, height))
    }

    /// The corner of a rectangle of this exact height. It raises `top`, which is the top of the
    /// packing in steps and exactly.
    pub(super) fn corner(
        &self,
        placement: Placement,
        (height, exact): (Size, Number),
        top: &mut (u64, Number),
    ) -> Result<[Number; 2], Message> {
        let (x, y) = (position(&self.across, placement.x())?, position(&self.up, placement.y())?);
        let steps = placement.y() + height.above;
        if steps >= top.0 {
            let exact = y.checked_add(exact).map_or_else(|| position(&self.up, steps), Ok)?;
            *top = (steps, top.1.max(exact));
        }
        Ok([x, y])
    }

    /// The summary of a packing with this top, from the packer's own.
    pub(super) fn summary(&self, own: online::Summary, top: Number) -> Summary {
        let bound = self.up.number(self.bound.summary().bound()).unwrap_or_default();
        Summary::new(Goal::LeastHeight, own.items(), top, bound, own.waste())
            .with_rounded(self.rounded)
    }
}
