//! The tables of `schedule`.

use super::machines::Machines;
use crate::answer::{BinMeasure, Section};
use crate::figure::{Rounding, Short};

pub(super) fn sections(plan: &Machines, limit: usize) -> Vec<Section> {
    vec![bounds(plan), frontier(plan, limit), machines(plan, limit), patterns(plan, limit)]
}

fn time(time: packing_core::Number) -> String {
    Short(time, Rounding::Up).to_string()
}

fn bounds(plan: &Machines) -> Section {
    let bound =
        |part: usize| plan.bounds.get(part).map(|it| Short(it.value, Rounding::Down).to_string());
    let [bins, makespan, product] = plan.ratios().map(|it| format!("{it:.4}"));
    let rows = [
        ["bins".into(), plan.schedule.bin_count().to_string(), bound(0).unwrap_or_default(), bins],
        ["makespan".into(), time(plan.makespan), bound(1).unwrap_or_default(), makespan],
        ["product".into(), String::new(), String::new(), product],
    ];
    let headings =
        [("", false, true), ("Found", true, true), ("Bound", true, true), ("Ratio", true, true)];
    Section::new("Bounds", headings, rows.into_iter(), 0)
}

fn frontier(plan: &Machines, limit: usize) -> Section {
    let cells = plan.frontier.iter().take(limit).map(|point| {
        let bins = point.schedule.bin_count();
        let product = point.makespan.checked_mul(bins.into()).map(time);
        [bins.to_string(), time(point.makespan), product.unwrap_or_default()]
    });
    let headings = [("Bins", true, true), ("Makespan", true, true), ("Product", true, true)];
    Section::new("Trade-offs", headings, cells, plan.frontier.len())
}

fn machines(plan: &Machines, limit: usize) -> Section {
    let speeds = &plan.speeds;
    let cells = plan.schedule.machines().iter().enumerate().take(limit).map(|(index, bins)| {
        let (speed, finish) = (speeds[index].to_string(), time(plan.finishes[index]));
        [(index + 1).to_string(), speed, bins.bin_count().to_string(), finish]
    });
    let headings = ["Machine", "Speed", "Bins", "Finish"].map(|heading| (heading, true, true));
    Section::new("Machines", headings, cells, speeds.len())
}

fn patterns(plan: &Machines, limit: usize) -> Section {
    let (measure, mut rows, mut total) = (&plan.measure, Vec::new(), 0);
    for (index, bins) in plan.schedule.machines().iter().enumerate() {
        let (patterns, count) = measure.patterns(bins, limit - rows.len());
        total += count;
        rows.extend(patterns.iter().map(|pattern| {
            [
                (index + 1).to_string(),
                pattern.count.to_string(),
                measure.context.length(measure.leftover(pattern.group)).to_string(),
                measure.list_pieces(&pattern.pieces, limit),
            ]
        }));
    }
    let headings = [
        ("Machine", true, true),
        ("Count", true, true),
        ("Leftover", true, true),
        ("Items", false, true),
    ];
    Section::new("Patterns", headings, rows.into_iter(), total).checklist()
}
