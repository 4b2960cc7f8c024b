//! The limits that keep all arithmetic on boxes within its integers.

/// The longest side of a box or a container. Under it every volume fits a `u64`.
pub const MAX_SIDE: u64 = 2_500_000;

/// The most that one box may weigh. Under it the weight of every layout fits a `u64`.
pub const MAX_WEIGHT: u64 = 1_000_000_000_000;

/// The most boxes that an instance may call for, since a layout lists every copy.
pub const MAX_BOXES: u64 = 10_000_000;
