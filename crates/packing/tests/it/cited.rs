//! The problems and streams that the papers only cite, in the user's own numbers.

use packing::{ErrorKind, Format, Number, Stream};

use crate::support::{Case, number, text};

#[test]
fn the_most_items_leave_out_what_does_not_fit() {
    let answer =
        Case("most-items", "size,quantity\n0.3,4\n1.5,1\n0.4,3\n", "capacity=1 bins=2").solve();
    assert_eq!((answer.objective(), answer.bound()), (number("6"), number("6")));
    assert_eq!(answer.unplaced(), [(1, 1), (2, 1)]);
}

#[test]
fn a_last_digit_decides_which_items_count() {
    let count = |problem, size: &str| {
        let file = format!("size\n0.30000000000000004\n{size}\n5999.8\n");
        Case(problem, &file, "capacity=6000 bins=1").solve().objective()
    };
    assert_eq!(count("most-items", "5999.69999999999999996"), number("2"));
    assert_eq!(count("most-items", "5999.69999999999999997"), number("1"));

    let cover = |size: &str| {
        let file = format!("size\n0.30000000000000004\n{size}\n");
        Case("fewest-items", &file, "capacity=6000 bins=1")
            .try_solve()
            .map_err(|it| it.kind())
            .err()
    };
    assert_eq!(cover("5999.69999999999999996"), None);
    assert_eq!(cover("5999.69999999999999995"), Some(ErrorKind::Infeasible));
}

#[test]
fn too_few_items_to_cover_the_bins_is_proven() {
    let error =
        Case("fewest-items", "size\n9\n9\n9\n", "capacity=12 bins=2").try_solve().unwrap_err();
    assert!(error.to_string().contains("do not cover that many bins (proven)"), "{error}");
}

#[test]
fn the_number_of_bins_is_needed_and_checked() {
    for problem in ["most-items", "fewest-items"] {
        for options in ["capacity=10", "capacity=10 bins=0"] {
            let error = Case(problem, "size\n10\n10\n", options).try_solve().unwrap_err();
            assert!(error.to_string().contains("`bins"), "{error}");
        }
        let case = Case(problem, "size\n10\n10\n", "capacity=10 bins=2");
        let json = text(&case.solve(), Format::Json);
        let error = case.check(&json.replace("\"bins\":2", "\"bins\":1")).unwrap_err();
        assert!(error.to_string().contains("bins is 2"), "{error}");
    }
}

#[test]
fn a_stored_instance_is_an_input() {
    let most = packing_core::most_items::Instance::new(10, 2, [4, 4, 6, 6, 7]).unwrap();
    let fewest = packing_core::fewest_items::Instance::new(12, 2, [6, 6, 4, 4, 4, 1]).unwrap();
    let stored = [
        ("most-items", serde_json::to_string(&most), 4u64),
        ("fewest-items", serde_json::to_string(&fewest), 5),
    ];
    for (problem, json, count) in stored {
        let request =
            packing::Request::new(problem, packing::Source::bytes("job.json", json.unwrap()));
        let answer = packing::solve(&request, &packing::Budget::steps(20_000)).unwrap();
        assert_eq!(answer.objective(), Number::from(count));
    }
}

/// The replies to some lines, and the summary.
fn served(kind: &str, options: &[(&str, &str)], lines: &str) -> (String, String) {
    let options = options.iter().map(|&(name, value)| (name, value.into()));
    let (mut stream, mut replies) = (Stream::start(kind, options).unwrap(), Vec::new());
    stream.serve(lines.as_bytes(), &mut replies, ToString::to_string).unwrap();
    (String::from_utf8(replies).unwrap(), stream.to_string())
}

#[test]
fn a_stream_covers_bins_of_several_sizes() {
    let options = [("capacity", "1"), ("smaller_bins", "0.6,4/5")];
    let (replies, summary) = served("cover", &options, "0.7\n0.45\n0.45\n0.1\n");
    let expected = r#"{"bin": 0, "size": 0.6, "covered": true, "closed": [0]}
{"bin": 1, "size": 0.8}
{"bin": 1, "size": 0.8, "covered": true, "closed": [1]}
{"bin": 2, "size": 1}
"#;
    assert_eq!(replies, expected);
    assert_eq!(summary, "4 items: 1.4 covered, upper bound 1.6, waste 17.6 %");
    // The total is far past what 64 bits of steps hold.
    let (_, summary) = served("cover", &options, &"0.8\n".repeat(1000));
    assert!(summary.starts_with("1000 items: 800 covered, upper bound 800 (optimal)"), "{summary}");
}

#[test]
fn deferred_positions_follow_the_last_reply() {
    let options = [("widths", "10,20"), ("algorithm", "zhuk-deferred")];
    let (replies, summary) = served("strip", &options, "4 5\n4 2.5\n30 1\n15 3\n");
    let expected = r#"{"strip": 0}
{"strip": 1}
{"error": "line 3: width 30 is over the limit of 20"}
{"strip": 1}
{"item": 0, "strip": 0, "x": 0, "y": 0}
{"item": 1, "strip": 1, "x": 0, "y": 3}
{"item": 2, "strip": 1, "x": 0, "y": 0}
"#;
    assert_eq!(replies, expected);
    assert!(summary.starts_with("3 items: height 5.5, lower bound 5,"), "{summary}");
}
