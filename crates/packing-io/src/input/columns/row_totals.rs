//! Columns that are another one times the quantity, whatever their headers say.

use super::layout::Form;
use super::survey::Survey;
use crate::input::sample::Value;
use crate::input::schema::Field;
use crate::input::words::Term;

/// The share by which a total may differ from the product of figures that were rounded for print.
const ROUNDING: f64 = 0.02;

impl Survey<'_> {
    /// The number that a field has in a row of the sample, as it is written.
    pub(super) fn number(&self, field: Field, row: usize) -> Option<f64> {
        let slot = self.layout.slot(field)?;
        match (self.columns[slot.position].values.get(row)?, &slot.form) {
            (Value::Number(number, _), _) => Some(*number),
            (Value::Sides(sides), Form::Side { index, .. }) => sides.get(*index).copied(),
            _ => None,
        }
    }

    /// For each row, its quantity, its figure in `total`, and the quantity times that in `one`.
    fn products(&self, total: usize, one: usize) -> impl Iterator<Item = [f64; 3]> {
        self.columns[total].values.by_row().filter_map(move |(row, _)| {
            let copies = self.number(Field::Quantity, row)?;
            let [total, one] = [total, one].map(|at| self.columns[at].magnitude(row));
            Some([copies, total?, copies * one?])
        })
    }

    pub(super) fn exceeds_row_total(&self, total: usize, one: usize) -> bool {
        self.products(total, one).any(|[_, total, product]| total > (1.0 + ROUNDING) * product)
    }

    /// Sets aside each column of this meaning that is the quantity times another such column.
    pub(super) fn set_aside_row_totals(&mut self, term: Term) {
        let all = self.find(|column| column.title.has(term) && column.values.is_numeric());
        let is_total_of = |total: usize, one: usize| {
            let rows = || self.products(total, one);
            self.columns[total].unit() == self.columns[one].unit()
                && rows().any(|[copies, total, _]| copies > 1.0 && total > 0.0)
                && rows().all(|[_, total, product]| (total - product).abs() <= ROUNDING * total)
        };
        let is_total = |total: &usize| all.iter().any(|&one| is_total_of(*total, one));
        for position in all.iter().copied().filter(is_total).collect::<Vec<_>>() {
            self.set_aside(position, "derived");
        }
    }
}
