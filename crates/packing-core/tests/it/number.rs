use packing_core::search::Rng;
use packing_core::{Grid, Number, ParseNumberError};

fn number(text: &str) -> Number {
    text.parse().unwrap()
}

#[test]
fn every_form_is_read_exactly() {
    for (text, above, below) in [
        ("12", 12, 1),
        (" +0.1 ", 1, 10),
        ("1/7", 1, 7),
        ("31 7/8", 255, 8),
        ("2.7e+07", 27_000_000, 1),
        ("25E-3", 1, 40),
        (".5", 1, 2),
        ("5.", 5, 1),
        ("-0.0", 0, 1),
        ("1.500000000000000000000000000000000000000000000000", 3, 2),
    ] {
        assert_eq!(Some(number(text)), Number::ratio(above, below), "{text}");
    }
}

#[test]
fn bad_text_gets_its_cause() {
    use ParseNumberError::*;
    for (text, cause) in [
        ("", Malformed),
        (".", Malformed),
        ("1e", Malformed),
        ("nan", Malformed),
        ("1 2", Malformed),
        ("1,5", Malformed),
        ("--1", Malformed),
        ("1/2/3", Malformed),
        ("-3", Negative),
        ("-1/2", Negative),
        ("1/0", ZeroDenominator),
        ("1e999999999", OutOfRange),
        ("1e-39", OutOfRange),
        ("1e39", OutOfRange),
    ] {
        assert_eq!(text.parse::<Number>(), Err(cause), "{text}");
    }
}

#[test]
fn text_and_json_read_back_the_same() {
    let mut rng = Rng::new(1);
    for _ in 0..2000 {
        let below = match rng.below(3) {
            0 => 1u128 << rng.below(128),
            1 => 10u128.pow(rng.below(39) as u32),
            _ => rng.between(1, 1000).into(),
        };
        let value = Number::ratio((rng.next_u64() >> rng.below(64)).into(), below).unwrap();
        assert_eq!(number(&value.to_string()), value);
        let json = serde_json::to_string(&value).unwrap();
        assert_eq!(serde_json::from_str::<Number>(&json).unwrap(), value);
    }
}

#[test]
fn a_grid_divides_by_the_common_divisor() {
    let grid = Grid::fit(["0.3", "0.1", "0"].map(number), u64::MAX);
    assert_eq!((grid.unit(), grid.floor(number("0.3"))), (number("0.1"), Some(3)));
    assert_eq!(Grid::fit(["1500", "6000"].map(number), u64::MAX).unit(), number("1500"));
    assert_eq!(Grid::fit(["1/7", "1/3"].map(number), u64::MAX).unit(), number("1/21"));
    assert_eq!(Grid::fit([], u64::MAX), Grid::WHOLE);
}

#[test]
fn a_grid_that_would_overflow_brackets_each_number() {
    let numbers = ["1234.5678901234567", "0.00012345678901234567", "1/3"].map(number);
    let grid = Grid::fit(numbers, 1 << 60);
    assert!(!grid.is_exact());
    for value in numbers {
        let (low, high) = (grid.floor(value).unwrap(), grid.ceil(value).unwrap());
        assert!(high - low <= 1 && high <= 1 << 60);
        assert!(grid.number(low).unwrap() <= value && value <= grid.number(high).unwrap());
    }
}
