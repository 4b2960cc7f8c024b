//! The limits that keep all arithmetic on rectangles within its integers.

/// The longest side of a rectangle or a box, and the widest kerf. A strip may grow higher.
///
/// Under it every area fits a `u64`, and every product of an area and a profit a `u128`.
pub const MAX_SIDE: u64 = 1_000_000_000;

/// The most rectangles that an instance may call for, since a layout lists every copy.
pub const MAX_PLACEMENTS: u64 = 10_000_000;

/// The highest limit on stages that an instance may have.
pub(super) const MAX_STAGES: u64 = 100;
