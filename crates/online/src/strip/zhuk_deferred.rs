//! Zhuk's first algorithm for strips of different widths, which packs when the stream has ended.

use std::cmp::Reverse;

use super::narrow_half::NarrowHalf;
use super::{Options, Placement, Tally};
use crate::{OptionsError, PlaceError, Summary};

/// Chooses each rectangle's strip at once, and its position when the stream has ended (Zhuk).
///
/// The strip is that of [`ZhukHalving`](super::ZhukHalving). In each strip, the rectangles over
/// half its width are stacked, and the rest go above them by Next Fit Decreasing Height. It gives
/// no position as a rectangle arrives, so it is no [`Packer`](super::Packer).
///
/// The height is at most 8 OPT + 2h ≤ 10 OPT, where h is the height of the tallest rectangle. A
/// rectangle takes O(strips) time, the positions take O(n log n), and memory is O(n).
///
/// The choice of strip is recalled. The packing within a strip is reconstructed to reach the same
/// ratio: Zhuk, as recalled, has Bottom-Left by falling width.
///
/// ```
/// use online::strip::{Options, Placement, ZhukDeferred};
///
/// let mut packer = ZhukDeferred::new(&Options::new([10, 20])?)?;
/// assert_eq!([packer.assign(4, 5)?, packer.assign(4, 2)?, packer.assign(15, 3)?], [0, 1, 1]);
/// assert_eq!(packer.placements()[1], Placement::new(1, 0, 3));
/// assert_eq!(packer.summary().objective(), 5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct ZhukDeferred {
    /// The accounts of an empty stream.
    empty: Tally,
    loads: NarrowHalf,
    strips: Vec<Strip>,
    /// The width and height of each rectangle.
    rectangles: Vec<(u64, u64)>,
}

#[derive(Clone, Debug)]
struct Strip {
    width: u64,
    rectangles: Vec<usize>,
    /// The sum of their heights, which no position passes.
    stacked: u64,
}

impl ZhukDeferred {
    /// A packer that has seen no rectangle.
    ///
    /// # Errors
    /// The ratio, the number of classes or the height of slips is set.
    pub fn new(options: &Options) -> Result<Self, OptionsError> {
        options.only("zhuk-deferred", &["different widths"])?;
        let strip = |&width| Strip { width, rectangles: Vec::new(), stacked: 0 };
        Ok(Self {
            empty: Tally::new(options),
            loads: NarrowHalf::new(options.widths()),
            strips: options.widths().iter().map(strip).collect(),
            rectangles: Vec::new(),
        })
    }

    /// Chooses a rectangle's strip for good, as an index into the widths.
    ///
    /// # Errors
    /// A side is zero, the rectangle is wider than every strip or over the greatest height, or
    /// the heights in its strip would add up to over 2^64 − 1. The stream can go on.
    pub fn assign(&mut self, width: u64, height: u64) -> Result<usize, PlaceError> {
        self.empty.check(width, height)?;
        let index = self.loads.choose(width);
        let strip = &mut self.strips[index];
        strip.stacked = strip.stacked.checked_add(height).ok_or(PlaceError::TooHigh)?;
        strip.rectangles.push(self.rectangles.len());
        self.rectangles.push((width, height));
        self.loads.load(index, width, height);
        Ok(index)
    }

    /// Where each rectangle goes if the stream ends now, in the order that they were assigned.
    pub fn placements(&self) -> Vec<Placement> {
        let mut placements = vec![Placement::new(0, 0, 0); self.rectangles.len()];
        for (index, strip) in self.strips.iter().enumerate() {
            let is_wide = |width: u64| width > strip.width / 2;
            let mut order = strip.rectangles.clone();
            order.sort_by_key(|&item| {
                let (width, height) = self.rectangles[item];
                (!is_wide(width)).then_some(Reverse(height))
            });
            let (mut floor, mut top, mut room) = (0, 0, 0);
            for item in order {
                let (width, height) = self.rectangles[item];
                if width > room {
                    (floor, top, room) = (top, top + height, strip.width);
                }
                placements[item] = Placement::new(index, strip.width - room, floor);
                room = if is_wide(width) { 0 } else { room - width };
            }
        }
        placements
    }

    /// The height of [`placements`](Self::placements), a lower bound and the waste below that
    /// height.
    pub fn summary(&self) -> Summary {
        let mut tally = self.empty.clone();
        for (&(width, height), placement) in self.rectangles.iter().zip(self.placements()) {
            tally.record(width, height, placement);
        }
        tally.summary()
    }
}
