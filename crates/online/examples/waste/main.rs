//! Measures each algorithm's waste on uniform sizes, from a thousand to a million items.
//!
//! `cargo run --release -p online --example waste -- DIRECTORY` writes `online-waste.md` and a
//! log-log plot for each problem. The streams are seeded, so every run writes the same files.
//! Names of plots after the directory, such as `bins-0.5`, measure only those again.

mod catalogue;
mod measure;
mod plot;
mod table;

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error + Send + Sync>> {
    let directory = PathBuf::from(env::args_os().nth(1).ok_or("usage: waste DIRECTORY [PLOT...]")?);
    fs::create_dir_all(&directory)?;
    let mut page = String::from(table::INTRODUCTION);
    let (groups, only) = (catalogue::groups(), Vec::from_iter(env::args_os().skip(2)));
    if let Some(name) = only.iter().find(|&name| groups.iter().all(|group| name != group.file)) {
        return Err(format!("there is no plot {}", name.display()).into());
    }
    let before = fs::read_to_string(directory.join("online-waste.md")).unwrap_or_default();
    for group in groups {
        let is_wanted = only.is_empty() || only.iter().any(|name| name == group.file);
        if let Some(section) = table::kept(&before, group.title).filter(|_| !is_wanted) {
            page += section;
            continue;
        }
        let curves = measure::all(&group)?;
        let picture = format!("online-{}.svg", group.file);
        fs::write(directory.join(&picture), plot::svg(group.title, &curves))?;
        page += &table::section(group.title, &picture, &curves);
        eprintln!("measured: {}", group.title);
    }
    Ok(fs::write(directory.join("online-waste.md"), page)?)
}
