//! Why an instance is refused, and why a solver gives no answer.

use std::fmt;

/// Where in an instance or a solution something is wrong. Indices count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place {
    /// No one part: the instance or solution as a whole.
    Whole,
    /// A row of items.
    Item(usize),
    /// A row of stock.
    Stock(usize),
    /// A machine.
    Machine(usize),
    /// A group of equal bins.
    Bin(usize),
    /// A placed rectangle.
    Placement(usize),
    /// A sheet.
    Sheet(usize),
}

/// Displays as a prefix for a message, such as `item 3: `, or as nothing for the whole.
pub(crate) struct At(pub(crate) Place);

impl fmt::Display for At {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (noun, index) = match self.0 {
            Place::Whole => return Ok(()),
            Place::Item(index) => ("item", index),
            Place::Stock(index) => ("stock", index),
            Place::Machine(index) => ("machine", index),
            Place::Bin(index) => ("bin", index),
            Place::Placement(index) => ("placement", index),
            Place::Sheet(index) => ("sheet", index),
        };
        write!(formatter, "{noun} {index}: ")
    }
}

/// Why an instance cannot be built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum InstanceError {
    /// A value that must be above zero is zero.
    #[error("{}{what} must be above zero", At(*place))]
    #[non_exhaustive]
    NotPositive {
        /// Where the value is.
        place: Place,
        /// What the value is, such as `the capacity`.
        what: &'static str,
    },
    /// A value or a total is past its limit.
    #[error("{}{what} is {value}, over the limit of {limit}", At(*place))]
    #[non_exhaustive]
    TooLarge {
        /// Where the value is.
        place: Place,
        /// What the value is.
        what: &'static str,
        /// The value.
        value: u128,
        /// The most that it may be.
        limit: u128,
    },
    /// An item fits no bin.
    #[error("item {item}: size {size} fits no bin of {capacity}")]
    #[non_exhaustive]
    Oversize {
        /// The item's row.
        item: usize,
        /// Its size.
        size: u64,
        /// The most that a bin can take.
        capacity: u64,
    },
    /// A rectangle fits in no allowed orientation.
    #[error("item {item}: {width} x {height} fits in no allowed orientation")]
    #[non_exhaustive]
    OversizeRectangle {
        /// The rectangle's row.
        item: usize,
        /// Its width.
        width: u64,
        /// Its height.
        height: u64,
    },
    /// A list has the wrong number of entries.
    #[error("{what} has {found} entries, not {expected}")]
    #[non_exhaustive]
    Mismatch {
        /// What the list is.
        what: &'static str,
        /// Its length.
        found: usize,
        /// The length that it must have.
        expected: usize,
    },
    /// A box fits no container in any allowed orientation.
    #[error("item {item}: {} x {} x {} fits no container in any allowed orientation", sides[0], sides[1], sides[2])]
    #[non_exhaustive]
    OversizeBox {
        /// The box's row.
        item: usize,
        /// Its length, width and height.
        sides: [u64; 3],
    },
    /// A box is too heavy for every container that is large enough for it.
    #[error("item {item}: weight {weight} is over the limit of every container that it fits")]
    #[non_exhaustive]
    Overweight {
        /// The box's row.
        item: usize,
        /// Its weight.
        weight: u64,
    },
}

impl InstanceError {
    /// Refuses zero.
    pub(crate) fn positive(place: Place, what: &'static str, value: u64) -> Result<(), Self> {
        if value == 0 { Err(Self::NotPositive { place, what }) } else { Ok(()) }
    }

    /// Refuses a value over its limit.
    pub(crate) fn at_most(
        place: Place,
        what: &'static str,
        value: impl Into<u128>,
        limit: impl Into<u128>,
    ) -> Result<(), Self> {
        let (value, limit) = (value.into(), limit.into());
        if value > limit { Err(Self::TooLarge { place, what, value, limit }) } else { Ok(()) }
    }
}

/// Why an algorithm gives no answer for a valid instance.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// The algorithm cannot honour an option of the instance.
    #[error("{algorithm} does not support {option}")]
    Unsupported {
        /// The algorithm's name.
        algorithm: &'static str,
        /// The option's name, such as `guillotine`.
        option: &'static str,
    },
    /// The algorithm works one item at a time, and there are too many.
    #[error("{algorithm} takes at most {limit} items, and there are {count}")]
    TooLarge {
        /// The algorithm's name.
        algorithm: &'static str,
        /// The number of items, counting every copy.
        count: u64,
        /// The most that the algorithm takes.
        limit: u64,
    },
    /// No answer meets the instance's limits, or none was found within the budget.
    #[error("{}: {reason}", if *proven { "no answer exists" } else { "no answer was found, though one may exist" })]
    Infeasible {
        /// Whether it is proven that there is no answer.
        proven: bool,
        /// The limit that stands in the way, in words that name no size.
        reason: &'static str,
        /// The rows, each with a number of copies, that the best attempt left out.
        unplaced: Vec<(usize, u64)>,
    },
}
