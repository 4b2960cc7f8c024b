//! `boxes` and `load`, from a table to a checked answer.

use packing::{ErrorKind, Format};
use serde_json::{Value, json};

use crate::support::{Case, number, text};

fn answer(case: Case<'_>) -> Value {
    serde_json::from_str(&text(&case.solve(), Format::Json)).unwrap()
}

fn refusal(case: Case<'_>) -> String {
    case.try_solve().unwrap_err().to_string()
}

fn warnings(case: Case<'_>) -> String {
    text(&case.solve(), Format::Html).lines().filter(|it| it.contains("Warning: ")).collect()
}

#[test]
fn sides_come_from_their_headers_or_from_one_cell() {
    for table in [
        "H,W,L\n1,2,3.5\n",
        "width,height,depth\n2,1,3.5\n",
        "Länge;Breite;Höhe\n3,5;2;1\n",
        "name,dimensions\nbook,3.5 x 2 x 1\n",
        "name,size (H x W x L)\nbook,1 x 2 x 3.5\n",
    ] {
        let placed = &answer(Case("boxes", table, "sides=4,4,4"))["placements"][0];
        assert_eq!(placed["sides"], json!([3.5, 2, 1]), "{table}");
    }
}

#[test]
fn this_way_up_is_kept() {
    let fits = |header: &str, cell: &str| {
        let table = format!("length,width,height,{header}\n1,2,3,{cell}\n");
        Case("boxes", &table, "sides=3,3,2 rotate").try_solve().map_err(|it| it.to_string())
    };
    for (header, cell) in [("vertical", "h"), ("vertical", "Height"), ("This way up", "yes")] {
        assert!(fits(header, cell).unwrap_err().contains("that its `vertical` allows"), "{cell}");
    }
    for (header, cell) in
        [("vertical", "wh"), ("vertical", "L"), ("vertical", ""), ("upright", "no")]
    {
        assert!(fits(header, cell).is_ok(), "{cell}");
    }
    assert!(fits("vertical", "hq").unwrap_err().contains("letters l, w and h"));
}

#[test]
fn a_box_that_fits_nowhere_is_named_or_listed() {
    let table = "name,length,width,height,weight,quantity\nmug,1,1,1,1,1\nrug,1,1,9,1,2\n";
    let turned = refusal(Case("boxes", table, "sides=9,2,2"));
    assert!(
        turned.contains("row 3") && turned.contains("\"rug\" of 1 x 1 x 9 does not fit 9 x 2 x 2"),
        "{turned}"
    );
    assert!(refusal(Case("boxes", table, "sides=9,9,9 max_weight=0.5")).contains("weighs 1"));
    let skipping = Case("boxes", table, "sides=2,2,2 oversize=skip");
    let mut skipped = answer(skipping);
    assert_eq!(skipped["unplaced"], json!([1, 1]));
    skipped["unplaced"] = json!([1]);
    assert!(skipping.check(&skipped.to_string()).is_err());
    assert!(warnings(Case("load", table, "sides=2,2,2")).contains("rug"));
}

#[test]
fn weights_are_exact_and_in_one_unit() {
    let count = |weight: &str, options| {
        let table = format!("length,width,height,weight (kg)\n1,1,1,0.7\n1,1,1,{weight}\n");
        Case("boxes", &table, options).solve().placements().map(|it| it.bin + 1).max()
    };
    assert_eq!(count("0.3", "sides=2,2,2 max_weight=1"), Some(1));
    assert_eq!(count("0.30000000000000004", "sides=2,2,2 max_weight=1"), Some(2));
    assert_eq!(count("0.3", "stock=length,width,height,max_weight_g;2,2,2,999"), Some(2));
    assert_eq!(count("0.3", "stock=length,width,height,payload(lb);2,2,2,3"), Some(1));
}

#[test]
fn what_has_no_effect_is_pointed_out() {
    let sides = "length,width,height";
    for (table, options, doubt) in [
        (format!("{sides},order\n1,1,1,A\n1,1,1,B\n"), "sides=2,2,2", "may share a container"),
        (
            format!("{sides},order\n1,1,1,A\n1,1,2,\n"),
            "sides=2,2,2 group_by=order",
            "fill the column",
        ),
        (format!("{sides},vertical\n1,1,2,l\n"), "sides=2,2,2", "stands as given"),
        (format!("{sides},rotate\n1,1,2,no\n"), "sides=2,2,2 rotate", "keep a box upright"),
        (format!("{sides}\n1,1,2\n"), "sides=2,2,2 max_weight=3", "no box has a weight"),
        (
            format!("{sides}\n1,1,2\n"),
            "stock=length,width,height,weight;2,2,2,5",
            "if it is the limit",
        ),
    ] {
        assert!(warnings(Case("boxes", &table, options)).contains(doubt), "{doubt}");
    }
}

