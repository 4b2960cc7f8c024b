//! An algorithm by name, whatever its problem.

use packing_io::front::{quote, suggestion};
use packing_io::{Error, ErrorKind, OptionKind, OptionSpec};

pub(crate) const ALGORITHM: OptionSpec = OptionSpec::new(
    "algorithm",
    OptionKind::Text,
    "NAME",
    "The algorithm; auto searches until its answer is proven optimal or the budget ends",
);

/// The algorithm of a request that names none.
pub(crate) const DEFAULT: &str = "auto";

/// What an algorithm is called, and what it promises.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Algorithm {
    /// The value of the option `algorithm`.
    pub name: &'static str,
    /// The problem, such as `pack` or `online bins`.
    pub problem: &'static str,
    /// The option whose jobs it is for, such as `stock`, where those have a list of their own.
    pub option: Option<&'static str>,
    /// What it promises about the objective, in a few words.
    pub guarantee: &'static str,
    /// Its running time, in a few words.
    pub complexity: &'static str,
}

/// The entries of one of the solver crates' lists, which differ in type.
macro_rules! listed {
    ($problem:expr, $option:expr, $list:expr) => {
        Vec::from_iter($list.iter().map(|it| $crate::algorithm::Algorithm {
            name: it.name(),
            problem: $problem,
            option: $option,
            guarantee: it.guarantee(),
            complexity: it.complexity(),
        }))
    };
}
pub(crate) use listed;

/// The error for a name that is not among the known ones, with the nearest of those.
pub(crate) fn unknown(what: &str, name: &str, known: &[&str]) -> Error {
    let hint = suggestion(name, known.iter().copied()).map(|it| format!(" Did you mean {it}?"));
    let (hint, known) = (hint.unwrap_or_default(), known.join(", "));
    let message = format!("{what} {}.{hint} It has: {known}", quote(name));
    Error::new(ErrorKind::Input, message).with_value(name)
}

/// Refuses a name that a problem has no algorithm for.
pub(crate) fn require_known(problem: &str, name: &str, known: &[&str]) -> Result<(), Error> {
    if known.contains(&name) {
        return Ok(());
    }
    Err(unknown(&format!("{problem} has no algorithm"), name, known).about(ALGORITHM.name()))
}

/// The names, each once, in their order.
pub(crate) fn names(algorithms: &[Algorithm]) -> Vec<&'static str> {
    let is_first = |at: &usize| algorithms[..*at].iter().all(|it| it.name != algorithms[*at].name);
    (0..algorithms.len()).filter(is_first).map(|at| algorithms[at].name).collect()
}
