//! Whether a few boxes fit one container: a layout, or a proof that there is none.

mod oracle;
mod relations;

pub(crate) use oracle::{Oracle, Verdict};
