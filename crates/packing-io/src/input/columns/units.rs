//! Units that stand elsewhere than with their number: in a column, or over another side.

use super::formats;
use super::layout::{Form, Slot};
use super::survey::{Candidate, Survey};
use crate::input::request::Role;
use crate::input::sample::Value;
use crate::input::schema::Field;
use crate::input::units::{Measure, Unit};
use crate::input::words::Term;
use crate::message::message;

pub(super) fn choose(survey: &mut Survey) {
    of_sizes(survey);
    of_weights(survey);
    survey.layout.weights_in = among_weights(survey);
    survey.layout.is_unit_implied = !is_written(survey);
    formats::choose(survey);
    among_sides(survey);
}

/// Whether a header, a cell or a column of units gives a size its unit.
fn is_written(survey: &Survey) -> bool {
    let has_unit = |slot: &Slot| {
        slot.unit.is_some()
            || matches!(&slot.form, Form::Continued(places) if places.iter().any(|it| it.1.is_some()))
            || survey.columns[slot.position].values.writes_unit()
    };
    survey.layout.unit.is_some()
        || survey.layout.slots.iter().any(|slot| slot.field.is_extent() && has_unit(slot))
}

/// Whether a column is headed as the unit of these things, and names such a unit.
fn holds_units(column: &Candidate, of: &[Term], suits: impl Fn(&Unit) -> bool) -> bool {
    column.title.has(Term::UNIT)
        && !column.title.has_head_but(&[&[Term::UNIT], of].concat())
        && column.values.texts().filter_map(Unit::named).any(suits)
}

fn of_sizes(survey: &mut Survey) {
    let schema = survey.request.schema;
    let has_sides = schema.is_flat() || schema.is_solid();
    let suits =
        |unit: &Unit| if has_sides { unit.is_length() } else { unit.suits(Measure::Extent) };
    let mut sizes = survey.layout.slots.iter().filter(|slot| slot.field.is_extent());
    let is_weight = sizes.any(|slot| survey.columns[slot.position].title.has(Term::MASS));
    let of: &[Term] = if is_weight { &[Term::MASS] } else { &[Term::LENGTH, Term::SIZE] };
    let is_length = |text: &str| Unit::named(text).is_some_and(Unit::is_length);
    // A column without a header holds units if they follow a length.
    let after: Vec<usize> = survey.layout.slots.iter().map(|slot| slot.position + 1).collect();
    let found = survey.free().find(|(position, column)| {
        let is_unheaded = survey.header(*position).is_empty() && after.contains(position);
        holds_units(column, of, suits)
            || (is_unheaded && !column.values.is_empty() && column.values.texts().all(is_length))
    });
    survey.layout.unit = survey.given(Role::Unit).unwrap_or(found.map(|found| found.0));
    survey.layout.unit.into_iter().for_each(|position| survey.assign(Role::Unit, position));
}

fn of_weights(survey: &mut Survey) {
    let has_weight = survey.layout.slots.iter().any(|slot| slot.field.measure() == Measure::Mass);
    let found =
        survey.find(|column| has_weight && holds_units(column, &[Term::MASS], Unit::is_mass));
    if let Some(&position) = found.first().filter(|_| survey.given(Role::Unit) != Some(None)) {
        survey.layout.weight_unit = Some(position);
        survey.assign(Role::Unit, position);
    }
}

/// The unit for weights that come in several: pounds for pounds and ounces, and else kilograms.
fn among_weights(survey: &mut Survey) -> Option<&'static Unit> {
    let slot = survey.layout.slot(Field::Weight)?;
    let of_rows = survey.layout.weight_unit.filter(|_| slot.unit.is_none());
    let named = of_rows.into_iter().flat_map(|at| survey.columns[at].values.texts());
    let written = survey.columns[slot.position].values.units().chain(named.filter_map(Unit::named));
    let units: Vec<&str> = written.filter(|unit| unit.is_mass()).map(Unit::name).collect();
    let other = units.iter().find(|&unit| *unit != units[0])?;
    let common = if units.iter().all(|unit| ["lb", "oz"].contains(unit)) { "lb" } else { "kg" };
    survey.doubt(message![format!(
        "the weights are in {} and {other}; all are converted to {common}, which is then the unit \
         of a limit that states none",
        units[0]
    )]);
    Unit::named(common)
}

/// Gives `Width` the unit of `Length (mm)`, and notes cells that mix feet with inches.
fn among_sides(survey: &mut Survey) {
    let sides = || survey.layout.slots.iter().filter(|slot| slot.field.is_extent());
    let in_cells = |name: &str| {
        let mut values = sides().flat_map(|slot| survey.columns[slot.position].values.values());
        values.any(|value| matches!(value, Value::Number(_, Some(unit)) if unit.name() == name))
    };
    let mixes_feet = in_cells("ft") && in_cells("in");
    let stated = sides().find_map(|slot| slot.unit).filter(|unit| unit.suits_all_sides());
    let is_shared = survey.request.unit.is_none()
        && survey.layout.unit.is_none()
        && sides().all(|slot| slot.unit.is_none() || slot.unit == stated);
    survey.layout.mixes_feet_and_inches = mixes_feet;
    if let Some(unit) = stated.filter(|_| is_shared) {
        survey.layout.presume_unit(unit);
    }
}
