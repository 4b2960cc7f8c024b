//! What the kinds of stream have in common.

use online::{OptionsError, PlaceError};
use packing_core::Number;
use packing_io::front::{Settings, option};
use packing_io::stream::{Axis, Reply, Summary};
use packing_io::{Error, ErrorKind, Message, OptionKind, OptionSpec};

use crate::algorithm::{self, ALGORITHM, Algorithm, DEFAULT};

pub(super) const CAPACITY: OptionSpec =
    OptionSpec::new("capacity", OptionKind::Number, "C", "The size of a bin").required();
pub(super) const EXPECTED: OptionSpec = OptionSpec::new(
    "expected",
    OptionKind::Count,
    "N",
    "The length of the stream; a wrong one costs quality, never validity",
);
pub(super) const UNIT: OptionSpec = OptionSpec::new(
    "unit",
    OptionKind::Number,
    "U",
    "Count in steps of this length, such as 1 for whole positions [default: a fine decimal]",
);

/// Where an item of a stream went.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Placed {
    /// The bin or the strip, from 0.
    pub bin: usize,
    /// The corner of a box or a rectangle. A size has none, nor has a rectangle whose position is
    /// [deferred](crate::Stream::deferred).
    pub at: Vec<Number>,
    /// The size of the bin, where bins of several sizes are covered.
    pub size: Option<Number>,
    /// Whether the item covers its bin.
    pub covered: bool,
    /// The bins that take no more items from now on.
    pub closed: Vec<usize>,
}

/// A kind of stream, described once.
pub(crate) struct Kind {
    pub(crate) name: &'static str,
    pub(crate) about: &'static str,
    /// What a line and its reply hold.
    pub(crate) protocol: &'static str,
    pub(crate) example: &'static str,
    pub(super) options: &'static [OptionSpec],
    pub(crate) algorithms: fn() -> Vec<Algorithm>,
    pub(super) start: fn(&Settings) -> Result<Box<dyn Session>, Error>,
}

impl Kind {
    pub(crate) fn all_options(&self) -> Vec<OptionSpec> {
        let algorithm = ALGORITHM.with_help("The algorithm; auto does best on real streams");
        [self.options, &[algorithm, EXPECTED, UNIT]].concat()
    }

    /// The packer that the user named.
    pub(super) fn build<O, P: ?Sized>(
        &self,
        list: &[online::Algorithm<O, P>],
        settings: &Settings,
        options: Result<O, OptionsError>,
    ) -> Result<(Box<P>, O), Error> {
        let name = settings.word(&ALGORITHM).unwrap_or(DEFAULT);
        let known: Vec<_> = (self.algorithms)().iter().map(|algorithm| algorithm.name).collect();
        algorithm::require_known(&format!("online {}", self.name), name, &known)?;
        let algorithm = list.iter().find(|it| it.name() == name).unwrap_or(&list[0]);
        options.and_then(|it| Ok((algorithm.build(&it)?, it))).map_err(|error| self.failure(error))
    }

    fn failure(&self, error: OptionsError) -> Error {
        let (before, named, after) = match error {
            OptionsError::OutOfRange { option, range, .. } => {
                (String::new(), option, format!(" must be {range}"))
            }
            OptionsError::Unsupported { algorithm, option } => {
                (format!("{algorithm} does not support "), option, String::new())
            }
            OptionsError::Missing { algorithm, option } => {
                (format!("{algorithm} needs "), option, String::new())
            }
            other => return Error::new(ErrorKind::Input, other.to_string()),
        };
        let spec = self.all_options().into_iter().find(|it| it.name() == named.replace('-', "_"));
        let named = spec.map_or(Message::from(named), |spec| option(spec.name()).into());
        let error = Error::new(ErrorKind::Input, Message::from(before).then(named).then(after));
        spec.into_iter().fold(error, |error, spec| error.about(spec.name()))
    }
}

/// A packer that speaks in the user's numbers.
pub(super) trait Session: Send {
    /// The numbers in an item.
    fn dimensions(&self) -> usize;

    /// Takes an item of that many numbers, and a `placed` whose lists are empty.
    fn place(&mut self, item: &[Number], placed: &mut Placed) -> Result<(), Message>;

    fn reply(&self, placed: &Placed, reply: &mut Reply) {
        reply.index("bin", placed.bin).numbers("at", placed.at.iter().copied());
        if let Some(size) = placed.size {
            reply.number("size", size);
        }
        reply.flag("covered", placed.covered).indexes("closed", placed.closed.iter().copied());
    }

    /// Every item's placement, if positions come only at the end.
    fn deferred(&self) -> Result<Vec<Placed>, Message> {
        Ok(Vec::new())
    }

    fn summary(&self) -> Summary;
}

/// The options with one more setting, if the user gave it.
pub(super) fn set<O, T>(
    value: Option<T>,
    with: impl FnOnce(O, T) -> Result<O, OptionsError>,
) -> impl FnOnce(O) -> Result<O, OptionsError> {
    move |options| match value {
        Some(value) => with(options, value),
        None => Ok(options),
    }
}

/// A count of things in memory.
pub(super) fn count(settings: &Settings, spec: &OptionSpec) -> Option<usize> {
    settings.count(spec).map(|count| usize::try_from(count).unwrap_or(usize::MAX))
}

/// The numbers of an option, each above zero.
pub(super) fn positive(settings: &Settings, spec: &OptionSpec) -> Result<Vec<Number>, Error> {
    let numbers = settings.numbers(spec);
    match numbers.contains(&Number::ZERO) {
        true => Err(Error::in_option(spec.name(), " must be above zero")),
        false => Ok(numbers),
    }
}

pub(super) fn refusal(error: PlaceError) -> Message {
    match error {
        PlaceError::NotPositive { .. } => "every side must be above zero".into(),
        other => other.to_string().into(),
    }
}

pub(super) fn position(axis: &Axis, steps: u64) -> Result<Number, Message> {
    axis.number(steps).ok_or_else(|| "the position has too many digits".into())
}
