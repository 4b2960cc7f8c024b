//! Warnings of a quantity that the file may give somewhere else than where it was taken from.

use super::survey::{Candidate, MAX_DOUBTS, Survey};
use crate::input::request::Role;
use crate::input::sample::Value;
use crate::input::schema::Field;
use crate::input::units::Unit;
use crate::input::words::{Fit, Term, cell_says, split};
use crate::message::{message, quote};

const QUANTITY: Role = Role::Field(Field::Quantity);

/// Few boards are thinner than this in millimetres, and most quantities are less.
const THINNEST: f64 = 6.0;

/// Warns of a column that may be the quantity, or may multiply it.
pub(super) fn warn(survey: &mut Survey) {
    if !survey.request.schema.has(Field::Quantity) || survey.given(QUANTITY).is_some() {
        return;
    }
    let matters = |column: &Candidate| {
        let is_one = !survey.request.schema.is_stock && column.values.numbers().all(|it| it == 1.0);
        column.values.is_whole() && column.unit().is_none_or(Unit::is_count) && !is_one
    };
    if let Some(taken) = survey.layout.slot(Field::Quantity).map(|slot| slot.position) {
        let is_factor = |it: &Candidate| it.title.fit(Term::SETS) > Some(Fit::Loose) && matters(it);
        let is_total = survey.columns[taken].title.has(Term::TOTAL);
        for position in survey.find(is_factor).into_iter().filter(|_| !is_total).take(1) {
            let note = "; if it multiplies the quantity, add a column \"Total quantity\"";
            survey.doubt(message![survey.called(position), " is not used", note]);
        }
        in_pairs(survey, taken);
        return in_a_total(survey, taken);
    }
    if !survey.request.schema.is_stock && !survey.is_tokens {
        in_names(survey);
        in_a_side(survey);
        in_a_series(survey);
    }
    let counts = [
        Term::QUANTITY,
        Term::COUNT,
        Term::NUMBER,
        Term::SETS,
        Term::PACKAGES,
        Term::AVAILABLE,
        Term::NAME,
    ];
    let size = survey.layout.slots.first().map(|slot| slot.position);
    let may_be_quantity = |&(position, column): &(usize, &Candidate)| {
        let Candidate { title, values, .. } = column;
        let is_named =
            title.has(Term::QUANTITY) && !title.has(Term::EDGE) && !title.has(Term::DETAIL);
        // A histogram has a length, and the number of samples that have it.
        let is_histogram = survey.columns.len() == 2 && title.has(Term::NUMBER);
        let is_open = !title.has_head_but(&counts)
            && (!survey.is_tokens || is_histogram || title.fit(Term::COUNT) > Some(Fit::Loose));
        // Of two columns called `Nombre`, only one is the name.
        let is_second =
            survey.layout.name.is_some_and(|name| survey.header(name) == survey.header(position));
        let is_label = match title.rank_as_name() {
            Some(_) => values.is_distinct(),
            None => title.has(Term::NUMBER) && values.may_number_rows(),
        };
        let is_numbering = position == 0 && !is_second && is_label;
        let repeats_size = size.is_some_and(|size| repeats(survey, position, size));
        (matters(column) || (is_named && values.is_numeric() && !values.is_whole()))
            && (is_named || (is_open && values.may_be_counts() && !is_numbering && !repeats_size))
            && !survey.is_index(position)
    };
    let found: Vec<usize> = survey.free().filter(may_be_quantity).map(|column| column.0).collect();
    for position in found.into_iter().take(MAX_DOUBTS) {
        let each = if survey.request.schema.is_stock { "is unlimited" } else { "counts once" };
        let mut doubt =
            message![format!("{} is not used, so each row {each}", survey.called(position))];
        if survey.columns[position].values.is_whole() {
            doubt = message![
                doubt,
                "; if it is the quantity, give ",
                survey.option(QUANTITY, position)
            ];
        }
        survey.doubt(doubt);
    }
}

/// Whether a column says the size again, as a number or as the length of a list.
fn repeats(survey: &Survey, position: usize, size: usize) -> bool {
    survey.columns[size].values.by_row().all(|(row, value)| {
        let number = survey.columns[position].magnitude(row);
        match *value {
            Value::List { len, ones } => {
                number == Some(len as f64) || number == ones.map(|it| it as f64)
            }
            _ => number == survey.columns[size].magnitude(row),
        }
    })
}

