//! What words say: the vocabulary, and the headers that are made of it.

mod title;
mod vocabulary;

pub(crate) use title::{Fit, Title, TotalLabel};
pub(crate) use vocabulary::{Term, cell_says, mentions, split};
