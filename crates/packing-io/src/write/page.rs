//! One page to print: the summary, what to buy, the pictures and the list of cuts.

use std::io::{self, Write};

use super::viewer;
use crate::answer::{Answer, Section};
use crate::draw::Limit;
use crate::draw::canvas::{DEFINITIONS, ROOT_ATTRIBUTES, WIDTH};
use crate::draw::ink::Escaped;
use crate::figure::counted;

/// The most rows of each table.
const MAX_ROWS: usize = 1000;
/// The most groups that get a part of the page.
const MAX_GROUPS: usize = 200;

/// The page needs nothing from outside itself, and its policy lets it load and run nothing.
pub(super) const HEAD: &str = r#"<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">"#;

pub(super) fn write(answer: &Answer, writer: &mut dyn Write) -> io::Result<()> {
    let context = &answer.context;
    let file = context.file.rsplit(['/', '\\']).next().unwrap_or_default();
    let title = format!("Plan for {file}");
    let mut parts = answer.groups().iter().take(MAX_GROUPS).map(|it| &it.answer).chain([answer]);
    let has_scenes = parts.any(|part| !part.plan.scenes().is_empty());
    let head = if has_scenes { viewer::with_script_allowed(HEAD) } else { HEAD.into() };
    writeln!(writer, "{head}\n<title>{}</title>", Escaped(&title))?;
    writeln!(
        writer,
        "<style>\n{}</style>\n<h1>{}</h1>",
        include_str!("page.css"),
        Escaped(&title)
    )?;
    write_notes(answer.opening(), writer)?;
    writeln!(writer, r#"<p class="result">{}</p>"#, Escaped(&answer.headline()))?;
    let warnings = context.warnings.iter().map(|warning| format!("Warning: {warning}")).collect();
    write_notes([vec![answer.conditions()], answer.notes(), warnings].concat(), writer)?;

    let [above, below] = answer.plan.page_sections(MAX_ROWS);
    above.iter().try_for_each(|section| write_section(section, writer))?;
    if answer.groups().is_empty() {
        write_layout(answer, below, writer)?;
    }
    for group in answer.groups().iter().take(MAX_GROUPS) {
        let own = &group.answer;
        writeln!(writer, r#"<h1 class="group">{}</h1>"#, Escaped(&group.title()))?;
        writeln!(writer, r#"<p class="result">{}</p>"#, Escaped(&own.headline()))?;
        write_notes([vec![own.conditions()], own.notes()].concat(), writer)?;
        let [_, below] = own.plan.page_sections(MAX_ROWS);
        write_layout(own, below, writer)?;
    }
    write_omitted(answer.groups().len().saturating_sub(MAX_GROUPS), "more group", writer)?;
    if has_scenes {
        viewer::write_script(writer)?;
    }
    writeln!(writer, "</html>")
}

/// The pictures, and the tables below them.
fn write_layout(
    answer: &Answer,
    mut below: Vec<Section>,
    writer: &mut dyn Write,
) -> io::Result<()> {
    below.push(answer.details_section());
    let panels = answer.plan.panels(Limit::PAGE);
    if !panels.is_empty() {
        writeln!(writer, "<h2>Layout</h2>")?;
    }
    answer.plan.scenes().iter().try_for_each(|scene| viewer::write_scene(scene, writer))?;
    for (index, panel) in panels.iter().enumerate() {
        let definitions = if index == 0 { DEFINITIONS } else { "" };
        write!(writer, r#"<svg viewBox="0 0 {WIDTH} {}" {ROOT_ATTRIBUTES}>"#, panel.height)?;
        writeln!(writer, "{definitions}\n{}</svg>", panel.markup)?;
    }
    below.retain(|section| !section.rows.is_empty());
    below.iter().try_for_each(|section| write_section(section, writer))
}

fn write_notes(notes: Vec<String>, writer: &mut dyn Write) -> io::Result<()> {
    let mut notes = notes.iter().filter(|note| !note.is_empty());
    notes.try_for_each(|note| writeln!(writer, r#"<p class="note">{}</p>"#, Escaped(note)))
}

fn write_section(section: &Section, writer: &mut dyn Write) -> io::Result<()> {
    writeln!(writer, "<h2>{}</h2>", section.title)?;
    section.remark.iter().try_for_each(|remark| writeln!(writer, "<p>{}</p>", Escaped(remark)))?;
    if section.rows.is_empty() {
        return Ok(());
    }
    let class = |is_number| if is_number { r#" class="number""# } else { "" };
    let (ticks, heading, cell) =
        if section.is_checklist { (r#" class="ticks""#, "<th>Done", "<td>") } else { ("", "", "") };
    write!(writer, "<table{ticks}>\n<thead><tr>")?;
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
    write_omitted(section.omitted, "more row", writer)
}

fn write_omitted(count: usize, noun: &str, writer: &mut dyn Write) -> io::Result<()> {
    if count > 0 {
        let rest = counted(count as u64, noun);
        writeln!(
            writer,
            r#"<p class="note">Not shown: {rest}. A plan saved as .txt lists them all.</p>"#
        )?;
    }
    Ok(())
}
