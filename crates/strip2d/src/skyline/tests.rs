//! Both skylines against the height of every unit of the width.

use packing_core::search::Rng;

use super::{FLAT, LinkedSkyline, Skyline};
use crate::job::{Piece, Spot};

fn heights(skyline: &Skyline) -> Vec<u64> {
    assert!(skyline.segments().windows(2).all(|two| two[0].x < two[1].x && two[0].y != two[1].y));
    skyline.steps().flat_map(|(width, y)| (0..width).map(move |_| y)).collect()
}

#[test]
fn any_range_can_be_read_and_set() {
    let mut rng = Rng::new(1);
    let (mut skyline, mut expected) = (Skyline::new(FLAT, [12, 5]), vec![0; 12]);
    for _ in 0..2000 {
        let (x, y) = (rng.below(12), rng.below(5));
        let end = rng.between(x + 1, 12);
        let range = &mut expected[x as usize..end as usize];
        assert_eq!(Some(&skyline.level(x, end)), range.iter().max());
        range.fill(y);
        skyline.set_level(x, end, y);
        assert_eq!(heights(&skyline), expected);
    }
}

#[test]
fn both_forms_fill_the_lowest_valley_until_the_box_is_full() {
    let mut rng = Rng::new(2);
    for _ in 0..200 {
        let (mut flat, mut linked) = (Skyline::new(FLAT, [12, 9]), LinkedSkyline::new(12, 9));
        let mut expected = vec![0; 12];
        while let Some(same) = linked.lowest() {
            let valley = flat.lowest();
            let lowest = expected.iter().copied().zip(0..).min();
            assert_eq!(Some((valley.y, valley.x)), lowest);
            let [one, other] = [valley, same].map(|it| (it.x, it.width, it.walls, it.neighbours()));
            assert_eq!(one, other);
            let (width, height) = (rng.between(1, valley.width), rng.between(1, valley.headroom));
            let left = rng.chance(0.5);
            let x = if left { valley.x } else { valley.end() - width };
            flat.place(&valley, [width, height], left);
            linked.lift(&same, x, x + width, height);
            expected[x as usize..][..width as usize].fill(valley.y + height);
            assert_eq!(heights(&flat), expected);
        }
        assert_eq!(expected, [9; 12]);
    }
}

#[test]
fn pieces_fall_unless_their_skyline_grows_too_long() {
    let pieces = [Piece { width: 2, height: 1, turnable: false, count: 3, profit: 1 }];
    let spot = |(x, y)| Spot { piece: 0, x, y, turned: false, sheet: 0 };
    let mut spots = [(0, 3), (1, 7), (4, 2)].map(spot);
    assert!(Skyline::settle(&mut spots.clone(), &pieces, [6, 9], 3).is_none());
    let skyline = Skyline::settle(&mut spots, &pieces, [6, 9], 4).unwrap();
    assert_eq!(heights(&skyline), [1, 2, 2, 0, 1, 1]);
    assert_eq!(spots, [(4, 0), (0, 0), (1, 1)].map(spot));
}
