//! gzip files. Data that is not one is packed first, as two members.
#![no_main]

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use packing_fuzz::load_file;

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::none());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if data.starts_with(b"\x1f\x8b") {
        return load_file(data);
    }
    let (first, second) = data.split_at(data.len() / 2);
    load_file(&[gzip(first), gzip(second)].concat());
});
