//! Files are written whole, never over an input, and names stay text.

use std::fs;

use crate::support::Folder;

#[test]
fn several_files_are_written_beside_the_table() {
    let folder = Folder::with(&[("a.txt", "6\n4\n"), ("plan.csv", "old")]);
    let run = |options: &str| folder.run(&format!("pack a.txt --capacity 10 {options}")).success();
    assert_eq!(run("--output plan.JSON --output plan.csv"), run(""));
    assert_eq!(folder.read("plan.JSON"), run("--format json"));
    assert_eq!(folder.read("plan.csv"), run("--format csv"));
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 3, "no draft is left");
}

#[test]
fn a_bad_path_is_reported_before_the_input_is_read() {
    let folder = Folder::with(&[("bad.csv", "size\nx\n"), ("stock.csv", "length\n5\n")]);
    fs::create_dir(folder.path("folder.json")).unwrap();
    fs::hard_link(folder.path("bad.csv"), folder.path("alias.csv")).unwrap();
    for (path, cause) in [
        ("nowhere/plan.json", "folder does not exist"),
        ("folder.json", "not a file"),
        ("plan.pdf", ".svg"),
        ("./bad.csv", "input"),
        ("alias.csv", "input"),
        ("stock.csv", "input"),
    ] {
        folder
            .run(&format!("pack bad.csv --stock stock.csv --output {path}"))
            .fails(2, &[path, cause]);
    }
    assert_eq!(folder.read("bad.csv"), "size\nx\n");
}

#[test]
fn a_failed_run_leaves_the_old_file() {
    let folder = Folder::with(&[("a.csv", "size,quantity\n1,900000000\n"), ("plan.json", "old")]);
    assert_eq!(folder.run("pack a.csv --capacity 0.5 --output plan.json").code, 1);
    assert_eq!(folder.run("pack a.csv --capacity 1e9 --output plan.json").code, 2);
    assert_eq!(folder.read("plan.json"), "old");
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 2);
}

#[test]
fn names_are_never_formulas_or_terminal_commands() {
    let rows = "name,size,@note\n=1+2,1,-2+3\n\"a\u{1b}[2Jb\u{9b}c\u{202e}\",2,-5\n\"x;=cmd, \"\"y\"\"\",3,+1\n";
    let folder = Folder::with(&[("a.csv", rows)]);
    let printed =
        |format| folder.run(&format!("pack a.csv --capacity 9 --format {format}")).success();
    for format in ["table", "csv", "json"] {
        assert!(!printed(format).contains(['\u{1b}', '\u{9b}', '\u{202e}']), "{format}");
    }
    let csv = printed("csv");
    for cells in [",'@note\n", ",'=1+2,'-2+3\n", ",-5\n", ",\"x;=cmd, \"\"y\"\"\",+1\n"] {
        assert!(csv.contains(cells), "{cells} in {csv}");
    }
    assert_eq!(
        folder.answer("pack a.csv --capacity 9")["rows"][1]["name"],
        "a\u{1b}[2Jb\u{9b}c\u{202e}"
    );
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let folder = Folder::with(&[("a.txt", &"7\n".repeat(50_000))]);
    for arguments in
        ["pack a.txt --capacity 10 --format csv --output plan.json", "completions bash"]
    {
        let mut child = folder.command(arguments).spawn().unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
    }
    folder.run("check a.txt plan.json").success();
}

#[cfg(unix)]
#[test]
fn a_file_on_standard_input_is_an_input() {
    let folder = Folder::with(&[("a.csv", "size\n6\n")]);
    let mut command = folder.command("pack - --capacity 10 --output a.csv");
    let output = command.stdin(fs::File::open(folder.path("a.csv")).unwrap()).output().unwrap();
    assert_eq!((output.status.code(), &*folder.read("a.csv")), (Some(2), "size\n6\n"));
}

#[cfg(unix)]
#[test]
fn a_link_stays_a_link_though_it_dangles() {
    let folder = Folder::with(&[("a.txt", "6\n")]);
    fs::create_dir(folder.path("plans")).unwrap();
    std::os::unix::fs::symlink("plans/today.csv", folder.path("plan.csv")).unwrap();
    let csv = folder.run("pack a.txt --capacity 10 --output plan.csv --format csv").success();
    assert!(folder.path("plan.csv").is_symlink());
    assert_eq!(folder.read("plans/today.csv"), csv);
}
