//! Tells JSON from other text, and lines from an array and from one object.

use std::borrow::Cow;
use std::rc::Rc;

use super::frame;
use super::scan::Scanner;
use super::table::Rows;
use crate::cells::choices::InputFormat;
use crate::cells::error::Fault;
use crate::cells::sheet::Sheet;

pub(in crate::cells) enum Json<'a> {
    Instance(Cow<'a, str>),
    Sheets(Vec<Sheet<'a>>),
}

/// Whether text starts as JSON does, and not as a title such as `[Kitchen]`.
pub(in crate::cells) fn is_likely(text: &str) -> bool {
    let mut rest = text.trim_start();
    while is_remark(rest) {
        rest = rest.split_once(['\n', '\r']).map_or("", |lines| lines.1).trim_start();
    }
    match rest.as_bytes() {
        [b'{', ..] => true,
        [b'[', rest @ ..] => {
            let rest = rest.trim_ascii_start();
            !rest.first().is_some_and(u8::is_ascii_alphabetic)
                || [&b"null,"[..], b"NaN,"].iter().any(|word| rest.starts_with(word))
        }
        _ => false,
    }
}

fn is_remark(text: &str) -> bool {
    ["```", "//", "#"].iter().any(|start| text.starts_with(start))
}

/// Reads JSON. A single object is one row only if the format or the file's name says so.
pub(in crate::cells) fn read<'a>(
    text: Cow<'a, str>,
    file: &str,
    format: Option<InputFormat>,
) -> Result<Json<'a>, Fault> {
    let start = text.len() - text.trim_start().len();
    if is_remark(&text[start..]) {
        return Err(Fault::new("JSON has no comments or code fences; remove those lines"));
    }
    let name = file.to_lowercase();
    let is_named_lines =
        [".jsonl", ".ndjson"].iter().any(|end| name.trim_end_matches(".gz").ends_with(end));
    let rows = match (format, text.as_bytes().get(start)) {
        (Some(InputFormat::JsonLines), _) => Some(Rows::Lines),
        (None, _) if has_second_value(&text) => Some(Rows::Lines),
        (_, Some(b'[')) => Some(Rows::Members(start)),
        (None, _) if is_named_lines => Some(Rows::Lines),
        (_, Some(b'{')) => None,
        _ => return Err(Fault::new("JSON input is an object or an array")),
    };
    let text = Rc::new(text);
    let sheets = match rows {
        Some(rows) => {
            let mut sheet = frame::records(&text, rows)?;
            let is_one_line = || !text.trim().contains(['\n', '\r']);
            let is_flat =
                || text[start + 1..].trim_start().starts_with(|it: char| it.is_ascii_digit());
            sheet.may_be_one_sequence = matches!((rows, format), (Rows::Members(_), None))
                && is_named_lines
                && is_flat()
                && is_one_line();
            Some(vec![sheet])
        }
        None => frame::sheets(&text, start)?,
    };
    Ok(sheets.map_or_else(|| Json::Instance(Rc::unwrap_or_clone(text)), Json::Sheets))
}

/// Whether the first line is a whole value, and another follows.
fn has_second_value(text: &str) -> bool {
    let text = text.trim();
    memchr::memchr2(b'\n', b'\r', text.as_bytes()).is_some_and(|end| {
        let mut first = Scanner::new(&text[..end], 0, 1);
        first.pass().is_ok() && first.end().is_ok()
    })
}
