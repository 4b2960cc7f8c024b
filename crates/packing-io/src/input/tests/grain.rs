//! Locks and directions. A row shows as its width, its height and whether it may turn.

use super::support::{Case, case};

fn panels(header: &str, cells: &[&str], flags: &str) -> Case {
    let rows: String = cells.iter().map(|cell| format!("900;400;{cell}\n")).collect();
    case(format!("{header}\n{rows}"), &format!("rectangles rotate {flags}"))
}

#[test]
fn the_usual_ways_to_lock_a_piece() {
    for (header, locked, free) in [
        ("Grain", "yes", "no"),
        ("Grain", "x", ""),
        ("Grain direction", "Length", "None"),
        ("Maserung", "längs", "-"),
        ("Sens du fil", "oui", "non"),
        ("Текстура", "1", "0"),
        ("Can rotate", "FALSE", "TRUE"),
        ("Drehbar", "", "x"),
        ("No rotation", "Y", "N"),
        ("Rotation locked", "yes", ""),
        ("Ignore grain", "no", "yes"),
        ("Orientation", "fixed", "any"),
    ] {
        panels(&format!("Length;Width;{header}"), &[locked, free], "")
            .reads("400 900 0 | 400 900 1");
    }
    panels("Length;Width;Grain", &["yes"], "grain=").reads("400 900");
    case("Length,Width,Rotate,Grain\n900,400,yes,yes\n", "rectangles").reads("400 900 0");
}

#[test]
fn a_piece_is_turned_to_follow_the_grain() {
    let case = panels("Length;Width;Grain", &["L", "W", "across", "2"], "");
    case.reads("400 900 0 | 900 400 0 | 900 400 0 | 900 400 0");
    let summary = case.rows().reading().summary();
    assert!(summary[1].ends_with("the sheet's height, with 3 rows turned to follow it."));
    panels("Width;Height;Grain", &["vertical", "h"], "").reads("900 400 0 | 400 900 0");
    panels("Width;Height;Grain", &["W", "H"], "").reads("400 900 0 | 900 400 0");
    panels("Width;Height;Grain", &["lengthwise"], "").reads("400 900 0");
}

#[test]
fn a_length_is_neither_vertical_nor_horizontal() {
    panels("Length;Width;Grain", &["v"], "").warns("400 900 0", "along \"Length\"");
    panels("Length;Width;Grain", &["h"], "").warns("400 900 0", "along \"Length\"");
    panels("Length;Width;Grain", &["h", "v"], "").refuses(&["height=Length", "width=Length"]);
    panels("Length;Width;Grain", &["h", "v"], "width=Length").reads("400 900 0 | 900 400 0");
    panels("Length;Width;Grain", &["h", "v"], "height=Length").reads("900 400 0 | 400 900 0");
}

#[test]
fn a_sheet_that_looks_reversed_gets_a_warning() {
    panels("Length;Width;Rotate", &["no"], "landscape")
        .warns("400 900 0", "--width 1220 and --height 2440");
    panels("Length;Width;Rotate", &["yes"], "landscape").reads("400 900 1");
    panels("Width;Height;Rotate", &["no"], "landscape").reads("900 400 0");
    let flat = panels("Width;Height;Grain", &["horizontal"], "landscape");
    flat.reads("900 400 0");
    assert_eq!(flat.rows().reading().grain.as_deref(), Some("width"));
}

#[test]
fn what_is_not_understood_is_said() {
    panels("Length;Width;Can rotate", &["Same as material"], "").warns("400 900 0", "may not turn");
    panels("Length;Width;Rotation qzx", &["yes"], "")
        .warns("400 900", "--column lock=Rotation qzx");
    panels("Length;Width;Rotation", &["90", "0"], "quantity=")
        .warns("400 900 | 400 900", "every piece may turn");
}
