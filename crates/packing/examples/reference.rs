//! Prints the manual's tables from the descriptions of the problems, as any front end could.

use packing::{Description, OptionKind, OptionSpec};

fn main() {
    match std::env::args().nth(1).as_deref() {
        Some("algorithms") => algorithms(),
        Some("schema") => print!("{}", packing::schema()),
        _ => options(),
    }
}

fn cell(text: &str) -> String {
    text.replace('|', "\\|")
}

fn algorithms() {
    let all = packing::algorithms();
    for group in all.chunk_by(|a, b| (a.problem, a.option) == (b.problem, b.option)) {
        let flag = group[0].option.map(|option| format!(" --{}", option.replace('_', "-")));
        println!("\n## `{}{}`\n", group[0].problem, flag.unwrap_or_default());
        println!("| Algorithm | Guarantee | Complexity |\n|---|---|---|");
        for it in group {
            println!("| `{}` | {} | {} |", it.name, cell(it.guarantee), cell(it.complexity));
        }
    }
}

fn options() {
    let (problems, streams) = (packing::problems(), packing::streams());
    let is_common = |spec: &OptionSpec| problems.iter().all(|it| it.options.contains(spec));
    let section = |prefix: &str, problem: &Description| {
        println!("\n## `{prefix}{}`\n\n{}. {}\n", problem.name, problem.about, problem.input);
        table(problem.options.iter().filter(|spec| !is_common(spec)));
    };
    problems.iter().for_each(|problem| section("", problem));
    println!("\n## Every problem that reads a file\n");
    let first = &problems[0];
    table(first.options.iter().filter(|spec| is_common(spec)).chain(&first.reading_options));
    streams.iter().for_each(|stream| section("online ", stream));
}

fn table<'a>(options: impl Iterator<Item = &'a OptionSpec>) {
    println!("| Option | Meaning |\n|---|---|");
    for spec in options {
        let value = match spec.kind() {
            OptionKind::Choice(words) => words.join("|"),
            _ => spec.value_name().into(),
        };
        let flag = format!("--{} {value}", spec.name().replace('_', "-"));
        println!("| `{}` | {} |", cell(flag.trim_end()), cell(spec.help()));
    }
}
