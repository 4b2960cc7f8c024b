//! Errors as Python's exceptions, with options spelled as keywords.

use packing::{Error, ErrorKind, Mention, Message, Number, sequences};
use pyo3::create_exception;
use pyo3::exceptions::{PyOSError, PyRuntimeError, PyValueError};
use pyo3::prelude::*;

create_exception!(packing, PackingError, PyValueError, "The items or a keyword are at fault.");
create_exception!(packing, InfeasibleError, PackingError, "No answer exists, or none was found.");

fn keyword(mention: &Mention) -> String {
    match mention.value() {
        None => format!("{}=", mention.name()),
        Some(value) if value.parse::<Number>().is_ok() => format!("{}={value}", mention.name()),
        Some(value) => format!("{}={value:?}", mention.name()),
    }
}

pub(crate) fn worded(message: &Message) -> String {
    message.worded(keyword)
}

pub(crate) fn raise(error: Error) -> PyErr {
    let message = worded(error.message());
    match error.kind() {
        ErrorKind::Infeasible => InfeasibleError::new_err(message),
        ErrorKind::Output => PyOSError::new_err(message),
        _ => PackingError::new_err(message),
    }
}

pub(crate) fn raise_for_sequences(error: sequences::Error) -> PyErr {
    match error {
        sequences::Error::Option { name, cause, .. } => {
            PackingError::new_err(format!("{name}= {cause}"))
        }
        sequences::Error::Oversize { .. } => InfeasibleError::new_err(format!(
            r#"{error}; raise capacity=, or give oversize="truncate", "split" or "skip""#
        )),
        sequences::Error::Invalid(_) => PyRuntimeError::new_err(error.to_string()),
        _ => PackingError::new_err(error.to_string()),
    }
}
