//! Sheets of several sizes.

use packing_core::search::Rng;
use strip2d::sheets::{Sheet, StockInstance, StockLayout, solve_stock};
use strip2d::{
    Budget, InstanceError, Layout, Place, Placement, Problem, Rectangle, Rule, SolveError,
};

use super::rules::{Rules, build, checked, rows, stock};

#[test]
fn the_order_of_the_rows_makes_no_difference() {
    let mut rng = Rng::new(1);
    for _ in 0..20 {
        let (rules, rows) = (Rules::random(&mut rng), rows(&mut rng, 30, [30, 30], 3));
        let mut stock = stock(&mut rng, [70, 60], 4);
        stock.extend([Sheet::new(60, 60), stock[0]]);
        let plans = [(); 2].map(|()| {
            rng.shuffle(&mut stock);
            let instance = build!(StockInstance, rules, stock.clone(), rows.clone()).unwrap();
            let best = solve_stock(&instance, &Budget::steps(5000)).unwrap();
            let sheets: Vec<Sheet> =
                best.solution().stock().iter().map(|&row| stock[row]).collect();
            (checked(&instance, &best), best.solution().layout().clone(), sheets)
        });
        assert_eq!(plans[0], plans[1]);
    }
}

#[test]
fn free_offcuts_go_first_even_where_they_save_nothing() {
    let stock = [Sheet::new(100, 100), Sheet::new(32, 32).with_quantity(2).with_cost(0)];
    let instance = StockInstance::new(stock, [Rectangle::new(30, 30).with_quantity(5)]).unwrap();
    let best = solve_stock(&instance, &Budget::steps(100_000)).unwrap();
    assert_eq!(checked(&instance, &best), (10_000, 10_000));
    assert_eq!(best.solution().stock(), [1, 1, 0]);
}

#[test]
fn a_shortage_lists_what_is_left_over() {
    let stock = [Sheet::new(100, 100).with_quantity(2), Sheet::new(20, 20)];
    let rows = [Rectangle::new(10, 10).with_quantity(7), Rectangle::new(60, 60).with_quantity(5)];
    let error = solve_stock(&StockInstance::new(stock, rows).unwrap(), &Budget::steps(100_000));
    let reason = "the stock runs out";
    assert_eq!(error, Err(SolveError::Infeasible { proven: true, reason, unplaced: vec![(1, 3)] }));
}

#[test]
fn nothing_to_cut_costs_nothing_and_the_largest_values_do_not_overflow() {
    let nothing = StockInstance::new([(5, 5)], [Rectangle::new(9, 9).with_quantity(0)]).unwrap();
    assert_eq!(checked(&nothing, &solve_stock(&nothing, &Budget::steps(1000)).unwrap()), (0, 0));
    let side = strip2d::MAX_SIDE;
    let stock =
        [side, side / 2].map(|it| Sheet::new(side, it).with_cost(u64::MAX - it).with_quantity(4));
    let rows = [Rectangle::new(side / 2 + 1, side / 3).with_quantity(7)];
    let instance = StockInstance::rotatable(stock, rows).unwrap().with_kerf(side / 7).unwrap();
    let (cost, bound) =
        checked(&instance, &solve_stock(&instance, &Budget::steps(100_000)).unwrap());
    assert_eq!(cost, bound);
}

#[test]
fn a_rectangle_must_fit_one_sheet_that_is_in_stock() {
    let stock = [Sheet::new(10, 2), Sheet::new(2, 10), Sheet::new(9, 9).with_quantity(0)];
    let error = StockInstance::new(stock, [(10, 1), (5, 5)]).unwrap_err();
    assert!(matches!(error, InstanceError::OversizeRectangle { item: 1, .. }));
    let error = StockInstance::new([(3, 3), (0, 3)], [(1, 1)]).unwrap_err();
    assert_eq!(error.to_string(), "stock 1: the width must be above zero");
}

#[test]
fn the_validator_names_each_fault() {
    let stock = [Sheet::new(6, 6).with_quantity(1), Sheet::new(4, 4), Sheet::new(5, 5)];
    let instance = StockInstance::new(stock, [Rectangle::new(5, 5).with_quantity(2)]).unwrap();
    let layout: Layout = (0..2).map(|sheet| Placement::new(0, 0, 0).with_sheet(sheet)).collect();
    let verdict = |rows: &[usize]| {
        let solution = StockLayout::new(layout.clone(), rows.to_vec());
        instance.validate(&solution).map_err(|fault| (fault.rule(), fault.place()))
    };
    assert_eq!(verdict(&[0, 2]), Ok(61));
    assert_eq!(verdict(&[0, 0]), Err((Rule::Stock, Place::Stock(0))));
    assert_eq!(verdict(&[0, 1]), Err((Rule::Inside, Place::Placement(1))));
    assert_eq!(verdict(&[0, 3]), Err((Rule::KnownRow, Place::Sheet(1))));
    assert_eq!(verdict(&[0]), Err((Rule::Inside, Place::Placement(1))));
    assert_eq!(verdict(&[0, 2, 2]), Err((Rule::NotEmpty, Place::Sheet(2))));
}

#[test]
fn every_option_survives_json() {
    let mut rng = Rng::new(2);
    for _ in 0..50 {
        let (rules, rows) = (Rules::random(&mut rng), rows(&mut rng, 3, [4, 4], 2));
        macro_rules! round_trip {
            ($type:ty, $instance:expr) => {
                let (instance, text) = ($instance, serde_json::to_string(&$instance).unwrap());
                assert_eq!(text.contains("stages"), rules.stages.is_some());
                assert_eq!(serde_json::from_str::<$type>(&text).unwrap(), instance);
            };
        }
        use strip2d::{knapsack, sheets, strip};
        let stock = [Sheet::new(9, 9), Sheet::new(5, 5).with_quantity(2).with_cost(0)];
        let instance = build!(StockInstance, rules, stock, rows.clone()).unwrap();
        round_trip!(StockInstance, instance.clone().with_min_offcut(2, 3).unwrap());
        let instance = build!(sheets::Instance, rules, 9, 9, rows.clone()).unwrap();
        round_trip!(sheets::Instance, instance.clone().with_min_offcut(2, 3).unwrap());
        round_trip!(
            knapsack::Instance,
            build!(knapsack::Instance, rules, 9, 9, rows.clone()).unwrap()
        );
        round_trip!(strip::Instance, build!(strip::Instance, rules, 20, rows.clone()).unwrap());
    }
}
