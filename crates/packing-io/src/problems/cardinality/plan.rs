//! The chosen items in their bins, and the items that stay out.

use std::io::{self, Write};

use packing_core::{Items, Number};

use crate::answer::{Bin, Label, Labelled, List, Listed, Plan, Section};
use crate::draw::Limit;
use crate::draw::canvas::Canvas;
use crate::figure::counted;
use crate::problems::bins::Measure;

pub(super) struct Chosen {
    measure: Measure,
    /// The bins, as a plan of `pack` or of `cover`.
    layout: Box<dyn Plan>,
    bin_count: u64,
    item_count: u64,
    /// Each row that has copies outside the bins, and their number.
    left_out: Vec<(usize, u64)>,
}

impl Chosen {
    /// Takes a valid layout of some of the items.
    pub(super) fn new(measure: Measure, items: &Items, layout: Box<dyn Plan>) -> Self {
        let (mut left, mut bin_count) = (Vec::from_iter(items.rows().map(|row| row.1)), 0);
        for group in layout.bins().map(|bin| bin.group) {
            group.runs().for_each(|(row, copies)| left[row] -= copies * group.count());
            bin_count += group.count();
        }
        let item_count = items.item_count() - left.iter().sum::<u64>();
        let left_out = left.into_iter().enumerate().filter(|row| row.1 > 0).collect();
        Self { measure, layout, bin_count, item_count, left_out }
    }

    fn left_out(&self, limit: usize) -> Section {
        let context = &self.measure.context;
        let cells = self.left_out.iter().take(limit).map(|&(row, copies)| {
            [
                copies.to_string(),
                context.length(self.measure.sizes.get(row)).to_string(),
                context.labels.name(row).unwrap_or_default().into(),
            ]
        });
        let headings =
            [("Copies", true, true), ("Size", true, true), ("Name", false, context.has_names())];
        Section::new("Left out", headings, cells, self.left_out.len())
    }
}

impl Plan for Chosen {
    fn objective(&self) -> Number {
        self.item_count.into()
    }

    fn result(&self) -> String {
        format!("{} in {}", counted(self.item_count, "item"), counted(self.bin_count, "bin"))
    }

    fn usage(&self) -> Option<String> {
        self.layout.usage()
    }

    fn notes(&self) -> Vec<String> {
        let copies: u64 = self.left_out.iter().map(|row| row.1).sum();
        Vec::from_iter((copies > 0).then(|| format!("Left out: {}.", counted(copies, "item"))))
    }

    fn sections(&self, limit: usize) -> Vec<Section> {
        self.layout.sections(limit).into_iter().chain([self.left_out(limit)]).collect()
    }

    fn page_sections(&self, limit: usize) -> [Vec<Section>; 2] {
        let [_, mut below] = self.layout.page_sections(limit);
        below.push(self.left_out(limit));
        [Vec::new(), below]
    }

    fn panels(&self, limit: Limit) -> Vec<Canvas> {
        self.layout.panels(limit)
    }

    fn lists(&self) -> Vec<List<'_>> {
        self.layout.lists()
    }

    fn csv_headers(&self) -> Vec<&'static str> {
        self.layout.csv_headers()
    }

    fn write_csv(&self, labels: Labelled<'_>, writer: &mut dyn Write) -> io::Result<()> {
        self.layout.write_csv(labels, writer)
    }

    fn listed(&self) -> Listed {
        self.layout.listed()
    }

    fn bins(&self) -> Box<dyn Iterator<Item = Bin<'_>> + '_> {
        self.layout.bins()
    }

    fn labels(&self) -> Box<dyn Iterator<Item = Label> + '_> {
        self.layout.labels()
    }

    fn unplaced(&self) -> Vec<(usize, u64)> {
        let context = &self.measure.context;
        self.left_out.iter().map(|&(row, copies)| (context.item(row), copies)).collect()
    }
}
