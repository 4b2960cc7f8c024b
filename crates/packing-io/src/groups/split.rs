//! The groups of a job, and each as a task.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use super::columns::KeyColumn;
use crate::context::{Context, Part};
use crate::input::comparable;
use crate::job::{AnyTask, Description, Table};
use crate::message::{Message, message, quote};
use crate::{Error, ErrorKind};

/// Rows that agree in every key column.
pub(super) struct Group {
    /// Each column's header, and the value as the first of the rows writes it.
    pub(super) values: Vec<(String, String)>,
    pub(super) rows: Vec<usize>,
    /// The rows of stock that serve it.
    pub(super) stock_rows: Vec<usize>,
}

impl Group {
    /// What a heading calls it, such as `Material: Oak, Thickness: 18`.
    pub(super) fn title(&self) -> String {
        crate::answer::title(&self.values)
    }
}

/// The groups that have pieces, in the order that they first appear.
pub(super) fn groups(table: &Table, context: &Context, keys: &[KeyColumn]) -> Vec<Group> {
    let stock = context.settings.stock().unwrap_or_default();
    let compared = |texts: &mut dyn Iterator<Item = &str>| -> Vec<String> {
        texts.map(|text| comparable(text, context.unit.as_deref())).collect()
    };
    let offered: Vec<_> =
        stock.iter().map(|row| compared(&mut row.group.iter().map(String::as_str))).collect();
    let mut groups: Vec<Group> = Vec::new();
    let (mut as_written, mut as_compared) = (HashMap::new(), HashMap::new());
    for row in (0..table.rows).filter(|&row| !keys.is_empty() && table.quantity(row) > 0) {
        let texts: Vec<&str> = keys.iter().map(|key| key.text(context, row)).collect();
        let index = *as_written.entry(texts).or_insert_with_key(|texts| {
            *as_compared.entry(compared(&mut texts.iter().copied())).or_insert_with_key(|wanted| {
                let serves = |&at: &usize| {
                    offered[at].iter().zip(wanted).all(|(own, it)| own.is_empty() || own == it)
                };
                let values =
                    keys.iter().zip(texts).map(|(key, &text)| (key.header.clone(), text.into()));
                let stock_rows = (0..stock.len()).filter(serves).collect();
                groups.push(Group { values: values.collect(), rows: Vec::new(), stock_rows });
                groups.len() - 1
            })
        });
        groups[index].rows.push(row);
    }
    groups
}

/// A job of several groups, or of one that only a part of the stock serves.
pub(super) struct Groups {
    problem: &'static Description,
    table: Table,
    pub(super) context: Arc<Context>,
    pub(super) groups: Vec<Group>,
    pub(super) time_to_answer: Duration,
    /// Each group with the whole stock, until the first run takes them.
    posed: Mutex<Option<Vec<AnyTask>>>,
}

impl Groups {
    /// Poses each group, to find its faults and doubts before any search.
    pub(super) fn new(
        problem: &'static Description,
        table: Table,
        mut context: Context,
        groups: Vec<Group>,
    ) -> Result<Self, Error> {
        let stock = quantities(&context);
        let tasks = groups.iter().map(|group| pose(problem, &table, &context, group, &stock));
        let tasks: Vec<AnyTask> = tasks.collect::<Result<_, _>>()?;
        for warning in tasks.iter().flat_map(AnyTask::warnings) {
            if !context.warnings.contains(warning) {
                context.warnings.push(warning.clone());
            }
        }
        context.warnings.extend(written_once(&groups, &context));
        let time_to_answer = tasks.iter().map(AnyTask::time_to_answer).sum();
        let posed = Mutex::new(Some(tasks));
        Ok(Self { problem, table, context: Arc::new(context), groups, time_to_answer, posed })
    }

    /// Each group as a job with the whole stock. A task serves one answer, which numbers its
    /// sheets, so a second run poses them again.
    pub(super) fn tasks(&self) -> Result<Vec<AnyTask>, Error> {
        let (posed, stock) =
            (self.posed.lock().ok().and_then(|mut it| it.take()), self.quantities());
        posed.map_or_else(|| self.groups.iter().map(|it| self.pose(it, &stock)).collect(), Ok)
    }

    /// How many there are of each row of stock, unless there is no limit.
    pub(super) fn quantities(&self) -> Vec<Option<u64>> {
        quantities(&self.context)
    }

    /// A group as a job of its own, with so many of each row of stock.
    pub(super) fn pose(&self, group: &Group, quantities: &[Option<u64>]) -> Result<AnyTask, Error> {
        pose(self.problem, &self.table, &self.context, group, quantities)
    }
}

/// Warns of a key, such as an order, that stands only in the first of its rows. Columns of
/// materials are filled down as they are read.
fn written_once(groups: &[Group], context: &Context) -> Option<Message> {
    let (labels, first) = (&context.labels, groups.first()?);
    first.values.iter().enumerate().find_map(|(key, (header, value))| {
        let is_blank = |group: &&Group| group.values[key].1.is_empty();
        let blank = groups.iter().find(is_blank).filter(|_| !value.is_empty())?;
        let is_once = groups.iter().all(|group| is_blank(&group) || group.rows.len() == 1);
        let is_material =
            labels.materials().iter().any(|it| labels.extra_headers()[it.0] == *header);
        (is_once && !is_material).then(|| {
            let (place, header) = (context.locate(blank.rows[0]), quote(header));
            message![format!(
                "{place}: the rows with nothing under {header} are planned as a group of their \
                 own; if each belongs to the row above it, fill the column down"
            )]
        })
    })
}

fn quantities(context: &Context) -> Vec<Option<u64>> {
    context.settings.stock().unwrap_or_default().iter().map(|row| row.quantity()).collect()
}

fn pose(
    problem: &Description,
    table: &Table,
    whole: &Context,
    group: &Group,
    quantities: &[Option<u64>],
) -> Result<AnyTask, Error> {
    let mut settings = whole.settings.clone();
    if let Some(stock) = whole.settings.stock().filter(|stock| !stock.is_empty()) {
        if group.stock_rows.is_empty() {
            let cause = format!("no row of the stock is for {}", group.title());
            return Err(Error::new(ErrorKind::Infeasible, cause).at(whole.locate(group.rows[0])));
        }
        let row = |&at: &usize| stock[at].clone().with_quantity(quantities[at]);
        settings.set_stock(group.stock_rows.iter().map(row).collect());
    }
    let context = Context {
        problem: whole.problem,
        options: whole.options,
        settings,
        file: whole.file.clone(),
        rows: group.rows.len(),
        labels: whole.labels.select(&group.rows),
        reading: whole.reading.clone(),
        unit: whole.unit.clone(),
        part: Some(Part {
            items: group.rows.clone(),
            stock_rows: group.stock_rows.clone(),
            ..Part::default()
        }),
        ..Context::default()
    };
    problem.pose(table.select(&group.rows), context)
}
