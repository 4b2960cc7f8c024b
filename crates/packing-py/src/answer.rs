//! Any problem by name, and its answer.

use std::iter::repeat_n;
use std::path::PathBuf;

use packing::{Format, Request};
use pyo3::prelude::*;

use crate::arrays::{Integers, integers, room_for};
use crate::error::{PackingError, raise, worded};
use crate::number::{exact, stop_word, tree};
use crate::run::{Search, detached};
use crate::source::{Given, Source};

#[pyclass(frozen, module = "packing._native")]
pub(crate) struct Answer(packing::Answer);

fn too_large(error: std::io::Error) -> PyErr {
    PackingError::new_err(error.to_string())
}

#[pymethods]
impl Answer {
    #[new]
    fn new(
        py: Python<'_>,
        problem: &str,
        source: &Source,
        options: Vec<(String, Given)>,
        search: Search,
    ) -> PyResult<Self> {
        let request = Request::new(problem, source.0.clone());
        let request = options.into_iter().fold(request, |it, (name, value)| it.with(&name, value));
        let job = search.run(py, |_| packing::Job::read(&request).map_err(raise))?;
        let answer = search.run(py, |budget| job.solve(budget).map_err(raise))?;
        // An interrupt has been raised by now, so it overwrites no file with a poor answer.
        detached(py, || job.save(&answer).map_err(raise))?;
        Ok(Self(answer))
    }

    #[getter]
    fn problem(&self) -> &str {
        self.0.problem()
    }

    #[getter]
    fn algorithm(&self) -> &str {
        self.0.algorithm()
    }

    #[getter]
    fn objective<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        exact(py, self.0.objective())
    }

    #[getter]
    fn bound<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        exact(py, self.0.bound())
    }

    #[getter]
    fn stop(&self) -> String {
        stop_word(self.0.stop())
    }

    #[getter]
    fn headline(&self) -> String {
        self.0.headline()
    }

    #[getter]
    fn warnings(&self) -> Vec<String> {
        self.0.warnings().iter().map(worded).collect()
    }

    fn data<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        tree(py, &detached(py, || self.0.to_data().map_err(too_large))?)
    }

    /// The contents of a file with this extension, or else the short table.
    fn render(&self, py: Python<'_>, extension: &str) -> PyResult<Vec<u8>> {
        let known = Format::extensions().find(|known| known.0 == extension);
        detached(py, || {
            let mut bytes = Vec::new();
            self.0.write(known.map_or(Format::Table, |it| it.1), &mut bytes).map_err(too_large)?;
            Ok(bytes)
        })
    }

    fn save(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        detached(py, || self.0.save(path).map_err(raise))
    }

    /// The items bin after bin, the offsets of the bins, and the whole part of each one's load.
    fn bins<'py>(&self, py: Python<'py>) -> PyResult<[Integers<'py>; 3]> {
        let lists = detached(py, || {
            let size = |bin: packing::Bin<'_>| {
                u128::from(bin.count()) * bin.runs().map(|run| u128::from(run.1)).sum::<u128>()
            };
            let mut indices = room_for(self.0.bins().map(size).sum())?;
            let mut offsets = room_for(self.0.bins().map(|it| u128::from(it.count())).sum())?;
            let mut loads = Vec::new();
            offsets.push(0);
            for bin in self.0.bins().flat_map(|bin| repeat_n(bin, bin.count() as usize)) {
                indices.extend(bin.items().map(|item| item as u64));
                offsets.push(indices.len() as u64);
                let load = bin.load().numerator() / bin.load().denominator();
                loads.push(load.min(i64::MAX as u128) as u64);
            }
            Ok([indices, offsets, loads])
        })?;
        Ok(lists.map(|values| integers(py, values.into_iter())))
    }
}

/// The lines of the verdict, and the warnings.
#[pyfunction]
pub(crate) fn check(py: Python<'_>, input: &Source, answer: &Source) -> PyResult<[Vec<String>; 2]> {
    let verdict = detached(py, || packing::check(&input.0, &answer.0).map_err(raise))?;
    Ok([&verdict.lines()[..], verdict.warning_messages()].map(|it| it.iter().map(worded).collect()))
}
