//! Which sheet is read, and what a workbook says of its rows.

use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::support::case;

pub(super) fn zipped(parts: &[(String, String)]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        archive.start_file(name.as_str(), SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// A workbook from names and cells, such as `A1=size A2=5`. A value that starts with `@` is a date,
/// and one with `=` a formula, which a second `=` gives a result. A sheet or a cell that starts
/// with `!` is hidden, with its row. `A1:B1` merges cells. `5~mm` is 5, in a format that shows `mm`.
pub(super) fn xlsx(sheets: &[(&str, &str)]) -> Vec<u8> {
    const RELATIONS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    const SUFFIXES: [&str; 10] = ["pairs", "mm", "cm", "m", "in", "ft", "pcs", "lfm", "L", "W"];
    let cell = |cell: &str| {
        let (place, value) = cell.split_once('=').unwrap();
        let hidden = u8::from(place.starts_with('!'));
        let place = place.trim_start_matches('!');
        let row = place.trim_start_matches(char::is_alphabetic);
        let rest = match value.strip_prefix('@') {
            Some(serial) => format!("s='1'><v>{serial}</v>"),
            None if value.starts_with('=') => match value[1..].split_once('=') {
                Some((formula, result)) => format!("><f>{formula}</f><v>{result}</v>"),
                None => format!("><f>{}</f>", &value[1..]),
            },
            None if value.contains('~') => {
                let (number, suffix) = value.split_once('~').unwrap();
                let style = 2 + SUFFIXES.iter().position(|it| *it == suffix).unwrap();
                format!("s='{style}'><v>{number}</v>")
            }
            None if value.parse::<f64>().is_ok() => format!("><v>{value}</v>"),
            None => format!("t='inlineStr'><is><t>{value}</t></is>"),
        };
        (format!("<row r='{row}' hidden='{hidden}'>"), format!("<c r='{place}' {rest}</c>"))
    };
    let (mut parts, mut list, mut links) = (Vec::new(), String::new(), String::new());
    for (id, (name, cells)) in (1..).zip(sheets) {
        let (cells, merged): (Vec<_>, Vec<_>) =
            cells.split_whitespace().partition(|it| it.contains('='));
        let cells: Vec<_> = cells.into_iter().map(cell).collect();
        let row = |row: &[(String, String)]| {
            row.iter().fold(row[0].0.clone(), |xml, it| xml + &it.1) + "</row>"
        };
        let cells: String = cells.chunk_by(|a, b| a.0 == b.0).map(row).collect();
        let merged =
            merged.iter().fold(String::new(), |xml, it| xml + "<mergeCell ref='" + it + "'/>");
        let state = if name.starts_with('!') { "hidden" } else { "visible" };
        let name = name.trim_start_matches('!');
        parts.push((
            format!("xl/worksheets/s{id}.xml"),
            format!("<worksheet><sheetData>{cells}</sheetData><mergeCells>{merged}</mergeCells></worksheet>"),
        ));
        list += &format!("<sheet name='{name}' state='{state}' sheetId='{id}' r:id='r{id}'/>");
        links += &format!(
            "<Relationship Id='r{id}' Type='{RELATIONS}/worksheet' Target='worksheets/s{id}.xml'/>"
        );
    }
    let root = format!(
        "<Relationship Id='r' Type='{RELATIONS}/officeDocument' Target='xl/workbook.xml'/>"
    );
    let (mut formats, mut styles) = (String::new(), String::new());
    for (id, suffix) in (164..).zip(SUFFIXES) {
        formats += &format!("<numFmt numFmtId='{id}' formatCode='0 \"{suffix}\"'/>");
        styles += &format!("<xf numFmtId='{id}'/>");
    }
    let styles = format!(
        "<styleSheet><numFmts>{formats}</numFmts>\
         <cellXfs><xf numFmtId='0'/><xf numFmtId='14'/>{styles}</cellXfs></styleSheet>"
    );
    parts.extend([
        ("_rels/.rels".into(), format!("<Relationships>{root}</Relationships>")),
        (
            "xl/workbook.xml".into(),
            format!("<workbook xmlns:r='{RELATIONS}'><sheets>{list}</sheets></workbook>"),
        ),
        ("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{links}</Relationships>")),
        ("xl/styles.xml".into(), styles),
    ]);
    zipped(&parts)
}

#[test]
fn a_cell_means_what_the_spreadsheet_shows() {
    let cells =
        "A1=Kitchen B3=Length C3=Qty B4=0.30000000000000004 C4=2 B5=1.125 C5=3 XFD1048576=end";
    case(xlsx(&[("S", cells)]), "").warns("0.3 2 | 1.125 3", "row 1048576");
    case(xlsx(&[("S", "C2=5 C3=6")]), "").reads("5 | 6");
    case(xlsx(&[("S", "A1=size A2=5 A3=@45293")]), "").refuses(&["row 3", "\"S\"", "2024-01-02"]);
    case(xlsx(&[("S", "A1=size A2=1,200 A3=2.5")]), "").refuses(&["--decimal"]);
}

#[test]
fn the_sheet_is_chosen_only_if_there_is_one_choice() {
    let book = xlsx(&[
        ("Notes", "A1=Hello A2=2024"),
        ("Parts", "A1=size A2=5"),
        ("Stock", "A1=length A2=9"),
    ]);
    case(&book, "").reads("5");
    case(&book, "stock").reads("9");
    case(&book, "sheet=3").reads("9");
    case(&book, "sheet=Oak").refuses(&["--sheet \"Oak\"", "\"Notes\", \"Parts\""]);
    let book = xlsx(&[("Oak", "A1=size A2=5"), ("Ash", "A1=size A2=6")]);
    case(&book, "").refuses(&["\"Oak\", \"Ash\"", "--sheet"]);
    case(&book, "sheet=ash").reads("6");
    case("5\n", "sheet=1").refuses(&["--sheet"]);
}

#[test]
fn stock_and_pieces_are_told_apart() {
    let book =
        xlsx(&[("Lager", "A1=length B1=qty A2=6000 B2=9"), ("Tab", "A1=Qzx B1=qty A2=900 B2=2")]);
    case(&book, "").warns("900 2", "\"Qzx\" is read as the size");
    case(&book, "stock").reads("6000 9");
    let book = xlsx(&[
        ("A", "A1=length B1=qty A2=900 B2=2"),
        ("B", "A1=length B1=available A2=6000 B2=9"),
    ]);
    case(&book, "").reads("900 2");
    case(&book, "stock").reads("6000 9");
    let book = xlsx(&[
        ("Parts", "A1=length A2=900"),
        ("Stock", "A1=Qzx B1=Wvu A2=6000 B2=9 A3=5000 B3=1"),
    ]);
    case(&book, "stock").refuses(&["sheet \"Stock\"", "--stock-column"]);
    case(xlsx(&[("Parts", "A1=length A2=900")]), "stock").warns("900", "--stock-sheet");
    let book = xlsx(&[("Cut list", "A1=length A2=900"), ("Hardware", "A1=length A2=40")]);
    case(&book, "").warns("900", "\"Hardware\"");
}

#[test]
fn what_is_hidden_is_left_out() {
    let read = case(xlsx(&[("!Old", "A1=length A2=5"), ("New", "A1=Cut A2=7 A3=8")]), "");
    read.reads("7 | 8");
    assert_eq!(read.rows().reading().sheets_set_aside[0].reason, "hidden");
    let book = xlsx(&[("S", "A1=length A2=5 !A3=6 !A4=7 A5=8")]);
    case(&book, "").warns("5 | 8", "row 3: skipped, as it is hidden");
    case(&book, "hidden=skip").reads("5 | 8");
    case(&book, "hidden=use").reads("5 | 6 | 7 | 8");
}

#[test]
fn formulas_and_merged_cells() {
    case(xlsx(&[("S", "A1=length B1=qty A2=5 B2==2*3")]), "").refuses(&["row 2", "formula"]);
    case(xlsx(&[("S", "A1=5 A2==A1+1")]), "").refuses(&["row 2", "formula"]);
    case(xlsx(&[("S", "A1=length B1=total A2=5 B2==A2")]), "").reads("5");
    case(xlsx(&[("S", "A1=name B1=length A2=a B2=5 A3=b B3=6 B4==SUM(B2:B3)")]), "")
        .reads("a 5 | b 6");
    let cells = "A1=Qty B1=Rough D1=Finished B2=L C2=W D2=L E2=W A3=2 B3=91 C3=41 D3=90 E3=40 \
        B4=81 C4=31 D4=80 E4=30 A1:A2 B1:C1 D1:E1 A3:A4";
    case(xlsx(&[("S", cells)]), "rectangles").reads("41 91 2 | 31 81 2");
}

#[test]
fn an_item_that_is_merged_over_two_rows_counts_once() {
    let cells = "A1=part B1=length C1=qty D1=note A2=a B2=90 C2=2 D2=drill D3=sand B2:B3 C2:C3";
    case(xlsx(&[("S", &format!("{cells} A2:A3"))]), "")
        .warns("a 90 2", "row 3: \"sand\" is skipped");
    case(xlsx(&[("S", &cells.replace("D3", "A3"))]), "").reads("a 90 2 | sand 90 2");
}

#[test]
fn a_quantity_of_pairs_gets_a_warning() {
    case(xlsx(&[("S", "A1=length B1=qty A2=90 B2=2~pairs")]), "").warns("90 2", "\"pairs\"");
    case("length,qty,uom\n90,2,Pair\n80,1,pcs\n", "")
        .warns("90 2 | 80 1", "\"Pair\" in the column");
    case("length,qty,uom\n90,2,pcs\n", "").reads("90 2");
}

fn npy(kind: &str, by_column: &str, shape: &str, data: &[u8]) -> Vec<u8> {
    let header =
        format!("{{'descr': '{kind}', 'fortran_order': {by_column}, 'shape': {shape}, }}\n");
    [b"\x93NUMPY\x01\x00", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), data]
        .concat()
}

