//! What each column of a table gives.

use crate::cells::{CellKind, Record};
use crate::input::numeral::Numeral;
use crate::input::reading::ColumnReading;
use crate::input::request::Role;
use crate::input::sample::kind;
use crate::input::schema::Field;
use crate::input::units::Unit;
use crate::message::{Message, quote};

/// A position, and the unit that its header gives.
pub(crate) type Place = (usize, Option<&'static Unit>);

/// How a field is written in its column.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Form {
    Number,
    /// It goes on in these columns, like feet, inches and a fraction.
    Continued(Vec<Place>),
    /// One of so many sides in a cell such as `600 x 400`.
    Side {
        index: usize,
        of: usize,
    },
    /// The length, width or height, from 0, in a cell such as `12"D x 10"W x 9"H`.
    Lettered(usize),
    /// The length of a list, or a number.
    ListLength,
    /// The number of ones in a mask.
    Ones,
    /// A list that holds just the number.
    Wrapped,
    /// The sides of a box that may point up, such as `lh`.
    Upright,
}

/// Where a numeric field comes from.
#[derive(Clone, Debug)]
pub(crate) struct Slot {
    pub(crate) field: Field,
    pub(crate) position: usize,
    pub(crate) required: bool,
    /// The unit that its header gives.
    pub(crate) unit: Option<&'static Unit>,
    pub(crate) form: Form,
    /// The finished size, for rows that leave the cutting size empty.
    pub(crate) fallback: Option<Place>,
}

impl Slot {
    /// The columns that may hold it.
    pub(crate) fn positions(&self) -> impl Iterator<Item = usize> {
        let more = if let Form::Continued(places) = &self.form { &places[..] } else { &[] };
        [self.position].into_iter().chain(more.iter().chain(&self.fallback).map(|place| place.0))
    }

    pub(crate) fn is_blank(&self, record: &Record) -> bool {
        record.text(self.position).is_empty()
            && self.positions().all(|at| record.text(at).is_empty())
    }

    /// Whether the record holds something that is meant as this field.
    pub(crate) fn fits(&self, record: &Record) -> bool {
        let mut cells = self.positions().filter_map(|position| record.cells.get(position));
        cells.find(|cell| !cell.is_empty()).is_some_and(|cell| match (kind(cell), &self.form) {
            (CellKind::Unsaved | CellKind::List { .. }, _) => true,
            (_, Form::Side { .. }) => Numeral::sides(&cell.text).is_some(),
            (_, Form::Lettered(_)) => Numeral::lettered_sides(&cell.text).is_some(),
            _ => Numeral::is_meant(&cell.text, self.field.measure()),
        })
    }
}

/// A column that leaves rows out.
#[derive(Clone, Debug)]
pub(crate) struct Switch {
    pub(crate) position: usize,
    /// Yes means that the row is left out.
    pub(crate) is_skip: bool,
    pub(crate) blank_is_off: bool,
}

/// A column that keeps pieces from turning.
#[derive(Clone, Debug)]
pub(crate) struct Turn {
    pub(crate) position: usize,
    pub(crate) role: Role,
    pub(crate) blank_locks: bool,
}

/// Which side of a rectangle its file calls the length.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum LengthIs {
    #[default]
    Neither,
    Height,
    Width,
}

/// What the weight in a row is of.
#[derive(Clone, Debug, Default)]
pub(crate) enum WeightOf {
    #[default]
    One,
    /// One box, with this warning if a total adds the weights up without their quantities.
    Unstated(Message),
    /// All boxes of the row.
    Row,
}

/// What one column is used for, or why it is not.
#[derive(Clone, Debug, Default)]
pub(crate) struct Use {
    pub(crate) header: String,
    pub(crate) roles: Vec<Role>,
    pub(crate) reason: Option<&'static str>,
    /// The first unit that the formats of its numbers show.
    pub(crate) shown_unit: Option<&'static Unit>,
}

