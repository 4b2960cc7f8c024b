//! Every algorithm on worked examples.

use online::{Algorithm, Summary, bins, boxes, cover, strip};
use packing_core::search::Rng;

use crate::check::{self, Placed};
use crate::streams::uniform;

/// The layout and the summary of every algorithm, or why it refuses the options.
fn describe<O, P: ?Sized>(
    input: String,
    list: &[Algorithm<O, P>],
    options: &O,
    run: impl Fn(&mut P) -> (Vec<String>, Summary),
) -> String {
    let describe = |algorithm: &Algorithm<O, P>| match algorithm.build(options) {
        Err(error) => format!("\n{error}\n"),
        Ok(mut packer) => {
            let (lines, summary) = run(&mut packer);
            let lines: String =
                lines.iter().enumerate().map(|(at, it)| format!("  {at}: {it}\n")).collect();
            let (objective, bound) = (summary.objective(), summary.bound());
            format!("\n{}: objective {objective}, bound {bound}\n{lines}", algorithm.name())
        }
    };
    input + "\n" + &list.iter().map(describe).collect::<String>()
}

fn loads(bins: Vec<Vec<u64>>) -> Vec<String> {
    bins.iter().map(|bin| format!("{bin:?} = {}", bin.iter().sum::<u64>())).collect()
}

pub(crate) fn places(bins: Vec<Vec<Placed>>) -> Vec<String> {
    let place = |(at, sides): &Placed| format!("{sides:?} at {at:?}");
    bins.iter().map(|bin| bin.iter().map(place).collect::<Vec<_>>().join("\n     ")).collect()
}

#[test]
fn bins() {
    let mixed = uniform(&mut Rng::new(1), 24, 10, 70);
    let options = bins::Options::new(100).unwrap();
    for (name, options, sizes) in [
        ("bins", options.clone().with_expected(24), mixed.clone()),
        ("bins_two_open", options.clone().with_max_open(2).unwrap(), mixed),
        ("bins_rising", options.with_expected(18), [[15; 6], [34; 6], [51; 6]].concat()),
    ] {
        let input = format!("{options:?}\n{sizes:?}");
        let text = describe(input, bins::ALGORITHMS, &options, |packer| {
            (loads(check::bins(packer, &options, &sizes)), packer.summary())
        });
        insta::assert_snapshot!(name, text);
    }
}

#[test]
fn cover() {
    let sizes = uniform(&mut Rng::new(2), 24, 10, 90);
    for (name, stable) in [("cover", false), ("cover_stable", true)] {
        let options = cover::Options::new(100).unwrap().with_stable(stable).with_expected(24);
        let text =
            describe(format!("{options:?}\n{sizes:?}"), cover::ALGORITHMS, &options, |packer| {
                (loads(check::cover(packer, &options, &sizes)), packer.summary())
            });
        insta::assert_snapshot!(name, text);
    }
}

#[test]
fn boxes() {
    for (name, dimensions) in [("boxes_2d", 2), ("boxes_3d", 3)] {
        let mut rng = Rng::new(3);
        let items: Vec<_> = (0..14).map(|_| uniform(&mut rng, dimensions, 20, 70)).collect();
        let options = boxes::Options::new(vec![100; dimensions]).unwrap().with_expected(14);
        let text =
            describe(format!("{options:?}\n{items:?}"), boxes::ALGORITHMS, &options, |packer| {
                (places(check::boxes(packer, &options, &items)), packer.summary())
            });
        insta::assert_snapshot!(name, text);
    }
}

#[test]
fn strip() {
    let mut rng = Rng::new(4);
    let items: Vec<_> = (0..14).map(|_| (rng.between(10, 80), rng.between(10, 100))).collect();
    for (name, widths) in
        [("strip", vec![100]), ("strips", vec![100, 100]), ("strips_unequal", vec![100, 60, 30])]
    {
        let options = strip::Options::new(widths).unwrap().with_expected(14);
        let text =
            describe(format!("{options:?}\n{items:?}"), strip::ALGORITHMS, &options, |packer| {
                (places(check::strip(packer, &options, &items)), packer.summary())
            });
        insta::assert_snapshot!(name, text);
    }
}
