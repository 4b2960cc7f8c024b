//! Kinds of file that are mistaken for ours, and what to do with each.

use super::error::Fault;
use crate::message::quote;

const PYTHON: &str = "the Python package reads it: pass its path to packing.solve";
const UNPACK: &str = "unpack it first";
const SAVE: &str = "save the table as .xlsx or CSV";
const EXPORT: &str = "save the table as CSV, JSON Lines or .npy";

/// How a file starts, what it is, and the advice.
const SIGNATURES: &[(&[u8], &str, &str)] = &[
    (b"PAR1\x15", "a Parquet file", PYTHON),
    (b"ARROW1\0\0", "an Arrow or Feather file", PYTHON),
    (b"\xff\xff\xff\xff", "an Arrow stream", PYTHON),
    (b"\x28\xb5\x2f\xfd", "compressed with zstd", UNPACK),
    (b"\xfd7zXZ\0", "compressed with xz", UNPACK),
    (b"\x04\x22\x4d\x18", "compressed with lz4", UNPACK),
    (b"\x1f\x8b", "compressed with gzip twice", UNPACK),
    (b"7z\xbc\xaf\x27\x1c", "a 7z archive", UNPACK),
    (b"Rar!\x1a\x07", "a RAR archive", UNPACK),
    (b"\x80\x02", "a Python pickle", EXPORT),
    (b"\x80\x03", "a Python pickle", EXPORT),
    (b"\x80\x04", "a Python pickle", EXPORT),
    (b"\x80\x05", "a Python pickle", EXPORT),
    (b"\x89HDF\r\n", "an HDF5 file", EXPORT),
    (b"SQLite format 3\0", "an SQLite database", EXPORT),
    (b"%PDF-", "a PDF file", SAVE),
    (b"\x89PNG\r\n", "a PNG picture", SAVE),
    (b"\xff\xd8\xff", "a JPEG picture", SAVE),
    (b"{\\rtf", "an RTF document", SAVE),
    (b"\x09\x00\x04\x00", "a workbook of Excel 2", SAVE),
    (b"\x09\x02\x06\x00", "a workbook of Excel 3", SAVE),
    (b"\x09\x04\x06\x00", "a workbook of Excel 4", SAVE),
    (b"\xff\xfe\0\0", "UTF-32 text", "save it as UTF-8"),
    (b"\0\0\xfe\xff", "UTF-32 text", "save it as UTF-8"),
];

/// A part of a zip archive that tells what the archive is.
const PARTS: &[(&str, &str, &str)] = &[
    ("xl/workbook.bin", "a binary workbook (.xlsb)", SAVE),
    ("word/document.xml", "a Word document", SAVE),
    ("ppt/presentation.xml", "a PowerPoint presentation", SAVE),
    ("content.xml", "an OpenDocument file, but not a spreadsheet", SAVE),
    ("Index/Document.iwa", "a file of Apple's Numbers or Pages", SAVE),
    ("/data.pkl", "a PyTorch file", EXPORT),
];

fn refusal(what: &str, advice: &str) -> Fault {
    Fault::new(format!("this is {what}; {advice}"))
}

/// The refusal of a file whose start shows another format.
pub(super) fn of_bytes(bytes: &[u8]) -> Option<Fault> {
    let has = |at: usize, mark: &[u8]| bytes.get(at..).is_some_and(|rest| rest.starts_with(mark));
    // These start with letters, as a list of parts might, so they need a second mark.
    let is_framed = |mark: &[u8]| has(0, mark) && bytes[4..].ends_with(mark) && bytes.contains(&0);
    let (what, advice) = match SIGNATURES.iter().find(|signature| has(0, signature.0)) {
        Some(&(_, what, advice)) => (what, advice),
        None if is_framed(b"PAR1") => ("a Parquet file", PYTHON),
        None if is_framed(b"FEA1") => ("a Feather file", PYTHON),
        None if has(0, b"BZh") && has(4, b"1AY&SY") => ("compressed with bzip2", UNPACK),
        None if has(257, b"ustar\0") || has(257, b"ustar  \0") => ("a tar archive", UNPACK),
        None => return None,
    };
    Some(refusal(what, advice))
}

/// The refusal of markup, which some programs save under the name `.xls`.
pub(super) fn of_text(text: &str) -> Option<Fault> {
    let start = text.trim_start().as_bytes();
    let has = |tag: &str| {
        start.get(..tag.len()).is_some_and(|it| it.eq_ignore_ascii_case(tag.as_bytes()))
    };
    let advice = format!("if a spreadsheet opens it, {SAVE}");
    ["<?xml", "<!doctype", "<html", "<table"]
        .into_iter()
        .any(has)
        .then(|| refusal("XML or HTML", &advice))
}

/// The refusal of a zip archive that is neither a workbook nor an `.npz`.
pub(super) fn of_archive(names: &[String]) -> Fault {
    let holds = |part: &str| {
        names.iter().any(|it| it == part || (part.starts_with('/') && it.ends_with(part)))
    };
    match (PARTS.iter().find(|part| holds(part.0)), names.iter().find(|it| !it.ends_with('/'))) {
        (Some((_, what, advice)), _) => refusal(what, advice),
        (None, Some(name)) => refusal(&format!("a zip archive that holds {}", quote(name)), UNPACK),
        (None, None) => Fault::new("this is an empty zip archive"),
    }
}
