//! Every algorithm on every worked example.

use covering::{ALGORITHMS, Budget, Instance, Items, STOCK_ALGORITHMS, Stock, StockInstance};
use packing_core::snapshot::{describe_bins, describe_result};

fn examples() -> [(&'static str, Instance); 6] {
    let of = |sizes: &[u64]| Instance::new(10, sizes.iter().copied()).unwrap();
    [
        ("one of each size", of(&[10, 8, 7, 6, 5, 4, 3, 3, 2, 1])),
        ("halves wasted on nines", of(&[9, 9, 9, 9, 5, 5, 1, 1, 1, 1])),
        ("small items run out", of(&[6, 6, 6, 6, 6, 1])),
        ("too little to cover a bin", of(&[2, 3, 4])),
        ("quantities", Instance::from_rows(1000, [(480, 30), (260, 20), (45, 70)]).unwrap()),
        ("at least three items", of(&[12, 8, 7, 6, 5, 4, 3, 3, 2, 1]).with_min_items(3).unwrap()),
    ]
}

#[test]
fn one_capacity() {
    for algorithm in ALGORITHMS {
        let mut text = String::new();
        for (name, instance) in examples() {
            let rows: Vec<_> = instance.items().rows().collect();
            text += &format!("# {name}: capacity {}, rows {rows:?}\n", instance.capacity());
            text += &match algorithm.run(&instance, &Budget::steps(10_000)) {
                Ok(it) => describe_bins(instance.items(), it.solution()) + &describe_result(&it),
                Err(error) => format!("{error}\n"),
            };
            text += "\n";
        }
        insta::assert_snapshot!(algorithm.name(), text);
    }
}

#[test]
fn stock() {
    let stock = [Stock::new(7), Stock::new(12).with_quantity(2)];
    let items = Items::new([10, 8, 7, 6, 5, 4, 3, 3, 2, 1]).unwrap();
    let instance = StockInstance::new(stock, items.clone()).unwrap();
    for algorithm in STOCK_ALGORITHMS {
        let outcome = algorithm.run(&instance, &Budget::steps(10_000)).unwrap();
        let bins = describe_bins(&items, outcome.solution());
        let text = format!("# stock: any of 7, two of 12\n{bins}{}", describe_result(&outcome));
        insta::assert_snapshot!(format!("stock-{}", algorithm.name()), text);
    }
}
