//! Choosing pieces by their profit per area.

use crate::job::Piece;

/// The pieces that have copies, by falling profit per area and then by falling area.
pub(crate) fn by_density(pieces: &[Piece]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..pieces.len()).filter(|&at| pieces[at].count > 0).collect();
    order.sort_by(|&a, &b| {
        let cross = |a: usize, b: usize| {
            (u128::from(pieces[a].profit) * u128::from(pieces[b].area()), pieces[a].area())
        };
        cross(b, a).cmp(&cross(a, b))
    });
    order
}

/// The pieces, with only the first copies of `order` that it takes to cover this area.
///
/// By falling profit per area, they are worth at least as much as any layout of that area.
pub(crate) fn densest(pieces: &[Piece], order: &[usize], mut area: u128) -> Vec<Piece> {
    let mut chosen = pieces.to_vec();
    for &at in order {
        let piece = &mut chosen[at];
        piece.count = area.div_ceil(piece.area().into()).min(piece.count.into()) as u64;
        area = area.saturating_sub(u128::from(piece.count) * u128::from(piece.area()));
    }
    chosen
}
