//! A line of time for each machine, with its bins in order.

use packing_core::{Bins, Group};

use super::machines::Machines;
use crate::answer::BinMeasure;
use crate::draw::Limit;
use crate::draw::blocks::{self, Run};
use crate::draw::canvas::{Align, Area, Canvas, WIDTH};
use crate::draw::ink::{CROWD, Pen, UNUSED};
use crate::figure::{Short, counted};
use crate::problems::bins::Painter;

/// The items, and below them the bins that they go into.
const ITEMS: Area = Area { x: 0.0, y: 18.0, width: WIDTH, height: 34.0 };
const BINS: Area = Area { y: ITEMS.y + ITEMS.height, height: 15.0, ..ITEMS };
/// The narrowest bin whose items are drawn.
const NARROWEST: f64 = 14.0;
const RULE: &str = r##"stroke="#222""##;

pub(super) fn draw(plan: &Machines, limit: Limit) -> Vec<Canvas> {
    let (machines, makespan) = (plan.schedule.machines(), plan.makespan.to_f64());
    let scale = if makespan > 0.0 { WIDTH / makespan } else { 0.0 };
    let (mut painter, mut panels) = (Painter::new(&plan.measure), Vec::new());
    for (index, bins) in machines.iter().enumerate().take(limit.patterns) {
        if !limit.has_room(&panels) {
            break;
        }
        let (speed, finish) = (plan.speeds[index], plan.finishes[index]);
        let mut canvas = Canvas::new(BINS.y + BINS.height + 10.0);
        let heading = format!("Machine {}", index + 1);
        let facts = format!(
            "speed {speed} · {} · done at {}",
            counted(bins.bin_count(), "bin"),
            Short::nearest(finish)
        );
        canvas.text((0.0, ITEMS.y - 5.0), Align::Start, Pen::STRONG, &heading);
        canvas.text(
            (Pen::STRONG.width(&heading) + 10.0, ITEMS.y - 5.0),
            Align::Start,
            Pen::NOTE,
            &facts,
        );
        canvas.rectangle(Area { height: ITEMS.height + BINS.height, ..ITEMS }, UNUSED, "");
        Timeline { plan, scale: scale / speed.to_f64(), canvas: &mut canvas, x: 0.0 }
            .draw(bins, &mut painter);
        panels.push(canvas);
    }
    let omitted = machines.len() - panels.len();
    panels.push(axis(makespan));
    panels.push(Canvas::note(
        "The width of an item shows its time, and its label its size. Below the items are their bins.",
    ));
    if omitted > 0 {
        let machines = counted(omitted as u64, "more machine");
        panels
            .push(Canvas::note(&format!("Not drawn: {machines}. The plan as CSV lists them all.")));
    }
    panels
}

/// The line of one machine, as it is drawn from left to right.
struct Timeline<'a> {
    plan: &'a Machines,
    /// The width of one unit of an item's time.
    scale: f64,
    canvas: &'a mut Canvas,
    x: f64,
}

impl Timeline<'_> {
    fn runs(&self, group: Group<'_>) -> impl Iterator<Item = Run> {
        let extent = |row| self.plan.times.get(row).to_f64() * self.scale;
        group.runs().map(move |(row, copies)| Run { row, copies, extent: extent(row) })
    }

    fn draw(mut self, bins: &Bins, painter: &mut Painter<'_>) {
        // The narrow bins that wait to be drawn as one block, and their width.
        let (mut waiting, mut drawn) = ((0, 0.0), 0);
        for group in bins.groups() {
            let width: f64 = self.runs(group).map(|run| run.extent * run.copies as f64).sum();
            if width < NARROWEST {
                waiting = (waiting.0 + group.count(), waiting.1 + width * group.count() as f64);
                continue;
            }
            drawn += self.crowd(std::mem::take(&mut waiting));
            for _ in 0..group.count() {
                drawn += 1;
                self.bin(group, drawn, width, painter);
            }
        }
        self.crowd(waiting);
    }

    fn crowd(&mut self, (count, width): (u64, f64)) -> u64 {
        if count > 0 {
            let area = Area { x: self.x, width, height: ITEMS.height + BINS.height, ..ITEMS };
            self.canvas.labelled(area, CROWD, &counted(count, "bin"), "");
            self.x += width;
        }
        count
    }

    fn bin(&mut self, group: Group<'_>, number: u64, width: f64, painter: &mut Painter<'_>) {
        let (x, measure) = (self.x, &self.plan.measure);
        for block in blocks::lay(self.runs(group), 0.0) {
            painter.block(
                self.canvas,
                Area { x: x + block.start, width: block.extent, ..ITEMS },
                &block,
            );
        }
        let [load, length] =
            [measure.load(group), measure.length(group)].map(|it| measure.context.length(it));
        let texts = [
            format!("bin {number}: {load} of {length}"),
            format!("bin {number}"),
            number.to_string(),
        ];
        self.canvas.rectangle(Area { x, width, ..BINS }, "#fff", &texts[0]);
        if let Some(text) = texts.iter().find(|text| Pen::SMALL.width(text) + 2.0 <= width) {
            self.canvas.text((x + width / 2.0, BINS.y + 11.0), Align::Middle, Pen::SMALL, text);
        }
        self.x += width;
        let (top, bottom) = ((self.x, ITEMS.y), (self.x, BINS.y + BINS.height));
        self.canvas.line(top, bottom, r##"stroke="#222" stroke-width="2""##);
    }
}

/// A scale of time, marked at round numbers.
fn axis(makespan: f64) -> Canvas {
    let mut canvas = Canvas::new(26.0);
    canvas.line((0.0, 1.0), (WIDTH, 1.0), RULE);
    canvas.line((0.0, 1.0), (0.0, 6.0), RULE);
    canvas.text((0.0, 18.0), Align::Start, Pen::NOTE, "time 0");
    if makespan <= 0.0 {
        return canvas;
    }
    let exponent = (makespan / 8.0).log10().floor() as i32;
    let factor =
        [1, 2, 5].into_iter().find(|&it| 8.0 * f64::from(it) * 10f64.powi(exponent) >= makespan);
    for multiple in (1..=8).map(|tick| tick * factor.unwrap_or(10)) {
        let time: f64 = format!("{multiple}e{exponent}").parse().unwrap_or(f64::INFINITY);
        let text = if (-6..9).contains(&exponent) { time.to_string() } else { format!("{time:e}") };
        if time <= makespan {
            let x = WIDTH * time / makespan;
            canvas.line((x, 1.0), (x, 6.0), RULE);
            canvas.text(
                (x.min(WIDTH - Pen::NOTE.width(&text) / 2.0), 18.0),
                Align::Middle,
                Pen::NOTE,
                &text,
            );
        }
    }
    canvas
}
