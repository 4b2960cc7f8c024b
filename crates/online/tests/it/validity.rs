//! Any stream, any options and a wrong length leave every packer valid.

use online::{Algorithm, OptionsError, PlaceError, bins, boxes, cover, strip};
use packing_core::search::Rng;
use rayon::prelude::*;

use crate::check;
use crate::streams::{any_expected, any_limit, any_sizes, uniform};

/// Runs `test` on every packer that takes the options of each case, and requires that all get a turn.
fn each<O, P: ?Sized, T>(
    list: &[Algorithm<O, P>],
    cases: u64,
    case: impl Fn(&mut Rng) -> (O, T) + Sync,
    test: impl Fn(&mut P, &O, &T) + Sync,
) {
    list.par_iter().for_each(|algorithm| {
        let mut turns = 0;
        for seed in 0..cases {
            let (options, items) = case(&mut Rng::new(seed));
            match algorithm.build(&options) {
                Ok(mut packer) => test(&mut packer, &options, &items),
                Err(OptionsError::Unsupported { .. } | OptionsError::Missing { .. }) => continue,
                Err(error) => panic!("{algorithm:?}, seed {seed}: {error}"),
            }
            turns += 1;
        }
        assert!(turns >= cases / 8, "{algorithm:?} had {turns} turns");
    });
}

fn with_zeros(rng: &mut Rng, count: usize, limit: u64) -> Vec<u64> {
    let sizes = any_sizes(rng, count, limit);
    sizes.into_iter().map(|size| if rng.chance(0.02) { 0 } else { size }).collect()
}

#[test]
fn bins_are_valid() {
    let case = |rng: &mut Rng| {
        let (capacity, count) = (any_limit(rng), rng.index(400));
        let mut options = bins::Options::new(capacity).unwrap();
        options = any_expected(rng, count).into_iter().fold(options, bins::Options::with_expected);
        options = match rng.below(6) {
            0 | 1 => options.with_max_open(1 + rng.index(12)).unwrap(),
            2 => options.with_classes(1 + rng.index(40)).unwrap(),
            _ => options,
        };
        (options, with_zeros(rng, count, capacity))
    };
    each(bins::ALGORITHMS, 300, case, |packer, options, sizes| {
        drop(check::bins(packer, options, sizes))
    });
}

#[test]
fn covers_are_valid() {
    let case = |rng: &mut Rng| {
        let (capacity, count) = (any_limit(rng), rng.index(200));
        let mut options = cover::Options::new(capacity).unwrap().with_stable(rng.chance(0.4));
        options = any_expected(rng, count).into_iter().fold(options, cover::Options::with_expected);
        if rng.chance(0.5) {
            options = options.with_max_open(1 + rng.index(6)).unwrap();
        }
        let largest = if rng.chance(0.2) { capacity.saturating_mul(2) } else { capacity };
        (options, with_zeros(rng, count, largest))
    };
    each(cover::ALGORITHMS, 80, case, |packer, options, sizes| {
        drop(check::cover(packer, options, sizes))
    });
}

#[test]
fn boxes_are_valid() {
    let case = |rng: &mut Rng| {
        let (dimensions, count) = ([1, 2, 2, 2, 3, 3, 5, 64][rng.index(8)], rng.index(100));
        let sides: Vec<u64> = (0..dimensions).map(|_| any_limit(rng)).collect();
        let columns: Vec<_> = sides.iter().map(|&side| any_sizes(rng, count, side)).collect();
        let mut options = boxes::Options::new(sides).unwrap();
        options = any_expected(rng, count).into_iter().fold(options, boxes::Options::with_expected);
        if rng.chance(0.2) {
            options = options.with_classes(1 + rng.index(20)).unwrap();
        }
        let item = |row: usize| columns.iter().map(|column| column[row]).collect();
        (options, (0..count).map(item).collect::<Vec<_>>())
    };
    each(boxes::ALGORITHMS, 200, case, |packer, options, items| {
        drop(check::boxes(packer, options, items))
    });
}

#[test]
fn strips_are_valid() {
    let case = |rng: &mut Rng| {
        let (widest, highest, count) = (any_limit(rng), any_limit(rng), rng.index(150));
        let mut widths = vec![widest; 1 + rng.index(4)];
        if rng.chance(0.2) {
            widths.extend(uniform(rng, 3, 1, widest));
            rng.shuffle(&mut widths);
        }
        let mut options = strip::Options::new(widths).unwrap().with_max_height(highest).unwrap();
        options = any_expected(rng, count).into_iter().fold(options, strip::Options::with_expected);
        options = match rng.below(10) {
            0 => options.with_ratio(0.01 + 0.98 * rng.unit()).unwrap(),
            1 => options.with_classes(1 + rng.index(20)).unwrap(),
            2 => options.with_slip_height(rng.between(2, 20)).unwrap(),
            _ => options,
        };
        let (widths, heights) = (any_sizes(rng, count, widest), any_sizes(rng, count, highest));
        (options, widths.into_iter().zip(heights).collect::<Vec<_>>())
    };
    each(strip::ALGORITHMS, 300, case, |packer, options, items| {
        drop(check::strip(packer, options, items))
    });
}

