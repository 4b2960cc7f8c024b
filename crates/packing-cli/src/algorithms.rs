//! `packing algorithms`.

use std::io::{self, Write};

use clap::ValueEnum;
use packing::Algorithm;

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum ListFormat {
    Table,
    Json,
}

/// The command that runs an algorithm, such as `pack --stock`.
fn command(algorithm: &Algorithm) -> String {
    let flag = algorithm.option.map(|option| format!(" --{}", option.replace('_', "-")));
    format!("{}{}", algorithm.problem, flag.unwrap_or_default())
}

pub(crate) fn write(format: ListFormat, out: &mut dyn Write) -> io::Result<()> {
    let algorithms = packing::algorithms();
    if let ListFormat::Json = format {
        let entry = |it: &Algorithm| {
            let Algorithm { name, guarantee, complexity, .. } = it;
            serde_json::json!({
                "name": name, "problem": command(it), "guarantee": guarantee, "complexity": complexity
            })
        };
        return writeln!(out, "{:#}", algorithms.iter().map(entry).collect::<serde_json::Value>());
    }
    let width = algorithms.iter().map(|algorithm| algorithm.name.len()).max().unwrap_or(0);
    for (index, group) in algorithms.chunk_by(|a, b| command(a) == command(b)).enumerate() {
        writeln!(out, "{}{}", if index == 0 { "" } else { "\n" }, command(&group[0]))?;
        for Algorithm { name, guarantee, complexity, .. } in group {
            writeln!(out, "  {name:width$}  {guarantee}; time: {complexity}")?;
        }
    }
    Ok(())
}
