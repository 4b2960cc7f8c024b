//! The quantity, among counts, numbers of rows and totals.

use super::pick::{Pick, Rank};
use super::survey::{Candidate, Survey};
use crate::input::request::Role;
use crate::input::schema::Field;
use crate::input::units::Unit;
use crate::input::words::{Fit, Term};

const QUANTITY: Role = Role::Field(Field::Quantity);

pub(super) fn choose(survey: &mut Survey) {
    let is_stock = survey.request.schema.is_stock;
    let is_count = |column: &Candidate| {
        let is_unlimited = is_stock && column.values.any_says(&[Term::UNLIMITED]);
        is_unlimited || (column.values.may_be_numeric() && column.unit().is_none_or(Unit::is_count))
    };
    // A shop's `In stock?` is a yes or a no.
    for position in survey.find(|it| it.title.has(Term::AVAILABLE) && !is_stock) {
        if survey.header(position).ends_with('?') && survey.request.schema.is_solid() {
            survey.set_aside(position, "not-needed");
        }
    }
    if survey.request.schema.is_solid() && packages(survey) {
        return;
    }
    let own = survey.pick(|column| {
        let rank = rank(survey, column).filter(|_| is_count(column))?;
        // Beside a column of pieces, one with decimals is an amount of material.
        Some(if column.values.is_numeric() && !column.values.is_whole() {
            rank.min(Rank::Finished)
        } else {
            rank
        })
    });
    let total = survey.pick(|column| {
        let fit = [Term::QUANTITY, Term::COUNT, Term::NUMBER]
            .map(|it| column.title.fit_despite(it, &[Term::TOTAL]));
        let is_total = column.title.has(Term::TOTAL) && fit.iter().any(|it| *it > Some(Fit::Loose));
        (is_total && column.values.is_whole() && is_count(column) && !survey.is_tokens)
            .then_some(Rank::Qualified)
    });
    let pick = match (own, total) {
        (Some(own), Some(total)) => Some(own_or_total(survey, own, total)),
        (own, total) => own.or(total),
    };
    let named = || {
        let is_sure = |pick: &Pick| {
            let column = &survey.columns[pick.position];
            let is_word = !column.title.has(Term::NAME) && !column.title.has(Term::NEUTRAL);
            column.values.is_empty()
                || column.values.is_numeric()
                || (is_word && !column.title.is_letter())
        };
        survey.named(Term::QUANTITY).filter(is_sure)
    };
    if let Some(pick) = pick.or_else(named).or_else(|| by_values(survey)) {
        let is_rival = |&&(rank, at): &&(Rank, usize)| {
            let title = &survey.columns[at].title;
            // What is packed may be the `Qty shipped`, and not the `Qty ordered`.
            let is_named = rank > Rank::Finished
                || title.fit(Term::COUNT) == Some(Fit::Bare)
                || (survey.request.schema.is_solid() && title.fit(Term::QUANTITY).is_some());
            is_named && !survey.request.schema.is_stock && !survey.are_equal(at, pick.position)
        };
        if let Some(&(_, other)) = pick.lesser.iter().find(is_rival) {
            survey.doubt_between(QUANTITY, pick.position, other);
        }
        survey.accept(Field::Quantity, &pick);
    }
}

/// Takes the number of cartons in a packing list, and says whether it has one.
fn packages(survey: &mut Survey) -> bool {
    let pick = survey.pick(|Candidate { title, values, .. }| {
        let is_named = title.fit(Term::PACKAGES) > Some(Fit::Loose);
        (is_named && values.is_whole()).then_some(Rank::Bare)
    });
    let Some(pick) = pick else { return false };
    survey.accept(Field::Quantity, &pick);
    if let Some(other) = survey.pick(|it| rank(survey, it).filter(|_| it.values.is_numeric())) {
        // A column such as `Pcs/ctn` shows that the other quantity is of what the cartons hold.
        let number = |at: usize, row| survey.columns[at].magnitude(row);
        let is_per_package = |at: usize| {
            survey.columns[pick.position].values.by_row().all(|(row, _)| {
                let product = number(at, row).zip(number(pick.position, row)).map(|it| it.0 * it.1);
                product == number(other.position, row)
            })
        };
        let is_explained = survey.free().any(|(at, _)| is_per_package(at));
        if !is_explained && !survey.are_equal(pick.position, other.position) {
            survey.doubt_between(QUANTITY, pick.position, other.position);
        }
        survey.set_aside(other.position, "not-chosen");
    }
    true
}

fn rank(survey: &Survey, Candidate { title, values, .. }: &Candidate) -> Option<Rank> {
    let is_stock = survey.request.schema.is_stock;
    let is_sure = |term| title.fit(term) > Some(Fit::Loose);

    let is_wanted = || survey.columns.iter().any(|it| it.title.fit(Term::COUNT) > Some(Fit::Loose));
    let has_sequences = || survey.columns.iter().any(|column| column.values.is_lists());
    match survey.rank(title, Term::QUANTITY) {
        // `Nombre` may hold names that are numbers.
        Some(_) if title.has(Term::NAME) && (values.counts_up(3) || !values.may_be_counts()) => {
            None
        }
        Some(rank) if title.has(Term::NAME) => Some(rank.min(Rank::Finished)),
        _ if is_stock && is_sure(Term::AVAILABLE) => Some(Rank::Bare),
        Some(rank) => Some(rank),
        // Beside the tokens themselves, a count may be of anything.
        None if is_sure(Term::COUNT) && survey.is_tokens && has_sequences() => None,
        None if is_sure(Term::COUNT) && !values.is_whole() && values.is_numeric() => None,
        None if is_sure(Term::COUNT) => Some(Rank::Finished),
        None if is_sure(Term::AVAILABLE) && !title.has(Term::STOCK) && !is_wanted() => {
            Some(Rank::Finished)
        }
        None if is_sure(Term::PACKAGES) && values.may_be_counts() => Some(Rank::Loose),
        None => None,
    }
}

/// `Qty` beside `Total qty`. If they differ, the first is likely the quantity for one assembly.
fn own_or_total(survey: &mut Survey, own: Pick, total: Pick) -> Pick {
    let is_multiple =
        survey.all_pairs([total.position, own.position], |all, one| all == 0.0 || all % one == 0.0);
    let is_equal = survey.are_equal(own.position, total.position);
    let (taken, other) = if is_multiple && !is_equal { (total, own) } else { (own, total) };
    if !is_equal {
        survey.doubt_between(QUANTITY, taken.position, other.position);
    }
    survey.set_aside(other.position, "not-chosen");
    taken
}

/// A column called `No.` or `Number`, unless it stands first or numbers the rows.
fn by_values(survey: &Survey) -> Option<Pick> {
    let first_size = survey.layout.slots.iter().map(|slot| slot.position).min()?;
    let mut pick = survey.pick(|Candidate { title, values, .. }| {
        let is_number = title.fit(Term::NUMBER) > Some(Fit::Loose) && !survey.is_tokens;
        let is_numbering = values.counts_up(2) || values.numbers().all(|number| number == 1.0);
        (is_number && values.may_be_counts() && !is_numbering).then_some(Rank::Qualified)
    })?;
    let has_choice = survey.free().any(|(position, _)| survey.is_unexplained(position));
    if has_choice || pick.position < first_size || survey.columns[pick.position].title.is_letter() {
        pick.rank = Rank::Loose;
    }
    (pick.position > 0 && pick.rivals.is_empty()).then_some(pick)
}
