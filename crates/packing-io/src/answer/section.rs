//! The answer as tables of text, for the terminal and the printed page.

/// One table. Its cells hold names as they were written, so whoever shows them escapes them.
#[derive(Default)]
pub(crate) struct Section {
    pub(crate) title: &'static str,
    /// Each column's heading, and whether it holds numbers, which align to the right.
    pub(crate) columns: Vec<(&'static str, bool)>,
    pub(crate) rows: Vec<Vec<String>>,
    /// How many rows the limit cut off.
    pub(crate) omitted: usize,
    /// Whether a printed page gives each row a box to tick.
    pub(crate) is_checklist: bool,
    /// A sentence that a page shows above the rows, or in their place.
    pub(crate) remark: Option<String>,
}

/// A column's heading, whether it holds numbers, and whether this answer has it.
type Heading = (&'static str, bool, bool);

impl Section {
    /// Takes rows with a cell for every heading, of `total` rows in all.
    pub(crate) fn new<const N: usize>(
        title: &'static str,
        headings: [Heading; N],
        rows: impl Iterator<Item = [String; N]>,
        total: usize,
    ) -> Self {
        let shown = |cells: [String; N]| {
            cells.into_iter().zip(headings).filter(|(_, it)| it.2).map(|(cell, _)| cell).collect()
        };
        let rows: Vec<Vec<String>> = rows.map(shown).collect();
        let columns = headings.iter().filter(|it| it.2).map(|it| (it.0, it.1)).collect();
        Self { title, columns, omitted: total.saturating_sub(rows.len()), rows, ..Self::default() }
    }

    /// What to buy, where a sentence says it.
    pub(crate) fn purchase(material: String) -> Self {
        Self { title: "What to buy", remark: Some(material), ..Self::default() }
    }

    pub(crate) fn checklist(self) -> Self {
        Self { is_checklist: true, ..self }
    }

    /// The same with each row numbered, as the pictures number the patterns.
    pub(crate) fn numbered(mut self) -> Self {
        self.columns.insert(0, ("Pattern", true));
        for (row, number) in self.rows.iter_mut().zip(1usize..) {
            row.insert(0, number.to_string());
        }
        self
    }
}
