//! SVG and HTML.

use std::collections::BTreeMap;
use std::{env, fs};

use quick_xml::Reader;
use quick_xml::events::Event;

use crate::support::{Folder, SAMPLES, root};

/// A quick algorithm for each problem, on a file that has the columns of all.
const QUICK: [&str; 6] = [
    "pack file --capacity 1000 --algorithm first-fit-decreasing",
    "cover file --capacity 1000 --algorithm stable",
    "schedule file --capacity 1000 --speeds 1,0.75 --algorithm snake",
    "strip file --width 1000 --algorithm next-fit-decreasing-height",
    "knapsack file --width 1000 --height 1000 --algorithm next-fit-decreasing-height",
    "sheets file --width 1000 --height 1000 --guillotine --algorithm next-fit-decreasing-height",
];
const HEADER: &str = "name,size,time,width,height,quantity\n";

/// The picture and the page of a run. Both are checked on the way.
#[track_caller]
fn draw(folder: &Folder, command: &str) -> (String, String) {
    folder.run(&format!("{command} --steps 20000 --output plan.svg --output plan.html")).success();
    let (picture, page) = (folder.read("plan.svg"), folder.read("plan.html"));
    texts(&picture);
    for panel in page.split("<svg").skip(1) {
        texts(&format!("<svg{}</svg>", panel.split_once("</svg>").unwrap().0));
    }
    for outside in ["<script", "<img", "<link", "@import", "href="] {
        assert!(!page.contains(outside), "{command}: {outside}");
    }
    (picture, page)
}

/// The text elements of an SVG that is well formed, has only our elements and stays in its frame.
#[track_caller]
fn texts(picture: &str) -> Vec<String> {
    assert!(!picture.contains(|it: char| (it.is_control() && it != '\n') || it == '\u{ffff}'));
    let (mut reader, mut texts) = (Reader::from_str(picture), Vec::new());
    loop {
        let tag = match reader.read_event().unwrap() {
            Event::Eof => return texts,
            Event::Start(tag) | Event::Empty(tag) => tag,
            _ => continue,
        };
        let name = tag.name().as_ref().to_owned();
        let known = ["svg", "title", "defs", "pattern", "g", "rect", "path", "text"];
        assert!(known.contains(&&*name), "{name}");
        let number =
            |key| tag.try_get_attribute(key).unwrap().map(|it| it.value.parse::<f64>().unwrap());
        if let (Some(x), Some(y)) = (number("x"), number("y")) {
            let right = x + number("width").unwrap_or(0.0);
            assert!(x >= 0.0 && y >= 0.0 && right <= 760.2, "{tag:?}");
        }
        if name == "text" {
            let rest = &picture[reader.buffer_position() as usize..];
            texts.push(rest.split_once("</text>").unwrap().0.to_owned());
        }
    }
}

#[test]
fn every_sample_is_drawn_under_its_headline() {
    let folder = Folder::with_examples();
    for (_, command) in SAMPLES {
        let table = folder.run(&format!("{command} --steps 20000")).success();
        let (headline, (picture, page)) =
            (table.lines().find(|it| it.contains(", bound ")).unwrap(), draw(&folder, command));
        assert_eq!(texts(&picture)[0], headline);
        assert!(page.contains(headline) && page.contains("<svg") && page.contains("<table"));
        let buys = ["pack", "strip", "sheets"].iter().any(|problem| command.starts_with(problem));
        assert_eq!(page.contains("What to buy"), buys, "{command}");
    }
}

#[test]
fn what_each_problem_looks_like() {
    let folder =
        Folder::with(&[("file", &format!("{HEADER}door,600,3,600,500,3\nrail,350,2,350,100,2\n"))]);
    for command in QUICK {
        insta::assert_snapshot!(command.split(' ').next().unwrap(), draw(&folder, command).0);
    }
    insta::assert_snapshot!("page", draw(&folder, QUICK[0]).1);
}

#[test]
fn the_labels_times_the_counts_are_the_order() {
    let (picture, _) = draw(&Folder::with_examples(), "pack cut-list.csv --capacity 6000 --kerf 3");
    let (mut copies, mut count) = (BTreeMap::new(), 0);
    for text in texts(&picture) {
        if let Some(bars) = text.strip_suffix(" × 6000") {
            count = bars.parse().unwrap();
        } else if text.chars().all(char::is_alphabetic) {
            *copies.entry(text).or_insert(0) += count;
        }
    }
    let order = [("blocking", 14), ("brace", 12), ("post", 8), ("rafter", 6), ("rail", 9)];
    assert_eq!(copies, order.map(|(name, copies)| (name.to_owned(), copies)).into());
}

#[test]
fn names_stay_text() {
    let rows =
        "\"</text><script>a(\"\"'&\",700,3,900,400,1\n]]><img x>\u{1b}\u{ffff},700,3,900,400,1\n";
    let folder = Folder::with(&[
        ("file", &format!("{HEADER}{rows}")),
        ("stock.csv", "length,name\n1000,<img y>\n"),
    ]);
    for command in QUICK.into_iter().chain(["pack file --stock stock.csv"]) {
        let (picture, page) = draw(&folder, command);
        for file in [picture, page] {
            assert!(file.contains("&lt;/text&gt;&lt;script&gt;a(&quot;&#39;&amp;"), "{command}");
            assert!(file.contains("]]&gt;&lt;img x&gt;\u{fffd}\u{fffd}"), "{command}");
        }
    }
}

#[test]
fn a_hundred_thousand_items_make_small_files() {
    for largest in [9u64, 600] {
        let side = |row: u64, prime: u64| 1 + row * prime % 1_000_003 % largest;
        let row = |row| format!(",{0},{1},{0},{1},1\n", side(row, 7919), side(row, 104_729));
        let folder = Folder::with(&[(
            "file",
            &(HEADER.to_owned() + &(0..100_000).map(row).collect::<String>()),
        )]);
        for command in QUICK {
            let (picture, page) = draw(&folder, command);
            assert!(picture.len() < 1_000_000 && page.len() < 1_500_000, "{command}");
            assert!(picture.contains("<path") || picture.matches("<rect").count() > 4, "{command}");
        }
    }
}

#[test]
fn a_billion_copies_are_drawn_once() {
    let folder = Folder::with(&[(
        "file",
        &format!("{HEADER}a,500,1,1,1,2000000000\nb,0,0,1,1,1000000000\n"),
    )]);
    let (picture, _) = draw(&folder, QUICK[0]);
    assert!(picture.len() < 5000 && picture.contains("999999999 × 1000"), "{picture}");
}

#[test]
fn nothing_and_next_to_nothing_can_be_drawn() {
    for rows in ["", "a,5,1,5,5,0\n", "a,1e-9,1e-9,1e-4,1e-4,2\n", "a,1000,1e15,1000,1000,1\n"] {
        let folder = Folder::with(&[("file", &format!("{HEADER}{rows}"))]);
        for command in QUICK {
            draw(&folder, command);
        }
    }
}

/// `INSTA_UPDATE=always` draws it again, as it does the snapshots.
#[test]
fn the_readme_shows_what_is_drawn_today() {
    let folder = Folder::with_examples();
    folder
        .run("pack cut-list.csv --capacity 6000 --kerf 3 --steps 100000 --output plan.svg")
        .success();
    let (path, picture) = (root().join("docs/images/cut-list.svg"), folder.read("plan.svg"));
    if env::var("INSTA_UPDATE").is_ok_and(|it| it == "always") {
        fs::write(&path, &picture).unwrap();
    }
    assert_eq!(fs::read_to_string(path).unwrap(), picture);
}
