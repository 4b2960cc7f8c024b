//! One panel of a picture. All text passes through here, and is escaped.

use std::fmt::{self, Write};

use super::ink::{DARK, Escaped, Pen, UNUSED};

/// The width of every panel. On A4 or Letter paper, plain text comes out at about 8 points.
pub(crate) const WIDTH: f64 = 760.0;

pub(crate) const ROOT_ATTRIBUTES: &str =
    r##"font-family="Arial, Helvetica, sans-serif" font-size="12" fill="#222" stroke-width="0.6""##;

pub(crate) const DEFINITIONS: &str = concat!(
    r#"<defs><pattern id="unused" width="6" height="6" patternUnits="userSpaceOnUse" "#,
    r##"patternTransform="rotate(45)"><rect width="6" height="6" fill="#fff"/>"##,
    r##"<rect width="1" height="6" fill="#ccc"/></pattern></defs>"##,
);

#[derive(Clone, Copy)]
pub(crate) struct Area {
    pub(crate) x: f64,
    pub(crate) y: f64,
    pub(crate) width: f64,
    pub(crate) height: f64,
}

#[derive(Clone, Copy)]
pub(crate) enum Align {
    Start,
    Middle,
    End,
}

/// Displays a coordinate to a tenth.
pub(crate) struct Tenths(pub(crate) f64);

impl fmt::Display for Tenths {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Adding zero turns -0 into 0.
        let rounded = (self.0 * 10.0).round() / 10.0 + 0.0;
        if rounded.is_finite() { rounded } else { 0.0 }.fmt(formatter)
    }
}

pub(crate) struct Canvas {
    pub(crate) height: f64,
    pub(crate) markup: String,
}

impl Canvas {
    pub(crate) fn new(height: f64) -> Self {
        Self { height: height.ceil(), markup: String::new() }
    }

    /// A panel that holds one line of explanation.
    pub(crate) fn note(text: &str) -> Self {
        let mut canvas = Self::new(20.0);
        canvas.text((0.0, 13.0), Align::Start, Pen::NOTE.shrunk_to_fit(text, WIDTH), text);
        canvas
    }

    fn add(&mut self, markup: fmt::Arguments<'_>) {
        // Writing to a string cannot fail.
        _ = self.markup.write_fmt(markup);
    }

