//! What there is to ask for: the problems, their columns, options and algorithms.

use packing_io::{OptionKind, OptionSpec, front};

use crate::algorithm::{self, ALGORITHM, Algorithm};
use crate::{solvers, stream};

pub(crate) const OUTPUT: OptionSpec = OptionSpec::new(
    "output",
    OptionKind::Output,
    "FILE",
    "Also write a .json, .csv, .svg, .html or .txt file, or .dxf for rectangles",
)
.repeated();

/// A problem as a front end offers it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Description {
    /// What a [`Request`](crate::Request) or a [`Stream`](crate::Stream) calls it.
    pub name: &'static str,
    /// What it asks, in a line.
    pub about: &'static str,
    /// What its input holds, in a sentence or two.
    pub input: String,
    /// Commands that show its use.
    pub examples: Vec<String>,
    /// The options that define the problem, with `algorithm` and those that name files to write.
    pub options: Vec<OptionSpec>,
    /// The options that settle what a file leaves open.
    pub reading_options: Vec<OptionSpec>,
    /// The values of the option `algorithm`. The first is the default.
    pub algorithms: Vec<&'static str>,
}

impl Description {
    pub(crate) fn of(problem: &front::Description) -> Self {
        let [required, optional] =
            [problem.required_columns(), problem.optional_columns()].map(|it| and(&it));
        let example = |arguments| format!("packing {} {arguments}", problem.name);
        Self {
            name: problem.name,
            about: problem.about,
            input: format!("Columns: {required}, and optionally {optional}."),
            examples: problem.examples.iter().map(example).collect(),
            options: [problem.options, &[ALGORITHM, OUTPUT]].concat(),
            reading_options: problem.reading_options(),
            algorithms: algorithm::names(&solvers::algorithms(problem.name)),
        }
    }
}

fn and(words: &[&str]) -> String {
    match words {
        [others @ .., last] if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => words.concat(),
    }
}

/// The problems that a [`Request`](crate::Request) can name.
///
/// ```
/// let problems = packing::problems();
/// let sheets = problems.iter().find(|problem| problem.name == "sheets").unwrap();
/// assert!(sheets.options.iter().any(|option| option.name() == "kerf"));
/// ```
pub fn problems() -> Vec<Description> {
    front::PROBLEMS.iter().map(|problem| Description::of(problem)).collect()
}

/// The problems that a [`Stream`](crate::Stream) can name.
pub fn streams() -> Vec<Description> {
    let describe = |kind: &&stream::Kind| Description {
        name: kind.name,
        about: kind.about,
        input: kind.protocol.into(),
        examples: vec![kind.example.into()],
        options: kind.all_options(),
        reading_options: Vec::new(),
        algorithms: algorithm::names(&(kind.algorithms)()),
    };
    stream::KINDS.iter().map(describe).collect()
}

/// Every algorithm of every problem and stream.
pub fn algorithms() -> Vec<Algorithm> {
    let offline = front::PROBLEMS.iter().flat_map(|problem| solvers::algorithms(problem.name));
    offline.chain(stream::KINDS.iter().flat_map(|kind| (kind.algorithms)())).collect()
}

/// The JSON Schema of the answers that [`Format::Json`](crate::Format::Json) writes.
pub fn schema() -> String {
    front::answer_schema()
}
