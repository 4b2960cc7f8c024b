//! Which column holds what.

use super::error::{quote, quote_all};
use super::numeral::Numeral;
use super::record::Record;
use super::title::{Role, Title};
use super::units::Unit;
use super::{Field, Request, Schema};

/// A numeric column.
#[derive(Clone, Debug)]
pub(super) struct Slot {
    pub(super) field: Field,
    pub(super) position: usize,
    pub(super) required: bool,
    /// The unit that its header gives.
    pub(super) unit: Option<&'static Unit>,
    /// Its header holds more than the field's name, so the user is told of the choice.
    pub(super) guessed: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Layout {
    pub(super) slots: Vec<Slot>,
    pub(super) name: Option<usize>,
    /// One for each column. All are empty if the file has no header.
    pub(super) headers: Vec<String>,
}

/// Why a row is no usable header.
#[derive(Debug)]
pub(super) enum Miss {
    Absent(String),
    Ambiguous(String),
}

impl Miss {
    pub(super) fn into_cause(self) -> String {
        let (Self::Absent(cause) | Self::Ambiguous(cause)) = self;
        cause
    }
}

impl Layout {
    /// Columns that hold these fields in order.
    pub(super) fn of(fields: &[Field]) -> Self {
        let slot = |(position, &field)| Slot {
            field,
            position,
            required: true,
            unit: None,
            guessed: false,
        };
        let headers = vec![String::new(); fields.len()];
        Self { slots: fields.iter().enumerate().map(slot).collect(), name: None, headers }
    }

    /// The layout of columns without headers: as `--column` says, or the only one possible.
    pub(super) fn unnamed(width: usize, request: &Request) -> Result<Self, String> {
        let required = request.kind.required();
        if !request.columns.is_empty() {
            return Self::named(&vec![""; width], request).map_err(Miss::into_cause);
        }
        if width == required.len() && !required.contains(&Field::Time) {
            return Ok(Self::of(required));
        }
        let flags: Vec<String> = (request.kind.fields().zip(1..=width.max(required.len())))
            .map(|(field, position)| format!("--column {}={position}", field.word()))
            .collect();
        let columns = if width == 1 { "1 column".into() } else { format!("{width} columns") };
        let advice = format!("add a header, or say what each holds, as in {}", flags.join(" "));
        Err(format!("the data has {columns} and no header; {advice}"))
    }

    /// The layout under these headers.
    pub(super) fn named(headers: &[&str], request: &Request) -> Result<Self, Miss> {
        let titles = headers.iter().map(|header| Title::new(header)).collect();
        let mut search = Search { headers, titles, taken: Vec::new(), decided: Vec::new() };
        for &(role, header) in &request.columns {
            search.take_given(role, header)?;
        }
        let ambiguity = search.take_fields(request.kind);
        let mut slots = Vec::new();
        for field in request.kind.fields() {
            let required = request.kind.required().contains(&field);
            match search.taken.iter().find(|taken| taken.0 == Role::Field(field)) {
                Some(&(_, position, guessed)) => {
                    let unit = search.titles[position].unit.filter(|unit| unit.suits(field));
                    slots.push(Slot { field, position, required, unit, guessed });
                }
                None if required => {
                    let (word, among) = (field.word(), search.among());
                    let advice = format!("choose one with --column {word}=NAME");
                    return Err(Miss::Absent(format!(
                        "there is no {word} column{among}; {advice}"
                    )));
                }
                None => {}
            }
        }
        let headers = headers.iter().map(|header| (*header).to_owned()).collect();
        match ambiguity {
            Some(cause) => Err(Miss::Ambiguous(cause)),
            None => Ok(Self { slots, name: search.name(), headers }),
        }
    }

    /// Whether the record has a number in every required column.
    pub(super) fn fits(&self, record: &Record) -> bool {
        let mut required = self.slots.iter().filter(|slot| slot.required);
        required.all(|slot| Numeral::is_meant(record.text(slot.position), slot.field))
    }

    /// How many columns are known by their exact header.
    pub(super) fn recognised(&self) -> usize {
        self.slots.iter().filter(|slot| !slot.guessed).count() + usize::from(self.name.is_some())
    }

    pub(super) fn has_header(&self) -> bool {
        self.headers.iter().any(|header| !header.is_empty())
    }

