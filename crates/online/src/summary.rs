//! How a stream has gone so far.

/// The result for the items placed so far, and how far from optimal it can be.
///
/// A packer of your own gets one from its module's `Tally`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Summary {
    items: u64,
    objective: u64,
    bound: u64,
    waste: f64,
}

impl Summary {
    /// `useful` is the part of `whole` that is not waste.
    pub(crate) fn new(items: u64, objective: u64, bound: u64, useful: f64, whole: f64) -> Self {
        let waste = if whole > 0.0 { (1.0 - useful / whole).max(0.0) } else { 0.0 };
        Self { items, objective, bound, waste }
    }

    /// The number of items placed. Refused items count nowhere.
    pub fn items(&self) -> u64 {
        self.items
    }

    /// The bins used, the bins covered or their total size, or the height of the packing.
    pub fn objective(&self) -> u64 {
        self.objective
    }

    /// A proven bound: no packing of the same items is better, even one that knows them all.
    pub fn bound(&self) -> u64 {
        self.bound
    }

    /// Whether the objective equals the bound.
    pub fn is_optimal(&self) -> bool {
        self.objective == self.bound
    }

    /// The share of the space used that is empty, from 0 to 1. In covering, the share of the
    /// items' volume that is not needed by a covered bin.
    pub fn waste(&self) -> f64 {
        self.waste
    }
}
