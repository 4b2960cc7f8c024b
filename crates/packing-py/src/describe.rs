//! What there is to ask for.

use packing::{Description, Format, OptionKind, OptionSpec};
use pyo3::prelude::*;

/// The name, kind, choices and help of an option, and whether it takes several values.
type Keyword = (&'static str, &'static str, &'static [&'static str], &'static str, bool);
/// The name, question, input, options and algorithms of a problem.
type Problem = (&'static str, &'static str, String, Vec<Keyword>, Vec<&'static str>);

fn keyword(spec: &OptionSpec) -> Keyword {
    let (kind, choices): (_, &[_]) = match spec.kind() {
        OptionKind::Switch => ("switch", &[]),
        OptionKind::Length => ("length", &[]),
        OptionKind::Number => ("number", &[]),
        OptionKind::Count => ("count", &[]),
        OptionKind::Choice(words) => ("choice", words),
        OptionKind::Table => ("table", &[]),
        OptionKind::Output => ("output", &[]),
        _ => ("text", &[]),
    };
    (spec.name(), kind, choices, spec.help(), spec.is_repeated())
}

fn problem(it: Description) -> Problem {
    let keywords = it.options.iter().chain(&it.reading_options).map(keyword).collect();
    (it.name, it.about, it.input, keywords, it.algorithms)
}

#[pyfunction]
pub(crate) fn problems() -> Vec<Problem> {
    packing::problems().into_iter().map(problem).collect()
}

#[pyfunction]
pub(crate) fn streams() -> Vec<Problem> {
    packing::streams().into_iter().map(problem).collect()
}

#[pyfunction]
pub(crate) fn extensions() -> Vec<&'static str> {
    Format::extensions().map(|known| known.0).collect()
}

#[pyfunction]
pub(crate) fn schema() -> String {
    packing::schema()
}
