//! The options that name a file for the workshop.

use super::spec::{OptionKind::Output, OptionSpec};

pub(crate) const LABELS: OptionSpec = OptionSpec::new(
    "labels",
    Output,
    "FILE",
    "Write an .html page of labels, one for each piece, in cutting order",
)
.not_stored();

pub(crate) const REMAINING_STOCK: OptionSpec = OptionSpec::new(
    "remaining_stock",
    Output,
    "FILE",
    "Write the stock that is left, with the new offcuts, as a .csv file for the next job",
)
.not_stored();
