//! Units that a workbook shows by the formats of its numbers.

use super::survey::Survey;
use crate::input::units::Unit;
use crate::message::{message, option};

/// Lets the formats of a column stand for a unit in its header, so that cells without a format of
/// their own share it. A cell with one keeps its own unit.
pub(super) fn choose(survey: &mut Survey) {
    let has_header_unit =
        survey.layout.slots.iter().any(|it| it.field.is_extent() && it.unit.is_some());
    for index in 0..survey.layout.slots.len() {
        within_column(survey, index);
    }
    let sides = || survey.layout.slots.iter().filter(|slot| slot.field.is_extent());
    let Some(unit) = sides().find_map(|slot| slot.unit) else { return };
    let is_shared = !has_header_unit
        && survey.request.unit.is_none()
        && survey.layout.unit.is_none()
        && sides().all(|slot| slot.unit.is_none_or(|it| it == unit));
    let bare = sides().find(|slot| {
        slot.unit.is_none()
            && survey.columns[slot.position].values.shown_units().any(|it| it.is_none())
    });
    if let Some(position) =
        bare.map(|slot| slot.position).filter(|_| is_shared && !unit.suits_all_sides())
    {
        doubt(survey, position, unit);
        survey.layout.presume_unit(unit);
    }
}

fn within_column(survey: &mut Survey, index: usize) {
    let slot = &survey.layout.slots[index];
    let (position, is_extent) = (slot.position, slot.field.is_extent());
    let all = || survey.columns[position].values.shown_units();
    let shown = || all().flatten().filter(|unit| unit.suits(slot.field.measure()));
    let has_unit_column = if is_extent { survey.layout.unit } else { survey.layout.weight_unit };
    let Some(unit) = shown().next() else { return };
    if slot.unit.is_some() || has_unit_column.is_some() || shown().any(|other| other != unit) {
        return;
    }
    let (has_bare, is_usual) =
        (shown().count() < all().count(), 2 * shown().count() >= all().count());
    match survey.request.unit.filter(|_| is_extent && has_bare) {
        // The option gives the unit of bare numbers.
        Some(given) if given != unit && is_usual => doubt(survey, position, given),
        Some(_) => {}
        None => {
            survey.layout.slots[index].unit = Some(unit);
            if !is_usual {
                doubt(survey, position, unit);
            }
        }
    }
}

fn doubt(survey: &mut Survey, position: usize, unit: &Unit) {
    let (column, unit) = (survey.called(position), unit.name());
    let note = format!(
        "numbers in {column} show no unit, though others do, and are read in {unit}; format them \
         too, or give the unit of bare lengths with "
    );
    survey.doubt(message![note, option("unit")]);
}
