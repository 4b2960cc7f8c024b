//! The columns of boxes and cartons: three sides, and which way is up.

use super::layout::Form;
use super::pick::{Pick, Rank};
use super::survey::{Candidate, Survey};
use crate::input::numeral::Numeral;
use crate::input::request::Role;
use crate::input::sample::Sample;
use crate::input::schema::Field;
use crate::input::words::{Term, Title, cell_says};
use crate::message::message;

const SIDES: [Field; 3] = [Field::Length, Field::Width, Field::Height];

/// Takes the fields that have rules of their own. Those that the options give are left.
pub(super) fn choose(survey: &mut Survey) {
    sides(survey);
    if survey.request.schema.has(Field::Vertical) {
        upright(survey);
    }
}

fn is_open(survey: &Survey, field: Field) -> bool {
    survey.layout.slot(field).is_none() && survey.given(Role::Field(field)).is_none()
}

/// Each side by its own word. A depth then stands for the one that is missing, and a thickness for
/// the height. Failing all that, one cell such as `40 x 30 x 20` gives the three.
fn sides(survey: &mut Survey) {
    let given = SIDES.map(|side| survey.given(Role::Field(side)).flatten());
    let first = given.into_iter().flatten().next();
    let first = first.filter(|first| given.iter().flatten().all(|other| other == first));
    if let Some(position) = first.filter(|&at| has_three_sides(&survey.columns[at].values)) {
        return in_one_cell(survey, &Pick::only(position));
    }
    let own = SIDES.map(|side| (side, side.term()));
    let depths = SIDES.map(|side| (side, Term::DEPTH));
    for (side, term) in own.into_iter().chain(depths).chain([(Field::Height, Term::THICKNESS)]) {
        let pick = survey.numeric(term).or_else(|| survey.named(term));
        let is_single = |position: usize| {
            let values = &survey.columns[position].values;
            values.sides().is_none() && !is_lettered(values)
        };
        if let Some(pick) = pick.filter(|it| is_open(survey, side) && is_single(it.position)) {
            survey.accept(side, &pick);
        }
    }
    let cell = survey.pick(|Candidate { title, values, .. }| {
        let is_wall = title.has(Term::INNER) || title.has(Term::OUTER);
        let rank = match () {
            () if is_wall => survey.rank_of_wall(title),
            () if title.has(Term::PACKAGE) => survey.rank_of_package(),
            () => Rank::Bare,
        };
        has_three_sides(values).then_some(rank)
    });
    if let Some(cell) = cell.filter(|_| SIDES.iter().all(|&side| is_open(survey, side))) {
        in_one_cell(survey, &cell);
    }
}

fn in_one_cell(survey: &mut Survey, cell: &Pick) {
    // The header may give the order, as `W x D x H` does.
    let terms = [Term::LENGTH, Term::WIDTH, Term::HEIGHT, Term::DEPTH];
    let stated = survey.columns[cell.position].title.sequence(&terms);
    let find = |term: Term| stated.iter().position(|&it| it == term);
    let order = SIDES.map(|side| find(side.term()).or(find(Term::DEPTH)));
    let is_stated = stated.len() == 3 && (0..3).all(|index| order.contains(&Some(index)));
    let has_letters = is_lettered(&survey.columns[cell.position].values);
    for (own, side) in SIDES.into_iter().enumerate() {
        let index = order[own].filter(|_| is_stated).unwrap_or(own);
        survey.accept(side, cell).form =
            if has_letters { Form::Lettered(own) } else { Form::Side { index, of: 3 } };
    }
}

fn has_three_sides(values: &Sample) -> bool {
    values.sides() == Some(3) || is_lettered(values)
}

fn is_lettered(values: &Sample) -> bool {
    values.texts().next().and_then(Numeral::lettered_sides).is_some()
}

fn upright(survey: &mut Survey) {
    let (role, given) = (Role::Field(Field::Vertical), survey.given(Role::Field(Field::Vertical)));
    let found = survey.find(|column| column.title.has(Term::UPRIGHT) && !column.title.has_head());
    if given.is_none() && found.len() > 1 {
        survey.either(role, &found);
    }
    if let Some(position) = given.unwrap_or(found.first().copied()) {
        survey.take(Field::Vertical, position).form = Form::Upright;
    }
    let may_lock = |column: &Candidate| {
        let terms = [Term::ROTATE, Term::LOCK, Term::DIRECTION, Term::UPRIGHT];
        terms.iter().any(|&term| column.title.has(term)) && !column.values.is_empty()
    };
    for position in survey
        .find(may_lock)
        .into_iter()
        .filter(|_| survey.request.hints.may_rotate)
        .take(1)
        .collect::<Vec<_>>()
    {
        let note = " is not used; to keep a box upright, write h in a column called \"vertical\"";
        survey.doubt(message![survey.called(position), note]);
    }
}

/// The code of [`Field::Vertical`] for a cell: letters of `lwh`, names of sides, yes or no.
pub(crate) fn upright_sides(text: &str) -> Option<u64> {
    let says = cell_says(text);
    if says(Term::YES) || says(Term::TICK) {
        return Some(4);
    } else if says(Term::NO) || (says(Term::FREE) && !text.eq_ignore_ascii_case("none")) {
        return Some(7);
    }
    let word = |word: &str| {
        let letter = |letter: char| Some(1 << "lwh".find(letter.to_ascii_lowercase())?);
        let named = || SIDES.iter().position(|side| Title::new(word).has(side.term()));
        let letters = word.chars().try_fold(0, |code, it| Some(code | letter(it)?));
        letters.or_else(|| named().filter(|_| word.len() > 2).map(|side| 1 << side))
    };
    let mut words = text.split([' ', ',', ';', '/', '+', '|']);
    words.try_fold(0, |code, it| Some(code | word(it)?)).filter(|&code| code > 0)
}
