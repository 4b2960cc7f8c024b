//! The defaults do better than the named algorithms on ordinary streams.

use online::{bins, boxes, cover, strip};
use packing_core::search::Rng;

use crate::check;
use crate::streams::uniform;

/// The mean bins over the volume bound.
fn excess(
    name: &str,
    options: &bins::Options,
    runs: u64,
    stream: impl Fn(&mut Rng) -> Vec<u64>,
) -> f64 {
    let excess = |seed| {
        let sizes = stream(&mut Rng::new(seed));
        check::bins_used(name, options, &sizes)
            - sizes.iter().sum::<u64>().div_ceil(options.capacity())
    };
    (0..runs).map(excess).sum::<u64>() as f64 / runs as f64
}

/// 5,000 sizes of the Weibull distribution with shape 3 and scale 45, times `scale`.
fn weibull(rng: &mut Rng, scale: f64) -> Vec<u64> {
    let mut size = || (45.0 * (-(1.0 - rng.unit()).ln()).cbrt()).clamp(1.0, 100.0);
    (0..5000).map(|_| (size() * scale).round() as u64).collect()
}

#[test]
fn bins_learn_a_distribution_at_any_capacity() {
    let options = bins::Options::new(100).unwrap();
    assert!(excess("auto", &options, 6, |rng| weibull(rng, 1.0)) < 11.0);
    assert!(excess("auto", &options.with_expected(5000), 3, |rng| weibull(rng, 1.0)) < 3.5);

    let options = bins::Options::new(100_000_000_000).unwrap();
    let [auto, best_fit] =
        ["auto", "best-fit"].map(|name| excess(name, &options, 2, |rng| weibull(rng, 1e9)));
    assert!(auto < best_fit / 2.0, "{auto} against {best_fit}");
}

#[test]
fn bins_finish_tightly_when_told_the_length() {
    let (options, stream) =
        (bins::Options::new(150).unwrap(), |rng: &mut Rng| uniform(rng, 500, 20, 100));
    assert!(excess("auto", &options.with_expected(500), 10, stream) < 4.2);
}

#[test]
fn bins_gain_on_a_short_stream_of_unknown_length() {
    let (options, stream) =
        (bins::Options::new(150).unwrap(), |rng: &mut Rng| uniform(rng, 500, 20, 100));
    let [auto, best_fit] = ["auto", "best-fit"].map(|name| excess(name, &options, 20, stream));
    assert!(auto < best_fit - 1.0, "{auto} against {best_fit}");
}

#[test]
fn the_reserve_keeps_up_with_a_long_stream() {
    let (options, stream) =
        (bins::Options::new(1_000_000).unwrap(), |rng: &mut Rng| uniform(rng, 100_000, 1, 800_000));
    let [auto, best_fit] = ["auto", "best-fit"].map(|name| excess(name, &options, 1, stream));
    assert!(auto < best_fit / 2.0, "{auto} against {best_fit}");
}

#[test]
fn bins_are_no_worse_than_best_fit() {
    type Stream = fn(&mut Rng) -> Vec<u64>;
    let streams: [(&str, Stream); 4] = [
        ("uniform", |rng| uniform(rng, 4000, 1, 1000)),
        ("two humps", |rng| {
            (0..4000).map(|_| [150, 400][rng.index(2)] + rng.below(60) + rng.below(60)).collect()
        }),
        ("a few sizes", |rng| (0..4000).map(|_| [170, 230, 310, 460][rng.index(4)]).collect()),
        ("shifting", |rng| [uniform(rng, 2000, 300, 700), uniform(rng, 2000, 150, 450)].concat()),
    ];
    let options = bins::Options::new(1000).unwrap();
    for (kind, stream) in streams {
        let [auto, best_fit] = ["auto", "best-fit"].map(|name| excess(name, &options, 3, stream));
        assert!(auto <= best_fit, "{kind}: {auto} against {best_fit}");
    }
}

#[test]
fn bins_do_not_depend_on_the_unit() {
    let sizes = uniform(&mut Rng::new(3), 1000, 20, 100);
    let [small, large] = [1, 1 << 50].map(|unit: u64| {
        let mut packer =
            check::named(bins::ALGORITHMS, "auto", &bins::Options::new(150 * unit).unwrap());
        sizes.iter().map(|size| packer.place(size * unit).unwrap().bin()).collect::<Vec<_>>()
    });
    assert_eq!(small, large);
}

#[test]
fn covers_come_near_the_bound() {
    let sizes = uniform(&mut Rng::new(4), 3000, 1, 800_000);
    for stable in [false, true] {
        let options = cover::Options::new(1_000_000).unwrap().with_stable(stable);
        let mut packer = check::named(cover::ALGORITHMS, "auto", &options);
        check::cover(&mut packer, &options, &sizes);
        assert!(packer.summary().waste() < 0.06, "{:?}", packer.summary());
    }
}

#[test]
fn boxes_beat_every_named_algorithm() {
    for dimensions in [2, 3] {
        let (mut rng, options) =
            (Rng::new(5), boxes::Options::new(vec![1000; dimensions]).unwrap());
        let items: Vec<_> = (0..1000).map(|_| uniform(&mut rng, dimensions, 1, 1000)).collect();
        let packers = boxes::ALGORITHMS.iter().flat_map(|algorithm| algorithm.build(&options));
        let used: Vec<_> =
            packers.map(|mut it| check::boxes(&mut it, &options, &items).len()).collect();
        assert!(used[1..].iter().all(|&other| used[0] < other), "{used:?}");
    }
}

#[test]
fn strips_beat_every_named_algorithm() {
    let mut rng = Rng::new(6);
    let items: Vec<_> = (0..1500).map(|_| (rng.between(1, 1000), rng.between(1, 1000))).collect();
    for widths in [vec![1000], vec![1000; 8], vec![1000, 750, 500, 250]] {
        let options = strip::Options::new(widths).unwrap();
        let able = strip::ALGORITHMS.iter().filter(|algorithm| algorithm.build(&options).is_ok());
        let heights: Vec<_> =
            able.map(|it| check::strip_summary(it.name(), &options, &items).objective()).collect();
        assert!(heights[1..].iter().all(|&other| heights[0] < other), "{heights:?}");
    }
}
