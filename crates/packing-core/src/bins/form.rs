//! The serde form of [`Bins`].

use std::fmt;

use serde::de::{SeqAccess, Visitor};
use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Bins, Group};

impl Serialize for Bins {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.groups())
    }
}

struct ItemList<'a>(Group<'a>);

impl Serialize for ItemList<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.items())
    }
}

impl Serialize for Group<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let fields = 2 + usize::from(self.stock().is_some());
        let mut form = serializer.serialize_struct("Group", fields)?;
        form.serialize_field("items", &ItemList(*self))?;
        form.serialize_field("count", &self.count())?;
        if let Some(stock) = self.stock() {
            form.serialize_field("stock", &stock)?;
        }
        form.end()
    }
}

/// Other fields are allowed: an answer file adds figures, such as the leftover, that follow from
/// these.
#[derive(Deserialize)]
struct StoredGroup {
    items: Vec<usize>,
    count: u64,
    stock: Option<usize>,
}

struct GroupsVisitor;

impl<'de> Visitor<'de> for GroupsVisitor {
    type Value = Bins;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a list of bins")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut groups: A) -> Result<Bins, A::Error> {
        let mut bins = Bins::new();
        while let Some(StoredGroup { items, count, stock }) = groups.next_element()? {
            bins.push_runs(items.into_iter().map(|row| (row, 1)), count, stock);
        }
        Ok(bins)
    }
}

impl<'de> Deserialize<'de> for Bins {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(GroupsVisitor)
    }
}
