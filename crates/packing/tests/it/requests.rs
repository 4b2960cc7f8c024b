//! Requests, their errors as data, and answers that are walked.

use std::sync::{Arc, Mutex};

use packing::{Budget, ErrorKind, Format, Job, Number, Request, Source, Stream};

use crate::support::{Case, SAMPLES, number, text};

#[test]
fn an_answer_outlives_its_job_and_lists_every_copy() {
    let case =
        Case("pack", "name,length,qty\nrail,2.4,4\nbeam,13,1\n", "capacity=6 oversize=split");
    let answer = std::thread::spawn(move || case.solve()).join().unwrap();
    let bins: Vec<_> = answer.bins().collect();
    let total = |it: &packing::Bin<'_>| it.load().checked_mul(it.count().into()).unwrap();
    let loads = bins.iter().map(total).try_fold(Number::ZERO, Number::checked_add);
    assert_eq!(loads, Some(number("22.6")));
    assert!(bins.iter().all(|it| it.load().checked_add(it.leftover()) == Some(number("6"))));
    assert_eq!(Number::from(bins.iter().map(|it| it.count()).sum::<u64>()), answer.objective());
    assert_eq!(answer.name(1), Some("beam"));
}

#[test]
fn rectangles_come_back_in_the_users_numbers() {
    let file = "width,height\n0.5,1.5\n9,9\n";
    let answer = Case("knapsack", file, "width=2 height=1 rotate guillotine").solve();
    let placed: Vec<_> = answer.placements().map(|it| (it.item, it.sides, it.rotated)).collect();
    assert_eq!(placed, [(0, vec![number("1.5"), number("0.5")], true)]);
    assert_eq!((answer.cuts().count(), answer.unplaced()), (2, vec![(1, 1)]));
}

#[test]
fn an_error_holds_its_place_option_and_value() {
    let error = |file, options| Case("pack", file, options).try_solve().unwrap_err();
    let long = error("size\n5\n12\n", "capacity=10");
    assert_eq!((long.kind(), long.value()), (ErrorKind::Infeasible, Some("12")));
    assert_eq!(long.location().map(|it| (&*it.file, it.row)), Some(("items.csv", Some(3))));
    assert_eq!(long.message().mentions().map(|it| it.name()).collect::<Vec<_>>(), ["oversize"]);

    for (options, option, value) in [
        ("capacity=ten", "capacity", Some("ten")),
        ("capacity=10 max_items=1.5", "max_items", Some("1.5")),
        ("capacity=10 oversize=drop", "oversize", Some("drop")),
        ("capacity=10 algorithm=ffd", "algorithm", Some("ffd")),
        ("capacity=10 stock_sheet=Rack", "stock_sheet", None),
        ("capacity", "capacity", None),
        ("", "capacity", None),
    ] {
        let error = error("size\n5\n", options);
        assert_eq!((error.option(), error.value()), (Some(option), value), "{error}");
        assert!(!error.to_string().contains("--"), "{error}");
    }
    assert!(error("size\n5\n", "capacty=10").to_string().ends_with("did you mean `capacity`?"));
    let unknown = Case("sheet", "", "").try_solve().unwrap_err();
    assert!(unknown.to_string().contains("Did you mean sheets?"), "{unknown}");
}

#[test]
fn no_output_names_a_flag() {
    for case in SAMPLES {
        for format in [Format::Table, Format::Json, Format::Html] {
            assert!(!text(&case.solve(), format).contains("--"), "{case:?}");
        }
    }
}

#[test]
fn the_stock_file_has_reading_options_of_its_own() {
    let stock = Source::bytes("stock.txt", "a|b\n7|3\n");
    let request = Case("pack", "size\n5\n", "stock_delimiter=pipe").request().with("stock", stock);
    let request = request.with("stock_column", ["size=a", "cost=b"]);
    assert_eq!(packing::solve(&request, &Budget::steps(1000)).unwrap().objective(), number("3"));
}

#[test]
fn progress_is_told_in_the_users_units() {
    let rows = "width,height,quantity\n0.3,0.7,9\n0.45,0.2,7\n0.25,0.35,5\n";
    let seen = Arc::new(Mutex::new(Vec::new()));
    let log = seen.clone();
    let budget = Budget::steps(20_000).with_progress(move |it| log.lock().unwrap().push(*it));
    let answer = packing::solve(&Case("strip", rows, "width=1").request(), &budget).unwrap();
    assert_eq!(seen.lock().unwrap().iter().map(|it| it.objective).min(), Some(answer.objective()));
}