/// Warns of a quantity whose unit, in another column, is a pair or a dozen.
fn in_pairs(survey: &mut Survey, taken: usize) {
    let found = survey.columns.iter().enumerate().find_map(|(position, column)| {
        let is_unheaded = position == taken + 1 && survey.header(position).is_empty();
        let texts = (is_unheaded || column.title.has(Term::UNIT)).then(|| column.values.texts());
        Some((position, quote(texts?.find(|text| cell_says(text)(Term::SEVERAL))?)))
    });
    if let Some((position, text)) = found {
        let note = " is not used, so each quantity counts single pieces; give the number of pieces";
        survey.doubt(message![format!("{text} in {}{note}", survey.called(position))]);
    }
}

/// Warns of a bare `Total` that is the same multiple of the quantity in every row.
fn in_a_total(survey: &mut Survey, taken: usize) {
    let is_multiple = |&at: &usize| {
        let first = |at: usize| survey.columns[at].magnitude(0);
        let Some(factor) = first(at).zip(first(taken)).map(|it| it.0 / it.1) else { return false };
        let is_product =
            |other: usize| survey.columns[other].values.numbers().all(|it| it == factor);
        factor > 1.0
            && factor.fract() == 0.0
            && survey.columns[at].values.numbers().count() > 1
            && survey.all_pairs([at, taken], |total, one| total == factor * one)
            && !(0..survey.columns.len())
                .any(|at| survey.columns[at].values.is_numeric() && is_product(at))
    };
    let totals = survey.find(|it| it.title.fit(Term::TOTAL).is_some() && it.unit().is_none());
    if let Some(total) = totals.into_iter().find(is_multiple) {
        survey.doubt_between(QUANTITY, taken, total);
    }
}

/// Warns of a name such as `Side (x2)` or `Sides (2)`.
fn in_names(survey: &mut Survey) {
    let Some(position) = survey.layout.name else { return };
    let is_number = |word: &str| word.len() < 4 && word.parse::<u16>().is_ok();
    let has_times = |name: &&str| {
        let words = split(name);
        let is_count = |word: &str| ["x", "pcs", "off"].contains(&word);
        let is_pair = |pair: &[String]| {
            (is_number(&pair[0]) && is_count(&pair[1])) || (pair[0] == "x" && is_number(&pair[1]))
        };
        let numbers = words.iter().filter(|word| word.starts_with(char::is_numeric)).count();
        numbers == 1 && words.len() > 2 && words.windows(2).any(is_pair)
    };
    let has_brackets = |name: &str| {
        name.strip_suffix(')')
            .and_then(|it| it.rsplit_once("s ("))
            .is_some_and(|it| is_number(it.1))
    };
    let found =
        survey.columns[position].values.texts().find(|it| has_times(it) || has_brackets(it));
    if let Some(name) = found.map(quote) {
        survey
            .doubt(message![format!("{name} counts once; to cut more, add a column \"quantity\"")]);
    }
}

/// Warns of `720 x 560 x 2`, whose least number was taken for a thickness.
fn in_a_side(survey: &mut Survey) {
    let mut carried = survey.layout.carried.iter();
    let Some((position, side)) = carried.find_map(|it| Some((it.position, it.side?))) else {
        return;
    };
    let Candidate { title, values, .. } = &survey.columns[position];
    let thin = || {
        values.values().filter_map(|value| match value {
            Value::Sides(sides) => sides.get(side).copied(),
            _ => None,
        })
    };
    let may_count = thin().all(|it| it.fract() == 0.0) && thin().any(|it| it < THINNEST);
    if may_count && !title.has(Term::THICKNESS) && !title.has(Term::HEIGHT) {
        let note = " is read as a thickness; if it is the quantity, give it a column of its own";
        survey.doubt(message!["the least number in ", survey.called(position), note]);
    }
}

/// Warns of a Series such as `{"70": 3, "30": 5}`, whose labels may be the sizes that it counts.
fn in_a_series(survey: &mut Survey) {
    let is_series =
        survey.columns.len() == 2 && [0, 1].map(|at| survey.header(at)) == ["values", "index"];
    let size = Role::Field(Field::Size);
    if !is_series || !survey.request.schema.is_sizes() || survey.given(size).is_some() {
        return;
    }
    let [values, labels] = [0, 1].map(|at| &survey.columns[at].values);
    let are_larger = labels.numbers().sum::<f64>() > values.numbers().sum();
    let is_by_count = values.numbers().is_sorted_by(|a, b| a >= b) && !labels.may_number_rows();
    if labels.is_numeric() && values.is_whole() && (are_larger || is_by_count) {
        let note = "the values are read as the sizes; if they count their keys, give ";
        survey.doubt(message![note, survey.option(size, 1), " and ", survey.option(QUANTITY, 0)]);
    }
}
