//! Totals and subtotals, known by their labels and by their arithmetic.

use std::ops::Range;

use packing_core::Number;

use super::account::Account;
use crate::cells::Fault;
use crate::input::columns::WeightOf;
use crate::input::rows::Rows;
use crate::input::schema::Field;
use crate::input::units::Measure;
use crate::input::words::TotalLabel;
use crate::sum::sum;

/// Why a row may be a total.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sign {
    Label(TotalLabel),
    /// A formula in it adds up other rows.
    Formula,
    /// It has no name, though the row above has one.
    Nameless,
    /// It is the last row.
    Last,
}

/// A row that may be a total.
struct Suspect {
    sign: Sign,
    line: u64,
    /// The number of data rows above it.
    row: usize,
    /// `None` if it was taken as a data row. Otherwise the values that each cell may have.
    cells: Option<Vec<(Field, Vec<Number>)>>,
    /// It has no size, so it is a total or a fault.
    lacks_size: bool,
}

#[derive(Default)]
pub(super) struct Totals {
    suspects: Vec<Suspect>,
    /// The rows at which a group may start, in ascending order.
    starts: Vec<usize>,
}

impl Totals {
    /// Notes that this row is the first under a heading.
    pub(super) fn start_group(&mut self, row: usize) {
        self.starts.push(row);
    }

    /// Notes a data row that may be a total.
    pub(super) fn suspect(&mut self, sign: Sign, line: u64, row: usize) {
        self.suspects.push(Suspect { sign, line, row, cells: None, lacks_size: false });
    }

    /// Notes the last data row, unless it is under suspicion already.
    pub(super) fn suspect_last(&mut self, line: u64, row: usize) {
        if self.suspects.last().is_none_or(|suspect| suspect.line < line) {
            self.suspect(Sign::Last, line, row);
        }
    }

    /// Notes a row that was not taken, with the values that each of its cells may have.
    pub(super) fn suspect_aside(
        &mut self,
        (sign, line, row): (Sign, u64, usize),
        cells: Vec<(Field, Vec<Number>)>,
        lacks_size: bool,
    ) {
        self.suspects.push(Suspect { sign, line, row, cells: Some(cells), lacks_size });
    }

    /// Takes the totals out of the rows.
    pub(super) fn judge(
        self,
        rows: &mut Rows,
        weight_of: &WeightOf,
        account: &mut Account,
    ) -> Result<(), Fault> {
        let steps = 64 * (rows.len + self.suspects.len());
        let mut sums = Sums {
            rows,
            headings: self.starts,
            after_totals: Vec::new(),
            dropped: Vec::new(),
            steps,
        };
        let labelled = self.suspects.iter().filter(|it| matches!(it.sign, Sign::Label(_)));
        let ends: Vec<usize> = labelled.map(|suspect| suspect.row).chain([rows.len]).collect();
        for Suspect { sign, line, row, cells, lacks_size } in self.suspects {
            let is_taken = cells.is_none();
            let cells = cells.unwrap_or_else(|| sums.cells(row));
            let runs: Vec<Option<usize>> = (cells.iter())
                .map(|(field, totals)| {
                    totals.iter().filter_map(|&it| sums.run(*field, row, it)).max()
                })
                .collect();
            let longest = runs.iter().flatten().copied().max().unwrap_or(0);
            let all = longest > 0 && runs.iter().all(Option::is_some);
            let mut warn = |topic, note: &str| account.warn_of_row(topic, line, || note.into());
            let below =
                row + 1..ends.get(ends.partition_point(|&end| end <= row)).map_or(0, |&it| it);
            // A group of one row has a subtotal too, which differs from it in having no quantity.
            let is_like_earlier_totals =
                !sums.after_totals.is_empty() && sums.rows.is_blank(Field::Quantity, row);
            let is_total = match sign {
                Sign::Label(_) if is_taken && !all && sums.heads(&cells, below) => true,
                Sign::Label(TotalLabel::Sure) if !is_taken => {
                    if longest == 0 && !lacks_size {
                        warn("total", "skipped as a row of totals, though it does not add up");
                    }
                    true
                }
                Sign::Formula if !is_taken => true,
                Sign::Formula if longest > 1 && sums.rows.labels.name(row).is_some() => {
                    match all {
                        true => {
                            warn("formula", "skipped as a row of totals, as its formula adds up")
                        }
                        false => warn(
                            "label",
                            "read as an item, though its formula adds up the rows above; if it is a total, remove it",
                        ),
                    }
                    all
                }
                Sign::Label(TotalLabel::Sure) | Sign::Formula if longest > 1 => true,
                Sign::Label(_) | Sign::Formula
                    if all
                        && (sign != Sign::Label(TotalLabel::Inside)
                            || (longest > 1 && runs.len() > 1)) =>
                {
                    true
                }
                Sign::Label(TotalLabel::Inside)
                    if all && !(is_taken && sums.after_totals.is_empty()) =>
                {
                    true
                }
                Sign::Nameless if all && (longest > 1 || is_like_earlier_totals) => {
                    warn("sum", "skipped as a row of totals, as it has no name and adds up");
                    true
                }
                _ if !is_taken => {
                    let word = sums.rows.columns[0].0.word();
                    return Err(Fault::at(line, format!("the {word} is missing")));
                }
                Sign::Label(label) if label > TotalLabel::Inside || longest > 1 || all => {
                    warn(
                        "label",
                        "read as an item, though it is named like a total; if it is one, remove it",
                    );
                    false
                }
                Sign::Last
                    if all
                        && longest == row
                        && (runs.len() > 1
                            || (row > 2 && sums.rows.labels.name(row).is_none())) =>
                {
                    warn(
                        "last",
                        "read as an item, though it is the sum of the rows above; if it is a total, remove it",
                    );
                    false
                }
                _ => false,
            };
            if is_total {
                if let WeightOf::Unstated(doubt) = weight_of
                    && sums.ignores_quantities(Field::Weight, row, &cells)
                {
                    account.warn_of_row("weight of a row", line, || doubt.clone());
                }
                account.set_aside("total", line);
                sums.dropped.extend(is_taken.then_some(row));
                sums.after_totals.push(row + usize::from(is_taken));
            }
        }
        let dropped = sums.dropped;
        if !dropped.is_empty() {
            rows.remove(&dropped);
        }
        Ok(())
    }
}

