//! Sizes that are padded to a multiple of some number.

use packing_core::{Grid, Number};

use super::options::TRIM;
use crate::Error;
use crate::input::Column;
use crate::options::{OptionKind, OptionSpec, Settings};
use crate::problems::kerf::KERF;

pub(crate) const MULTIPLE_OF: OptionSpec =
    OptionSpec::new("multiple_of", OptionKind::Count, "M", "Pad each size to a multiple of this");

/// The longest item that fits `room` once it is padded, and the length of bin to search with.
pub(super) fn usable(
    settings: &Settings,
    room: Number,
    longest: Number,
) -> Result<(Number, Number), Error> {
    if !settings.has(&MULTIPLE_OF) {
        return Ok((room, longest));
    }
    let block = settings.positive(&MULTIPLE_OF)?;
    if block > room {
        let cause = format!(" is {block}, but a bin holds only {room}");
        return Err(Error::in_option(MULTIPLE_OF.name(), cause));
    }
    let blocks = Grid::with_unit(block).and_then(|grid| grid.number(grid.floor(room)?));
    let room = blocks.ok_or_else(Error::overflow)?;
    // What is left after the last whole block holds nothing, and would only weaken the bound.
    let is_plain = settings.stock().is_none()
        && [KERF, TRIM].iter().all(|it| settings.or_zero(it) == Number::ZERO);
    Ok((room, if is_plain { room } else { longest }))
}

/// Pads the sizes, none of which is over the room that [`usable`] gave.
pub(super) fn round_up(sizes: &mut Column, settings: &Settings) -> Result<(), Error> {
    let Some(block) = settings.count(&MULTIPLE_OF) else { return Ok(()) };
    let pad = |size: Option<u64>| size?.checked_next_multiple_of(block);
    let padded: Option<Vec<u64>> = match sizes {
        Column::Whole(values) => values.iter().map(|&size| pad(Some(size))).collect(),
        Column::Exact(values) => values.iter().map(|&size| pad(Grid::WHOLE.ceil(size))).collect(),
    };
    *sizes = Column::Whole(padded.ok_or_else(Error::overflow)?);
    Ok(())
}
