//! The options of `pack` for token sequences, held against the library's own path.

use packing::sequences::{Options, Oversize, pack};
use packing::{Budget, Data, Format};
use serde_json::{Value, json};

use crate::support::{Case, SAMPLES, text};

#[test]
fn a_file_takes_as_many_bins_as_its_lengths() {
    let lengths: Vec<u64> = (0..60).map(|index| index * index % 47).collect();
    let file: String = lengths.iter().map(|length| format!("{length}\n")).collect();
    let rules =
        [("skip", Oversize::Skip), ("split", Oversize::Split), ("truncate", Oversize::Truncate)];
    for ((word, rule), block) in rules.into_iter().flat_map(|it| [(it, 1), (it, 4), (it, 7)]) {
        let given = format!("capacity=30 oversize={word} multiple_of={block} shuffle");
        let answer = Case("pack", &file, &given).solve();
        let options = Options::new(30).with_oversize(rule).with_multiple_of(block);
        let plan = pack(lengths.clone(), &options, &Budget::steps(20_000)).unwrap();
        assert!(answer.is_optimal(), "{given}");
        assert_eq!(answer.objective(), (plan.bin_count() as u64).into(), "{given}");
    }
}

#[test]
fn a_truncated_sequence_is_accounted_for() {
    let case = Case("pack", "3\n25\n0\n", "capacity=10 oversize=truncate multiple_of=4");
    let mut answer: Value = serde_json::from_str(&text(&case.solve(), Format::Json)).unwrap();
    assert_eq!(answer["truncated"], json!([{"item": 1, "length": 8, "dropped": 17}]));
    assert_eq!(answer["bins"][0], json!({"items": [0, 2], "count": 1, "leftover": 6}));
    answer["truncated"] = json!([]);
    assert!(case.check(&answer.to_string()).is_err());
}

#[test]
fn shuffled_bins_do_not_come_sorted() {
    let file: String = (51..100).map(|length| format!("{length}\n")).collect();
    let loads =
        |options| Vec::from_iter(Case("pack", &file, options).solve().bins().map(|it| it.load()));
    let shuffled = loads("capacity=100 shuffle");
    assert!(!shuffled.is_sorted() && !shuffled.iter().rev().is_sorted());
    assert_eq!(shuffled, loads("capacity=100 shuffle"));
    let refusal = Case("pack", &file, "stock=length;100 shuffle").try_solve().unwrap_err();
    assert_eq!(refusal.option(), Some("shuffle"));
}

#[test]
fn the_tree_says_what_the_json_says() {
    fn agrees(data: &Data, json: &Value) -> bool {
        match (data, json) {
            (Data::Null, Value::Null) => true,
            (Data::Flag(flag), _) => json == flag,
            (Data::Text(text), _) => json == text,
            (Data::Whole(whole), _) => json.as_f64() == Some(*whole as f64),
            (Data::Real(real), _) => {
                json.as_f64().is_some_and(|it| (it / real - 1.0).abs() < 1e-12)
            }
            (Data::List(ours), Value::Array(theirs)) => {
                ours.len() == theirs.len() && ours.iter().zip(theirs).all(|(a, b)| agrees(a, b))
            }
            (Data::Record(ours), Value::Object(theirs)) => {
                ours.len() == theirs.len() && ours.iter().all(|(key, it)| agrees(it, &json[key]))
            }
            _ => false,
        }
    }
    for case in SAMPLES {
        let answer = case.solve();
        let json = serde_json::from_str(&text(&answer, Format::Json)).unwrap();
        assert!(agrees(&answer.to_data().unwrap(), &json), "{case:?}");
    }
}