struct Sums<'a> {
    rows: &'a Rows,
    headings: Vec<usize>,
    after_totals: Vec<usize>,
    /// The data rows that were found to be totals.
    dropped: Vec<usize>,
    /// The rows that may still be added up, so that many false totals take linear time.
    steps: usize,
}

impl Sums<'_> {
    /// The cells of a data row that a total would add up.
    fn cells(&self, row: usize) -> Vec<(Field, Vec<Number>)> {
        let columns = self.rows.columns.iter();
        let summed =
            columns.filter(|it| it.0.measure() != Measure::Flag && !self.rows.is_blank(it.0, row));
        summed.map(|(field, column)| (*field, vec![column.get(row)])).collect()
    }

    /// Whether these cells add up the several rows below them, with or without quantities.
    fn heads(&self, cells: &[(Field, Vec<Number>)], below: Range<usize>) -> bool {
        let adds_up = |(field, totals): &(Field, Vec<Number>)| {
            let Some(column) = self.rows.column(*field) else { return false };
            let quantities =
                self.rows.column(Field::Quantity).filter(|_| *field != Field::Quantity);
            [None, quantities].into_iter().any(|quantities| {
                let copies = |row| quantities.map_or(1, |it| it.get(row).numerator() as u64);
                let total = sum(below.clone().map(|row| (column.get(row), copies(row))));
                total.is_some_and(|total| totals.contains(&total))
            })
        };
        below.len() > 1 && !cells.is_empty() && cells.iter().all(adds_up)
    }

    /// How many rows of a group that ends here add up to a total, with or without quantities.
    fn run(&mut self, field: Field, end: usize, total: Number) -> Option<usize> {
        let has_copies = field != Field::Quantity && self.rows.column(Field::Quantity).is_some();
        let plain = self.walk(field, end, total, false);
        plain.or_else(|| has_copies.then(|| self.walk(field, end, total, true))?)
    }

    /// Whether a total's cell for a field adds up only if each row counts once.
    fn ignores_quantities(
        &mut self,
        field: Field,
        end: usize,
        cells: &[(Field, Vec<Number>)],
    ) -> bool {
        cells.iter().filter(|cell| cell.0 == field).flat_map(|cell| &cell.1).any(|&total| {
            self.walk(field, end, total, false).is_some()
                && self.walk(field, end, total, true).is_none()
        })
    }

    fn walk(
        &mut self,
        field: Field,
        end: usize,
        total: Number,
        is_weighted: bool,
    ) -> Option<usize> {
        let column = self.rows.column(field).filter(|_| total != Number::ZERO)?;
        let quantities = self.rows.column(Field::Quantity);
        let (mut left, mut count) = (total, 0);
        for row in (0..end).rev() {
            self.steps = self.steps.checked_sub(1)?;
            if self.dropped.binary_search(&row).is_ok() {
                continue;
            }
            let copies = quantities.filter(|_| is_weighted).map_or(Number::ONE, |it| it.get(row));
            left = left.checked_sub(column.get(row).checked_mul(copies)?)?;
            count += 1;
            let starts = [&self.headings, &self.after_totals];
            if left == Number::ZERO
                && (row == 0 || starts.iter().any(|it| it.binary_search(&row).is_ok()))
            {
                return Some(count);
            }
        }
        None
    }
}
