//! The last step of a bound on cost: the cheapest whole bars that hold some total worth.

use num_integer::Integer;

use crate::search::Meter;

/// With more offers than this there is no search.
const MOST_OFFERS: usize = 256;

/// Bars that are for sale.
#[derive(Clone, Copy, Debug)]
pub struct Offer {
    /// The most worth that one holds.
    pub worth: u64,
    /// What one costs.
    pub cost: u64,
    /// How many there are.
    pub count: u64,
}

/// A lower bound on the cost of bars that hold `total`; `u128::MAX` if all together do not.
///
/// It is the least cost itself if a search of `effort` steps finds that. Otherwise one bar may be
/// bought in part, and the cost is rounded up to a multiple of the costs' greatest common divisor.
/// The work is charged to the meter, but does not depend on it.
pub fn least_cost(
    offers: impl IntoIterator<Item = Offer>,
    total: u128,
    effort: u64,
    meter: &mut Meter,
) -> u128 {
    let mut offers: Vec<Offer> =
        offers.into_iter().filter(|offer| offer.worth > 0 && offer.count > 0).collect();
    let rate = |a: &Offer, b: &Offer| u128::from(a.cost) * u128::from(b.worth);
    offers.sort_by(|a, b| rate(a, b).cmp(&rate(b, a)).then(b.worth.cmp(&a.worth)));
    let Some(fractional) = fractional_cost(&offers, total) else { return u128::MAX };
    let grain = offers.iter().fold(0, |grain, offer| offer.cost.gcd(&grain)).max(1).into();
    let floor = fractional.div_ceil(grain) * grain;
    let mut search = Search { best: u128::MAX, floor, grain, work: 0, effort };
    let ended = offers.len() <= MOST_OFFERS && search.buy(&offers, total, 0);
    meter.spend(40 * offers.len() as u64 + 8 * search.work);
    if ended { search.best } else { floor }
}

/// The cost, rounded up, if the last bar may be bought in part. The best offers come first.
fn fractional_cost(offers: &[Offer], mut total: u128) -> Option<u128> {
    let mut cost = 0u128;
    for offer in offers {
        let (worth, each) = (u128::from(offer.worth), u128::from(offer.cost));
        let all = worth * u128::from(offer.count);
        if all >= total {
            let last = total / worth * each + (total % worth * each).div_ceil(worth);
            return Some(cost.saturating_add(last).min(u128::MAX / 4));
        }
        (cost, total) = (cost.saturating_add(each * u128::from(offer.count)), total - all);
    }
    (total == 0).then_some(0)
}

struct Search {
    best: u128,
    floor: u128,
    grain: u128,
    work: u64,
    effort: u64,
}

impl Search {
    /// Tries every number of the first offer that could beat the best. False if it gave up.
    fn buy(&mut self, offers: &[Offer], total: u128, spent: u128) -> bool {
        let Some((offer, rest)) = offers.split_first().filter(|_| total > 0) else {
            self.best = self.best.min(spent);
            return true;
        };
        let worth = u128::from(offer.worth);
        for count in (0..=total.div_ceil(worth).min(offer.count.into())).rev() {
            self.work += 4 + rest.len() as u64 / 4;
            let left = total.saturating_sub(count * worth);
            let spent = spent.saturating_add(count * u128::from(offer.cost)).min(u128::MAX / 4);
            let bound = fractional_cost(rest, left).map(|more| spent + more + self.grain - 1);
            if bound.is_some_and(|bound| bound < self.best) {
                if self.work > self.effort || !self.buy(rest, left, spent) {
                    return false;
                }
            } else if left > 0 {
                // Fewer of the best offer only cost more.
                break;
            }
            if self.best <= self.floor {
                break;
            }
        }
        true
    }
}
