//! Bins in JSON, CSV and tables.

use std::io::{self, Write};

use packing_core::{Bins, Group, Number};
use serde_json::value::RawValue;

use super::measure::Measure;
use crate::answer::{Bin, Listed, Section};
use crate::context::Context;
use crate::figure::Short;
use crate::input::Field;
use crate::json::{Object, parse};
use crate::options::StockRow;
use crate::text::{ListWriter, Text, write_each};

/// Adds an entry for each group, which `figures` ends.
pub(crate) fn write_json(
    context: &Context,
    bins: &Bins,
    list: &mut ListWriter<'_>,
    figures: impl Fn(Group<'_>, &mut Text) + Sync,
) -> io::Result<()> {
    list.extend(bins.group_count(), |index, text| {
        let Some(group) = bins.group(index) else { return };
        let runs = group.runs().map(|(row, copies)| (context.item(row), copies));
        text.raw("{\"items\": [").copies(runs).raw("]").key("count").whole(group.count());
        if let Some(stock) = group.stock() {
            text.key("stock").index(context.stock_row(stock));
        }
        figures(group, text);
        text.raw("}");
    })
}

/// Holds each of some stored bins against the valid one that it was read as.
pub(crate) fn reopen<'a>(
    stored: &Object<'_>,
    bins: impl Iterator<Item = Bin<'a>>,
    require: impl Fn(usize, &Object<'_>, Bin<'a>) -> Result<(), String>,
) -> Result<(), String> {
    let entries: Vec<&RawValue> = stored.need("bins")?;
    entries.into_iter().zip(bins).enumerate().try_for_each(|(index, (entry, bin))| {
        require(index, &parse(entry)?, bin).map_err(|cause| format!("bin {index}: {cause}"))
    })
}

/// Writes a line for each run of an item in each group. `start` opens a group's lines up to its
/// count, `figures` follows its stock, and `end` follows a row's size.
pub(crate) fn write_csv(
    measure: &Measure,
    bins: &Bins,
    writer: &mut dyn Write,
    start: impl Fn(usize, &mut Text) + Sync,
    figures: impl Fn(Group<'_>, &mut Text) + Sync,
    end: impl Fn(usize, &mut Text) + Sync,
) -> io::Result<()> {
    let context = &measure.context;
    write_each(writer, bins.group_count(), |index, text| {
        let Some(group) = bins.group(index) else { return };
        let from = text.len();
        start(context.bin(index), text);
        text.raw(",").whole(group.count()).raw(",");
        if let Some(stock) = group.stock() {
            text.index(context.stock_row(stock)).raw(",").number(measure.length(group)).raw(",");
        }
        figures(group, text);
        let shared = from..text.len();
        for (line, (row, copies)) in group.runs().enumerate() {
            if line > 0 {
                text.repeat(shared.clone());
            }
            text.raw(",").index(context.item(row)).raw(",").whole(copies).raw(",");
            end(row, text.number(measure.sizes.get(row)));
        }
    })
}

/// How much these lists of bins have to list together.
pub(crate) fn listed<'a>(lists: impl IntoIterator<Item = &'a Bins>) -> Listed {
    lists.into_iter().flat_map(Bins::groups).fold(Listed::default(), |sum, group| Listed {
        entries: sum.entries + 1,
        copies: sum.copies + u128::from(group.item_count()),
        lines: sum.lines + group.runs().len() as u128,
    })
}

/// The headers of the lines that [`write_csv`] writes, with those of a group's figures.
pub(crate) fn csv_headers(measure: &Measure, figures: &[&'static str]) -> Vec<&'static str> {
    let stock: &[_] =
        if measure.context.settings.stock().is_some() { &["stock", "stock_length"] } else { &[] };
    [&["pattern", "count"], stock, figures, &["item", "copies", "size"]].concat()
}

/// The table of the stock that is counted, with its cost where `cost` gives one.
pub(crate) fn stock_section(
    title: &'static str,
    (measure, counts): (&Measure, &[u64]),
    cost: Option<fn(&StockRow) -> Number>,
    limit: usize,
) -> Section {
    let (context, rows) = (&measure.context, measure.context.settings.stock().unwrap_or_default());
    let used = rows.iter().zip(counts).filter(|&(_, &count)| count > 0);
    let cells = used.clone().take(limit).map(|(row, &count)| {
        let cost = cost.and_then(|cost| cost(row).checked_mul(count.into()));
        [
            count.to_string(),
            context.length(row.side(Field::Size)).to_string(),
            cost.map(|cost| Short::nearest(cost).to_string()).unwrap_or_default(),
            row.name.clone().unwrap_or_default(),
        ]
    });
    let headings = [
        ("Count", true, true),
        ("Length", true, true),
        ("Cost", true, cost.is_some()),
        ("Name", false, rows.iter().any(|row| row.name.is_some())),
    ];
    Section::new(title, headings, cells, used.count())
}
