//! Boxes that fit no container, and other doubts about a job. All are found in exact numbers.

use packing_core::Number;

use super::goods::{Goal, Hold, Row, dimensions, weight_unit};
use super::options::{MAX_WEIGHT, OVERSIZE, ROTATE};
use crate::context::Context;
use crate::figure::{Short, counted};
use crate::groups::GROUP_BY;
use crate::message::{Message, message, option, quote};
use crate::{Error, ErrorKind};

/// The containers in stock that are large enough for a box.
fn roomy<'a>(row: &'a Row, holds: &'a [Hold], rotate: bool) -> impl Iterator<Item = &'a Hold> {
    holds.iter().filter(|hold| hold.quantity != Some(0)).filter(move |hold| {
        row.orientations(rotate).any(|sides| (0..3).all(|axis| sides[axis] <= hold.sides[axis]))
    })
}

fn fits(row: &Row, holds: &[Hold], rotate: bool) -> bool {
    roomy(row, holds, rotate).any(|hold| hold.max_weight.is_none_or(|most| row.weight <= most))
}

/// Why a box fits nowhere, in a word or two.
pub(super) fn short_reason(row: &Row, holds: &[Hold], rotate: bool) -> &'static str {
    if roomy(row, holds, rotate).next().is_some() { "too heavy" } else { "too large" }
}

fn reason(context: &Context, index: usize, row: &Row, holds: &[Hold]) -> Message {
    let rotate = context.settings.has(&ROTATE);
    let name = context.labels.name(index).map_or("the box".into(), quote);
    let subject = format!("{name} of {}", dimensions(context, row.sides, "x"));
    if let Some(most) = roomy(row, holds, rotate).filter_map(|hold| hold.max_weight).max() {
        let (weight, most) = (Short::nearest(row.weight), Short::nearest(most));
        let unit = weight_unit(context).map(|unit| format!(" {unit}")).unwrap_or_default();
        return format!(
            "{subject} weighs {weight}{unit}, and no container of its size bears over {most}{unit}"
        )
        .into();
    }
    let container = match holds {
        [only] => format!("does not fit {}", dimensions(context, only.sides, "x")),
        _ => "fits no container in stock".into(),
    };
    let free = Row { vertical: 7, ..*row };
    let how = match () {
        () if !rotate && fits(row, holds, true) => {
            message![" as it stands, but does with ", option(ROTATE.name())]
        }
        () if fits(&free, holds, true) => {
            message![" in any orientation that its `vertical` allows"]
        }
        () => message![" in any orientation"],
    };
    message![format!("{subject} {container}"), how]
}

/// Marks the rows that fit nowhere. They are refused if all must be packed, unless they are skipped.
pub(super) fn set_aside(
    rows: &mut [Row],
    holds: &[Hold],
    goal: Goal,
    context: &mut Context,
) -> Result<(), Error> {
    let rotate = context.settings.has(&ROTATE);
    rows.iter_mut().for_each(|row| row.is_oversize = row.quantity > 0 && !fits(row, holds, rotate));
    let Some(first) = rows.iter().position(|row| row.is_oversize) else { return Ok(()) };
    let cause = reason(context, first, &rows[first], holds);
    let others = match rows.iter().filter(|row| row.is_oversize).count() as u64 - 1 {
        0 => String::new(),
        count => format!(" (and {} that fit nowhere)", counted(count, "more row")),
    };
    let is_too_large = |row: &&Row| row.is_oversize && roomy(row, holds, true).next().is_none();
    let doubt = context.doubt_of_unit(rows.iter().filter(is_too_large).count());
    match goal {
        Goal::MostProfit => context.warnings.push(message![
            format!("{}: ", context.locate(first)),
            cause,
            others,
            doubt
        ]),
        Goal::PackAll if context.settings.has(&OVERSIZE) => {}
        Goal::PackAll => {
            let cause = message![
                cause,
                others,
                "; ",
                option(OVERSIZE.name()).set("skip"),
                " packs the rest",
                doubt
            ];
            return Err(Error::new(ErrorKind::Infeasible, cause).at(context.locate(first)));
        }
    }
    Ok(())
}

/// Warns of what the file or the options say that has no effect.
pub(super) fn doubts(rows: &[Row], holds: &[Hold], context: &Context) -> Vec<Message> {
    let (settings, mut doubts) = (&context.settings, Vec::new());
    let must_turn = rows.iter().position(|row| row.quantity > 0 && row.vertical & 4 == 0);
    if let Some(row) = must_turn.filter(|_| !settings.has(&ROTATE)) {
        let cause = format!(
            "{}: `vertical` leaves out h, but a box stands as given without ",
            context.locate(row)
        );
        doubts.push(message![cause, option(ROTATE.name())]);
    }
    let is_limited = holds.iter().any(|hold| hold.max_weight.is_some());
    let is_weightless = context.part.is_none() && rows.iter().all(|row| row.weight == Number::ZERO);
    if is_limited && is_weightless && settings.has(&MAX_WEIGHT) && !rows.is_empty() {
        doubts.push(message![option(MAX_WEIGHT.name()), " has no effect, as no box has a weight"]);
    }
    let labels = &context.labels;
    let is_order = |header: &str| {
        let header = header.to_lowercase().replace([' ', '_', '.', '-'], "");
        header.strip_prefix("order").is_some_and(|rest| {
            ["", "id", "no", "nr", "number", "#", "name", "ref", "reference"].contains(&rest)
        })
    };
    for (column, header) in labels.extra_headers().iter().enumerate().filter(|it| is_order(it.1)) {
        let differs =
            (1..rows.len()).any(|row| labels.extra(row, column) != labels.extra(0, column));
        if differs && context.offers(&GROUP_BY) && !settings.has(&GROUP_BY) {
            let cause =
                format!("the rows differ in {}, but may share a container; ", quote(header));
            doubts.push(message![cause, option(GROUP_BY.name()).set(header), " keeps them apart"]);
        }
    }
    doubts
}
