//! The JSON Schema of an answer, put together from the descriptions of the problems.

use serde_json::{Map, Value, json};

use crate::groups::GROUP_BY;
use crate::input::{Field, Schema};
use crate::job::Description;
use crate::json::EXACT_SUFFIX;
use crate::options::{OptionKind, OptionSpec, stock_key};
use crate::problems::PROBLEMS;

/// The JSON Schema of the answers that [`Format::Json`](crate::Format::Json) writes.
pub fn answer_schema() -> String {
    let mut schema = parse(include_str!("frame.schema.json"));
    schema["properties"]["problem"] =
        json!({"enum": PROBLEMS.iter().map(|it| it.name).collect::<Vec<_>>()});
    schema["properties"]["reading"] = parse(include_str!("input/reading.schema.json"));
    let mut cases = Vec::new();
    for problem in PROBLEMS {
        let mut own = json!({"properties": {"options": options(problem)}});
        problem.answer_schema.iter().for_each(|part| merge(&mut own, parse(part)));
        if problem.options.iter().any(|spec| spec.name() == GROUP_BY.name()) {
            merge(&mut own, parse(include_str!("groups/schema.json")));
        }
        if let Some(shared) = own.as_object_mut().and_then(|own| own.remove("$defs")) {
            merge(&mut schema["$defs"], shared);
        }
        cases
            .push(json!({"if": {"properties": {"problem": {"const": problem.name}}}, "then": own}));
    }
    schema["allOf"] = cases.into();
    allow_exact_forms(&mut schema);
    format!("{schema:#}\n")
}

/// The fragments are our own, and a test reads the whole.
fn parse(fragment: &str) -> Value {
    serde_json::from_str(fragment).unwrap_or_default()
}

fn merge(whole: &mut Value, part: Value) {
    match (whole, part) {
        (Value::Object(whole), Value::Object(part)) => {
            part.into_iter()
                .for_each(|(key, it)| merge(whole.entry(key).or_insert(Value::Null), it));
        }
        (whole, part) => *whole = part,
    }
}

fn options(problem: &Description) -> Value {
    let stored = problem.options.iter().filter(|spec| spec.is_stored);
    json!({"properties": stored.map(|it| (it.name().into(), option(it))).collect::<Map<_, _>>()})
}

fn option(spec: &OptionSpec) -> Value {
    let mut one = match (spec.columns, spec.kind()) {
        (Some(columns), _) => json!({"type": "array", "items": stock_row(&columns)}),
        (_, OptionKind::Switch) => json!({"type": "boolean"}),
        (_, OptionKind::Length | OptionKind::Number) => json!({"$ref": "#/$defs/exact"}),
        (_, OptionKind::Count) => json!({"$ref": "#/$defs/whole"}),
        (_, OptionKind::Choice(words)) => json!({"enum": words}),
        _ => json!({"type": "string"}),
    };
    if spec.is_repeated() {
        one = json!({"type": "array", "items": one});
    }
    one["description"] = format!("{}.", spec.help()).into();
    one
}

fn stock_row(columns: &Schema) -> Value {
    let mut row = json!({"type": "object", "properties": {"name": {"type": "string"}}});
    row["properties"]["group"] = json!({"type": "array", "items": {"type": "string"}});
    row["required"] = columns.required.iter().map(|&field| stock_key(field)).collect();
    for &field in columns.required.iter().chain(columns.optional) {
        let kind = if field == Field::Quantity { "#/$defs/whole" } else { "#/$defs/exact" };
        row["properties"][stock_key(field)] = json!({"$ref": kind});
    }
    if columns.optional.contains(&Field::MaxWeight) {
        row["properties"]["weight_unit"] = json!({"type": "string"});
    }
    row
}

/// Lets each object that has a figure hold exact forms too.
fn allow_exact_forms(schema: &mut Value) {
    match schema {
        Value::Array(parts) => parts.iter_mut().for_each(allow_exact_forms),
        Value::Object(keywords) => {
            keywords.values_mut().for_each(allow_exact_forms);
            let mut fields =
                keywords.get("properties").and_then(Value::as_object).into_iter().flatten();
            if fields.any(|(_, field)| field["$ref"] == "#/$defs/figure") {
                let exact = json!({format!("{EXACT_SUFFIX}$"): {"type": "string"}});
                keywords.insert("patternProperties".into(), exact);
            }
        }
        _ => {}
    }
}
