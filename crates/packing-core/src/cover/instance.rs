//! The instance with one size of bin.

use std::borrow::Cow;

use serde::{Deserialize, Serialize, Serializer};

use super::rules;
use crate::format::Format;
use crate::{Group, InstanceError, Items, Place};

/// Items with which to cover the most bins of one capacity. Every instance has a solution.
///
/// A bin is covered when its sizes add up to the capacity or more. An item may have any size.
///
/// ```
/// use packing_core::cover::Instance;
/// use packing_core::{Bins, Problem};
///
/// let instance = Instance::new(10, [12, 7, 4, 2])?;
/// let mut bins = Bins::new();
/// bins.push([0], 1);
/// bins.push([1, 2], 1);
/// bins.push([3], 1);
/// assert_eq!(instance.validate(&bins)?, 2);
/// assert_eq!(instance.with_min_items(2)?.validate(&bins)?, 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "Form<'static>")]
pub struct Instance {
    pub(super) capacity: u64,
    pub(super) items: Items,
    pub(super) min_items: Option<u64>,
}

impl Instance {
    /// One item of each size.
    ///
    /// # Errors
    /// The capacity is zero.
    pub fn new(capacity: u64, sizes: impl IntoIterator<Item = u64>) -> Result<Self, InstanceError> {
        Self::from_items(capacity, Items::new(sizes)?)
    }

    /// Rows of size and quantity.
    ///
    /// # Errors
    /// The capacity is zero, or there are too many items.
    pub fn from_rows(
        capacity: u64,
        rows: impl IntoIterator<Item = (u64, u64)>,
    ) -> Result<Self, InstanceError> {
        Self::from_items(capacity, Items::from_rows(rows)?)
    }

    /// Takes rows that are already built.
    ///
    /// # Errors
    /// The capacity is zero.
    pub fn from_items(capacity: u64, items: Items) -> Result<Self, InstanceError> {
        InstanceError::positive(Place::Whole, "the capacity", capacity)?;
        Ok(Self { capacity, items, min_items: None })
    }

    /// Counts a bin as covered only if it also holds this many items.
    ///
    /// # Errors
    /// The number is zero.
    pub fn with_min_items(self, min_items: u64) -> Result<Self, InstanceError> {
        rules::require_min_items(min_items)?;
        Ok(Self { min_items: Some(min_items), ..self })
    }

    /// The total size that covers a bin.
    pub fn capacity(&self) -> u64 {
        self.capacity
    }

    /// The items.
    pub fn items(&self) -> &Items {
        &self.items
    }

    /// The fewest items in a covered bin, if that is limited.
    pub fn min_items(&self) -> Option<u64> {
        self.min_items
    }

    /// Whether the bins of this group are covered.
    pub fn is_covered(&self, group: Group<'_>) -> bool {
        rules::covers(group, rules::load(&self.items, group), self.capacity, self.min_items)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Form<'a> {
    #[serde(default)]
    format: Format,
    capacity: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    min_items: Option<u64>,
    items: Cow<'a, Items>,
}

impl Serialize for Instance {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let items = Cow::Borrowed(&self.items);
        Form { format: Format, capacity: self.capacity, min_items: self.min_items, items }
            .serialize(serializer)
    }
}

impl TryFrom<Form<'_>> for Instance {
    type Error = InstanceError;

    fn try_from(form: Form<'_>) -> Result<Self, InstanceError> {
        let instance = Self::from_items(form.capacity, form.items.into_owned())?;
        form.min_items.into_iter().try_fold(instance, Self::with_min_items)
    }
}
