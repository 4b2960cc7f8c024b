//! What the user asks for.

use packing_io::front::Given;
use packing_io::{Source, Value};

/// A problem by name, its items, and its options. Nothing is read or checked until it is solved.
///
/// [`problems`](crate::problems) lists the names and the options. An option is named as the
/// command's flag is, with underscores.
///
/// ```
/// use packing::{Budget, Request, Source, Values};
///
/// let columns = [("width", Values::from(vec![600u64, 300])), ("height", vec![400u64, 200].into())];
/// let request = Request::new("sheets", Source::columns("panels", columns))
///     .with("width", 1220)
///     .with("height", 2440)
///     .with("rotate", true);
/// let answer = packing::solve(&request, &Budget::seconds(1.0))?;
/// assert_eq!(answer.placements().count(), 2);
/// # Ok::<(), packing::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Request {
    pub(crate) problem: String,
    pub(crate) source: Source,
    pub(crate) options: Given,
}

impl Request {
    /// A problem, such as `pack`, on the items of a source.
    pub fn new(problem: impl Into<String>, source: Source) -> Self {
        Self { problem: problem.into(), source, options: Given::default() }
    }

    /// Sets an option, in place of any value that it had.
    #[must_use]
    pub fn with(mut self, option: &str, value: impl Into<Value>) -> Self {
        self.options.set(option, value);
        self
    }
}
