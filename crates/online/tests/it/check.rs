//! Runs a stream through a packer, and checks every placement and the summary.

use std::collections::BTreeSet;

use online::{Summary, bins, boxes, cover, strip};

/// The bins that are open, given that they are numbered as they open and close for good.
#[derive(Default)]
struct Ledger {
    opened: usize,
    open: BTreeSet<usize>,
}

impl Ledger {
    fn record(&mut self, bin: usize, closed: impl Iterator<Item = usize>, most: Option<usize>) {
        if bin == self.opened {
            self.opened += 1;
            self.open.insert(bin);
        }
        assert!(self.open.contains(&bin), "bin {bin} is not open");
        closed.for_each(|bin| assert!(self.open.remove(&bin), "bin {bin} closes but is not open"));
        assert!(most.is_none_or(|most| self.open.len() <= most), "too many bins are open");
    }
}

fn put<T>(bins: &mut Vec<Vec<T>>, bin: usize, item: T) -> &[T] {
    bins.resize_with(bins.len().max(bin + 1), Vec::new);
    bins[bin].push(item);
    &bins[bin]
}

fn total(sizes: &[u64]) -> u128 {
    sizes.iter().copied().map(u128::from).sum()
}

fn agree(summary: Summary, items: usize, objective: u64) {
    assert_eq!((summary.items(), summary.objective()), (items as u64, objective));
    assert!((0.0..=1.0).contains(&summary.waste()), "{summary:?}");
}

/// The sizes in each bin.
pub(crate) fn bins(
    packer: &mut dyn bins::Packer,
    options: &bins::Options,
    sizes: &[u64],
) -> Vec<Vec<u64>> {
    let (mut ledger, mut bins) = (Ledger::default(), Vec::new());
    for &size in sizes {
        let placement = packer.place(size).unwrap();
        ledger.record(placement.bin(), placement.closed(), options.max_open());
        put(&mut bins, placement.bin(), size);
    }
    assert!(bins.iter().all(|bin| total(bin) <= options.capacity().into()), "a bin is overfull");
    agree(packer.summary(), sizes.len(), bins.len() as u64);
    assert!(packer.summary().bound() <= packer.summary().objective());
    bins
}

/// The sizes in each bin, from the bottom up.
pub(crate) fn cover(
    packer: &mut dyn cover::Packer,
    options: &cover::Options,
    sizes: &[u64],
) -> Vec<Vec<u64>> {
    sized_cover(packer, options, sizes).into_iter().map(|bin| bin.items).collect()
}

/// A bin of a covering.
pub(crate) struct Stack {
    pub(crate) size: u64,
    pub(crate) items: Vec<u64>,
    pub(crate) is_covered: bool,
}

pub(crate) fn sized_cover(
    packer: &mut dyn cover::Packer,
    options: &cover::Options,
    items: &[u64],
) -> Vec<Stack> {
    let (mut ledger, mut bins, mut covered) = (Ledger::default(), Vec::new(), 0u64);
    for &item in items {
        let placement = packer.place(item).unwrap();
        ledger.record(placement.bin(), placement.closed(), options.max_open());
        assert!(placement.smaller_bin().is_none_or(|it| options.smaller_bins().contains(&it)));
        let size = placement.smaller_bin().unwrap_or(options.capacity());
        if placement.bin() == bins.len() {
            bins.push(Stack { size, items: Vec::new(), is_covered: false });
        }
        let bin = &mut bins[placement.bin()];
        bin.items.push(item);
        bin.is_covered = total(&bin.items) >= size.into();
        assert_eq!((size, placement.is_covered()), (bin.size, bin.is_covered));
        assert!(!options.is_stable() || bin.items.iter().rev().is_sorted(), "a bin is not stable");
        let worth = if options.smaller_bins().is_empty() { 1 } else { size };
        covered = covered.saturating_add(worth * u64::from(bin.is_covered));
    }
    agree(packer.summary(), items.len(), covered);
    assert!(packer.summary().bound() >= covered);
    bins
}

/// A box's lowest corner and its sides.
pub(crate) type Placed = (Vec<u64>, Vec<u64>);

