//! Number formats (ECMA-376 18.8.31): whether one shows a date, and what it writes after a number.

use std::cmp::Ordering;

/// A longer text after a number is no unit.
const MAX_SUFFIX_BYTES: usize = 24;
/// A format has at most this many sections for numbers.
pub(super) const MAX_SECTIONS: usize = 3;
/// A format such as `0.0,"m"` shows thousands, so the cell holds the second unit of the pair.
const THOUSANDTHS: [(&str, &str); 4] = [("m", "mm"), ("km", "m"), ("kg", "g"), ("t", "kg")];

#[derive(Default)]
pub(super) struct Format {
    pub(super) is_date: bool,
    /// A number is shown by the first section whose condition it meets.
    pub(super) sections: Vec<(Option<Condition>, String)>,
}

/// A test such as `>=1000`.
#[derive(Clone, Copy)]
pub(super) struct Condition {
    passes: fn(Ordering) -> bool,
    bound: f64,
}

impl Condition {
    pub(super) fn parse(text: &str) -> Option<Self> {
        let (sign, bound) = text.split_at(text.find(|it| !"<>=!".contains(it))?);
        let passes = match sign {
            "<" => Ordering::is_lt,
            "<=" => Ordering::is_le,
            "=" => Ordering::is_eq,
            "<>" | "!=" => Ordering::is_ne,
            ">=" => Ordering::is_ge,
            ">" => Ordering::is_gt,
            _ => return None,
        };
        Some(Self { passes, bound: bound.trim().parse().ok()? })
    }
}

/// What one section of a format shows, gathered from left to right.
#[derive(Default)]
pub(super) struct Section {
    has_digits: bool,
    /// The text since the last digit.
    text: String,
    /// The number is divided by a thousand so many times.
    pub(super) thousands: usize,
    /// The digits do not read as the number: they are a percentage, or have text among them.
    pub(super) is_disguised: bool,
}

impl Section {
    pub(super) fn digit(&mut self) {
        let text = std::mem::take(&mut self.text);
        self.is_disguised |= self.has_digits && !only_parts_digits(&text);
        self.has_digits = true;
    }

    pub(super) fn literal(&mut self, text: &str) {
        let room = (4 * MAX_SUFFIX_BYTES).saturating_sub(self.text.len());
        self.text.extend(text.chars().take(room));
    }

    /// The text after the number, where it speaks of the number that the cell holds.
    pub(super) fn suffix(&self) -> String {
        let text = self.text.trim();
        match self.thousands {
            _ if !self.has_digits || self.is_disguised || text.len() > MAX_SUFFIX_BYTES => "",
            0 => text,
            1 => THOUSANDTHS.iter().find(|pair| pair.0 == text).map_or("", |pair| pair.1),
            _ => "",
        }
        .into()
    }
}

/// Whether a text between digits leaves them one number, as in `1 200` and `31-7/8`.
pub(super) fn only_parts_digits(text: &str) -> bool {
    matches!(text.trim(), "" | "-")
}

impl Format {
    /// Reads one of Excel's codes, such as `0.0 "cm"`, `# ?/?\"` or `d-mmm`.
    pub(super) fn parse(code: &str) -> Self {
        let (mut format, mut rest) = (Self::default(), Some(code));
        while let Some(code) = rest.filter(|_| format.sections.len() < MAX_SECTIONS) {
            rest = format.read_section(code);
        }
        format
    }

