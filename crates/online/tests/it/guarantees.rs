//! Each stated ratio, on streams cut from full bins and strips, whose optimum is known.

use std::f64::consts::E;

use online::{bins, boxes, cover, strip};
use packing_core::search::Rng;

use crate::check;
use crate::streams::{any_limit, any_sizes, cut, uniform};

const SIDE: u64 = 1_000_000;

/// The parts of `count` full bins, in rising, falling or random order.
fn parts<T: Ord + Clone>(
    rng: &mut Rng,
    count: usize,
    mut bin: impl FnMut(&mut Rng) -> Vec<T>,
) -> Vec<T> {
    let kinds: Vec<Vec<T>> = (0..[1, 3, 50][rng.index(3)]).map(|_| bin(rng)).collect();
    let mut items: Vec<T> =
        (0..count).flat_map(|_| kinds[rng.index(kinds.len())].clone()).collect();
    match rng.below(4) {
        0 => rng.shuffle(&mut items),
        1 => items.sort_by(|a, b| b.cmp(a)),
        _ => items.sort(),
    }
    items
}

fn rectangles(rng: &mut Rng, width: u64) -> Vec<(u64, u64)> {
    let widths = cut(rng, width);
    let column = |width| cut(rng, SIDE).into_iter().map(move |height| (width, height));
    widths.into_iter().flat_map(column).collect()
}

#[test]
fn bin_packers_keep_their_ratios() {
    const OPTIMUM: usize = 1500;
    let ratios = [
        ("auto", 2.0, 1.0),
        ("next-fit", 2.0, 0.0),
        ("first-fit", 1.7, 2.0),
        ("best-fit", 1.7, 2.0),
        ("worst-fit", 2.0, 0.0),
        ("refined-first-fit", 5.0 / 3.0, 5.0),
        ("harmonic", 1.693, 12.0),
        ("harmonic-plus-plus", 1.58889, 70.0),
        ("super-harmonic", 1.9434, 100.0),
    ];
    let options = bins::Options::new(SIDE).unwrap();
    let mut worst = 0;
    for mut rng in (0..30).map(Rng::new) {
        let sizes = parts(&mut rng, OPTIMUM, |rng| cut(rng, SIDE));
        for (name, ratio, constant) in ratios {
            let used = check::bins_used(name, &options, &sizes);
            assert!(used as f64 <= ratio * OPTIMUM as f64 + constant, "{name}: {used}");
            worst = worst.max(used);
        }
        let bounded = options.clone().with_max_open(1 + rng.index(8)).unwrap();
        assert!(check::bins_used("best-fit", &bounded, &sizes) <= 2 * OPTIMUM as u64);
        assert!(check::bins_used("auto", &bounded, &sizes) <= 2 * OPTIMUM as u64 + 1);
    }
    assert!(worst as f64 > 1.65 * OPTIMUM as f64, "the streams are too easy: {worst}");
}

#[test]
fn auto_keeps_its_ratio_when_it_is_promised_partners_that_never_come() {
    let options = bins::Options::new(100).unwrap().with_expected(1_000_000);
    for count in 1..60 {
        let sizes: Vec<u64> = [10, 13, 7].into_iter().cycle().take(3 * count).collect();
        assert!(
            check::bins_used("auto", &options, &sizes) <= 2 * (30 * count as u64).div_ceil(100) + 1
        );
    }
}

#[test]
fn coverers_cover_half() {
    const OPTIMUM: u64 = 400;
    for mut rng in (0..30).map(Rng::new) {
        let (sizes, open) =
            (parts(&mut rng, OPTIMUM as usize, |rng| cut(rng, SIDE)), rng.between(1, 30));
        let options = cover::Options::new(SIDE).unwrap().with_max_open(open as usize).unwrap();
        for (name, open) in [("next-fit", 1), ("auto", open)] {
            let mut packer = check::named(cover::ALGORITHMS, name, &options);
            check::cover(&mut packer, &options, &sizes);
            assert!(2 * packer.summary().objective() + open >= OPTIMUM, "{name}");
            assert!(packer.summary().bound() >= OPTIMUM);
        }
    }
}

