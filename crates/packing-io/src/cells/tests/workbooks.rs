use std::io::Cursor;

use calamine::{Data, Reader};

use super::support::{ods, refused, saved, show, with_sheets, xlsx, zipped};
use crate::cells::CellKind;

/// The workbook of `make.py`, with the state of its hidden row and the cells of its formulas.
fn expected(hidden: &str, double: &str, totals: &str) -> String {
    format!(
        "Parts merged 1..=1 0..=2 hides 3..=3 | 1: 'Küche & <Bad>' | 2: 'name' 'length' 'qty' 'note' \
         | 3: 'Tür' 0.3 2 Boolean(true) | 4 {hidden}: 'полка' 1200.5 -3 Date(2024-01-02) \
         | 6: 'rail' {double} 123456789012 'two\nlines' | 7: 'Total' {totals} // Old hidden | 2: _ _ 7"
    )
}

#[test]
fn a_spreadsheet_saves_results() {
    // Only the first total adds up its own column.
    let workbook = expected("Hidden", "2401", "Σ3601.8 1200.8 Error(#DIV/0!)");
    assert_eq!(show(saved!("libreoffice.xlsx")), workbook);
    assert_eq!(show(saved!("libreoffice.ods")), workbook);
    assert_eq!(show(saved!("libreoffice.xls")), workbook);
    assert_eq!(show(saved!("pandas.ods")), "Sheet1 | 1: 'name' 'length' | 2: 'a' 70 | 3: 'b' 30.5");
}

#[test]
fn a_script_saves_formulas_without_results() {
    let (double, totals) =
        ("Unsaved(=B4*2)", "ΣUnsaved(=SUM(B3:B6)) Unsaved(=SUM(B3:B4)) Unsaved(=1/0)");
    assert_eq!(show(saved!("openpyxl.xlsx")), expected("Hidden", double, totals));
    assert_eq!(show(saved!("xlsxwriter.xlsx")), expected("Filtered", double, totals));
    let totals = "ΣUnsaved(=...) Unsaved(=...) Unsaved(=...)";
    assert_eq!(show(saved!("xlwt.xls")), expected("Hidden", "Unsaved(=...)", totals));
}

#[test]
fn numbers_and_text_agree_with_calamine() {
    let files = [
        saved!("libreoffice.xlsx"),
        saved!("libreoffice.ods"),
        saved!("libreoffice.xls"),
        saved!("pandas.ods"),
        saved!("xlwt-long.xls"),
    ];
    for bytes in files {
        let mut peer = calamine::open_workbook_auto_from_rs(Cursor::new(bytes)).unwrap();
        let range = peer.worksheet_range_at(0).unwrap().unwrap();
        let records = with_sheets(bytes, |sheets| sheets[0].head(100).unwrap());
        assert_eq!(records.iter().flat_map(|it| it.filled()).count(), range.used_cells().count());
        for record in records {
            for (column, cell) in (0..).zip(&record.cells) {
                match (cell.kind, range.get_value((record.line as u32 - 1, column)).unwrap()) {
                    (CellKind::Text, data) => assert_eq!(cell.text, data.to_string()),
                    (CellKind::Number, Data::Int(value)) => {
                        assert_eq!(cell.text, value.to_string())
                    }
                    (CellKind::Number, Data::Float(value)) => {
                        assert!((cell.text.parse::<f64>().unwrap() / value - 1.0).abs() < 1e-14);
                    }
                    (kind, data) => assert_ne!(kind, CellKind::Number, "{data:?}"),
                }
            }
        }
    }
}

#[test]
fn dates_agree_with_calamine() {
    let serials = (1..80_000).step_by(37).filter(|&serial| serial != 60);
    let row = |serial| format!("<row><c s='1'><v>{serial}.75</v></c></row>");
    let bytes = xlsx(&serials.clone().map(row).collect::<String>(), "");
    let records = with_sheets(&bytes, |sheets| sheets[0].head(usize::MAX).unwrap());
    assert_eq!(records.len(), serials.clone().count());
    for (serial, record) in serials.zip(records) {
        let kind = calamine::ExcelDateTimeType::DateTime;
        let (year, month, day, ..) =
            calamine::ExcelDateTime::new(serial.into(), kind, false).to_ymd_hms_milli();
        assert_eq!(record.text(0), format!("{year}-{month:02}-{day:02} 18:00"));
    }
}

#[test]
fn xlsx_cells_in_their_rarer_forms() {
    let strings = "<si><r><t>a_x000A_</t></r><r><t>b_x</t></r><rPh><t>c</t></rPh></si><si/>";
    let cells = "<row r='3'><c r='B3' t='s'><v>0</v></c><c t='s'><v>1</v></c><c><v>1E+3</v></c></row>\
        <row r='1' ht='0'><c t='str'><f>\"\"</f><v></v></c><c><f>1-1</f><v>0</v></c><c s='1'><v>0.5</v></c></row>";
    assert_eq!(show(xlsx(cells, strings)), "S | 1 Hidden: _ 0 Date(12:00) | 3: _ 'a\nb_x' _ 1000");
    let sums = "<row r='9'><c><f t='shared' si='0'>SUM($A$1:A8)</f><v>1</v></c><c><f t='shared' si='0'/><v>2</v></c>\
        <c><f>SUM(Other!C1:C8)</f><v>3</v></c><c><f>SUBTOTAL(109,T[Qty])</f><v>4</v></c></row>";
    assert_eq!(show(xlsx(sums, "")), "S | 9: Σ1 Σ2 3 Σ4");
    let covered = "<row><c><v>1</v></c><c><v>2</v></c></row><row><c><v>3</v></c></row><mergeCell ref='A1:A2'/>";
    assert_eq!(show(xlsx(covered, "")), "S merged 1..=2 0..=0 | 1: 1 2");
    refused(xlsx("<c t='s'><v>0</v></c>", ""), "sheet \"S\": the file is damaged");
    refused(xlsx("<c r='XFE1'><v>0</v></c>", ""), "past the last row or column");
}

