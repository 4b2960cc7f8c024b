//! The instance with bins of several sizes.

use std::borrow::Cow;

use serde::{Deserialize, Serialize, Serializer};

use super::rules;
use crate::format::Format;
use crate::{Group, InstanceError, Items, Place, Stock};

/// Items with which to cover bins of several sizes. Every instance has a solution.
///
/// The objective is the total length of the covered bins; the cost of stock plays no part. Every
/// bin, covered or not, names its row of stock and counts against that row's quantity.
///
/// ```
/// use packing_core::cover::StockInstance;
/// use packing_core::{Bins, Items, Problem, Stock};
///
/// let stock = [Stock::new(10).with_quantity(1), Stock::new(6)];
/// let instance = StockInstance::new(stock, Items::new([7, 7, 4])?)?;
/// let mut bins = Bins::new();
/// bins.push_runs([(0, 1), (2, 1)], 1, Some(0));
/// bins.push_runs([(1, 1)], 1, Some(1));
/// assert_eq!(instance.validate(&bins)?, 16);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "Form<'static>")]
pub struct StockInstance {
    pub(super) stock: Vec<Stock>,
    pub(super) items: Items,
    pub(super) min_items: Option<u64>,
}

impl StockInstance {
    /// Rows of stock, and the items.
    ///
    /// # Errors
    /// A length is zero, the stock has no bin at all, or it has too many rows.
    pub fn new(
        stock: impl IntoIterator<Item = Stock>,
        items: Items,
    ) -> Result<Self, InstanceError> {
        let stock: Vec<Stock> = stock.into_iter().collect();
        let (rows, limit) = (stock.len() as u64, Items::MAX_ROWS as u64);
        InstanceError::at_most(Place::Whole, "the number of rows of stock", rows, limit)?;
        for (row, bin) in stock.iter().enumerate() {
            InstanceError::positive(Place::Stock(row), "the length", bin.length())?;
        }
        let usable = stock.iter().filter(|bin| bin.quantity() != Some(0)).count();
        InstanceError::positive(Place::Whole, "the number of bins in stock", usable as u64)?;
        Ok(Self { stock, items, min_items: None })
    }

    /// Counts a bin as covered only if it also holds this many items.
    ///
    /// # Errors
    /// The number is zero.
    pub fn with_min_items(self, min_items: u64) -> Result<Self, InstanceError> {
        rules::require_min_items(min_items)?;
        Ok(Self { min_items: Some(min_items), ..self })
    }

    /// The rows of stock.
    pub fn stock(&self) -> &[Stock] {
        &self.stock
    }

    /// The items.
    pub fn items(&self) -> &Items {
        &self.items
    }

    /// The fewest items in a covered bin, if that is limited.
    pub fn min_items(&self) -> Option<u64> {
        self.min_items
    }

    /// Whether the bins of this group are covered. A group that names no known stock is not.
    pub fn is_covered(&self, group: Group<'_>) -> bool {
        group.stock().and_then(|row| self.stock.get(row)).is_some_and(|bin| {
            rules::covers(group, rules::load(&self.items, group), bin.length(), self.min_items)
        })
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Form<'a> {
    #[serde(default)]
    format: Format,
    stock: Cow<'a, [Stock]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    min_items: Option<u64>,
    items: Cow<'a, Items>,
}

impl Serialize for StockInstance {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (stock, items) = (Cow::Borrowed(&self.stock[..]), Cow::Borrowed(&self.items));
        Form { format: Format, stock, min_items: self.min_items, items }.serialize(serializer)
    }
}

impl TryFrom<Form<'_>> for StockInstance {
    type Error = InstanceError;

    fn try_from(form: Form<'_>) -> Result<Self, InstanceError> {
        let instance = Self::new(form.stock.into_owned(), form.items.into_owned())?;
        form.min_items.into_iter().try_fold(instance, Self::with_min_items)
    }
}
