//! The two sides of a rectangle, among lengths, widths, heights and thicknesses.

use super::layout::{Carried, Form, LengthIs, Miss};
use super::pick::{Pick, Rank};
use super::survey::{Candidate, Survey};
use crate::input::request::Role;
use crate::input::sample::Value;
use crate::input::schema::Field;
use crate::input::words::Term;
use crate::message::{message, quote_all};

const SIDES: [Field; 2] = [Field::Width, Field::Height];
const NAMES: [Term; 4] = [Term::WIDTH, Term::LENGTH, Term::HEIGHT, Term::DEPTH];

/// A thickness is at most these shares of a piece's shorter and longer side, in most rows.
const MAX_THICKNESS: [f64; 2] = [0.5, 0.125];

pub(super) fn choose(survey: &mut Survey) -> Result<(), Miss> {
    let given = SIDES.map(|side| survey.given(Role::Field(side)));
    if let Some(index) = given.iter().position(|given| *given == Some(None)) {
        return Err(survey.absent(SIDES[index]));
    }
    match given.map(Option::flatten) {
        [Some(width), Some(height)]
            if width == height && survey.columns[width].values.sides().is_some() =>
        {
            in_one_cell(survey, &Pick::only(width), &[])
        }
        [None, None] => by_headers(survey),
        given => beside_given(survey, given),
    }
}

/// The best free column under each name for a side.
fn candidates(survey: &Survey, needed: usize) -> Vec<(Term, Pick)> {
    let mut found: Vec<(Term, Pick)> = Vec::new();
    for is_numeric in [true, false] {
        let is_short = found.len() < needed;
        for term in NAMES.into_iter().filter(|_| is_short) {
            let pick = if is_numeric { survey.numeric(term) } else { survey.named(term) };
            let is_new =
                |pick: &Pick| found.iter().all(|it| it.0 != term && it.1.position != pick.position);
            found.extend(pick.filter(is_new).map(|pick| (term, pick)));
        }
    }
    found
}

fn by_headers(survey: &mut Survey) -> Result<(), Miss> {
    let mut found = candidates(survey, 2);
    // To a laser cutter, the cut length is the way round the piece.
    for (_, pick) in found.iter_mut().filter(|it| it.1.rank == Rank::Cutting) {
        let is_outline = |it: &(Rank, usize)| {
            it.0 > Rank::Loose
                && survey.all_pairs([pick.position, it.1], |cut, side| cut > 2.0 * side)
        };
        if let Some((rank, position)) = pick.lesser.first().copied().filter(is_outline) {
            *pick = Pick { rank, ..Pick::only(position) };
        }
    }
    let cell = survey.pick(|column| rank_as_pair(survey, column));
    let is_cutting = |pick: &Pick| pick.rank == Rank::Cutting;
    let are_unsure = |found: &[(Term, Pick)]| {
        found.iter().all(|it| {
            it.1.rank == Rank::Loose || !survey.columns[it.1.position].values.is_numeric()
        })
    };
    if let Some(cell) = cell
        && (are_unsure(&found) || (is_cutting(&cell) && !found.iter().any(|it| is_cutting(&it.1))))
    {
        return in_one_cell(survey, &cell, &found);
    }
    narrow(survey, &mut found, 2);
    if found.len() > 2 {
        let headers = quote_all(found.iter().map(|it| survey.header(it.1.position)));
        let [width, height] = SIDES.map(|side| survey.request.column(Role::Field(side), "NAME"));
        return Err(Miss::Ambiguous(message![
            format!("any two of {headers} could be the sides, as none is thin in every row; give "),
            width,
            " and ",
            height
        ]));
    }
    // A length is the height beside a width or a depth, and the width beside a height.
    match found.iter().map(|it| it.0).collect::<Vec<_>>()[..] {
        [Term::LENGTH | Term::HEIGHT, Term::DEPTH] => found.reverse(),
        [_, _] => {}
        [Term::WIDTH] => return Err(survey.absent(Field::Height)),
        _ => return Err(survey.absent(Field::Width)),
    }
    for (side, (_, pick)) in SIDES.into_iter().zip(&found) {
        survey.accept(side, pick);
    }
    note_length(survey);
    Ok(())
}