#[test]
fn rising_sizes_defeat_every_stable_coverer() {
    let options = cover::Options::new(1000).unwrap().with_stable(true);
    let sizes: Vec<u64> = (500..800).collect();
    for algorithm in cover::ALGORITHMS {
        let mut packer = algorithm.build(&options).unwrap();
        check::cover(&mut packer, &options, &sizes);
        assert_eq!(packer.summary().objective(), 0);
    }
}

#[test]
fn harmonic_boxes_keep_their_ratio() {
    const OPTIMUM: usize = 500;
    let options = boxes::Options::new([SIDE; 2]).unwrap().with_classes(50).unwrap();
    for mut rng in (0..20).map(Rng::new) {
        let items = parts(&mut rng, OPTIMUM, |rng| rectangles(rng, SIDE));
        let mut packer = check::named(boxes::ALGORITHMS, "harmonic", &options);
        items.iter().for_each(|&(width, height)| drop(packer.place(&[width, height]).unwrap()));
        let (used, bound) = (packer.summary().objective(), packer.summary().bound());
        assert!(used as f64 <= 1.692 * 1.692 * OPTIMUM as f64 + 50.0, "{used}");
        assert_eq!(bound, OPTIMUM as u64);
    }
}

#[test]
fn harmonic_with_few_open_bins_keeps_the_ratio_of_that_many_classes() {
    const OPTIMUM: usize = 1500;
    for mut rng in (0..20).map(Rng::new) {
        let sizes = parts(&mut rng, OPTIMUM, |rng| cut(rng, SIDE));
        for (open, ratio) in [(1, 2.0), (2, 2.0), (3, 1.75), (6, 1.7)] {
            let options = bins::Options::new(SIDE).unwrap().with_max_open(open).unwrap();
            let used = check::bins_used("harmonic", &options, &sizes);
            assert!(used as f64 <= ratio * OPTIMUM as f64 + open as f64, "{open}: {used}");
        }
    }
}

#[test]
fn the_harmonic_product_keeps_its_ratio_on_average_and_by_alternating() {
    const OPTIMUM: usize = 1000;
    let (options, mut worst) = (boxes::Options::new([SIDE; 2]).unwrap(), 0.0f64);
    for mut rng in (0..20).map(Rng::new) {
        let items = parts(&mut rng, OPTIMUM, |rng| rectangles(rng, SIDE));
        let [hb, bh, alternating] = ["hb", "bh", "alternating"].map(|form| {
            check::rectangle_bins(&format!("harmonic-product-{form}"), &options, &items) as f64
        });
        for used in [(hb + bh) / 2.0, alternating] {
            assert!(used <= 2.5553 * OPTIMUM as f64 + 30.0, "{hb} {bh} {alternating}");
            worst = worst.max(used);
        }
    }
    assert!(worst > 2.2 * OPTIMUM as f64, "the streams are too easy: {worst}");
}

#[test]
fn woeginger_zhang_overfills_no_bin_by_more_than_the_widest_gap() {
    for mut rng in (0..300).map(Rng::new) {
        let capacity = any_limit(&mut rng).max(2);
        let count = 1 + rng.index(12);
        let smaller = uniform(&mut rng, count, (capacity / 3).max(1), capacity - 1);
        let options = cover::Options::new(capacity).unwrap().with_smaller_bins(smaller).unwrap();
        let sizes: Vec<u64> = [&[capacity], options.smaller_bins()].concat();
        let used: Vec<f64> =
            sizes.iter().filter(|&&it| it > capacity / 2).map(|&it| it as f64).collect();
        let gaps = used.windows(2).map(|pair| pair[0] / pair[1]);
        let q = gaps.fold(2.0 * used[used.len() - 1] / used[0], f64::max) * (1.0 + 1e-12);
        let classes = 1.0 + used.len() as f64 * (2.0 - (q - 1.0).log2());

        let items = any_sizes(&mut rng, 600, capacity);
        let mut packer = check::named(cover::ALGORITHMS, "woeginger-zhang", &options);
        let bins = check::sized_cover(&mut packer, &options, &items);
        let load = |items: &[u64]| items.iter().map(|&it| it as f64).sum::<f64>();
        let (covered, open): (Vec<_>, Vec<_>) = bins.iter().partition(|bin| bin.is_covered);
        assert!(covered.iter().all(|bin| load(&bin.items) <= q * bin.size as f64), "{options:?}");
        assert!(open.len() as f64 <= classes, "{options:?}");
        // No optimum covers more than the items' total.
        let total: f64 = covered.iter().map(|bin| bin.size as f64).sum();
        assert!(total >= (load(&items) - classes * used[0]) / q, "{options:?}");
    }
}