/// A column whose text is carried through to the answer.
#[derive(Clone, Debug)]
pub(crate) struct Carried {
    pub(crate) position: usize,
    /// Only this side of a cell such as `600 x 400 x 18`.
    pub(crate) side: Option<usize>,
    /// Its role, if it says what a piece is made of.
    pub(crate) material: Option<&'static str>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Layout {
    pub(crate) columns: Vec<Use>,
    /// In the order of the schema, so the first is required, and then the limits.
    pub(crate) slots: Vec<Slot>,
    pub(crate) name: Option<usize>,
    /// A column that gives the unit of each row.
    pub(crate) unit: Option<usize>,
    /// The same for its weights.
    pub(crate) weight_unit: Option<usize>,
    /// The weights come in several units, so all are read in this one.
    pub(crate) weights_in: Option<&'static Unit>,
    pub(crate) weight_of: WeightOf,
    /// Some cells are in feet and others in inches, so all are read in inches.
    pub(crate) mixes_feet_and_inches: bool,
    /// The sizes have no unit but what a note above the header or the formats of numbers give.
    pub(crate) is_unit_implied: bool,
    pub(crate) switches: Vec<Switch>,
    pub(crate) turns: Vec<Turn>,
    pub(crate) carried: Vec<Carried>,
    pub(crate) length_is: LengthIs,
    /// The columns of the width, the height and the thickness, if any may hold a row's thickness.
    pub(crate) axes: Option<[usize; 3]>,
    /// Most rows start with `#`, so it starts a label and not a comment.
    pub(crate) has_hash_labels: bool,
    pub(crate) starts_with_numbers: bool,
    /// A column of numbers, used or not, has one such as `78,4`.
    pub(crate) has_decimal_comma: bool,
    /// How much of the header was understood, for choosing between rows that could be it.
    pub(crate) recognised: usize,
    pub(crate) doubts: Vec<Message>,
}

impl Layout {
    /// Whether the record has something meant as each required field.
    pub(crate) fn fits(&self, record: &Record) -> bool {
        self.slots.iter().filter(|slot| slot.required).all(|slot| slot.fits(record))
    }

    pub(crate) fn has_header(&self) -> bool {
        self.columns.iter().any(|column| !column.header.is_empty())
    }

    /// A column as a message calls it.
    pub(crate) fn called(&self, position: usize) -> String {
        match &*self.columns[position].header {
            "" => format!("column {}", position + 1),
            header => format!("the column {}", quote(header)),
        }
    }

    pub(crate) fn slot(&self, field: Field) -> Option<&Slot> {
        self.slots.iter().find(|slot| slot.field == field)
    }

    /// Gives this unit to each length whose header has none.
    pub(crate) fn presume_unit(&mut self, unit: &'static Unit) {
        for slot in self.slots.iter_mut().filter(|slot| slot.field.is_extent()) {
            slot.unit.get_or_insert(unit);
            if let Some((_, fallback)) = &mut slot.fallback {
                fallback.get_or_insert(unit);
            }
        }
    }

    /// Whether columns of bare numbers, taken whole, are all that the rows need.
    pub(crate) fn is_plain(&self) -> bool {
        let is_plain = |slot: &Slot| {
            matches!(slot.form, Form::Number | Form::ListLength) && slot.fallback.is_none()
        };
        self.name.is_none()
            && self.weights_in.is_none()
            && self.carried.is_empty()
            && self.switches.is_empty()
            && self.turns.is_empty()
            && self.axes.is_none()
            && self.slots.iter().all(is_plain)
    }

    /// What became of each column that has a header or a value.
    pub(crate) fn readings(&self) -> Vec<ColumnReading> {
        let is_there = |it: &(&Use, usize)| !it.0.header.is_empty() || it.0.reason != Some("empty");
        let reading = |(column, position): (&Use, usize)| ColumnReading {
            position,
            header: column.header.clone(),
            fields: column.roles.iter().map(|role| role.word().into()).collect(),
            reason: column.reason.filter(|_| column.roles.is_empty()).map(Into::into),
        };
        self.columns.iter().zip(1..).filter(is_there).map(reading).collect()
    }
}

/// Why a row is no usable header.
#[derive(Clone, Debug)]
pub(crate) enum Miss {
    Absent(Message),
    Ambiguous(Message),
}

impl Miss {
    pub(crate) fn into_cause(self) -> Message {
        let (Self::Absent(cause) | Self::Ambiguous(cause)) = self;
        cause
    }
}
