//! Each fast rule against its plain statement, and each bound against brute force.

use online::{bins, cover};
use packing_core::search::Rng;

use crate::check;
use crate::streams::{any_limit, any_sizes, uniform};

/// The rooms that are left, sorted, if `rule` picks among the bins that fit: (bin, room).
fn rooms_by(
    capacity: u64,
    sizes: &[u64],
    mut rule: impl FnMut(usize, &[u64], Vec<(usize, u64)>) -> Option<usize>,
) -> Vec<u64> {
    let mut rooms: Vec<u64> = Vec::new();
    for (item, &size) in sizes.iter().enumerate() {
        let fitting = rooms.iter().copied().enumerate().filter(|&(_, room)| room >= size);
        match rule(item, &rooms, fitting.collect()) {
            Some(bin) => rooms[bin] -= size,
            None => rooms.push(capacity - size),
        }
    }
    rooms.sort_unstable();
    rooms
}

fn rooms_of(name: &str, options: &bins::Options, sizes: &[u64]) -> Vec<u64> {
    let bins = check::bins(&mut check::named(bins::ALGORITHMS, name, options), options, sizes);
    let mut rooms: Vec<u64> =
        bins.iter().map(|bin| options.capacity() - bin.iter().sum::<u64>()).collect();
    rooms.sort_unstable();
    rooms
}

fn tightest(fitting: Vec<(usize, u64)>) -> Option<usize> {
    fitting.into_iter().min_by_key(|&(_, room)| room).map(|(bin, _)| bin)
}

#[test]
fn the_fits_follow_their_rules() {
    for mut rng in (0..300).map(Rng::new) {
        let (capacity, count) = (any_limit(&mut rng), rng.index(120));
        let sizes = any_sizes(&mut rng, count, capacity);
        let options = bins::Options::new(capacity).unwrap().with_expected(count as u64);
        let same =
            |name, twin| assert_eq!(rooms_of(name, &options, &sizes), twin, "{name}: {sizes:?}");
        same("first-fit", rooms_by(capacity, &sizes, |_, _, fitting| Some(fitting.first()?.0)));
        same("best-fit", rooms_by(capacity, &sizes, |_, _, fitting| tightest(fitting)));
        let emptiest =
            |fitting: Vec<(usize, u64)>| Some(fitting.into_iter().max_by_key(|it| it.1)?.0);
        same("worst-fit", rooms_by(capacity, &sizes, |_, _, fitting| emptiest(fitting)));
        let last = |bins: usize, fitting: Vec<(usize, u64)>| {
            Some(fitting.last()?.0).filter(|it| it + 1 == bins)
        };
        same(
            "next-fit",
            rooms_by(capacity, &sizes, |_, rooms, fitting| last(rooms.len(), fitting)),
        );
        let second_half = |item, fitting| tightest(fitting).filter(|_| item >= count / 2);
        same(
            "shor-closed-end",
            rooms_by(capacity, &sizes, |item, _, fitting| second_half(item, fitting)),
        );

        let mut closed = Vec::new();
        let modified = rooms_by(capacity, &sizes, |item, rooms, mut fitting| {
            fitting.retain(|(bin, _)| !closed.contains(bin));
            let bin = tightest(fitting);
            closed.extend(
                (sizes[item] < capacity - sizes[item]).then_some(bin.unwrap_or(rooms.len())),
            );
            bin
        });
        same("modified-best-fit", modified);
    }
}

#[test]
fn sum_of_squares_minimises_the_sum_at_any_scale() {
    for mut rng in (0..60).map(Rng::new) {
        // A prime capacity makes the levels final from the first item.
        let capacity = [5, 11, 23][rng.index(3)];
        let sizes = uniform(&mut rng, 60, 1, capacity - 1);
        let twin = rooms_by(capacity, &sizes, |item, rooms, mut fitting| {
            fitting.push((rooms.len(), capacity));
            let sum = |&(bin, room): &(usize, u64)| {
                let mut after = [rooms, &[capacity]].concat();
                after[bin] -= sizes[item];
                let count = |level| after.iter().filter(|&&it| it == level).count();
                ((1..capacity).map(|level| count(level).pow(2)).sum::<usize>(), room)
            };
            Some(fitting.into_iter().min_by_key(sum)?.0).filter(|&bin| bin < rooms.len())
        });
        for scale in [1, 1_000_000_007] {
            let scaled = |values: &[u64]| values.iter().map(|it| it * scale).collect::<Vec<_>>();
            let options = bins::Options::new(capacity * scale).unwrap();
            assert_eq!(rooms_of("sum-of-squares", &options, &scaled(&sizes)), scaled(&twin));
        }
    }
}

/// Calls `visit` with the loads of every partition of the sizes.
fn partitions(sizes: &[u64], loads: &mut Vec<u64>, visit: &mut impl FnMut(&[u64])) {
    let Some((&size, rest)) = sizes.split_first() else { return visit(loads) };
    for bin in 0..loads.len() {
        loads[bin] += size;
        partitions(rest, loads, visit);
        loads[bin] -= size;
    }
    loads.push(size);
    partitions(rest, loads, visit);
    loads.pop();
}

#[test]
fn no_packing_beats_a_bound() {
    for mut rng in (0..2000).map(Rng::new) {
        let (capacity, count) = (rng.between(1, 20), rng.index(8));
        let sizes = uniform(&mut rng, count, 0, capacity);
        let (mut fewest, mut most) = (u64::MAX, 0);
        partitions(&sizes, &mut Vec::new(), &mut |loads| {
            if loads.iter().all(|&load| load <= capacity) {
                fewest = fewest.min(loads.len() as u64);
            }
            most = most.max(loads.iter().filter(|&&load| load >= capacity).count() as u64);
        });
        let mut packing = bins::Tally::new(&bins::Options::new(capacity).unwrap());
        let mut covering = cover::Tally::new(&cover::Options::new(capacity).unwrap());
        for &size in &sizes {
            packing.record(size).unwrap();
            covering.record(size);
        }
        assert!(
            packing.summary().bound() <= fewest && covering.summary().bound() >= most,
            "{sizes:?}"
        );
    }
}
