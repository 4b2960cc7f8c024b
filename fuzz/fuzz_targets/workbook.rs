//! Workbooks. Data that starts with `<` is the XML parts of one, apart by zero bytes: one part for
//! `.ods`, and more for `.xlsx`. Other data is a whole file.
#![no_main]

use packing_fuzz::{load_file, zipped};

const XLSX: [&str; 5] = [
    "xl/workbook.xml",
    "xl/_rels/workbook.xml.rels",
    "xl/worksheets/sheet1.xml",
    "xl/sharedStrings.xml",
    "xl/styles.xml",
];

libfuzzer_sys::fuzz_target!(|data: &[u8]| match data {
    [b'<', ..] if data.contains(&0) => {
        load_file(&zipped(XLSX.into_iter().zip(data.split(|&byte| byte == 0))));
    }
    [b'<', ..] => load_file(&zipped([("content.xml", data)])),
    _ => load_file(data),
});
