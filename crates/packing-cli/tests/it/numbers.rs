//! Numbers are exact and, where no grid holds them, too many digits for one exact grid.

use serde_json::json;

use crate::support::Folder;

#[test]
fn decimals_and_fractions_add_up_exactly() {
    let folder = Folder::with(&[
        ("tenths.txt", "0.1\n0.1\n0.1\n"),
        ("sevenths.csv", "size,quantity\n1/7,7\n"),
        ("inches.csv", "length (in),quantity\n31 7/8,3\n"),
    ]);
    assert_eq!(folder.answer("pack tenths.txt --capacity 0.3")["objective"], 1);
    assert_eq!(folder.answer("pack sevenths.csv --capacity 1")["objective"], 1);
    assert_eq!(folder.answer("cover sevenths.csv --capacity 1")["objective"], 1);
    let table = folder.run("pack inches.csv --capacity 96 --kerf 1/8").success();
    assert!(table.contains("\n1 bar,") && table.contains("3 x 31 7/8"), "{table}");
}

#[test]
fn sizes_near_the_largest_integer_are_exact() {
    let half = 1u64 << 63;
    let folder = Folder::with(&[("a.txt", &format!("{half}\n{}\n{half}\n", half - 1))]);
    let answer = folder.answer(&format!("pack a.txt --capacity {}", u64::MAX));
    assert_eq!((&answer["objective"], &answer["rounded"]), (&json!(2), &json!(null)));
}

/// Two halves fit only if the tiny excess is rounded away, which would be invalid.
#[test]
fn rounding_keeps_the_layout_valid_and_the_bound_true() {
    let folder = Folder::with(&[
        ("over.txt", "0.5\n0.500000000000000000000001\n"),
        ("under.txt", "0.5\n0.499999999999999999999999\n"),
    ]);
    let figures = |command| {
        let answer = folder.answer(command);
        assert_eq!(answer["rounded"], true);
        json!([answer["objective"], answer["bound"], answer["optimal"]])
    };
    assert_eq!(figures("pack over.txt --capacity 1"), json!([2, 1, false]));
    assert_eq!(figures("pack under.txt --capacity 1"), json!([1, 1, true]));
    assert_eq!(figures("cover over.txt --capacity 1"), json!([1, 1, true]));
    assert_eq!(figures("cover under.txt --capacity 1"), json!([0, 1, false]));
    assert!(
        folder
            .run("pack over.txt --capacity 1")
            .success()
            .contains("too many digits for one exact grid")
    );
}

#[test]
fn an_item_as_long_as_its_bin_fits_whatever_its_digits() {
    let long = "0.123456789012345678901234567";
    let folder =
        Folder::with(&[("a.csv", &format!("size,width,height\n{long},{long},0.1\n0.1,0.1,0.1\n"))]);
    assert_eq!(folder.answer(&format!("pack a.csv --capacity {long}"))["objective"], 2);
    assert_eq!(folder.answer(&format!("strip a.csv --width {long} --rotate"))["objective"], 0.2);
}

#[test]
fn stacks_are_stable_in_the_sizes_that_rounding_made_equal() {
    let folder =
        Folder::with(&[("a.txt", "0.500000000000000000000001\n0.500000000000000000000002\n")]);
    assert_eq!(folder.answer("cover a.txt --capacity 1")["bins"][0]["items"], json!([1, 0]));
}

#[test]
fn floats_with_all_their_digits_work_in_every_problem() {
    let mut rows = "size,time,width,height\n".to_owned();
    for row in 1..=12 {
        let [a, b] = [row, row + 20].map(|it| f64::from(it).sqrt() / 7.0);
        rows += &format!("{a},{},{a},{b}\n", a.powi(9));
    }
    let folder = Folder::with(&[("a.csv", &rows)]);
    for command in [
        "schedule a.csv --capacity 1 --speeds 1,0.7071067811865476",
        "strip a.csv --width 1 --kerf 0.01",
        "knapsack a.csv --width 1 --height 1.5 --rotate",
        "sheets a.csv --width 1 --height 1.5 --guillotine",
    ] {
        let answer = folder.answer(command);
        let ratio = answer["objective"].as_f64().unwrap() / answer["bound"].as_f64().unwrap();
        assert!(answer["rounded"] == true && (0.6..1.6).contains(&ratio), "{command}: {answer}");
    }
}

#[test]
fn thirds_are_printed_as_doubles_and_still_check() {
    let folder = Folder::with(&[("a.csv", "width,height,quantity\n1/3,1/3,4\n")]);
    let answer = folder.answer("strip a.csv --width 1");
    assert_eq!((&answer["objective"], &answer["optimal"]), (&json!(2.0 / 3.0), &json!(true)));
}
