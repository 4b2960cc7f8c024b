//! The stream commands.

use std::io::{BufRead, BufReader, Write};
use std::sync::mpsc;
use std::time::Duration;

use packing_core::Number;
use serde_json::Value;

use crate::support::{Folder, Run};

fn online(arguments: &str, input: impl AsRef<[u8]>) -> Run {
    Folder::with(&[]).pipe(&format!("online {arguments}"), input)
}

fn replies(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn replies_and_summaries() {
    let runs: [(&str, &[u8]); 9] = [
        ("bins --capacity 0.3 --algorithm first-fit", b"0.1\n0.1\n1e-1\n0.25"),
        ("bins --capacity 1 --algorithm first-fit", b"1/3\n1/3\n1/3\n"),
        ("bins --capacity 10 --algorithm best-fit --max-open 2", b"6\n7\n2\n5\n4\n"),
        ("bins --capacity 32 --algorithm next-fit", b"\xef\xbb\xbf31 7/8\r\n\r\n 1/8 \r\n"),
        (
            "bins --capacity 10 --algorithm best-fit",
            b"6\nsix\n-1\n11\n2 2\n\"\x1b\n\xff\n1e99\n4\n",
        ),
        ("cover --capacity 10 --stable --algorithm next-fit", b"3\n8\n2\n25\n"),
        ("boxes --sides 100,100,50", b"100 40 50\n100, 59.5, 50\n1 0 1\n1 1\n"),
        ("strip --widths 10,5 --max-height 20", b"10 12\n5\t2.5\n4 1/2, 3\n1 21\n11 1\n"),
        ("strip --widths 10", b""),
    ];
    let shown = runs.map(|(arguments, input)| {
        let Run { code, stdout, stderr } = online(arguments, input);
        replies(&stdout);
        format!(
            "$ packing online {arguments} <<< {}\n{stdout}{stderr}exit {code}\n",
            input.escape_ascii()
        )
    });
    insta::assert_snapshot!(shown.join("\n"));
}

#[test]
fn every_listed_algorithm_runs_by_its_name() {
    let list = Folder::with(&[]).run("algorithms --format json").success();
    let mut count = 0;
    for entry in serde_json::from_str::<Vec<Value>>(&list).unwrap() {
        let (arguments, input) = match entry["problem"].as_str().unwrap() {
            "online bins" => ("bins --capacity 10", "6\n5.5\n4\n"),
            "online cover" => ("cover --capacity 10", "6\n5.5\n4\n"),
            "online boxes" => ("boxes --sides 10,10", "6 1\n5.5 9\n4 4\n"),
            "online strip" => ("strip --widths 10,10", "6 1\n5.5 9\n4 4\n"),
            _ => continue,
        };
        let name = entry["name"].as_str().unwrap();
        let run = online(&format!("{arguments} --expected 2 --quiet --algorithm {name}"), input);
        assert_eq!(run.stderr, "");
        // Deferred positions take a line each, after the replies.
        let lines = if name == "zhuk-deferred" { 6 } else { 3 };
        assert_eq!(replies(&run.success()).len(), lines, "{name}");
        count += 1;
    }
    assert!(count >= 27, "{count}");
}

#[test]
fn a_reply_comes_before_the_next_line_is_complete() {
    let mut child =
        Folder::with(&[]).command("online bins --capacity 10").current_dir(".").spawn().unwrap();
    let (mut input, output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let (sender, lines) = mpsc::channel();
    std::thread::spawn(move || {
        BufReader::new(output).lines().try_for_each(|it| sender.send(it.unwrap()))
    });
    for (sent, reply) in
        [("6\n", "{\"bin\": 0}"), ("7\n1", "{\"bin\": 1}"), ("0\n", "{\"bin\": 2}")]
    {
        input.write_all(sent.as_bytes()).unwrap();
        // The limit only keeps a missing reply from hanging the tests.
        assert_eq!(lines.recv_timeout(Duration::from_secs(120)).unwrap(), reply);
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let mut child =
        Folder::with(&[]).command("online bins --capacity 10").current_dir(".").spawn().unwrap();
    drop(child.stdout.take());
    let mut input = child.stdin.take().unwrap();
    while input.write_all(b"6\n").is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[test]
fn bad_lines_leave_the_rest_of_the_stream_as_it_was() {
    let long = "7".repeat(300_000);
    for (arguments, item) in [
        ("bins --capacity 100", "#"),
        ("cover --capacity 100 --stable", "#"),
        ("boxes --sides 100,100", "# 30"),
        ("strip --widths 100", "# 30"),
    ] {
        let good = (0..90).map(|at| item.replace('#', &(10 + at * at % 61).to_string()) + "\n");
        let bad = |at: usize| if at == 9 { &long } else { ["x", "1 2 3", "-5"][at % 3] };
        let mixed: String =
            good.clone().enumerate().map(|(at, line)| format!("{}\n{line}", bad(at))).collect();
        let (clean, upset) =
            (online(arguments, good.collect::<String>()), online(arguments, mixed));
        assert_eq!(upset.code, 1);
        assert!(
            upset.stderr.starts_with(&clean.stderr) && upset.stderr.contains("90 lines refused")
        );
        assert!(upset.stdout.contains("line 19: the line is over 16384 bytes long"));
        let upset = replies(&upset.stdout);
        assert!(upset.iter().step_by(2).all(|reply| reply["error"].is_string()));
        assert!(upset.iter().skip(1).step_by(2).eq(&replies(&clean.success())));
    }
}

#[test]
fn sizes_between_steps_round_to_the_safe_side_and_the_bound_to_the_other() {
    let run = online("bins --capacity 1 --algorithm next-fit", "1/11\n".repeat(11));
    assert!(
        run.stderr.contains("2 bins, lower bound 1,") && run.stderr.contains("11 items rounded"),
        "{run:?}"
    );
    let run = online("cover --capacity 1 --algorithm next-fit", "1/11\n".repeat(11));
    assert!(run.stderr.contains("0 bins covered, upper bound 1,"), "{run:?}");
    let run = online("bins --capacity 1 --algorithm next-fit --unit 1/11", "1/11\n".repeat(11));
    assert!(run.stderr.contains("1 bin, lower bound 1 (optimal)"), "{run:?}");

    let hair = "0.5000000000000000000000001";
    let run = online("bins --capacity 1", format!("0.5\n{hair}\n"));
    assert_eq!(replies(&run.success())[1]["bin"], 1);
    let run = online("cover --capacity 1 --stable --algorithm next-fit", format!("0.5\n{hair}\n"));
    assert_eq!(replies(&run.success())[1]["bin"], 1);
    let run = online("strip --widths 1 --unit 1 --max-height 5", "1 0.5\n1 1.25\n");
    assert!(run.stderr.contains("height 2.25, lower bound 1,"), "{run:?}");
}

#[test]
fn positions_are_exact_and_whole_with_a_unit() {
    let field = |line: &str, key: &str| -> Number {
        let rest = line.split_once(&format!("\"{key}\": ")).unwrap().1;
        rest.split([',', '}']).next().unwrap().parse().unwrap()
    };
    let third = Number::ratio(1, 3).unwrap();
    let text = online("strip --widths 1", "1/3 1/3\n".repeat(3)).success();
    let second = text.lines().nth(1).unwrap();
    assert!(field(second, "x") >= third && field(text.lines().nth(2).unwrap(), "y") >= third);

    let input: String = (1..40).map(|at| format!("60 {at}\n")).collect();
    let text = online("strip --widths 100 --algorithm shelf-first-fit --unit 1", input).success();
    assert!(text.lines().all(|line| field(line, "y").denominator() == 1), "{text}");
}

#[test]
fn extreme_limits_work() {
    for limit in ["18446744073709551615", "1e30", "1e-30", "1/3", "0.30000000000000004"] {
        for (arguments, input) in [
            (format!("bins --capacity {limit}"), format!("{limit}\n")),
            (format!("cover --capacity {limit}"), format!("{limit}\n")),
            (format!("boxes --sides {limit},2"), format!("{limit} 2\n")),
            (format!("strip --widths {limit}"), format!("{limit} {limit}\n")),
        ] {
            assert_eq!(replies(&online(&arguments, input.repeat(3)).success()).len(), 3);
        }
    }
}

#[test]
fn bad_options_are_refused_by_name() {
    for (arguments, part) in [
        ("bins --capacity 9 --algorithm best-fti", "Did you mean best-fit?"),
        (
            "bins --capacity 9 --algorithm first-fit --max-open 3",
            "first-fit does not support --max-open",
        ),
        ("bins --capacity 9 --algorithm shor-closed-end", "shor-closed-end needs --expected"),
        ("bins --capacity 9 --max-open 0", "--max-open must be above zero"),
        ("bins --capacity 9 --unit 2", "9 is no multiple of --unit 2"),
        ("boxes --sides 9,9,9 --algorithm harmonic-slices", "other than two dimensions"),
        ("strip --widths 9,8 --algorithm slips", "slips does not support different widths"),
        ("strip --widths 9 --algorithm zhuk --ratio 2", "--ratio must be from"),
        ("strip --widths 9 --algorithm zhuk --ratio nan", "--ratio: \"nan\" is not a number"),
    ] {
        online(arguments, "1\n").fails(2, &[part]);
    }
    for arguments in ["bins --capacity 0", "cover --capacity -1", "boxes --sides 1,x", "strip"] {
        assert_eq!(online(arguments, "").code, 2, "{arguments}");
    }
}
