//! Bins as plain lists: of indices, or of the caller's own items.

use super::list::Bins;
use crate::{Place, Rule, Violation};

impl Bins {
    /// The indices of the items in each bin. It lists every copy, and leaves out the rows of stock.
    ///
    /// ```
    /// let mut bins = packing_core::Bins::new();
    /// bins.push([0, 1], 2);
    /// assert_eq!(bins.to_vecs(), [[0, 1], [0, 1]]);
    /// ```
    pub fn to_vecs(&self) -> Vec<Vec<usize>> {
        self.iter().map(|bin| bin.to_vec()).collect()
    }

    /// Your own items, bin by bin. `rows` has one for each row of the instance, in the same order.
    ///
    /// A row with a quantity appears once for each copy.
    ///
    /// ```
    /// let bins = packing_core::Bins::from(vec![vec![0, 2], vec![1, 1]]);
    /// assert_eq!(bins.pick(&["rail", "leg", "top"])?, [[&"rail", &"top"], [&"leg", &"leg"]]);
    /// # Ok::<(), packing_core::Violation>(())
    /// ```
    ///
    /// # Errors
    /// A bin holds a row that `rows` does not have.
    pub fn pick<'a, T>(&self, rows: &'a [T]) -> Result<Vec<Vec<&'a T>>, Violation> {
        let own = |row: usize| rows.get(row).ok_or_else(|| unknown(row, rows.len()));
        self.iter().map(|bin| bin.items().map(own).collect()).collect()
    }

    /// Moves your own items into their bins, for an instance with one item a row.
    ///
    /// ```
    /// let bins = packing_core::Bins::from(vec![vec![0, 2], vec![1]]);
    /// let names = ["a", "b", "c"].map(String::from);
    /// assert_eq!(bins.distribute(names)?, [vec!["a", "c"], vec!["b"]]);
    /// # Ok::<(), packing_core::Violation>(())
    /// ```
    ///
    /// # Errors
    /// The bins do not hold each of `items` exactly once. With quantities, use
    /// [`pick`](Self::pick).
    pub fn distribute<T>(
        &self,
        items: impl IntoIterator<Item = T>,
    ) -> Result<Vec<Vec<T>>, Violation> {
        let mut left: Vec<Option<T>> = items.into_iter().map(Some).collect();
        let count = left.len();
        let miscounted = |row, detail| Violation::new(Rule::Quantity, Place::Item(row), detail);
        let mut take = |row: usize| {
            let item = left.get_mut(row).ok_or_else(|| unknown(row, count))?.take();
            item.ok_or_else(|| {
                miscounted(row, "is placed more than once, but can be moved only once")
            })
        };
        let bins = self.iter().map(|bin| bin.items().map(&mut take).collect());
        let bins = bins.collect::<Result<_, _>>()?;
        match left.iter().position(Option::is_some) {
            Some(row) => Err(miscounted(row, "is in no bin")),
            None => Ok(bins),
        }
    }
}

fn unknown(row: usize, count: usize) -> Violation {
    let detail = format!("is in a bin, but the list of items has only {count}");
    Violation::new(Rule::KnownRow, Place::Item(row), detail)
}

impl From<&Bins> for Vec<Vec<usize>> {
    fn from(bins: &Bins) -> Self {
        bins.to_vecs()
    }
}

impl From<Bins> for Vec<Vec<usize>> {
    fn from(bins: Bins) -> Self {
        bins.to_vecs()
    }
}

/// One bin for each list of indices.
impl From<Vec<Vec<usize>>> for Bins {
    fn from(lists: Vec<Vec<usize>>) -> Self {
        let mut bins = Self::new();
        lists.into_iter().for_each(|items| bins.push(items, 1));
        bins
    }
}