/// Checks that the last box is within the limits and apart from the others.
fn require_room(placed: &[Placed], limits: &[u64]) {
    let ((at, sides), others) = placed.split_last().unwrap();
    let inside =
        |axis: usize| at[axis].checked_add(sides[axis]).is_some_and(|it| it <= limits[axis]);
    assert!(at.len() == limits.len() && (0..at.len()).all(inside), "{at:?} {sides:?} sticks out");
    for (corner, other) in others {
        let apart = |i: usize| at[i] + sides[i] <= corner[i] || corner[i] + other[i] <= at[i];
        assert!((0..at.len()).any(apart), "{at:?} {sides:?} overlaps {corner:?} {other:?}");
    }
}

/// The boxes in each bin.
pub(crate) fn boxes(
    packer: &mut dyn boxes::Packer,
    options: &boxes::Options,
    items: &[Vec<u64>],
) -> Vec<Vec<Placed>> {
    let (mut ledger, mut bins) = (Ledger::default(), Vec::new());
    for sides in items {
        let placement = packer.place(sides).unwrap();
        ledger.record(placement.bin(), placement.closed(), None);
        let placed = (placement.at().to_vec(), sides.clone());
        require_room(put(&mut bins, placement.bin(), placed), options.sides());
    }
    agree(packer.summary(), items.len(), bins.len() as u64);
    assert!(packer.summary().bound() <= packer.summary().objective());
    bins
}

/// The rectangles in each strip. One may be refused only where heights are near 2^64.
pub(crate) fn strip(
    packer: &mut dyn strip::Packer,
    options: &strip::Options,
    items: &[(u64, u64)],
) -> Vec<Vec<Placed>> {
    let (mut strips, mut count, mut top) = (Vec::new(), 0, 0);
    for &(width, height) in items {
        let placement = match packer.place(width, height) {
            Err(online::PlaceError::TooHigh) if options.max_height() > 1 << 50 => continue,
            result => result.unwrap(),
        };
        let placed = (vec![placement.x(), placement.y()], vec![width, height]);
        let limits = [options.widths()[placement.strip()], u64::MAX];
        require_room(put(&mut strips, placement.strip(), placed), &limits);
        (count, top) = (count + 1, top.max(placement.y() + height));
    }
    agree(packer.summary(), count, top);
    assert!(packer.summary().bound() <= top);
    strips
}

/// The packer of this name.
pub(crate) fn named<O, P: ?Sized>(
    list: &[online::Algorithm<O, P>],
    name: &str,
    options: &O,
) -> Box<P> {
    list.iter().find(|algorithm| algorithm.name() == name).unwrap().build(options).unwrap()
}

/// The bins that a named algorithm takes, checked.
pub(crate) fn bins_used(name: &str, options: &bins::Options, sizes: &[u64]) -> u64 {
    bins(&mut named(bins::ALGORITHMS, name, options), options, sizes).len() as u64
}

/// The summary of a named strip packer, for a stream too long to check in pairs.
pub(crate) fn strip_summary(name: &str, options: &strip::Options, items: &[(u64, u64)]) -> Summary {
    let mut packer = named(strip::ALGORITHMS, name, options);
    items.iter().for_each(|&(width, height)| _ = packer.place(width, height).unwrap());
    packer.summary()
}

/// The bins of a named box packer, for a stream too long to check in pairs.
pub(crate) fn rectangle_bins(name: &str, options: &boxes::Options, items: &[(u64, u64)]) -> u64 {
    let mut packer = named(boxes::ALGORITHMS, name, options);
    items.iter().for_each(|&(width, height)| drop(packer.place(&[width, height]).unwrap()));
    packer.summary().objective()
}

/// The rectangles in each strip under `zhuk-deferred`, each in the strip that it was promised.
pub(crate) fn deferred(
    options: &strip::Options,
    items: &[(u64, u64)],
) -> (Vec<Vec<Placed>>, Summary) {
    let (mut packer, mut strips, mut top) =
        (strip::DEFERRED.build(options).unwrap(), Vec::new(), 0);
    let promised: Vec<usize> = items.iter().map(|it| packer.assign(it.0, it.1).unwrap()).collect();
    assert!(packer.placements().iter().map(strip::Placement::strip).eq(promised));
    for (&(width, height), placement) in items.iter().zip(packer.placements()) {
        let placed = (vec![placement.x(), placement.y()], vec![width, height]);
        let limits = [options.widths()[placement.strip()], u64::MAX];
        require_room(put(&mut strips, placement.strip(), placed), &limits);
        top = top.max(placement.y() + height);
    }
    agree(packer.summary(), items.len(), top);
    assert!(packer.summary().bound() <= top);
    (strips, packer.summary())
}
