//! The checks of one container, and of the quantities.

use super::container::Container;
use super::neighbours::Neighbours;
use super::placement::Placement;
use super::rows::Cargo;
use crate::{Place, Rule, Violation};

/// Checks one container. Messages number its placements from `first`.
pub(crate) fn check_load(
    cargo: &Cargo,
    (bin, container): (usize, &Container),
    placements: &[Placement],
    first: usize,
) -> Result<(), Violation> {
    let mut weight = 0u128;
    for (index, placement) in placements.iter().enumerate() {
        let broken = |rule, detail| Violation::new(rule, Place::Placement(first + index), detail);
        let (item, sides) = (placement.item(), placement.sides());
        let Some(row) = cargo.rows().get(item) else {
            return Err(broken(Rule::KnownRow, format!("there is no item {item}")));
        };
        if !row.orientations(cargo.is_rotatable()).any(|allowed| allowed == sides) {
            let detail = format!("{sides:?} is no allowed orientation of item {item}");
            return Err(broken(Rule::Rotation, detail));
        }
        let (end, walls) = (placement.end(), container.sides());
        if (0..3).any(|axis| end[axis] > walls[axis]) {
            return Err(broken(Rule::Inside, format!("ends at {end:?}, outside {walls:?}")));
        }
        weight += u128::from(row.weight());
    }
    if let Some(most) = container.max_weight().filter(|&most| weight > most.into()) {
        let detail = format!("weighs {weight}, over the limit of {most}");
        return Err(Violation::new(Rule::Weight, Place::Bin(bin), detail));
    }
    check_stowage(cargo, placements, first)
}

/// No boxes overlap, and each rests on enough boxes, all of which come before it.
fn check_stowage(cargo: &Cargo, placements: &[Placement], first: usize) -> Result<(), Violation> {
    let (neighbours, support) = (Neighbours::new(placements), cargo.support());
    let mut found = Vec::new();
    for (index, placement) in placements.iter().enumerate() {
        let broken = |rule, detail| Violation::new(rule, Place::Placement(first + index), detail);
        let (at, end) = (placement.at(), placement.end());
        let mut resting = 0u128;
        neighbours.find(placement, &mut found);
        for other in found.drain(..).filter(|&other| other != index) {
            let (low, high, name) =
                (placements[other].at(), placements[other].end(), first + other);
            if high[2] > at[2] {
                return Err(broken(Rule::Overlap, format!("overlaps placement {name}")));
            }
            if other > index {
                let detail = format!("rests on placement {name}, which comes after it");
                return Err(broken(Rule::LoadingOrder, detail));
            }
            let shared = |axis: usize| end[axis].min(high[axis]) - at[axis].max(low[axis]);
            resting += u128::from(shared(0) * shared(1));
        }
        let base = u128::from(placement.sides()[0] * placement.sides()[1]);
        if at[2] > 0 && resting * support.denominator() < base * support.numerator() {
            let detail = format!("{resting} of its base of {base} is supported, under {support}");
            return Err(broken(Rule::Support, detail));
        }
    }
    Ok(())
}

/// No row is placed more often than its quantity says, nor less often if `all` must be placed.
pub(crate) fn check_quantities<'a>(
    cargo: &Cargo,
    placements: impl Iterator<Item = &'a Placement>,
    all: bool,
) -> Result<(), Violation> {
    let mut counts = vec![0u64; cargo.rows().len()];
    for placement in placements {
        if let Some(count) = counts.get_mut(placement.item()) {
            *count += 1;
        }
    }
    for (item, (row, count)) in cargo.rows().iter().zip(counts).enumerate() {
        if count > row.quantity() || all && count < row.quantity() {
            let detail = format!("is placed {count} times, and its quantity is {}", row.quantity());
            return Err(Violation::new(Rule::Quantity, Place::Item(item), detail));
        }
    }
    Ok(())
}
