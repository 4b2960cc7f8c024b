//! The layout of one box, in either of its two forms.

use packing_core::search::Rng;

use super::cut_tree::CutTree;
use super::free_sheet::FreeSheet;
use super::geometry::{Laid, Space};
use super::tuning::BUILD_WORK;
use crate::job::Pair;
use crate::stages::Stages;

/// The layouts that a search moves between.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Style {
    /// Those that edge-to-edge cuts take apart within these stages. Any other layout loses pieces
    /// on the way in.
    Guillotine(Stages),
    Free,
}

/// Methods that change a sheet return the work that they did.
#[derive(Clone, Debug)]
pub(super) enum Sheet {
    Guillotine(CutTree),
    Free(FreeSheet),
}

macro_rules! either {
    ($sheet:expr, $inner:ident => $body:expr) => {
        match $sheet {
            Sheet::Guillotine($inner) => $body,
            Sheet::Free($inner) => $body,
        }
    };
}

impl Sheet {
    /// A sheet that tracks no space below `least`, and the work of building it.
    pub(super) fn new(style: Style, size: Pair, least: Pair, laid: Vec<Laid>) -> (Self, u64) {
        let count = laid.len() as u64;
        let sheet = match style {
            Style::Guillotine(stages) => Self::Guillotine(CutTree::new(size, least, stages, laid)),
            Style::Free => Self::Free(FreeSheet::new(size, least, laid)),
        };
        (sheet, BUILD_WORK.of(count) + count * count)
    }

    /// Like `clone_from`, without the scratch buffers.
    pub(super) fn copy_from(&mut self, other: &Self) {
        match (self, other) {
            (Self::Guillotine(this), Self::Guillotine(other)) => this.copy_from(other),
            (Self::Free(this), Self::Free(other)) => this.copy_from(other),
            (this, other) => *this = other.clone(),
        }
    }

    pub(super) fn len(&self) -> usize {
        either!(self, it => it.len())
    }

    /// The pieces, pushed toward the lower left.
    pub(super) fn laid(&self) -> Vec<Laid> {
        either!(self, it => it.laid())
    }

    pub(super) fn spaces(&self) -> &[Space] {
        either!(self, it => it.spaces())
    }

    /// Puts a piece in a space that it fits.
    pub(super) fn insert(&mut self, space: Space, piece: usize, size: Pair, rng: &mut Rng) -> u64 {
        either!(self, it => it.insert(space, piece, size, rng))
    }

    /// The size of a box that holds the pieces as they lie.
    pub(super) fn extent(&self) -> Pair {
        either!(self, it => it.extent())
    }

    /// How scattered the waste is, as a length. A free layout does not tell.
    pub(super) fn raggedness(&self) -> f64 {
        match self {
            Self::Guillotine(tree) => tree.raggedness(),
            Self::Free(_) => 0.0,
        }
    }

    /// Changes the size of the box, and appends the pieces that no longer fit to `removed`.
    pub(super) fn resize(&mut self, size: Pair, removed: &mut Vec<usize>, rng: &mut Rng) -> u64 {
        match self {
            Self::Guillotine(tree) => tree.resize(size, removed, rng),
            Self::Free(free) => free.resize(size, removed),
        }
    }

    /// Takes out `count` pieces, or all, and appends them to `removed`.
    pub(super) fn ruin(&mut self, count: usize, removed: &mut Vec<usize>, rng: &mut Rng) -> u64 {
        either!(self, it => it.ruin(count, removed, rng))
    }
}