#[test]
fn arrays() {
    case(npy("<i2", "False", "(2,)", &[1, 1, 7, 0]), "").reads("257 | 7");
    case(npy(">u4", "False", "(1, 1)", &[0, 0, 1, 2]), "").reads("258");
    case(npy("|u1", "False", "(2, 2)", &[1, 2, 3, 200]), "rectangles").reads("1 2 | 3 200");
    case(npy("|u1", "True", "(2, 2)", &[1, 2, 3, 4]), "rectangles").reads("1 3 | 2 4");
    case(npy("|u1", "False", "(2, 2)", &[1, 2, 3, 4]), "size=2 quantity=").reads("2 | 4");
    case(npy("|u1", "False", "(2, 2)", &[1, 2, 3, 4]), "")
        .refuses(&["--column size=2 --column quantity=1"]);
    case(npy("|i1", "False", "(2,)", &[1, 200]), "").refuses(&["row 2", "negative"]);
}

#[test]
fn offsets_are_not_taken_for_lengths_in_silence() {
    let array = |data: &[u8]| npy("|u1", "False", &format!("({},)", data.len()), data);
    case(array(&[0, 30, 70, 95]), "").warns("0 | 30 | 70 | 95", "offsets");
    case(array(&[0, 30, 30, 70, 95]), "").warns("0 | 30 | 30 | 70 | 95", "--column size=1");
    case(array(&[0, 30, 70]), "size=1").reads("0 | 30 | 70");
    case(array(&[10, 30, 70]), "").reads("10 | 30 | 70");
    case(array(&[0, 70, 30]), "").reads("0 | 70 | 30");
    case(array(&[0, 0, 5, 5, 9, 9]), "").reads("0 | 0 | 5 | 5 | 9 | 9");
    case(r#"{"lengths": [0, 30, 70]}"#, "").reads("0 | 30 | 70");
    for name in ["cu_seqlens", "doc_offsets", "cumulative_length"] {
        let file = format!("{{\"{name}\": [30, 70, 95]}}");
        case(&file, "").refuses(&["numpy.diff", &format!("--column size={name}")]);
        case(&file, &format!("size={name}")).reads("30 | 70 | 95");
    }
}

#[test]
fn a_row_that_is_struck_through_gets_a_warning() {
    let books: [&[u8]; 3] = [
        include_bytes!("../../cells/tests/files/struck.xlsx"),
        include_bytes!("../../cells/tests/files/struck.xls"),
        include_bytes!("../../cells/tests/files/struck.ods"),
    ];
    for book in books {
        let read = case(book, "");
        read.warns("a 70 | b 30 | c 20", "row 3: read as an item, though it is struck through");
        assert!(read.warnings()[0].ends_with("remove it"));
    }
}

#[test]
fn a_list_of_prices_is_no_rival() {
    let prices = "A1=Material B1=Price A2=Oak B2=50 A3=MDF B3=20";
    case(xlsx(&[("Job", "A1=length A2=900"), ("Lookup", prices)]), "").reads("900");
}

#[test]
fn a_named_row_whose_length_is_a_sum_is_not_lost() {
    let cells = "A1=name B1=length C1=qty A2=a B2=3 C2=1 A3=b B3=4 C3=1 A4=c B4==SUM(B2:B3)=7 C4=";
    let read = |quantity| case(xlsx(&[("S", &format!("{cells}{quantity}"))]), "");
    read("5").reads("a 3 1 | b 4 1 | c 7 5");
    read("2").warns("a 3 1 | b 4 1 | c 7 2", "row 4: read as an item");
    read("=SUM(C2:C3)=2").warns("a 3 1 | b 4 1", "row 4: skipped");
}
