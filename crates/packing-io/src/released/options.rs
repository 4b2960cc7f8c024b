//! What the user asks for, beside the file.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::options::{Given, Value};
use crate::{ReadOptions, Source};

/// An offline problem, named as its command is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ProblemKind {
    /// The fewest bins, or the cheapest stock.
    Pack,
    /// The most bins filled to at least their size.
    Cover,
    /// Few bins and an early finish on machines of unequal speed.
    Schedule,
    /// The lowest packing of rectangles in a strip.
    Strip,
    /// The most valuable rectangles that fit one box.
    Knapsack,
    /// The fewest sheets.
    Sheets,
}

impl fmt::Display for ProblemKind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(formatter)
    }
}

/// What to do with an item that is longer than a bin.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Oversize {
    /// Refuse the input.
    #[default]
    Error,
    /// Leave it out, and list it as unplaced.
    Skip,
    /// Give it a bin of its own, which it overfills.
    Alone,
    /// Cut whole bins from it, and pack what remains with the other items.
    Split,
}

/// The options that define a problem. Each is the command-line flag of the same name.
///
/// Numbers are text, such as `6000`, `1/8` or `2.4 m`, since a unit means something only once the
/// file's own unit is known. An option that the problem does not have is refused by name.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The size of a bin.
    pub capacity: Option<String>,
    /// A file of bin sizes, with their quantities and costs.
    pub stock: Option<Source>,
    /// The gap between neighbours.
    pub kerf: Option<String>,
    /// What is taken off each bar.
    pub trim: Option<String>,
    /// The most items in a bin.
    pub max_items: Option<u64>,
    /// What to do with an item that is longer than a bin.
    pub oversize: Oversize,
    /// The fewest items in a covered bin.
    pub min_items: Option<u64>,
    /// The speed of each machine.
    pub speeds: Vec<String>,
    /// Whether every machine must get an item.
    pub use_all_machines: bool,
    /// The time by which every machine must finish.
    pub max_makespan: Option<String>,
    /// The most bins that a schedule may use.
    pub max_bins: Option<u64>,
    /// The width of the strip, box or sheet.
    pub width: Option<String>,
    /// The height of the box or sheet.
    pub height: Option<String>,
    /// Whether rectangles may turn by a right angle, unless their row is locked.
    pub rotate: bool,
    /// Whether edge-to-edge cuts must separate the rectangles.
    pub guillotine: bool,
    /// How much higher, as a fraction, a knapsack's box may be.
    pub epsilon: Option<String>,
    /// How to read the file.
    pub input: ReadOptions,
}

impl Options {
    /// The options that are set, by name.
    pub(super) fn given(&self) -> Given {
        let text = |text: &Option<String>| text.as_deref().map(Value::from);
        let switch = |on: bool| on.then_some(Value::from(true));
        let oversize = serde_json::to_value(self.oversize).ok();
        let oversize = oversize.filter(|_| self.oversize != Oversize::Error);
        let values = [
            ("capacity", text(&self.capacity)),
            ("stock", self.stock.clone().map(Value::from)),
            ("kerf", text(&self.kerf)),
            ("trim", text(&self.trim)),
            ("max_items", self.max_items.map(Value::from)),
            ("oversize", oversize.as_ref().and_then(|word| word.as_str()).map(Value::from)),
            ("min_items", self.min_items.map(Value::from)),
            ("speeds", (!self.speeds.is_empty()).then(|| self.speeds.clone().into())),
            ("use_all_machines", switch(self.use_all_machines)),
            ("max_makespan", text(&self.max_makespan)),
            ("max_bins", self.max_bins.map(Value::from)),
            ("width", text(&self.width)),
            ("height", text(&self.height)),
            ("rotate", switch(self.rotate)),
            ("guillotine", switch(self.guillotine)),
            ("epsilon", text(&self.epsilon)),
        ];
        let mut given = Given::default();
        for (name, value) in values {
            value.into_iter().for_each(|value| given.set(name, value));
        }
        given
    }
}
