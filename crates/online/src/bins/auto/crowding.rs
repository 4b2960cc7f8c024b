//! A cost for bins that wait with the same room.

use super::tuning::{RAREST, UNFILLABLE};
use crate::levels::Scale;

/// For each level, what the square of its number of bins costs, in levels.
///
/// As in Sum of Squares, this spreads the bins over many rooms, so that most sizes find an exact
/// fit. A room that few `sizes` fit is slow to empty, and costs more. Full and new bins cost
/// nothing.
pub(super) fn weights(sizes: &[(usize, f32)], scale: Scale, weight: f32) -> Vec<f32> {
    let (mut weights, mut sizes) = (vec![0.0; scale.top() + 1], sizes.iter().peekable());
    let mut fitting = 0.0;
    for (level, cost) in weights.iter_mut().enumerate().take(scale.top()).skip(1) {
        fitting += sizes.next_if(|size| size.0 == level).map_or(0.0, |size| size.1);
        let share: f32 = fitting + RAREST;
        let scarcity = if fitting > 0.0 { 1.0 / (share * share.sqrt()) } else { UNFILLABLE };
        *cost = weight * scale.top() as f32 * scarcity;
    }
    weights
}
