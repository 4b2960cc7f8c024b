//! A table that is one JSON object, as pandas and Hugging Face's `to_dict` write it.

use std::borrow::Cow;

use super::scan::Scanner;
use super::table::{Rows, Strand, Table, Text};
use crate::cells::error::Fault;
use crate::cells::limits::{MAX_COLUMNS, MAX_SHEETS};
use crate::cells::sheet::{Sheet, TOKENS};
use crate::message::quote;

/// The header of row labels. They come last, and only if they are not just 0, 1, 2 and so on.
const INDEX: &str = "index";
/// The header of a labelled Series that has no name, as pandas' `table` layout has it.
const VALUES: &str = "values";

/// A list of numbers under one of these keys is one sequence, and no column.
const SEQUENCE_KEYS: [&str; 2] = ["input_ids", "token_ids"];
/// Beside the lists of a table, a single value under one of these keys only describes the file.
const DESCRIPTIVE_KEYS: [&str; 11] = [
    "name",
    "title",
    "description",
    "version",
    "date",
    "project",
    "source",
    "dataset",
    "split",
    "model",
    "tokenizer",
];

/// A member of an array or an object.
struct Member<'t> {
    key: Cow<'t, str>,
    /// The offset of the value.
    at: usize,
    /// The first byte of the value.
    start: u8,
}

/// The sheets of the object at an offset, or `None` if it is no table.
pub(super) fn sheets<'a>(text: &Text<'a>, at: usize) -> Result<Option<Vec<Sheet<'a>>>, Fault> {
    let mut scanner = Scanner::new(text, at, 1);
    scanner.pass()?;
    scanner.end()?;
    // Only a Series or the rows of a frame are more than these, and their start shows which.
    let top: Vec<Member> = members(text, at).take(MAX_COLUMNS + 1).collect();
    if top.is_empty() || top.iter().any(|member| marks_an_instance(text, member)) {
        return Ok(None);
    }
    let get = |key: &str, start| top.iter().find(|it| it.key == key && it.start == start);
    let all = |test: &dyn Fn(&Member) -> bool| top.iter().all(test);
    let holds_objects =
        |it: &Member| members(text, it.at).next().is_some_and(|it| it.start == b'{');
    let is_split = |it: &Member| ["columns", "name", INDEX, "data"].contains(&&*it.key);
    let is_series = || top.iter().any(|it| it.key == "name" && !b"[{".contains(&it.start));
    let is_sequence = |it: &Member| {
        let first = || members(text, it.at).next();
        SEQUENCE_KEYS.contains(&&*it.key) && first().is_some_and(|it| it.start.is_ascii_digit())
    };
    let all_lists = |test: &dyn Fn(&Member) -> bool| {
        top.iter().any(|it| it.start == b'[')
            && all(&|it| describes(it) || (it.start == b'[' && test(it)))
    };
    Ok(Some(match get("data", b'[') {
        _ if top.iter().any(is_sequence) => vec![records(text, Rows::One(at))?],
        Some(data) if get("schema", b'{').is_some() => vec![records(text, Rows::Members(data.at))?],
        Some(data) if all(&is_split) && (get("columns", b'[').is_some() || is_series()) => {
            vec![split(text, at, data.at)?]
        }
        _ if all_lists(&holds_objects) => named_lists(text, at)?,
        _ if all_lists(&|_| true) => vec![columns(text, at, None)?],
        _ if all(&|it| it.start == b'{') => nested(text, at)?,
        _ if all(&|it| !b"[{".contains(&it.start)) => vec![series(text, at)],
        _ if all(&|it| is_integer(&it.key)) => vec![series(text, at)],
        _ => return Ok(None),
    }))
}

fn describes(member: &Member) -> bool {
    !b"[{".contains(&member.start) && DESCRIPTIVE_KEYS.contains(&&*member.key)
}

