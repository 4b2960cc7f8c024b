//! The user's own text in a CSV answer.

use std::collections::HashSet;

use packing_core::Number;

use crate::context::Context;
use crate::input::starts_formula;
use crate::message::printable;
use crate::text::Text;

/// Ends each line with the row's name and the columns that are carried through.
#[derive(Clone, Copy)]
pub(crate) struct Labelled<'a> {
    context: &'a Context,
    has_names: bool,
}

impl<'a> Labelled<'a> {
    pub(crate) fn new(context: &'a Context) -> Self {
        Self { context, has_names: context.has_names() }
    }

    /// The same columns, for the rows of one group.
    pub(crate) fn of_part(self, context: &Context) -> Labelled<'_> {
        Labelled { context, has_names: self.has_names }
    }

    /// The header line. A carried column whose header is taken gets another, since a program that
    /// reads by header would lose one of the two.
    pub(crate) fn header(self, own: &[&str], input: &[&str]) -> String {
        let name = self.has_names.then_some("name");
        let mut taken: HashSet<String> = own.iter().copied().chain(name).map(Into::into).collect();
        let mut free = |header: &str| {
            let others = (1..).map(|count| match count {
                1 => format!("{header} (input)"),
                _ => format!("{header} (input {count})"),
            });
            let mut forms = [header.into()].into_iter().chain(others);
            let free =
                forms.find(|form: &String| header.is_empty() || taken.insert(form.to_lowercase()));
            free.as_deref().map(cell)
        };
        let mut headers: Vec<String> = own.iter().copied().map(Into::into).collect();
        headers.extend(input.iter().filter_map(|header| free(header)));
        headers.extend(name.map(Into::into));
        headers.extend(self.context.labels.extra_headers().iter().filter_map(|it| free(it)));
        headers.join(",") + "\n"
    }

    pub(crate) fn end_line(self, row: usize, text: &mut Text) {
        let labels = &self.context.labels;
        if self.has_names {
            text.raw(",").raw(&cell(labels.name(row).unwrap_or_default()));
        }
        for column in 0..labels.extra_headers().len() {
            text.raw(",").raw(&cell(labels.extra(row, column)));
        }
        text.raw("\n");
    }

    /// About how many bytes this adds to a line, from some rows spread over the table.
    pub(crate) fn bytes_per_line(self) -> usize {
        const SAMPLES: usize = 1000;
        let rows = (0..self.context.rows).step_by(self.context.rows / SAMPLES + 1);
        let mut text = Text::default();
        rows.clone().for_each(|row| self.end_line(row, &mut text));
        text.len() / rows.len().max(1)
    }
}

/// Text as a cell that no spreadsheet runs as a formula and that cannot steer a terminal.
pub(crate) fn cell(text: &str) -> String {
    let lines: Vec<String> = text.lines().map(printable).collect();
    let mut text = lines.join("\n");
    let is_number = text
        .strip_prefix(['-', '+'])
        .is_some_and(|rest| rest.parse::<Number>().is_ok() && !rest.contains('/'));
    if starts_formula(&text) && !is_number {
        text.insert(0, '\'');
    }
    // A semicolon parts cells where the comma is the decimal mark, and a formula could follow it.
    if text.contains([',', ';', '"', '\n']) {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text
    }
}
