//! The JSON answer, with one line for each bin or placement.

use std::io::{self, Write};

use crate::answer::Answer;
use crate::json::FORMAT;
use crate::text::{ListWriter, Text};

pub(super) fn write(answer: &Answer, writer: &mut dyn Write) -> io::Result<()> {
    head(answer).write_to(writer)?;
    write_rows(answer, writer)?;
    for list in answer.plan.lists() {
        Text::default().line().key(list.key).write_to(writer)?;
        ListWriter::write(writer, list.fill)?;
    }
    writer.write_all(b"}\n")
}

fn head(answer: &Answer) -> Text {
    let (context, mut text) = (&answer.context, Text::default());
    text.raw("{").key("format").whole(FORMAT);
    text.key("problem").value(context.problem).key("algorithm").value(answer.algorithm());
    answer.write_result(text.line());
    text.line().key("options").value(&context.settings);
    if let Some(unit) = &context.unit {
        text.line().key("unit").value(unit);
    }
    if let Some(reading) = &context.reading {
        text.line().key("reading").value(reading);
    }
    if !context.warnings.is_empty() {
        let warnings: Vec<String> = context.warnings.iter().map(ToString::to_string).collect();
        text.line().key("warnings").value(&warnings);
    }
    if let Some(note) = answer.rounding_note() {
        text.line().key("rounded").flag(true).key("note").value(note);
    }
    answer.proof.write(&mut text);
    if let Some(details) = &answer.details {
        text.line().key("details").value(details);
    }
    text
}

/// The name and carried columns of each row, if there are any.
fn write_rows(answer: &Answer, writer: &mut dyn Write) -> io::Result<()> {
    let (context, labels) = (&answer.context, &answer.context.labels);
    let (headers, mut text) = (labels.extra_headers(), Text::default());
    if headers.is_empty() && !context.has_names() {
        return Ok(());
    }
    if !headers.is_empty() {
        text.line().key("columns").value(headers);
    }
    text.line().key("rows").write_to(writer)?;
    let entry = |row, text: &mut Text| {
        text.raw("{").key("name").value(&labels.name(row));
        if !headers.is_empty() {
            let cells: Vec<&str> =
                (0..headers.len()).map(|column| labels.extra(row, column)).collect();
            text.key("cells").value(&cells);
        }
        text.raw("}");
    };
    ListWriter::write(writer, |list| list.extend(context.rows, entry))
}
