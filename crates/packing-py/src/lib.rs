//! `packing._native`, the compiled part of the Python package.
//!
//! It knows the crate `packing` alone. The Python sources check and convert the arguments, and
//! `python/packing/_native.pyi` states what is here.

mod answer;
mod arrays;
mod describe;
mod error;
mod number;
mod plan;
mod run;
mod shards;
mod source;
mod stream;

use pyo3::prelude::*;

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add("PackingError", module.py().get_type::<error::PackingError>())?;
    module.add("InfeasibleError", module.py().get_type::<error::InfeasibleError>())?;
    module.add_class::<answer::Answer>()?;
    module.add_class::<plan::Plan>()?;
    module.add_class::<shards::Histogram>()?;
    module.add_class::<shards::Patterns>()?;
    module.add_class::<source::Source>()?;
    module.add_class::<stream::Stream>()?;
    module.add_function(wrap_pyfunction!(answer::check, module)?)?;
    module.add_function(wrap_pyfunction!(arrays::join_slices, module)?)?;
    module.add_function(wrap_pyfunction!(arrays::permutation, module)?)?;
    module.add_function(wrap_pyfunction!(describe::extensions, module)?)?;
    module.add_function(wrap_pyfunction!(describe::problems, module)?)?;
    module.add_function(wrap_pyfunction!(describe::schema, module)?)?;
    module.add_function(wrap_pyfunction!(describe::streams, module)?)
}
