//! What the scheme tells of its answer.

use serde::Serialize;

use super::classes::Class;
use super::layout::Item;
use crate::Number;

/// How [`u_block`](crate::knapsack::u_block) came to its layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct UBlockReport {
    pub(super) u: Number,
    pub(super) classes: ClassSizes,
    pub(super) profits: StageProfits,
    pub(super) certified: bool,
}

impl UBlockReport {
    /// The threshold, as a part of a side of the box. Sides above u are long or wide, and sides up
    /// to u² are short or narrow.
    pub fn u(&self) -> Number {
        self.u
    }

    /// The size of each class at that threshold.
    pub fn classes(&self) -> ClassSizes {
        self.classes
    }

    /// The profit that each stage placed.
    pub fn profits(&self) -> StageProfits {
        self.profits
    }

    /// Whether the profit is at least 1 − ε times the proven bound of the plain box.
    pub fn is_certified(&self) -> bool {
        self.certified
    }
}

/// The copies in each class. Long and short are said of the height.
///
/// Rectangles that do not fit or are worth nothing are in no class, and no size counts more copies
/// than the box could hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct ClassSizes {
    long_wide: u64,
    long_narrow: u64,
    short_wide: u64,
    short_narrow: u64,
    in_between: u64,
}

impl ClassSizes {
    pub(super) fn count(items: &[Item]) -> Self {
        let size = |class: Class| {
            let members = items.iter().filter(|item| item.class == class);
            members.map(|item| item.left).fold(0, u64::saturating_add)
        };
        Self {
            long_wide: size(Class::LongWide),
            long_narrow: size(Class::LongNarrow),
            short_wide: size(Class::ShortWide),
            short_narrow: size(Class::ShortNarrow),
            in_between: size(Class::InBetween),
        }
    }

    /// Both sides are above u.
    pub fn long_wide(&self) -> u64 {
        self.long_wide
    }

    /// The height is above u, and the width at most u².
    pub fn long_narrow(&self) -> u64 {
        self.long_narrow
    }

    /// The height is at most u², and the width above u.
    pub fn short_wide(&self) -> u64 {
        self.short_wide
    }

    /// Both sides are at most u².
    pub fn short_narrow(&self) -> u64 {
        self.short_narrow
    }

    /// A side is between the thresholds, so the scheme sets these aside.
    pub fn in_between(&self) -> u64 {
        self.in_between
    }
}

/// The profit that each stage placed. Together they are the objective.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct StageProfits {
    pub(super) containers: u128,
    pub(super) large: u128,
    pub(super) slot_lp: u128,
    pub(super) shelves: u128,
    pub(super) leftovers: u128,
}

impl StageProfits {
    /// Short wide items, in containers.
    pub fn containers(&self) -> u128 {
        self.containers
    }

    /// The K long items that were enumerated.
    pub fn large(&self) -> u128 {
        self.large
    }

    /// The other long items, in the configurations of the LP.
    pub fn slot_lp(&self) -> u128 {
        self.slot_lp
    }

    /// Short narrow items, on shelves.
    pub fn shelves(&self) -> u128 {
        self.shelves
    }

    /// Items that the paper drops, in the space left over.
    pub fn leftovers(&self) -> u128 {
        self.leftovers
    }
}
