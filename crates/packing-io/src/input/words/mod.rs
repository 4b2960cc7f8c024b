//! What words say: the vocabulary, and the headers that are made of it.

mod goods;
mod stock;
mod title;
mod token;
mod vocabulary;

pub(crate) use stock::{material_in, section_in};
pub(crate) use title::{Fit, Title, TotalLabel, known_headers};
pub(crate) use vocabulary::{Term, cell_says, mentions, split};
