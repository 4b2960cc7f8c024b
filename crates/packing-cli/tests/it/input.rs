//! Files as people save them. `packing-io` tests each rule; these show that the rules reach the
//! answer, and that `check` reads a file as the run did.

use serde_json::json;

use crate::support::Folder;

const CLEAN: &str = "name,length (mm),quantity\nshelf,1200,4\nside,850.5,2\nshim,0.3,12\n";
const PACK: &str = "pack file --capacity 6000 --algorithm first-fit-decreasing";

fn with_file(contents: impl AsRef<[u8]>) -> Folder {
    let folder = Folder::with(&[]);
    folder.write("file", contents);
    folder
}

/// A plan for people, without the lines that say how its file was read.
fn plan(table: String) -> String {
    let is_reading = |line: &&str| line.starts_with("Read ") || line.starts_with("Took ");
    table.lines().filter(|line| !is_reading(line)).collect::<Vec<_>>().join("\n").trim().into()
}

fn utf16(text: &str) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
}

#[test]
fn every_way_to_save_a_list_gives_the_same_plan() {
    let german = "sep=;\r\nZuschnitt;;\r\n;;\r\nBezeichnung;Länge [mm];Stück\r\n\
        shelf;1.200;4\r\nside;850,5;2\r\nshim;0,3;12\r\nSumme;2.050,8;18\r\n";
    let in_code_page: Vec<u8> = german.chars().map(|character| character as u8).collect();
    let files: [&[u8]; 8] = [
        german.as_bytes(),
        &in_code_page,
        &utf16(&CLEAN.replace(',', "\t").replace('\n', "\r\n")),
        b" QTY , Label , Length \r4, shelf, \"1,200 mm\"\r\r2, side, 850.5 mm\r12, shim, 0.3mm\r",
        br#"[{"name": "shelf", "length_mm": 1200, "qty": 4},
             {"name": "side", "length_mm": 850.5, "qty": 2},
             {"name": "shim", "length_mm": "3/10", "qty": 12}]"#,
        b"name,length,unit,copies\nshelf,1200,mm,4\nside,850 1/2,mm,2\nshim,3e-1,mm,12",
        // Written by XlsxWriter and by odfpy. The second has 0.30000000000000004 for the shim.
        include_bytes!("../saved/cuts.xlsx"),
        include_bytes!("../saved/cuts.ods"),
    ];
    let expected = plan(with_file(CLEAN).run(PACK).success());
    assert!(expected.contains("12 x 0.3 shim"), "{expected}");
    for (index, file) in files.into_iter().enumerate() {
        assert_eq!(plan(with_file(file).run(PACK).success()), expected, "file {index}");
        assert_eq!(
            plan(Folder::with(&[]).pipe(&PACK.replace("file", "-"), file).success()),
            expected
        );
    }
}

#[test]
fn every_way_to_save_lengths_gives_the_same_plan() {
    let lengths = [500, 1200, 3000, 17];
    let lines = |line: fn(usize) -> String| lengths.map(line).join("\n").into_bytes();
    let files = [
        lines(|length| json!({"text": "a, b", "num_tokens": length}).to_string()),
        lines(|length| json!({"input_ids": vec![7; length]}).to_string()),
        json!(lengths).to_string().into_bytes(),
        b"4\r\n6000\r\n500\r\n1200\r\n3000\r\n17\r\n".into(),
        include_bytes!("../saved/lengths.npy").into(),
    ];
    let expected = plan(with_file(lines(|length| length.to_string())).run(PACK).success());
    for file in files {
        let flag = if file.starts_with(b"4\r") { "--input-format bpplib" } else { "" };
        assert_eq!(plan(with_file(file).run(&format!("{PACK} {flag}")).success()), expected);
    }
}

#[test]
fn each_doubt_names_its_flag_and_the_flag_settles_it() {
    let doubts = [
        ("size,qty\n\"4,000\",2\n", "--decimal point", "row 2"),
        ("size\n4 m\n4000 mm\n", "--unit mm", "row 3"),
        ("foo,bar\n4000,2\n", "--column size=foo --column quantity=bar", "\"foo\""),
        ("length,weight\n4000,1\n4000,1\n", "--column size=length", "\"weight\""),
        ("4000;2\n", "--column size=1 --column quantity=2", "no header"),
    ];
    for (file, flag, cause) in doubts {
        let folder = with_file(file);
        folder.run(PACK).fails(2, &["file", flag.split(' ').next().unwrap(), cause]);
        assert_eq!(folder.answer(&format!("{PACK} {flag}"))["objective"], 2, "{file}");
    }
}

#[test]
fn what_is_skipped_is_said_on_standard_error() {
    let run = with_file(format!("{CLEAN}Doors,,\n")).run(PACK);
    assert_eq!(run.stderr, "warning: file, row 5: \"Doors\" is skipped, as it has no size\n");
}

#[test]
fn flags_and_stock_convert_to_the_unit_of_the_items() {
    let folder = Folder::with(&[
        ("cuts.csv", "length,qty\n31 7/8\",6\n"),
        ("stock.csv", "Length (ft);Price\n8;€ 4,50\n"),
    ]);
    assert_eq!(folder.answer("pack cuts.csv --capacity 8ft --kerf 1/8")["objective"], 2);
    assert_eq!(folder.answer("pack cuts.csv --capacity 8ft --kerf 5mm")["objective"], 3);
    assert_eq!(folder.answer("pack cuts.csv --stock stock.csv")["objective"], 9);
}

#[test]
fn every_problem_reads_a_spreadsheet_export() {
    let clean = "width,height,time,weight,quantity\n4,2.5,3,6,2\n3,1,1.5,4,3\n";
    let saved = utf16(
        "Job 7\r\n\r\nWidth\tHeight\tTime\tWeight\tQty\r\n4\t2,5\t3\t6\t2\r\n3\t1\t1,5\t4\t3\r\n",
    );
    let (clean, saved) = (with_file(clean), with_file(saved));
    for command in [
        "cover file --capacity 10",
        "schedule file --capacity 10 --speeds 1,0.5",
        "strip file --width 7",
        "knapsack file --width 7 --height 3",
        "sheets file --width 7 --height 3",
    ] {
        let [saved, clean] =
            [&saved, &clean].map(|it| plan(it.run(&format!("{command} --steps 1000")).success()));
        assert_eq!(saved, clean, "{command}");
    }
}

#[test]
fn a_length_beside_a_width_is_the_height() {
    let answer = with_file("Length,Width\n9,2\n").answer("strip file --width 2");
    assert_eq!(answer["objective"], 9);
}

#[test]
fn past_a_limit_the_refusal_is_one_line() {
    let refusals = [
        ("size\n1e999999999\n".into(), "too large"),
        ("size,qty\n1,1e18\n1,1\n".into(), "10^18"),
        ("7".repeat(5 << 20), "1 MiB"),
        (format!("{{\"items\": {}", "[".repeat(1 << 20)), "nested"),
        ("\0".repeat(5 << 20), "not text"),
    ];
    for (file, cause) in refusals {
        with_file(file).run(PACK).fails(2, &[cause]);
    }
    with_file("1000000000000000000\n10\n6\n").run("pack file").fails(2, &["announces", "are 1"]);
}

#[test]
fn a_bad_cell_cannot_steer_the_terminal() {
    let run = with_file("size\n5\n\u{1b}[2J\u{9b}\u{202e}\n").run(PACK);
    run.fails(2, &["row 3", "\u{fffd}[2J\u{fffd}\u{fffd}"]);
}