/// Takes the sides that the options give, and the best of the rest for the other.
fn beside_given(survey: &mut Survey, given: [Option<usize>; 2]) -> Result<(), Miss> {
    for (side, position) in SIDES.into_iter().zip(given) {
        position.into_iter().for_each(|position| _ = survey.take(side, position));
    }
    if let (Some(open), Some(&taken)) =
        (given.iter().position(Option::is_none), given.iter().flatten().next())
    {
        let mut found = candidates(survey, 1);
        // Another column under the name of the given one is the same side again.
        if found.len() > 1 {
            found.retain(|it| !survey.columns[taken].title.has(it.0));
        }
        found.push((Term::SIZE, Pick::only(taken)));
        narrow(survey, &mut found, 2);
        found.retain(|it| it.1.position != taken);
        let own = found.iter().find(|it| it.0 == SIDES[open].term()).or(found.first());
        let pick = own.ok_or_else(|| survey.absent(SIDES[open]))?.1.clone();
        survey.accept(SIDES[open], &pick);
    }
    note_length(survey);
    Ok(())
}

/// Leaves out the thickness, then the columns that are less surely sides, until few are left.
fn narrow(survey: &mut Survey, found: &mut Vec<(Term, Pick)>, count: usize) {
    while found.len() > count {
        let size = |row, index: usize| survey.columns[found[index].1.position].magnitude(row);
        let rows: Vec<Vec<f64>> = (survey.columns[found[0].1.position].values.by_row())
            .filter_map(|(row, _)| (0..found.len()).map(|index| size(row, index)).collect())
            .collect();
        let weakest = |term| found.iter().position(|it| it.0 == term);
        let loose = found.iter().rposition(|it| it.1.rank == Rank::Loose);
        let thin = thickness(&rows).filter(|&index| found[index].0 != Term::SIZE);
        // If the thin side changes from row to row, no column can be left out.
        let is_box = rows.iter().all(|row| thickness(std::slice::from_ref(row)).is_none());
        let depth = weakest(Term::DEPTH).filter(|_| is_box);
        let Some(index) = thin.or(loose).or(depth) else { return along_axes(survey, found, &rows) };
        let (_, pick) = found.remove(index);
        if thin.is_some() && pick.rank > Rank::Loose {
            survey.set_aside(pick.position, "thickness");
        } else if thin.is_none() && loose.is_none() {
            let [width, height] =
                SIDES.map(|side| survey.request.column(Role::Field(side), "NAME"));
            let note = " is not used, though it is no thickness; if it is a side, give ";
            survey.doubt(message![survey.called(pick.position), note, width, " and ", height]);
        }
    }
}

/// A model gives each panel's sizes along its three axes, so the thickness may be in any column.
fn along_axes(survey: &mut Survey, found: &mut Vec<(Term, Pick)>, rows: &[Vec<f64>]) {
    let [(Term::WIDTH, x), (Term::HEIGHT, y), (Term::DEPTH, z)] = &found[..] else { return };
    let axes = [x, y, z].map(|pick| pick.position);
    let [x, y, z] = axes.map(|position| survey.columns[position].title.unit);
    if x == y && y == z && rows.iter().all(|row| thickness(std::slice::from_ref(row)).is_some()) {
        survey.layout.axes = Some(axes);
        survey.set_aside(axes[2], "thickness");
        found.pop();
    }
}

/// Which of the sizes in these rows is the least in every row, and thin in most.
fn thickness(rows: &[Vec<f64>]) -> Option<usize> {
    let is_least =
        |index: &usize| rows.iter().all(|row| row.iter().all(|size| row[*index] <= *size));
    let index = (0..rows.first()?.len()).rev().find(is_least)?;
    let is_thin = |row: &&Vec<f64>| {
        let mut sizes = (*row).clone();
        sizes.sort_unstable_by(f64::total_cmp);
        let sides = [sizes[1], sizes[sizes.len() - 1]];
        sides.iter().zip(MAX_THICKNESS).all(|(side, share)| sizes[0] <= share * side)
    };
    (2 * rows.iter().filter(is_thin).count() >= rows.len()).then_some(index)
}

