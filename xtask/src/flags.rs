//! A listing of the command's flags and their values, read from its help.

use std::path::Path;
use std::process::Command;

use crate::{Result, shell};

/// The listing's file name and text. Needs the binary that `cargo test` builds.
pub(crate) fn listing() -> Result<(String, String)> {
    let mut text = String::new();
    collect(&shell::binary("debug")?, &[], &mut text)?;
    Ok(("api/flags.txt".into(), text))
}

/// Adds the flags of a command, and of all commands under it.
fn collect(binary: &Path, command: &[&str], text: &mut String) -> Result {
    let help = shell::read(Command::new(binary).args(command).arg("-h"))?;
    *text += &format!("{}\n", [&["packing"], command].concat().join(" "));
    let mut lines = describe(&help);
    lines.sort();
    lines.iter().for_each(|line| *text += &format!("    {line}\n"));
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names = listed.map_while(|line| line.split_whitespace().next());
    for name in names.filter(|&name| name != "help") {
        collect(binary, &[command, &[name]].concat(), text)?;
    }
    Ok(())
}

/// Each way to write a flag, with whether it takes a value, and each value that the help lists.
fn describe(help: &str) -> Vec<String> {
    let (mut lines, mut flag) = (Vec::new(), "");
    for line in help.lines().filter(|line| line.starts_with(' ')).map(str::trim_start) {
        let usage = line.split("  ").next().unwrap_or_default();
        if usage.starts_with(['-', '<']) {
            let value = if usage.starts_with('-') && usage.contains('<') { " VALUE" } else { "" };
            let mut names = usage.split([' ', ',']).filter(|word| word.starts_with('-'));
            lines.extend(names.clone().map(|name| format!("{name}{value}")));
            flag = names.next_back().unwrap_or(usage);
        }
        let values = line.split_once("[possible values: ").and_then(|it| it.1.split_once(']'));
        let values = values.into_iter().flat_map(|(values, _)| values.split(", "));
        lines.extend(values.map(|value| format!("{flag} {value}")));
    }
    lines
}

#[cfg(test)]
mod tests {
    #[test]
    fn help_gives_each_spelling_and_value() {
        let help = "Options:\n  -q, --quiet  Hush\n      --rule <R>\n          Pick [possible values: a, b]\n";
        assert_eq!(
            super::describe(help),
            ["-q", "--quiet", "--rule VALUE", "--rule a", "--rule b"]
        );
    }
}
