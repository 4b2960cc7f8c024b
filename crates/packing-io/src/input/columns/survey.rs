//! The columns of a table while their uses are decided.

use std::ops::RangeInclusive;

use super::layout::{Layout, Miss, Use};
use crate::cells::Record;
use crate::input::request::{Request, Role};
use crate::input::sample::{Sample, Value};
use crate::input::schema::Field;
use crate::input::units::Unit;
use crate::input::words::{Term, Title};
use crate::message::{Mention, Message, message, quote_all};

/// No more columns than this get a warning for one reason.
pub(super) const MAX_DOUBTS: usize = 3;

/// The header of one column.
#[derive(Clone, Debug, Default)]
pub(crate) struct Heading {
    pub(crate) text: String,
    pub(crate) title: Title,
}

impl Heading {
    pub(crate) fn new(text: &str) -> Self {
        Self { text: text.into(), title: Title::new(text) }
    }
}

/// What is known of a table besides its headers.
#[derive(Clone, Copy)]
pub(crate) struct Evidence<'a> {
    /// The first rows below the header.
    pub(crate) records: &'a [Record<'a>],
    pub(crate) hidden_columns: &'a [RangeInclusive<usize>],
    /// The headers are surely the headers, so a column that none of them names may be the size.
    pub(crate) may_guess: bool,
}

pub(super) struct Candidate<'a> {
    pub(super) title: Title,
    pub(super) values: Sample<'a>,
    pub(super) is_hidden: bool,
}

impl Candidate<'_> {
    /// The unit of its header, or else of its cells.
    pub(super) fn unit(&self) -> Option<&'static Unit> {
        self.title.unit.or_else(|| self.values.unit())
    }

    /// The number in a row, in millimetres if it has a unit of length.
    pub(super) fn magnitude(&self, row: usize) -> Option<f64> {
        let Value::Number(number, unit) = self.values.get(row)? else { return None };
        Some(number * unit.or(self.title.unit).and_then(Unit::millimetres).unwrap_or(1.0))
    }
}

pub(super) struct Survey<'a> {
    pub(super) request: &'a Request<'a>,
    pub(super) columns: Vec<Candidate<'a>>,
    pub(super) layout: Layout,
    pub(super) may_guess: bool,
    /// The roles that the options settle, each with its column if it has one.
    pub(super) given: Vec<(Role, Option<usize>)>,
    /// The first choice that could go two ways.
    pub(super) ambiguity: Option<Message>,
    /// The fields whose header was only partly understood.
    pub(super) loose: Vec<Field>,
    /// The sizes are numbers of tokens, so the other columns are a data set's own.
    pub(super) is_tokens: bool,
}

