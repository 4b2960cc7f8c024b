//! Which edges of each panel get banding, and what kind.

use packing_core::Number;

/// One kind of banding.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Band {
    /// As the user wrote it. It is empty for a mere yes or a thickness.
    pub(crate) name: String,
    pub(crate) thickness: Option<Number>,
}

/// The kind of banding at the foot, the top, the left and the right of a panel.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Edges(pub(crate) [Option<usize>; 4]);

impl Edges {
    /// The same after a quarter turn to the left.
    pub(crate) fn turned(self) -> Self {
        let [foot, top, left, right] = self.0;
        Self([left, right, top, foot])
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Banding {
    pub(super) kinds: Vec<Band>,
    /// One for each row, or none at all.
    pub(super) rows: Vec<Edges>,
    /// The file gives cutting sizes.
    pub(super) is_allowed_for: bool,
}

impl Banding {
    pub(crate) fn is_empty(&self) -> bool {
        self.kinds.is_empty()
    }

    pub(crate) fn edges(&self, row: usize) -> Edges {
        self.rows.get(row).copied().unwrap_or_default()
    }

    pub(crate) fn kind(&self, index: usize) -> &Band {
        &self.kinds[index]
    }

    /// Whether the sizes in the file are those to cut, with the banding taken off.
    pub(crate) fn is_allowed_for(&self) -> bool {
        self.is_allowed_for
    }

    /// Whether some size to cut is less than the file's.
    pub(crate) fn reduces_sizes(&self) -> bool {
        let mut bands = self.rows.iter().flat_map(|edges| edges.0).flatten();
        !self.is_allowed_for && bands.any(|band| self.kinds[band].thickness.is_some())
    }

    /// What comes off a row's width, for axis 0, or off its height. `None` if that overflows.
    pub(crate) fn taken(&self, row: usize, axis: usize) -> Option<Number> {
        let [foot, top, left, right] = self.edges(row).0;
        let ends = [[left, right], [foot, top]][axis].into_iter().flatten();
        let thicknesses =
            ends.filter(|_| !self.is_allowed_for).filter_map(|it| self.kinds[it].thickness);
        { thicknesses }.try_fold(Number::ZERO, Number::checked_add)
    }

    /// Gives a row a quarter turn.
    pub(super) fn turn(&mut self, row: usize) {
        if let Some(edges) = self.rows.get_mut(row) {
            *edges = edges.turned();
        }
    }

    /// The banding of these rows alone.
    pub(super) fn select(&self, rows: &[usize]) -> Self {
        let rows = rows.iter().filter_map(|&row| self.rows.get(row).copied()).collect();
        Self { kinds: self.kinds.clone(), rows, ..*self }
    }
}
