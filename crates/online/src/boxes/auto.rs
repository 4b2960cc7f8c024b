//! The default box packer.

use packing_core::collections::Space;

use super::options::MAX_DIMENSIONS;
use super::{Options, Packer, Placement, Tally};
use crate::spaces::{Spaces, useful_volume};
use crate::{OptionsError, PlaceError, Summary};

/// The most empty spaces that are remembered. A box cuts a space into two for each dimension, and
/// those are compared in pairs, so many dimensions allow few spaces.
fn most_spaces(dimensions: usize) -> usize {
    if dimensions <= 3 { 2048 } else { (8192 / (dimensions * dimensions)).max(8) }
}

/// Arrays of a fixed length scan several times as fast as slices. On the axes that are left over,
/// every box is as long as its bin.
#[derive(Clone, Debug)]
enum AnySpaces {
    UpTo2(Spaces<2>),
    UpTo3(Spaces<3>),
    UpTo4(Spaces<4>),
    UpTo8(Spaces<8>),
    UpTo16(Spaces<16>),
    Any(Spaces<MAX_DIMENSIONS>),
}

fn padded<const N: usize>(sides: &[u64]) -> [u64; N] {
    std::array::from_fn(|axis| sides.get(axis).copied().unwrap_or(u64::MAX))
}

/// Puts each box in the corner of the empty space that it fits most tightly, in any open bin.
///
/// It keeps the maximal empty boxes of all bins, so a small box can fill what large ones have left
/// long before. When there are over 2,048, or fewer above three dimensions, it forgets the least
/// useful quarter, and a bin with none left closes.
///
/// It states no worst-case ratio. Time and memory do not grow with the stream: a box takes a scan
/// of the spaces.
///
/// ```
/// use online::boxes::{Auto, Options, Packer};
///
/// let mut packer = Auto::new(&Options::new([100, 100, 50])?)?;
/// packer.place(&[100, 40, 50])?;
/// let rest = packer.place(&[100, 60, 50])?;
/// assert_eq!(rest.at(), [0, 40, 0]);
/// assert!(rest.closed().eq([0]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Auto {
    spaces: AnySpaces,
    rule: Rule,
}

/// All of the packer that is the same in any dimension.
#[derive(Clone, Debug)]
struct Rule {
    tally: Tally,
    /// The shortest side so far in each dimension.
    smallest: Vec<u64>,
    /// One over each side of a bin.
    scales: Vec<f64>,
}

impl Auto {
    /// A packer that has seen no box.
    ///
    /// # Errors
    /// The number of classes is set.
    pub fn new(options: &Options) -> Result<Self, OptionsError> {
        options.only("auto", &[])?;
        let sides = options.sides();
        let spaces = match sides.len() {
            ..=2 => AnySpaces::UpTo2(Spaces::new()),
            3 => AnySpaces::UpTo3(Spaces::new()),
            4 => AnySpaces::UpTo4(Spaces::new()),
            5..=8 => AnySpaces::UpTo8(Spaces::new()),
            9..=16 => AnySpaces::UpTo16(Spaces::new()),
            _ => AnySpaces::Any(Spaces::new()),
        };
        let scales = sides.iter().map(|&side| 1.0 / side as f64).collect();
        let rule = Rule { tally: Tally::new(options), smallest: sides.to_vec(), scales };
        Ok(Self { spaces, rule })
    }
}

impl Rule {
    /// How loosely a box sits in a space. Half of its own side is added to each gap, so that one
    /// exact fit does not outweigh all other dimensions.
    #[inline]
    fn looseness<const N: usize>(&self, room: &[u64; N], size: &[u64; N]) -> f64 {
        let sides = room.iter().zip(size);
        let gaps = sides.map(|(&room, &side)| (room - side / 2) as f64);
        gaps.zip(&self.scales).map(|(gap, scale)| gap * scale).product()
    }

    /// Places a box that the tally has accepted.
    fn place<const N: usize>(&mut self, spaces: &mut Spaces<N>, sides: &[u64]) -> Placement {
        for (smallest, &side) in self.smallest.iter_mut().zip(sides) {
            *smallest = side.min(*smallest);
        }
        let size = padded(sides);
        let (bin, at) = match spaces.best(&size, |_, space| self.looseness(&space.size, &size)) {
            Some((bin, space, _)) => (bin, space.at),
            None => {
                let bin = self.tally.open();
                spaces.open(bin, padded(self.tally.sides()));
                (bin, [0; N])
            }
        };
        let has_room = spaces.occupy(bin, &Space { at, size });
        let mut closed = if has_room { Vec::new() } else { vec![bin] };
        let most = most_spaces(sides.len());
        if spaces.len() > most {
            closed.extend(spaces.keep_best(most / 4 * 3, |_, space| {
                useful_volume(&space.size, &self.smallest, self.tally.sides())
            }));
        }
        closed
            .into_iter()
            .fold(Placement::new(bin, at[..sides.len()].to_vec()), Placement::with_closed)
    }
}

impl Packer for Auto {
    fn place(&mut self, sides: &[u64]) -> Result<Placement, PlaceError> {
        let Self { spaces, rule } = self;
        rule.tally.record(sides)?;
        Ok(match spaces {
            AnySpaces::UpTo2(spaces) => rule.place(spaces, sides),
            AnySpaces::UpTo3(spaces) => rule.place(spaces, sides),
            AnySpaces::UpTo4(spaces) => rule.place(spaces, sides),
            AnySpaces::UpTo8(spaces) => rule.place(spaces, sides),
            AnySpaces::UpTo16(spaces) => rule.place(spaces, sides),
            AnySpaces::Any(spaces) => rule.place(spaces, sides),
        })
    }

    fn summary(&self) -> Summary {
        self.rule.tally.summary()
    }
}
