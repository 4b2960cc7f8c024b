//! NumPy archives. Data that starts as an array does is up to four of them, one after another.
//! Other data is a whole file.
#![no_main]

use packing_fuzz::{load_file, zipped};

const MAGIC: &[u8] = b"\x93NUMPY";
const NAMES: [&str; 4] = ["length.npy", "attention_mask.npy", "arr_0.npy", "quantity.npy"];

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if !data.starts_with(MAGIC) {
        return load_file(data);
    }
    let starts = (0..data.len()).filter(|&at| data[at..].starts_with(MAGIC));
    let bounds: Vec<usize> = starts.chain([data.len()]).collect();
    let arrays = bounds.windows(2).map(|pair| &data[pair[0]..pair[1]]);
    load_file(&zipped(NAMES.into_iter().zip(arrays)));
});
