//! Seeded streams.

use packing_core::search::Rng;

pub(crate) fn uniform(rng: &mut Rng, count: usize, low: u64, high: u64) -> Vec<u64> {
    (0..count).map(|_| rng.between(low, high)).collect()
}

/// A capacity from the smallest to the largest that there is.
pub(crate) fn any_limit(rng: &mut Rng) -> u64 {
    let limits = [1, 2, 7, 10, 60, 100, 997, 6000, 1_000_000, 1 << 40, (1 << 63) + 1, u64::MAX];
    limits[rng.index(limits.len())]
}

/// Sizes from 1 to `limit`, in one of several awkward shapes and orders.
pub(crate) fn any_sizes(rng: &mut Rng, count: usize, limit: u64) -> Vec<u64> {
    let (shape, few) = (rng.below(5), uniform(rng, 3, 1, limit));
    let mut size = || match shape {
        0 => rng.between(1, limit),
        1 => few[rng.index(few.len())],
        2 => (limit / rng.between(1, 8)).saturating_add(rng.below(3)).saturating_sub(1),
        3 => rng.between(1, limit) >> rng.below(12),
        _ => rng.between(limit / 5, limit / 2),
    };
    let mut sizes: Vec<u64> = (0..count).map(|_| size().clamp(1, limit)).collect();
    match rng.below(5) {
        0 => sizes.sort_unstable(),
        1 => sizes.sort_unstable_by(|a, b| b.cmp(a)),
        _ => {}
    }
    sizes
}

/// No length, the right one, or one that is wrong in either direction.
pub(crate) fn any_expected(rng: &mut Rng, count: usize) -> Option<u64> {
    let count = count as u64;
    [None, None, Some(count), Some(0), Some(count / 3), Some(count * 50)][rng.index(6)]
}

/// `length` cut into a few parts. Many such cuts make a stream whose optimum is known.
pub(crate) fn cut(rng: &mut Rng, length: u64) -> Vec<u64> {
    let (mut parts, mut left) = (Vec::new(), length);
    // Parts just over a half, a third and a seventh are the worst for most algorithms.
    for _ in 0..rng.between(1, 4) {
        let part = if rng.chance(0.7) { left / 2 + 1 } else { rng.between(1, left) };
        let part = [2, 3, 7, 43].map(|it| length / it + 1).into_iter().find(|&it| it <= part);
        parts.extend(part.filter(|&part| part < left).inspect(|part| left -= part));
    }
    parts.push(left);
    parts
}
