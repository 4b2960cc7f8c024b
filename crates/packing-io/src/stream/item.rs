//! The numbers of one line.

use packing_core::Number;

use crate::figure::counted;
use crate::message::printable;

/// The most characters of a bad number that a message repeats.
const SHOWN: usize = 40;

/// Replaces `numbers` with the `count` numbers of a line.
pub(super) fn parse(line: &str, count: usize, numbers: &mut Vec<Number>) -> Result<(), String> {
    let words = || line.split([' ', '\t', ',']).filter(|word| !word.is_empty());
    let found = words().count();
    if found == count {
        return read(words(), numbers);
    }
    // A number such as 31 7/8 has a space of its own, so then only commas part numbers.
    if read(line.split(','), numbers).is_ok() && numbers.len() == count {
        return Ok(());
    }
    Err(format!("expected {}, found {found}", counted(count as u64, "number")))
}

fn read<'a>(words: impl Iterator<Item = &'a str>, numbers: &mut Vec<Number>) -> Result<(), String> {
    numbers.clear();
    for word in words {
        numbers.push(word.parse().map_err(|error| {
            let start: String = word.chars().take(SHOWN).collect();
            let cut = if start.len() < word.len() { "..." } else { "" };
            format!("'{}{cut}' {error}", printable(&start))
        })?);
    }
    Ok(())
}
