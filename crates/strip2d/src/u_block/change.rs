//! The moves of the enumeration.

/// A small change to a plan.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Change {
    /// One more of the K items.
    Insert,
    /// Another item for one of them.
    Replace,
    /// One fewer of them.
    Remove,
    /// Two of them in the other order.
    Swap,
    /// High slots for low ones, or the reverse.
    Slots,
    /// Another threshold, and other orientations.
    Classes,
    /// Everything but the K items and the orientations.
    Settings,
    /// Another number of lengths.
    Lengths,
    /// Other random choices within the run.
    Seed,
}
