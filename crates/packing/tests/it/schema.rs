//! Every answer fits the JSON Schema, which describes every field.

use packing::Format;
use serde_json::{Value, json};

use crate::support::{SAMPLES, text};

/// Makes the schema refuse the fields that it does not describe. The real one lets later releases
/// add some.
fn close(schema: &mut Value) {
    if schema["type"] == "object" && schema.get("properties").is_some() {
        schema["unevaluatedProperties"] = json!(false);
    }
    let parts = schema.as_object_mut().into_iter().flatten();
    // The options are described in two places, and `if` only picks a problem.
    let parts = parts.filter(|(key, _)| !["options", "if"].contains(&key.as_str()));
    for part in parts.map(|(_, part)| part) {
        match part {
            Value::Array(cases) => cases.iter_mut().filter(|it| it.is_object()).for_each(close),
            Value::Object(_) => close(part),
            _ => {}
        }
    }
}

#[test]
fn answers_fit_the_schema() {
    let mut schema: Value = serde_json::from_str(&packing::schema()).unwrap();
    assert!(jsonschema::meta::is_valid(&schema));
    close(&mut schema);
    let validator = jsonschema::validator_for(&schema).unwrap();
    for case in SAMPLES {
        let answer: Value = serde_json::from_str(&text(&case.solve(), Format::Json)).unwrap();
        let faults: Vec<_> = validator.iter_errors(&answer).map(|it| it.to_string()).collect();
        assert!(faults.is_empty(), "{case:?}: {faults:?}");
        for (key, wrong) in [("bound", json!("low")), ("unknown", json!(1))] {
            let mut answer = answer.clone();
            answer[key] = wrong;
            assert!(!validator.is_valid(&answer), "{key} in {case:?}");
        }
    }
    for problem in packing::problems() {
        assert!(SAMPLES.iter().any(|case| case.0 == problem.name), "{}", problem.name);
    }
}
