//! The options of the problems in three dimensions.

use crate::input::{Field, Hints, Schema};
use crate::options::{Given, OptionKind, OptionSpec};

pub(crate) const SIDES: OptionSpec = OptionSpec::new(
    "sides",
    OptionKind::Length,
    "L,W,H",
    "The inner length, width and height of a container",
)
.list();
pub(crate) const STOCK: OptionSpec = OptionSpec::stock(
    Schema {
        required: &[Field::Length, Field::Width, Field::Height],
        optional: &[Field::Quantity, Field::Cost, Field::MaxWeight],
        is_stock: true,
    },
    &["sides"],
    "A file of cartons: length, width and height, and optionally quantity, cost and max_weight",
);
pub(crate) const ROTATE: OptionSpec = OptionSpec::switch(
    "rotate",
    "Let boxes take all six orientations, or those that their row's `vertical` allows",
);
pub(crate) const SUPPORT: OptionSpec = OptionSpec::new(
    "support",
    OptionKind::Number,
    "F",
    "The share of each base that must rest on the floor or on boxes; 0 lets boxes float [default: 3/4]",
);
pub(crate) const MAX_WEIGHT: OptionSpec = OptionSpec::new(
    "max_weight",
    OptionKind::Number,
    "N",
    "The most that the boxes in a container may weigh, in the unit of their weights",
);
pub(crate) const OVERSIZE: OptionSpec = OptionSpec::new(
    "oversize",
    OptionKind::Choice(&["error", "skip"]),
    "RULE",
    "For a box that is too large or too heavy for every container: refuse it, or list it as unplaced",
);

pub(crate) fn hints(given: &Given) -> Hints {
    Hints { capacity_given: true, may_rotate: given.has(&ROTATE), ..Hints::default() }
}
