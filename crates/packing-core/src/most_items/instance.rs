//! The instance.

use serde::{Deserialize, Serialize, Serializer};

use crate::bins::fixed::{Form, require_bins};
use crate::{InstanceError, Items};

/// Items of which the most go into a given number of bins. Every instance has a solution.
///
/// A solution lists the bins that are not empty. An item may have any size.
///
/// ```
/// use packing_core::most_items::Instance;
/// use packing_core::{Bins, Problem};
///
/// let mut bins = Bins::new();
/// bins.push([0, 2], 1);
/// bins.push([1], 1);
/// assert_eq!(Instance::new(10, 2, [4, 7, 6, 12])?.validate(&bins)?, 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "Form<'static>")]
pub struct Instance {
    capacity: u64,
    bins: u64,
    items: Items,
}

impl Instance {
    /// One item of each size.
    ///
    /// # Errors
    /// The capacity or the number of bins is zero.
    pub fn new(
        capacity: u64,
        bins: u64,
        sizes: impl IntoIterator<Item = u64>,
    ) -> Result<Self, InstanceError> {
        Self::from_items(capacity, bins, Items::new(sizes)?)
    }

    /// Takes rows that are already built, which may have quantities.
    ///
    /// # Errors
    /// The capacity or the number of bins is zero.
    pub fn from_items(capacity: u64, bins: u64, items: Items) -> Result<Self, InstanceError> {
        require_bins(capacity, bins)?;
        Ok(Self { capacity, bins, items })
    }

    /// The most that a bin holds.
    pub fn capacity(&self) -> u64 {
        self.capacity
    }

    /// The number of bins.
    pub fn bin_count(&self) -> u64 {
        self.bins
    }

    /// The items to choose from.
    pub fn items(&self) -> &Items {
        &self.items
    }
}

impl Serialize for Instance {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Form::new(self.capacity, self.bins, &self.items).serialize(serializer)
    }
}

impl TryFrom<Form<'_>> for Instance {
    type Error = InstanceError;

    fn try_from(form: Form<'_>) -> Result<Self, InstanceError> {
        Self::from_items(form.capacity, form.bins, form.items.into_owned())
    }
}
