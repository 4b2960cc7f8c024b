//! `pack`: inputs, cutting rules, stock and oversize items.

use serde_json::json;

use crate::support::Folder;

#[test]
fn every_plain_format_gives_the_same_packing() {
    let folder = Folder::with(&[
        ("a.csv", "Qty,Length\n1,6\n1,5\n1,4\n1,3\n1,2\n"),
        ("list.txt", "6\n5\n4\n3\n2\n"),
        ("bpplib.txt", "5\n10\n6\n5\n4\n3\n2\n"),
        ("a.json", r#"{"capacity": 10, "items": {"sizes": [6, 5, 4, 3, 2]}}"#),
    ]);
    for input in ["a.csv --capacity 10", "list.txt --capacity 10", "bpplib.txt", "a.json"] {
        let answer = folder.answer(&format!("pack {input} --algorithm first-fit-decreasing"));
        let bins = answer["bins"].as_array().unwrap().iter().map(|bin| &bin["items"]);
        assert_eq!(json!(bins.collect::<Vec<_>>()), json!([[0, 2], [1, 3, 4]]), "{input}");
    }
    let piped = folder.pipe("pack - --capacity 10", "6\n5\n4\n3\n2\n").success();
    assert!(
        piped.starts_with("Read 5 rows: 5 pieces.\n2 bins, bound 2, optimal, 100 % full\n"),
        "{piped}"
    );
}

#[test]
fn a_flag_replaces_what_the_file_states_with_a_warning() {
    let folder = Folder::with(&[("a.json", r#"{"capacity": 10, "items": {"sizes": [6, 6]}}"#)]);
    assert!(folder.run("pack a.json --capacity 12").stderr.contains("--capacity replaces"));
    assert_eq!(folder.answer("pack a.json --capacity 12")["objective"], 1);
}

#[test]
fn the_kerf_lies_between_pieces_and_the_trim_comes_off_once() {
    let folder = Folder::with(&[("full.txt", "100\n"), ("two.txt", "48\n49\n")]);
    assert_eq!(folder.answer("pack full.txt --capacity 100 --kerf 3")["objective"], 1);
    let bins = |options| folder.answer(&format!("pack two.txt {options}"))["objective"].clone();
    assert_eq!(bins("--capacity 100 --kerf 3"), 1);
    assert_eq!(bins("--capacity 100 --kerf 3.5"), 2);
    assert_eq!(bins("--capacity 100 --kerf 3 --trim 1"), 2);
    assert_eq!(bins("--capacity 100 --max-items 1"), 2);
    let answer = folder.answer("pack two.txt --capacity 120 --kerf 3 --trim 5");
    assert_eq!(answer["bins"][0]["leftover"], 120 - 5 - 48 - 49 - 2 * 3);
}

#[test]
fn billions_of_copies_are_a_small_input() {
    let folder = Folder::with(&[("a.csv", "size,quantity\n6,3000000000\n4,3000000000\n")]);
    assert_eq!(folder.answer("pack a.csv --capacity 10")["objective"], 3_000_000_000u64);
    folder
        .run("pack a.csv --capacity 10 --algorithm first-fit")
        .fails(2, &["first-fit", "at most"]);
    let one_bin = "pack a.csv --capacity 30000000000";
    assert!(folder.run(one_bin).success().contains("3000000000 x 6"));
    folder.run(&format!("{one_bin} --format json")).fails(2, &["18.0 GB", "CSV"]);
}

#[test]
fn zero_sizes_and_quantities_give_no_empty_bin() {
    let folder = Folder::with(&[("a.csv", "size,quantity\n0,2\n99,0\n")]);
    assert_eq!(folder.answer("pack a.csv --capacity 10")["bins"][0]["items"], json!([0, 0]));
}

#[test]
fn stock_is_chosen_by_cost_and_a_shortage_is_explained() {
    let folder = Folder::with(&[
        ("a.csv", "name,length,quantity\nleg,4,3\n"),
        ("stock.csv", "length,quantity,cost\n10,,2.5\n4,1,0\n"),
        ("few.csv", "length,quantity\n9,1\n"),
    ]);
    let answer = folder.answer("pack a.csv --stock stock.csv");
    assert_eq!((&answer["objective"], &answer["optimal"]), (&json!(2.5), &json!(true)));
    folder.run("pack a.csv --stock few.csv").fails(1, &["(proven)", "1 x 4", "a.csv, row 2"]);
    folder
        .run("pack a.csv --stock few.csv --algorithm next-fit")
        .fails(2, &["next-fit", "--stock"]);
}

#[test]
fn oversize_items_are_refused_or_accounted_for() {
    let folder = Folder::with(&[("a.csv", "size,quantity\n7,1\n23,2\n20,1\n")]);
    folder.run("pack a.csv --capacity 10").fails(1, &["a.csv, row 3", "23", "--oversize"]);
    let with = |rule| folder.answer(&format!("pack a.csv --capacity 10 --oversize {rule}"));
    let skip = with("skip");
    assert_eq!((&skip["objective"], &skip["unplaced"]), (&json!(1), &json!([1, 1, 2])));
    assert_eq!((&with("alone")["objective"], &with("alone")["bound"]), (&json!(4), &json!(4)));
    let split = with("split");
    assert_eq!((&split["objective"], &split["optimal"]), (&json!(2 + 6), &json!(true)));
    assert_eq!(
        split["split"][0],
        json!({"item": 1, "whole_bins": 2, "whole_length": 10, "remainder": 3})
    );

    let shown = |rule| {
        ["table", "csv"].map(|format| {
            let options = format!("--algorithm first-fit --oversize {rule} --format {format}");
            folder.run(&format!("pack a.csv --capacity 10 {options}")).success()
        })
    };
    insta::assert_snapshot!(["skip", "alone", "split"].map(shown).concat().join("\n"));
}

#[test]
fn a_long_table_is_cut_short_and_says_how_to_get_the_rest() {
    let sizes: String = (501..=600).map(|size| format!("{size}\n")).collect();
    let folder = Folder::with(&[("a.txt", &sizes)]);
    let table = folder.run("pack a.txt --capacity 1000 --output plan.txt").success();
    assert!(table.contains("and 60 more") && table.contains("saved as .txt"), "{table}");
    assert_eq!(folder.read("plan.txt").lines().count(), 4 + 100);
}

#[test]
fn a_long_answer_is_written_whole_and_in_order() {
    let sizes: String = (0..70_000).map(|row| format!("{}\n", 600 + row % 7)).collect();
    let folder = Folder::with(&[("a.txt", &sizes)]);
    let answer = folder.answer("pack a.txt --capacity 1000 --algorithm next-fit");
    let rows =
        answer["bins"].as_array().unwrap().iter().map(|bin| bin["items"][0].as_u64().unwrap());
    assert!(rows.eq(0..70_000));
}
