//! The options of every problem with rectangles.

use crate::input::Hints;
use crate::options::{Given, OptionKind, OptionSpec};
use crate::problems::kerf;

pub(crate) const WIDTH: OptionSpec =
    OptionSpec::new("width", OptionKind::Length, "W", "The width of a sheet");
pub(crate) const HEIGHT: OptionSpec =
    OptionSpec::new("height", OptionKind::Length, "H", "The height of a sheet");
pub(crate) const ROTATE: OptionSpec = OptionSpec::switch(
    "rotate",
    "Let rectangles turn by a right angle, unless their row is locked",
);
pub(crate) const KERF: OptionSpec =
    kerf::KERF.with_help("The gap between two neighbours; there is none at an edge");
pub(crate) const GUILLOTINE: OptionSpec =
    OptionSpec::switch("guillotine", "Use only cuts from edge to edge, and list them in order");
pub(crate) const MARGIN: OptionSpec = OptionSpec::new(
    "margin",
    OptionKind::Length,
    "M",
    "What is kept free along every edge, the trimming cut included",
);

pub(crate) fn hints(given: &Given) -> Hints {
    let frame = given.text(&WIDTH).zip(given.text(&HEIGHT)).map(Into::into);
    Hints { may_rotate: given.has(&ROTATE), frame, ..Hints::default() }
}
