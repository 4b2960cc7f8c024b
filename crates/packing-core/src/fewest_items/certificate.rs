//! Proofs of a lower bound on the number of items.

use serde::{Deserialize, Serialize};

use super::instance::Instance;
use crate::classes::Classes;
use crate::{Place, Problem, Rule, Violation, cover};

/// A short proof that fewer items do not cover the bins. Each form proves at least what
/// [`Volume`](Self::Volume) does. A bound over the number of items shows that there is no solution.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
#[non_exhaustive]
pub enum Certificate {
    /// The fewest items whose sizes, each cut to the capacity, add up to the bins.
    Volume,
    /// The largest items, so many of them, cover too few bins. So it takes more items.
    Largest {
        /// The number of items, which is at most that of the instance.
        count: u64,
        /// The proof of the most bins that they cover.
        proof: cover::Certificate,
    },
}

impl Certificate {
    pub(super) fn bound(&self, instance: &Instance) -> Result<u64, Violation> {
        let classes = Classes::new(instance.items());
        let volume = volume_bound(instance, &classes);
        let Self::Largest { count, ref proof } = *self else { return Ok(volume) };
        let refusal = |detail: String| Violation::new(Rule::Certificate, Place::Whole, detail);
        if count > instance.items().item_count() {
            return Err(refusal(format!("the proof is for {count} items, and there are fewer")));
        }
        let largest = cover::Instance::from_items(instance.capacity(), classes.largest(count));
        match largest.map_err(|error| refusal(error.to_string()))?.certified_bound(proof)? {
            most if most < instance.bin_count() => Ok(volume.max(count + 1)),
            most => Err(refusal(format!("the {count} largest items may still cover {most} bins"))),
        }
    }
}

fn volume_bound(instance: &Instance, classes: &Classes<'_>) -> u64 {
    let mut need = u128::from(instance.capacity()) * u128::from(instance.bin_count());
    let mut count = 0;
    for (&size, &quantity) in classes.sizes().iter().zip(classes.quantities()) {
        let size = u128::from(size.min(instance.capacity()));
        if size * u128::from(quantity) >= need {
            return count + need.div_ceil(size) as u64;
        }
        (need, count) = (need - size * u128::from(quantity), count + quantity);
    }
    count + 1
}
