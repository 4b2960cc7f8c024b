//! BPPLIB text: the count, the capacity, then sizes or pairs of size and demand.

use packing_core::Number;

use super::body::Draft;
use super::column::Column;
use super::columns::in_order;
use super::header::Start;
use super::lines;
use super::request::Request;
use super::rows::Rows;
use super::schema::Field;
use crate::cells::Delimiter::Space;
use crate::cells::{Fault, Reader, Record};
use crate::message::quote;

/// Whether two lone numbers come first, and either the capacity is missing or pairs follow.
pub(super) fn is_likely(start: &Reader, request: &Request) -> bool {
    let head: Vec<Record> = start.with(Space).records().take(3).collect();
    let is_alone =
        |record: &Record| record.cells.len() == 1 && record.text(0).parse::<Number>().is_ok();
    let has_pairs = head.get(2).is_some_and(|record| record.cells.len() == 2);
    (request.schema.is_sizes() && request.columns.is_empty())
        && head.get(..2).is_some_and(|first| first.iter().all(is_alone))
        && (!request.hints.capacity_given || has_pairs)
}

pub(super) fn read(start: &Reader, request: &Request) -> Result<Draft, Fault> {
    if !request.schema.is_sizes() {
        return Err(Fault::new("BPPLIB files hold the sizes of items, and nothing else"));
    }
    let (mut reader, mut record) = (start.with(Space), Record::default());
    let mut alone = |what: &str| {
        if !reader.advance(&mut record)? {
            return Err(Fault::new(format!("the file ends before the {what}")));
        }
        let text = record.texts().collect::<Vec<_>>().join(" ");
        let refuse = |error| Fault::at(record.line, format!("the {what} {} {error}", quote(&text)));
        text.parse::<Number>().map_err(refuse)
    };
    let (count, capacity) = (alone("count")?, alone("capacity")?);
    let has_demands = reader.records().next().is_some_and(|first| first.cells.len() == 2);
    let layout = in_order(&[Field::Size, Field::Quantity][..1 + usize::from(has_demands)]);
    let mut draft = lines::read(reader, Start::bare(layout), request)?;
    if count != Number::from(draft.rows.len as u64) {
        let cause =
            format!("the first line announces {count} sizes, but there are {}", draft.rows.len);
        return Err(Fault::new(cause));
    }
    draft.rows.capacity = Some(capacity);
    Ok(draft)
}

/// Whether a list starts with the count of the rest and a capacity that holds each of them.
pub(super) fn resembles(rows: &Rows) -> bool {
    let [(_, Column::Whole(sizes))] = &rows.columns[..] else { return false };
    let [count, capacity, rest @ ..] = &sizes[..] else { return false };
    *count == rest.len() as u64 && rest.len() > 2 && rest.iter().all(|size| size <= capacity)
}
