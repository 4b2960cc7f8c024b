//! The values of the options that say how a file is written.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::error::InputError;

/// Declares an option's values once, for serde, `FromStr` and `Display`.
macro_rules! choices {
    ($(#[$doc:meta])* $name:ident { $($(#[$about:meta])* $variant:ident = $word:literal $(| $alias:literal)*,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$about])* #[serde(rename = $word)] $variant,)*
        }

        impl FromStr for $name {
            type Err = InputError;

            fn from_str(text: &str) -> Result<Self, InputError> {
                match text.to_lowercase().as_str() {
                    $($word $(| $alias)* => Ok(Self::$variant),)*
                    _ => {
                        let cause = format!("expected one of {}", [$($word),*].join(", "));
                        Err(InputError::new(text, None, &cause))
                    }
                }
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                formatter.pad(match self {
                    $(Self::$variant => $word,)*
                })
            }
        }
    };
}

choices! {
    /// A kind of input file.
    InputFormat {
        /// Delimited text with a header.
        Csv = "csv" | "tsv",
        /// One number a line.
        List = "list",
        /// The count, the capacity, then sizes or pairs of size and demand.
        Bpplib = "bpplib",
        /// A stored instance, or an array of numbers or of objects.
        Json = "json",
        /// One JSON number or object a line.
        JsonLines = "jsonl" | "ndjson",
        /// A NumPy array of numbers.
        Npy = "npy",
        /// An Excel workbook.
        Xlsx = "xlsx",
        /// An OpenDocument spreadsheet.
        Ods = "ods",
        /// A workbook of Excel 97 to 2003.
        Xls = "xls",
        /// An archive of NumPy arrays.
        Npz = "npz",
    }
}

choices! {
    /// The mark before the decimals. The other mark groups thousands.
    DecimalMark {
        /// `1,234.5`
        Point = "point" | "." | "dot",
        /// `1.234,5`
        Comma = "comma" | ",",
    }
}

choices! {
    /// The mark between the cells of a row.
    Delimiter {
        /// `a,b`
        Comma = "comma" | ",",
        /// `a;b`
        Semicolon = "semicolon" | ";",
        /// A tab.
        Tab = "tab" | "\t" | "\\t",
        /// `a|b`
        Pipe = "pipe" | "|",
        /// One or more spaces.
        Space = "space" | " ",
    }
}
