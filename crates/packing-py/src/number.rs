//! Exact numbers and trees of them as Python objects.

use packing::{Data, Number, Stop};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};

/// An `int`, or else a `Fraction`.
pub(crate) fn exact(py: Python<'_>, number: Number) -> PyResult<Bound<'_, PyAny>> {
    match (number.numerator(), number.denominator()) {
        (whole, 1) => whole.into_bound_py_any(py),
        ratio => py.import("fractions")?.getattr("Fraction")?.call1(ratio),
    }
}

pub(crate) fn tree<'py>(py: Python<'py>, data: &Data) -> PyResult<Bound<'py, PyAny>> {
    match data {
        Data::Null => Ok(py.None().into_bound(py)),
        Data::Flag(flag) => flag.into_bound_py_any(py),
        Data::Whole(whole) => match i64::try_from(*whole) {
            Ok(small) => small.into_bound_py_any(py),
            Err(_) => whole.into_bound_py_any(py),
        },
        Data::Real(real) => real.into_bound_py_any(py),
        Data::Text(text) => text.into_bound_py_any(py),
        Data::List(entries) => {
            let entries: PyResult<Vec<_>> = entries.iter().map(|it| tree(py, it)).collect();
            Ok(PyList::new(py, entries?)?.into_any())
        }
        Data::Record(fields) => {
            let record = PyDict::new(py);
            fields.iter().try_for_each(|(key, it)| record.set_item(key, tree(py, it)?))?;
            Ok(record.into_any())
        }
    }
}

/// The word that a JSON answer has for it.
pub(crate) fn stop_word(stop: Stop) -> String {
    serde_json::json!(stop).as_str().unwrap_or_default().into()
}
