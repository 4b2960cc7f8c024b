//! The options that settle what a file leaves open.

use serde::{Deserialize, Serialize};

pub use crate::cells::{DecimalMark, Delimiter, InputFormat};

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
}