#[test]
fn the_largest_expected_length_is_only_wrong() {
    let options = bins::Options::new(10).unwrap().with_expected(u64::MAX);
    for algorithm in bins::ALGORITHMS {
        check::bins(&mut algorithm.build(&options).unwrap(), &options, &[6, 4, 5, 5]);
    }
    let options = boxes::Options::new([10, 10]).unwrap().with_expected(u64::MAX);
    for algorithm in boxes::ALGORITHMS {
        check::boxes(&mut algorithm.build(&options).unwrap(), &options, &[vec![6, 4], vec![4, 6]]);
    }
    let options = strip::Options::new([10, 10]).unwrap().with_expected(u64::MAX);
    for algorithm in strip::ALGORITHMS {
        check::strip(&mut algorithm.build(&options).unwrap(), &options, &[(6, 4), (4, 6), (9, 9)]);
    }
}

/// Long enough that the box packer forgets spaces, and that the strip packer tries shelves.
#[test]
fn long_streams_are_valid() {
    let mut rng = Rng::new(1);
    let items: Vec<_> = (0..4000).map(|_| uniform(&mut rng, 3, 1, 1000)).collect();
    let options = boxes::Options::new([1000; 3]).unwrap();
    check::boxes(&mut boxes::Auto::new(&options).unwrap(), &options, &items);

    let items: Vec<_> = (0..9000).map(|_| (rng.between(1, 1000), 10 * rng.between(1, 3))).collect();
    let options = strip::Options::new([1000; 4]).unwrap().with_max_height(35).unwrap();
    let strips = check::strip(&mut strip::Auto::new(&options).unwrap(), &options, &items);
    assert!(strips.iter().flatten().all(|(at, _)| at[1] % 10 == 0));
}

#[test]
fn a_refused_item_changes_nothing() {
    let sizes = uniform(&mut Rng::new(2), 200, 1, 60);
    for algorithm in bins::ALGORITHMS {
        let options = bins::Options::new(100).unwrap().with_expected(200);
        let [mut plain, mut upset] = [(); 2].map(|()| algorithm.build(&options).unwrap());
        for &size in &sizes {
            assert_eq!(
                upset.place(101),
                Err(PlaceError::Oversize { dimension: 0, size: 101, limit: 100 })
            );
            assert_eq!(upset.place(size), plain.place(size));
        }
        assert_eq!(upset.summary(), plain.summary());
    }
    for algorithm in boxes::ALGORITHMS {
        let options = boxes::Options::new([100, 100]).unwrap();
        let [mut plain, mut upset] = [(); 2].map(|()| algorithm.build(&options).unwrap());
        for sides in sizes.chunks(2) {
            assert!([&[1][..], &[0, 1], &[1, 101]].iter().all(|bad| upset.place(bad).is_err()));
            assert_eq!(upset.place(sides), plain.place(sides));
        }
        assert_eq!(upset.summary(), plain.summary());
    }
    for algorithm in strip::ALGORITHMS {
        let options = strip::Options::new([100]).unwrap().with_expected(100);
        let [mut plain, mut upset] = [(); 2].map(|()| algorithm.build(&options).unwrap());
        for sides in sizes.chunks(2) {
            assert!([(0, 1), (101, 1), (1, 101)].iter().all(|&(w, h)| upset.place(w, h).is_err()));
            assert_eq!(upset.place(sides[0], sides[1]), plain.place(sides[0], sides[1]));
        }
        assert_eq!(upset.summary(), plain.summary());
    }
}

#[test]
fn a_plugged_in_packer_cannot_overfill_a_shelf() {
    use strip::Packer as _;

    #[derive(Clone)]
    struct AlwaysFirst(bins::Tally);

    impl bins::Packer for AlwaysFirst {
        fn place(&mut self, size: u64) -> Result<bins::Placement, PlaceError> {
            self.0.record(size).map(|()| bins::Placement::new(0))
        }

        fn summary(&self) -> online::Summary {
            self.0.summary()
        }
    }

    let options = strip::Options::new([10]).unwrap();
    let mut shelf =
        strip::Shelf::new(&options, |it| Ok(AlwaysFirst(bins::Tally::new(it)))).unwrap();
    assert!(shelf.place(6, 5).is_ok());
    assert!(matches!(shelf.place(6, 5), Err(PlaceError::Overfull { bin: 0, .. })));
    assert_eq!(shelf.place(4, 5), Ok(strip::Placement::new(0, 6, 0)));
}
