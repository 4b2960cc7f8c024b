//! NumPy arrays in and out.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use numpy::{Element, IntoPyArray, PyArray1, PyReadonlyArray1};
use packing::internal::Rng;
use pyo3::exceptions::{PyIndexError, PyMemoryError};
use pyo3::prelude::*;
use pyo3::types::PyList;

/// What Python gets for indices and lengths.
pub(crate) type Integers<'py> = Bound<'py, PyArray1<i64>>;

/// A copy, since another Python thread may write to the array once the GIL is released.
pub(crate) fn copied<T: Element + Copy>(array: &PyReadonlyArray1<'_, T>) -> PyResult<Vec<T>> {
    Ok(array.as_slice()?.to_vec())
}

/// The values must be below 2⁶³, as all lengths from Python are.
pub(crate) fn integers(py: Python<'_>, values: impl Iterator<Item = u64>) -> Integers<'_> {
    values.map(u64::cast_signed).collect::<Vec<_>>().into_pyarray(py)
}

pub(crate) fn room_for<T>(count: u128) -> PyResult<Vec<T>> {
    let mut values = Vec::new();
    match usize::try_from(count).is_ok_and(|count| values.try_reserve_exact(count).is_ok()) {
        true => Ok(values),
        false => Err(PyMemoryError::new_err(format!("there is no room for {count} values"))),
    }
}

/// `0..count` in an order that, unlike NumPy's, is the same with every release of NumPy.
#[pyfunction]
pub(crate) fn permutation(py: Python<'_>, count: u64, seed: u64, stream: u64) -> Integers<'_> {
    let mut order: Vec<i64> = (0..count.cast_signed()).collect();
    py.detach(|| Rng::with_stream(seed, stream).shuffle(&mut order));
    order.into_pyarray(py)
}

/// The bytes `buffers[which[k]][starts[k]:][:sizes[k]]` for each `k`, end to end.
#[pyfunction]
pub(crate) fn join_slices<'py>(
    buffers: &Bound<'py, PyList>,
    which: PyReadonlyArray1<'py, i64>,
    starts: PyReadonlyArray1<'py, i64>,
    sizes: PyReadonlyArray1<'py, i64>,
) -> PyResult<Bound<'py, PyArray1<u8>>> {
    let (which, starts, sizes) = (which.as_slice()?, starts.as_slice()?, sizes.as_slice()?);
    let mut joined = room_for(sizes.iter().map(|&size| u128::from(size.cast_unsigned())).sum())?;
    let mut borrowed = HashMap::<i64, PyReadonlyArray1<'py, u8>>::new();
    for ((&which, &start), &size) in which.iter().zip(starts).zip(sizes) {
        let buffer = match borrowed.entry(which) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => new.insert(buffers.get_item(which as usize)?.extract()?),
        };
        let slice = buffer.as_slice()?.get(start as usize..).and_then(|it| it.get(..size as usize));
        let outside = || PyIndexError::new_err("a list reaches outside its buffer");
        joined.extend_from_slice(slice.ok_or_else(outside)?);
    }
    Ok(joined.into_pyarray(buffers.py()))
}
