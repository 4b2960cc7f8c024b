//! Where input comes from.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::error::{Fault, InputError};
use super::limits::{MAX_FILE_BYTES, MAX_LINE_BYTES};
use super::unpack::{GZIP, gunzip};
use super::values::Values;
use crate::message::Location;

/// A file, standard input, or bytes or columns in memory, with the name that messages call it by.
/// Clones share the data.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    origin: Origin,
}

#[derive(Clone, Debug)]
enum Origin {
    Path(PathBuf),
    Stdin,
    Bytes(Arc<Vec<u8>>),
    Columns(Arc<[(String, Values)]>),
}

impl Source {
    /// The file at this path. It is opened when it is read.
    pub fn path(path: impl Into<PathBuf>) -> Self {
        let path = path.into();
        Self { name: path.display().to_string(), origin: Origin::Path(path) }
    }

    /// Standard input, which can be read once.
    pub fn stdin() -> Self {
        Self { name: "standard input".into(), origin: Origin::Stdin }
    }

    /// The contents of a file, already in memory.
    pub fn bytes(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), origin: Origin::Bytes(Arc::new(bytes.into())) }
    }

    /// A table in memory: columns of one length, each with its header. Messages count its items
    /// from 0.
    pub fn columns(
        name: impl Into<String>,
        columns: impl IntoIterator<Item = (impl Into<String>, Values)>,
    ) -> Self {
        let columns = columns.into_iter().map(|(header, values)| (header.into(), values));
        Self { name: name.into(), origin: Origin::Columns(columns.collect()) }
    }

    /// What messages call this source.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn as_path(&self) -> Option<&Path> {
        match &self.origin {
            Origin::Path(path) => Some(path),
            _ => None,
        }
    }

    /// Whether this is standard input.
    pub fn is_stdin(&self) -> bool {
        matches!(self.origin, Origin::Stdin)
    }

    pub(crate) fn as_columns(&self) -> Option<&[(String, Values)]> {
        match &self.origin {
            Origin::Columns(columns) => Some(columns),
            _ => None,
        }
    }

    /// Where a record's line is: a row of a file, or an item of columns in memory.
    pub(crate) fn location(&self, line: Option<u64>) -> Location {
        let place = Location::file(&self.name);
        match self.origin {
            Origin::Columns(_) => Location { item: line.map(|it| it.saturating_sub(1)), ..place },
            _ => Location { row: line, ..place },
        }
    }

    /// Places an error or a warning in this source.
    pub(crate) fn locate(&self, fault: Fault) -> InputError {
        let (sheet, column) = (fault.sheet.map(Into::into), fault.column.map(Into::into));
        let location = Location { sheet, column, ..self.location(fault.row) };
        InputError::located(location, fault.value.map(Into::into), fault.cause)
    }

    /// All the bytes of the source, unpacked if it is a gzip file.
    pub(crate) fn load(&self) -> Result<Cow<'_, [u8]>, InputError> {
        self.load_unless(|_| false)
    }

    /// All the bytes, or only the first few megabytes if those already decide a refusal.
    pub(crate) fn load_unless(
        &self,
        is_hopeless: impl Fn(&[u8]) -> bool,
    ) -> Result<Cow<'_, [u8]>, InputError> {
        let loaded = match &self.origin {
            Origin::Bytes(bytes) => return self.unpacked(Cow::Borrowed(bytes)),
            Origin::Columns(_) => {
                return Err(self.locate(Fault::new("these are columns, where a file is needed")));
            }
            Origin::Stdin => read_all(io::stdin().lock(), 0, is_hopeless),
            Origin::Path(path) => File::open(path)
                .and_then(|file| read_all(&file, file.metadata()?.len(), is_hopeless)),
        };
        let bytes = loaded.map_err(|error| {
            let cause = match error.kind() {
                io::ErrorKind::NotFound => "there is no such file".into(),
                io::ErrorKind::IsADirectory => "this is a folder, not a file".into(),
                io::ErrorKind::FileTooLarge => {
                    format!("the file is larger than the limit of {} GiB", MAX_FILE_BYTES >> 30)
                }
                _ => format!("cannot be read: {error}"),
            };
            InputError::new(&self.name, None, &cause)
        })?;
        self.unpacked(bytes.into())
    }

    fn unpacked<'a>(&self, bytes: Cow<'a, [u8]>) -> Result<Cow<'a, [u8]>, InputError> {
        if !bytes.starts_with(GZIP) {
            return Ok(bytes);
        }
        gunzip(&bytes).map(Cow::Owned).map_err(|fault| self.locate(fault))
    }
}

fn read_all(
    mut reader: impl Read,
    expected: u64,
    is_hopeless: impl Fn(&[u8]) -> bool,
) -> io::Result<Vec<u8>> {
    const START: u64 = 4 * MAX_LINE_BYTES as u64;
    let too_large = || io::Error::from(io::ErrorKind::FileTooLarge);
    if expected > MAX_FILE_BYTES {
        return Err(too_large());
    }
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(usize::try_from(expected).map_err(|_| too_large())?)?;
    let start = reader.by_ref().take(START).read_to_end(&mut bytes)?;
    if start as u64 == START && !is_hopeless(&bytes) {
        reader.take(MAX_FILE_BYTES - START + 1).read_to_end(&mut bytes)?;
    }
    if bytes.len() as u64 > MAX_FILE_BYTES { Err(too_large()) } else { Ok(bytes) }
}
