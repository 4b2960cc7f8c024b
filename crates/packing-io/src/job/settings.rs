//! The options of a problem as exact numbers, in the form that an answer repeats them.

use packing_core::Number;
use serde::{Deserialize, Serialize};

use crate::figure::Exact;
use crate::input::{self, Field, Hints, Input, Schema};
use crate::{Error, Message, Options, Oversize, ProblemKind, ReadOptions, Source};

/// One row of a stock file.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct StockRow {
    pub(crate) length: Exact,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) quantity: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) cost: Option<Exact>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) name: Option<String>,
}

impl StockRow {
    pub(crate) fn cost(&self) -> Number {
        self.cost.unwrap_or(self.length).0
    }
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// Declares each setting once, with the problems that have it.
macro_rules! settings {
    ($($name:ident: $type:ty => $($problem:ident)|+,)*) => {
        #[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
        #[serde(default, deny_unknown_fields)]
        pub(crate) struct Settings {
            $(#[serde(skip_serializing_if = "is_default")] pub(crate) $name: $type,)*
            /// Whether an option replaced a value that the input file states.
            #[serde(skip_serializing_if = "is_default")]
            pub(crate) overrides_input: bool,
            #[serde(skip_serializing_if = "is_default")]
            pub(crate) input: ReadOptions,
        }

        impl Settings {
            /// Takes the file's value of each setting left open, and names a flag that differs.
            pub(crate) fn fill_from(&mut self, mut file: Self) -> Option<String> {
                let mut differs = None;
                // A capacity and stock replace each other.
                if self.stock.is_some() && file.capacity.take().is_some() {
                    differs = Some(flag("stock"));
                } else if self.capacity.is_some() && file.stock.take().is_some() {
                    differs = Some(flag("capacity"));
                }
                self.input.format = self.input.format.or(file.input.format);
                $(if is_default(&self.$name) {
                    self.$name = file.$name;
                } else if !is_default(&file.$name) && self.$name != file.$name {
                    differs = Some(flag(stringify!($name)));
                })*
                differs
            }

            /// Refuses a setting that the problem does not have.
            pub(super) fn require_only_those_of(&self, problem: ProblemKind) -> Result<(), Error> {
                $(if !is_default(&self.$name) && !matches!(problem, $(ProblemKind::$problem)|+) {
                    return Err(Error::input(format!("{problem} has no {}", flag(stringify!($name)))));
                })*
                Ok(())
            }
        }
    };
}

settings! {
    capacity: Option<Exact> => Pack | Cover | Schedule,
    stock: Option<Vec<StockRow>> => Pack | Cover,
    kerf: Option<Exact> => Pack | Strip | Knapsack | Sheets,
    trim: Option<Exact> => Pack,
    max_items: Option<u64> => Pack,
    oversize: Oversize => Pack,
    min_items: Option<u64> => Cover,
    speeds: Vec<Exact> => Schedule,
    use_all_machines: bool => Schedule,
    max_makespan: Option<Exact> => Schedule,
    max_bins: Option<u64> => Schedule,
    width: Option<Exact> => Strip | Knapsack | Sheets,
    height: Option<Exact> => Knapsack | Sheets,
    rotate: bool => Strip | Knapsack | Sheets,
    guillotine: bool => Strip | Knapsack | Sheets,
    epsilon: Option<Exact> => Knapsack,
}

fn flag(field: &str) -> String {
    format!("--{}", field.replace('_', "-"))
}

impl Settings {
    /// Reads the options' numbers and stock, with lengths in the unit of the rows.
    pub(super) fn resolve(
        options: &Options,
        unit: Option<&str>,
        warnings: &mut Vec<Message>,
    ) -> Result<Self, Error> {
        let length = |flag: &str, text: &Option<String>| {
            let number = text.as_deref().map(|text| input::parse_length(text, unit));
            number
                .transpose()
                .map(|it| it.map(Exact))
                .map_err(|it| Error::input(format!("{flag}: {it}")))
        };
        let plain = |flag: &str, text: &String| {
            text.parse().map(Exact).map_err(|it| Error::input(format!("{flag}: {text:?} {it}")))
        };
        let optional =
            |flag, text: &Option<String>| text.as_ref().map(|text| plain(flag, text)).transpose();
        let stock = options.stock.as_ref().map(|it| read_stock(it, &options.input, unit, warnings));
        Ok(Self {
            capacity: length("--capacity", &options.capacity)?,
            stock: stock.transpose()?,
            kerf: length("--kerf", &options.kerf)?,
            trim: length("--trim", &options.trim)?,
            max_items: options.max_items,
            oversize: options.oversize,
            min_items: options.min_items,
            speeds: (options.speeds.iter().enumerate())
                .map(|(index, text)| plain(&format!("--speeds, speed {}", index + 1), text))
                .collect::<Result<_, _>>()?,
            use_all_machines: options.use_all_machines,
            max_makespan: optional("--max-makespan", &options.max_makespan)?,
            max_bins: options.max_bins,
            width: length("--width", &options.width)?,
            height: length("--height", &options.height)?,
            rotate: options.rotate,
            guillotine: options.guillotine,
            epsilon: optional("--epsilon", &options.epsilon)?,
            overrides_input: false,
            input: options.input.clone(),
        })
    }

    pub(crate) fn kerf(&self) -> Number {
        self.kerf.map_or(Number::ZERO, |kerf| kerf.0)
    }

    pub(crate) fn trim(&self) -> Number {
        self.trim.map_or(Number::ZERO, |trim| trim.0)
    }

    /// The length of each row of stock, or else the capacity alone.
    pub(crate) fn bin_lengths(&self) -> Vec<Number> {
        match &self.stock {
            Some(stock) => stock.iter().map(|row| row.length.0).collect(),
            None => self.capacity.iter().map(|capacity| capacity.0).collect(),
        }
    }

    /// Requires a positive capacity, or stock, and not both.
    pub(super) fn require_bins(&self) -> Result<(), Error> {
        match (self.capacity, &self.stock) {
            (Some(_), Some(_)) => Err(Error::input("give either a capacity or --stock, not both")),
            (None, Some(stock)) if stock.is_empty() => Err(Error::input("the stock has no rows")),
            (None, Some(_)) => Ok(()),
            (capacity, None) => positive("--capacity", capacity).map(drop),
        }
    }
}

/// A setting that must be given, and above zero.
pub(super) fn positive(flag: &str, value: Option<Exact>) -> Result<Number, Error> {
    match value {
        None => Err(Error::input(format!("{flag} is required, since the file does not state it"))),
        Some(Exact(value)) if value == Number::ZERO => {
            Err(Error::input(format!("{flag} must be above zero")))
        }
        Some(Exact(value)) => Ok(value),
    }
}

fn read_stock(
    source: &Source,
    items: &ReadOptions,
    unit: Option<&str>,
    warnings: &mut Vec<Message>,
) -> Result<Vec<StockRow>, Error> {
    let options = ReadOptions {
        decimal: items.decimal,
        encoding: items.encoding.clone(),
        unit: unit.map(Into::into),
        ..ReadOptions::default()
    };
    let optional = &[Field::Quantity, Field::Cost];
    let schema = Schema { required: &[Field::Size], optional, is_stock: true };
    let Input::Rows(mut rows) = input::read(source, &schema, &options, &Hints::default())? else {
        let cause = "stock is a table or a JSON array of rows, not a JSON object";
        return Err(Error::input(format!("{}: {cause}", source.name())));
    };
    warnings.extend_from_slice(rows.warnings());
    if let (None, Some(own)) = (unit, rows.unit()) {
        let cause = format!("the stock is in {own}, but the items have no unit; give --unit");
        return Err(Error::input(format!("{}: {cause}", source.name())));
    }
    let columns = [Field::Size, Field::Quantity, Field::Cost].map(|it| (it, rows.take(it)));
    let cell = |column: usize, row| {
        let (field, values) = &columns[column];
        values.as_ref().filter(|_| !rows.is_blank(*field, row)).map(|values| values.get(row))
    };
    let mut stock: Vec<StockRow> = (0..rows.len())
        .map(|row| StockRow {
            length: Exact(cell(0, row).unwrap_or_default()),
            quantity: cell(1, row).map(|quantity| quantity.numerator() as u64),
            cost: cell(2, row).map(Exact),
            name: None,
        })
        .collect();
    let labels = rows.into_labels();
    for (index, row) in stock.iter_mut().enumerate() {
        if row.length.0 == Number::ZERO {
            let place = labels.locate(index);
            return Err(Error::input(format!("{place}: a stock length must be above zero")));
        }
        row.name = labels.name(index).map(Into::into);
    }
    Ok(stock)
}
