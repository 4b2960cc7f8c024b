//! Random instances, and a check of a container that shares no code with the validator.

use packing_3d::{Cargo, Container, Cuboid, Number, Placement, Side};
use packing_core::search::Rng;

pub(crate) fn sides(rng: &mut Rng, low: u64, high: u64) -> [u64; 3] {
    [0; 3].map(|_| rng.between(low, high))
}

pub(crate) fn rows(rng: &mut Rng, count: u64, [low, high]: [u64; 2], copies: u64) -> Vec<Cuboid> {
    let row = |_| {
        let row = Cuboid::new(sides(rng, low, high)).with_quantity(rng.between(1, copies));
        let row = row.with_weight(rng.below(10));
        match rng.below(6) {
            0 => row.with_vertical([Side::Height]),
            1 => row.with_vertical([Side::Width, Side::Height]),
            _ => row,
        }
    };
    (0..count).map(row).collect()
}

pub(crate) fn cargo(rows: &[Cuboid], rotate: bool, quarters: u64) -> Cargo {
    let cargo = if rotate { Cargo::rotatable(rows.to_vec()) } else { Cargo::new(rows.to_vec()) };
    cargo.unwrap().with_support(Number::ratio(quarters.into(), 4).unwrap()).unwrap()
}

/// With any rotation, and no, part or full support.
pub(crate) fn any_cargo(rng: &mut Rng, rows: &[Cuboid]) -> Cargo {
    cargo(rows, rng.chance(0.6), [0, 2, 3, 4][rng.index(4)])
}

/// The orientations of a row, from the definition.
pub(crate) fn turns(cargo: &Cargo, row: &Cuboid) -> Vec<[u64; 3]> {
    if !cargo.is_rotatable() {
        return vec![row.sides()];
    }
    let (own, mut all) = (row.sides(), Vec::new());
    for (up, side) in [Side::Length, Side::Width, Side::Height].into_iter().enumerate() {
        let (a, b) = (own[(up + 1) % 3], own[(up + 2) % 3]);
        all.extend(
            [[a, b, own[up]], [b, a, own[up]]].into_iter().filter(|_| row.may_be_vertical(side)),
        );
    }
    all.sort_unstable();
    all.dedup();
    all
}

/// Every rule of one container, pair by pair.
pub(crate) fn is_stowed(cargo: &Cargo, container: &Container, placed: &[Placement]) -> bool {
    let weight: u64 = placed.iter().map(|it| cargo.rows()[it.item()].weight()).sum();
    let stands = |(index, one): (usize, &Placement)| {
        let mut resting = 0;
        for (other_index, other) in placed.iter().enumerate().filter(|it| it.0 != index) {
            let [x, y, z] = [0, 1, 2].map(|axis| {
                one.end()[axis]
                    .min(other.end()[axis])
                    .saturating_sub(one.at()[axis].max(other.at()[axis]))
            });
            let rests = x * y > 0 && other.end()[2] == one.at()[2];
            if x * y * z > 0 || rests && other_index > index {
                return false;
            }
            resting += if rests { x * y } else { 0 };
        }
        let share = Number::ratio(resting.into(), (one.sides()[0] * one.sides()[1]).into());
        turns(cargo, &cargo.rows()[one.item()]).contains(&one.sides())
            && (0..3).all(|axis| one.end()[axis] <= container.sides()[axis])
            && (one.at()[2] == 0 || share >= Some(cargo.support()))
    };
    container.max_weight().is_none_or(|most| weight <= most)
        && placed.iter().enumerate().all(stands)
}
