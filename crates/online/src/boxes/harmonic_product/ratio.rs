//! Recomputes the ratios of SH+ and of the product from the table that the packers use.
//!
//! Super Harmonic takes at most as many bins as its items weigh under the heaviest of seven
//! weightings, plus a constant. So its ratio is the weight of the heaviest bin.

use crate::bins::super_harmonic::table;

/// A weight for each type, and last for tiny sizes, where 1 stands for 38/37 of the size.
type Weights = Vec<f64>;

const TINY_DENSITY: f64 = 38.0 / 37.0;

fn value((above, below): (u64, u64)) -> f64 {
    above as f64 / below as f64
}

fn harmonic() -> Weights {
    table().derive().iter().map(|kind| 1.0 / kind.blue_group as f64).chain([1.0]).collect()
}

fn weightings() -> Vec<Weights> {
    let halved = |is_halved: bool| if is_halved { 0.5 } else { 1.0 };
    let weighting = |space: usize| {
        let weights = table().derive().into_iter().map(|kind| {
            let blue = (1.0 - value(kind.red_share)) / kind.blue_group as f64;
            let red = value(kind.red_share) / kind.red_group as f64;
            match space {
                0 => blue,
                1 => red + if kind.leaves == 0 { blue } else { 0.0 },
                _ => blue * halved(kind.leaves >= space) + red * halved(kind.needs < space),
            }
        });
        weights.chain([1.0]).collect()
    };
    (0..table().spaces.len()).map(weighting).collect()
}

/// The most that sizes which fit one bin can weigh, by branch and bound. Each size is just over the
/// lower end of its type, and tiny ones fill the rest.
fn heaviest_bin(weights: &[f64]) -> f64 {
    fn most_gain(items: &[(f64, f64)], room: f64, gained: f64, best: &mut f64) {
        *best = best.max(gained);
        for (index, &(size, gain)) in items.iter().enumerate() {
            if gained + room * gain / size <= *best {
                break;
            }
            if size < room - 1e-12 {
                most_gain(&items[index..], room - size, gained + gain, best);
            }
        }
    }
    let (table, sand) = (table(), TINY_DENSITY * weights[weights.len() - 1]);
    let lower_ends = table.types[1..].iter().map(|kind| kind.0).chain([(1, table.tiny)]).map(value);
    let gains = lower_ends.zip(weights).map(|(size, weight)| (size, weight - sand * size));
    let mut items: Vec<_> = gains.filter(|item| item.1 > 0.0).collect();
    items.sort_by(|a, b| (b.1 / b.0).total_cmp(&(a.1 / a.0)));
    let mut best = 0.0;
    most_gain(&items, 1.0, 0.0, &mut best);
    sand + best
}

/// The ratio of the mean of H×B and B×H, where rounding may widen a tiny size `widening` times.
///
/// Under two weightings a rectangle weighs (W(y) H(x) + W′(x) H(y)) / 2. That is at most f(y) g(x),
/// where f mixes H and W, and a bin of rectangles then weighs at most the product of the heaviest
/// bins under f and under g.
fn product_ratio(widening: f64) -> f64 {
    let (harmonic, mut weightings) = (harmonic(), weightings());
    weightings.iter_mut().for_each(|weights| weights[harmonic.len() - 1] = widening);
    let sizes = 0..harmonic.len();
    let bound = |up: &Weights, across: &Weights, mix: f64| {
        let f: Weights = sizes.clone().map(|y| mix * harmonic[y] + (1.0 - mix) * up[y]).collect();
        let need =
            |x: usize, y: usize| (up[y] * harmonic[x] + across[x] * harmonic[y]) / 2.0 / f[y];
        let g = sizes.clone().map(|x| sizes.clone().map(|y| need(x, y)).fold(0.0, f64::max));
        heaviest_bin(&f) * heaviest_bin(&g.collect::<Weights>())
    };
    let least = |first: &Weights, second: &Weights| {
        let mixes = (500..=620).step_by(5).map(|mix| f64::from(mix) / 1000.0);
        let bounds = mixes.map(|mix| bound(first, second, mix).min(bound(second, first, mix)));
        bounds.fold(f64::MAX, f64::min)
    };
    let pairs = (0..weightings.len()).flat_map(|i| (0..=i).map(move |j| (i, j)));
    pairs.map(|(i, j)| least(&weightings[i], &weightings[j])).fold(0.0, f64::max)
}

#[test]
fn the_table_gives_the_papers_ratio() {
    let ratio = product_ratio(1.0);
    assert!((2.5544..=2.5545).contains(&ratio), "{ratio}");
}

#[test]
fn the_default_rounding_of_narrow_sides_costs_little() {
    let ratio = product_ratio(1.0 / 0.99);
    assert!((2.5545..=2.5553).contains(&ratio), "{ratio}");
}

#[test]
fn the_table_is_poor_in_one_dimension() {
    assert!((heaviest_bin(&harmonic()) - 1.691).abs() < 1e-3);
    let ratio = weightings().iter().map(|it| heaviest_bin(it)).fold(0.0, f64::max);
    assert!((1.9432..=1.9434).contains(&ratio), "{ratio}");
}
