//! The formats of an answer.

use std::io::{self, Write};

use super::{json, page, size, svg, table};
use crate::answer::{Answer, Labelled};

/// A way to write an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Text for people, with long lists cut short.
    Table,
    /// The same, whole.
    FullTable,
    /// The answer that [`check`](crate::check()) reads.
    Json,
    /// A row for each placed item, for a spreadsheet.
    Csv,
    /// A picture, which sums up what is too much to draw.
    Svg,
    /// One page to print, with the summary, what to buy, the pictures and the list of cuts.
    Html,
}

/// The format of each extension of a file.
pub(super) const EXTENSIONS: [(&str, Format); 6] = [
    ("json", Format::Json),
    ("csv", Format::Csv),
    ("svg", Format::Svg),
    ("html", Format::Html),
    ("htm", Format::Html),
    ("txt", Format::FullTable),
];

impl Answer {
    /// Writes the answer. It makes many small writes, so give it a buffered writer.
    ///
    /// # Errors
    /// The writer fails or, before anything is written, the output would be of an absurd size.
    pub fn write(&self, format: Format, mut writer: impl Write) -> io::Result<()> {
        let writer: &mut dyn Write = &mut writer;
        match format {
            Format::Table => table::write(self, table::SHORT, writer),
            Format::FullTable => table::write(self, usize::MAX, writer),
            Format::Json => size::require_json(self).and_then(|()| json::write(self, writer)),
            Format::Csv => {
                let labels = Labelled::new(&self.context);
                size::require_csv(self, labels)?;
                writer.write_all(labels.header(&self.plan.csv_headers()).as_bytes())?;
                self.plan.write_csv(labels, writer)
            }
            Format::Svg => svg::write(self, writer),
            Format::Html => page::write(self, writer),
        }
    }
}
