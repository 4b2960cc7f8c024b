//! Stage 6b: the LP over slot configurations (the paper's section 4.2).
//!
//! A configuration divides the slots of a block into levels, each for one length, and its variable
//! is the width over which it holds. The LP may cut items anywhere across their width. It has a
//! row for each block and for each length, and maximises the profit.

use packing_core::search::Meter;
use packing_lp::generate::{Column, generate};
use packing_lp::simplex::{Lp, Row};

use super::layout::{Block, Item};
use super::rounding::{Grid, Group};
use super::selection::{self, Offer};
use super::tuning::stages::{AREA_CHARGE, MAX_PRICINGS, TOLERANCE};

#[derive(Clone, Debug)]
pub(super) struct Configuration {
    pub(super) block: usize,
    /// Groups, longest first, each with its number of levels.
    pub(super) levels: Vec<(usize, u64)>,
    pub(super) width: f64,
}

/// What the LP knows of a group.
struct Length {
    slots: u64,
    copies: u64,
    width: f64,
    /// The profit per width.
    worth: f64,
}

/// The configurations that the LP uses, widest first.
pub(super) fn solve(
    blocks: &[Block],
    groups: &[Group],
    items: &[Item],
    grid: Grid,
    meter: &mut Meter,
) -> Vec<Configuration> {
    let mut lengths: Vec<Length> = groups.iter().map(|group| length(group, items)).collect();
    let slots = |block: &Block| block.height / grid.step;
    let density = |length: &Length| length.worth / length.slots as f64;
    let most_slots = blocks.iter().map(slots).max().unwrap_or(1) as f64;
    let unit_worth = most_slots * lengths.iter().map(density).fold(0.0, f64::max);
    lengths.iter_mut().for_each(|length| length.worth /= unit_worth);
    let charge = AREA_CHARGE * lengths.iter().map(density).fold(f64::MAX, f64::min);
    let unit_width = blocks.iter().map(|block| block.width).max().unwrap_or(1) as f64;
    let widths = lengths.iter().map(|it| it.width).chain(blocks.iter().map(|it| it.width as f64));
    let mut lp = Lp::new(widths.map(|width| Row::AtMost(width / unit_width)));

    let (mut known, mut pricings) = (Vec::new(), 0..MAX_PRICINGS);
    generate(&mut lp, meter, |lp, meter| {
        let (duals, mut columns) = (lp.duals(), Vec::new());
        let wanted = if pricings.next().is_some() { blocks } else { &[] };
        for (block, room) in wanted.iter().enumerate() {
            let offer = |(name, it): (usize, &Length)| Offer {
                name,
                size: it.slots,
                worth: it.worth + duals[name],
                copies: it.copies,
            };
            let offers = lengths.iter().enumerate().map(offer);
            let offers = offers.filter(|it| it.worth > 0.0 && it.size <= slots(room)).collect();
            let mut levels = selection::knapsack(offers, slots(room), meter);
            levels.sort_unstable();
            let mut entries: Vec<_> = levels.iter().map(|&(row, it)| (row, it as f64)).collect();
            let profit: f64 = entries.iter().map(|&(row, count)| count * lengths[row].worth).sum();
            entries.push((lengths.len() + block, 1.0));
            let cost = (charge * slots(room) as f64).min(profit / 2.0) - profit;
            let price: f64 = entries.iter().map(|&(row, count)| count * duals[row]).sum();
            if !levels.is_empty() && price - cost > TOLERANCE * profit {
                columns.push(Column { cost, entries });
                known.push(Configuration { block, levels, width: 0.0 });
            }
        }
        columns
    });
    let used = |(column, width): (usize, f64)| Configuration {
        width: width * unit_width,
        ..known[column].clone()
    };
    let mut configurations: Vec<Configuration> = lp.solution().map(used).collect();
    configurations.sort_by(|a, b| b.width.total_cmp(&a.width));
    configurations
}

fn length(group: &Group, items: &[Item]) -> Length {
    let total = |measure: fn(&Item) -> u64| -> f64 {
        group.members.iter().map(|&(at, copies)| measure(&items[at]) as f64 * copies as f64).sum()
    };
    let (copies, width) = (total(|_| 1) as u64, total(|item| item.width));
    Length { slots: group.slots, copies, width, worth: total(|item| item.profit) / width }
}
