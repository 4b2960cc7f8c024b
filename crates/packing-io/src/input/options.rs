//! The options that settle what a file leaves open.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::cells::{DecimalMark, Delimiter, InputError, InputFormat};

/// How to read a file. The default works everything out from the contents, and refuses a file
/// that can be read in two ways.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The kind of file (`--input-format`).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub format: Option<InputFormat>,
    /// The sheet of a workbook, by name or by position from 1 (`--sheet`).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sheet: Option<String>,
    /// Pairs of a column's meaning and its header or position from 1 (`--column size=NAME`).
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub columns: Vec<(String, String)>,
    /// The mark before the decimals (`--decimal`).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub decimal: Option<DecimalMark>,
    /// The mark between cells (`--delimiter`).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub delimiter: Option<Delimiter>,
    /// The unit that lengths are converted to, and that bare lengths are in (`--unit`).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unit: Option<String>,
    /// The text encoding, such as `windows-1250` (`--encoding`).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub encoding: Option<String>,
    /// What becomes of the rows that a workbook hides (`--hidden-rows`). By default they are
    /// skipped, with a warning.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hidden_rows: Option<HiddenRows>,
}

/// What becomes of the rows that a workbook hides or filters out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum HiddenRows {
    /// They are no part of the job.
    Skip,
    /// They count like any other row.
    Use,
}

impl FromStr for HiddenRows {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Self, InputError> {
        match text.to_lowercase().as_str() {
            "skip" => Ok(Self::Skip),
            "use" => Ok(Self::Use),
            _ => Err(InputError::new(text, None, "expected one of skip, use")),
        }
    }
}

impl fmt::Display for HiddenRows {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(if *self == Self::Skip { "skip" } else { "use" })
    }
}
