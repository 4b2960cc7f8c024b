//! What the pieces are cut from, however a list says it.

use super::support::{Case, case};

/// The first material of each row.
fn materials(case: &Case) -> Vec<&str> {
    let rows = case.rows();
    (0..rows.len()).map(|row| rows.labels.extra(row, rows.labels.materials()[0].0)).collect()
}

#[test]
fn a_material_may_be_written_only_where_it_changes() {
    let file = "Material,Length\nOak,7\n,6\nMDF,5\n,4\n";
    let read = case(file, "grouped");
    read.warns("7 | 6 | 5 | 4", "row 3: the empty cell under \"Material\" is read as \"Oak\"");
    assert_eq!(materials(&read), ["Oak", "Oak", "MDF", "MDF"]);
    let ditto = case(file.replace("\n,", "\n\"\"\"\","), "grouped");
    ditto.reads("7 | 6 | 5 | 4");
    assert_eq!(materials(&ditto), materials(&read));
    assert_eq!(materials(&case(file, "stock")), ["Oak", "", "MDF", ""]);
    assert_eq!(materials(&case("Material,Length\nOak,7\nOak,6\n,5\n", "")), ["Oak", "Oak", ""]);
    let json = r#"[{"material": "Oak", "length": 7}, {"length": 6}]"#;
    assert_eq!(materials(&case(json, "")), ["Oak", ""]);
}

#[test]
fn more_headers_of_materials() {
    for header in ["Sheet Metal Thickness", "Material description", "Glass type"] {
        let cells = if header.ends_with("ness") { ["2", "3"] } else { ["p", "q"] };
        let file = format!("L,W,{header}\n9,8,{}\n9,8,{}\n", cells[0], cells[1]);
        assert_eq!(materials(&case(file, "rectangles")), cells);
    }
    for header in ["Ø", "⌀ [mm]", "S"] {
        let file = format!("{header};Anzahl;Länge\n16;2;2400\n10;4;1150\n");
        assert_eq!(materials(&case(file, "")), ["16", "10"], "{header}");
    }
    case("seq_len,grade\n70,a\n30,b\n", "").reads("70 | 30");
}

#[test]
fn materials_under_another_header_get_a_warning() {
    let bars = |cells: [&str; 2]| {
        case(format!("Mark,Type,Length\na,{},7\nb,{},6\n", cells[0], cells[1]), "grouped")
    };
    bars(["SHS 40x40x3", "RHS 80 X 40"]).warns("a 7 | b 6", "--group-by Type keeps");
    bars(["IPE 200", "HEA200"]).warns("a 7 | b 6", "--group-by Type keeps");
    bars(["post 40x40", "rail 40 x 40"]).reads("a 7 | b 6");
    bars(["post", "rail"]).reads("a 7 | b 6");
    case("Weight,Carton\n7,40x30x20\n6,60x40x40\n", "grouped").reads("7 | 6");
    let panels = |file: &str| case(file, "rectangles grouped");
    panels("L,W,Platte\n9,8,Spanplatte 19\n9,8,HDF 3\n").warns("8 9 | 8 9", "--group-by Platte");
    panels("L,W,Name\n9,8,Oak door\n9,8,Oak shelf\n").reads("Oak door 8 9 | Oak shelf 8 9");
    panels("L,W,Material,Colour\n9,8,MFC,White\n9,8,MFC,Grey\n")
        .warns("8 9 | 8 9", "--group-by Colour --group-by Material keeps");
    panels("Part,L,W\n6 mm MDF,,\nback,9,8\n").warns("back 8 9", "give them a column \"material\"");
}

#[test]
fn the_thickness_may_lie_along_any_axis_of_a_model() {
    let read = case("LenX,LenY,LenZ\n18,560,720\n564,500,18\n600,6,700\n", "rectangles grouped");
    read.reads("560 720 | 564 500 | 600 700");
    assert_eq!(materials(&read), ["18", "18", "6"]);
    case("LenX,LenY,LenZ\n18,560,720\n564,500,18\n500,500,500\n", "rectangles").refuses(&["thin"]);
    case("LenX;LenY;LenZ\n18;560;720\n1.200;500;18\n", "rectangles decimal=comma")
        .refuses(&["row 3", "not clear"]);
}

#[test]
fn a_code_of_the_stock_gets_a_warning_and_a_part_number_does_not() {
    let warnings = |header: &str, codes: &[&str]| {
        let rows = (1..).zip(codes).map(|(length, code)| format!("p,{length}00,50,2,{code}\n"));
        let file = format!("Part,Length,Width,Qty,{header}\n{}", rows.collect::<String>());
        case(file, "rectangles grouped").warnings()
    };
    let shared = ["4012", "4012", "4077", "4078", "4079"];
    let own = ["P-1", "P-2", "P-3", "P-4", "P-5"];
    for header in [
        "Stock code",
        "Stock #",
        "Sheet code",
        "Material no.",
        "Materialnummer",
        "Profile code",
        "SKU",
        "Article no.",
        "Material article number",
    ] {
        let found = warnings(header, &shared);
        assert!(
            found.len() == 1 && found[0].contains(&format!("--group-by {header}")),
            "{found:?}"
        );
        for quiet in [own, ["a-1", "A-1", "a-1", "a-1", "a-1"]] {
            assert_eq!(warnings(header, &quiet), [""; 0], "{header}");
        }
    }
    for header in ["Sheet no.", "Parent ID", "Order no.", "Code"] {
        assert_eq!(warnings(header, &shared), [""; 0], "{header}");
    }
    assert_eq!(warnings("Stock code", &["P-1", "P-2"]), [""; 0]);
    assert_eq!(warnings("Stock code", &["WH18", "GR18"]).len(), 1);
    assert_eq!(warnings("Stock code", &["MDF3", "MDF6", "MDF9", "MDF12", "MDF18"]).len(), 1);
    assert_eq!(warnings("Material,Stock code", &["Oak,1", "Oak,1", "Ash,2"]), [""; 0]);
    case("Stock code,Length\nA,7\nA,6\nB,5\n", "grouped").warns("A 7 | A 6 | B 5", "Stock code");
    case("SKU,Weight\nA,7\nA,6\nB,5\n", "grouped").reads("A 7 | A 6 | B 5");
}

#[test]
fn a_warning_compares_materials_as_groups_do() {
    case("Material,Length\nChêne,7\nche\u{302}ne.,6\n", "").reads("7 | 6");
    case("Thickness,Length\n18 mm,7\n18.0,6\n", "").reads("7 | 6");
    case("Thickness,Length\n2 mm,7\n2 cm,6\n", "").warns("7 | 6", "differ in \"Thickness\"");
}
