//! A page of labels, one for each piece. Seven rows of three fit both A4 and Letter.

use std::io::{self, Write};

use packing_core::Number;

use super::page::HEAD;
use crate::answer::{Answer, Label};
use crate::context::Context;
use crate::draw::ink::Escaped;

/// No printer is given more.
const MAX_LABELS: usize = 100_000;
/// The most characters of a name or of a carried cell that a label has room for.
const MAX_TEXT: usize = 80;
/// The most cells that it shows beside those of the material.
const MAX_CELLS: usize = 3;

pub(super) fn write(answer: &Answer, writer: &mut dyn Write) -> io::Result<()> {
    let all = || answer.parts().flat_map(|(part, _)| part.plan.labels().map(move |it| (part, it)));
    if all().nth(MAX_LABELS).is_some() {
        return Err(io::Error::other(format!("there would be over {MAX_LABELS} labels")));
    }
    let file = answer.context.file.rsplit(['/', '\\']).next().unwrap_or_default();
    writeln!(writer, "{HEAD}\n<title>Labels for {}</title>", Escaped(file))?;
    writeln!(writer, "<style>\n{}</style>", include_str!("labels.css"))?;
    let others = other_columns(&answer.context);
    all().try_for_each(|(part, label)| write_label(&part.context, &label, &others, writer))?;
    writeln!(writer, "</html>")
}

/// The carried columns that may help to tell pieces apart, such as a cabinet or an order.
fn other_columns(context: &Context) -> Vec<usize> {
    let read = || context.reading.iter().flat_map(|reading| &reading.columns);
    let is_telling = |header: &String| {
        let reasons = ["unknown", "not-needed", "index"].map(Some);
        read().any(|it| it.header == *header && reasons.contains(&it.reason.as_deref()))
    };
    let headers = context.labels.extra_headers().iter().enumerate();
    headers.filter(|(_, header)| is_telling(header)).map(|(column, _)| column).collect()
}

fn write_label(
    context: &Context,
    label: &Label,
    others: &[usize],
    writer: &mut dyn Write,
) -> io::Result<()> {
    let (labels, row) = (&context.labels, label.row);
    let size = |sides: &[Number]| {
        let sides: Vec<String> = sides.iter().map(|&it| context.length(it).to_string()).collect();
        sides.join(" × ")
    };
    let name = labels.name(row).map_or_else(|| context.locate(row).to_string(), shortened);
    writeln!(
        writer,
        r#"<section><p class="place">{}</p><h2>{}</h2>"#,
        Escaped(&label.place),
        Escaped(&name)
    )?;
    if label.grain.is_some() || label.banded_edges.contains(&true) {
        let edges = ["foot", "top", "left", "right"].into_iter().zip(label.banded_edges);
        let classes = edges.chain([("upright", label.sides.first() < label.sides.last())]);
        let classes: Vec<&str> = classes.filter(|it| it.1).map(|it| it.0).collect();
        let arrow = label.grain.map_or("", |axis| ["↔\u{fe0e}", "↕\u{fe0e}"][axis]);
        writeln!(writer, r#"<div class="piece {}">{arrow}</div>"#, classes.join(" "))?;
    }
    writeln!(
        writer,
        r#"<p class="size">{}{}</p>"#,
        size(&label.sides),
        Escaped(&context.unit_suffix())
    )?;

    let cell =
        |&column: &usize| Some(shortened(labels.extra(row, column))).filter(|it| !it.is_empty());
    let material: Vec<String> = labels.materials().iter().filter_map(|it| cell(&it.0)).collect();
    let mut bands: Vec<usize> = labels.banding().edges(row).0.into_iter().flatten().collect();
    bands.sort_unstable();
    bands.dedup();
    let band = |&band: &usize| match labels.banding().kind(band) {
        kind if !kind.name.is_empty() => Some(shortened(&kind.name)),
        kind => kind.thickness.map(|it| format!("{}{}", context.length(it), context.unit_suffix())),
    };
    let bands: Vec<String> = bands.iter().filter_map(band).collect();
    let named = |column: &usize| {
        Some(format!("{}: {}", shortened(&labels.extra_headers()[*column]), cell(column)?))
    };
    let lines = [
        label
            .finished
            .as_ref()
            .map(|sides| format!("Finished {}", size(sides)))
            .unwrap_or_default(),
        material.join(" · "),
        if bands.is_empty() { String::new() } else { format!("Banding {}", bands.join(", ")) },
        others.iter().filter_map(named).take(MAX_CELLS).collect::<Vec<_>>().join(" · "),
    ];
    for line in lines.iter().filter(|line| !line.is_empty()) {
        writeln!(writer, "<p>{}</p>", Escaped(line))?;
    }
    writeln!(writer, "</section>")
}

fn shortened(text: &str) -> String {
    let ending = if text.chars().nth(MAX_TEXT).is_some() { "…" } else { "" };
    text.chars().take(MAX_TEXT).chain(ending.chars()).collect()
}
