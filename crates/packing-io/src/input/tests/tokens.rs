//! Sequences of tokens, and what pandas writes.

use super::support::{case, case_of};
use crate::{Source, Values};

fn lines(rows: [&str; 2]) -> String {
    rows.map(|row| format!("{{{}}}\n", row.replace('\'', "\""))).concat()
}

#[test]
fn the_tokens_win_over_other_keys() {
    for other in
        ["'weight':1", "'size':900", "'labels':[1]", "'score':NaN", "'source_id':4", "'count':1"]
    {
        let rows = [format!("'input_ids':[7,8,9],{other}"), format!("'input_ids':[7],{other}")];
        case(lines([&rows[0], &rows[1]]), "").reads("3 | 1");
    }
    let counted = lines(["'input_ids':[7,8,9],'count':2", "'input_ids':[7],'count':2"]);
    case(&counted, "").warns("3 | 1", "--column quantity=count");
    case(&counted, "quantity=count").reads("3 2 | 1 2");
    case(lines(["'input_ids':[7,8],'length':[2]", "'input_ids':[7],'length':[1]"]), "")
        .reads("2 | 1");
    case(lines(["'length':[70]", "'length':[30]"]), "").reads("70 | 30");
    case(lines(["'input_ids':[7,8],'length':40", "'input_ids':[7],'length':9"]), "")
        .refuses(&["size=input_ids", "size=length"]);
    case(lines(["'prompt_ids':[7,8],'answer_ids':[1]"; 2]), "")
        .refuses(&["prompt_ids", "answer_ids"]);
    case(lines(["'length':70,'tag_ids':[1]"; 2]), "").reads("70 | 70");
    case("text_length,n_tokens,word_count\n300,70,55\n", "").reads("70");
    case("length,token_count\n300,70\n", "").warns("70", "--column size=length");
}

#[test]
fn padding_does_not_count() {
    let masked = lines([
        "'input_ids':[7,8,0],'attention_mask':[1,1,0]",
        "'input_ids':[0,0,7],'attention_mask':[0,0,1]",
    ]);
    case(&masked, "").reads("2 | 1");
    case(&masked, "size=input_ids").reads("3 | 3");
    case(masked.replace("]}", "],\"length\":3}"), "").reads("2 | 1");
    case(lines(["'input_ids':[7,8,0],'length':2", "'input_ids':[7,0,0],'length':1"]), "")
        .reads("2 | 1");
    case(masked.replace("1,1,0", "1,2,0"), "").warns("3 | 3", "attention_mask");
    case(lines(["'input_ids':[7,0]"; 2]).repeat(2), "").warns("2 | 2 | 2 | 2", "padded");
}

#[test]
fn what_pandas_adds_is_not_data() {
    case(",length\n4,70\n2,30\n", "").reads("70 | 30");
    case("Unnamed: 0,length\n4,70\n2,30\n", "").reads("70 | 30");
    case(",0\n0,70\n1,30\n", "").reads("70 | 30");
    case(",0,1\n0,70,5\n1,30,6\n", "rectangles").reads("70 5 | 30 6");
    case("0\n70\n30\n", "").warns("70 | 30", "row 1: the 0 is read as a header");
    case("0\n70\n30\n", "size=0").reads("70 | 30");
    case("0\n70\n30\n", "format=list").reads("0 | 70 | 30");
    case("0\n70\n0\n", "").reads("0 | 70 | 0");
    case("length\n70.0\n\"\"\n60.0\n", "").warns("70 | 60", "row 3");
    case(",length\n0,70.0\n1,\n2,60.0\n", "").warns("70 | 60", "row 3");
}

#[test]
fn columns_in_memory_are_read_by_the_same_rules() {
    let columns =
        [("Länge", Values::from(vec![1.5, 2.0])), ("Anzahl", Values::from(vec![2u64, 3]))];
    case_of(&Source::columns("cuts", columns), "").reads("1.5 2 | 2 3");
    let gap = Source::columns("cuts", [("length", Values::from(vec![Some(1u64), None]))]);
    case_of(&gap, "").refuses(&["cuts, item 1", "missing"]);
}

