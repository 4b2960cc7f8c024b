//! Warnings of what a packing list says beside its sides and quantities.

use super::survey::{Candidate, MAX_DOUBTS, Survey};
use crate::input::request::Role;
use crate::input::schema::Field;
use crate::input::units::Unit;
use crate::input::words::{Term, mentions};
use crate::message::{message, quote};

const QUANTITY: Role = Role::Field(Field::Quantity);
const COUNT_THEM: &str = "; add a column \"Cartons\" with their number";

pub(super) fn warn(survey: &mut Survey) {
    unknown_units(survey);
    if survey.request.schema.is_stock {
        return;
    }
    let counts_packages = survey.title_of(Field::Quantity).is_some_and(|it| it.has(Term::PACKAGES));
    let is_settled = counts_packages || survey.given(QUANTITY).is_some();
    if !is_settled {
        contents(survey);
        carton_numbers(survey);
        item_or_package(survey);
    }
    // Said or not, the contents are no quantity.
    for position in survey.find(|column| column.title.has(Term::CONTENTS)) {
        survey.set_aside(position, "not-needed");
    }
    stacking(survey);
    remarks(survey);
}

/// Warns of a column such as `Dimension unit` that names none that is known.
fn unknown_units(survey: &mut Survey) {
    let found = survey.free().find_map(|(position, Candidate { title, values, .. })| {
        let is_of = [Term::SIZE, Term::LENGTH, Term::MASS].iter().any(|&term| title.has(term));
        let is_word = |text: &&str| text.chars().all(char::is_alphabetic);
        let text = values.texts().filter(is_word).find(|text| Unit::named(text).is_none())?;
        (title.has(Term::UNIT) && is_of && !values.is_numeric()).then(|| (position, quote(text)))
    });
    if let Some((position, text)) = found {
        let note =
            " is no known unit, so the column is not used; write one such as cm, in, kg or lb";
        survey.doubt(message![format!("{text} in {}{note}", survey.called(position))]);
    }
}

/// Warns of `Qty` beside `Pcs/ctn`, unless the sides are said to be those of a piece.
fn contents(survey: &mut Survey) {
    let Some(quantity) = survey.layout.slot(Field::Quantity).map(|it| it.position) else { return };
    let is_of_piece = survey.title_of(Field::Length).is_some_and(|title| {
        (title.has(Term::PIECE) || title.has(Term::UNIT)) && !title.has(Term::PACKAGE)
    });
    let found =
        survey.find(|it| it.title.has(Term::CONTENTS) && it.values.numbers().any(|it| it > 1.0));
    if let Some(&position) = found.first().filter(|_| !is_of_piece) {
        let (taken, other) = (survey.called(quantity), survey.called(position));
        survey.doubt(message![
            format!("{taken} is read as the number of boxes, though {other} suggests that it "),
            format!("counts what they hold{COUNT_THEM}, or confirm it with "),
            survey.option(QUANTITY, quantity)
        ]);
    }
}

/// How many cartons a cell such as `11-13` numbers.
fn span(text: &str) -> Option<u32> {
    let (first, last) = text.split_once(['-', '–', '~']).unwrap_or((text, text));
    let number = |text: &str| text.trim().parse::<u32>().ok();
    number(last)?.checked_sub(number(first)?)?.checked_add(1)
}

/// Warns of carton numbers such as `1-10`, if the quantity is not the number of those cartons.
fn carton_numbers(survey: &mut Survey) {
    let has_package_sides = survey.title_of(Field::Length).is_some_and(|it| it.has(Term::PACKAGE));
    let found = survey.free().find_map(|(position, Candidate { title, values, .. })| {
        let header = survey.header(position);
        if !mentions(header, Term::PACKAGE) && !mentions(header, Term::CARTON_NUMBER) {
            return None;
        }
        let spans = || values.texts().map(span);
        let is_numbering = spans().any(|it| it > Some(1))
            || (has_package_sides && title.has(Term::NUMBER) && values.is_distinct());
        let differs = |&((row, _), text): &((usize, _), &str)| {
            span(text).map(f64::from) != survey.number(Field::Quantity, row).or(Some(1.0))
        };
        let (_, text) = values.by_row().zip(values.texts()).find(differs)?;
        (is_numbering && spans().all(|it| it.is_some())).then(|| (position, quote(text)))
    });
    if let Some((position, text)) = found {
        let column = survey.called(position);
        survey.doubt(message![format!(
            "{text} in {column} numbers other cartons than its row counts{COUNT_THEM}"
        )]);
        survey.set_aside(position, "index");
    }
}

/// Warns if the package that was measured is too unlike its item to hold just one.
fn item_or_package(survey: &mut Survey) {
    for field in [Field::Length, Field::Width, Field::Height, Field::Weight] {
        let Some(taken) = survey.layout.slot(field).map(|slot| slot.position) else { continue };
        let (role, title) = (Role::Field(field), &survey.columns[taken].title);
        let is_other = |&at: &usize| {
            let Candidate { title, values, .. } = &survey.columns[at];
            let is_rival = title.has(field.term()) && !title.has(Term::PACKAGE);
            let is_near = survey.are_equal(taken, at) || survey.is_with_allowance(taken, at);
            survey.layout.columns[at].reason == Some("not-chosen")
                && ((is_rival && values.is_numeric() && !is_near)
                    || (field == Field::Length && values.sides() == Some(3)))
        };
        let other = (0..survey.columns.len()).find(is_other);
        if let Some(other) =
            other.filter(|_| title.has(Term::PACKAGE) && survey.given(role).is_none())
        {
            survey.doubt_between(role, taken, other);
        }
    }
}

/// Warns of a column that keeps boxes from bearing others.
fn stacking(survey: &mut Survey) {
    let found = survey.find(|Candidate { title, values, .. }| {
        let [yes, no] = [&[Term::YES, Term::TICK][..], &[Term::NO]];
        match () {
            () if values.is_empty() => false,
            () if title.has(Term::UNSTACKABLE) => !values.all_say(no),
            () if title.has(Term::STACKABLE) => !values.all_say(yes) || values.has_blanks(),
            () => title.has(Term::WEIGHT_LIMIT),
        }
    });
    for position in found.into_iter().take(MAX_DOUBTS) {
        survey.doubt(message![survey.called(position), " is not used: any box may bear others"]);
        survey.set_aside(position, "not-chosen");
    }
}

/// Warns of a remark such as `Do not stack` or `This side up`.
fn remarks(survey: &mut Survey) {
    let may_tip = survey.request.hints.may_rotate && survey.layout.slot(Field::Vertical).is_none();
    let upright = "; to keep a box upright, write h in a column called \"vertical\"";
    let kinds = [(Term::UNSTACKABLE, ": any box may bear others"), (Term::KEEP_UPRIGHT, upright)];
    for (term, note) in kinds.into_iter().filter(|it| may_tip || it.0 != Term::KEEP_UPRIGHT) {
        let found =
            survey.free().filter(|it| !it.1.values.is_numeric()).find_map(|(position, column)| {
                let text =
                    column.values.texts().find(|it| it.len() <= 200 && mentions(it, term))?;
                Some(format!(
                    "{} in {} is not acted on{note}",
                    quote(text),
                    survey.called(position)
                ))
            });
        found.into_iter().for_each(|doubt| survey.doubt(doubt.into()));
    }
}
