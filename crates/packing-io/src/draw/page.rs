//! One page to print: the summary, what to buy, the pictures and the list of cuts.

use std::io::{self, Write};

use super::canvas::{DEFINITIONS, ROOT_ATTRIBUTES, WIDTH};
use super::ink::Escaped;
use super::{Limit, conditions, panels};
use crate::figure::counted;
use crate::report::{Plan, Section};
use crate::{ProblemKind, Report};

/// The most rows of each table.
const MAX_ROWS: usize = 1000;

/// The page needs nothing from outside itself, and its policy lets it load and run nothing.
const HEAD: &str = r#"<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">"#;

pub(crate) fn write_html(report: &Report<'_>, writer: &mut dyn Write) -> io::Result<()> {
    let context = report.context;
    let file = context.file.rsplit(['/', '\\']).next().unwrap_or_default();
    let title = format!("Plan for {file}");
    writeln!(writer, "{HEAD}\n<title>{}</title>", Escaped(&title))?;
    writeln!(
        writer,
        "<style>\n{}</style>\n<h1>{}</h1>",
        include_str!("page.css"),
        Escaped(&title)
    )?;
    writeln!(writer, r#"<p class="result">{}</p>"#, Escaped(&report.headline()))?;
    let notes = report.notes().into_iter().filter(|note| !note.starts_with("Lengths are in"));
    for note in [conditions(report)]
        .into_iter()
        .chain(notes)
        .chain(context.warnings.iter().map(ToString::to_string))
    {
        if !note.is_empty() {
            writeln!(writer, r#"<p class="note">{}</p>"#, Escaped(&note))?;
        }
    }

    let mut sections = report.sections(MAX_ROWS);
    let is_pack = context.problem == ProblemKind::Pack;
    if let Some(purchase) = purchase(report) {
        writeln!(writer, "<h2>What to buy</h2>\n<p>{}</p>", Escaped(&purchase))?;
    } else if is_pack && !sections.is_empty() {
        write_table(&Section { title: "What to buy", ..sections.remove(0) }, false, writer)?;
    }

    let panels = panels(report, Limit::PAGE);
    if !panels.is_empty() {
        writeln!(writer, "<h2>Layout</h2>")?;
    }
    for (index, panel) in panels.iter().enumerate() {
        let definitions = if index == 0 { DEFINITIONS } else { "" };
        write!(writer, r#"<svg viewBox="0 0 {WIDTH} {}" {ROOT_ATTRIBUTES}>"#, panel.height)?;
        writeln!(writer, "{definitions}\n{}</svg>", panel.markup)?;
    }

    if matches!(report.plan, Plan::Boards(_)) {
        writeln!(writer, r#"<p class="note">x and y count from the lower left corner.</p>"#)?;
    }

    for mut section in sections {
        let is_patterns = section.title == "Patterns";
        if is_patterns && matches!(report.plan, Plan::Bars(_)) {
            // The pictures call the patterns by number.
            section.columns.insert(0, ("Pattern", true));
            section
                .rows
                .iter_mut()
                .zip(1..)
                .for_each(|(row, number): (_, usize)| row.insert(0, number.to_string()));
            section.title = if is_pack { "List of cuts" } else { section.title };
        }
        write_table(&section, is_patterns, writer)?;
    }
    writeln!(writer, "</html>")
}

/// The material, where it is all of one size.
fn purchase(report: &Report<'_>) -> Option<String> {
    let context = report.context;
    let unit = context.unit.as_ref().map(|unit| format!(" {unit}")).unwrap_or_default();
    match (&report.plan, context.problem) {
        (Plan::Bars(plan), ProblemKind::Pack) if context.settings.stock.is_none() => {
            Some(format!("{} × {}{unit}", plan.objective, context.length(plan.gauge.lengths[0])))
        }
        (Plan::Boards(plan), ProblemKind::Strip | ProblemKind::Sheets) => {
            let noun = if context.problem == ProblemKind::Strip { "strip" } else { "sheet" };
            let [width, height] = [plan.width, plan.height].map(|side| context.length(side));
            Some(format!("{} of {width} × {height}{unit}", counted(plan.sheet_count as u64, noun)))
        }
        _ => None,
    }
}

/// Writes a table, with a box to tick at the end of each row if it is a list of work.
fn write_table(section: &Section, has_ticks: bool, writer: &mut dyn Write) -> io::Result<()> {
    let class = |is_number| if is_number { r#" class="number""# } else { "" };
    let (ticks, heading, cell) =
        if has_ticks { (r#" class="ticks""#, "<th>Done", "<td>") } else { ("", "", "") };
    write!(writer, "<h2>{}</h2>\n<table{ticks}>\n<thead><tr>", section.title)?;
    for &(title, is_number) in &section.columns {
        write!(writer, "<th{}>{title}", class(is_number))?;
    }
    writeln!(writer, "{heading}\n<tbody>")?;
    for row in &section.rows {
        write!(writer, "<tr>")?;
        for (text, &(_, is_number)) in row.iter().zip(&section.columns) {
            write!(writer, "<td{}>{}", class(is_number), Escaped(text))?;
        }
        writeln!(writer, "{cell}")?;
    }
    writeln!(writer, "</table>")?;
    if section.omitted > 0 {
        let rest = counted(section.omitted as u64, "more row");
        writeln!(
            writer,
            r#"<p class="note">Not shown: {rest}. --output plan.txt lists them all.</p>"#
        )?;
    }
    Ok(())
}
