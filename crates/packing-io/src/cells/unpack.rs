//! gzip files and zip archives, unpacked within a limit.

use std::fmt::Display;
use std::io::{self, Cursor, Read};

use flate2::bufread::MultiGzDecoder;
use zip::ZipArchive;

use super::error::Fault;
use super::limits::MAX_UNPACKED_BYTES;

pub(super) const GZIP: &[u8] = b"\x1f\x8b";

/// The contents of all members of a gzip file.
pub(super) fn gunzip(packed: &[u8]) -> Result<Vec<u8>, Fault> {
    /// A gzip file does not state its size. Past this much, it is measured before more is kept.
    const UNMEASURED: u64 = 100 << 20;
    let damaged = |error: io::Error| match error.kind() {
        io::ErrorKind::OutOfMemory => out_of_memory(),
        _ => Fault::new(format!("the compressed file is damaged or cut short ({error})")),
    };
    let (mut decoder, mut bytes) = (MultiGzDecoder::new(packed), Vec::new());
    decoder.by_ref().take(UNMEASURED).read_to_end(&mut bytes).map_err(damaged)?;
    let rest = io::copy(&mut decoder.take(MAX_UNPACKED_BYTES - UNMEASURED + 1), &mut io::sink());
    let size = bytes.len() as u64 + rest.map_err(damaged)?;
    if size > MAX_UNPACKED_BYTES {
        return Err(too_large());
    }
    if size > bytes.len() as u64 {
        drop(bytes);
        return read_sized(MultiGzDecoder::new(packed), size).map_err(damaged);
    }
    bytes.shrink_to_fit();
    Ok(bytes)
}

fn read_sized(mut reader: impl Read, size: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(size as usize)?;
    reader.read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn too_large() -> Fault {
    Fault::new(format!("unpacked, the file passes the limit of {} GiB", MAX_UNPACKED_BYTES >> 30))
}

pub(super) fn out_of_memory() -> Fault {
    Fault::new("there is not enough memory to unpack the file")
}

pub(super) fn damaged(error: impl Display) -> Fault {
    Fault::new(format!("the file is damaged or cut short ({error})"))
}

pub(super) fn encrypted() -> Fault {
    Fault::new("the file is encrypted with a password; save a copy without one")
}

/// A zip archive whose parts together are within the limit.
pub(super) struct Archive<'a> {
    zip: ZipArchive<Cursor<&'a [u8]>>,
    names: Vec<String>,
    /// A workbook can name one part many times, so each reading counts.
    unpacked: u64,
}

impl<'a> Archive<'a> {
    pub(super) fn open(bytes: &'a [u8]) -> Result<Self, Fault> {
        let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        let (mut names, mut total) = (Vec::new(), 0u64);
        for index in 0..zip.len() {
            let part = zip.by_index_raw(index).map_err(damaged)?;
            if part.encrypted() {
                return Err(encrypted());
            }
            total = total.saturating_add(part.size());
            names.push(String::from_utf8_lossy(part.name_raw()).replace('\\', "/"));
        }
        if total > MAX_UNPACKED_BYTES {
            return Err(too_large());
        }
        Ok(Self { zip, names, unpacked: 0 })
    }

    pub(super) fn names(&self) -> &[String] {
        &self.names
    }

    /// The index of a part. Programs differ in the letter case of names.
    pub(super) fn find(&self, name: &str) -> Option<usize> {
        self.names.iter().position(|known| known.eq_ignore_ascii_case(name))
    }

    /// A part, which fails to read if it is longer than it states.
    pub(super) fn part(&mut self, index: usize) -> Result<Part<impl Read>, Fault> {
        let reader = self.zip.by_index(index).map_err(damaged)?;
        let left = reader.size();
        self.unpacked = self.unpacked.saturating_add(left);
        if self.unpacked > MAX_UNPACKED_BYTES {
            Err(too_large())
        } else {
            Ok(Part { reader, left })
        }
    }

    pub(super) fn bytes(&mut self, index: usize) -> Result<Vec<u8>, Fault> {
        let part = self.part(index)?;
        let size = part.left;
        read_sized(part, size).map_err(|error| match error.kind() {
            io::ErrorKind::OutOfMemory => out_of_memory(),
            _ => damaged(error),
        })
    }
}

pub(super) struct Part<R> {
    reader: R,
    left: u64,
}

impl<R: Read> Read for Part<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.reader.read(buffer)?;
        let left = self.left.checked_sub(count as u64);
        self.left = left.ok_or_else(|| io::Error::other("a part is longer than it states"))?;
        Ok(count)
    }
}