#[test]
fn no_output_replaces_an_input() {
    let folder = tempfile::tempdir().unwrap();
    let input = folder.path().join("cuts.csv");
    std::fs::write(&input, "size\n5\n").unwrap();
    let request = Request::new("pack", Source::path(&input)).with("capacity", 10);
    let refused = Job::read(&request.clone().with("output", input.clone())).unwrap_err();
    assert_eq!(refused.kind(), ErrorKind::Output);
    let page = folder.path().join("plan.html");
    let answer =
        packing::solve(&request.with("output", page.clone()), &Budget::steps(1000)).unwrap();
    assert!(answer.save(&input).is_err());
    assert_eq!(std::fs::read_to_string(page).unwrap(), text(&answer, Format::Html));
}

#[test]
fn a_carried_column_never_hides_one_of_ours() {
    let answer = Case("pack", "size,leftover,Pattern\n6,keep,oak\n", "capacity=10").solve();
    let header = "pattern,count,leftover,item,copies,size,leftover (input),Pattern (input)";
    assert_eq!(text(&answer, Format::Csv), format!("{header}\n0,1,4,0,1,6,keep,oak\n"));
}

#[test]
fn an_absurd_output_is_refused_with_its_size() {
    let rows = "size,time,quantity\n1,1,200000000\n";
    let answer = Case("schedule", rows, "capacity=100000000 speeds=1,2,3,4 frontier").try_solve();
    let mut written = Vec::new();
    let error = answer.unwrap().write(Format::Json, &mut written).unwrap_err();
    assert!(error.to_string().contains("GB, over the limit") && written.is_empty(), "{error}");
}

#[test]
fn a_kerf_in_the_wrong_unit_is_in_doubt() {
    for (header, options, is_doubted) in [
        ("length", "capacity=6 kerf=3", true),
        ("length (m)", "capacity=6 kerf=3", true),
        ("length (in)", "capacity=96 kerf=3", true),
        ("length (mm)", "capacity=6000 kerf=0.003", true),
        ("length (in)", "capacity=96 kerf=3in", false),
        ("length (in)", "capacity=96 kerf=1/8", false),
        ("length", "capacity=6000 kerf=3", false),
        ("length", "capacity=6 kerf=0.003", false),
    ] {
        let answer = Case("pack", &format!("{header}\n2\n"), options).solve();
        let doubts: Vec<_> = answer.warnings().iter().flat_map(|it| it.mentions()).collect();
        assert_eq!(doubts.iter().any(|it| it.name() == "kerf"), is_doubted, "{header} {options}");
    }
}

#[test]
fn wide_letters_keep_the_columns_of_a_table_straight() {
    let file = "name,size\n棚板,12\nab,13\n";
    let table = text(&Case("pack", file, "capacity=10 oversize=skip").solve(), Format::Table);
    assert!(table.contains("items.csv, row 2  棚板\n"), "{table}");
    let file = Source::bytes("棚.csv", "name,size\nab,12\n");
    let request = Request::new("pack", file).with("capacity", 10).with("oversize", "skip");
    let table = text(&packing::solve(&request, &Budget::steps(10)).unwrap(), Format::Table);
    assert!(table.ends_with("From           Name\n     1    12  棚.csv, row 2  ab\n"), "{table}");
}

#[test]
fn a_stream_goes_on_after_a_refusal() {
    let mut stream = Stream::start("boxes", [("sides", [1.0, 0.5].into())]).unwrap();
    let sides = |text: [&str; 2]| text.map(number);
    assert_eq!(stream.place(&sides(["0.6", "0.5"])).unwrap().at, sides(["0", "0"]));
    assert_eq!(stream.place(&sides(["2", "0.5"])).unwrap_err().kind(), ErrorKind::Infeasible);
    assert_eq!(stream.place(&[number("1")]).unwrap_err().kind(), ErrorKind::Input);
    assert_eq!(stream.place(&sides(["0.6", "0.5"])).unwrap().bin, 1);
    assert_eq!((stream.item_count(), stream.objective()), (2, number("2")));
    assert_eq!(Stream::start("bins", []).unwrap_err().option(), Some("capacity"));
}
