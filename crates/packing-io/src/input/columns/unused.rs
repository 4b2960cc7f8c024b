//! Why each other column is set aside, and a warning for each that could change the plan.

use super::layout::Carried;
use super::survey::{Candidate, MAX_DOUBTS, Survey};
use super::{lost_quantity, materials, packing_list};
use crate::input::request::Role;
use crate::input::schema::Field;
use crate::input::units::{Measure, Unit};
use crate::input::words::{Fit, Term};
use crate::message::message;

pub(super) fn account(survey: &mut Survey) {
    materials::mark(survey);
    if survey.request.schema.is_solid() {
        packing_list::warn(survey);
    }
    loose_headers(survey);
    lost_sizes(survey);
    lost_extras(survey);
    lost_quantity::warn(survey);
    lost_weights(survey);
    lost_prices(survey);
    for position in survey.find(|_| true) {
        let reason = reason(survey, position);
        survey.set_aside(position, reason);
    }
    for (position, column) in survey.layout.columns.iter().enumerate() {
        let is_number = |role: &Role| matches!(role, Role::Field(_) | Role::Name);
        if !column.header.is_empty() && !column.roles.iter().any(is_number) {
            let material = column.reason.filter(|reason| materials::REASONS.contains(reason));
            survey.layout.recognised += usize::from(material.is_some());
            survey.layout.carried.push(Carried { position, side: None, material });
        }
    }
    survey.layout.carried.sort_by_key(|carried| carried.position);
}

fn reason(survey: &Survey, position: usize) -> &'static str {
    let Candidate { title, values, is_hidden } = &survey.columns[position];
    match () {
        () if values.is_empty() => "empty",
        () if *is_hidden => "hidden",
        () if survey.is_index(position) || title.fit(Term::NUMBER) > Some(Fit::Loose) => "index",
        () if title.has(Term::TOTAL) || title.has(Term::PER) => "derived",
        () if title.has(Term::EDGE) => "edging",
        () if title.has_head() => "not-needed",
        () => "unknown",
    }
}

/// Says which column was taken, where its header was only partly understood and it matters.
fn loose_headers(survey: &mut Survey) {
    let has_choice = survey.free().any(|(position, _)| survey.is_unexplained(position));
    let mut said = Vec::new();
    for field in std::mem::take(&mut survey.loose) {
        let Some(position) = survey.layout.slot(field).map(|slot| slot.position) else { continue };
        let Candidate { title, values, .. } = &survey.columns[position];
        let is_sole = field.is_extent() && !has_choice && !title.has(Term::STOCK);
        let is_understood = title.has_head() || title.unit.is_some() || values.sides().is_some();
        let is_moot = field == Field::Quantity && values.numbers().all(|number| number == 1.0);
        if (is_sole && is_understood && !values.is_lists()) || is_moot || said.contains(&position) {
            continue;
        }
        said.push(position);
        let (role, is_required) =
            (Role::Field(field), survey.request.schema.required.contains(&field));
        let advice = match is_required {
            true => message![survey.request.column(role, "NAME"), " chooses another"],
            false => message!["if it is not, give ", survey.request.column(role, "")],
        };
        survey.doubt(message![
            format!("{} is read as the {}; ", survey.called(position), field.word()),
            advice
        ]);
    }
}

