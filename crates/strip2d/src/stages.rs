//! The limit on the stages of a guillotine layout.

use packing_core::rectangles::Parts;

use crate::{Direction, SolveError};

/// How many rounds of parallel cuts may take a layout apart, and how the first one runs.
///
/// A stage is named by the axis on which its cuts have their positions: 1 for horizontal cuts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stages {
    pub(crate) most: usize,
    /// The axis of the first stage, if it is fixed.
    pub(crate) axis: Option<usize>,
}

impl Stages {
    pub(crate) const ANY: Self = Self { most: usize::MAX, axis: None };

    /// With no limit the first cut does not matter, since the first stage may be idle.
    pub(crate) fn of(parts: &Parts) -> Self {
        let axis = parts.first_cut().map(|it| usize::from(it == Direction::Horizontal));
        parts.stages().map_or(Self::ANY, |most| Self { most, axis })
    }

    pub(crate) fn is_limited(self) -> bool {
        self != Self::ANY
    }

    /// The axes that the first stage may have.
    pub(crate) fn axes(self) -> impl Iterator<Item = usize> {
        [1, 0].into_iter().filter(move |&axis| self.axis.is_none_or(|fixed| fixed == axis))
    }

    /// The limit for layouts whose first cuts are on this axis. The wrong axis costs an idle stage.
    pub(crate) fn starting_on(self, axis: usize) -> Self {
        let most = self.most - usize::from(self.axis == Some(1 - axis));
        if self.is_limited() { Self { most, axis: Some(axis) } } else { self }
    }

    /// Whether a layout is allowed that takes so many stages, the first of them on this axis.
    pub(crate) fn allows(self, stages: usize, axis: usize) -> bool {
        stages <= self.starting_on(axis).most
    }

    /// Shelves take horizontal cuts, and then vertical ones.
    pub(crate) fn allows_shelves(self) -> bool {
        self.allows(2, 1)
    }

    /// For a named algorithm that packs on shelves.
    pub(crate) fn require_shelves(self, algorithm: &'static str) -> Result<(), SolveError> {
        let option = if self.most < 2 { "stages" } else { "first-cut" };
        self.allows_shelves().then_some(()).ok_or(SolveError::Unsupported { algorithm, option })
    }
}
