//! What fits a box, by a try of every position. It shares no code with the solvers or validators.

use strip2d::{Direction, Rectangle};

use super::rules::Rules;

/// The low and the high edge on each axis, grown by the kerf.
pub(super) type Extent = [[u64; 2]; 2];

pub(super) fn extent(at: [u64; 2], (width, height): (u64, u64), kerf: u64) -> Extent {
    [[at[0], at[0] + width + kerf], [at[1], at[1] + height + kerf]]
}

pub(super) fn overlap(one: &Extent, other: &Extent) -> bool {
    (0..2).all(|axis| one[axis][0] < other[axis][1] && other[axis][0] < one[axis][1])
}

/// Whether so many stages free every rectangle, the first on this axis.
fn comes_apart(all: &[Extent], axis: usize, stages: usize) -> bool {
    if all.len() <= 1 || stages == 0 {
        return all.len() <= 1;
    }
    let halves = all.iter().find_map(|first| {
        let cut = first[axis][1];
        let (low, high): (Vec<Extent>, Vec<Extent>) = all.iter().partition(|it| it[axis][1] <= cut);
        (!high.is_empty() && high.iter().all(|it| it[axis][0] >= cut)).then_some([low, high])
    });
    match halves {
        Some(halves) => halves.iter().all(|half| comes_apart(half, axis, stages)),
        None => comes_apart(all, 1 - axis, stages - 1),
    }
}

pub(super) fn is_sawable(all: &[Extent], rules: &Rules) -> bool {
    let axes = [(0, Direction::Vertical), (1, Direction::Horizontal)];
    let mut allowed =
        axes.into_iter().filter(|it| rules.first_cut.is_none_or(|fixed| fixed == it.1));
    !rules.is_sawn()
        || allowed.any(|it| comes_apart(all, it.0, rules.stages.unwrap_or(all.len() + 1)))
}

/// Every copy of the rows, the largest first.
pub(super) fn copies(rows: &[Rectangle]) -> Vec<Rectangle> {
    let mut all: Vec<_> = rows.iter().flat_map(|&row| vec![row; row.quantity() as usize]).collect();
    all.sort_by_key(|it| !(it.width() * it.height()));
    all
}

/// For each subset of the copies, as a mask, whether it fits a box.
pub(super) fn fitting_sets(copies: &[Rectangle], size: [u64; 2], rules: &Rules) -> Vec<bool> {
    let mut known = vec![true];
    for set in 1..1usize << copies.len() {
        let members = || (0..copies.len()).filter(|at| set >> at & 1 == 1);
        let chosen: Vec<_> = members().map(|at| copies[at]).collect();
        known.push(members().all(|at| known[set - (1 << at)]) && fits(&chosen, size, rules));
    }
    known
}

pub(super) fn fits(copies: &[Rectangle], size: [u64; 2], rules: &Rules) -> bool {
    let area = |width: u64, height: u64| (width + rules.kerf) * (height + rules.kerf);
    copies.iter().map(|it| area(it.width(), it.height())).sum::<u64>() <= area(size[0], size[1])
        && fits_beside(copies, size, rules, &mut Vec::new())
}

fn fits_beside(
    copies: &[Rectangle],
    size: [u64; 2],
    rules: &Rules,
    placed: &mut Vec<Extent>,
) -> bool {
    let Some((next, rest)) = copies.split_first() else { return true };
    let turns = rules.rotate && !next.has_rotation_lock() && next.width() != next.height();
    let places = itertools::iproduct!([false, true], 0..size[0], 0..size[1]);
    places.filter(|it| turns || !it.0).any(|(rotated, x, y)| {
        let (width, height) = next.sides(rotated);
        let own = extent([x, y], (width, height), rules.kerf);
        x + width <= size[0]
            && y + height <= size[1]
            && !placed.iter().any(|it| overlap(it, &own))
            && {
                placed.push(own);
                let found = is_sawable(placed, rules) && fits_beside(rest, size, rules, placed);
                placed.pop();
                found
            }
    })
}