/// Warns of a column that may be the size to cut, or the rest of a length.
fn lost_sizes(survey: &mut Survey) {
    for slot in survey.layout.slots.clone().iter().filter(|slot| slot.field.is_extent()) {
        let (role, taken) = (Role::Field(slot.field), &survey.columns[slot.position]);
        if survey.given(role).is_some() || survey.is_tokens {
            continue;
        }
        let is_mass = taken.title.has(Term::MASS) || taken.unit().is_some_and(Unit::is_mass);
        let is_length = taken.title.has(Term::LENGTH) || slot.field != Field::Size;
        let is_final = taken.title.has(Term::CUTTING);
        let free: Vec<usize> = survey.find(|column| !column.values.is_empty());
        let next = free.iter().copied().find(|&at| at == slot.position + 1).filter(|&at| {
            let Candidate { title, values, .. } = &survey.columns[at];
            let is_unit =
                title.unit.is_some_and(Unit::is_length) && title.is_known() && !title.has_head();
            let is_unnamed = survey.header(at).is_empty() || is_unit || title.has(Term::FRACTION);
            let is_digit = |text: &str| text.starts_with(char::is_numeric);
            is_unnamed
                && survey.layout.has_header()
                && values.texts().all(is_digit)
                && values.sides().is_none()
        });
        let raw = free.iter().copied().find(|&at| {
            let is_raw = is_length && !is_final && survey.is_with_allowance(at, slot.position);
            survey.is_unexplained(at) && (is_raw || (is_mass && survey.request.hints.has_kerf))
        });
        if let Some(other) = raw {
            survey.doubt_between(role, slot.position, other);
            survey.set_aside(other, "not-chosen");
        } else if let Some(next) = next {
            let (next, taken) = (survey.called(next), survey.called(slot.position));
            let note =
                "; if it holds the rest of that size, join the two, or head each with its unit";
            survey.doubt(message![format!("{next} is not used, though it follows {taken}{note}")]);
        }
    }
}

/// Warns of spare pieces or an allowance, unless what was taken says that it includes them.
fn lost_extras(survey: &mut Survey) {
    let taken = survey.layout.slots.iter().map(|slot| &survey.columns[slot.position].title);
    let is_included = taken.into_iter().any(|it| it.has(Term::CUTTING) || it.has(Term::TOTAL));
    let is_extra = |Candidate { title, values, .. }: &Candidate| {
        title.has(Term::EXTRA) && values.is_numeric() && values.numbers().any(|it| it > 0.0)
    };
    if is_included || survey.is_tokens {
        return;
    }
    for position in survey.find(is_extra).into_iter().take(MAX_DOUBTS) {
        let note = " is not used; if it is to be cut too, add it to the size or the quantity";
        survey.doubt(message![survey.called(position), note]);
        survey.set_aside(position, "not-chosen");
    }
}

/// Warns of a weight that is not that of one box.
fn lost_weights(survey: &mut Survey) {
    let role = Role::Field(Field::Weight);
    let is_open = survey.layout.slot(Field::Weight).is_none() && survey.given(role).is_none();
    let is_weight = |it: &Candidate| it.title.has(Term::MASS) && it.values.is_numeric();
    let found = survey.find(is_weight).first().copied();
    if let Some(position) = found.filter(|_| is_open && survey.request.schema.has(Field::Weight)) {
        let note = " is not used, so the boxes weigh nothing; if it is the weight of one, give ";
        survey.doubt(message![survey.called(position), note, survey.option(role, position)]);
    }
}

/// Warns of a price that is not that of one whole row.
fn lost_prices(survey: &mut Survey) {
    for field in survey.request.schema.fields().filter(|field| field.measure() == Measure::Money) {
        let role = Role::Field(field);
        if survey.layout.slot(field).is_some() || survey.given(role).is_some() {
            continue;
        }
        let is_price = |column: &Candidate| {
            let is_money =
                field == Field::Cost && column.unit().is_some_and(|it| it.suits(Measure::Money));
            column.values.is_numeric() && (column.title.has(field.term()) || is_money)
        };
        for position in survey.find(is_price).into_iter().take(1) {
            let (title, word) = (&survey.columns[position].title, field.word());
            let is_rate = title.unit.is_some_and(|unit| !unit.suits(Measure::Money));
            let advice = match is_rate || title.has(Term::PER) || title.has(Term::TOTAL) {
                true => message![format!(
                    ", as it is not the {word} of one; add a column \"{word}\" that is"
                )],
                false => {
                    message![format!("; if it is the {word}, give "), survey.option(role, position)]
                }
            };
            survey.doubt(message![survey.called(position), " is not used", advice]);
        }
    }
}
