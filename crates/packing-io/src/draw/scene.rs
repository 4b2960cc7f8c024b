//! A container with its boxes, for a view that can be turned.

use serde::Serialize;

/// What the page's script draws. Floats place the ink; the figures shown are in the texts.
#[derive(Serialize)]
pub(crate) struct Scene {
    #[serde(skip)]
    pub(crate) title: String,
    /// The container's length, width and height.
    pub(crate) sides: [f32; 3],
    /// The colour and the description of each kind of box.
    pub(crate) kinds: Vec<(&'static str, String)>,
    /// In loading order: the index of its kind, its corner, its sides, and its corner in words.
    pub(crate) boxes: Vec<(usize, [f32; 3], [f32; 3], String)>,
}
