//! The three steps for lengths that are spread over shards.

use numpy::PyReadonlyArray1;
use packing::sequences::{self, Part};
use pyo3::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::arrays::{Integers, copied, integers};
use crate::error::{PackingError, raise_for_sequences};
use crate::plan::Rules;
use crate::run::{Search, detached, guarded};

/// One number of a part and its bin.
type Field = fn(&(Part, u64)) -> u64;

fn dump(value: &impl Serialize) -> PyResult<Vec<u8>> {
    serde_json::to_vec(value).map_err(|error| PackingError::new_err(error.to_string()))
}

fn load<T: DeserializeOwned>(state: &[u8]) -> PyResult<T> {
    serde_json::from_slice(state).map_err(|error| PackingError::new_err(error.to_string()))
}

#[pyclass(frozen, eq, module = "packing._native")]
#[derive(PartialEq)]
pub(crate) struct Histogram(sequences::Histogram);

#[pymethods]
impl Histogram {
    #[new]
    fn new(lengths: PyReadonlyArray1<'_, u64>, rules: Rules) -> PyResult<Self> {
        let (py, lengths, options) = (lengths.py(), copied(&lengths)?, rules.options()?);
        let count = || sequences::Histogram::new(lengths, &options).map_err(raise_for_sequences);
        detached(py, count).map(Self)
    }

    fn merged(&self, other: &Self) -> PyResult<Self> {
        let mut sum = self.0.clone();
        guarded(|| sum.merge(&other.0).map_err(raise_for_sequences))?;
        Ok(Self(sum))
    }

    fn counts<'py>(&self, py: Python<'py>) -> (Integers<'py>, Integers<'py>) {
        let counts = || self.0.counts();
        (integers(py, counts().map(|it| it.0)), integers(py, counts().map(|it| it.1)))
    }

    fn overflow(&self) -> (u64, u128) {
        (self.0.overflow().sequences, self.0.overflow().dropped_tokens)
    }

    fn dump(&self) -> PyResult<Vec<u8>> {
        dump(&self.0)
    }

    #[staticmethod]
    fn load(state: &[u8]) -> PyResult<Self> {
        load(state).map(Self)
    }
}

#[pyclass(frozen, module = "packing._native")]
pub(crate) struct Patterns(sequences::Patterns);

#[pymethods]
impl Patterns {
    #[new]
    fn new(py: Python<'_>, total: &Histogram, search: Search) -> PyResult<Self> {
        search.run(py, |budget| {
            sequences::Patterns::new(&total.0, budget).map(Self).map_err(raise_for_sequences)
        })
    }

    #[getter]
    fn bin_count(&self) -> u64 {
        self.0.bin_count()
    }

    #[getter]
    fn bound(&self) -> u64 {
        self.0.bound()
    }

    /// The index, start, length and bin of each part.
    fn assign<'py>(
        &self,
        lengths: PyReadonlyArray1<'py, u64>,
        before: Option<&Histogram>,
    ) -> PyResult<[Integers<'py>; 4]> {
        let (py, lengths) = (lengths.py(), copied(&lengths)?);
        let parts = detached(py, || {
            self.0.assign(lengths, before.map(|it| &it.0)).map_err(raise_for_sequences)
        })?;
        let fields: [Field; 4] =
            [|it| it.0.index as u64, |it| it.0.start, |it| it.0.length, |it| it.1];
        Ok(fields.map(|field| integers(py, parts.iter().map(field))))
    }

    fn dump(&self) -> PyResult<Vec<u8>> {
        dump(&self.0)
    }

    #[staticmethod]
    fn load(state: &[u8]) -> PyResult<Self> {
        load(state).map(Self)
    }
}
