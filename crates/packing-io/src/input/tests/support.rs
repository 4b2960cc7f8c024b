//! Reads a file, and says what came of it.

use crate::input::{Field, Grouping, Hints, Input, ReadOptions, Rows, Schema, read};
use crate::{Message, Source};

/// Options from flags such as `decimal=comma size=2`. Other words are taken for columns.
fn options(flags: &str) -> ReadOptions {
    let mut options = ReadOptions::default();
    for (flag, value) in flags.split(' ').filter_map(|flag| flag.split_once('=')) {
        match flag {
            "format" => options.format = value.parse().ok(),
            "decimal" => options.decimal = value.parse().ok(),
            "delimiter" => options.delimiter = value.parse().ok(),
            "hidden" => options.hidden_rows = value.parse().ok(),
            "unit" => options.unit = Some(value.into()),
            "sheet" => options.sheet = Some(value.into()),
            "encoding" => options.encoding = Some(value.into()),
            field => options.columns.push((field.into(), value.replace('~', " "))),
        }
    }
    options
}

/// A message as the command words it.
fn worded(message: &Message) -> String {
    message.worded(|option| {
        let value = option.value().map(|value| format!(" {value}")).unwrap_or_default();
        format!("--{}{value}", option.name().replace('_', "-"))
    })
}

pub(super) struct Case(pub(super) Result<Input, String>);

/// Reads a file. The flags `rectangles`, `boxes`, `cartons`, `timed` and `stock` say as what, and
/// `bpplib`, `grouped`, `kerf`, `rotate` and `landscape` give the hints.
pub(super) fn case(bytes: impl AsRef<[u8]>, flags: &str) -> Case {
    case_of(&Source::bytes("f", bytes.as_ref()), flags)
}

pub(super) fn case_of(source: &Source, flags: &str) -> Case {
    use Field::{Cost, Height, Length, Profit, Quantity, Rotate, Size, Time, Weight, Width};
    let has = |word| flags.split(' ').any(|flag| flag == word);
    let (required, optional): (&[_], &[_]) = match () {
        () if has("rectangles") => (&[Width, Height], &[Quantity, Profit, Rotate]),
        () if has("cartons") => (&[Length, Width, Height], &[Quantity, Cost, Field::MaxWeight]),
        () if has("boxes") => (&[Length, Width, Height], &[Quantity, Weight, Profit]),
        () if has("timed") => (&[Size, Time], &[Quantity]),
        () if has("stock") => (&[Size], &[Quantity, Cost]),
        () => (&[Size], &[Quantity]),
    };
    let frame = if has("landscape") { ["2440", "1220"] } else { ["1220", "2440"] };
    let hints = Hints {
        limits: Vec::new(),
        grouping: if has("grouped") { Grouping::ByMaterial } else { Grouping::None },
        capacity_given: !has("bpplib"),
        has_kerf: has("kerf"),
        may_rotate: has("rotate"),
        frame: Some(frame.map(Into::into)),
    };
    let schema = Schema { required, optional, is_stock: has("stock") || has("cartons") };
    Case(read(source, &schema, &options(flags), &hints).map_err(|error| worded(&error.message())))
}

impl Case {
    #[track_caller]
    pub(super) fn rows(&self) -> &Rows {
        match &self.0 {
            Ok(Input::Rows(rows)) => rows,
            other => panic!("no rows: {other:?}"),
        }
    }

    #[track_caller]
    pub(super) fn warnings(&self) -> Vec<String> {
        self.rows().warnings().iter().map(worded).collect()
    }

    /// The rows as `name size quantity | ...`, then the unit.
    #[track_caller]
    pub(super) fn shown(&self) -> String {
        let rows = self.rows();
        let row = |row| {
            let numbers = rows.columns.iter().map(|column| column.1.get(row).to_string());
            let name = rows.labels.name(row).map(str::to_owned);
            name.into_iter().chain(numbers).collect::<Vec<_>>().join(" ")
        };
        let unit = rows.unit().map(|unit| format!(" [{unit}]")).unwrap_or_default();
        (0..rows.len()).map(row).collect::<Vec<_>>().join(" | ") + &unit
    }

    #[track_caller]
    pub(super) fn reads(&self, expected: &str) {
        assert_eq!((self.shown().as_str(), self.warnings()), (expected, Vec::new()));
    }

    #[track_caller]
    pub(super) fn warns(&self, expected: &str, warning: &str) {
        let warnings = self.warnings();
        assert_eq!(self.shown(), expected, "{warnings:?}");
        assert!(warnings.iter().any(|it| it.contains(warning)), "{warnings:?}");
    }

    #[track_caller]
    pub(super) fn refuses(&self, parts: &[&str]) {
        let Err(message) = &self.0 else {
            panic!("read as {} {:?}", self.shown(), self.warnings())
        };
        assert!(parts.iter().all(|part| message.contains(part)), "{message}");
        assert!(!message.contains(char::is_control) && message.len() < 400, "{message}");
    }
}
