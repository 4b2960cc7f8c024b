//! Each stated ratio, on streams cut from full bins and strips, whose optimum is known.

use std::f64::consts::E;

use online::{bins, boxes, cover, strip};
use packing_core::search::Rng;

use crate::check;
use crate::streams::cut;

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
fn zhuk_keeps_its_ratio() {
    const ROWS: usize = 200;
    let widths = [SIDE / 9, SIDE, SIDE / 3, SIDE / 9, SIDE / 3, SIDE / 9, SIDE / 27];
    let options = strip::Options::new(widths).unwrap().with_ratio(0.9).unwrap();
    for mut rng in (0..20).map(Rng::new) {
        let items =
            parts(&mut rng, ROWS, |rng| widths.map(|width| rectangles(rng, width)).concat());
        let summary = check::strip_summary("zhuk", &options, &items);
        assert!(summary.objective() as f64 <= (2.0 * E / 0.9 * ROWS as f64 + 13.0) * SIDE as f64);
        assert_eq!(summary.bound(), ROWS as u64 * SIDE);
    }
}
