//! What the rows above a header say of the table.

use super::columns::Layout;
use super::schema::Field;
use super::units::Unit;
use super::words::{Fit, Term, Title};
use crate::cells::Record;
use crate::message::quote;

/// Takes the unit from a note such as `All sizes in mm`, and warns of `Number of cabinets: 3`.
pub(super) fn read(rows: &[Record], layout: &mut Layout) {
    let is_weighed = layout.slots.iter().any(|slot| {
        slot.field == Field::Size
            && Title::new(&layout.columns[slot.position].header).has(Term::MASS)
    });
    let units: Vec<&Unit> = rows.iter().flat_map(stated_units).collect();
    if let [unit, others @ ..] = &units[..]
        && others.iter().all(|other| other == unit)
        && layout.unit.is_none()
        && !is_weighed
    {
        layout.presume_unit(unit);
    }
    let mut quantities = layout.slot(Field::Quantity).into_iter();
    let is_total =
        quantities.any(|it| Title::new(&layout.columns[it.position].header).has(Term::TOTAL));
    if let Some(note) = rows.iter().find_map(number_of_sets).filter(|_| !is_total) {
        let advice = "if it multiplies the quantities, add a column \"Total quantity\"";
        layout
            .doubts
            .push(format!("{} above the header is not used; {advice}", quote(&note)).into());
    }
}

/// The text of each filled cell, and of each together with the next, as a label and its value.
fn notes(row: &Record) -> Vec<String> {
    let cells: Vec<&str> = row.filled().collect();
    cells.iter().map(|&cell| cell.into()).chain(cells.windows(2).map(|it| it.join(" "))).collect()
}

fn stated_units(row: &Record) -> Vec<&'static Unit> {
    let unit = |note: &String| {
        let title = Title::new(note);
        let is_about = title.has(Term::SIZE) || title.has(Term::UNIT);
        let is_general = !title.has_head_but(&[Term::SIZE, Term::UNIT]) && !title.has(Term::STOCK);
        // `Built in` and `Size M` state no unit.
        let is_word = note.ends_with(" M") || (note.ends_with(" in") && !title.is_known());
        let is_stated = is_about && is_general && !is_word && !note.contains(char::is_numeric);
        title.unit.filter(|unit| unit.is_length() && is_stated)
    };
    notes(row).iter().filter_map(unit).collect()
}

fn number_of_sets(row: &Record) -> Option<String> {
    notes(row).into_iter().find(|note| {
        note.rsplit_once(' ').is_some_and(|(label, number)| {
            number.parse::<u16>().is_ok_and(|count| count > 1)
                && Title::new(label).fit(Term::SETS) > Some(Fit::Loose)
        })
    })
}
