//! Trushnikov's two pyramids.

use packing_core::collections::{FirstFit, FitIndex};

use super::strips::Strips;
use super::{Options, Packer, Placement, Tally};
use crate::arithmetic::{scale_down, scale_up};
use crate::{OptionsError, PlaceError, Summary};

/// More steps than this would only serve a stream that no machine can hold.
const MOST_STEPS: u64 = 1 << 17;

/// Lays out two pyramids of containers for a stream of known length (Trushnikov).
///
/// Let d = max(1, ⌊√n / 4⌋) and U = n/4d. Containers of height U and widths 1/d to d/d form a
/// pyramid at the left edge, and a second one, upside down, fills the rest of d + 1 rows.
/// Rectangles alternate between the pyramids, and go on top of the narrowest container that is
/// wide enough and has room. One that fits none goes on top of the lowest strip.
///
/// On uniform sides it wastes O(√n log n), on up to √n strips too (Lazarev and Kuzjurin). On other
/// distributions it can waste most of the pyramids. A rectangle takes O(log n) time, and memory is
/// O(√n).
///
/// The survey does not say how the rows are spread over several strips. Here d + 1 is rounded up
/// to a multiple of their number, so that each strip gets as many.
///
/// ```
/// use online::strip::{Options, Packer, Placement, Pyramids};
///
/// // Three rows, each 800 high.
/// let mut packer = Pyramids::new(&Options::new([100])?.with_expected(64))?;
/// assert_eq!(packer.place(90, 10)?, Placement::new(0, 0, 0));
/// assert_eq!(packer.place(40, 10)?, Placement::new(0, 50, 800));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Pyramids {
    tally: Tally,
    strips: Strips,
    row_height: u64,
    /// The corner of each row. Row t has containers of (d − t)/d and t/d of the width.
    rows: Vec<Placement>,
    /// The room in the containers of each pyramid, narrowest first.
    rooms: [FirstFit; 2],
    second_is_next: bool,
}

impl Pyramids {
    /// A packer that has seen no rectangle.
    ///
    /// # Errors
    /// The expected length is not set, the strips differ in width, or another setting is set.
    pub fn new(options: &Options) -> Result<Self, OptionsError> {
        options.only("pyramids", &[])?;
        let length = options.required_length("pyramids")?;
        let count = options.widths().len() as u64;
        let steps = ((length.isqrt() / 4).clamp(1, MOST_STEPS) + 1).next_multiple_of(count) - 1;
        // Half of the heights that there are stay free for what does not fit.
        let highest = u64::MAX / 2 / (steps + 1);
        let row_height = scale_down(options.max_height(), length, 4 * steps).min(highest);
        let mut strips = Strips::new(0..options.widths().len());
        let rows = (0..=steps).flat_map(|_| strips.band(row_height)).collect();
        let mut rooms = FirstFit::default();
        for _ in 0..steps {
            rooms.open(row_height);
        }
        let (tally, rooms) = (Tally::new(options), [rooms.clone(), rooms]);
        Ok(Self { tally, strips, row_height, rows, rooms, second_is_next: false })
    }

    fn stack(&mut self, second: bool, width: u64, height: u64) -> Option<Placement> {
        let ([strip_width, _], steps) = (self.tally.limits(), self.rows.len() - 1);
        let rooms = &mut self.rooms[usize::from(second)];
        let narrowest = scale_up(width, steps as u64, strip_width) as usize - 1;
        let container = rooms.find_from(narrowest, height)?;
        let room = rooms.room(container);
        rooms.set_room(container, room - height);
        let rest = steps - (container + 1);
        let corner = if second {
            self.rows[container + 1].right(scale_down(strip_width, rest as u64, steps as u64))
        } else {
            self.rows[rest]
        };
        Some(corner.up(self.row_height - room))
    }
}

impl Packer for Pyramids {
    fn place(&mut self, width: u64, height: u64) -> Result<Placement, PlaceError> {
        self.tally.check(width, height)?;
        let placement = match self.stack(self.second_is_next, width, height) {
            Some(placement) => placement,
            None => self.strips.band(height)?,
        };
        self.second_is_next = !self.second_is_next;
        Ok(self.tally.record(width, height, placement))
    }

    fn summary(&self) -> Summary {
        self.tally.summary()
    }
}
