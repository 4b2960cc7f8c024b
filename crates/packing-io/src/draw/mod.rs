//! What every picture is drawn with.
//!
//! A picture is a column of panels of one width. An SVG stacks them, and a page lets the printer
//! break between them. Floats place the ink; every figure shown comes from the plan.

pub(crate) mod blocks;
pub(crate) mod canvas;
pub(crate) mod ink;
mod limit;
pub(crate) mod overview;
pub(crate) mod scene;
pub(crate) mod silhouette;

pub(crate) use limit::Limit;
