//! What is being read, with its options checked.

use super::error::{Fault, quote};
use super::title::{Role, Title};
use super::units::Unit;
use super::{Field, ReadOptions, Schema};

pub(super) struct Request<'a> {
    pub(super) file: &'a str,
    pub(super) kind: Schema,
    pub(super) options: &'a ReadOptions,
    pub(super) capacity_given: bool,
    pub(super) unit: Option<&'static Unit>,
    /// The columns given with `--column`. An empty header means that there is no such column.
    pub(super) columns: Vec<(Role, &'a str)>,
}

impl<'a> Request<'a> {
    pub(super) fn new(
        file: &'a str,
        kind: Schema,
        options: &'a ReadOptions,
        capacity_given: bool,
    ) -> Result<Self, Fault> {
        let unit = options.unit.as_deref().map(|name| {
            Unit::named(name).filter(|unit| unit.suits(Field::Size)).ok_or_else(|| {
                Fault::new(format!("--unit {} is not one of {}", quote(name), Unit::names()))
            })
        });
        let mut columns = Vec::new();
        for (meaning, header) in &options.columns {
            let role = role(kind, meaning)?;
            if columns.iter().any(|(given, _)| *given == role) {
                return Err(Fault::new(format!("--column gives the {} twice", role.word())));
            }
            columns.push((role, header.trim()));
        }
        Ok(Self { file, kind, options, capacity_given, unit: unit.transpose()?, columns })
    }
}

fn role(kind: Schema, meaning: &str) -> Result<Role, Fault> {
    let title = Title::new(meaning);
    let named = |role: &Role| title.is_exactly(*role);
    let length = title.is_length().then_some(Role::Field(Field::Height));
    Role::all(kind).find(named).or(length).ok_or_else(|| {
        let words: Vec<&str> = Role::all(kind).map(Role::word).collect();
        Fault::new(format!("--column {} is not one of {}", quote(meaning), words.join(", ")))
    })
}