#[test]
fn bad_numbers_are_refused_with_their_cause() {
    let unit = "length,width,height\n1,1,1\n";
    for (table, options, cause) in [
        (unit, "", "is required"),
        (unit, "sides=2,2", "not 2 numbers"),
        (unit, "sides=2,2,0", "above zero"),
        (unit, "sides=2,2,2 support=75", "from 0 to 1"),
        ("length,width,height\n1,0,1\n", "sides=2,2,2", "the width must be above zero"),
        ("length,width,height\n1,1,0.30000000000000004\n", "sides=2,2,2", "round the sides"),
        (
            "length,width,height,quantity\n2,2,2,2\n",
            "stock=length,width,height,quantity;2,2,2,1",
            "(proven)",
        ),
    ] {
        let message = refusal(Case("boxes", table, options));
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn check_takes_any_valid_layout_and_no_other() {
    let case = Case("load", "length,width,height,quantity\n4,4,1,2\n", "");
    let check = |at: Value| {
        let placements =
            [json!([0, 0, 0]), at].map(|at| json!({"item": 0, "at": at, "sides": [4, 4, 1]}));
        let answer = json!({"problem": "load", "objective": 32, "bound": 32, "optimal": true,
            "options": {"sides": [6, 4, 3]}, "placements": placements});
        case.check(&answer.to_string()).map(|_| ()).map_err(|error| error.kind())
    };
    assert_eq!([check(json!([1, 0, 1])), check(json!([0.25, 0, 1]))], [Ok(()), Ok(())]);
    for at in [json!([1.001, 0, 1]), json!([0, 0, 1.5]), json!([0, 0, 0.999]), json!([0, 0.5, 1])] {
        assert_eq!(check(at), Err(ErrorKind::Invalid));
    }
}

#[test]
fn thirds_and_stored_instances_are_planned() {
    let thirds = "length,width,height,quantity\n1/3,2/3,1/7,21\n";
    assert_eq!(Case("load", thirds, "sides=1,2/3,1").solve().objective(), number("2/3"));
    let cargo = packing_3d::Cargo::rotatable([[1, 2, 3], [3, 2, 1]]).unwrap();
    let load = packing_3d::load::Instance::new([3, 2, 2], cargo.clone()).unwrap();
    let boxes = packing_3d::boxes::Instance::new([3, 2, 2], cargo).unwrap();
    let stored = [
        ("load", serde_json::to_string(&load), "12"),
        ("boxes", serde_json::to_string(&boxes), "1"),
    ];
    for (problem, json, objective) in stored {
        assert_eq!(Case(problem, &json.unwrap(), "").solve().objective(), number(objective));
    }
}

#[test]
fn a_name_stays_text_on_the_page() {
    let table = "name,length,width,height\n</script><b x='y'>,1,1,1\n";
    let page = text(&Case("boxes", table, "sides=2,2,2").solve(), Format::Html);
    assert!(page.contains("data-scene=") && page.contains("script-src 'sha256-"));
    assert!(page.matches("</script>").count() == 1 && !page.contains("<b x"));
}

#[test]
fn a_carton_that_is_out_of_stock_holds_nothing() {
    let options = "stock=length,width,height,quantity;9,9,9,0;2,2,2, oversize=skip";
    let answer = Case("boxes", "length,width,height\n1,1,1\n5,5,5\n", options).solve();
    assert_eq!(answer.unplaced(), [(1, 1)]);
}

#[test]
fn sides_may_have_a_sign_between_them() {
    let table = "length (cm),width (cm),height (cm)\n1,1,1\n";
    for sides in ["sides=4x3x2.5", "sides=40mmX3cm×2.5"] {
        assert_eq!(answer(Case("boxes", table, sides))["options"]["sides"], json!([4, 3, 2.5]));
    }
    assert!(refusal(Case("boxes", table, "sides=4x2,5")).contains("not a number"));
}

#[test]
fn a_list_in_another_unit_gets_a_hint() {
    let hint = "check the units";
    let [bars, panels] = ["length (mm)\n1200\n800\n", "width,height\n600,400\n500,300\n"];
    assert!(refusal(Case("pack", bars, "capacity=6")).contains("is read in mm"));
    assert!(!refusal(Case("pack", bars, "capacity=700")).contains(hint));
    assert!(refusal(Case("sheets", panels, "width=1.22 height=2.44")).contains(hint));
    assert!(!refusal(Case("sheets", panels, "width=550 height=550")).contains(hint));
    let boxes = "l,w,h\n120,80,100\n120,80,90\n";
    assert!(refusal(Case("boxes", boxes, "sides=5.9,2.3,2.3")).contains(hint));
    for offsets in ["[0, 7, 12]", "0\n7\n16\n24\n31\n40\n"] {
        assert!(refusal(Case("pack", offsets, "capacity=10")).contains("if they are offsets"));
    }
    assert!(!refusal(Case("pack", "3\n7\n12\n", "capacity=10")).contains("offsets"));
}
