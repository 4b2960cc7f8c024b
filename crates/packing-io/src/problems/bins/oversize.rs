//! Items that are longer than a bin. They are found in exact numbers, before any rounding.

use packing_core::{Grid, Items, Number};

use super::options::TRIM;
use crate::context::Context;
use crate::input::{Column, rise_like_offsets};
use crate::message::{message, option};
use crate::options::{OptionKind, OptionSpec, Settings};
use crate::{Error, ErrorKind};

pub(crate) const OVERSIZE: OptionSpec = OptionSpec::new(
    "oversize",
    OptionKind::Choice(&["error", "skip", "alone", "split", "truncate"]),
    "RULE",
    "For an item longer than a bin: refuse it, list it as unplaced, give it its own bin, cut it up, or keep only its start",
);

/// What becomes of an item that is longer than a bin.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rule {
    Error,
    Skip,
    Alone,
    Split,
    Truncate,
}

impl Rule {
    pub(crate) fn of(settings: &Settings) -> Self {
        match settings.word(&OVERSIZE) {
            Some("skip") => Self::Skip,
            Some("alone") => Self::Alone,
            Some("split") => Self::Split,
            Some("truncate") => Self::Truncate,
            _ => Self::Error,
        }
    }
}

/// A row that is longer than a bin.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Oversized {
    pub(crate) row: usize,
    pub(crate) size: Number,
    pub(crate) copies: u64,
    /// The bins that all its copies take for themselves.
    pub(crate) bins: u64,
    /// The longest item that fits a bin.
    pub(crate) room: Number,
    /// What is left of each copy to pack with the other items.
    pub(crate) remainder: Number,
}

/// Takes what is over `room` out of the rows, as the settings say, and returns it.
pub(super) fn set_aside(
    sizes: &mut Column,
    quantities: &mut Option<Vec<u64>>,
    context: &Context,
    room: Number,
) -> Result<Vec<Oversized>, Error> {
    let rule = Rule::of(&context.settings);
    if context.settings.stock().is_some()
        && matches!(rule, Rule::Alone | Rule::Split | Rule::Truncate)
    {
        let cause = message![" is either error or skip with ", option("stock")];
        return Err(Error::in_option(OVERSIZE.name(), cause));
    }
    let (mut oversized, mut total_bins) = (Vec::new(), 0u64);
    for row in sizes.rows_over(room) {
        let (size, copies) = (sizes.get(row), quantities.as_ref().map_or(1, |it| it[row]));
        let (each, remainder) = match rule {
            _ if copies == 0 => (0, Number::ZERO),
            Rule::Error => return Err(refusal(context, sizes, row, room)),
            Rule::Skip => (0, Number::ZERO),
            Rule::Alone | Rule::Truncate => (1, Number::ZERO),
            Rule::Split => split(size, room).ok_or_else(Error::overflow)?,
        };
        let bins = each.saturating_mul(copies);
        total_bins = total_bins.saturating_add(bins);
        if total_bins > Items::MAX_COUNT {
            let cause = format!("this takes more than {} bins", Items::MAX_COUNT);
            return Err(Error::input(cause).at(context.locate(row)));
        }
        sizes.set(row, remainder);
        if copies > 0 {
            oversized.push(Oversized { row, size, copies, bins, room, remainder });
            if remainder == Number::ZERO {
                quantities.get_or_insert_with(|| vec![1; context.rows])[row] = 0;
            }
        }
    }
    Ok(oversized)
}

/// The whole bins in a size, and what remains.
fn split(size: Number, room: Number) -> Option<(u64, Number)> {
    let whole = Grid::with_unit(room)?.floor(size)?;
    Some((whole, size.checked_sub(room.checked_mul(whole.into())?)?))
}

fn refusal(context: &Context, sizes: &Column, row: usize, room: Number) -> Error {
    let size = sizes.get(row);
    let (settings, skip) = (&context.settings, option(OVERSIZE.name()).set("skip"));
    let bin = if settings.stock().is_some() { "no stock, whose longest is" } else { "no bin of" };
    let trim = if settings.or_zero(&TRIM) == Number::ZERO { "" } else { " after the trim" };
    let advice = match settings.stock() {
        _ if !context.offers(&OVERSIZE) => message![],
        Some(_) => message!["; ", skip, " leaves it out"],
        None => message!["; ", skip, ", alone or split packs the rest"],
    };
    // Many sequences may be somewhat longer than a context, so only those far over it count.
    let far = room.checked_add(room).map_or(0, |twice| sizes.rows_over(twice).len());
    // A first line of 0 is taken for a header, and a cumulative sum has none.
    let may_lack_zero = 2 * far > context.rows && context.unit.is_none() && !context.has_names();
    let doubt = match sizes {
        Column::Whole(sizes) if rise_like_offsets(sizes) && (sizes[0] == 0 || may_lack_zero) => {
            "; the sizes never fall, so if they are offsets, give their differences".into()
        }
        _ => context.doubt_of_unit(far),
    };
    let cause = format!("size {} fits {bin} {}{trim}", context.length(size), context.length(room));
    let error = Error::new(ErrorKind::Infeasible, message![cause, advice, doubt]);
    error.with_value(size).at(context.locate(row))
}