#[test]
fn a_weight_never_stands_in_for_tokens() {
    case("input_ids,weight\n\"[7, 8, 9]\",1\n[7 8],1\n", "").reads("3 | 2");
    case("input_ids,weight\n[7 8 ... 9],1\n", "").refuses(&["row 2", "[7 8 ... 9]"]);
    case(lines(["'input_ids':[[7,8]],'weight':1"; 2]), "").refuses(&["array of arrays"]);
    case(lines(["'meta':{'num_tokens':70},'weight':1"; 2]), "").warns("70 | 70", "size=weight");
    case(lines(["'input_tokens':70,'output_tokens':9"; 2]), "").warns("70 | 70", "output_tokens");
    let masked = lines(["'input_ids':[7,0],'mask':[1,0]"; 2]);
    case(&masked, "").warns("2 | 2", "--column size=mask");
    case(&masked, "size=mask").reads("1 | 1");
    case("index,0\n0,70\n1,30\n", "").reads("70 | 30");
}

#[test]
fn sequences_in_other_shapes_of_json() {
    case("{\n\"input_ids\": [101, 7, 102]\n}", "").reads("3");
    case(r#"{"text": "a", "input_ids": [101, 7, 0], "attention_mask": [1, 1, 0]}"#, "").reads("2");
    case("[[1, 2, 3, 4, 5, 6, 7, 8, 9], [1, 2]]", "").reads("9 | 2");
    case("[[600, 2], [500]]", "").refuses(&["row 2", "not as long"]);
    case(r#"{"tokenizer": "a", "lengths": [70, 30]}"#, "").reads("70 | 30");
    case(r#"{"version": 1, "data": [{"input_ids": [7, 8]}]}"#, "").reads("2");
    case(lines(["'text':'a'"; 2]), "").refuses(&["tokenise"]);
}

#[test]
fn a_histogram_is_not_taken_for_a_list_in_silence() {
    case("num_tokens,num_sequences\n70,3\n30,5\n", "").reads("70 3 | 30 5");
    for header in ["num_tokens", "seq_len"] {
        case(format!("{header},num_samples\n70,3\n30,5\n"), "")
            .warns("70 | 30", "quantity=num_samples");
    }
    let counts = r#"{"70": 3, "30": 5}"#;
    case(counts, "").warns("3 | 5", "--column size=index and --column quantity=values");
    case(counts, "size=index quantity=values").reads("70 3 | 30 5");
    case(r#"{"1": 70, "4": 30}"#, "").reads("70 | 30");
}

#[test]
fn a_single_list_may_be_one_sequence() {
    let named = |name: &str, text: &str, flags| case_of(&Source::bytes(name, text), flags);
    named("a.jsonl", "[101, 7, 102]\n", "").warns("101 | 7 | 102", "one sequence");
    for (name, flags) in [("a.jsonl", "size=1"), ("a.jsonl", "format=json"), ("a.json", "")] {
        named(name, "[101, 7, 102]\n", flags).reads("101 | 7 | 102");
    }
    named("a.jsonl", r#"[{"length": 7}]"#, "").reads("7");
    case(r#"{"tokens": [101, 7]}"#, "").warns("101 | 7", "--column size=1");
    case(r#"{"tokens": [[101, 7], [9]]}"#, "").reads("2 | 1");
    case(r#"{"num_tokens": [101, 7]}"#, "").reads("101 | 7");
}

#[test]
fn a_list_of_lengths_is_not_counted_in_silence() {
    let file = lines(["'lengths':[70,30,20]", "'lengths':[50]"]);
    case(&file, "").warns("3 | 1", "a row of its own");
    case(&file, "").warns("3 | 1", "--column size=lengths");
    case(&file, "size=lengths").reads("3 | 1");
}
