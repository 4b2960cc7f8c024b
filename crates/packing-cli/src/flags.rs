//! Options as flags, and back.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValue, StringValueParser, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use packing::{Description, OptionKind, OptionSpec, Source, Value};

/// A problem's command, with its help and no flags yet.
pub(crate) fn command(problem: &Description) -> Command {
    let plural = if problem.examples.len() == 1 { "" } else { "s" };
    let examples = problem.examples.join("\n  ");
    let after_help = format!("{}\n\nExample{plural}:\n  {examples}", problem.input);
    Command::new(problem.name).after_help(after_help).allow_negative_numbers(true)
}

pub(crate) fn flag(problem: &Description, spec: &OptionSpec) -> Arg {
    let repeats = if spec.is_repeated() && !spec.is_list() { "; may be repeated" } else { "" };
    let flag = Arg::new(spec.name())
        .long(spec.name().replace('_', "-"))
        .short((spec.name() == "output").then_some('o'))
        .help(format!("{}{repeats}", spec.help()));
    if spec.kind() == OptionKind::Switch {
        return flag.action(ArgAction::SetTrue);
    }
    let flag = flag
        .value_name(spec.value_name())
        .required(spec.is_required())
        .allow_hyphen_values(spec.is_list())
        .action(if spec.is_repeated() { ArgAction::Append } else { ArgAction::Set });
    let words = match spec.kind() {
        OptionKind::Table | OptionKind::Output => return flag.value_parser(value_parser!(PathBuf)),
        OptionKind::Choice(words) => words.to_vec(),
        _ if spec.name() == "algorithm" => problem.algorithms.clone(),
        _ => return flag,
    };
    flag.default_value(words.first().copied()).value_parser(Words(words))
}

/// The options that are given, each with its value.
pub(crate) fn given<'a>(
    options: impl IntoIterator<Item = &'a OptionSpec>,
    matches: &ArgMatches,
) -> Vec<(&'static str, Value)> {
    let given = |spec: &OptionSpec| {
        let (name, paths) = (spec.name(), || matches.get_many::<PathBuf>(spec.name()));
        let mut values: Vec<Value> = match spec.kind() {
            OptionKind::Switch => vec![matches.get_flag(name).into()],
            OptionKind::Table => paths()?.map(|path| source(path).into()).collect(),
            OptionKind::Output => paths()?.cloned().map(Into::into).collect(),
            _ => matches.get_many::<String>(name)?.cloned().map(Into::into).collect(),
        };
        Some((name, if spec.is_repeated() { values.into() } else { values.pop()? }))
    };
    options.into_iter().filter_map(given).collect()
}

pub(crate) fn source(path: &Path) -> Source {
    if path.as_os_str() == "-" { Source::stdin() } else { Source::path(path) }
}

/// Shows some words in help and completions. The library refuses a wrong one, with a suggestion.
#[derive(Clone)]
struct Words(Vec<&'static str>);

impl TypedValueParser for Words {
    type Value = String;

    fn parse_ref(
        &self,
        command: &Command,
        argument: Option<&Arg>,
        value: &OsStr,
    ) -> Result<String, clap::Error> {
        StringValueParser::new().parse_ref(command, argument, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(self.0.iter().copied().map(PossibleValue::new)))
    }
}
