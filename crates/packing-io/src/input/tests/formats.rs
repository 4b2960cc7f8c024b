//! Units that only the format of a number shows.

use super::support::{Case, case};
use super::workbooks::{xlsx, zipped};

fn sheet(cells: &str, flags: &str) -> Case {
    case(xlsx(&[("S", cells)]), flags)
}

#[test]
fn every_kind_of_workbook_gives_its_units() {
    let books: [&[u8]; 3] = [
        include_bytes!("../../cells/tests/files/units.xlsx"),
        include_bytes!("../../cells/tests/files/units.xls"),
        include_bytes!("../../cells/tests/files/units.ods"),
    ];
    for book in books {
        case(book, "rectangles").refuses(&["row 2", "is in cm", "is in m;", "--unit"]);
        case(book, "rectangles unit=mm")
            .reads("500 1200 | 500 635 | 500 1500 | 500 900 | 500 800 [mm]");
    }
}

#[test]
fn numbers_without_a_format_share_the_unit() {
    sheet("A1=length A2=900~mm A3=800~mm A4=700", "").reads("900 | 800 | 700 [mm]");
    sheet("A1=length B1=width A2=90~cm B2=40", "rectangles").reads("40 90 [cm]");
    sheet("A1=length B1=width A2=2~m B2=1", "rectangles")
        .warns("1 2 [m]", "\"width\" show no unit");
    let few = "A1=length A2=2~m A3=800 A4=700";
    sheet(few, "").warns("2 | 800 | 700 [m]", "--unit");
    sheet(few, "unit=mm").reads("2000 | 800 | 700 [mm]");
    sheet("A1=length A2=90~cm A3=80~cm A4=70", "unit=mm")
        .warns("900 | 800 | 70 [mm]", "read in mm");
    sheet(
        "A1=LenX B1=LenY C1=LenZ A2=18 B2=560~mm C2=720~mm A3=564~mm B3=500~mm C3=18",
        "rectangles",
    )
    .reads("560 720 | 564 500 [mm]");
}

#[test]
fn a_format_that_contradicts_the_table_gets_a_warning() {
    sheet("A1=length_mm A2=90~cm", "").warns("90 [cm]", "though the table says mm");
    sheet("A1=length B1=unit A2=90~cm B2=mm", "").warns("90 [cm]", "though the table says mm");
    sheet("A1=length_mm A2=90~mm", "").reads("90 [mm]");
}

#[test]
fn other_text_after_a_number_changes_nothing() {
    sheet("A1=length B1=count A2=900~mm B2=2~mm", "").reads("900 2 [mm]");
    sheet("A1=length B1=qty A2=900~lfm B2=2~pcs", "").reads("900 2");
    sheet("A1=length B1=width A2=900~L B2=400~W", "rectangles").reads("400 900");
}

#[test]
fn feet_inches_and_banding() {
    sheet("A1=length A2=5~ft B2=6~in", "").reads("66 [in]");
    let read = sheet("A1=length B1=width C1=EdgeL1 A2=90~cm B2=40~cm C2=2~mm", "rectangles");
    assert_eq!(read.rows().labels.banding().taken(0, 0), "0.2".parse().ok());
}

#[test]
fn stock_with_a_format_serves_items_that_have_no_unit() {
    sheet("A1=length A2=6000~mm", "stock").warns("6000", "taken to be in mm");
    sheet("A1=length A2=6~m", "stock unit=mm").reads("6000 [mm]");
    sheet("A1=length_mm A2=6000~mm", "stock").reads("6000 [mm]");
}

#[test]
fn an_ods_cell_takes_the_style_of_its_row_or_column() {
    let format = |unit| {
        format!(
            "<n:number-style s:name='N{unit}'><n:number/><n:text> {unit}</n:text></n:number-style>\
             <s:style s:name='base-{unit}' s:data-style-name='N{unit}'/>\
             <s:style s:name='{unit}' s:parent-style-name='base-{unit}'/>"
        )
    };
    let twice = "<t:table-cell o:value-type='float' o:value='5' t:number-columns-repeated='2'/>";
    let table = format!(
        "<t:table t:name='S'><t:table-column t:default-cell-style-name='cm'/>\
         <t:table-column t:default-cell-style-name='m'/><t:table-row>{twice}</t:table-row>\
         <t:table-row t:default-cell-style-name='dm'>{twice}</t:table-row></t:table>"
    );
    let styles = ["cm", "dm", "m"].map(format).concat();
    let book = zipped(&[("styles.xml".into(), styles), ("content.xml".into(), table)]);
    case(book, "rectangles unit=mm").reads("50 5000 | 500 500 [mm]");
}
