//! Cross Fill, by Sun Chunling, Chen Zhibin and Li Jianping.

use packing_core::classes::{Demand, Singles};
use packing_core::pack::Instance;
use packing_core::{Bins, Outcome};

use super::layout::Layout;
use super::sorted;

/// Packs each bin with the largest item left and then the smallest ones.
///
/// With the items sorted, a bin takes one from the large end, and then items from the small end
/// until the next does not fit. It takes at most 3/2 · OPT bins when the items in a bin are not
/// limited. O(n log n) time for n rows, O(n) if they are sorted from the largest down, and O(n)
/// memory, whatever their quantities.
///
/// The paper's third step prints "≥ 1" for the test that an item fits; this uses "≤ 1". The paper
/// has no limit on the items in a bin; here a bin that reaches it is closed.
///
/// ```
/// // The ratio is tight: two bins would do.
/// let instance = packing_1d::Instance::new(30, [10, 12, 14, 7, 12])?;
/// let packing = packing_1d::cross_fill(&instance);
/// assert_eq!((packing.objective(), packing.bound()), (3, 2));
/// # Ok::<(), packing_1d::InstanceError>(())
/// ```
pub fn cross_fill(instance: &Instance) -> Outcome<Instance> {
    sorted::pack(instance, patterns, layout)
}

/// Cross Fill, as patterns over classes.
pub(crate) fn patterns(demand: Demand<'_>) -> Bins {
    let (mut left, mut patterns, mut runs) = (demand.quantities.to_vec(), Bins::new(), Vec::new());
    let mut end = left.len();
    for largest in 0..left.len() {
        while left[largest] > 0 {
            left[largest] -= 1;
            let (mut room, mut slots) =
                (demand.capacity - demand.sizes[largest], demand.max_items - 1);
            runs.clear();
            runs.push((largest, 1));
            while end > largest {
                let (class, size) = (end - 1, demand.sizes[end - 1]);
                let copies = Demand::copies(size, room, slots.min(left[class]));
                (room, slots, left[class]) =
                    (room - copies * size, slots - copies, left[class] - copies);
                if class == largest {
                    runs[0].1 += copies;
                } else if copies > 0 {
                    runs.push((class, copies));
                }
                if left[class] > 0 {
                    break;
                }
                end -= 1;
            }
            sorted::repeat(&runs, &mut left, &mut patterns);
        }
    }
    patterns
}

fn layout(singles: Singles<'_>, sorted_rows: &[u32]) -> Layout {
    let sizes = singles.sizes;
    let (mut rows, mut ends) = (Vec::with_capacity(sizes.len()), Vec::new());
    let (mut largest, mut end) = (0, sizes.len());
    while largest < end {
        rows.push(sorted_rows[largest]);
        let (mut room, mut slots) = (singles.capacity - sizes[largest], singles.max_items - 1);
        largest += 1;
        while largest < end && slots > 0 && sizes[end - 1] <= room {
            end -= 1;
            rows.push(sorted_rows[end]);
            (room, slots) = (room - sizes[end], slots - 1);
        }
        ends.push(rows.len() as u32);
    }
    Layout::Listed { rows, ends }
}
