//! Every algorithm on every worked example.

use packing_1d::{ALGORITHMS, Budget, Instance, Items, STOCK_ALGORITHMS, Stock, StockInstance};
use packing_core::snapshot::{describe_bins, describe_result};

/// Records all packings, and checks the number of bins that the sources give for some.
fn snapshot(name: &str, capacity: u64, rows: &[(u64, u64)], known: &[(&str, u64)]) {
    let instance = Instance::from_rows(capacity, rows.iter().copied()).unwrap();
    let mut text = format!("capacity {capacity}, sizes and quantities {rows:?}\n");
    let mut found = Vec::new();
    for algorithm in ALGORITHMS {
        let outcome = algorithm.run(&instance, &Budget::steps(100_000)).unwrap();
        text += &format!("\n{}: {}", algorithm.name(), describe_result(&outcome));
        text += &describe_bins(instance.items(), outcome.solution());
        found.push((algorithm.name(), outcome.objective()));
    }
    assert!(known.iter().all(|value| found.contains(value)), "{name}: {found:?}");
    insta::assert_snapshot!(name, text);
}

#[test]
fn the_example_of_the_cross_fill_paper() {
    for (n, cross_fill, optimum) in [(1, 7, 6), (3, 20, 18), (7, 47, 41)] {
        let known = [("cross-fill", cross_fill), ("auto", optimum)];
        snapshot(&format!("paper_{n}"), 42, &[6, 14, 21].map(|size| (size, 6 * n)), &known);
    }
}

#[test]
fn the_same_with_a_little_added() {
    for n in [1, 3, 7] {
        let rows = [6001, 14_001, 21_001].map(|size| (size, 6 * n));
        let known = [("cross-fill", 7 * n), ("auto", 6 * n), ("first-fit", 10 * n)];
        snapshot(&format!("paper_with_a_little_added_{n}"), 42_000, &rows, &known);
    }
}

#[test]
fn the_tight_case_of_cross_fill() {
    let rows = [10, 12, 14, 7, 12].map(|size| (size, 1));
    snapshot("cross_fill_is_tight", 30, &rows, &[("cross-fill", 3), ("auto", 2)]);
}

#[test]
fn the_bad_case_of_first_fit() {
    let rows = [(6, 7), (10, 7), (16, 3), (34, 10), (51, 10)];
    snapshot(
        "first_fit_is_tight",
        101,
        &rows,
        &[("first-fit", 17), ("best-fit", 17), ("auto", 10)],
    );
}

#[test]
fn a_cut_list_with_offcuts() {
    let offcuts = Stock::new(1900).with_quantity(2).with_cost(0);
    let stock = [Stock::new(6000), Stock::new(4200).with_quantity(3).with_cost(3900), offcuts];
    let rows = [(2400, 6), (1750, 5), (1150, 8), (600, 4)];
    let instance = StockInstance::new(stock, Items::from_rows(rows).unwrap()).unwrap();
    let instance = instance.with_kerf(3).unwrap().with_trim(10).unwrap();
    let mut text = format!("kerf 3, trim 10, sizes and quantities {rows:?}\n");
    stock.iter().for_each(|bar| text += &format!("{bar:?}\n"));
    for algorithm in STOCK_ALGORITHMS {
        let outcome = algorithm.run(&instance, &Budget::steps(100_000)).unwrap();
        text += &format!("\n{}: {}", algorithm.name(), describe_result(&outcome));
        text += &describe_bins(instance.items(), outcome.solution());
    }
    insta::assert_snapshot!("cut_list_with_offcuts", text);
}
