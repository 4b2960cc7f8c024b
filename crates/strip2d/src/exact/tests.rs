use packing_core::Budget;
use packing_core::search::{Meter, Rng};

use super::{Verdict, fits, fits_guillotine};
use crate::job::{Piece, Spot};
use crate::stages::Stages;

type Rectangle = (u64, u64, u64, u64);

fn piece(width: u64, height: u64, count: u64) -> Piece {
    Piece { width, height, turnable: false, count, profit: 1 }
}

fn overlap(a: Rectangle, b: Rectangle) -> bool {
    a.0 < b.0 + b.2 && b.0 < a.0 + a.2 && a.1 < b.1 + b.3 && b.1 < a.1 + a.3
}

fn is_guillotine(all: &[Rectangle]) -> bool {
    let splits = |before: &dyn Fn(&Rectangle) -> bool, after: &dyn Fn(&Rectangle) -> bool| {
        let (one, other): (Vec<_>, Vec<_>) = all.iter().partition(|it| before(it));
        let is_cut = !one.is_empty() && !other.is_empty() && other.iter().all(after);
        is_cut.then(|| is_guillotine(&one) && is_guillotine(&other))
    };
    let cut_at = |&(x, y, _, _): &Rectangle| {
        splits(&|it| it.0 + it.2 <= x, &|it| it.0 >= x)
            .or_else(|| splits(&|it| it.1 + it.3 <= y, &|it| it.1 >= y))
    };
    all.len() < 2 || all.iter().find_map(cut_at).unwrap_or(false)
}

/// Tries every cell for every copy.
fn brute_force(rest: &[Piece], sides: (u64, u64), cuts: bool, laid: &mut Vec<Rectangle>) -> bool {
    let Some((it, rest)) = rest.split_first() else { return !cuts || is_guillotine(laid) };
    let ways = [(it.width, it.height), (it.height, it.width)];
    let ways = &ways[..1 + usize::from(it.turnable)];
    itertools::iproduct!(ways, 0..sides.0, 0..sides.1).any(|(&(width, height), x, y)| {
        let new = (x, y, width, height);
        if x + width > sides.0 || y + height > sides.1 || laid.iter().any(|&old| overlap(old, new))
        {
            return false;
        }
        laid.push(new);
        let found = brute_force(rest, sides, cuts, laid);
        laid.pop();
        found
    })
}

fn check(pieces: &[Piece], spots: &[Spot], sides: (u64, u64)) -> Vec<Rectangle> {
    let mut laid = Vec::new();
    for spot in spots {
        let it = pieces[spot.piece];
        assert!(it.turnable || !spot.turned);
        let (width, height) =
            if spot.turned { (it.height, it.width) } else { (it.width, it.height) };
        assert!(spot.x + width <= sides.0 && spot.y + height <= sides.1);
        assert!(laid.iter().all(|&old| !overlap(old, (spot.x, spot.y, width, height))));
        laid.push((spot.x, spot.y, width, height));
    }
    for (index, it) in pieces.iter().enumerate() {
        assert_eq!(spots.iter().filter(|spot| spot.piece == index).count() as u64, it.count);
    }
    laid
}

#[test]
fn agrees_with_brute_force() {
    let (mut rng, mut answers) = (Rng::new(1), [0; 2]);
    for _ in 0..2500 {
        let sides = (rng.between(3, 7), rng.between(3, 7));
        let (mut pieces, mut room, mut copies) = (Vec::new(), sides.0 * sides.1, Vec::new());
        for _ in 0..12 {
            let it = piece(rng.between(1, sides.0 - 1), rng.between(1, 5), rng.between(1, 2));
            let it = Piece { turnable: rng.chance(0.3), ..it };
            if it.width * it.height * it.count <= room && copies.len() < 6 {
                room -= it.width * it.height * it.count;
                pieces.push(it);
                copies.extend((0..it.count).map(|_| it));
            }
        }
        copies.sort_by_key(|it| std::cmp::Reverse(it.width * it.height));
        for cuts in [false, true] {
            let meter = &mut Meter::unlimited();
            let verdict = match cuts {
                true => fits_guillotine(&pieces, sides.0, sides.1, Stages::ANY, meter),
                false => fits(&pieces, sides.0, sides.1, meter),
            };
            let expected = brute_force(&copies, sides, cuts, &mut Vec::new());
            answers[usize::from(expected)] += 1;
            match verdict {
                Verdict::Fits(spots) => {
                    let laid = check(&pieces, &spots, sides);
                    assert!(!cuts || is_guillotine(&laid));
                }
                verdict => assert!(verdict == Verdict::DoesNotFit && !expected, "{pieces:?}"),
            }
        }
    }
    assert!(answers.iter().all(|&count| count > 1000), "{answers:?}");
}

#[test]
fn finds_a_layout_for_pieces_that_were_dropped_into_the_box() {
    let mut rng = Rng::new(2);
    for _ in 0..200 {
        let (sides, mut laid) = ((rng.between(20, 150), rng.between(20, 150)), Vec::new());
        for _ in 0..3000 {
            let (width, height) =
                (rng.between(4, sides.0 * 2 / 3), rng.between(4, sides.1 * 2 / 3));
            let new =
                (rng.below(sides.0 - width + 1), rng.below(sides.1 - height + 1), width, height);
            if laid.len() < 10 && laid.iter().all(|&old| !overlap(old, new)) {
                laid.push(new);
            }
        }
        let pieces: Vec<Piece> = laid.iter().map(|it| piece(it.2, it.3, 1)).collect();
        let Verdict::Fits(spots) = fits(&pieces, sides.0, sides.1, &mut Meter::unlimited()) else {
            panic!("{pieces:?} in {sides:?}");
        };
        check(&pieces, &spots, sides);
    }
}

#[test]
fn a_pinwheel_fits_but_not_by_edge_to_edge_cuts() {
    for unit in [1, (1 << 61) + 1] {
        let pieces = [piece(3 * unit, 2 * unit, 2), piece(2 * unit, 3 * unit, 2), piece(1, 1, 1)];
        let side = 5 * unit;
        assert!(matches!(fits(&pieces, side, side, &mut Meter::unlimited()), Verdict::Fits(_)));
        let verdict = fits_guillotine(&pieces, side, side, Stages::ANY, &mut Meter::unlimited());
        assert_eq!(verdict, Verdict::DoesNotFit);
    }
}

#[test]
fn says_when_it_does_not_know() {
    let squares: Vec<Piece> = (1..=24).map(|side| piece(side, side, 1)).collect();
    assert_eq!(fits(&squares, 70, 70, &mut Meter::new(&Budget::steps(10))), Verdict::Unknown);
    assert_eq!(fits(&[piece(1, 1, 1000)], 70, 70, &mut Meter::unlimited()), Verdict::Unknown);
    assert_eq!(fits(&[piece(1, 1, u64::MAX)], 7, 7, &mut Meter::unlimited()), Verdict::DoesNotFit);
    assert_eq!(fits(&[], 0, 0, &mut Meter::unlimited()), Verdict::Fits(Vec::new()));
}