    /// The columns that have a header and no role.
    pub(super) fn carried(&self) -> impl Iterator<Item = usize> {
        (0..self.headers.len()).filter(|&position| {
            !self.headers[position].is_empty()
                && self.name != Some(position)
                && self.slots.iter().all(|slot| slot.position != position)
        })
    }
}

struct Search<'a> {
    headers: &'a [&'a str],
    titles: Vec<Title>,
    /// The role and position of each column in use, and whether it is a guess.
    taken: Vec<(Role, usize, bool)>,
    decided: Vec<Role>,
}

impl Search<'_> {
    fn among(&self) -> String {
        match quote_all(self.headers.iter().copied()) {
            headers if headers.is_empty() => headers,
            headers => format!(" among {headers}"),
        }
    }

    fn unused(&self, test: impl Fn(&Title) -> bool) -> Vec<usize> {
        let is_unused = |position: &usize| self.taken.iter().all(|taken| taken.1 != *position);
        (0..self.titles.len()).filter(is_unused).filter(|&at| test(&self.titles[at])).collect()
    }

    fn take_given(&mut self, role: Role, header: &str) -> Result<(), Miss> {
        self.decided.push(role);
        if header.is_empty() {
            return Ok(());
        }
        let (all, title) = (0..self.headers.len(), Title::new(header));
        let mut found: Vec<usize> = all.clone().filter(|&at| self.headers[at] == header).collect();
        if found.is_empty() {
            found = match header.parse::<usize>() {
                Ok(position) => all.filter(|at| at + 1 == position).collect(),
                Err(_) => all.filter(|&at| self.titles[at].answers_to(&title)).collect(),
            };
        }
        let (word, header) = (role.word(), quote(header));
        match found[..] {
            [] => Err(Miss::Absent(format!(
                "--column {word}: there is no column {header}{}",
                self.among()
            ))),
            [position] => {
                self.taken.push((role, position, false));
                Ok(())
            }
            [first, ..] => Err(Miss::Ambiguous(format!(
                "several columns are called {header}; give a position, as in --column {word}={}",
                first + 1
            ))),
        }
    }

    /// Finds the fields that `--column` left open, and returns the first ambiguity.
    fn take_fields(&mut self, kind: Schema) -> Option<String> {
        let mut ambiguity = None;
        for guessed in [false, true] {
            let is_length =
                |title: &Title| if guessed { title.suggests_length() } else { title.is_length() };
            for field in kind.fields() {
                let role = Role::Field(field);
                if self.decided.contains(&role) {
                    continue;
                }
                let names = |title: &Title| {
                    if guessed { title.suggests(field) } else { title.is_exactly(role) }
                };
                let mut found = self.unused(names);
                // A length is the height beside a width, and the width beside a height alone.
                let has_height = || {
                    !self.unused(|it| it.is_exactly(Role::Field(Field::Height))).is_empty()
                        || self.decided.contains(&Role::Field(Field::Height))
                };
                if field == Field::Height
                    || (field == Field::Width && found.is_empty() && has_height())
                {
                    found.extend(self.unused(is_length));
                }
                let Some(&position) = found.first() else { continue };
                if found.len() > 1 {
                    ambiguity.get_or_insert_with(|| self.ambiguity(field, &found));
                }
                self.taken.push((role, position, guessed));
                self.decided.push(role);
            }
        }
        ambiguity
    }

    fn ambiguity(&self, field: Field, found: &[usize]) -> String {
        let (word, first) = (field.word(), self.headers[found[0]]);
        let is_plain = first.chars().all(char::is_alphanumeric) && first != self.headers[found[1]];
        let example = if is_plain { first.to_owned() } else { (found[0] + 1).to_string() };
        let headers = quote_all(found.iter().map(|&position| self.headers[position]));
        format!(
            "each of {headers} could be the {word}; choose one, as in --column {word}={example}"
        )
    }

    fn name(&self) -> Option<usize> {
        if self.decided.contains(&Role::Name) {
            return self.taken.iter().find(|taken| taken.0 == Role::Name).map(|taken| taken.1);
        }
        let candidates = self.unused(|title| title.rank_as_name().is_some());
        candidates.into_iter().min_by_key(|&position| self.titles[position].rank_as_name())
    }
}
