//! Takes a part apart stage by stage: all cuts in one direction, and then all in the other.

use super::deep;
use super::part::{Part, Saw, Sawn, inseparable};
use crate::Violation;
use crate::rectangles::footprint::Footprint;

/// Frees every rectangle of a part, and returns into how many groups this stage divides them.
pub(super) fn separate(
    footprints: &mut [Footprint],
    part: Part,
    saw: &mut Saw<impl FnMut(Sawn)>,
) -> Result<usize, Violation> {
    if footprints.len() > 1 && part.stage > saw.deepest.0 {
        saw.deepest = (part.stage, footprints[0].placement);
    }
    if part.stage > saw.sorted_stages {
        return deep::separate(footprints, part, saw).map(|()| 1);
    }
    let (axis, count) = (part.axis, footprints.len());
    footprints.sort_unstable_by_key(|it| it.low[axis]);
    let (mut rest, mut uncut, mut groups) = (footprints, part, 0);
    while !rest.is_empty() {
        let (length, end) = first_group(rest.iter().map(|it| (it.low[axis], it.high[axis])));
        let (group, beyond) = rest.split_at_mut(length);
        // After the first stage, the other direction has already failed on these.
        if length == count && count > 1 && part.stage > 1 {
            let leftmost = group.iter().min_by_key(|it| (it.low[0], it.placement));
            return Err(inseparable(leftmost.unwrap_or(&group[0]), count));
        }
        let mut freed = uncut;
        match beyond.is_empty() {
            true => saw.trim(&mut freed, (group[0].low[axis], end)),
            false => saw.cut_off(&mut freed, (group[0].low[axis], end)),
        }
        freed.turn();
        match group {
            [only] => saw.trim(&mut freed, (only.low[axis ^ 1], only.high[axis ^ 1])),
            _ => _ = separate(group, freed, saw)?,
        }
        (rest, uncut.low[axis], groups) = (beyond, end, groups + 1);
    }
    Ok(groups)
}

/// How many of some sorted ranges come before the first place to cut, and where those end.
#[inline]
fn first_group(ranges: impl Iterator<Item = (u64, u64)>) -> (usize, u64) {
    let (mut length, mut end) = (0, 0);
    for (low, high) in ranges {
        if length > 0 && low >= end {
            break;
        }
        (length, end) = (length + 1, end.max(high));
    }
    (length, end)
}

/// Whether some cut across an axis has rectangles on both sides.
pub(super) fn can_divide(footprints: &[Footprint], axis: usize) -> bool {
    /// A few rectangles often block most of the axis, and spare the sort of those in their shadow.
    const SAMPLE: usize = 4096;
    let ranges = || footprints.iter().map(|it| (it.low[axis], it.high[axis]));
    let mut sorted: Vec<_> = ranges().take(SAMPLE).collect();
    sorted.sort_unstable();
    let Some(&(start, _)) = sorted.first() else { return false };
    let (_, end) = first_group(sorted.iter().copied());
    sorted.extend(ranges().skip(SAMPLE).filter(|&(low, high)| low < start || high > end));
    sorted.sort_unstable();
    first_group(sorted.iter().copied()).0 < sorted.len()
}
