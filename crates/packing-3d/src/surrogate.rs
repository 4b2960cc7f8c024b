//! The blend of volume and weight that is the tightest single limit on a load (Glover's surrogate
//! constraint).

use crate::tuning::load::{BLEND_HALVINGS, MOST_BLENDED_KINDS};

/// Copies of a box, with the shares of the container's volume and weight limit that each takes.
#[derive(Clone, Copy)]
pub(crate) struct Offer {
    pub(crate) profit: f64,
    pub(crate) copies: f64,
    pub(crate) shares: [f64; 2],
}

/// The part of the blend that is weight, from 0 to 1.
///
/// A fractional knapsack under a blend passes at most one of the two limits, and that one should
/// count for more. Of many kinds, some at even steps stand for all.
pub(crate) fn weight_part(offers: impl ExactSizeIterator<Item = Offer>) -> f64 {
    let step = offers.len().div_ceil(MOST_BLENDED_KINDS).max(1);
    let for_all = |it: Offer| Offer { copies: it.copies * step as f64, ..it };
    let mut offers = Vec::from_iter(offers.step_by(step).map(for_all));
    if !is_too_heavy(&mut offers, 0.0) {
        return 0.0;
    }
    let (mut low, mut high) = (0.0, 1.0);
    for _ in 0..BLEND_HALVINGS {
        let middle = (low + high) / 2.0;
        *if is_too_heavy(&mut offers, middle) { &mut low } else { &mut high } = middle;
    }
    high
}

/// Whether the most valuable boxes for a blend pass the weight limit.
fn is_too_heavy(offers: &mut [Offer], part: f64) -> bool {
    let size = |it: &Offer| (1.0 - part) * it.shares[0] + part * it.shares[1];
    offers.sort_by(|a, b| (size(a) / a.profit).total_cmp(&(size(b) / b.profit)));
    let (mut room, mut weight) = (1.0, 0.0);
    for offer in offers {
        let copies = offer.copies.min(room / size(offer));
        (room, weight) = (room - copies * size(offer), weight + copies * offer.shares[1]);
    }
    weight > 1.0
}
