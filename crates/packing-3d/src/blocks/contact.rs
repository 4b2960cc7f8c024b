//! How much of a block's surface would touch walls and other blocks.

use packing_core::collections::Space;

use super::state::Move;
use crate::job::Sides;
use crate::tuning::blocks::CONTACT_GAP;

/// A solid rectangle at or just behind one face of a space, measured from the space's corner.
#[derive(Clone, Copy)]
struct Patch {
    gap: f32,
    from: [f32; 2],
    to: [f32; 2],
}

/// The surroundings of one space.
#[derive(Default)]
pub(super) struct Surroundings {
    /// For each axis, the patches at the corner's end and those at the far end.
    patches: [[Vec<Patch>; 2]; 3],
    size: [f32; 3],
}

// The methods of `f32` also handle NaN, which is slower.
#[inline(always)]
pub(super) fn lesser(one: f32, other: f32) -> f32 {
    if one < other { one } else { other }
}

#[inline(always)]
pub(super) fn greater(one: f32, other: f32) -> f32 {
    if one > other { one } else { other }
}

impl Surroundings {
    pub(super) fn survey(
        &mut self,
        space: &Space<3>,
        is_mirrored: [bool; 3],
        walls: &Sides,
        placed: &[Move],
    ) {
        let low = space.at.map(|it| it as f32);
        self.size = space.size.map(|it| it as f32);
        let (size, high): (_, [f32; 3]) =
            (self.size, std::array::from_fn(|axis| low[axis] + self.size[axis]));
        for (axis, ends) in self.patches.iter_mut().enumerate() {
            for (end, gap) in [low[axis], walls[axis] as f32 - high[axis]].into_iter().enumerate() {
                let patches = &mut ends[end ^ usize::from(is_mirrored[axis])];
                patches.clear();
                if gap <= CONTACT_GAP * size[axis] {
                    patches.push(Patch { gap, from: [0.0; 2], to: [f32::MAX; 2] });
                }
            }
        }
        for other in placed {
            let gaps: [f32; 3] = std::array::from_fn(|axis| {
                greater(low[axis] - other.high[axis], other.low[axis] - high[axis])
            });
            let is_near =
                (0..3).fold(true, |all, axis| all & (gaps[axis] <= CONTACT_GAP * size[axis]));
            let apart = (0..3).fold(0u32, |bits, axis| bits | u32::from(gaps[axis] >= 0.0) << axis);
            if !(is_near & apart.is_power_of_two()) {
                continue;
            }
            let axis = apart.trailing_zeros() as usize;
            let span = |axis: usize| match is_mirrored[axis] {
                true => (greater(high[axis] - other.high[axis], 0.0), high[axis] - other.low[axis]),
                false => (greater(other.low[axis] - low[axis], 0.0), other.high[axis] - low[axis]),
            };
            let (first, second) = (span((axis + 1) % 3), span((axis + 2) % 3));
            let end = (other.low[axis] >= high[axis]) ^ is_mirrored[axis];
            let patch =
                Patch { gap: gaps[axis], from: [first.0, second.0], to: [first.1, second.1] };
            self.patches[axis][usize::from(end)].push(patch);
        }
    }

    /// The share of the surface of a block in the corner that is in contact.
    #[inline]
    pub(super) fn contact(&self, size: &[f32; 3]) -> f32 {
        let (mut touched, mut half) = (0.0, 0.0);
        for axis in 0..3 {
            let face = [size[(axis + 1) % 3], size[(axis + 2) % 3]];
            let covered = |patches: &[Patch], reach: f32| {
                let area = |patch: &Patch| {
                    let side =
                        |it: usize| greater(lesser(patch.to[it], face[it]) - patch.from[it], 0.0);
                    if patch.gap <= reach { side(0) * side(1) } else { 0.0 }
                };
                lesser(patches.iter().map(area).sum(), face[0] * face[1])
            };
            let reach = CONTACT_GAP * size[axis];
            let far_reach = reach - (self.size[axis] - size[axis]);
            touched += covered(&self.patches[axis][0], reach);
            if far_reach >= 0.0 {
                touched += covered(&self.patches[axis][1], far_reach);
            }
            half += face[0] * face[1];
        }
        touched / (2.0 * half)
    }
}

/// At least the contact of a block in a room: only a face that nears the far end can touch there.
#[inline(always)]
pub(super) fn most_contact(size: &[f32; 3], room: &[f32; 3]) -> f32 {
    let (mut far, mut half) = (0.0, 0.0);
    for axis in 0..3 {
        let area = size[(axis + 1) % 3] * size[(axis + 2) % 3];
        far += if room[axis] - size[axis] <= CONTACT_GAP * size[axis] { area } else { 0.0 };
        half += area;
    }
    0.5 + 0.5 * far / half
}
