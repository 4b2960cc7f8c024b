//! The one size of an item, among lengths, masses, diameters and nominal sizes.

use super::layout::Form;
use super::pick::{Pick, Rank};
use super::survey::{Candidate, Survey};
use super::tokens;
use crate::input::request::Role;
use crate::input::sample::Value;
use crate::input::schema::Field;
use crate::input::units::Unit;
use crate::input::words::{Term, cell_says};
use crate::message::message;

const SIZE: Role = Role::Field(Field::Size);

/// A diameter or a gauge is at most this share of a length.
const MAX_SECTION: f64 = 0.2;

/// How a length fares against another column that could be the size.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Sure,
    Likely,
    Open,
    Unlikely,
    Lost,
}

pub(super) fn choose(survey: &mut Survey) {
    if let Some(given) = survey.given(SIZE) {
        return given.into_iter().for_each(|position| tokens::take(survey, position));
    }
    if tokens::choose(survey) {
        return;
    }
    let length = survey.numeric(Term::LENGTH).or_else(|| by_its_unit(survey));
    let (size, mass) = (survey.numeric(Term::SIZE), survey.numeric(Term::MASS));
    let size = size.filter(|size| length.as_ref().is_none_or(|it| it.position != size.position));
    let mut best = match (length, size) {
        (Some(length), Some(size)) => {
            let outcome = beside_size(survey, &length, &size);
            if outcome == Outcome::Sure && !survey.are_equal(length.position, size.position) {
                survey.set_aside(size.position, "profile");
            }
            Some(settle(survey, length, size, outcome))
        }
        (length, size) => length.or(size),
    };
    if let Some(mass) = mass {
        let contest = |other: Pick| {
            let outcome = beside_mass(survey, &other, &mass);
            settle(survey, other, mass.clone(), outcome)
        };
        best = Some(best.map(contest).unwrap_or(mass));
    }
    let named =
        || [Term::LENGTH, Term::SIZE, Term::MASS].into_iter().find_map(|it| survey.named(it));
    // Tasks are packed into shifts by their duration.
    let is_open = survey.may_guess && !survey.request.schema.has(Field::Time);
    let time = || survey.numeric(Term::TIME).filter(|it| is_open && it.rank > Rank::Loose);
    if let Some(pick) = best.or_else(named).or_else(|| sole_side_or_guess(survey)).or_else(time) {
        let form = tokens::form(survey, pick.position);
        if form == Some(Form::ListLength) {
            doubt_lists_of_sizes(survey, pick.position);
        }
        let slot = survey.accept(Field::Size, &pick);
        slot.form = form.unwrap_or(slot.form.clone());
    }
}

/// A list counts as its length under any header, but one called `lengths` may hold the sizes.
fn doubt_lists_of_sizes(survey: &mut Survey, position: usize) {
    let Candidate { title, values, .. } = &survey.columns[position];
    let has_many = values.values().any(|it| matches!(it, Value::List { len: 2.., .. }));
    if has_many && (title.has(Term::LENGTH) || title.has(Term::SIZE)) {
        survey.doubt(message![
            format!("each list in {} is read as one sequence, which ", survey.called(position)),
            survey.option(SIZE, position),
            " confirms; if its numbers are the sizes, give each a row of its own"
        ]);
    }
}

/// A length that only its unit names, like `Cut (mm)`.
fn by_its_unit(survey: &Survey) -> Option<Pick> {
    survey.pick(|Candidate { title, values, .. }| {
        let is_length = title.unit.is_some_and(Unit::is_length) && values.may_be_numeric();
        let is_derived = title.has(Term::TOTAL) || title.has(Term::PER);
        (is_length && !title.has_head() && !is_derived).then(|| match () {
            () if !title.is_known() => Rank::Loose,
            () if title.has(Term::STOCK) && !survey.request.schema.is_stock => Rank::Loose,
            () if title.has(Term::CUTTING) => Rank::Cutting,
            () if title.has(Term::FINISHED) => Rank::Finished,
            () => Rank::Qualified,
        })
    })
}