fn note_length(survey: &mut Survey) {
    let is_length = |side| {
        let title = survey.layout.slot(side).map(|slot| &survey.columns[slot.position].title);
        title.is_some_and(|title| title.has(Term::LENGTH) && !title.has(side.term()))
    };
    survey.layout.length_is = match SIDES.map(is_length) {
        [false, true] => LengthIs::Height,
        [true, false] => LengthIs::Width,
        _ => LengthIs::Neither,
    };
}

/// The claim of a column of cells such as `600 x 400`.
fn rank_as_pair(survey: &Survey, Candidate { title, values, .. }: &Candidate) -> Option<Rank> {
    values.sides()?;
    let names = [&NAMES[..], &[Term::SIZE, Term::THICKNESS]].concat();
    let is_of_stock = title.has(Term::STOCK) && !survey.request.schema.is_stock;
    match () {
        () if is_of_stock || title.has(Term::PROFILE) && title.is_known() => Some(Rank::Loose),
        () if title.has_head_but(&names) => None,
        () if title.has(Term::CUTTING) => Some(Rank::Cutting),
        () if title.has(Term::FINISHED) => Some(Rank::Finished),
        () if names.iter().any(|&term| title.has(term)) => Some(Rank::Bare),
        () => Some(Rank::Loose),
    }
}

/// Takes both sides from one column. Its header may give their order, as `L x W` does, and so may
/// the columns of the finished sides. Otherwise the width comes first.
pub(super) fn in_one_cell(
    survey: &mut Survey,
    pick: &Pick,
    finished: &[(Term, Pick)],
) -> Result<(), Miss> {
    let Candidate { title, values, .. } = &survey.columns[pick.position];
    let count = values.sides().unwrap_or(2);
    let rows = || {
        values.by_row().filter_map(|(row, value)| match value {
            Value::Sides(sides) if sides.len() == count => Some((row, sides)),
            _ => None,
        })
    };
    let stated = title.sequence(&[&NAMES[..], &[Term::THICKNESS]].concat());
    let nearest = |index: usize| {
        let gap = |position: usize| -> f64 {
            let gap =
                |(row, sides): (usize, &Vec<f64>)| match survey.columns[position].values.get(row) {
                    Some(Value::Number(size, _)) => (sides[index] - size).abs(),
                    _ => f64::MAX,
                };
            rows().map(gap).sum()
        };
        let nearest =
            finished.iter().min_by(|a, b| gap(a.1.position).total_cmp(&gap(b.1.position)));
        nearest.filter(|_| finished.len() > 1).map(|it| it.0)
    };
    let name =
        |index: usize| if stated.len() == count { Some(stated[index]) } else { nearest(index) };
    let mut order: Vec<(usize, Option<Term>)> =
        (0..count).map(|index| (index, name(index))).collect();
    if count == 3 {
        let named = order.iter().position(|it| it.1 == Some(Term::THICKNESS));
        let thin =
            named.or_else(|| thickness(&rows().map(|row| row.1.clone()).collect::<Vec<_>>()));
        let cause = " has three sides, and none is thin in every row; give each a column";
        let side =
            thin.ok_or_else(|| Miss::Ambiguous(message![survey.called(pick.position), cause]))?;
        order.remove(side);
        let (position, material) = (pick.position, Some("thickness"));
        survey.layout.carried.push(Carried { position, side: Some(side), material });
    }
    if let (Some(Term::LENGTH), Some(Term::WIDTH | Term::DEPTH)) | (Some(Term::HEIGHT), Some(_)) =
        (order[0].1, order[1].1)
    {
        order.reverse();
    }
    survey.layout.length_is = match (order[0].1, order[1].1) {
        (_, Some(Term::LENGTH)) => LengthIs::Height,
        (Some(Term::LENGTH), _) => LengthIs::Width,
        _ => LengthIs::Neither,
    };
    let alone = Pick { lesser: Vec::new(), ..pick.clone() };
    for (side, (index, _)) in SIDES.into_iter().zip(order) {
        survey.accept(side, &alone).form = Form::Side { index, of: count };
    }
    let others = pick.lesser.iter().map(|it| it.1).chain(finished.iter().map(|it| it.1.position));
    let reason = if pick.rank == Rank::Cutting { "finished-size" } else { "not-chosen" };
    others.for_each(|position| survey.set_aside(position, reason));
    Ok(())
}
