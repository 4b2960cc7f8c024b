//! NumPy's `.npy` arrays and `.npz` archives, as typed columns.

mod column;
mod element;
mod header;
mod sheets;

pub(super) use header::MAGIC;
pub(super) use sheets::{read_npy, read_npz};
