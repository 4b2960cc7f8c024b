//! Refuses an output of an absurd size before any of it is written. Quantities can ask for one.

use std::io;

use crate::answer::{Answer, Labelled};

/// An output may be this large whatever its input.
const ALWAYS_ALLOWED: u128 = 1_000_000_000;
/// A larger one must be in proportion to its input.
const ALLOWED_PER_ROW: u128 = 200;
/// About what a line takes, without the items that it lists and the user's text.
const JSON_ENTRY: u128 = 45;
const CSV_LINE: u128 = 25;

pub(super) fn require_json(answer: &Answer) -> io::Result<()> {
    let listed = answer.plan.listed();
    let item = format!("{}, ", answer.row_count() / 2).len() as u128;
    let advice = "it lists every copy of an item, where the table and CSV count them";
    require("JSON", listed.entries * JSON_ENTRY + listed.copies * item, answer, 0, advice)
}

pub(super) fn require_csv(answer: &Answer, labels: Labelled<'_>) -> io::Result<()> {
    let text = labels.bytes_per_line() as u128;
    let advice = "it repeats a row's name and other columns on each of its lines";
    require("CSV", answer.plan.listed().lines * (CSV_LINE + text), answer, 2 * text, advice)
}

fn require(name: &str, bytes: u128, answer: &Answer, text: u128, advice: &str) -> io::Result<()> {
    let limit = ALWAYS_ALLOWED.max((ALLOWED_PER_ROW + text) * answer.row_count() as u128);
    if bytes <= limit {
        return Ok(());
    }
    let [size, limit] = [bytes, limit].map(|bytes| bytes as f64 / 1e9);
    let cause = format!("{name} would take about {size:.1} GB, over the limit of {limit:.1} GB");
    Err(io::Error::other(format!("{cause}: {advice}")))
}
