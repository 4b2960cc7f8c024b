//! A plan of `schedule`, in every form.

use std::io::{self, Write};

use packing_core::Number;
use packing_core::schedule::Objective;

use super::machines::Machines;
use super::{picture, tables};
use crate::answer::{Bin, BinMeasure, Labelled, List, Listed, Plan, Section};
use crate::draw::Limit;
use crate::draw::canvas::Canvas;
use crate::figure::{Rounding, Short, counted};
use crate::problems::bins;
use crate::text::{ListWriter, Text};

impl Machines {
    fn write_counts(&self, text: &mut Text) {
        text.key("bins_used").whole(self.schedule.bin_count());
        text.rounded_figure("makespan", self.makespan, Rounding::Up);
    }

    fn write_machines(&self, list: &mut ListWriter<'_>) -> io::Result<()> {
        for (machine, bins) in self.schedule.machines().iter().enumerate() {
            let (writer, mut text) = (list.long_entry()?, Text::default());
            text.raw("{").figure("speed", self.speeds[machine]);
            text.rounded_figure("finish", self.finishes[machine], Rounding::Up);
            text.key("bins").write_to(writer)?;
            ListWriter::write(writer, |list| {
                bins::write_json(&self.measure.context, bins, list, |group, text| {
                    text.figure("leftover", self.measure.leftover(group));
                })
            })?;
            writer.write_all(b"}")?;
        }
        Ok(())
    }

    fn write_frontier(&self, list: &mut ListWriter<'_>) -> io::Result<()> {
        for point in &self.frontier {
            let (writer, mut text) = (list.long_entry()?, Text::default());
            point.write_counts(text.raw("{"));
            text.line().key("machines").write_to(writer)?;
            ListWriter::write(writer, |list| point.write_machines(list))?;
            writer.write_all(b"}")?;
        }
        Ok(())
    }
}

impl Plan for Machines {
    fn objective(&self) -> Number {
        self.objective
    }

    fn result(&self) -> String {
        let bins = counted(self.schedule.bin_count(), "bin");
        let [makespan, objective] =
            [self.makespan, self.objective].map(|it| Short(it, Rounding::Up));
        match self.goal {
            Objective::Bins => format!("{bins} (makespan {makespan})"),
            Objective::Makespan => format!("makespan {} ({bins})", makespan.with_exact_form()),
            _ => format!("{bins} x makespan {makespan} = {}", objective.with_exact_form()),
        }
    }

    fn sections(&self, limit: usize) -> Vec<Section> {
        tables::sections(self, limit)
    }

    fn panels(&self, limit: Limit) -> Vec<Canvas> {
        picture::draw(self, limit)
    }

    fn figures(&self, text: &mut Text) {
        self.write_counts(text.line());
        self.bounds.iter().for_each(|it| _ = text.rounded_figure(it.key, it.value, Rounding::Down));
        let [bins, makespan, product] = self.ratios();
        text.line().key("bins_ratio").value(&bins).key("makespan_ratio").value(&makespan);
        text.key("ratio_product").value(&product);
    }

    fn lists(&self) -> Vec<List<'_>> {
        let mut lists = vec![List::new("machines", |list| self.write_machines(list))];
        if !self.frontier.is_empty() {
            lists.push(List::new("frontier", |list| self.write_frontier(list)));
        }
        lists
    }

    fn csv_headers(&self) -> Vec<&'static str> {
        [vec!["machine"], bins::csv_headers(&self.measure, &["leftover"]), vec!["time"]].concat()
    }

    fn write_csv(&self, labels: Labelled<'_>, writer: &mut dyn Write) -> io::Result<()> {
        let mut first = 0;
        for (machine, bins) in self.schedule.machines().iter().enumerate() {
            bins::write_csv(
                &self.measure,
                bins,
                writer,
                |pattern, text| _ = text.index(machine).raw(",").index(first + pattern),
                |group, text| _ = text.number(self.measure.leftover(group)),
                |row, text| labels.end_line(row, text.raw(",").number(self.times.get(row))),
            )?;
            first += bins.group_count();
        }
        Ok(())
    }

    fn listed(&self) -> Listed {
        let points = || self.frontier.iter().chain([self]);
        let all = bins::listed(points().flat_map(|point| point.schedule.machines()));
        let machines = (points().count() * self.speeds.len()) as u128;
        let lines = bins::listed(self.schedule.machines()).lines;
        Listed { entries: all.entries + machines, copies: all.copies, lines }
    }

    fn bins(&self) -> Box<dyn Iterator<Item = Bin<'_>> + '_> {
        let machines = self.schedule.machines().iter().enumerate();
        Box::new(machines.flat_map(|(machine, bins)| self.measure.walk(bins, Some(machine))))
    }
}
