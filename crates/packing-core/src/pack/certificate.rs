//! Proofs of a lower bound on the number of bins.

use serde::{Deserialize, Serialize};

use super::Instance;
use super::knapsack::{Priced, confirm_most};
use crate::search::Meter;
use crate::{Place, Rule, Violation};

/// A short proof that an [`Instance`] needs some number of bins.
///
/// Each form counts an item as its size plus the kerf, and a bin as its capacity less the trim plus
/// the kerf. Each proves at least what [`Volume`](Self::Volume) does.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
#[non_exhaustive]
pub enum Certificate {
    /// The total size over the capacity, and the number of items over the most in a bin.
    Volume,
    /// Martello and Toth's L2 at a threshold of at most half a bin: an item that leaves less than
    /// the threshold free counts as a whole bin, and an item below the threshold as nothing. Items
    /// over half a bin also need a bin each.
    Threshold(u64),
    /// A price for every item, and the most that the prices in one bin add up to. The bins number
    /// at least the total price over that most. The check solves one knapsack problem exactly, and
    /// refuses a certificate for which that would take more than some seconds.
    Prices {
        /// Pairs of a size, without the kerf, and a price, by rising size. An item has the price
        /// of the last pair whose size it reaches, or zero if there is none.
        steps: Vec<(u64, u64)>,
        /// No bin's prices add up to more.
        most: u64,
    },
}

impl Certificate {
    /// For the workspace's solvers: the check, which also gives up when the meter runs out.
    ///
    /// # Errors
    /// The claim that does not hold, or that could not be confirmed.
    #[doc(hidden)]
    pub fn bound_within(&self, instance: &Instance, meter: &mut Meter) -> Result<u64, Violation> {
        let own = match *self {
            Self::Volume => 0,
            Self::Threshold(threshold) => threshold_bound(instance, threshold)?,
            Self::Prices { ref steps, most } => price_bound(instance, steps, most, meter)?,
        };
        Ok(own.max(volume_bound(instance)))
    }
}

fn volume_bound(instance: &Instance) -> u64 {
    let count = instance.items().item_count();
    let total = instance.items().total_size() + u128::from(instance.kerf()) * u128::from(count);
    let by_size = total.div_ceil(instance.padded_capacity().into()) as u64;
    by_size.max(count.div_ceil(instance.max_items().unwrap_or(u64::MAX)))
}

fn threshold_bound(instance: &Instance, threshold: u64) -> Result<u64, Violation> {
    let capacity = instance.padded_capacity();
    if threshold > capacity / 2 {
        let detail = format!("the threshold {threshold} is over half a bin");
        return Err(Violation::new(Rule::Certificate, Place::Whole, detail));
    }
    let (mut large, mut total) = (0, 0u128);
    for (size, quantity) in instance.items().rows().filter(|&(_, quantity)| quantity > 0) {
        let size = size + instance.kerf();
        large += if size > capacity / 2 { quantity } else { 0 };
        let counted = match size {
            _ if size > capacity - threshold => capacity,
            _ if size < threshold => 0,
            _ => size,
        };
        total += u128::from(counted) * u128::from(quantity);
    }
    Ok(large.max(total.div_ceil(capacity.into()) as u64))
}

/// The price of a size under steps that rise in size.
pub(crate) fn step_price(steps: &[(u64, u64)], size: u64) -> u64 {
    steps[..steps.partition_point(|step| step.0 <= size)].last().map_or(0, |step| step.1)
}

fn price_bound(
    instance: &Instance,
    steps: &[(u64, u64)],
    most: u64,
    meter: &mut Meter,
) -> Result<u64, Violation> {
    if most == 0 || !steps.is_sorted_by(|a, b| a.0 < b.0) {
        let detail = "the sizes of the prices must rise, and a bin's most must be positive";
        return Err(Violation::new(Rule::Certificate, Place::Whole, detail));
    }
    let mut total = 0u128;
    let rows = instance.items().rows().filter(|&(_, copies)| copies > 0);
    let priced = rows.map(|(size, copies)| {
        let price = step_price(steps, size);
        total += u128::from(price) * u128::from(copies);
        Priced { size: size + instance.kerf(), price, copies }
    });
    confirm_most(priced, instance.padded_capacity(), instance.max_items(), most, meter)?;
    // Each item fits a bin alone, so no price is over `most`, and this is at most the item count.
    Ok(total.div_ceil(most.into()) as u64)
}
