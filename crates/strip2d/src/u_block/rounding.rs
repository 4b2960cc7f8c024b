//! Stage 3: long items are rounded up to the u² grid (the paper's section 2.2).

use std::cmp::Reverse;

use super::layout::{Block, Item};
use super::thresholds::Threshold;

/// The lines that cut the box into slots.
#[derive(Clone, Copy, Debug)]
pub(super) struct Grid {
    /// The height of a slot: u² of the plain box, rounded down, and at least a unit.
    pub(super) step: u64,
}

impl Grid {
    pub(super) fn new(threshold: &Threshold) -> Self {
        Self { step: threshold.heights.1.max(1) }
    }

    /// The slots that an item of this height takes.
    pub(super) fn slots(self, height: u64) -> u64 {
        height.div_ceil(self.step)
    }

    pub(super) fn round_up(self, height: u64) -> u64 {
        self.slots(height) * self.step
    }

    pub(super) fn round_down(self, height: u64) -> u64 {
        height - height % self.step
    }
}

/// Long items that the LP takes to be of one length.
#[derive(Clone, Debug, Default)]
pub(super) struct Group {
    pub(super) slots: u64,
    /// Items and their copies. The last has the most profit per width.
    pub(super) members: Vec<(usize, u64)>,
}

/// Groups the chosen items by rounded length, longest first.
///
/// Neighbouring lengths are joined until about `count` groups of equal area are left, since a
/// length with few items gives configurations narrower than those items. Lengths are never joined
/// across the height of a block, which would keep the shorter one out of it.
pub(super) fn groups(
    mut chosen: Vec<(usize, u64)>,
    items: &[Item],
    blocks: &[Block],
    grid: Grid,
    count: u64,
) -> Vec<Group> {
    let area = |&(item, copies): &(usize, u64)| items[item].area() as f64 * copies as f64;
    let share = chosen.iter().map(area).sum::<f64>() / count as f64;
    chosen.sort_by_cached_key(|&(item, _)| Reverse(items[item].height));
    let slots_of = |&(item, _): &(usize, u64)| grid.slots(items[item].height);
    let (mut groups, mut held) = (Vec::<Group>::new(), 0.0);
    for equal in chosen.chunk_by(|a, b| slots_of(a) == slots_of(b)) {
        let (slots, added) = (slots_of(&equal[0]), equal.iter().map(area).sum::<f64>());
        let is_parted = |last: &Group| {
            blocks.iter().any(|block| (slots..last.slots).contains(&(block.height / grid.step)))
        };
        match groups.last_mut() {
            Some(last) if held + added / 2.0 <= share && !is_parted(last) => {
                last.members.extend(equal);
                held += added;
            }
            _ => {
                groups.push(Group { slots, members: equal.to_vec() });
                held = added;
            }
        }
    }
    // Positive floats are in the order of their bits.
    let worth = |item: &Item| (item.profit as f64 / item.width as f64).to_bits();
    for group in &mut groups {
        group.members.sort_by_cached_key(|&(item, _)| (worth(&items[item]), Reverse(item)));
    }
    groups
}
