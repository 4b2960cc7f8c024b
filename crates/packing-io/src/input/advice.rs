//! Warnings about a table that was read, but perhaps not as its author meant.

use super::error::quote;
use super::labels::Texts;
use super::layout::Layout;
use super::title::{Role, Title};
use super::{Field, Request, Rows};

pub(super) fn give(rows: &mut Rows, layout: &Layout, request: &Request) {
    if rows.len == 0 {
        rows.warn(None, "there are no data rows");
        return;
    }
    for slot in layout.slots.iter().filter(|slot| slot.guessed) {
        let (header, word) = (quote(&layout.headers[slot.position]), slot.field.word());
        rows.warn(
            None,
            &format!(
                "the column {header} is read as the {word}; --column {word}=NAME chooses another"
            ),
        );
    }
    for (field, default) in
        [(Field::Quantity, "1"), (Field::Cost, "the length"), (Field::Profit, "the area")]
    {
        let blanks = rows.blanks.iter().find(|blanks| blanks.0 == field);
        // Stock with no quantity is unlimited, which is the usual way to say so.
        let is_usual = request.kind.is_stock && field == Field::Quantity;
        if let Some(&row) = blanks.and_then(|blanks| blanks.1.first()).filter(|_| !is_usual) {
            rows.warn(
                rows.labels.lines.get(row),
                &format!("an empty {} is read as {default}", field.word()),
            );
        }
    }
    let is_open = |field: &Field| {
        rows.column(*field).is_none()
            && request.columns.iter().all(|it| it.0 != Role::Field(*field))
    };
    let open: Vec<Field> = request.kind.fields().filter(is_open).collect();
    let notes: Vec<String> = (rows.labels.extra_headers.iter().zip(&rows.labels.extras))
        .filter_map(|(header, cells)| unused_column(header, cells, &open))
        .collect();
    for note in notes {
        rows.warn(None, &note);
    }
}

/// What to say of a carried column, given the fields that no column holds.
fn unused_column(header: &str, cells: &Texts, open: &[Field]) -> Option<String> {
    let (title, header) = (Title::new(header), quote(header));
    let first = cells.filled().next()?;
    if title.is_material() {
        let note = "differs between rows, but all rows are packed together";
        return cells
            .filled()
            .any(|cell| cell != first)
            .then(|| format!("the column {header} {note}"));
    }
    let holds = |field: &&Field| {
        title.mentions(Role::Field(**field))
            || (**field == Field::Quantity && may_be_counts(&title, cells))
    };
    let word = open.iter().find(holds)?.word();
    Some(format!("the column {header} is not used; if it is the {word}, give --column {word}=NAME"))
}

/// Whether a column holds whole numbers that neither measure something nor number the rows.
fn may_be_counts(title: &Title, cells: &Texts) -> bool {
    use Field::{Cost, Height, Profit, Size, Time, Width};
    let names = |field| title.mentions(Role::Field(field)) || title.is_exactly(Role::Field(field));
    let is_known = title.unit.is_some_and(|unit| !unit.suits(Field::Quantity))
        || title.mentions(Role::Name)
        || [Size, Time, Width, Height, Profit, Cost].into_iter().any(names);
    let numbers = || cells.filled().map(|cell| cell.parse::<usize>().ok());
    let counts_from =
        |start| numbers().len() > 2 && numbers().zip(start..).all(|(it, n)| it == Some(n));
    !is_known && numbers().all(|number| number.is_some()) && !counts_from(0) && !counts_from(1)
}
