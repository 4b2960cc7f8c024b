//! Harmonic times Harmonic++, in two dimensions.

use super::{Options, Packer, Placement, Tally};
use crate::placed_bins::PlacedBins;
use crate::shelves::{Shelves, geometric};
use crate::{OptionsError, PlaceError, Summary, bins};

const DEFAULT_CLASSES: usize = 12;

/// Stacks rectangles of one width class into slices, and stands the slices side by side in bins.
///
/// A width in (1/(i+1), 1/i] is rounded up to 1/i for i < M, and a smaller one to a power of
/// M/(M + 1) times 1/M. Each class is stacked into slices as high as a bin by
/// [Harmonic++](bins::HarmonicPlusPlus), and the slices go into bins by
/// [Harmonic](bins::Harmonic). M is 12 unless it is set.
///
/// No ratio is stated, and some streams take 2.68 OPT. The scheme with the ratio 2.5545 is
/// [`HarmonicProduct`](super::HarmonicProduct), which has the two packers the other way round, and
/// a coin. A rectangle takes constant time, and memory grows with the slices.
///
/// ```
/// use online::boxes::{HarmonicSlices, Options, Packer};
///
/// let mut packer = HarmonicSlices::new(&Options::new([100, 100])?)?;
/// packer.place(&[40, 45])?;
/// assert_eq!(packer.place(&[50, 45])?.at(), [0, 45]);
/// assert_eq!(packer.place(&[35, 90])?.at(), [50, 0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct HarmonicSlices {
    tally: Tally,
    /// Slices are shelves on their sides, each at a bin and an x.
    slices: Shelves<bins::HarmonicPlusPlus, (usize, u64)>,
    bins: PlacedBins<bins::Harmonic, usize>,
}

impl HarmonicSlices {
    /// A packer that has seen no rectangle.
    ///
    /// # Errors
    /// The bins do not have two sides.
    pub fn new(options: &Options) -> Result<Self, OptionsError> {
        let [width, height] = options.two_sides("harmonic-slices")?;
        let classes = options.classes().unwrap_or(DEFAULT_CLASSES);
        let last = classes as u64;
        let mut widths: Vec<u64> = (1..last).map(|class| width / class).collect();
        widths.extend(geometric(width / last, last as f64 / (last + 1) as f64));
        let stack = bins::HarmonicPlusPlus::new(&bins::Options::new(height)?)?;
        let across = bins::Harmonic::new(&bins::Options::new(width)?.with_classes(classes)?)?;
        Ok(Self {
            tally: Tally::new(options),
            slices: Shelves::new(widths, stack, height),
            bins: PlacedBins::new(across, width),
        })
    }
}

impl Packer for HarmonicSlices {
    fn place(&mut self, sides: &[u64]) -> Result<Placement, PlaceError> {
        self.tally.record(sides)?;
        let open = |width| self.bins.place(width, || Ok(self.tally.open()));
        let ((bin, x), y) = self.slices.place(sides[1], sides[0], open)?;
        Ok(Placement::new(bin, vec![x, y]))
    }

    fn summary(&self) -> Summary {
        self.tally.summary()
    }
}
