//! The tables of `pack`.

use super::bars::{Bars, cost};
use crate::answer::{BinMeasure, Section};
use crate::problems::bins::oversize::Rule;
use crate::problems::bins::stock_section;

pub(super) fn stock(bars: &Bars, limit: usize) -> Section {
    stock_section("Stock to use", (&bars.measure, &bars.counts), Some(cost), limit)
}

pub(super) fn purchase(bars: &Bars, limit: usize) -> Section {
    let context = &bars.measure.context;
    if context.settings.stock().is_some() {
        return Section { title: "What to buy", ..stock(bars, limit) };
    }
    let length = context.length(bars.measure.lengths[0]);
    Section::purchase(format!("{} × {length}{}", bars.objective, context.unit_suffix()))
}

pub(super) fn patterns(bars: &Bars, limit: usize) -> Section {
    let (measure, context) = (&bars.measure, &bars.measure.context);
    let (patterns, total) = measure.patterns(&bars.bins, limit);
    let cells = patterns.iter().map(|pattern| {
        [
            pattern.count.to_string(),
            context.length(measure.length(pattern.group)).to_string(),
            context.length(measure.leftover(pattern.group)).to_string(),
            measure.list_pieces(&pattern.pieces, limit),
        ]
    });
    let headings = [
        ("Count", true, true),
        ("Stock", true, context.settings.stock().is_some()),
        ("Leftover", true, true),
        ("Items", false, true),
    ];
    Section::new("Patterns", headings, cells, total).checklist()
}

pub(super) fn oversize(bars: &Bars, limit: usize) -> Section {
    let (context, items) = (&bars.measure.context, &bars.oversized);
    let cells = items.iter().take(limit).map(|item| {
        [
            item.copies.to_string(),
            context.length(item.size).to_string(),
            item.bins.to_string(),
            context.length(item.remainder).to_string(),
            context.locate(item.row).to_string(),
            context.labels.name(item.row).unwrap_or_default().into(),
        ]
    });
    let headings = [
        ("Copies", true, true),
        ("Size", true, true),
        ("Own bins", true, bars.rule != Rule::Skip),
        ("Remainder", true, bars.rule == Rule::Split),
        ("From", false, true),
        ("Name", false, items.iter().any(|item| context.labels.name(item.row).is_some())),
    ];
    let title = if bars.rule == Rule::Skip { "Left out" } else { "Longer than a bin" };
    Section::new(title, headings, cells, items.len())
}
