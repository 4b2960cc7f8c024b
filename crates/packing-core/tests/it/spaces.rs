//! Maximal spaces against a list of every empty box.

use std::array::from_fn;

use packing_core::collections::{MaximalSpaces, Space};
use packing_core::search::Rng;

/// The start and the end on each axis.
type Ranges = Vec<(u64, u64)>;

fn every_box(size: &[u64]) -> Vec<Ranges> {
    size.iter().fold(vec![Vec::new()], |boxes, &side| {
        let ranges = (0..side).flat_map(|start| (start + 1..=side).map(move |end| (start, end)));
        ranges.flat_map(|range| boxes.iter().map(move |it| [&it[..], &[range]].concat())).collect()
    })
}

fn assert_maximal<const N: usize>(size: [u64; N], rng: &mut Rng) {
    let mut free = MaximalSpaces::new(size, [1; N]);
    let mut empty = every_box(&size);
    while !empty.is_empty() {
        let used = empty[rng.index(empty.len())].clone();
        let (at, sides) =
            (from_fn(|axis| used[axis].0), from_fn(|axis| used[axis].1 - used[axis].0));
        free.occupy(&Space { at, size: sides });
        empty.retain(|it| it.iter().zip(&used).any(|(a, b)| a.1 <= b.0 || b.1 <= a.0));
        if rng.chance(0.1) {
            free.raise_least(&from_fn(|axis| if axis == 0 { 2 } else { 1 }));
            empty.retain(|it| it[0].1 - it[0].0 >= 2);
        }
        let is_inside = |a: &Ranges, b: &Ranges| {
            a != b && a.iter().zip(b).all(|(a, b)| b.0 <= a.0 && a.1 <= b.1)
        };
        let maximal = empty.iter().filter(|it| !empty.iter().any(|other| is_inside(it, other)));
        let mut expected: Vec<Ranges> = maximal.cloned().collect();
        let ranges =
            |it: &Space<N>| -> Ranges { (0..N).map(|axis| (it.at[axis], it.end(axis))).collect() };
        let mut found: Vec<Ranges> = free.spaces().iter().map(ranges).collect();
        expected.sort();
        found.sort();
        assert_eq!(found, expected);
    }
}

#[test]
fn the_spaces_are_the_empty_boxes_that_lie_in_no_other() {
    let mut rng = Rng::new(1);
    for _ in 0..20 {
        assert_maximal([9], &mut rng);
        assert_maximal([7, 6], &mut rng);
        assert_maximal([4, 4, 3], &mut rng);
        assert_maximal([3, 2, 2, 2, 2], &mut rng);
    }
}
