//! The one-pass heuristics against naive twins, and their guarantees.

use std::cmp::Reverse;

use packing_core::search::Rng;
use strip2d::strip::{
    Instance, first_fit_decreasing_height, max_rects, next_fit_decreasing_height, skyline,
};
use strip2d::{Outcome, Placement, Rectangle, SolveError};

use super::{checked, jigsaw, uniform, with_any_options};

/// An x, a y, a width and a height.
type Placed = [u64; 4];

fn agree(fast: fn(&Instance) -> Outcome<Instance>, naive: fn(u64, Vec<(u64, u64)>) -> Vec<Placed>) {
    let mut rng = Rng::new(3);
    for round in 0..400 {
        let (width, count) = if round % 80 == 0 { (60, 400) } else { (20, rng.index(40)) };
        let longest = rng.between(width / 4, width);
        let rows = uniform(&mut rng, count, 1, longest);
        let mut sides: Vec<(u64, u64)> = rows.iter().map(|row| row.sides(false)).collect();
        sides.sort_by_key(|&(width, height)| Reverse((height, width)));
        let instance = Instance::new(width, rows.clone()).unwrap();
        let outcome = fast(&instance);
        checked(&instance, &outcome);
        let placed =
            |it: &Placement| [it.x(), it.y(), rows[it.item()].width(), rows[it.item()].height()];
        let found: Vec<Placed> = outcome.solution().placements().iter().map(placed).collect();
        assert_eq!(found, naive(width, sides), "{instance:?}");
    }
}

fn shelves(width: u64, sides: Vec<(u64, u64)>, goes_back: bool) -> Vec<Placed> {
    let (mut shelves, mut top) = (Vec::<(u64, u64)>::new(), 0);
    let place = |(w, h)| {
        let first = if goes_back { 0 } else { shelves.len().saturating_sub(1) };
        let at =
            (first..shelves.len()).find(|&at| shelves[at].0 + w <= width).unwrap_or_else(|| {
                shelves.push((0, top));
                top += h;
                shelves.len() - 1
            });
        shelves[at].0 += w;
        [shelves[at].0 - w, shelves[at].1, w, h]
    };
    sides.into_iter().map(place).collect()
}

#[test]
fn shelves_match_their_twins() {
    agree(next_fit_decreasing_height, |width, sides| shelves(width, sides, false));
    agree(first_fit_decreasing_height, |width, sides| shelves(width, sides, true));
}

fn naive_skyline(width: u64, mut sides: Vec<(u64, u64)>) -> Vec<Placed> {
    let (mut tops, mut placed) = (vec![0; width as usize], Vec::new());
    while !sides.is_empty() {
        let y = *tops.iter().min().unwrap();
        let start = tops.iter().position(|&top| top == y).unwrap();
        let end = start + tops[start..].iter().take_while(|&&top| top == y).count();
        let walls = [start.wrapping_sub(1), end].map(|x| tops.get(x).unwrap_or(&u64::MAX) - y);
        let (gap, high, low) =
            ((end - start) as u64, walls[0].max(walls[1]), walls[0].min(walls[1]));
        let fitting = || sides.iter().copied().filter(|sides| sides.0 <= gap);
        let Some(widest) = fitting().max() else {
            tops[start..end].fill(y + low);
            continue;
        };
        let tallest = fitting().max_by_key(|&(w, h)| (h, w)).unwrap();
        let (w, h) = if widest.0 == gap {
            [(gap, high), (gap, low)].into_iter().find(|it| sides.contains(it)).unwrap_or(widest)
        } else {
            let larger = if widest.0 * widest.1 > tallest.0 * tallest.1 { widest } else { tallest };
            fitting().filter(|sides| sides.1 == high).max().unwrap_or(larger)
        };
        let x = if walls[0] >= walls[1] { start } else { end - w as usize };
        tops[x..x + w as usize].fill(y + h);
        sides.remove(sides.iter().position(|&it| it == (w, h)).unwrap());
        placed.push([x as u64, y, w, h]);
    }
    placed
}

#[test]
fn skyline_matches_its_twin() {
    agree(|instance| skyline(instance).unwrap(), naive_skyline);
}

fn lowest_cell(width: u64, mut sides: Vec<(u64, u64)>) -> Vec<Placed> {
    let mut grid = vec![0u64; sides.iter().map(|sides| sides.1 as usize).sum()];
    sides.sort_by_key(|&(w, h)| Reverse(w * h));
    let place = |(w, h): (u64, u64)| {
        let mask = |x: u64| ((1 << w) - 1) << x;
        let free_at = |y: usize| {
            let taken = grid[y..y + h as usize].iter().fold(0, |all, row| all | row);
            (0..=width - w).find(|&x| taken & mask(x) == 0).map(|x| (x, y))
        };
        let (x, y) = (0..).find_map(free_at).unwrap();
        grid[y..y + h as usize].iter_mut().for_each(|row| *row |= mask(x));
        [x, y as u64, w, h]
    };
    sides.into_iter().map(place).collect()
}

#[test]
fn max_rects_matches_its_twin() {
    agree(|instance| max_rects(instance).unwrap(), lowest_cell);
}

#[test]
fn next_fit_is_within_twice_the_area_and_first_fit_no_higher() {
    let mut rng = Rng::new(4);
    for _ in 0..500 {
        let (count, longest) = (rng.between(1, 80), rng.between(2, 30));
        let rows = uniform(&mut rng, count as usize, 1, longest);
        let instance = with_any_options(&mut rng, 30, rows);
        let (rows, kerf) = (instance.rectangles(), instance.kerf());
        let area: u64 = rows.iter().map(|row| (row.width() + kerf) * (row.height() + kerf)).sum();
        let next = next_fit_decreasing_height(&instance);
        let height = |it: &Placement| rows[it.item()].sides(it.is_rotated()).1;
        let tallest = next.solution().placements().iter().map(height).max().unwrap();
        assert!((checked(&instance, &next) - tallest) * (30 + kerf) <= 2 * area);
        let first = first_fit_decreasing_height(&instance);
        assert!(checked(&instance, &first) <= next.objective());
        assert!(instance.cuts(first.solution()).is_ok() && instance.cuts(next.solution()).is_ok());
    }
}

#[test]
fn first_fit_is_within_its_ratio_of_known_optima() {
    let mut rng = Rng::new(5);
    for count in 2..300 {
        let parts = jigsaw(&mut rng, 100, 1000, count);
        let tallest = parts.iter().map(|part| part.1).max().unwrap();
        let instance = Instance::new(100, parts).unwrap();
        assert!(first_fit_decreasing_height(&instance).objective() <= 1700 + tallest);
    }
}

#[test]
fn max_rects_refuses_past_its_limit() {
    let instance = Instance::new(10, [Rectangle::new(1, 1).with_quantity(20_001)]).unwrap();
    let refusal = SolveError::TooLarge { algorithm: "max-rects", count: 20_001, limit: 20_000 };
    assert_eq!(max_rects(&instance).unwrap_err(), refusal);
}
