//! Numbers with more digits than any grid holds. The tests do their own sums.

use packing::{Answer, Format, Number};
use serde_json::Value;

use crate::support::{Case, number, text};

/// Floats as a script writes them, many of them a last digit apart.
struct Floats(u64);

impl Floats {
    fn below(&mut self, limit: u64) -> u64 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) % limit
    }

    fn tenths(&mut self, most: u64) -> Number {
        let near = (1 + self.below(most)) as f64 * 0.1;
        number(&[near, near.next_up(), near.next_down()][self.below(3) as usize].to_string())
    }
}

fn add(a: Number, b: Number) -> Number {
    a.checked_add(b).unwrap()
}

#[test]
fn a_bar_that_is_short_in_its_last_digit_is_not_used() {
    for longest in ["6000,0,20", "6000,1,20"] {
        let stock =
            format!("stock=length,quantity,cost;0.7,,1;0.7000000000000001,,9;{longest}0000");
        let stock = stock.replace("6000", "60000");
        let answer = Case("pack", "length\n0.7000000000000001\n", &stock).solve();
        assert_eq!(answer.objective(), number("9"), "{longest}");
    }
}

#[test]
fn no_bar_is_ever_overfilled() {
    let mut floats = Floats(1);
    for _ in 0..150 {
        let bars: Vec<Number> = (0..3).map(|_| floats.tenths(6)).collect();
        let longest = *bars.iter().max().unwrap();
        let sizes: Vec<Number> = (0..5).map(|_| floats.tenths(6).min(longest)).collect();
        let rows: String =
            bars.iter().map(|bar| format!(";{bar},,{}", 1 + floats.below(9))).collect();
        let file: String = sizes.iter().map(|size| format!("\n{size}")).collect();
        let stock = format!("stock=length,quantity,cost;90000,0,1{rows}");
        for bin in Case("pack", &format!("length{file}"), &stock).solve().bins() {
            let load = bin.items().map(|item| sizes[item]).fold(Number::ZERO, add);
            assert!(load <= bars[bin.stock().unwrap() - 1], "{file} {stock}");
        }
    }
}

fn require_apart_and_inside(
    answer: &Answer,
    rows: &[[Number; 2]],
    frame: [Option<Number>; 2],
    kerf: Number,
) {
    let placed: Vec<_> = answer.placements().collect();
    for (index, it) in placed.iter().enumerate() {
        let [width, height] = rows[it.item];
        assert_eq!(it.sides, if it.rotated { [height, width] } else { [width, height] });
        let far = |it: &packing::Placement, axis: usize| add(it.at[axis], it.sides[axis]);
        assert!((0..2).all(|axis| frame[axis].is_none_or(|edge| far(it, axis) <= edge)));
        for other in placed[..index].iter().filter(|other| other.bin == it.bin) {
            let before =
                |a, b: &packing::Placement| (0..2).any(|x| add(far(a, x), kerf) <= b.at[x]);
            assert!(before(it, other) || before(other, it));
        }
    }
}

#[test]
fn a_rectangle_that_fits_exactly_is_placed_turned_or_not() {
    let mut floats = Floats(2);
    for round in 0..60 {
        let [width, height] = [floats.tenths(9), floats.tenths(9)];
        let mut row = || {
            let sides = [floats.tenths(9).min(width), floats.tenths(9).min(height)];
            if floats.below(2) == 0 { sides } else { [sides[1], sides[0]] }
        };
        let rows: Vec<[Number; 2]> = (0..4).map(|_| row()).collect();
        let file: String =
            rows.iter().map(|[width, height]| format!("\n{width},{height}")).collect();
        let kerf = if round % 3 == 0 { number("0.0030000000000000005") } else { Number::ZERO };
        let saw = format!("rotate kerf={kerf} {}", ["guillotine", ""][round % 2]);
        let (file, sheet) =
            (format!("width,height{file}"), format!("width={width} height={height} {saw}"));
        for (problem, options) in
            [("sheets", &sheet), ("knapsack", &sheet), ("strip", &format!("width={width} {saw}"))]
        {
            let answer = Case(problem, &file, options).solve();
            let frame = [Some(width), (problem != "strip").then_some(height)];
            require_apart_and_inside(&answer, &rows, frame, kerf);
            assert!(answer.placements().count() >= if problem == "knapsack" { 1 } else { 4 });
        }
    }
}

#[test]
fn a_rounded_bound_is_never_above_the_optimum() {
    for (time, exact) in [("2", "2/3"), ("900719925474099301", "900719925474099301/3")] {
        let rows = format!("size,time\n1,{time}\n");
        let answer = Case("schedule", &rows, "capacity=1 speeds=3").solve();
        let json = text(&answer, Format::Json);
        let printed = |key: &str| {
            let rest = json.split_once(&format!("\"{key}\": ")).unwrap().1;
            number(rest.split(',').next().unwrap())
        };
        assert!(printed("bound") < number(exact) && number(exact) < printed("objective"), "{json}");
        assert_eq!(serde_json::from_str::<Value>(&json).unwrap()["bound_exact"], exact);
        assert!(answer.headline().contains(&format!("(exactly {exact})")), "{}", answer.headline());
    }
}