/// Whether a member is one that an instance has, in a form that no column has.
fn marks_an_instance(text: &str, member: &Member) -> bool {
    match (&*member.key, member.start) {
        ("format" | "capacity" | "width", start) => !b"[{".contains(&start),
        ("items", b'{') => members(text, member.at).any(|it| it.start == b'['),
        ("rectangles", b'[') => true,
        _ => false,
    }
}

/// The members of an array or an object whose syntax has been checked.
fn members(text: &str, at: usize) -> impl Iterator<Item = Member<'_>> {
    let mut scanner = Scanner::new(text, at, 1);
    let (mut inside, mut is_at_value) = (scanner.enter().ok(), false);
    std::iter::from_fn(move || {
        if std::mem::replace(&mut is_at_value, true) {
            scanner.pass().ok()?;
        }
        let key = scanner.next(inside.as_mut()?).ok()??;
        Some(Member { key, start: scanner.peek()?, at: scanner.at })
    })
    .fuse()
}

fn keys(text: &str, at: usize) -> impl Iterator<Item = Cow<'_, str>> {
    members(text, at).map(|member| member.key)
}

/// The values of an array, as text.
fn labels(text: &str, at: usize) -> impl Iterator<Item = Cow<'_, str>> {
    members(text, at).map(|member| label(text, &member))
}

fn label<'t>(text: &'t str, member: &Member) -> Cow<'t, str> {
    Scanner::new(text, member.at, 1).cell().unwrap_or_default().text
}

fn is_integer(label: &str) -> bool {
    label.parse::<i64>().is_ok()
}

/// Whether labels are 0, 1, 2 and so on, which pandas gives to what has none.
fn is_range(labels: impl IntoIterator<Item = impl AsRef<str>>) -> bool {
    labels.into_iter().zip(0u64..).all(|(label, position)| label.as_ref().parse() == Ok(position))
}

/// The sheet of a table, with a last column for row labels if there are any.
fn labelled(mut table: Table, mut headers: Vec<String>, index: Option<Strand>) -> Sheet {
    let Some(index) = index else {
        return table.into_sheet(Some(headers).filter(|headers| !is_range(headers)));
    };
    if headers == ["0"] {
        headers = vec![VALUES.into()];
    }
    headers.push(INDEX.into());
    table.push(index);
    table.into_sheet(Some(headers))
}

fn index_of_keys(text: &str, at: usize) -> Option<Strand> {
    (!is_range(keys(text, at))).then_some(Strand::Keys(at))
}

/// `[{"length": 5}, ...]`, and rows that are arrays or single values.
pub(super) fn records<'a>(text: &Text<'a>, rows: Rows) -> Result<Sheet<'a>, Fault> {
    let table = Table::of_rows(text, rows)?;
    let headers = table.headers();
    Ok(labelled(table, headers, None))
}

/// `{"parts": [{"length": 5}, ...], "stock": [...]}`
fn named_lists<'a>(text: &Text<'a>, at: usize) -> Result<Vec<Sheet<'a>>, Fault> {
    if members(text, at).nth(MAX_SHEETS).is_some() {
        return Err(Fault::new(format!("there are more than the limit of {MAX_SHEETS} tables")));
    }
    let named = |list: Member| {
        let sheet = records(text, Rows::Members(list.at))
            .map_err(|fault| fault.on_sheet(Some(&list.key)))?;
        Ok(sheet.named(&list.key))
    };
    members(text, at).filter(|it| !describes(it)).map(named).collect()
}

/// `{"0": 5, "1": 7}`
fn series<'a>(text: &Text<'a>, at: usize) -> Sheet<'a> {
    let table = Table::of_strands(text, vec![Strand::Values(at)]);
    labelled(table, vec!["0".into()], index_of_keys(text, at))
}

