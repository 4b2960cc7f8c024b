//! Colours, type and escaping.

use std::collections::HashMap;
use std::fmt::{self, Write};
use std::hash::Hash;

use crate::message::printable;

pub(crate) const DARK: &str = "#222";
/// Pieces too small to draw one by one.
pub(crate) const CROWD: &str = "#ccc";
/// Material that no piece uses.
pub(crate) const UNUSED: &str = "url(#unused)";
/// What is left of it that is worth keeping.
pub(crate) const OFFCUT: &str = "#fff";

/// Paul Tol's light scheme, which colour-blind readers tell apart and which carries black text.
/// A colour only ever repeats what a label or a size already says.
pub(crate) const COLOURS: [&str; 8] =
    ["#77aadd", "#ee8866", "#eedd88", "#44bb99", "#ffaabb", "#99ddff", "#bbcc33", "#aaaa00"];

/// Gives like pieces one colour, in the order that they first appear.
pub(crate) struct Palette<K>(HashMap<K, usize>);

impl<K: Hash + Eq> Palette<K> {
    pub(crate) fn new() -> Self {
        Self(HashMap::new())
    }

    pub(crate) fn colour(&mut self, look: K) -> &'static str {
        let next = self.0.len();
        COLOURS[*self.0.entry(look).or_insert(next) % COLOURS.len()]
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Pen {
    pub(crate) size: f64,
    pub(crate) bold: bool,
    pub(crate) colour: &'static str,
}

impl Pen {
    pub(crate) const HEADING: Self = Self { size: 16.0, bold: true, colour: DARK };
    pub(crate) const STRONG: Self = Self { size: 13.0, bold: true, colour: DARK };
    pub(crate) const PLAIN: Self = Self { size: 12.0, bold: false, colour: DARK };
    pub(crate) const SMALL: Self = Self { size: 10.0, bold: false, colour: DARK };
    pub(crate) const NOTE: Self = Self { size: 11.0, bold: false, colour: "#555" };

    /// About how wide the text is in Arial. The viewer's font is unknown, so it errs on the wide side.
    pub(crate) fn width(self, text: &str) -> f64 {
        let ems = |character: char| match character {
            ' ' | '.' | ',' | ':' | '/' | '\'' | 'f' | 'i' | 'j' | 'l' | 't' | 'I' => 0.3,
            'r' | '-' | '(' | ')' => 0.36,
            'm' | 'w' | 'M' | 'W' | '%' | '@' | '…' | '\u{2000}'.. => 1.0,
            _ if character.is_uppercase() => 0.75,
            _ => 0.58,
        };
        text.chars().map(ems).sum::<f64>() * self.size * if self.bold { 1.08 } else { 1.0 }
    }

    pub(crate) fn shrunk_to_fit(self, text: &str, room: f64) -> Self {
        Self { size: self.size.min(self.size * room / self.width(text)), ..self }
    }

    /// The text, cut short with an ellipsis if need be, unless hardly any of it fits.
    pub(crate) fn shortened(self, text: &str, room: f64) -> Option<String> {
        if self.width(text) <= room {
            return Some(text.to_owned());
        }
        let mut left = room - self.width("…");
        let fits = |character: &char| {
            left -= self.width(character.encode_utf8(&mut [0; 4]));
            left >= 0.0
        };
        let start: String = text.chars().take_while(fits).collect();
        (start.chars().count() >= 3).then(|| format!("{}…", start.trim_end()))
    }
}

/// Displays text so that SVG and HTML show it and never act on it.
pub(crate) struct Escaped<'a>(pub(crate) &'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        printable(self.0).chars().try_for_each(|character| match character {
            '&' => formatter.write_str("&amp;"),
            '<' => formatter.write_str("&lt;"),
            '>' => formatter.write_str("&gt;"),
            '"' => formatter.write_str("&quot;"),
            '\'' => formatter.write_str("&#39;"),
            // XML forbids these two, even escaped.
            '\u{fffe}' | '\u{ffff}' => formatter.write_char(char::REPLACEMENT_CHARACTER),
            _ => formatter.write_char(character),
        })
    }
}
