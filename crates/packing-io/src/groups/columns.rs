//! Which columns part the rows into groups, in the items and in the stock.

use std::collections::HashSet;

use crate::Error;
use crate::context::Context;
use crate::input::comparable;
use crate::job::Table;
use crate::message::{message, option, quote, quote_all};
use crate::options::{OptionKind, OptionSpec, StockRow};

/// A problem that has this option can be planned in groups.
pub(crate) const GROUP_BY: OptionSpec = OptionSpec::new(
    "group_by",
    OptionKind::Text,
    "COLUMN",
    "Keep rows apart that differ in this column, or none [default: material, thickness, profile, grade]",
)
.repeated();

const NONE: &str = "none";

/// A column of the items whose text tells groups apart.
pub(super) struct KeyColumn {
    pub(super) header: String,
    cells: Cells,
    /// What it says of the material, such as `thickness`.
    role: Option<&'static str>,
}

enum Cells {
    /// Its index among the carried columns.
    Carried(usize),
    Names,
    /// The size or the sides that it gives each row.
    Sizes(Vec<String>),
}

impl KeyColumn {
    pub(super) fn text<'a>(&'a self, context: &'a Context, row: usize) -> &'a str {
        match &self.cells {
            Cells::Carried(column) => context.labels.extra(row, *column).trim(),
            Cells::Names => context.labels.name(row).unwrap_or_default().trim(),
            Cells::Sizes(sizes) => &sizes[row],
        }
    }
}

fn same_header(a: &str, b: &str) -> bool {
    a.trim().to_lowercase() == b.trim().to_lowercase()
}

fn carried(context: &Context, column: usize) -> KeyColumn {
    let role = context.labels.materials().iter().find(|it| it.0 == column).map(|it| it.1);
    KeyColumn {
        header: context.labels.extra_headers()[column].clone(),
        cells: Cells::Carried(column),
        role,
    }
}

/// The columns that say what a piece is made of.
pub(super) fn found(context: &Context) -> Vec<KeyColumn> {
    context.labels.materials().iter().map(|&(column, _)| carried(context, column)).collect()
}

/// The columns that the option names, by header or by position from 1. A unit in the header may be
/// left out.
pub(super) fn named(context: &Context, table: &Table) -> Result<Vec<KeyColumn>, Error> {
    let names = context.settings.words(&GROUP_BY);
    if names == [NONE] {
        return Ok(Vec::new());
    }
    let all = context.reading.as_ref().map_or(&[][..], |reading| &reading.columns);
    let mut columns = Vec::new();
    for name in names {
        let by_position = || all.iter().find(|it| name.parse() == Ok(it.position));
        let without_unit = || {
            let mut found = all.iter().filter(|it| {
                it.header.split_once(['(', '[']).is_some_and(|(start, _)| same_header(start, name))
            });
            found.next().filter(|_| found.next().is_none())
        };
        let read = all.iter().find(|it| same_header(&it.header, name));
        let read = read.or_else(by_position).or_else(without_unit);
        let header = read.map_or(name, |column| &column.header);
        let headers = context.labels.extra_headers();
        let before = columns.len();
        let matching = (0..headers.len()).filter(|&at| same_header(&headers[at], header));
        columns.extend(matching.map(|at| carried(context, at)));
        let cause = match read {
            _ if columns.len() > before => continue,
            Some(read) if read.fields.iter().any(|field| field == "name") => {
                columns.push(KeyColumn { header: header.into(), cells: Cells::Names, role: None });
                continue;
            }
            Some(read) if !read.fields.is_empty() => match sizes(context, table, &read.fields) {
                Ok(cells) => {
                    columns.push(KeyColumn { header: header.into(), cells, role: None });
                    continue;
                }
                Err(cause) => format!("gives the {}, {cause}", read.fields.join(" and ")),
            },
            _ => match quote_all(all.iter().map(|it| &*it.header)) {
                none if none.is_empty() => format!("is no column of {}", context.file),
                known => format!("is no column of {}, which has {known}", context.file),
            },
        };
        return Err(Error::in_option(GROUP_BY.name(), format!(": {} {cause}", quote(name)))
            .with_value(name));
    }
    Ok(columns)
}

/// The cells of a column that gives these fields.
fn sizes(context: &Context, table: &Table, fields: &[String]) -> Result<Cells, &'static str> {
    let extents: Option<Vec<_>> = fields.iter().map(|word| table.extent(word)).collect();
    let extents = extents.ok_or("and only text and sizes tell groups apart")?;
    if context.reading.as_ref().is_some_and(|reading| reading.rows_turned > 0) {
        return Err("but some rows are turned to follow the grain; group by a copy of it");
    }
    let cell = |row| {
        let sides = extents.iter().map(|column| context.length(column.get(row)).to_string());
        sides.collect::<Vec<_>>().join(" x ")
    };
    Ok(Cells::Sizes((0..table.rows).map(cell).collect()))
}

/// Gives each row of stock its value for each key column, and warns of materials in the stock that
/// the items do not tell apart.
pub(super) fn match_stock(context: &mut Context, keys: &[KeyColumn]) {
    let mut stock: Vec<StockRow> = context.settings.stock().unwrap_or_default().to_vec();
    let Some(columns) = stock.first().map(|row| row.cells.clone()) else { return };
    let values_of = |key: &KeyColumn| -> HashSet<String> {
        let texts: HashSet<&str> = (0..context.rows).map(|row| key.text(context, row)).collect();
        texts.into_iter().map(|text| comparable(text, context.unit.as_deref())).collect()
    };
    let (values, mut warnings) = (keys.iter().map(values_of).collect::<Vec<_>>(), Vec::new());
    for (column, cell) in columns.iter().enumerate() {
        let texts =
            stock.iter().map(|row| comparable(&row.cells[column].text, context.unit.as_deref()));
        let own: HashSet<String> = texts.filter(|text| !text.is_empty()).collect();
        // A file may have a type of material beside its name, so the values decide between them.
        let likeness = |&key: &usize| {
            (own.intersection(&values[key]).count(), same_header(&keys[key].header, &cell.header))
        };
        let is_alike =
            |&key: &usize| likeness(&key).1 || (cell.role.is_some() && cell.role == keys[key].role);
        match (0..keys.len()).rev().filter(is_alike).max_by_key(likeness) {
            Some(key) => stock.iter_mut().for_each(|row| {
                row.group.resize(keys.len(), String::new());
                row.group[key] = row.cells[column].text.trim().into();
            }),
            None if cell.role.is_some() && own.len() > 1 && !context.settings.has(&GROUP_BY) => {
                let cause = format!(
                    "the stock differs in {}, which the items do not state",
                    quote(&cell.header)
                );
                let advice = ", so any row of it may be used; name their column with ";
                warnings.push(message![cause, advice, option(GROUP_BY.name())]);
            }
            None => {}
        }
    }
    context.warnings.extend(warnings);
    context.settings.set_stock(stock);
}
