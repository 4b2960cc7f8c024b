//! Each case is a file and either what is read from it or why it is refused.

mod binary;
mod numbers;
mod structure;

use super::{Field, Hints, Input, ReadOptions, Rows, Schema, Source, read};

/// Options from flags such as `decimal=comma size=2`. Other words are taken for `--column`.
fn options(flags: &str) -> ReadOptions {
    let mut options = ReadOptions::default();
    for (flag, value) in flags.split(' ').filter_map(|flag| flag.split_once('=')) {
        match flag {
            "format" => options.format = value.parse().ok(),
            "decimal" => options.decimal = value.parse().ok(),
            "delimiter" => options.delimiter = value.parse().ok(),
            "unit" => options.unit = Some(value.into()),
            "sheet" => options.sheet = Some(value.into()),
            "encoding" => options.encoding = Some(value.into()),
            field => options.columns.push((field.into(), value.into())),
        }
    }
    options
}

/// A file to read. The flags `bpplib` and `rectangles`, `timed` or `stock` say how.
struct Case(Result<Input, String>);

fn case(bytes: impl AsRef<[u8]>, flags: &str) -> Case {
    let has = |word| flags.split(' ').any(|flag| flag == word);
    use Field::{Cost, Height, Profit, Quantity, Rotate, Size, Time, Width};
    let (required, optional): (&[_], &[_]) = match () {
        () if has("rectangles") => (&[Width, Height], &[Quantity, Profit, Rotate]),
        () if has("timed") => (&[Size, Time], &[Quantity]),
        () if has("stock") => (&[Size], &[Quantity, Cost]),
        () => (&[Size], &[Quantity]),
    };
    let schema = Schema { required, optional, is_stock: has("stock") };
    let hints = Hints { capacity_given: !has("bpplib"), ..Hints::default() };
    let input = read(&Source::bytes("f", bytes.as_ref()), &schema, &options(flags), &hints);
    Case(input.map_err(|error| error.to_string()))
}

impl Case {
    #[track_caller]
    fn rows(&self) -> &Rows {
        match &self.0 {
            Ok(Input::Rows(rows)) => rows,
            other => panic!("no rows: {other:?}"),
        }
    }

    /// The rows as `name size quantity | ...`, then the unit.
    #[track_caller]
    fn shown(&self) -> String {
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
    fn reads(&self, expected: &str) {
        assert_eq!((self.shown().as_str(), self.rows().warnings()), (expected, &[][..]));
    }

    #[track_caller]
    fn warns(&self, expected: &str, warning: &str) {
        assert_eq!(self.shown(), expected);
        let warnings = self.rows().warnings();
        assert!(warnings.iter().any(|it| it.to_string().contains(warning)), "{warnings:?}");
    }

    #[track_caller]
    fn refuses(&self, parts: &[&str]) {
        let Err(message) = &self.0 else { panic!("read as {}", self.shown()) };
        assert!(parts.iter().all(|part| message.contains(part)), "{message}");
        assert!(!message.contains(char::is_control) && message.len() < 400, "{message}");
    }
}