    /// Adds the first section of a code, and returns the others.
    fn read_section<'a>(&mut self, code: &'a str) -> Option<&'a str> {
        let (mut section, mut condition, mut rest) = (Section::default(), None, None);
        // The characters that are neither quoted nor escaped.
        let mut bare = String::new();
        let (mut characters, mut is_elapsed_time) = (code.chars(), false);
        while let Some(character) = characters.next() {
            let mut up_to = |end| characters.by_ref().take_while(|&it| it != end).collect();
            match character {
                ';' => {
                    rest = Some(characters.as_str());
                    break;
                }
                '"' => section.literal(&(up_to('"') as String)),
                '[' => {
                    let inside: String = up_to(']');
                    is_elapsed_time |=
                        !inside.is_empty() && inside.chars().all(|it| "hmsHMS".contains(it));
                    condition = condition.or(Condition::parse(&inside));
                    // A currency is any text, before the code of its locale.
                    let symbol = inside.strip_prefix('$').and_then(|it| it.split('-').next());
                    section.literal(symbol.unwrap_or(""));
                }
                '\\' => section.literal(&String::from_iter(characters.next())),
                // These leave a gap, or fill the cell, by the next character.
                '_' | '*' => _ = characters.next(),
                _ => {
                    bare.push(character.to_ascii_lowercase());
                    read_bare(&mut section, character, &bare);
                }
            }
        }
        self.is_date |= self.sections.is_empty() && (is_elapsed_time || shows_date(&bare));
        self.sections.push((condition, section.suffix()));
        rest
    }

    /// The text that follows this number, such as `mm`.
    pub(super) fn suffix(&self, value: f64) -> &str {
        let holds = |it: Condition| value.partial_cmp(&it.bound).is_some_and(it.passes);
        self.sections.iter().find(|it| it.0.is_none_or(holds)).map_or("", |it| &it.1)
    }
}

/// Takes the last of the characters of a section that are neither quoted nor escaped.
fn read_bare(section: &mut Section, character: char, bare: &str) {
    let follows_digit = section.has_digits && section.text.is_empty();
    match character {
        '0'..='9' | '#' | '?' => {
            // A comma between digits only groups them.
            section.thousands *= usize::from(bare.contains(",."));
            section.digit();
        }
        ',' if follows_digit => section.thousands += 1,
        '.' | '/' if follows_digit => {}
        '%' => section.is_disguised = true,
        _ if is_general(bare) && !section.has_digits => section.digit(),
        _ => section.literal(character.encode_utf8(&mut [0; 4])),
    }
}

/// Whether a code ends in the word for a number in no special form.
fn is_general(bare: &str) -> bool {
    bare.ends_with("general") || bare.ends_with("standard")
}

/// Whether a code such as `d-mmm` shows a date. `0.0 mm` does not.
fn shows_date(bare: &str) -> bool {
    // The only digits in a date are the fractions of a second.
    let shows_digits = bare.split("s.0").next().is_some_and(|it| it.contains(['0', '#', '?']));
    bare.contains(['d', 'm', 'y', 'h', 's'])
        && !shows_digits
        && !bare.contains("general")
        && !bare.contains("standard")
}

#[cfg(test)]
mod tests {
    use super::Format;

    #[test]
    fn the_text_after_a_number() {
        for (code, suffix) in [
            (r#"0 "mm""#, "mm"),
            (r#"#,##0.0" cm"_);[Red]\(#,##0.0" cm"\)"#, "cm"),
            (r#"0\""#, "\""),
            (r#"# ?/?\""#, "\""),
            (r#"#\-??/16\ \i\n"#, "in"),
            (r#"General" m";;"#, "m"),
            ("0.0 mm", "mm"),
            ("0\\ [$mm-407]", "mm"),
            (r#""Ø "0";mm""#, ";mm"),
            (r#"[<100]0"cm";[<1000]0"dm";0"mm""#, "mm"),
            (r#"[Blue][>=1000]0"a";0"b""#, "a"),
            (r#"#,##0.00,"m""#, "mm"),
            (r#"0,.0"kg""#, "g"),
            (r#"0,"cm""#, ""),
            (r#"0,,"m""#, ""),
            (r#"0\.0"cm""#, ""),
            (r#"0%"m""#, ""),
            (r#""mm""#, ""),
            ("#,##0.00", ""),
        ] {
            let format = Format::parse(code);
            assert_eq!((format.suffix(1200.0), format.is_date), (suffix, false), "{code}");
        }
        assert!(["d-mmm", "[h]:mm", "mm:ss.0;@"].iter().all(|code| Format::parse(code).is_date));
    }
}