impl<'a> Survey<'a> {
    pub(super) fn new(headings: &[Heading], evidence: Evidence<'a>, request: &'a Request) -> Self {
        let mut titles: Vec<Title> = headings.iter().map(|it| it.title.clone()).collect();
        Title::settle_languages(&mut titles);
        if request.schema.is_solid() {
            titles.iter_mut().zip(headings).for_each(|(title, it)| title.among_goods(&it.text));
        }
        let shown: Vec<&Record> = evidence.records.iter().filter(|it| !request.hides(it)).collect();
        let samples = Sample::of_columns(&shown, headings.len(), request.options.decimal);
        let candidate = |(position, (title, mut values)): (usize, (Title, Sample<'a>))| {
            // A format is often given to a whole table, with its quantities.
            let counts = [
                Term::QUANTITY,
                Term::COUNT,
                Term::NUMBER,
                Term::AVAILABLE,
                Term::SETS,
                Term::PACKAGES,
            ];
            if counts.iter().any(|&term| title.has(term)) && !title.has_head_but(&counts) {
                values.forget_shown_units();
            }
            let is_hidden = evidence.hidden_columns.iter().any(|range| range.contains(&position));
            Candidate { title, values, is_hidden }
        };
        let columns: Vec<_> = titles.into_iter().zip(samples).enumerate().map(candidate).collect();
        let hashes = shown.iter().filter(|record| record.text(0).starts_with('#')).count();
        let unused = |(heading, column): (&Heading, &Candidate)| Use {
            header: heading.text.clone(),
            shown_unit: column
                .values
                .unit()
                .and_then(|_| column.values.shown_units().flatten().next()),
            ..Use::default()
        };
        let layout = Layout {
            columns: headings.iter().zip(&columns).map(unused).collect(),
            has_hash_labels: hashes > 1 && 4 * hashes > 3 * shown.len(),
            starts_with_numbers: columns.first().is_some_and(|first| first.values.is_numeric()),
            has_decimal_comma: columns.iter().any(|column| column.values.has_decimal_comma()),
            ..Layout::default()
        };
        let (may_guess, given, loose) = (evidence.may_guess, Vec::new(), Vec::new());
        Self {
            request,
            columns,
            layout,
            may_guess,
            given,
            ambiguity: None,
            loose,
            is_tokens: false,
        }
    }

    pub(super) fn header(&self, position: usize) -> &str {
        &self.layout.columns[position].header
    }

    /// The header of the column that gives a field.
    pub(super) fn title_of(&self, field: Field) -> Option<&Title> {
        Some(&self.columns[self.layout.slot(field)?.position].title)
    }

    /// A column as a message calls it.
    pub(super) fn called(&self, position: usize) -> String {
        self.layout.called(position)
    }

    /// The option that gives a role this column: by its header if that is enough, else by position.
    pub(super) fn option(&self, role: Role, position: usize) -> Mention {
        let header = self.header(position);
        let is_usable = (1..=40).contains(&header.chars().count())
            && !header.contains(char::is_control)
            && header.parse::<usize>().is_err()
            && self.layout.columns.iter().filter(|column| column.header == header).count() == 1;
        match is_usable {
            true => self.request.column(role, header),
            false => self.request.column(role, position + 1),
        }
    }

    /// The column that the options give a role, if they settle it.
    pub(super) fn given(&self, role: Role) -> Option<Option<usize>> {
        self.given.iter().find(|given| given.0 == role).map(|given| given.1)
    }

    /// The columns that have neither a use nor a reason yet.
    pub(super) fn free(&self) -> impl Iterator<Item = (usize, &Candidate<'a>)> {
        let is_free = |column: &Use| column.roles.is_empty() && column.reason.is_none();
        self.columns.iter().enumerate().filter(move |it| is_free(&self.layout.columns[it.0]))
    }

    /// The positions of the free columns that pass a test.
    pub(super) fn find(&self, test: impl Fn(&Candidate) -> bool) -> Vec<usize> {
        self.free().filter(|it| test(it.1)).map(|it| it.0).collect()
    }

    /// Whether a free column has numbers that neither its header nor its place explains.
    pub(super) fn is_unexplained(&self, position: usize) -> bool {
        let Candidate { title, values, .. } = &self.columns[position];
        values.is_numeric()
            && !title.has_head()
            && !title.has(Term::TOTAL)
            && !self.is_index(position)
    }

    /// Whether a column numbers the rows, as the first one that pandas writes does.
    pub(super) fn is_index(&self, position: usize) -> bool {
        let Candidate { title, values, .. } = &self.columns[position];
        let is_first = self.columns[..position].iter().all(|column| column.values.is_empty());
        let is_unheaded = self.header(position).is_empty() && self.layout.has_header();
        title.fit(Term::INDEX).is_some()
            || (self.columns.len() > 1 && is_first && is_unheaded && values.is_distinct())
            || (self.columns.len() > 1 && is_first && values.counts_up(3))
            || (self.columns.len() > 1
                && values.counts_up(5)
                && values.numbers().next() <= Some(1.0))
    }

    /// Whether two columns have numbers in common rows, and each pair of them passes a test.
    pub(super) fn all_pairs(&self, [a, b]: [usize; 2], test: impl Fn(f64, f64) -> bool) -> bool {
        let (a, b) = (&self.columns[a], &self.columns[b]);
        let pair = |(row, _)| a.magnitude(row).zip(b.magnitude(row));
        let mut pairs = a.values.by_row().filter_map(pair).peekable();
        pairs.peek().is_some() && pairs.all(|(a, b)| test(a, b))
    }

    /// Whether two columns hold the same values, in the same unit.
    pub(super) fn are_equal(&self, a: usize, b: usize) -> bool {
        let [a, b] = [a, b].map(|position| &self.columns[position]);
        a.title.unit == b.title.unit && a.values.by_row().eq(b.values.by_row())
    }

    /// Gives a column a role.
    pub(super) fn assign(&mut self, role: Role, position: usize) {
        let roles = &mut self.layout.columns[position].roles;
        if !roles.contains(&role) {
            roles.push(role);
        }
    }

    pub(super) fn set_aside(&mut self, position: usize, reason: &'static str) {
        self.layout.columns[position].reason.get_or_insert(reason);
    }

    /// Notes that each of these columns could have the role, which is a refusal.
    pub(super) fn either(&mut self, role: Role, positions: &[usize]) {
        let headers = quote_all(positions.iter().map(|&position| self.header(position)));
        let mut cause = message![format!("each of {headers} could be the {}; give ", role.word())];
        for (index, &position) in positions.iter().take(3).enumerate() {
            cause =
                message![cause, if index > 0 { " or " } else { "" }, self.option(role, position)];
        }
        self.ambiguity.get_or_insert(cause);
    }

    pub(super) fn doubt(&mut self, doubt: Message) {
        self.layout.doubts.push(doubt);
    }

    /// Warns that one column was taken for a role that another may have.
    pub(super) fn doubt_between(&mut self, role: Role, taken: usize, other: usize) {
        let (word, taken_name, other_name) = (role.word(), self.called(taken), self.called(other));
        self.doubt(message![
            format!("{taken_name} is read as the {word}, and {other_name} is not used; "),
            format!("if that is the {word}, give "),
            self.option(role, other)
        ]);
    }

    /// The refusal of a table in which no column gives a required field.
    pub(super) fn absent(&self, field: Field) -> Miss {
        let is_text =
            |column: &Use| ["text", "messages", "conversations"].contains(&&*column.header);
        let is_untokenised = field == Field::Size && self.layout.columns.iter().any(is_text);
        Miss::Absent(message![
            format!("there is no {} column{}; choose one with ", field.word(), self.among()),
            self.request.column(Role::Field(field), "NAME"),
            if is_untokenised { ", or tokenise the text and save its input_ids" } else { "" }
        ])
    }

    pub(super) fn among(&self) -> String {
        match quote_all(self.layout.columns.iter().map(|column| column.header.as_str())) {
            headers if headers.is_empty() => headers,
            headers => format!(" among {headers}"),
        }
    }
}