/// `{"columns": ["length"], "index": [0, 1], "data": [[5], [7]]}`, or a Series with its `name`.
fn split<'a>(text: &Text<'a>, at: usize, data: usize) -> Result<Sheet<'a>, Fault> {
    let get = |key: &str| members(text, at).find(|member| member.key == key);
    let (table, headers) = match (get("columns"), get("name")) {
        (Some(columns), _) => {
            let headers = labels(text, columns.at).take(MAX_COLUMNS + 1).map(Cow::into_owned);
            (Table::of_rows(text, Rows::Members(data))?, headers.collect())
        }
        (None, name) => {
            let name = name.map(|name| label(text, &name)).filter(|name| !name.is_empty());
            let table = Table::of_strands(text, vec![Strand::Values(data)]);
            (table, vec![name.map_or("0".into(), Cow::into_owned)])
        }
    };
    let rows = members(text, data).count();
    if rows > 0 && (table.width() != headers.len() || !table.headers().is_empty()) {
        return Err(Fault::new("the rows of \"data\" do not match \"columns\""));
    }
    let index = get(INDEX).map(|index| index.at);
    if index.is_some_and(|index| members(text, index).count() != rows) {
        return Err(Fault::new("the rows of \"data\" do not match \"index\""));
    }
    let index = index.filter(|&index| !is_range(labels(text, index)));
    Ok(labelled(table, headers, index.map(Strand::Values)))
}

/// `{"length": [5, 7]}`, or `{"length": {"0": 5, "1": 7}}`
fn columns<'a>(text: &Text<'a>, at: usize, index: Option<Strand>) -> Result<Sheet<'a>, Fault> {
    let columns: Vec<Member> =
        members(text, at).filter(|it| !describes(it)).take(MAX_COLUMNS + 1).collect();
    if columns.len() > MAX_COLUMNS {
        return Err(Fault::new(format!("there are more than the limit of {MAX_COLUMNS} columns")));
    }
    let mut lengths = columns.iter().map(|column| (&column.key, members(text, column.at).count()));
    if let Some((first, rows)) = lengths.next()
        && let Some((header, other)) = lengths.find(|column| column.1 != rows)
    {
        let cause = format!("there are {other} values, but {} has {rows}", quote(first));
        return Err(Fault::new(cause).in_column(header));
    }
    let table = Table::of_strands(text, columns.iter().map(|it| Strand::Values(it.at)).collect());
    let is_tokens = matches!(&columns[..], [only] if only.key == TOKENS && only.start == b'[');
    let mut sheet =
        labelled(table, columns.into_iter().map(|it| it.key.into_owned()).collect(), index);
    sheet.may_be_one_sequence = is_tokens;
    Ok(sheet)
}

/// An object of objects, whose outer keys are the columns or the rows. Whole numbers are taken for
/// the labels of rows. Where that does not tell, each way is a sheet, named as pandas names it.
fn nested<'a>(text: &Text<'a>, at: usize) -> Result<Vec<Sheet<'a>>, Fault> {
    let first = members(text, at).next().map_or(at, |member| member.at);
    let by_column = || columns(text, at, index_of_keys(text, first));
    let by_row = || {
        let table = Table::of_rows(text, Rows::Members(at))?;
        let headers = table.headers();
        Ok(labelled(table, headers, index_of_keys(text, at)))
    };
    let labels: Vec<_> = keys(text, first).collect();
    let is_aligned =
        members(text, at).all(|it| keys(text, it.at).eq(labels.iter().map(|it| &**it)));
    let [outer, inner] = [at, first].map(|at| keys(text, at).all(|key| is_integer(&key)));
    let is_single = |at| members(text, at).nth(1).is_none();
    let is_wide = |at| members(text, at).nth(MAX_COLUMNS).is_some();
    let only = match (outer, inner) {
        (false, true) if !is_aligned => {
            return Err(Fault::new("the columns do not all have the same rows, in the same order"));
        }
        _ if !is_aligned => by_row(),
        (false, true) => by_column(),
        (true, false) => by_row(),
        (true, true) if is_single(at) => by_column(),
        (true, true) if is_single(first) => by_row(),
        _ if is_wide(first) => by_column(),
        _ if is_wide(at) => by_row(),
        _ => return Ok(vec![by_column()?.named("columns"), by_row()?.named(INDEX)]),
    };
    Ok(vec![only?])
}
