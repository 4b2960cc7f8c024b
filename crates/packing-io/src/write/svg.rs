//! One picture, with its panels stacked.

use std::io::{self, Write};

use crate::answer::Answer;
use crate::draw::Limit;
use crate::draw::canvas::{Align, Canvas, DEFINITIONS, ROOT_ATTRIBUTES, WIDTH};
use crate::draw::ink::{Escaped, Pen};

const MARGIN: f64 = 20.0;

pub(super) fn write(answer: &Answer, writer: &mut dyn Write) -> io::Result<()> {
    let (headline, conditions) = (answer.headline(), answer.conditions());
    let mut heading = Canvas::new(if conditions.is_empty() { 30.0 } else { 48.0 });
    let pen = Pen::HEADING.shrunk_to_fit(&headline, WIDTH);
    heading.text((0.0, 14.0), Align::Start, pen, &headline);
    heading.text((0.0, 33.0), Align::Start, Pen::NOTE, &conditions);
    let mut panels = vec![heading];
    panels.extend(answer.plan.panels(Limit::PICTURE));

    let width = WIDTH + 2.0 * MARGIN;
    let height = panels.iter().map(|panel| panel.height).sum::<f64>() + 1.5 * MARGIN;
    write!(
        writer,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" "#
    )?;
    writeln!(writer, r#"viewBox="0 0 {width} {height}" {ROOT_ATTRIBUTES}>"#)?;
    writeln!(writer, "<title>{}</title>\n{DEFINITIONS}", Escaped(&headline))?;
    writeln!(writer, r##"<rect width="{width}" height="{height}" fill="#fff"/>"##)?;
    let mut top = MARGIN;
    for panel in panels {
        writeln!(writer, "<g transform=\"translate({MARGIN} {top})\">\n{}</g>", panel.markup)?;
        top += panel.height;
    }
    writeln!(writer, "</svg>")
}
