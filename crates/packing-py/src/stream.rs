//! A stream of any kind.

use std::sync::{Mutex, MutexGuard, PoisonError};

use packing::{Number, Value};
use pyo3::prelude::*;

use crate::error::{PackingError, raise};
use crate::number::exact;
use crate::run::guarded;
use crate::source::Given;

/// The bin, the corner, whether the bin is covered, the bins that closed, and the bin's size.
type Placed<'py> = (usize, Vec<Bound<'py, PyAny>>, bool, Vec<usize>, Option<Bound<'py, PyAny>>);

fn to_python(py: Python<'_>, placed: packing::Placed) -> PyResult<Placed<'_>> {
    let at: PyResult<_> = placed.at.iter().map(|&number| exact(py, number)).collect();
    let size = placed.size.map(|size| exact(py, size)).transpose()?;
    Ok((placed.bin, at?, placed.covered, placed.closed, size))
}

#[pyclass(frozen, module = "packing._native")]
pub(crate) struct Stream(Mutex<packing::Stream>);

impl Stream {
    /// No Python code may run while this is held: it could switch to a thread that waits for it.
    fn lock(&self) -> MutexGuard<'_, packing::Stream> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[pymethods]
impl Stream {
    #[new]
    fn new(kind: &str, options: Vec<(String, Given)>) -> PyResult<Self> {
        let (names, values): (Vec<String>, Vec<Given>) = options.into_iter().unzip();
        let options = names.iter().map(String::as_str).zip(values.into_iter().map(Value::from));
        guarded(|| packing::Stream::start(kind, options).map_err(raise)).map(Mutex::new).map(Self)
    }

    fn place<'py>(&self, py: Python<'py>, item: Vec<String>) -> PyResult<Placed<'py>> {
        let read = |text: &String| {
            text.parse().map_err(|cause| PackingError::new_err(format!("{text} {cause}")))
        };
        let item: Vec<Number> = item.iter().map(read).collect::<PyResult<_>>()?;
        let placed = guarded(|| self.lock().place(&item).cloned().map_err(raise))?;
        to_python(py, placed)
    }

    fn deferred<'py>(&self, py: Python<'py>) -> PyResult<Vec<Placed<'py>>> {
        let all = guarded(|| self.lock().deferred().map_err(raise))?;
        all.into_iter().map(|placed| to_python(py, placed)).collect()
    }

    #[getter]
    fn item_count(&self) -> u64 {
        self.lock().item_count()
    }

    #[getter]
    fn objective<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let objective = self.lock().objective();
        exact(py, objective)
    }

    #[getter]
    fn bound<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let bound = self.lock().bound();
        exact(py, bound)
    }

    fn __str__(&self) -> String {
        self.lock().to_string()
    }
}
