//! An index of placed boxes: a tree of bounding boxes, halved at the median.

use super::placement::Placement;

/// A node with this many boxes or fewer is not halved.
const LEAF: usize = 8;

/// The low corner, then the high corner.
type Corners = [u32; 6];

/// Finds the boxes that overlap a box or lie directly under it.
///
/// It is a k-d tree of the boxes' six coordinates. Building takes O(n log n), and a query
/// O(log n) on usual layouts, besides the boxes that it finds.
#[derive(Debug)]
pub struct Neighbours {
    boxes: Vec<(Corners, u32)>,
    /// The hull of each node, as a heap whose root is 1.
    hulls: Vec<Corners>,
}

fn corners(placement: &Placement) -> Corners {
    let ends = [placement.at(), placement.end()];
    std::array::from_fn(|index| u32::try_from(ends[index / 3][index % 3]).unwrap_or(u32::MAX))
}

fn meet(one: &Corners, other: &Corners) -> bool {
    (0..3)
        .fold(true, |all, axis| all & (one[axis] < other[axis + 3]) & (other[axis] < one[axis + 3]))
}

impl Neighbours {
    /// Indexes boxes that lie within a container.
    pub fn new(placements: &[Placement]) -> Self {
        let mut boxes: Vec<_> = placements.iter().map(corners).zip(0..).collect();
        let mut hulls = vec![[0; 6]; 2 * boxes.len().div_ceil(LEAF).next_power_of_two()];
        build(&mut boxes, 1, &mut hulls);
        Self { boxes, hulls }
    }

    /// Adds to `found` the index of each box that overlaps this one or has its top against this
    /// one's base. An indexed box finds itself too.
    pub fn find(&self, placement: &Placement, found: &mut Vec<usize>) {
        let mut query = corners(placement);
        query[2] = query[2].saturating_sub(1);
        self.descend(&self.boxes, 1, &query, found);
    }

    fn descend(
        &self,
        part: &[(Corners, u32)],
        node: usize,
        query: &Corners,
        found: &mut Vec<usize>,
    ) {
        if !meet(&self.hulls[node], query) {
            return;
        }
        if part.len() <= LEAF {
            found.extend(part.iter().filter(|it| meet(&it.0, query)).map(|it| it.1 as usize));
        } else {
            let (low, high) = part.split_at(part.len() / 2);
            self.descend(low, 2 * node, query, found);
            self.descend(high, 2 * node + 1, query, found);
        }
    }
}

fn build(part: &mut [(Corners, u32)], node: usize, hulls: &mut [Corners]) {
    let (mut least, mut most) = ([u32::MAX; 6], [0; 6]);
    for (corners, _) in &*part {
        least = std::array::from_fn(|index| least[index].min(corners[index]));
        most = std::array::from_fn(|index| most[index].max(corners[index]));
    }
    hulls[node] = std::array::from_fn(|index| if index < 3 { least[index] } else { most[index] });
    if part.len() > LEAF {
        let widest = (0..6).max_by_key(|&index| most[index] - least[index]).unwrap_or(0);
        let middle = part.len() / 2;
        part.select_nth_unstable_by_key(middle, |it| it.0[widest]);
        let (low, high) = part.split_at_mut(middle);
        build(low, 2 * node, hulls);
        build(high, 2 * node + 1, hulls);
    }
}
