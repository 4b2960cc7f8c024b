//! The tables of a plan of boxes.

use super::goods::{Goal, dimensions};
use super::oversize::short_reason;
use super::stowage::{Pattern, Stowage};
use crate::answer::Section;
use crate::figure::counted;

pub(super) fn sections(plan: &Stowage, limit: usize) -> Vec<Section> {
    let patterns = plan.patterns();
    let listed = if plan.goods.goal == Goal::PackAll { &patterns[..] } else { &[] };
    vec![
        containers(plan, listed, limit),
        loading_order(plan, &patterns, limit),
        left_out(plan, limit),
    ]
}

/// How many of each kind of container.
pub(super) fn purchase(plan: &Stowage) -> Option<Section> {
    let mut counts = vec![0u64; plan.goods.holds.len()];
    plan.loads.iter().for_each(|load| counts[load.stock()] += 1);
    let used = counts.into_iter().enumerate().filter(|&(_, count)| count > 0);
    let parts: Vec<String> = used
        .map(|(stock, count)| {
            format!("{} of {}", counted(count, "container"), plan.container(stock))
        })
        .collect();
    (plan.goods.goal == Goal::PackAll && !parts.is_empty())
        .then(|| Section::purchase(parts.join("; ")))
}

fn containers(plan: &Stowage, patterns: &[Pattern<'_>], limit: usize) -> Section {
    let cells = patterns.iter().take(limit).map(|&Pattern { load, count }| {
        let (boxes, full) = (load.placements().len(), plan.fullness(std::slice::from_ref(load)));
        [
            count.to_string(),
            plan.container(load.stock()),
            boxes.to_string(),
            plan.weight(load),
            full,
        ]
    });
    let headings = [
        ("Containers", true, true),
        ("Size", false, plan.goods.has_stock()),
        ("Boxes", true, true),
        ("Weight", true, plan.has_weights()),
        ("Full", true, true),
    ];
    Section::new("Patterns", headings, cells, patterns.len()).numbered().checklist()
}

fn loading_order(plan: &Stowage, patterns: &[Pattern<'_>], limit: usize) -> Section {
    let context = &plan.goods.context;
    let all = patterns.iter().zip(1usize..).flat_map(|(pattern, number)| {
        pattern.load.placements().iter().zip(1usize..).map(move |(it, step)| (number, step, it))
    });
    let cells = all.clone().take(limit).map(|(number, step, placement)| {
        let [x, y, z] = plan.lengths(placement.at()).map(|it| context.length(it).to_string());
        let name = context.labels.name(placement.item()).unwrap_or_default();
        let sides = dimensions(context, plan.lengths(placement.sides()), "x");
        [number.to_string(), step.to_string(), x, y, z, sides, name.into()]
    });
    let headings = [
        ("Pattern", true, plan.goods.goal == Goal::PackAll),
        ("Box", true, true),
        ("x", true, true),
        ("y", true, true),
        ("z", true, true),
        ("Stands as", false, true),
        ("Name", false, context.has_names()),
    ];
    let remark =
        "x, y and z run along the length, the width and the height, from one corner of the floor.";
    Section {
        remark: Some(remark.into()),
        ..Section::new("Loading order", headings, cells, all.count())
    }
}

fn left_out(plan: &Stowage, limit: usize) -> Section {
    let (goods, left) = (&plan.goods, plan.left_out());
    let cells = left.iter().take(limit).map(|&(index, copies)| {
        let row = &goods.rows[index];
        let reason =
            if row.is_oversize { short_reason(row, &goods.holds, goods.may_rotate()) } else { "" };
        let name = goods.context.labels.name(index).unwrap_or_default();
        [copies.to_string(), dimensions(&goods.context, row.sides, "x"), reason.into(), name.into()]
    });
    let headings = [
        ("Copies", true, true),
        ("Sides", false, true),
        ("Reason", false, goods.rows.iter().any(|row| row.is_oversize)),
        ("Name", false, goods.context.has_names()),
    ];
    Section::new("Left out", headings, cells, left.len())
}