#[test]
fn a_far_cell_costs_one_row() {
    let bytes = xlsx("<c r='A1'><v>1</v></c><c r='XFD1048576'><v>2</v></c>", "");
    let records = with_sheets(&bytes, |sheets| sheets[0].head(9).unwrap());
    let shapes: Vec<_> = records.iter().map(|record| (record.line, record.extent())).collect();
    assert_eq!(shapes, [(1, 1), (1_048_576, 16_384)]);
    let far: String = (1..3000).map(|row| format!("<c r='XFD{row}'><v>2</v></c>")).collect();
    refused(xlsx(&far, ""), "limit of 33554432 cells");
}

const FIVE: &str = "<t:table-cell o:value-type='float' o:value='5'/>";

#[test]
fn ods_repeats() {
    let blank = "<t:table-cell t:number-columns-repeated='2000000000'/>";
    let twice = FIVE.replace("/>", " t:number-columns-repeated='2'/>") + blank;
    let bytes = ods(&[(2, &twice), (2_000_000, blank), (1, FIVE), (u64::MAX, blank)]);
    assert_eq!(show(bytes), "S | 1: 5 5 | 2: 5 5 | 2000003: 5");
    let mut last = 0;
    let counted = with_sheets(&ods(&[(1_100_000, FIVE)]), |sheets| {
        sheets[0].each(|record| {
            last = record.line;
            Ok(())
        })
    });
    assert_eq!((counted, last), (Ok(()), 1_100_000));
    refused(ods(&[(4_000_000_000, FIVE)]), "cells in repeated rows");
    refused(ods(&[(1, &[blank, FIVE].concat())]), "limit of 16384 columns");
    let long = format!("<t:table-cell><x:p>{}</x:p></t:table-cell>", "x".repeat(30_000));
    refused(ods(&[(1_000_000, &long)]), "MiB of text");
}

#[test]
fn ods_cells_in_their_rarer_forms() {
    let merged = FIVE.replace("/>", " t:number-columns-spanned='2'/>");
    let covered = FIVE.replace("table-cell", "covered-table-cell");
    let noted = "<t:table-cell><o:annotation><x:p>9</x:p></o:annotation>\
        <x:p>a<x:s x:c='2'/><x:span>b</x:span></x:p></t:table-cell>";
    let unsaved = "<t:table-cell t:formula='of:=SUM([Other.D1:.D2])'/>";
    let bytes = ods(&[(1, &[&merged, &covered, noted, unsaved].concat())]);
    assert_eq!(show(bytes), "S merged 1..=1 0..=1 | 1: 5 _ 'a  b' Unsaved(=SUM([Other.D1:.D2]))");
}

/// An `.xls` stream of records, each a type and its fields.
fn records(records: &[(u16, &[u8])]) -> Vec<u8> {
    let framed = |&(kind, fields): &(u16, &[u8])| {
        [&kind.to_le_bytes(), &(fields.len() as u16).to_le_bytes(), fields].concat()
    };
    records.iter().flat_map(framed).collect()
}

#[test]
fn xls_before_unicode() {
    let bytes = records(&[
        (0x809, &[0, 5, 5, 0]),
        (0x42, &1251u16.to_le_bytes()),
        (0x85, &[30, 0, 0, 0, 0, 0, 1, b'S']),
        (0x0a, &[]),
        (0x809, &[0, 5, 0x10, 0]),
        (0x204, &[0, 0, 0, 0, 0, 0, 1, 0, 0xff]),
        (0xbd, &[1, 0, 0, 0, 0, 0, 22, 0, 0, 0, 0, 0, 23, 0, 0, 0, 1, 0]),
        (0x0a, &[]),
    ]);
    assert_eq!(show(&bytes), "S | 1: 'я' | 2: 5 0.05");
    refused(&bytes[..bytes.len() - 4], "cut short");
}

#[test]
fn a_password_is_named() {
    refused(saved!("encrypted.xlsx"), "password");
    refused(records(&[(0x809, &[0, 6, 5, 0]), (0x2f, &[0, 0])]), "password");
    refused(zipped(&[("META-INF/manifest.xml", b"<m:encryption-data/>")]), "password");
}

#[test]
fn a_workbook_that_is_cut_short_is_refused() {
    for bytes in [saved!("libreoffice.xlsx"), saved!("libreoffice.ods"), saved!("xlwt.xls")] {
        (8..bytes.len() - 512).step_by(97).for_each(|end| refused(&bytes[..end], "damaged"));
    }
}
