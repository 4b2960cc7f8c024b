//! Covering bins of several sizes.

use std::collections::HashMap;

use super::stack::Stack;
use super::{Options, Packer, Placement, Tally};
use crate::arithmetic::scale_down;
use crate::{Number, OptionsError, PlaceError, Summary};

/// Covers bins of several sizes, so that none holds much more than its size (Woeginger and Zhang).
///
/// Let C = b₁ > … > bₖ be the sizes over C/2; smaller ones are never used. Let q be the greatest of
/// all bⱼ / bⱼ₊₁ and 2 bₖ / C. An item of at least C covers a bin of C alone, and items of at most
/// (q − 1) C cover bins of C by Next Fit. For any other item x, let c be the least power of two
/// with c · x ≥ bₖ, and b the largest size that is at most c · x. It goes by Next Fit into bins of
/// size b that hold only items with the same c and b.
///
/// With K such classes it covers a total size of at least (OPT − K · C)/q, unless bins must be
/// stable. No online algorithm promises more than 1/q. An item takes O(log k) time, and at most
/// K ≤ 1 + k (2 + log₂(1/(q − 1))) bins are open.
///
/// The formula for q is recalled. The rule is reconstructed to reach it, and the authors' classes
/// may differ.
///
/// ```
/// use online::cover::{Options, Packer, WoegingerZhang};
///
/// let mut packer = WoegingerZhang::new(&Options::new(100)?.with_smaller_bins([80, 60])?)?;
/// assert_eq!(packer.place(70)?.smaller_bin(), Some(60));
/// assert_eq!(packer.place(45)?.smaller_bin(), Some(80));
/// assert!(packer.place(45)?.is_covered());
/// assert_eq!(packer.summary().objective(), 140);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct WoegingerZhang {
    tally: Tally,
    stable: bool,
    /// The sizes over half the capacity, largest first.
    sizes: Vec<u64>,
    /// (q − 1) C.
    largest_tiny: u64,
    open: HashMap<Class, Option<Stack>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Class {
    Whole,
    Tiny,
    /// The logarithm of c, and b.
    Between(u32, u64),
}

impl WoegingerZhang {
    /// A packer that has seen no item.
    ///
    /// # Errors
    /// The limit on open bins is below the number of classes.
    pub fn new(options: &Options) -> Result<Self, OptionsError> {
        let capacity = options.capacity();
        let useful = options.smaller_bins().iter().copied().filter(|&size| size > capacity / 2);
        let sizes: Vec<u64> = [capacity].into_iter().chain(useful).collect();
        let smallest = sizes[sizes.len() - 1];
        let gaps = sizes.windows(2).map(|pair| scale_down(capacity, pair[0] - pair[1], pair[1]));
        let largest_tiny = gaps.fold(smallest - (capacity - smallest), u64::max);
        let (tally, stable) = (Tally::new(options), options.is_stable());
        let packer = Self { tally, stable, sizes, largest_tiny, open: HashMap::new() };

        // An item with c = 1 covers its bin at once.
        let classes =
            1 + packer.sizes.len() * packer.doublings(largest_tiny.saturating_add(1)) as usize;
        if options.max_open().is_some_and(|most| most < classes) {
            let range = format!("at least {classes} for bins of these sizes");
            return Err(OptionsError::OutOfRange { option: "max-open", range });
        }
        Ok(packer)
    }

    /// How often a size above zero is doubled until it reaches the smallest bin.
    fn doublings(&self, size: u64) -> u32 {
        let copies = self.sizes[self.sizes.len() - 1].div_ceil(size);
        u128::from(copies).next_power_of_two().ilog2()
    }

    fn class(&self, size: u64) -> Class {
        if size >= self.tally.capacity() {
            return Class::Whole;
        }
        if size <= self.largest_tiny {
            return Class::Tiny;
        }
        let doublings = self.doublings(size);
        let too_large =
            self.sizes.partition_point(|&it| u128::from(it) > u128::from(size) << doublings);
        Class::Between(doublings, self.sizes[too_large])
    }
}

impl Packer for WoegingerZhang {
    fn place_rounded(&mut self, size: u64, exact: Number) -> Result<Placement, PlaceError> {
        self.tally.record(size);
        let class = self.class(size);
        let bin = if let Class::Between(_, bin) = class { bin } else { self.tally.capacity() };
        let current = self.open.entry(class).or_default();
        Ok(Stack::next_fit(current, bin, (size, exact), self.stable, &mut self.tally))
    }

    fn summary(&self) -> Summary {
        self.tally.summary()
    }
}
