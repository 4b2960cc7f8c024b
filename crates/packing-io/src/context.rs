//! What an instance does not hold, and an answer in the user's terms needs.

use std::sync::OnceLock;

use packing_core::{InstanceError, Number, Place};

use crate::figure::Length;
use crate::input::{Labels, Reading, parse_length};
use crate::json::Object;
use crate::message::{Location, Message, message, option};
use crate::options::{OptionSpec, Settings};
use crate::{Error, Source};

#[derive(Debug, Default)]
pub(crate) struct Context {
    /// The problem's name.
    pub(crate) problem: &'static str,
    /// The options that it has.
    pub(crate) options: &'static [OptionSpec],
    pub(crate) settings: Settings,
    pub(crate) file: String,
    /// The files that were read, which no output may replace.
    pub(crate) files: Vec<Source>,
    pub(crate) rows: usize,
    pub(crate) labels: Labels,
    /// A stored instance has none.
    pub(crate) reading: Option<Reading>,
    /// The unit of lengths, such as `mm`.
    pub(crate) unit: Option<String>,
    pub(crate) warnings: Vec<Message>,
    /// Whether bars are called bins, as callers of `load` know them from its headline.
    pub(crate) says_bins: bool,
    /// Where this job stands in a larger one, if it is one of several groups.
    pub(crate) part: Option<Part>,
}

/// How the numbers of one group continue those of the whole job.
#[derive(Debug, Default)]
pub(crate) struct Part {
    pub(crate) items: Vec<usize>,
    pub(crate) stock_rows: Vec<usize>,
    /// Known once the groups before it are solved.
    pub(crate) first_bin: OnceLock<usize>,
}

impl Context {
    /// A row's index in the user's file.
    #[inline]
    pub(crate) fn item(&self, row: usize) -> usize {
        self.part.as_ref().map_or(row, |part| part.items[row])
    }

    /// The same for a row of stock.
    pub(crate) fn stock_row(&self, row: usize) -> usize {
        self.part.as_ref().map_or(row, |part| part.stock_rows[row])
    }

    /// The number of a sheet, container or pattern in the whole answer.
    pub(crate) fn bin(&self, bin: usize) -> usize {
        bin + self.part.as_ref().and_then(|part| part.first_bin.get()).unwrap_or(&0)
    }

    /// Where the user finds a row, such as `cuts.csv, row 7`.
    pub(crate) fn locate(&self, row: usize) -> Location {
        match self.reading {
            Some(_) => self.labels.location(row),
            None => Location { item: Some(self.item(row) as u64), ..Location::file(&self.file) },
        }
    }

    /// A length as people write it in this job's unit.
    pub(crate) fn length(&self, number: Number) -> Length {
        Length { number, in_inches: self.unit.as_deref() == Some("in") }
    }

    /// What to add to the refusal of so many rows that are too large. Most of a list is seldom too
    /// large, unless the units differ.
    pub(crate) fn doubt_of_unit(&self, too_large: usize) -> Message {
        let start = "; most rows are too large, so check the units: ";
        match &self.unit {
            _ if too_large < 2 || 2 * too_large <= self.rows => message![],
            Some(unit) => message![start, format!("a size that states none is read in {unit}")],
            None => message![start, "the items state none, and ", option("unit"), " gives theirs"],
        }
    }

    /// Whether the unit is one of length.
    pub(crate) fn has_lengths(&self) -> bool {
        self.unit_in("m").is_some()
    }

    /// The job's unit in another, if it converts.
    fn unit_in(&self, other: &str) -> Option<Number> {
        parse_length(&format!("1 {}", self.unit.as_ref()?), Some(other)).ok()
    }

    /// A sum of many lengths, rounded for people: in metres or feet if the job has a unit.
    pub(crate) fn distance(&self, length: f64) -> String {
        let large =
            if matches!(self.unit.as_deref(), Some("in" | "ft" | "yd")) { "ft" } else { "m" };
        match self.unit_in(large) {
            Some(factor) => format!("{:.2} {large}", length * factor.to_f64()),
            None => ((100.0 * length).round() / 100.0).to_string(),
        }
    }

    /// The unit with a space before it, or nothing.
    pub(crate) fn unit_suffix(&self) -> String {
        self.unit.as_ref().map(|unit| format!(" {unit}")).unwrap_or_default()
    }

    /// Refuses a stored answer that is in another unit.
    pub(crate) fn require_unit(&self, answer: &Object<'_>) -> Result<(), String> {
        match answer.get::<String>("unit")?.zip(self.unit.as_ref()) {
            Some((stated, unit)) if stated != *unit => {
                Err(format!("`unit` is {stated}, but the input is in {unit}"))
            }
            _ => Ok(()),
        }
    }

    /// Whether the problem has this option.
    pub(crate) fn offers(&self, option: &OptionSpec) -> bool {
        self.options.iter().any(|spec| spec.name() == option.name())
    }

    /// Each of these lengths that is set, after its name, such as `kerf 3`.
    pub(crate) fn stated(&self, lengths: &[OptionSpec]) -> Vec<String> {
        let length = |spec: &OptionSpec| self.settings.number(spec).map(|it| self.length(it));
        lengths.iter().filter_map(|it| Some(format!("{} {}", it.name(), length(it)?))).collect()
    }

    /// Whether any row has a name.
    pub(crate) fn has_names(&self) -> bool {
        (0..self.rows).any(|row| self.labels.name(row).is_some())
    }

    /// An instance's complaint, with the place as the user knows it.
    pub(crate) fn refusal(&self, error: InstanceError) -> Error {
        let text = error.to_string();
        let (place, cause) = match error {
            InstanceError::NotPositive { place, .. } | InstanceError::TooLarge { place, .. } => {
                (place, text.split_once(": ").map_or(&*text, |(_, cause)| cause))
            }
            _ => (Place::Whole, &*text),
        };
        match place {
            Place::Item(row) => Error::input(cause).at(self.locate(row)),
            Place::Stock(row) => {
                Error::input(message![option("stock"), format!(", data row {}: {cause}", row + 1)])
                    .about("stock")
            }
            _ => Error::input(&*text).at(Location::file(&self.file)),
        }
    }
}
