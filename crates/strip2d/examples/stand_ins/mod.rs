//! Stand-ins for the five strips of Table 1 in the u-block paper, whose own cannot be had.

use packing_core::search::Rng;

/// The number of rectangles, the width and the optimal height of each strip.
pub(crate) const SHAPES: [(usize, u64, u64); 5] =
    [(25, 40, 16), (35, 40, 28), (45, 50, 49), (75, 60, 58), (95, 60, 72)];

/// Cuts a full box into `count` rectangles, by straight cuts and by pinwheels of five.
pub(crate) fn rectangles((count, width, height): (usize, u64, u64)) -> Vec<(u64, u64)> {
    let (mut rng, mut all) = (Rng::new(count as u64), vec![(width, height)]);
    while all.len() < count {
        // The largest of a few is cut, which leaves sizes varied but none huge.
        let drawn = (0..4).map(|_| rng.index(all.len()));
        let at = drawn.max_by_key(|&at| all[at].0 * all[at].1).unwrap_or(0);
        let (width, height) = all.swap_remove(at);
        if width.min(height) >= 6 && all.len() + 5 <= count && rng.chance(0.3) {
            let mut thirds = |side: u64| [(); 2].map(|()| rng.between(side / 5, (side - 1) / 2));
            let ([left, right], [low, high]) = (thirds(width), thirds(height));
            all.extend([(width - right, low), (right, height - high), (width - left, high)]);
            all.extend([(left, height - low), (width - left - right, height - low - high)]);
        } else if width.max(height) == 1 {
            all.push((width, height));
        } else {
            let is_across = height == 1 || (width > 1 && rng.below(width + height) < width);
            let side = if is_across { width } else { height };
            let cut = rng.between(side.div_ceil(5), side / 2);
            all.extend(
                [cut, side - cut].map(|it| if is_across { (it, height) } else { (width, it) }),
            );
        }
    }
    rng.shuffle(&mut all);
    all
}
