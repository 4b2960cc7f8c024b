//! Worked examples of the algorithms that the papers only cite.

use online::{OptionsError, bins, boxes, cover, strip};

use crate::check::{self, Placed};
use crate::snapshots::places;

fn layout(name: &str, bins: Vec<Vec<Placed>>) -> String {
    let lines = places(bins).into_iter().enumerate().map(|(at, it)| format!("  {at}: {it}\n"));
    format!("{name}\n{}", lines.collect::<String>())
}

#[test]
fn harmonic_product() {
    let options = boxes::Options::new([1000, 1000]).unwrap();
    let items =
        [vec![vec![340, 600]; 4], vec![vec![600, 400], vec![590, 450], vec![550, 900]]].concat();
    let text = ["hb", "bh", "alternating"].map(|form| {
        let name = format!("harmonic-product-{form}");
        let mut packer = check::named(boxes::ALGORITHMS, &name, &options);
        layout(&name, check::boxes(&mut packer, &options, &items))
    });
    insta::assert_snapshot!(format!("bins of 1000 x 1000: {items:?}\n\n{}", text.join("\n")));
}

#[test]
fn one_side_of_the_coin_has_no_ratio() {
    const HARD: [u64; 4] = [42_001, 258_001, 602_001, 903_001];
    let options = boxes::Options::new([1_806_000; 2]).unwrap();
    let used = |widths: &[u64]| {
        let pairs = widths.iter().flat_map(|&width| HARD.map(|height| (width, height)));
        let items: Vec<_> = pairs.flat_map(|pair| vec![pair; 10_000]).collect();
        ["product-hb", "product-bh", "product-alternating", "slices"]
            .map(|name| check::rectangle_bins(&format!("harmonic-{name}"), &options, &items))
    };
    // The optimum of each stream is 10,000.
    assert_eq!(used(&HARD), [25_371, 25_371, 25_376, 26_882]);
    let widths = [267_288, 267_288, 267_288, 267_288, 363_006, 363_006];
    assert_eq!(used(&widths), [32_644, 17_509, 25_078, 18_531]);
}

#[test]
fn the_coin_is_fair() {
    let stands = |&seed: &u64| {
        let options = boxes::Options::new([100, 100]).unwrap().with_seed(seed);
        let items = [(40, 40), (40, 40)];
        let mut packer = check::named(boxes::ALGORITHMS, "harmonic-product", &options);
        let [_, second] = items.map(|(width, height)| packer.place(&[width, height]).unwrap());
        second.at() == [0, 40]
    };
    assert!((160..=240).contains(&(0..400).filter(stands).count()));
}

#[test]
fn super_harmonic_is_poor_on_sizes() {
    let sizes = [vec![148; 40_000], vec![201; 20_000]].concat();
    let options = bins::Options::new(1000).unwrap();
    let used =
        ["super-harmonic", "harmonic-plus-plus"].map(|it| check::bins_used(it, &options, &sizes));
    assert_eq!(used, [19_310, 12_651]);
}

fn three_sizes() -> cover::Options {
    cover::Options::new(100).unwrap().with_smaller_bins([60, 80]).unwrap()
}

#[test]
fn woeginger_zhang() {
    let (options, items) = (three_sizes(), [70, 45, 30, 85, 55, 45, 30, 20, 55, 30, 45]);
    let mut packer = check::named(cover::ALGORITHMS, "woeginger-zhang", &options);
    let mut text = format!("bins of 100, 80 and 60: {items:?}\n\n");
    for bin in check::sized_cover(&mut packer, &options, &items) {
        let state = if bin.is_covered { "covered" } else { "open" };
        text += &format!("{} {:?} {state}\n", bin.size, bin.items);
    }
    let (objective, bound) = (packer.summary().objective(), packer.summary().bound());
    insta::assert_snapshot!(format!("{text}objective {objective}, bound {bound}"));

    let mut packer = check::named(cover::ALGORITHMS, "auto", &options);
    check::cover(&mut packer, &options, &[[79; 600], [1; 600]].concat());
    assert_eq!((packer.summary().objective(), packer.summary().bound()), (36_600, 48_000));
}

#[test]
fn several_sizes_keep_the_other_options_or_refuse_them() {
    let options = three_sizes().with_stable(true).with_max_open(4).unwrap();
    let items: Vec<u64> = (0..2000).map(|item| item * item % 113).collect();
    check::cover(&mut cover::WoegingerZhang::new(&options).unwrap(), &options, &items);

    let too_few = cover::WoegingerZhang::new(&options.with_max_open(3).unwrap()).unwrap_err();
    assert_eq!(too_few.to_string(), "max-open must be at least 4 for bins of these sizes");
    assert!(matches!(cover::NextFit::new(&three_sizes()), Err(OptionsError::Unsupported { .. })));
    assert!([0, 100].iter().all(|&size| three_sizes().with_smaller_bins([size]).is_err()));
}

#[test]
fn zhuks_earlier_algorithms() {
    let options = strip::Options::new([2, 3, 4, 8]).unwrap().with_max_height(4).unwrap();
    let items = [(2, 3), (2, 3), (1, 4), (2, 2), (3, 2), (7, 1), (2, 1)];
    let mut packer = check::named(strip::ALGORITHMS, "zhuk-halving", &options);
    let halving = layout("zhuk-halving", check::strip(&mut packer, &options, &items));
    let deferred = layout("zhuk-deferred", check::deferred(&options, &items).0);
    insta::assert_snapshot!(format!("strips of 2, 3, 4 and 8: {items:?}\n\n{halving}\n{deferred}"));
}
