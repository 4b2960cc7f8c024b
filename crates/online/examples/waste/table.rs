//! The page of results.

use crate::catalogue::Rate;
use crate::measure::{Curve, LENGTHS, exponent};

pub(crate) const INTRODUCTION: &str = "\
# Waste of the online algorithms

`cargo xtask experiments` writes this page. [The survey's page](../papers/online-survey.md) discusses it.

Every side is uniform up to the bin's, unless a heading says otherwise, and every algorithm sees the same
seeded streams. Waste is the mean space used less the items' volume, in bins or in squares as wide as the
widest strip; in covering it is the volume less the covered bins.

*Fitted* is the slope of waste against n on log-log axes. *Rate's slope* is the same fit to the survey's
rate, whose logarithms raise it above the bare power. In brackets is the waste over that bare power of n.
*Streams* gives their number at each n.
";

pub(crate) fn section(title: &str, picture: &str, curves: &[Curve<'_>]) -> String {
    let rows: String = curves.iter().map(row).collect();
    format!(
        "\n## {title}\n\n![Waste against n]({picture})\n\n\
        | Algorithm | Survey's rate | Rate's slope | Fitted | n = 10³ | 10⁴ | 10⁵ | 10⁶ | Streams |\n\
        |---|---|--:|--:|--:|--:|--:|--:|---|\n{rows}"
    )
}

fn row(curve: &Curve<'_>) -> String {
    let Curve { series, waste } = curve;
    let slope = |rate: Rate| {
        let values = LENGTHS.map(|n| (n as f64).powf(rate.power) * (n as f64).ln().powf(rate.logs));
        format!("{:.2}", exponent(&values))
    };
    let cell = |(length, waste): (u64, &f64)| match series.rate {
        Some(rate) => format!("{waste:.0} ({:.2})", waste / (length as f64).powf(rate.power)),
        None => format!("{waste:.0}"),
    };
    let mut cells = vec![
        series.label(),
        series.rate.map_or("", |rate| rate.text).into(),
        series.rate.map(slope).unwrap_or_default(),
        format!("{:.2}", exponent(waste)),
    ];
    cells.extend(LENGTHS.into_iter().zip(waste).map(cell));
    cells.push(series.runs.map(|runs| runs.to_string()).join(", "));
    format!("| {} |\n", cells.join(" | "))
}

/// A section of a page that was written before.
pub(crate) fn kept<'a>(page: &'a str, title: &str) -> Option<&'a str> {
    let rest = &page[page.find(&format!("\n## {title}\n"))?..];
    Some(rest[1..].find("\n## ").map_or(rest, |length| &rest[..=length]))
}
