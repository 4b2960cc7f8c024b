//! Packing lists, and lists of cartons.

use super::support::case;

#[test]
fn the_cartons_are_counted_and_not_what_they_hold() {
    case("Qty,Pcs/Ctn,Ctns,L,W,H\n240,24,10,4,3,2\n", "boxes").reads("4 3 2 10");
    case("Quantity,No. of cartons,Size\n240,10,4x3x2\n", "boxes")
        .warns("4 3 2 10", "quantity=Quantity");
    case("Quantity,No. of cartons,Size\n240,10,4x3x2\n", "boxes quantity=Quantity")
        .reads("4 3 2 240");
    case("Pallets,L,W,H\n10,4,3,2\n", "boxes").reads("4 3 2 10");
    case("Weight,Box qty\n7,3\n", "").warns("7 3", "is read as the quantity");
    case("Carton no.,Qty,L,W,H\n17,2,4,3,2\n", "boxes").reads("4 3 2 2");
}

#[test]
fn the_weight_is_the_gross_one_of_one_box() {
    case("L,W,H,Net weight,Gross weight\n4,3,2,11,12\n", "boxes").reads("4 3 2 12");
    case("L,W,H,N.W. (kg),G.W. (kg)\n4,3,2,11,12\n", "boxes").reads("4 3 2 12");
    case("L,W,H,Weight per carton\n4,3,2,12\n", "boxes").reads("4 3 2 12");
    case("L,W,H,Qty,Total weight\n4,3,2,5,60\n", "boxes").reads("4 3 2 5 12");
    case("L,W,H,Qty,Order total weight\n4,3,2,5,60\n", "boxes").warns("4 3 2 5", "weigh nothing");
    case("Net weight,Gross weight\n11,12\n", "").reads("12");
}

#[test]
fn sides_and_weights_each_have_their_column_of_units() {
    for header in ["weight,unit,l,w,h,unit", "weight,weight unit,l,w,h,dimension unit"] {
        let read = case(format!("{header}\n9,lb,4,3,2,in\n"), "boxes");
        read.reads("4 3 2 9 [in]");
        assert_eq!(read.rows().reading().weight_unit.as_deref(), Some("lb"));
    }
    case("l,w,h,weight,weight unit\n4,3,2,9,kg\n4,3,2,500,g\n", "boxes")
        .warns("4 3 2 9 | 4 3 2 0.5", "converted to kg");
    case("weight,weight unit\n9,kg\n500,g\n", "unit=kg").reads("9 | 0.5 [kg]");
}

#[test]
fn a_carton_holds_its_inner_sides_and_a_box_takes_up_its_outer_ones() {
    for file in [
        "Inner length,Inner width,Inner height,Outer length,Outer width,Outer height\n30,20,10,31,21,11\n",
        "Outer size,Inner size\n31x21x11,30x20x10\n",
    ] {
        case(file, "boxes stock").reads("30 20 10");
        case(file, "boxes").reads("31 21 11");
    }
    let file =
        "Length,Width,Height,Internal length,Internal width,Internal height\n31,21,11,30,20,10\n";
    case(file, "boxes stock").reads("30 20 10");
    case(file, "boxes").reads("31 21 11");
}

#[test]
fn the_number_of_an_article_is_no_material() {
    case("Material,L,W,H\n100234,4,3,2\n100987,4,3,2\n", "boxes").reads("4 3 2 | 4 3 2");
}

#[test]
fn a_weight_that_is_the_quantity_times_another_is_a_total() {
    for header in ["Unit weight,Weight", "Weight/ctn,Gross weight", "kg/pc,Total kg"] {
        case(format!("L,W,H,Qty,{header}\n4,3,2,5,12,60\n"), "boxes").reads("4 3 2 5 12");
    }
    case("L,W,H,Qty,Unit value,Value\n4,3,2,5,12,60\n", "boxes").reads("4 3 2 5 12");
    case("L,W,H,Qty,Net weight,Total gross weight\n4,3,2,5,12,65\n", "boxes")
        .warns("4 3 2 5 12", "more than the quantity times");
}

#[test]
fn a_weight_that_may_be_of_the_whole_row_is_doubted() {
    let list =
        |total| format!("Item,Ctns,G.W.,Size\na,5,60,4x3x2\nb,2,8,4x3x2\nTotal,7,{total},\n");
    let read = "a 4 3 2 5 60 | b 4 3 2 2 8";
    case(list(68), "boxes").warns(read, "without the quantities");
    case(list(68), "boxes weight=G.W.").reads(read);
    case(list(316), "boxes").reads(read);
    let list = |volume| format!("Pkgs,Gross Wt,L,W,H,{volume}\n2,400,120,80,100,1.92\n");
    case(list("CBM"), "boxes").warns("120 80 100 2 400", "volume of the whole row");
    case(list("Total CBM"), "boxes").reads("120 80 100 2 400");
}

#[test]
fn shares_of_a_weight_are_exact_until_they_could_not_be_added_up() {
    case("L,W,H,Qty,Total kg\n4,3,2,3,100\n4,3,2,0,0\n", "boxes")
        .reads("4 3 2 3 100/3 | 4 3 2 0 0");
    let rows = [1009, 1013, 1019].map(|quantity| format!("4,3,2,{quantity},1\n")).concat();
    case(format!("L,W,H,Qty,Total kg\n{rows}"), "boxes")
        .warns("4 3 2 1009 1/1009 | 4 3 2 1013 1/1013 | 4 3 2 1019 0.000982", "rounded up");
}

