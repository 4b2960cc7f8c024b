//! Streams: an item a line in, and a JSON reply a line out.
//!
//! ```
//! use packing_io::stream::{Axis, serve};
//!
//! let axis = Axis::for_sizes("0.3".parse()?, None)?;
//! let mut replies = Vec::new();
//! let served = serve(&b"0.1\n0.4\n"[..], &mut replies, 1, |item, reply| {
//!     axis.fit("size", item[0])?;
//!     reply.index("bin", 0);
//!     Ok(())
//! })?;
//! assert_eq!(served.refused(), 1);
//! assert!(replies.starts_with(b"{\"bin\": 0}\n{\"error\": \"line 2: size 0.4 is over"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod axis;
mod item;
mod lines;
mod reply;
mod summary;

use std::io::{self, BufWriter, Read, Write};

use packing_core::Number;

pub use axis::{Axis, Size};
use lines::Lines;
pub use reply::Reply;
pub use summary::{Goal, Summary};

/// What became of the lines of a stream.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Served {
    refused: u64,
    first_refusal: Option<String>,
}

impl Served {
    /// The number of lines that got an error reply.
    pub fn refused(&self) -> u64 {
        self.refused
    }

    /// The message of the first error reply.
    pub fn first_refusal(&self) -> Option<&str> {
        self.first_refusal.as_deref()
    }
}

/// Answers each line of `count` numbers with what `place` makes of it, until the input ends.
///
/// A line that is no item, or that `place` refuses, gets an error reply, and the stream goes on. A
/// blank line gets no reply. Replies are buffered, and flushed before every read of the input.
///
/// # Errors
/// The input cannot be read, or the output cannot be written.
pub fn serve(
    input: impl Read,
    output: impl Write,
    count: usize,
    mut place: impl FnMut(&[Number], &mut Reply) -> Result<(), String>,
) -> io::Result<Served> {
    let (mut lines, mut output) = (Lines::new(input), BufWriter::with_capacity(1 << 16, output));
    let (mut served, mut numbers, mut reply) = (Served::default(), Vec::new(), Reply::new());
    while let Some((position, line)) = lines.next(|| output.flush())? {
        if line == Ok("") {
            continue;
        }
        reply.clear();
        let parsed = line.and_then(|text| item::parse(text, count, &mut numbers));
        if let Err(cause) = parsed.and_then(|()| place(&numbers, &mut reply)) {
            let message = format!("line {position}: {cause}");
            reply.refuse(&message);
            served.refused += 1;
            served.first_refusal.get_or_insert(message);
        }
        reply.write(&mut output)?;
    }
    output.flush()?;
    Ok(served)
}

/// Writes a line for each of some entries, as `fill` makes it, after the replies of [`serve`].
///
/// # Errors
/// The output cannot be written.
pub fn append<T>(
    output: impl Write,
    entries: impl IntoIterator<Item = T>,
    fill: impl Fn(T, &mut Reply),
) -> io::Result<()> {
    let (mut output, mut reply) = (BufWriter::new(output), Reply::new());
    for entry in entries {
        reply.clear();
        fill(entry, &mut reply);
        reply.write(&mut output)?;
    }
    output.flush()
}