    /// An outlined rectangle. A browser shows the tip, if there is one, under the pointer.
    pub(crate) fn rectangle(&mut self, area: Area, fill: &str, tip: &str) {
        let [x, y, width, height] =
            [area.x, area.y, area.width.max(0.0), area.height.max(0.0)].map(Tenths);
        self.add(format_args!(r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" "#));
        self.add(format_args!(r#"fill="{fill}" stroke="{DARK}""#));
        match Pen::PLAIN.shortened(tip, WIDTH).filter(|tip| !tip.is_empty()) {
            Some(tip) => self.add(format_args!("><title>{}</title></rect>\n", Escaped(&tip))),
            None => self.add(format_args!("/>\n")),
        }
    }

    /// A path from data and attributes that hold no text of the user's.
    pub(crate) fn path(&mut self, data: &str, attributes: &str) {
        if !data.is_empty() {
            self.add(format_args!("<path d=\"{data}\" {attributes}/>\n"));
        }
    }

    pub(crate) fn line(&mut self, from: (f64, f64), to: (f64, f64), attributes: &str) {
        let [x1, y1, x2, y2] = [from.0, from.1, to.0, to.1].map(Tenths);
        self.path(&format!("M{x1} {y1}L{x2} {y2}"), attributes);
    }

    /// One line of text on the baseline through a point.
    pub(crate) fn text(&mut self, (x, y): (f64, f64), align: Align, pen: Pen, text: &str) {
        if text.is_empty() {
            return;
        }
        self.add(format_args!(r#"<text x="{}" y="{}""#, Tenths(x), Tenths(y)));
        match align {
            Align::Start => {}
            Align::Middle => self.add(format_args!(r#" text-anchor="middle""#)),
            Align::End => self.add(format_args!(r#" text-anchor="end""#)),
        }
        if pen.size != Pen::PLAIN.size {
            self.add(format_args!(r#" font-size="{}""#, Tenths(pen.size)));
        }
        if pen.bold {
            self.add(format_args!(r#" font-weight="bold""#));
        }
        if pen.colour != DARK {
            self.add(format_args!(r#" fill="{}""#, pen.colour));
        }
        self.add(format_args!(">{}</text>\n", Escaped(text)));
    }

    /// A rectangle with as much of a size and a name as fits, across or upwards. Returns whether
    /// all of both fits. A size is never cut short, since half a number is another number.
    pub(crate) fn labelled(&mut self, area: Area, fill: &str, size: &str, name: &str) -> bool {
        // A name of digits must not pass for a size.
        let is_numeric =
            name.starts_with(|it: char| it.is_ascii_digit()) && name.parse::<f64>().is_ok();
        let name = &format!("{}{name}", if is_numeric { "#" } else { "" });
        let across = Label::fit(size, name, area.width, area.height);
        let upwards = Label::fit(size, name, area.height, area.width);
        let is_upwards = upwards.completeness > across.completeness;
        let label = if is_upwards { upwards } else { across };
        let is_whole = label.completeness == Completeness::Whole;
        let tip = if is_whole || area.width.min(area.height) < 3.0 {
            String::new()
        } else {
            format!("{size} {name}")
        };
        self.rectangle(area, fill, tip.trim());
        let (x, y) = (area.x + area.width / 2.0, area.y + area.height / 2.0);
        if is_upwards {
            self.add(format_args!(r#"<g transform="rotate(-90 {} {})">"#, Tenths(x), Tenths(y)));
        }
        let step = label.pen.size + 1.0;
        let first = y + 0.36 * label.pen.size - step * (label.lines.len() as f64 - 1.0) / 2.0;
        let pen =
            if fill == UNUSED { Pen { colour: Pen::NOTE.colour, ..label.pen } } else { label.pen };
        for (index, line) in label.lines.iter().enumerate() {
            self.text((x, first + step * index as f64), Align::Middle, pen, line);
        }
        if is_upwards {
            self.add(format_args!("</g>\n"));
        }
        is_whole
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Completeness {
    Nothing,
    NameOnly,
    SizeOnly,
    ShortName,
    Whole,
}

struct Label {
    completeness: Completeness,
    lines: Vec<String>,
    pen: Pen,
}

impl Label {
    fn fit(size: &str, name: &str, width: f64, height: f64) -> Self {
        let [small, plain] =
            [Pen::SMALL, Pen::PLAIN].map(|pen| Self::with(pen, size, name, width - 3.0, height));
        if small.completeness > plain.completeness { small } else { plain }
    }

    fn with(pen: Pen, size: &str, name: &str, width: f64, height: f64) -> Self {
        let rows = (height / (pen.size + 1.0)) as usize;
        let is_stacked = rows > 1;
        let room = if is_stacked { width } else { width - pen.width(size) - pen.width(" ") };
        let (completeness, lines) = match pen.shortened(name, room) {
            _ if rows == 0 => (Completeness::Nothing, vec![]),
            _ if pen.width(size) > width && !name.is_empty() && pen.width(name) <= width => {
                (Completeness::NameOnly, vec![name.to_owned()])
            }
            _ if pen.width(size) > width => (Completeness::Nothing, vec![]),
            _ if name.is_empty() => (Completeness::Whole, vec![size.to_owned()]),
            None => (Completeness::SizeOnly, vec![size.to_owned()]),
            Some(shown) => (
                if shown == name { Completeness::Whole } else { Completeness::ShortName },
                if is_stacked {
                    vec![size.to_owned(), shown]
                } else {
                    vec![format!("{size} {shown}")]
                },
            ),
        };
        Self { completeness, lines, pen }
    }
}
