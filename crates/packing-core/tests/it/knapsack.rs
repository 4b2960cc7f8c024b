//! The knapsack's certificates.

use packing_core::knapsack::{Certificate, Instance};
use packing_core::rectangles::Rectangle;
use packing_core::search::Rng;
use packing_core::{DualFunction, Problem};

const PLAIN: DualFunction = DualFunction::Threshold(0);

fn bound(
    instance: &Instance,
    terms: &[(DualFunction, DualFunction, u64)],
    divisor: u64,
) -> Option<u128> {
    instance.certified_bound(&Certificate::Rents { terms: terms.to_vec(), divisor }).ok()
}

#[test]
fn the_area_bound_takes_the_densest_cells() {
    let mut rng = Rng::new(1);
    for rows in (0..500).map(|case| case % 20) {
        let (mut rectangles, mut cells) = (Vec::new(), Vec::new());
        for _ in 0..rows {
            let [width, height, copies, density] = [(); 4].map(|()| rng.between(1, 5));
            let row = Rectangle::new(width, height).with_quantity(copies);
            rectangles.push(row.with_profit(width * height * density));
            cells.extend(vec![u128::from(density); (width * height * copies) as usize]);
        }
        cells.sort_unstable();
        let bound = Instance::new(13, 11, rectangles).unwrap().certified_bound(&Certificate::Area);
        assert_eq!(bound, Ok(cells.iter().rev().take(13 * 11).sum()));
    }
}

#[test]
fn a_wide_rectangle_pays_for_the_whole_width_unless_it_may_turn() {
    let rows = [(6, 4), (6, 3), (6, 2), (6, 5)];
    let terms = [(DualFunction::Threshold(5), PLAIN, 60)];
    assert_eq!(bound(&Instance::new(10, 10, rows).unwrap(), &terms, 1), Some(60));
    assert!(bound(&Instance::rotatable(10, 10, rows).unwrap(), &terms, 1) >= Some(84));
}

#[test]
fn without_rents_every_copy_that_can_fit_counts() {
    let instance = Instance::new(10, 10, [Rectangle::new(4, 3).with_quantity(u64::MAX)]).unwrap();
    assert_eq!(bound(&instance, &[], 7), Some(6 * 12));
    assert_eq!(bound(&instance.with_kerf(1).unwrap(), &[], 7), Some(4 * 12));
}

#[test]
fn the_bound_is_a_multiple_of_the_common_profit() {
    let instance = Instance::rotatable(19, 20, [Rectangle::new(4, 3).with_quantity(40)]).unwrap();
    assert_eq!(bound(&instance, &[(PLAIN, PLAIN, 3800)], 10), Some(31 * 12));
}

#[test]
fn malformed_rents_are_refused() {
    let dear = Rectangle::new(1, 1).with_quantity(100).with_profit(u64::MAX);
    let instance = Instance::new(10, 10, [dear]).unwrap();
    assert_eq!(bound(&instance, &[], 0), None);
    assert_eq!(bound(&instance, &[], u64::MAX), None);
    assert_eq!(bound(&instance, &[(PLAIN, DualFunction::Threshold(6), 1)], 1), None);
    assert_eq!(bound(&instance, &[(PLAIN, PLAIN, 1); 65], 1), None);
}
