//! What only the whole of a column can show.

use packing_core::{Items, Number};

use super::account::Account;
use crate::cells::Fault;
use crate::input::column::whole;
use crate::input::labels::Texts;
use crate::input::numeral::Numeral;
use crate::input::request::{Request, Role};
use crate::input::rows::Rows;
use crate::input::schema::{Field, Grouping};
use crate::input::units::Measure;
use crate::input::words::{Term, cell_says};
use crate::message::{Message, message, option, quote, quote_all};

fn fault(rows: &Rows, row: usize, cause: impl Into<Message>) -> Fault {
    Fault { row: rows.labels.lines.get(row), ..Fault::new(cause) }
}

/// The number of pieces, unless the rows are stock. Quantities must be whole and within the limit.
pub(super) fn pieces(rows: &Rows, request: &Request) -> Result<Option<u64>, Fault> {
    let is_stock = request.schema.is_stock;
    let Some(quantities) = rows.column(Field::Quantity) else {
        return Ok((!is_stock).then_some(rows.len as u64));
    };
    let mut total = 0u64;
    for row in 0..rows.len {
        let quantity = quantities.get(row);
        if quantity.denominator() != 1 {
            return Err(fault(rows, row, format!("the quantity {quantity} is not a whole number")));
        }
        let before = if is_stock { 0 } else { total };
        total = before.saturating_add(whole(quantity).unwrap_or(u64::MAX));
        if total > Items::MAX_COUNT {
            return Err(fault(rows, row, "the quantities add up to more than the limit of 10^18"));
        }
    }
    Ok((!is_stock).then_some(total))
}

/// Says what became of empty cells among given ones.
pub(super) fn blanks(rows: &Rows, request: &Request, account: &mut Account) -> Result<(), Fault> {
    let is_wanted = |row: &&usize| {
        rows.column(Field::Quantity).is_none_or(|column| column.get(**row) != Number::ZERO)
    };
    for (field, blanks) in &rows.blanks {
        let is_partial = blanks.len() < rows.len;
        let default = match field {
            // Stock with no quantity is unlimited, which is the usual way to say so.
            Field::Quantity if !request.schema.is_stock => "1",
            Field::Profit if is_partial && request.schema.is_solid() => "the volume",
            Field::Profit if is_partial => "the area",
            Field::Weight if is_partial => "0",
            // It may be free, as an offcut is, or its price may have been forgotten.
            Field::Cost if is_partial => {
                let Some(&row) = blanks.iter().find(is_wanted) else { continue };
                let cause =
                    "the cost is empty, though other rows have one; write it (0 if free), or give ";
                let none = request.column(Role::Field(Field::Cost), "");
                return Err(fault(rows, row, message![cause, none, " to use no costs"]));
            }
            _ => continue,
        };
        for line in blanks.iter().filter_map(|&row| rows.labels.lines.get(row)) {
            let note = || format!("an empty {} is read as {default}", field.word()).into();
            account.warn_of_row(field.word(), line, note);
        }
    }
    Ok(())
}

/// Warns if the rows are not all of one material.
pub(super) fn materials(rows: &Rows, request: &Request, account: &mut Account) {
    let (labels, grouping) = (&rows.labels, request.hints.grouping);
    let together = labels.materials().iter().filter(|_| grouping == Grouping::None);
    let differing = together.filter_map(|&(column, _)| {
        Some((labels.extra_headers[column].as_str(), two_values(&labels.extras[column])?))
    });
    let mut differing: Vec<_> = differing.collect();
    // A weldment's list has its sections in the names: `TUBE 40 X 40 X 3`, `ANGLE 50 X 50 X 5`.
    let has_profile = labels.materials().iter().any(|column| column.1 == "profile");
    if request.schema.is_sizes()
        && grouping != Grouping::AsAsked
        && !has_profile
        && labels.names.filled().all(|it| section(it).is_some())
    {
        let first = labels.names.filled().next();
        let other = labels.names.filled().find(|name| section(name) != first.and_then(section));
        differing.extend(first.zip(other).map(|names| ("name", names.into())));
    }
    if let Some((_, [first, second])) = differing.first() {
        let headers = quote_all(differing.iter().map(|column| column.0));
        let example = format!("such as {} and {}", quote(first), quote(second));
        let mut columns = rows.reading.columns.iter();
        let names = columns.find(|column| column.fields.iter().any(|field| field == "name"));
        let advice = match names.filter(|_| grouping == Grouping::ByMaterial) {
            Some(names) => message![option("group_by").set(&names.header), " keeps them apart"],
            None => message!["make a file for each material"],
        };
        let cause =
            format!("the rows differ in {headers}, {example}, but all are packed together; ");
        account.warn(Fault::new(message![cause, advice]));
    }
}

/// Two cells that differ in more than letter case or the spelling of a number.
fn two_values(texts: &Texts) -> Option<[&str; 2]> {
    let first = texts.filled().next()?;
    let number = |text| Numeral::parse(text, Measure::Extent).ok().map(|numeral| numeral.value);
    let (lower, value) = (first.to_lowercase(), number(first));
    let differs = |text| {
        text != first
            && str::to_lowercase(text) != lower
            && (value.is_none() || number(text) != value)
    };
    Some([first, texts.filled().find(|&text| differs(text))?])
}

/// The first two numbers with an `x` between them.
fn section(name: &str) -> Option<[&str; 2]> {
    let is_other = |it: char| !it.is_ascii_digit();
    let mut parts = Numeral::side_texts(name).zip(Numeral::side_texts(name).skip(1));
    parts.find_map(|(before, after)| {
        let sides = [before.rsplit(is_other).next()?, after.split(is_other).next()?];
        sides.iter().all(|side| !side.is_empty()).then_some(sides)
    })
}

/// Warns of last rows such as `Average` or `Kerf`, which people put under a list.
pub(super) fn last_names(rows: &Rows, account: &mut Account) {
    for row in rows.len.saturating_sub(5).max(2)..rows.len {
        let name = rows.labels.name(row).filter(|name| cell_says(name)(Term::SUMMARY));
        if let Some((name, line)) = name.zip(rows.labels.lines.get(row)) {
            let note =
                || format!("{} is read as an item; if it is none, remove it", quote(name)).into();
            account.warn_of_row("summary", line, note);
        }
    }
}
