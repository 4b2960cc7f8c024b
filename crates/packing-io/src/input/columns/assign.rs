//! Gives every column of a table a use, or a reason to have none.

use super::layout::{Layout, Miss};
use super::survey::{Evidence, Heading, Survey};
use super::{quantity, sides, size, solid, switches, tokens, units, unnamed, unused, weight};
use crate::input::request::{Request, Role};
use crate::input::schema::Field;
use crate::input::units::Measure;
use crate::input::words::Title;
use crate::message::{message, quote};

/// The layout of the columns under these headings, which are all empty if there is no header.
pub(crate) fn assign(
    headings: &[Heading],
    evidence: Evidence,
    request: &Request,
) -> Result<Layout, Miss> {
    let mut survey = Survey::new(headings, evidence, request);
    for &(role, header) in &request.columns {
        let position = (!header.is_empty()).then(|| locate(&survey, headings, role, header));
        let position = position.transpose()?;
        survey.given.push((role, position));
        position.into_iter().for_each(|position| survey.assign(role, position));
    }
    let (limits, others): (Vec<_>, Vec<_>) =
        survey.given.iter().partition(|it| matches!(it.0, Role::Field(Field::Limit(_))));
    let limits: Vec<usize> = limits.into_iter().filter_map(|it: (Role, _)| it.1).collect();
    if !survey.layout.has_header() && others.iter().all(|given| given.1.is_none()) {
        unnamed::choose(&mut survey)?;
    } else {
        fields(&mut survey)?;
    }
    units::choose(&mut survey);
    switches::choose(&mut survey);
    unused::account(&mut survey);
    let order = |field| request.schema.fields().position(|other| other == field);
    survey.layout.slots.sort_by_key(|slot| order(slot.field));
    for (index, position) in limits.into_iter().enumerate() {
        // A list, such as that of a sample's images, counts as its length.
        let form = tokens::form(&survey, position);
        let slot = survey.take(Field::Limit(index), position);
        slot.form = form.unwrap_or(slot.form.clone());
    }
    survey.ambiguity.map_or(Ok(survey.layout), |cause| Err(Miss::Ambiguous(cause)))
}

/// The column that an option names, by its header or by its position from 1.
fn locate(survey: &Survey, headings: &[Heading], role: Role, header: &str) -> Result<usize, Miss> {
    let (all, title) = (0..headings.len(), Title::new(header));
    let mut found: Vec<usize> = all.clone().filter(|&at| headings[at].text == header).collect();
    if found.is_empty() {
        found = match header.parse::<usize>() {
            Ok(position) => all.filter(|at| at + 1 == position).collect(),
            Err(_) => all.filter(|&at| headings[at].title.answers_to(&title)).collect(),
        };
    }
    match found[..] {
        [] => Err(Miss::Absent(message![
            survey.request.column(role, header),
            format!(": there is no column {}{}", quote(header), survey.among())
        ])),
        [position] => Ok(position),
        [first, second, ..] => Err(Miss::Ambiguous(message![
            format!("several columns are called {}; give ", quote(header)),
            survey.request.column(role, first + 1),
            " or ",
            survey.request.column(role, second + 1)
        ])),
    }
}

fn fields(survey: &mut Survey) -> Result<(), Miss> {
    let schema = survey.request.schema;
    if schema.is_flat() {
        sides::choose(survey)?;
    } else if schema.is_solid() {
        solid::choose(survey);
    }
    for field in schema.fields().filter(|field| field.measure() != Measure::Flag) {
        match (field, survey.given(Role::Field(field))) {
            _ if survey.layout.slot(field).is_some() => {}
            (Field::Size, _) => size::choose(survey),
            (_, Some(given)) => given.into_iter().for_each(|at| _ = survey.take(field, at)),
            (Field::Quantity, None) => quantity::choose(survey),
            (Field::Weight, None) => weight::choose(survey),
            (Field::MaxWeight, None) => weight::choose_limit(survey),
            (_, None) => by_its_word(survey, field),
        }
        if schema.required.contains(&field) && survey.layout.slot(field).is_none() {
            return Err(survey.absent(field));
        }
    }
    Ok(())
}

/// Takes a field that has no rules of its own.
fn by_its_word(survey: &mut Survey, field: Field) {
    if field == Field::Profit {
        survey.set_aside_row_totals(field.term());
    }
    // A price in metres is a price a metre.
    let is_rate = |title: &Title| {
        field.measure() == Measure::Money && title.unit.is_some_and(|it| !it.suits(Measure::Money))
    };
    let numeric = survey.pick(|column| {
        let is_usable = column.values.may_be_numeric() && !is_rate(&column.title);
        survey.rank(&column.title, field.term()).filter(|_| is_usable)
    });
    // `Value` also heads columns of text, which nothing has to read.
    let named = || survey.named(field.term()).filter(|_| field != Field::Profit);
    let named = || named().filter(|pick| !is_rate(&survey.columns[pick.position].title));
    if let Some(pick) = numeric.or_else(named) {
        survey.accept(field, &pick);
    }
}
