//! From a CSV file to a page to print: `cargo run --example plan -- panels.csv plan.html`.

use packing::{Budget, Request, Source};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut arguments = std::env::args_os().skip(1);
    let (input, page) =
        arguments.next().zip(arguments.next()).ok_or("give a CSV and an HTML file")?;
    let request = Request::new("sheets", Source::path(input))
        .with("width", 1220)
        .with("height", 2440)
        .with("kerf", 3)
        .with("guillotine", true);
    let answer = packing::solve(&request, &Budget::seconds(5.0))?;
    answer.warnings().iter().for_each(|warning| eprintln!("warning: {warning}"));
    answer.save(page)?;
    println!("{}", answer.headline());
    Ok(())
}
