//! A table of what the pieces are cut from or packed into.

use packing_core::Number;
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::spec::OptionSpec;
use crate::figure::Exact;
use crate::input::{self, Field, Grouping, Hints, Input, Schema};
use crate::json::Object;
use crate::message::{Location, Message, message, option};
use crate::{Error, ReadOptions, Source};

/// One row of stock.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct StockRow {
    /// The cells that are not empty.
    numbers: Vec<(Field, Number)>,
    pub(crate) name: Option<String>,
    /// Its name and its other cells of text, as its file has them. An answer does not repeat them.
    pub(crate) cells: Vec<StockCell>,
    /// The value that it is for in each column that tells groups apart. An empty one matches all.
    pub(crate) group: Vec<String>,
    /// The unit of its weight limit, if its file gives one.
    pub(crate) weight_unit: Option<String>,
}

/// A cell of stock that holds no number.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct StockCell {
    pub(crate) header: String,
    /// What it says of the material, such as `thickness`.
    pub(crate) role: Option<&'static str>,
    pub(crate) text: String,
}

/// A field's key in JSON.
pub(crate) fn key(field: Field) -> &'static str {
    if field == Field::Size { "length" } else { field.word() }
}

impl StockRow {
    pub(crate) fn get(&self, field: Field) -> Option<Number> {
        self.numbers.iter().find(|(held, _)| *held == field).map(|&(_, number)| number)
    }

    /// A field that the table requires.
    pub(crate) fn side(&self, field: Field) -> Number {
        self.get(field).unwrap_or_default()
    }

    /// How many there are, unless there is no limit.
    pub(crate) fn quantity(&self) -> Option<u64> {
        self.get(Field::Quantity).map(|quantity| quantity.numerator() as u64)
    }

    pub(crate) fn with_quantity(mut self, quantity: Option<u64>) -> Self {
        self.numbers.retain(|(field, _)| *field != Field::Quantity);
        self.numbers.extend(quantity.map(|quantity| (Field::Quantity, quantity.into())));
        self
    }

    /// What one costs: by default its length, its area or its volume. `None` if that overflows.
    pub(crate) fn cost(&self) -> Option<Number> {
        self.get(Field::Cost).or_else(|| self.sides().try_fold(Number::ONE, Number::checked_mul))
    }

    /// Its length, or its sides.
    pub(crate) fn sides(&self) -> impl Iterator<Item = Number> {
        self.numbers.iter().filter(|(field, _)| field.is_extent()).map(|&(_, side)| side)
    }

    /// A row as an answer or a stored instance holds it.
    pub(super) fn from_json(object: &Object<'_>, columns: &Schema) -> Result<Self, String> {
        let fields = || columns.required.iter().chain(columns.optional).copied();
        object.require_only(|it| {
            ["name", "group", "weight_unit"].contains(&it) || fields().any(|field| key(field) == it)
        })?;
        // A quantity is whole, which reading it as a number would not ensure.
        object.get::<u64>(key(Field::Quantity))?;
        let mut numbers = Vec::new();
        for field in fields() {
            let number = match columns.required.contains(&field) {
                true => Some(object.need::<Exact>(key(field))?),
                false => object.get(key(field))?,
            };
            numbers.extend(number.map(|number| (field, number.0)));
        }
        let group = object.get("group")?.unwrap_or_default();
        let (name, weight_unit) = (object.get("name")?, object.get("weight_unit")?);
        Ok(Self { numbers, name, cells: Vec::new(), group, weight_unit })
    }
}

impl Serialize for StockRow {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        self.numbers.iter().try_for_each(|it| map.serialize_entry(key(it.0), &Exact(it.1)))?;
        self.name.iter().try_for_each(|name| map.serialize_entry("name", name))?;
        self.weight_unit.iter().try_for_each(|unit| map.serialize_entry("weight_unit", unit))?;
        if !self.group.is_empty() {
            map.serialize_entry("group", &self.group)?;
        }
        map.end()
    }
}

/// Refuses a size, such as `2800x2070`, that is typed where a file is wanted.
pub(super) fn require_file(spec: &OptionSpec, source: &Source) -> Result<(), Error> {
    let is_size = source.name().chars().all(|it| it.is_ascii_digit() || ".,xX×".contains(it));
    if !is_size || source.as_path().is_none_or(|path| path.exists()) {
        return Ok(());
    }
    let cause = format!(" {}: there is no such file; for one size, give ", source.name());
    Err(Error::in_option(spec.name(), message![cause, spec.replaced()]).with_value(source.name()))
}

/// Reads the stock, in the unit that `options` give.
pub(super) fn read(
    source: &Source,
    columns: &Schema,
    options: &ReadOptions,
    warnings: &mut Vec<Message>,
) -> Result<Vec<StockRow>, Error> {
    let refuse = |cause: Message| Err(Error::input(cause).at(Location::file(source.name())));
    let hints = Hints { capacity_given: true, grouping: Grouping::AsAsked, ..Hints::default() };
    let Input::Rows(mut rows) = input::read(source, columns, options, &hints)? else {
        return refuse("stock is a table or a JSON array of rows, not a JSON object".into());
    };
    warnings.extend_from_slice(rows.warnings());
    if let (None, Some(own)) = (&options.unit, rows.unit()) {
        let cause = format!("the stock is in {own}, but the items have no unit; give ");
        return refuse(message![cause, option("unit")]);
    }
    let fields = columns.required.iter().chain(columns.optional);
    let cells: Vec<_> = fields.filter_map(|&field| Some((field, rows.take(field)?))).collect();
    let numbers = |row| {
        let filled = cells.iter().filter(|(field, _)| !rows.is_blank(*field, row));
        filled.map(|(field, column)| (*field, column.get(row))).collect()
    };
    let mut stock: Vec<StockRow> = (0..rows.len())
        .map(|row| StockRow { numbers: numbers(row), ..StockRow::default() })
        .collect();
    let mut read = rows.reading().columns.iter();
    let names = read.find(|it| it.fields.iter().any(|it| it == "name")).map(|it| it.header.clone());
    stock.iter_mut().for_each(|row| row.weight_unit.clone_from(&rows.reading().weight_unit));
    let labels = rows.into_labels();
    for (index, row) in stock.iter_mut().enumerate() {
        if let Some(&field) = columns.required.iter().find(|&&it| row.side(it) == Number::ZERO) {
            let cause = format!("a stock {} must be above zero", key(field));
            return Err(Error::input(cause).at(labels.location(index)));
        }
        row.name = labels.name(index).map(Into::into);
        let carried = labels.extra_headers().iter().enumerate().map(|(column, header)| StockCell {
            header: header.clone(),
            role: labels.materials().iter().find(|it| it.0 == column).map(|it| it.1),
            text: labels.extra(index, column).into(),
        });
        let text = row.name.clone().unwrap_or_default();
        let name = names.clone().map(|header| StockCell { header, role: None, text });
        row.cells = name.into_iter().chain(carried).collect();
    }
    Ok(stock)
}