#[test]
fn a_unit_alone_heads_a_weight_and_ounces_join_their_pounds() {
    for (header, cells, weight, unit) in [
        ("Kg", "4", "4", "kg"),
        ("Net (kg),Gross (kg)", "3,4", "4", "kg"),
        ("Weight (kg/ctn)", "4", "4", "kg"),
        ("Weight (per carton) (kg)", "4", "4", "kg"),
        ("Volumetric weight,Kg", "9,4", "4", "kg"),
        ("Weight (lbs),Weight (oz)", "1,4", "1.25", "lb"),
        ("Weight (lbs),oz", "0,12", "0.75", "lb"),
        ("Pounds,Ounces", "1,", "1", "lb"),
        ("Weight", "1 lb 4 oz", "1.25", "lb"),
    ] {
        let read = case(format!("L,W,H,{header}\n4,3,2,{cells}\n"), "boxes");
        read.reads(&format!("4 3 2 {weight}"));
        assert_eq!(read.rows().reading().weight_unit.as_deref(), Some(unit), "{header}");
    }
    case("L,W,H,Weight\n4,3,2,12 oz\n4,3,2,3 lbs\n", "boxes")
        .warns("4 3 2 0.75 | 4 3 2 3", "converted to lb");
    case("L,W,H,X\n4,3,2,500 g\n4,3,2,3 kg\n", "boxes weight=X")
        .warns("4 3 2 0.5 | 4 3 2 3", "to kg");
    case("L,W,H,Dim UOM\n4,3,2,INH\n", "boxes").warns("4 3 2", "no known unit");
}

#[test]
fn goods_take_up_the_room_of_their_package() {
    case("Case L,Case W,Case H,Case Wt\n4,3,2,9\n", "boxes").reads("4 3 2 9");
    case("longest-side,median-side,shortest-side\n4,3,2\n", "boxes").reads("4 3 2");
    let header = "item-length,item-width,item-height,package-length,package-width,package-height";
    case(format!("{header}\n10,8,8,12,10,9\n"), "boxes").reads("12 10 9");
    case(format!("{header}\n10,8,8,42,10,9\n"), "boxes").warns("42 10 9", "length=item-length");
    let file = "Product size,Carton size\n9x8x7,40x30x20\n";
    case(file, "boxes").warns("40 30 20", "length=Product size");
    case(file, "boxes length=Product~size").reads("9 8 7");
}

#[test]
fn a_quantity_that_may_count_the_contents_is_doubted() {
    for contents in ["Pcs/Ctn", "Units per carton", "Case pack"] {
        let file = format!("Qty,{contents},L,W,H\n240,24,4,3,2\n");
        case(&file, "boxes").warns("4 3 2 240", "counts what they hold");
        case(&file, "boxes quantity=Qty").reads("4 3 2 240");
    }
    case("Ctns,Pcs/Ctn,L,W,H\n10,24,4,3,2\n", "boxes").reads("4 3 2 10");
    case("Carton No.,L,W,H\n1-10,4,3,2\n", "boxes").warns("4 3 2", "\"1-10\"");
    case("C/No.,Qty,L,W,H\n1-10,240,4,3,2\n", "boxes").warns("4 3 2 240", "\"1-10\"");
    case("C/No.,Qty,L,W,H\n1-10,10,4,3,2\n", "boxes").reads("4 3 2 10");
    case("Qty ordered,Qty shipped,L,W,H\n5,2,4,3,2\n", "boxes").warns("4 3 2 5", "Qty shipped");
    case("In stock?,Stock,L,W,H\n1,12,4,3,2\n", "boxes").warns("4 3 2", "quantity=Stock");
}

#[test]
fn letters_give_the_order_of_the_sides_in_a_cell() {
    case("Dimensions\n12L x 10W x 9H\n", "boxes").reads("12 10 9");
    case("Size (LxWxH)\nH9 x W10 x D12 cm\n", "boxes").reads("12 10 9 [cm]");
    case("Item;Size\na;12\"D x 10\"W x 9\"H\n", "boxes").reads("a 12 10 9 [in]");
    case("Item,Size\na,12L x 10W x 9H\nb,1L x 2L x 3H\n", "boxes").refuses(&["row 3", "letters"]);
}

#[test]
fn rules_of_handling_that_no_plan_keeps_are_pointed_out() {
    let read = |header, cell| case(format!("L,W,H,{header}\n4,3,2,{cell}\n"), "boxes rotate");
    for (header, cell) in [
        ("Stackable", "No"),
        ("Non-stackable", "x"),
        ("Fragile", "TRUE"),
        ("Max stack weight", "20"),
        ("Max load", "20"),
        ("Notes", "Do not stack!"),
    ] {
        read(header, cell).warns("4 3 2", "any box may bear others");
    }
    read("Notes", "Glass - this side up").warns("4 3 2", "keep a box upright");
    read("Stackable", "Yes").reads("4 3 2");
    read("Fragile", "no").reads("4 3 2");
}

#[test]
fn a_limit_is_what_the_boxes_may_weigh() {
    let read = |header, cells| case(format!("L,W,H,{header}\n4,3,2,{cells}\n"), "cartons");
    read("Capacity (kg)", "30").reads("4 3 2 30");
    read("Max kg,Price per box", "30,2").reads("4 3 2 2 30");
    read("Tare (kg),Max gross (kg),Payload (kg)", "2,30,28").reads("4 3 2 28");
    read("Empty weight,Max weight", "2,30").warns("4 3 2 30", "is not taken off");
}
