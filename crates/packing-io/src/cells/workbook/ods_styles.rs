//! The styles of an OpenDocument spreadsheet: hidden sheets, struck text and number formats.

use std::collections::HashMap;

use super::format::{Condition, Format, MAX_SECTIONS, Section, only_parts_digits};
use super::xml::{Node, Tag};

/// As many as Excel allows. Further styles are passed over.
const MAX_STYLES: usize = 1 << 16;
/// A style's parents are followed this far, which also ends a circle of them.
const MAX_ANCESTORS: usize = 16;

#[derive(Default)]
struct Style {
    parent: Option<String>,
    format: Option<String>,
    is_struck: Option<bool>,
    hides_sheet: bool,
}

/// The element that is being read, with its name.
#[derive(Default)]
enum Open {
    #[default]
    Nothing,
    Style(String, Style),
    Format(String, OpenFormat),
}

#[derive(Default)]
struct OpenFormat {
    /// The sections that other formats give, for numbers that meet a condition.
    format: Format,
    own: Section,
    inside: Inside,
}

#[derive(Default)]
enum Inside {
    #[default]
    Format,
    Text,
    TextAmongDigits,
}

#[derive(Default)]
pub(super) struct Styles {
    styles: HashMap<String, Style>,
    formats: HashMap<String, Format>,
    open: Open,
}

pub(super) fn name(tag: Tag, attribute: &str) -> Option<String> {
    tag.get(attribute).map(|name| name.chars().take(255).collect())
}

impl Styles {
    pub(super) fn read(&mut self, node: &Node) {
        match (node, &mut self.open) {
            (&Node::Open("style", tag), _) => {
                let (parent, format) =
                    (name(tag, "parent-style-name"), name(tag, "data-style-name"));
                let style = Style { parent, format, ..Style::default() };
                self.open = Open::Style(name(tag, "name").unwrap_or_default(), style);
            }
            (&Node::Open("number-style", tag), _) => {
                let name = name(tag, "name").unwrap_or_default();
                self.open = Open::Format(name, OpenFormat::default());
            }
            (Node::Close("style" | "number-style"), _) => self.close(),
            (Node::Open("table-properties", tag), Open::Style(_, style)) => {
                style.hides_sheet = tag.get("display").as_deref() == Some("false");
            }
            (Node::Open("text-properties", tag), Open::Style(_, style)) => {
                style.is_struck = tag.get("text-line-through-style").map(|line| line != "none");
            }
            (node, Open::Format(_, open)) => open.read(node, &self.formats),
            _ => {}
        }
    }

    fn close(&mut self) {
        match std::mem::take(&mut self.open) {
            _ if self.styles.len() + self.formats.len() >= MAX_STYLES => {}
            Open::Nothing => {}
            Open::Style(name, style) => _ = self.styles.insert(name, style),
            Open::Format(name, OpenFormat { mut format, own, .. }) => {
                format.sections.push((None, own.suffix()));
                self.formats.insert(name, format);
            }
        }
    }

    /// A style, then those that it inherits from.
    fn lineage(&self, name: &str) -> impl Iterator<Item = &Style> {
        let parent = |style: &&Style| self.styles.get(style.parent.as_ref()?);
        std::iter::successors(self.styles.get(name), parent).take(MAX_ANCESTORS)
    }

    pub(super) fn hides_sheet(&self, name: &str) -> bool {
        self.styles.get(name).is_some_and(|style| style.hides_sheet)
    }

    pub(super) fn is_struck(&self, name: &str) -> bool {
        self.lineage(name).find_map(|style| style.is_struck).unwrap_or(false)
    }

    /// The text that a style shows after this number.
    pub(super) fn suffix(&self, name: &str, value: f64) -> &str {
        let format = self.lineage(name).find_map(|style| style.format.as_ref());
        format.and_then(|name| self.formats.get(name)).map_or("", |format| format.suffix(value))
    }
}

impl OpenFormat {
    fn read(&mut self, node: &Node, earlier: &HashMap<String, Format>) {
        match (node, &self.inside) {
            (Node::Open("number" | "fraction" | "scientific-number", tag), _) => {
                self.own.digit();
                match tag.number::<f64>("display-factor").unwrap_or(1.0) {
                    1.0 => {}
                    1000.0 => self.own.thousands = 1,
                    _ => self.own.is_disguised = true,
                }
            }
            (Node::Open("text", _), _) => self.inside = Inside::Text,
            (Node::Open("embedded-text", _), _) => self.inside = Inside::TextAmongDigits,
            (Node::Close("text" | "embedded-text"), _) => self.inside = Inside::Format,
            (Node::Text(text), Inside::Text) => self.own.literal(text),
            (Node::Text(text), Inside::TextAmongDigits) => {
                self.own.is_disguised |= !only_parts_digits(text);
            }
            (Node::Open("map", tag), _) if self.format.sections.len() < MAX_SECTIONS => {
                let test = tag.get("condition").unwrap_or_default();
                let condition = Condition::parse(test.trim_start_matches("value()").trim());
                let other = tag.get("apply-style-name").and_then(|name| earlier.get(&*name));
                let suffix = other.and_then(|it| it.sections.last()).map(|it| it.1.clone());
                self.format
                    .sections
                    .extend(condition.map(|it| (Some(it), suffix.unwrap_or_default())));
            }
            _ => {}
        }
    }
}
