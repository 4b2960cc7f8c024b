//! Stored instances and answers, read a field at a time and with their numbers as written.

use std::borrow::Cow;
use std::fmt;

use packing_core::{Grid, Number};
use serde::de::{Deserialize, Deserializer, Error, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::figure::{Decimal, Exact};

/// The `format` that this release writes.
pub(crate) const FORMAT: u64 = 1;

/// What a key ends in when it holds the exact form of a number that is printed rounded.
pub(crate) const EXACT_SUFFIX: &str = "_exact";

/// No object of ours has this many fields, and the search for a repeated one is quadratic.
const MAX_FIELDS: usize = 1000;

/// A JSON object whose values are not yet parsed. A null counts as absent.
#[derive(Debug, Default)]
pub(crate) struct Object<'a>(Vec<(Cow<'a, str>, &'a RawValue)>);

pub(crate) fn parse<'a, T: Deserialize<'a>>(json: &'a RawValue) -> Result<T, String> {
    serde_json::from_str(json.get()).map_err(|error| error.to_string())
}

/// Reads each object of a list that an answer must have.
pub(crate) fn each<T>(
    answer: &Object<'_>,
    key: &str,
    read: impl Fn(&Object<'_>) -> Result<T, String>,
) -> Result<Vec<T>, String> {
    let entry = |(index, json): (usize, &RawValue)| {
        parse(json)
            .and_then(|it| read(&it))
            .map_err(|it| format!("in `{key}`, entry {index}: {it}"))
    };
    answer.need::<Vec<&RawValue>>(key)?.into_iter().enumerate().map(entry).collect()
}

impl<'a> Object<'a> {
    /// Refuses a later format as such, before its new fields can be refused as mistakes.
    pub(crate) fn require_known_format(&self) -> Result<(), String> {
        match self.get::<u64>("format")?.filter(|&format| format != FORMAT) {
            Some(it) => Err(format!("format {it} is unknown; this release reads format {FORMAT}")),
            None => Ok(()),
        }
    }

    pub(crate) fn keys(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|(key, _)| &**key)
    }

    pub(crate) fn require_only(&self, is_known: impl Fn(&str) -> bool) -> Result<(), String> {
        self.keys()
            .find(|key| !is_known(key))
            .map_or(Ok(()), |it| Err(format!("unknown field `{it}`")))
    }

    pub(crate) fn rename(&mut self, from: &str, to: &'static str) {
        self.0.iter_mut().filter(|(key, _)| key == from).for_each(|field| field.0 = to.into());
    }

    pub(crate) fn raw(&self, key: &str) -> Option<&'a RawValue> {
        self.0.iter().find(|field| field.0 == key).map(|field| field.1)
    }

    pub(crate) fn get<T: Deserialize<'a>>(&self, key: &str) -> Result<Option<T>, String> {
        self.raw(key).map(parse).transpose().map_err(|cause| format!("in `{key}`: {cause}"))
    }

    pub(crate) fn need<T: Deserialize<'a>>(&self, key: &str) -> Result<T, String> {
        self.get(key)?.ok_or_else(|| format!("there is no `{key}`"))
    }

    /// A number of an answer, with its exact form if that stands beside it.
    pub(crate) fn figure(&self, key: &str) -> Result<Option<Stated>, String> {
        let Some(Exact(printed)) = self.get(key)? else { return Ok(None) };
        let beside = self.0.iter().find(|it| it.0.strip_suffix(EXACT_SUFFIX) == Some(key));
        match beside.map(|field| self.need(&field.0)).transpose()? {
            None => Ok(Some(Stated { number: printed, is_exact: false })),
            Some(Exact(number)) if Decimal::may_print(number, printed) => {
                Ok(Some(Stated { number, is_exact: true }))
            }
            Some(Exact(exact)) => {
                Err(format!("`{key}` is {printed}, but its exact form is {exact}"))
            }
        }
    }

    pub(crate) fn need_figure(&self, key: &str) -> Result<Stated, String> {
        self.figure(key)?.ok_or_else(|| format!("there is no `{key}`"))
    }

    /// Refuses a figure that is stated, and is not what was found.
    pub(crate) fn require_figure(&self, key: &str, found: Number) -> Result<(), String> {
        match self.figure(key)?.filter(|stated| !stated.is(found)) {
            Some(stated) => Err(format!("`{key}` is {}, but should be {found}", stated.number)),
            None => Ok(()),
        }
    }

    /// Refuses a flag that is stated, and is not what was found.
    pub(crate) fn require_flag(&self, key: &str, found: bool) -> Result<(), String> {
        match self.get::<bool>(key)?.filter(|&stated| stated != found) {
            Some(stated) => Err(format!("`{key}` is {stated}, but should be {found}")),
            None => Ok(()),
        }
    }
}

/// A number as an answer states it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stated {
    pub(crate) number: Number,
    /// Whether the answer gives the exact form.
    pub(crate) is_exact: bool,
}

impl Stated {
    /// Whether this is `found`, as we print it or as a tool that keeps doubles saves it.
    pub(crate) fn is(self, found: Number) -> bool {
        let may_be_rounded = !self.is_exact && found.denominator() != 1;
        self.number == found || (may_be_rounded && Decimal::may_print(found, self.number))
    }

    /// The position that is meant. That is the number as written, unless it is the printed form of
    /// a step of the grid that no decimal can hold, such as a third.
    pub(crate) fn position(self, grid: Grid) -> Number {
        if self.is_exact || self.number.denominator() == 1 {
            return self.number;
        }
        let steps = [grid.floor(self.number), grid.ceil(self.number)];
        let mut neighbours = steps.into_iter().filter_map(|steps| grid.number(steps?));
        neighbours.find(|&it| !Decimal::ends(it) && self.is(it)).unwrap_or(self.number)
    }
}

impl<'de: 'a, 'a> Deserialize<'de> for Object<'a> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Fields)
    }
}

struct Fields;

#[derive(serde::Deserialize)]
struct Key<'a>(#[serde(borrow)] Cow<'a, str>);

impl<'de> Visitor<'de> for Fields {
    type Value = Object<'de>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let mut object = Object::default();
        while let Some((Key(key), value)) = map.next_entry::<Key<'de>, &RawValue>()? {
            if object.raw(&key).is_some() {
                return Err(A::Error::custom(format_args!("duplicate field `{key}`")));
            } else if object.0.len() == MAX_FIELDS {
                return Err(A::Error::custom(format_args!("over {MAX_FIELDS} fields")));
            } else if value.get() != "null" {
                object.0.push((key, value));
            }
        }
        Ok(object)
    }
}
