//! Stage 2: the classes of items (the paper's section 2.1).

use super::thresholds::Threshold;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    LongWide,
    LongNarrow,
    ShortWide,
    ShortNarrow,
    /// A side is between the two thresholds, so the item is set aside.
    InBetween,
}

impl Class {
    pub(super) fn of(width: u64, height: u64, threshold: &Threshold) -> Self {
        match (threshold.is_long(height), threshold.is_wide(width)) {
            (Some(true), Some(true)) => Self::LongWide,
            (Some(true), Some(false)) => Self::LongNarrow,
            (Some(false), Some(true)) => Self::ShortWide,
            (Some(false), Some(false)) => Self::ShortNarrow,
            _ => Self::InBetween,
        }
    }

    pub(super) fn is_long(self) -> bool {
        matches!(self, Self::LongWide | Self::LongNarrow)
    }
}
