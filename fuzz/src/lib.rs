//! What the fuzz targets share.

use std::io::{Cursor, Write};

use packing_io::{DecimalMark, Error, InputFormat, Options, ProblemKind, Source, load};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

/// Loads bytes as input, with the problem and options that the first byte picks.
pub fn load_any(data: &[u8], prefix: &[u8], format: Option<InputFormat>) {
    let Some((&choice, rest)) = data.split_first() else { return };
    let source = Source::bytes("file", [prefix, rest].concat());
    let (mut options, length) = (Options::default(), || Some("1000".to_owned()));
    let problem = match choice % 8 {
        0 => ProblemKind::Pack,
        1 | 2 => {
            options.capacity = length();
            ProblemKind::Pack
        }
        3 => {
            options.stock = Some(source.clone());
            ProblemKind::Pack
        }
        4 => {
            options.capacity = length();
            ProblemKind::Cover
        }
        5 => {
            (options.capacity, options.speeds) = (length(), vec!["1".into(), "0.8".into()]);
            ProblemKind::Schedule
        }
        _ => {
            (options.width, options.height) = (length(), length());
            ProblemKind::Knapsack
        }
    };
    options.input.format = format;
    match choice / 8 % 8 {
        0 => options.input.unit = Some("in".into()),
        1 => options.input.decimal = Some(DecimalMark::Comma),
        2 => {
            options.input.columns =
                vec![("size".into(), "2".into()), ("quantity".into(), "1".into())]
        }
        3 => options.input.encoding = Some("shift_jis".into()),
        _ => {}
    }
    if let Err(error) = load(problem, &source, &options) {
        require_one_line(&error);
    }
}

/// Panics unless the message is one line that cannot steer a terminal.
pub fn require_one_line(error: &Error) {
    let message = error.to_string();
    assert!(!message.is_empty() && !message.contains(char::is_control), "{message:?}");
}

/// Loads a binary file, with the problem and options that its length picks.
pub fn load_file(file: &[u8]) {
    load_any(&[file.len() as u8], file, None);
}

/// A zip archive with sound checksums, which would otherwise stop nearly every change to a part.
pub fn zipped<'a>(parts: impl IntoIterator<Item = (&'a str, &'a [u8])>) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for (name, bytes) in parts {
        archive.start_file(name, options).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}
