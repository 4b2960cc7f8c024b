//! The weight of a box, among net weights and totals, and the most that a carton bears.

use super::layout::WeightOf;
use super::pick::Rank;
use super::survey::{Candidate, Survey};
use crate::input::request::Role;
use crate::input::schema::Field;
use crate::input::words::{Term, Title, mentions, split};
use crate::message::message;

const WEIGHT: Role = Role::Field(Field::Weight);

/// The share by which a volume that was rounded for print may be off.
const VOLUME_ROUNDING: f64 = 0.05;

/// Takes the weight of one box or, failing that, of each whole row.
pub(super) fn choose(survey: &mut Survey) {
    survey.set_aside_row_totals(Term::MASS);
    let has_package_sides = survey.title_of(Field::Length).is_some_and(|it| it.has(Term::PACKAGE));
    let rank = |title: &Title| {
        // Beside the sides of an item, a carton may be the one that holds a dozen of it.
        let is_apart = title.has(Term::PACKAGE) && !title.has(Term::CUTTING) && !has_package_sides;
        let rank = survey.rank(title, Term::MASS).filter(|_| !title.has(Term::WEIGHT_LIMIT))?;
        Some(if is_apart { rank.min(Rank::Qualified) } else { rank })
    };
    let numeric = survey.pick(|it| rank(&it.title).filter(|_| it.values.may_be_numeric()));
    let named = || survey.pick(|it| rank(&it.title).filter(|rank| *rank > Rank::Loose));
    let (own, total) = (numeric.or_else(named), total(survey));
    if let Some(own) = own {
        survey.accept(Field::Weight, &own);
        beside_totals(survey, own.position, total);
    } else if let Some(total) = total {
        survey.take(Field::Weight, total);
        survey.layout.weight_of = WeightOf::Row;
    }
}

/// The column of each row's whole weight: the gross one, if there is a net one too.
fn total(survey: &Survey) -> Option<usize> {
    let pick = survey.pick(|Candidate { title, values, .. }| {
        title.fit_despite(Term::MASS, &[Term::TOTAL]).filter(|_| title.has(Term::TOTAL))?;
        let rank = if title.has(Term::FINISHED) { Rank::Finished } else { Rank::Bare };
        values.is_numeric().then_some(rank)
    })?;
    // The weight of an order stands beside each of its rows.
    let is_of_order = split(survey.header(pick.position)).iter().any(|word| word == "order");
    (pick.rivals.is_empty() && !is_of_order).then_some(pick.position)
}

/// Warns if the totals of the rows show that the column may not be what one box weighs.
fn beside_totals(survey: &mut Survey, taken: usize, total: Option<usize>) {
    let title = &survey.columns[taken].title;
    let total = total.filter(|&at| survey.columns[at].unit() == survey.columns[taken].unit());
    if let Some(total) = total.filter(|&at| survey.exceeds_row_total(at, taken)) {
        let (total, taken) = (survey.called(total), survey.called(taken));
        let note =
            "; if it is right, remove the other, and it is shared among the boxes of its row";
        return survey.doubt(message![format!(
            "{total} is not used, though it is more than the quantity times {taken}{note}"
        )]);
    }
    let is_of_one = [Term::PACKAGE, Term::NEUTRAL, Term::PIECE].iter().any(|&it| title.has(it));
    let has_totals = (survey.layout.columns.iter().zip(&survey.columns))
        .any(|(it, column)| it.reason == Some("derived") && column.title.has(Term::MASS));
    if is_of_one || has_totals || total.is_some() {
        return;
    }
    let advice = message![
        "; if it is that of the whole row, head it \"Total weight\", and if not, give ",
        survey.option(WEIGHT, taken)
    ];
    let doubt = |sign: String| {
        let called = survey.called(taken);
        message![format!("{called} is read as the weight of one box, though {sign}"), advice]
    };
    let volume = survey.free().map(|it| it.0).find(|&at| is_unmarked_row_volume(survey, at));
    match volume {
        Some(at) => {
            let doubt = doubt(format!("{} is the volume of the whole row", survey.called(at)));
            survey.doubt(doubt);
        }
        None => {
            let doubt = doubt("this total adds it up without the quantities".into());
            survey.layout.weight_of = WeightOf::Unstated(doubt);
        }
    }
}

/// Whether a column has the cubic metres or feet of all boxes of each row, and is not headed so.
fn is_unmarked_row_volume(survey: &Survey, position: usize) -> bool {
    let column = &survey.columns[position];
    if column.title.has(Term::TOTAL) || !mentions(survey.header(position), Term::VOLUME) {
        return false;
    }
    let rows = || column.values.by_row().map(|it| it.0);
    // Sides in mm, cm, m or inches give cubic metres, and sides in inches cubic feet.
    let factors = [1e-9, 1e-6, 1.0, 0.0254f64.powi(3), 1.0 / 1728.0];
    let agrees = |row: usize, factor: f64| {
        let sides = [Field::Length, Field::Width, Field::Height, Field::Quantity];
        let volume = sides.into_iter().map(|it| survey.number(it, row)).product::<Option<f64>>();
        let both = volume.zip(column.magnitude(row));
        both.is_some_and(|(own, stated)| (own * factor - stated).abs() <= VOLUME_ROUNDING * stated)
    };
    rows().any(|row| survey.number(Field::Quantity, row) > Some(1.0))
        && factors.into_iter().any(|factor| rows().all(|row| agrees(row, factor)))
}

/// A bare `Weight` of a carton may be its own, so only a header that says so is a limit.
pub(super) fn choose_limit(survey: &mut Survey) {
    let is_other = |title: &Title| {
        [Term::TARE, Term::FREIGHT, Term::STACKABLE].iter().any(|&term| title.has(term))
    };
    let weights = survey.find(|Candidate { title, values, .. }| {
        (title.has(Term::MASS) || title.has(Term::WEIGHT_LIMIT))
            && !is_other(title)
            && !values.is_empty()
    });
    let is_payload = |&position: &usize| survey.columns[position].title.has(Term::WEIGHT_LIMIT);
    let is_limit = |&position: &usize| {
        let header = survey.header(position).to_lowercase();
        ["max", "limit", "capacity"].iter().any(|word| header.contains(word))
    };
    let mut limits: Vec<usize> = weights.iter().copied().filter(is_payload).collect();
    let may_be_gross = limits.is_empty();
    limits.extend(weights.iter().copied().filter(|it| may_be_gross && is_limit(it)));
    let role = Role::Field(Field::MaxWeight);
    let Some(&limit) = limits.first() else {
        if let Some(&other) = weights.first() {
            let note = " is not used, so no weight is too much; if it is the limit, give ";
            survey.doubt(message![survey.called(other), note, survey.option(role, other)]);
        }
        return;
    };
    if limits.len() > 1 {
        survey.either(role, &limits);
    }
    survey.take(Field::MaxWeight, limit);
    let is_tare =
        |it: &Candidate| it.title.has(Term::TARE) && it.values.numbers().any(|it| it > 0.0);
    if let Some(&tare) = survey.find(is_tare).first().filter(|_| may_be_gross) {
        let (limit, tare) = (survey.called(limit), survey.called(tare));
        survey.doubt(message![format!(
            "{limit} is read as what the boxes may weigh, and {tare} is not taken off it; if it \
             should be, add a column \"payload\""
        )]);
    }
}