/// `Size` beside `Length` is the bar's diameter, if anything says that bars are being cut.
fn beside_size(survey: &Survey, length: &Pick, size: &Pick) -> Outcome {
    let is_section =
        survey.all_pairs([size.position, length.position], |a, b| a <= MAX_SECTION * b);
    let is_cut = survey.request.hints.has_kerf
        || length.rank == Rank::Cutting
        || survey.columns[length.position].unit().is_some_and(Unit::is_length);
    match (length.rank, size.rank) {
        _ if survey.are_equal(length.position, size.position) => Outcome::Sure,
        (_, Rank::Cutting) if survey.is_with_allowance(size.position, length.position) => {
            Outcome::Lost
        }
        _ if is_section && is_cut => Outcome::Sure,
        (Rank::Loose, Rank::Loose) => Outcome::Open,
        (Rank::Loose, _) => Outcome::Unlikely,
        (Rank::Cutting, _) | (_, Rank::Loose) => Outcome::Sure,
        _ if is_section => Outcome::Likely,
        _ => Outcome::Open,
    }
}

/// Bars are cut by length, and parcels are packed by weight. Both kinds of list have both.
fn beside_mass(survey: &Survey, length: &Pick, mass: &Pick) -> Outcome {
    let (column, unit) = (&survey.columns[length.position], survey.request.unit);
    let has = |term| survey.columns.iter().any(|column| column.title.fit(term).is_some());
    let is_parcel = has(Term::WIDTH) && (has(Term::HEIGHT) || has(Term::DEPTH));
    let is_bar =
        column.unit().is_some_and(Unit::is_length) || has(Term::PROFILE) || has(Term::MATERIAL);
    match (length.rank, mass.rank) {
        _ if unit.is_some_and(Unit::is_mass) => Outcome::Lost,
        _ if survey.request.hints.has_kerf || unit.is_some_and(Unit::is_length) => Outcome::Sure,
        (Rank::Cutting, _) => Outcome::Sure,
        (Rank::Loose, Rank::Loose) => Outcome::Open,
        (Rank::Loose, _) => Outcome::Unlikely,
        // A column that only its unit names does not stand against one called a weight.
        _ if !column.title.has_head() => Outcome::Unlikely,
        (_, Rank::Loose) => Outcome::Likely,
        _ if is_bar && !is_parcel => Outcome::Likely,
        _ => Outcome::Open,
    }
}

fn settle(survey: &mut Survey, length: Pick, other: Pick, outcome: Outcome) -> Pick {
    let (winner, loser) = match outcome {
        Outcome::Sure | Outcome::Likely | Outcome::Open => (length, other),
        Outcome::Unlikely | Outcome::Lost => (other, length),
    };
    match outcome {
        Outcome::Open => survey.either(SIZE, &[winner.position, loser.position]),
        Outcome::Sure | Outcome::Lost => {}
        _ => survey.doubt_between(SIZE, winner.position, loser.position),
    }
    survey.set_aside(loser.position, "not-chosen");
    winner
}

/// Rolls are slit by their width. With two sides, there is no telling which is the size.
fn sole_side_or_guess(survey: &Survey) -> Option<Pick> {
    let mut sides = [Term::WIDTH, Term::HEIGHT].into_iter().filter_map(|term| survey.numeric(term));
    match (sides.next(), sides.next()) {
        (None, _) => guess(survey),
        (Some(side), None) if survey.may_guess => {
            let has_choice = guess(survey)
                .is_some_and(|it| survey.all_pairs([it.position, side.position], |a, b| a > b));
            (!has_choice).then_some(side)
        }
        _ => None,
    }
}

/// The only column of numbers that nothing else explains, or the only one of them with a unit.
fn guess(survey: &Survey) -> Option<Pick> {
    let is_word =
        |header: &str| header.starts_with(char::is_alphabetic) && !cell_says(header)(Term::MISSING);
    let mut found: Vec<usize> = survey.free().map(|column| column.0).collect();
    found.retain(|&at| survey.may_guess && survey.is_unexplained(at) && is_word(survey.header(at)));
    let is_telling = |at: &usize| {
        let column = &survey.columns[*at];
        column.title.has(Term::CUTTING)
            || column.unit().is_some_and(|it| it.suits(Field::Size.measure()))
    };
    let is_told = found.iter().any(is_telling);
    found.retain(|at| !is_told || is_telling(at));
    let [position] = found[..] else { return None };
    let is_limit = |at: &usize| {
        survey.layout.columns[*at].roles.iter().any(|it| matches!(it, Role::Field(Field::Limit(_))))
    };
    let is_alone = (0..survey.columns.len())
        .filter(|at| !is_limit(at))
        .all(|at| at == position || survey.columns[at].values.is_empty() || survey.is_index(at));
    let rank = if is_told || is_alone { Rank::Qualified } else { Rank::Loose };
    Some(Pick { position, rank, rivals: Vec::new(), lesser: Vec::new() })
}
