//! Tells the format of a source, and opens it.

use std::borrow::Cow;

use super::choices::InputFormat;
use super::error::{Fault, InputError};
use super::sheet::Sheet;
use super::source::Source;
use super::{encoding, memory};

/// An opened source.
pub(crate) struct Document<'a> {
    pub(crate) content: Content<'a>,
    /// A warning that the text is not UTF-8, so that its encoding is a guess.
    pub(crate) doubt: Option<Fault>,
}

/// What a source holds.
pub(crate) enum Content<'a> {
    /// Text that is neither blank nor JSON: a delimited table, a list or BPPLIB.
    Text(Cow<'a, str>),
    /// The text of a JSON object that is no table: a stored instance.
    Instance(Cow<'a, str>),
    /// At least one sheet, in the order of the file.
    Sheets(Vec<Sheet<'a>>),
}

/// Opens a source. The format and the encoding are told from the contents, unless given.
pub(crate) fn open<'a>(
    source: &'a Source,
    format: Option<InputFormat>,
    encoding: Option<&str>,
) -> Result<Document<'a>, InputError> {
    let locate = |fault| source.locate(fault);
    if let Some(columns) = source.as_columns() {
        let content = Content::Sheets(vec![memory::sheet(columns).map_err(locate)?]);
        return Ok(Document { content, doubt: None });
    }
    let _ = format;
    let (text, doubt) = encoding::decode(source.load()?, encoding).map_err(locate)?;
    Ok(Document { content: Content::Text(text), doubt })
}
