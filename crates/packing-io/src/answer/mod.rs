//! A checked answer in the user's terms, which every output format is written from.

mod cut_totals;
mod headline;
mod joined;
mod labelled;
mod owned;
mod parts;
mod plan;
mod proof;
mod section;
mod shop;

pub(crate) use cut_totals::CutTotals;
pub use joined::Group;
pub(crate) use joined::{joined, title};
pub(crate) use labelled::{Labelled, cell};
pub use owned::Answer;
pub(crate) use parts::BinMeasure;
pub use parts::{Bin, Cut, Placement};
pub(crate) use plan::{List, Listed, Plan};
pub(crate) use proof::{Proof, Proven, beats};
pub(crate) use section::Section;
pub(crate) use shop::{Board, Label, Outline, Remnant};
