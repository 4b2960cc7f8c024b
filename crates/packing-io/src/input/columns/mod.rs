//! Which column gives what, from the headers and the values together.

mod assign;
mod formats;
mod layout;
mod lost_quantity;
mod materials;
mod packing_list;
mod pick;
mod quantity;
mod row_totals;
mod sides;
mod size;
mod solid;
mod survey;
mod switches;
mod tokens;
mod units;
mod unnamed;
mod unused;
mod weight;

pub(super) use assign::assign;
pub(super) use layout::{Form, Layout, LengthIs, Miss, Slot, Switch, Turn, WeightOf};
pub(super) use solid::upright_sides;
pub(super) use survey::{Evidence, Heading};
pub(super) use unnamed::in_order;
