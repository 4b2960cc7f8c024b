//! A plan of rectangles, in every form.

use std::io::{self, Write};

use packing_core::Number;

use super::geometry::Geometry;
use super::options::{GUILLOTINE, KERF, MARGIN};
use super::{picture, tables};
use crate::answer::{Cut, Labelled, List, Listed, Placement, Plan, Section};
use crate::draw::Limit;
use crate::draw::canvas::Canvas;
use crate::figure::counted;
use crate::text::{Text, write_each};

impl Geometry {
    fn end_entry(&self, sheet: usize, text: &mut Text) {
        if self.goal.has_sheets() {
            text.key("sheet").index(sheet);
        }
        text.raw("}");
    }

    fn placement_entry(&self, index: usize, text: &mut Text) {
        let (placement, pieces) = (&self.layout.placements()[index], &self.pieces);
        let [x, y] =
            [placement.x(), placement.y()].map(|it| pieces.frame.outward(pieces.length(it)));
        text.raw("{").key("item").index(placement.item()).figure("x", x).figure("y", y);
        self.end_entry(placement.sheet(), text.key("rotated").flag(placement.is_rotated()));
    }

    fn cut_entry(&self, index: usize, text: &mut Text) {
        let cut = self.cut(&self.cuts[index]);
        text.raw("{").key("stage").index(cut.stage).key("direction").value(&cut.direction);
        text.figure("position", cut.position).figure("thickness", cut.thickness);
        self.end_entry(cut.sheet, text.figure("start", cut.start).figure("end", cut.end));
    }
}

impl Plan for Geometry {
    fn objective(&self) -> Number {
        self.objective
    }

    fn result(&self) -> String {
        self.goal.result(self)
    }

    fn usage(&self) -> Option<String> {
        let placements = self.layout.placements();
        (!placements.is_empty())
            .then(|| format!("{} full", self.fullness(placements, self.sheet_count)))
    }

    fn conditions(&self) -> Vec<String> {
        self.pieces.context.stated(&[KERF, MARGIN])
    }

    fn sections(&self, limit: usize) -> Vec<Section> {
        tables::sections(self, limit)
    }

    fn page_sections(&self, limit: usize) -> [Vec<Section>; 2] {
        let context = &self.pieces.context;
        let [width, height] = self.sides().map(|it| context.length(it));
        let purchase = self.goal.material().map(|noun| {
            let count = counted(self.sheet_count as u64, noun);
            Section::purchase(format!("{count} of {width} × {height}{}", context.unit_suffix()))
        });
        [purchase.into_iter().collect(), self.sections(limit)]
    }

    fn panels(&self, limit: Limit) -> Vec<Canvas> {
        picture::draw(self, limit)
    }

    fn lists(&self) -> Vec<List<'_>> {
        let mut lists = vec![List::new("placements", |list| {
            list.extend(self.layout.placements().len(), |at, text| self.placement_entry(at, text))
        })];
        if self.pieces.context.settings.has(&GUILLOTINE) {
            lists.push(List::new("cuts", |list| {
                list.extend(self.cuts.len(), |at, text| self.cut_entry(at, text))
            }));
        }
        lists
    }

    fn csv_headers(&self) -> Vec<&'static str> {
        let headers = ["sheet", "item", "x", "y", "width", "height", "rotated"];
        headers[usize::from(!self.goal.has_sheets())..].to_vec()
    }

    fn write_csv(&self, labels: Labelled<'_>, writer: &mut dyn Write) -> io::Result<()> {
        let placements = self.layout.placements();
        write_each(writer, placements.len(), |index, text| {
            let (placement, placed) = (&placements[index], self.placed(&placements[index]));
            if self.goal.has_sheets() {
                text.index(placement.sheet()).raw(",");
            }
            text.index(placement.item());
            for number in placed.at.into_iter().chain(placed.sides) {
                text.raw(",").number(number);
            }
            labels.end_line(placement.item(), text.raw(",").flag(placement.is_rotated()));
        })
    }

    fn listed(&self) -> Listed {
        let lines = self.layout.placements().len() as u128;
        Listed { entries: lines + self.cuts.len() as u128, copies: 0, lines }
    }

    fn placements(&self) -> Box<dyn Iterator<Item = Placement> + '_> {
        Box::new(self.layout.placements().iter().map(|placement| {
            let placed = self.placed(placement);
            Placement {
                item: placement.item(),
                bin: placed.sheet,
                stock: None,
                at: placed.at.into(),
                sides: placed.sides.into(),
                rotated: placement.is_rotated(),
            }
        }))
    }

    fn cuts(&self) -> Box<dyn Iterator<Item = Cut> + '_> {
        Box::new(self.cuts.iter().map(|cut| self.cut(cut)))
    }

    fn unplaced(&self) -> Vec<(usize, u64)> {
        self.left_out()
    }
}
