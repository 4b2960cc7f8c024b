//! What the rows are made of: cells that repeat the one above, and differences that no group keeps.

use super::account::Account;
use super::codes::CodeOf;
use crate::cells::Fault;
use crate::cells::limits::MAX_TEXT_BYTES;
use crate::input::labels::{Texts, comparable};
use crate::input::request::Request;
use crate::input::rows::Rows;
use crate::input::schema::Grouping;
use crate::input::units::Unit;
use crate::input::words::{Fit, Term, Title, cell_says, material_in, section_in};
use crate::message::{message, option, quote, quote_all};

/// Gives a row the material above it, where it has a ditto mark or only changes are written.
pub(super) fn fill_down(rows: &mut Rows, request: &Request, account: &mut Account) {
    let labels = &mut rows.labels;
    for &(column, _) in &labels.materials {
        let texts = &labels.extras[column];
        let is_ditto = |text: &str| cell_says(text)(Term::DITTO);
        // In the stock, an empty cell serves every material.
        let states_changes = !request.schema.is_stock
            && texts.filled().len() < rows.len
            && texts.filled().zip(texts.filled().skip(1)).all(|(this, next)| this != next);
        if texts.get(0).is_empty() || !(states_changes || texts.filled().any(is_ditto)) {
            continue;
        }
        let (mut filled, mut above, mut bytes) = (Texts::default(), "", 0);
        for row in 0..rows.len {
            let text = texts.get(row);
            if text.is_empty() && states_changes {
                let note = || {
                    let header = quote(&labels.extra_headers[column]);
                    format!(
                        "the empty cell under {header} is read as {}, like the one above",
                        quote(above)
                    )
                    .into()
                };
                account.warn_of_row("material", labels.lines.get(row).unwrap_or(0), note);
            } else if row == 0 || !is_ditto(text) {
                above = text;
            }
            bytes += above.len();
            filled.set(row, if bytes <= MAX_TEXT_BYTES { above } else { text });
        }
        labels.extras[column] = filled;
    }
}

/// Warns if rows that seem to be of different materials are packed together.
pub(super) fn warn(rows: &Rows, request: &Request, account: &mut Account) {
    let (labels, grouping) = (&rows.labels, request.hints.grouping);
    let together = labels.materials().iter().filter(|_| grouping == Grouping::None);
    let differing = together.filter_map(|&(column, _)| {
        Some((labels.extra_headers[column].as_str(), two_values(&labels.extras[column], rows)?))
    });
    let mut differing: Vec<_> = differing.collect();
    differing.extend(in_other_columns(rows, request).filter(|_| grouping != Grouping::AsAsked));
    if let Some((header, [first, second])) = differing.first() {
        let headers = quote_all(differing.iter().map(|column| column.0));
        let example = format!("such as {} and {}", quote(first), quote(second));
        // The option replaces the columns that are found, so it has to name them too.
        let found = labels.materials().iter().map(|column| &labels.extra_headers[column.0]);
        let options = found.fold(message![option("group_by").set(header)], |options, header| {
            message![options, " ", option("group_by").set(header)]
        });
        let advice = match grouping {
            Grouping::ByMaterial => message![options, " keeps them apart"],
            _ => message!["make a file for each material"],
        };
        let cause =
            format!("the rows differ in {headers}, {example}, but all are packed together; ");
        account.warn(Fault::new(message![cause, advice]));
    }
}

/// The header and two cells of a column that is no material's and yet tells materials apart: by
/// the sections of bars, by the boards or colours of panels, or by the code of their stock.
fn in_other_columns<'a>(rows: &'a Rows, request: &Request) -> Option<(&'a str, [&'a str; 2])> {
    let (labels, schema) = (&rows.labels, request.schema);
    let lacks = |role| labels.materials().iter().all(|column| column.1 != role);
    let is_panels = schema.is_flat() && !schema.is_stock;
    let name = rows.reading.columns.iter().find(|it| it.fields.iter().any(|field| field == "name"));
    // Beside a weight or a number of tokens, `40 x 30` is no section.
    let sizes = rows.reading.columns.iter().filter(|it| it.fields == ["size"]);
    let sizes: Vec<Title> = sizes.map(|it| Title::new(&it.header)).collect();
    let is_bars = schema.is_sizes()
        && sizes.iter().any(|it| it.has(Term::LENGTH) || it.unit.is_some_and(Unit::is_length));
    let is_cut = is_panels || is_bars || (schema.is_sizes() && request.hints.has_kerf);
    let may_be_cut = is_cut || (schema.is_sizes() && sizes.iter().any(|it| it.has(Term::SIZE)));
    let is_other = |column: &usize| labels.materials().iter().all(|it| it.0 != *column);
    let others = (0..labels.extras.len()).filter(is_other);
    let others = others.map(|column| (&*labels.extra_headers[column], &labels.extras[column]));
    let mut columns = name.map(|it| (&*it.header, &labels.names)).into_iter().chain(others);
    columns.find_map(|(header, texts)| {
        let title = Title::new(header);
        if title.has(Term::EDGE) || 2 * texts.filled().len() <= rows.len {
            return None;
        }
        let is_colour = title.fit(Term::COLOUR) > Some(Fit::Loose);
        let cells = match () {
            () if is_bars && lacks("profile") => two_kinds(texts, section_in),
            () if is_panels && is_colour && request.hints.grouping == Grouping::ByMaterial => {
                two_values(texts, rows)
            }
            () if is_panels && lacks("material") => two_kinds(texts, material_in),
            () => None,
        };
        let code = CodeOf::header(header).filter(|&code| match code {
            CodeOf::Article => is_cut && labels.materials().is_empty(),
            _ => may_be_cut,
        });
        let cells = cells.or_else(|| code?.two_stocks(texts, rows))?;
        Some((if header.is_empty() { "name" } else { header }, cells))
    })
}

/// Two cells of different kinds, if every cell has a kind.
fn two_kinds(texts: &Texts, kind: fn(&str) -> Option<String>) -> Option<[&str; 2]> {
    let first = texts.filled().next()?;
    let (own, mut other) = (kind(first)?, None);
    for text in texts.filled().filter(|text| *text != first) {
        if kind(text)? != own {
            other.get_or_insert(text);
        }
    }
    Some([first, other?])
}

/// Two cells that would fall into different groups.
fn two_values<'a>(texts: &'a Texts, rows: &Rows) -> Option<[&'a str; 2]> {
    let first = texts.filled().next()?;
    let own = comparable(first, rows.unit);
    Some([first, texts.filled().find(|&text| text != first && comparable(text, rows.unit) != own)?])
}