#[test]
fn strip_packers_keep_their_ratios() {
    const ROWS: usize = 1500;
    const R: f64 = 0.9;
    let ratios = [
        ("shelf-next-fit", 2.0 / R),
        ("shelf-first-fit", 1.7 / R),
        ("shelf-best-fit", 1.7 / R),
        ("shelf-harmonic", 1.693 / R),
        ("slips", 1.58889 * 8.0 / 7.0),
    ];
    for mut rng in (0..16).map(Rng::new) {
        let strips = 1 + rng.index(2);
        let items = parts(&mut rng, ROWS * strips, |rng| rectangles(rng, SIDE));
        let options = strip::Options::new(vec![SIDE; strips]).unwrap().with_ratio(R).unwrap();
        for (name, ratio) in ratios {
            let summary = check::strip_summary(name, &options, &items);
            let rows = summary.objective() as f64 / SIDE as f64;
            assert!(rows <= ratio * ROWS as f64 + 100.0, "{name}: {rows}");
            assert_eq!(summary.bound(), ROWS as u64 * SIDE);
        }
    }
}

#[test]
fn zhuk_keeps_his_ratios() {
    const ROWS: usize = 200;
    let widths = [SIDE / 9, SIDE, SIDE / 3, SIDE / 9, SIDE / 3, SIDE / 9, SIDE / 27];
    let options = strip::Options::new(widths).unwrap().with_ratio(0.9).unwrap();
    for mut rng in (0..20).map(Rng::new) {
        let items =
            parts(&mut rng, ROWS, |rng| widths.map(|width| rectangles(rng, width)).concat());
        let summary = check::strip_summary("zhuk", &options, &items);
        let halving = check::strip_summary("zhuk-halving", &options, &items).objective();
        let constant = 1.0 + 2.0 / 0.9 + 1.0 / 0.09;
        assert!(halving as f64 <= (8.0 / 0.9 * ROWS as f64 + constant) * SIDE as f64);
        assert!(summary.objective() as f64 <= (2.0 * E / 0.9 * ROWS as f64 + 13.0) * SIDE as f64);
        assert_eq!(summary.bound(), ROWS as u64 * SIDE);
    }
}

/// The proof holds against the bound, so any stream tests it, and validity at any magnitude too.
#[test]
fn zhuk_deferred_is_valid_and_within_ten_times_the_bound() {
    for mut rng in (0..400).map(Rng::new) {
        let (widest, highest) = (any_limit(&mut rng), any_limit(&mut rng).min(1 << 40));
        let (strips, count) = (rng.index(12), rng.index(150));
        let widths = [any_sizes(&mut rng, strips, widest), vec![widest]].concat();
        let options = strip::Options::new(widths).unwrap().with_max_height(highest).unwrap();
        let (widths, heights) =
            (any_sizes(&mut rng, count, widest), any_sizes(&mut rng, count, highest));
        let tallest = heights.iter().copied().max().unwrap_or(0);
        let items: Vec<_> = widths.into_iter().zip(heights).collect();
        let (_, summary) = check::deferred(&options, &items);
        assert!(summary.objective() <= 8 * summary.bound() + 2 * tallest, "{options:?}");
    }
}
