//! Orders against 20 cartons, the rules on a container, and the validator on 100,000 boxes.

use std::time::Duration;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use packing_3d::{Budget, Cargo, Container, Cuboid, InstanceError, Problem, boxes, load};
use packing_core::search::Rng;

const ORDERS: usize = 200;

fn cargo(
    rng: &mut Rng,
    kinds: usize,
    copies: u64,
    ranges: [[u64; 2]; 3],
) -> Result<Cargo, InstanceError> {
    let row =
        |_| Cuboid::new(ranges.map(|[low, high]| rng.between(low, high))).with_quantity(copies);
    Cargo::rotatable((0..kinds).map(row))
}

fn orders(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("boxes/quick");
    group.throughput(Throughput::Elements(ORDERS as u64)).sample_size(10);
    group.warm_up_time(Duration::from_millis(200)).measurement_time(Duration::from_secs(2));
    for items in [3, 5, 8, 12, 20] {
        let mut rng = Rng::new(1);
        let carton = |size: u64| {
            let sides = [150 + 25 * size, 110 + 17 * size, 60 + 16 * size];
            Container::new(sides.map(|side| side + rng.below(60)))
        };
        let cartons: Vec<Container> = (0..20).map(carton).collect();
        let order = |_| {
            let cargo = cargo(&mut rng, items, 1, [[60, 260], [40, 180], [15, 120]])?;
            boxes::Instance::from_stock(cartons.clone(), cargo)
        };
        let orders: Vec<_> = (0..ORDERS).flat_map(order).collect();
        let proven = || orders.iter().flat_map(boxes::quick).filter(|it| it.is_optimal()).count();
        let name = format!("{items} items, {} of {} proven", proven(), orders.len());
        group.bench_function(name, |bencher| bencher.iter(proven));
    }
    group.finish();
}

fn containers(criterion: &mut Criterion) {
    let (mut rng, walls) = (Rng::new(1), [12_032, 2_352, 2_393]);
    let mut group = criterion.benchmark_group("boxes/container");
    group
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1));
    if let Ok(instance) =
        cargo(&mut rng, 20, 25, [[200, 900]; 3]).and_then(|it| load::Instance::new(walls, it))
    {
        for algorithm in &load::ALGORITHMS[1..] {
            let run = || algorithm.run(&instance, &Budget::default());
            group.bench_function(algorithm.name(), |bencher| bencher.iter(run));
        }
    }
    if let Ok(instance) =
        cargo(&mut rng, 50, 2_000, [[200, 900]; 3]).and_then(|it| boxes::Instance::new(walls, it))
        && let Ok(outcome) = boxes::quick(&instance)
    {
        group.bench_function("first answer for 100,000", |bencher| {
            bencher.iter(|| boxes::quick(&instance))
        });
        group.bench_function("validate 100,000", |bencher| {
            bencher.iter(|| instance.validate(outcome.solution()))
        });
    }
    group.finish();
}

criterion_group!(benches, orders, containers);
criterion_main!(benches);
