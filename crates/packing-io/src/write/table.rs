//! The answer as text for people.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use crate::answer::{Answer, Section};
use crate::message::printable;

/// The most rows of each table on a terminal.
pub(super) const SHORT: usize = 40;

pub(super) fn write(answer: &Answer, limit: usize, writer: &mut dyn Write) -> io::Result<()> {
    write_plan(answer, answer.opening(), limit, writer)?;
    for group in answer.groups().iter().take(limit) {
        let heading = vec![String::new(), format!("== {}", group.title())];
        write_plan(&group.answer, heading, limit, writer)?;
    }
    write_omitted(answer.groups().len().saturating_sub(limit), writer)
}

fn write_plan(
    answer: &Answer,
    opening: Vec<String>,
    limit: usize,
    writer: &mut dyn Write,
) -> io::Result<()> {
    for line in [opening, vec![answer.headline()], answer.notes()].concat() {
        writeln!(writer, "{}", printable(&line))?;
    }
    let mut sections = answer.plan.sections(limit);
    sections.push(answer.details_section());
    sections.retain(|section| !section.rows.is_empty());
    for section in &sections {
        writeln!(writer)?;
        if sections.len() > 1 {
            writeln!(writer, "{}", section.title)?;
        }
        write_section(section, writer)?;
    }
    Ok(())
}

fn write_section(section: &Section, writer: &mut dyn Write) -> io::Result<()> {
    let headings: Vec<String> = section.columns.iter().map(|column| column.0.into()).collect();
    let lines = || std::iter::once(&headings).chain(&section.rows);
    let width = |column: usize| lines().map(|cells| printable(&cells[column]).width()).max();
    let widths: Vec<usize> = (0..headings.len()).filter_map(width).collect();
    for cells in lines() {
        let mut line = String::new();
        for (column, cell) in cells.iter().map(|cell| printable(cell)).enumerate() {
            let gap = " ".repeat(widths[column] - cell.width());
            let parts = if section.columns[column].1 { [&gap, &cell] } else { [&cell, &gap] };
            line.extend([parts[0], parts[1], "  "]);
        }
        writeln!(writer, "{}", line.trim_end())?;
    }
    write_omitted(section.omitted, writer)
}

fn write_omitted(rest: usize, writer: &mut dyn Write) -> io::Result<()> {
    if rest > 0 {
        writeln!(writer, "... and {rest} more. A plan saved as .txt or .csv lists them all.")?;
    }
    Ok(())
}
