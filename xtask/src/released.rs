//! Holds today's listings against those of the last release, which are in `api/released`.

use std::collections::BTreeSet;
use std::fs;

use crate::{Result, shell};

/// Fails if something that was released is gone or changed. `fresh` are files by name, with text.
pub(crate) fn require_kept(fresh: &[(String, String)]) -> Result {
    let mut faults = Vec::new();
    for path in shell::files_under(&shell::root().join("api/released"))? {
        let name = format!("api/{}", path.file_name().unwrap_or_default().to_string_lossy());
        let today = fresh.iter().find(|file| file.0 == name).map_or("", |file| &file.1);
        faults.extend(lost(&fs::read_to_string(&path)?, today));
    }
    if faults.is_empty() {
        return Ok(());
    }
    Err(format!("this was released, and is gone or changed:\n  {}", faults.join("\n  ")).into())
}

fn lost(released: &str, today: &str) -> Vec<String> {
    promises(released).difference(&promises(today)).cloned().collect()
}

/// Each item of a listing, and each line under it with the item's name.
fn promises(listing: &str) -> BTreeSet<String> {
    let (mut promises, mut item) = (BTreeSet::new(), "");
    for line in listing.lines() {
        match line.strip_prefix("    ") {
            Some(line) => promises.extend(parts(line).iter().map(|part| format!("{item}: {part}"))),
            None => {
                item = line;
                promises.insert(item.into());
            }
        }
    }
    promises
}

/// A declaration that may grow promises its head and each member. Any other is one promise.
fn parts(line: &str) -> Vec<String> {
    // A caller cannot tell whether private fields have names.
    let line = &*line.replace("(/* private fields */);", " { /* private fields */ }");
    let open = line.strip_prefix("#[non_exhaustive]").and_then(|_| line.split_once('{'));
    let Some((head, body)) = open else { return vec![line.into()] };
    let mut depth = 0;
    let is_end = |character: char| {
        depth += i32::from("{(".contains(character)) - i32::from("})".contains(character));
        (character == ',' && depth == 0) || depth < 0
    };
    let members = body.split(is_end).map(str::trim).filter(|member| !member.is_empty());
    [head.trim()].into_iter().chain(members).map(Into::into).collect()
}

#[cfg(test)]
mod tests {
    use super::lost;

    const RELEASED: &str = "a::Open\n    #[non_exhaustive] pub enum Open { A { x: u8, y: u8, }, B, }\n\
        a::Shut\n    pub enum Shut { A, }\n    pub fn len(&self) -> u64\n";

    #[test]
    fn additions_pass_and_every_other_change_is_named() {
        assert!(lost(RELEASED, &(RELEASED.replace("B, ", "B, C, ") + "a::New\n")).is_empty());
        for (before, after, named) in [
            ("B, ", "", "a::Open: B"),
            ("y: u8", "y: u16", "a::Open: A { x: u8, y: u8, }"),
            ("{ A, }", "{ A, B, }", "a::Shut: pub enum Shut { A, }"),
            ("-> u64", "-> usize", "a::Shut: pub fn len(&self) -> u64"),
        ] {
            assert_eq!(lost(RELEASED, &RELEASED.replace(before, after)), [named]);
        }
    }
}
