//! Proofs of an upper bound on the number of items.

use serde::{Deserialize, Serialize};

use super::instance::Instance;
use crate::classes::Classes;
use crate::{Place, Problem, Rule, Violation, pack};

/// A short proof that no more items fit. Each form proves at least what [`Volume`](Self::Volume)
/// does.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
#[non_exhaustive]
pub enum Certificate {
    /// The most items, none of them over the capacity, whose sizes add up to no more than the bins.
    Volume,
    /// The smallest items, so many of them, need more bins than there are. So fewer items fit.
    Smallest {
        /// The number of items, which is at most the volume's bound.
        count: u64,
        /// The proof of the bins that they need.
        proof: pack::Certificate,
    },
}

impl Certificate {
    pub(super) fn bound(&self, instance: &Instance) -> Result<u64, Violation> {
        let classes = Classes::new(instance.items());
        let volume = volume_bound(instance, &classes);
        let Self::Smallest { count, ref proof } = *self else { return Ok(volume) };
        let refusal = |detail: String| Violation::new(Rule::Certificate, Place::Whole, detail);
        if count > volume {
            return Err(refusal(format!(
                "the proof is for {count} items, and the volume allows {volume}"
            )));
        }
        let smallest = pack::Instance::from_items(instance.capacity(), classes.smallest(count));
        match smallest.map_err(|error| refusal(error.to_string()))?.certified_bound(proof)? {
            needed if needed > instance.bin_count() => Ok(count - 1),
            needed => Err(refusal(format!(
                "the {count} smallest items are proven to need only {needed} bins"
            ))),
        }
    }
}

fn volume_bound(instance: &Instance, classes: &Classes<'_>) -> u64 {
    let mut room = u128::from(instance.capacity()) * u128::from(instance.bin_count());
    let rising = classes.sizes().iter().zip(classes.quantities()).rev();
    let fitting = rising.take_while(|&(&size, _)| size <= instance.capacity());
    let taken = fitting.map(|(&size, &quantity)| {
        let copies = room.checked_div(size.into()).unwrap_or(u128::MAX).min(quantity.into());
        room -= copies * u128::from(size);
        copies as u64
    });
    taken.sum()
}
