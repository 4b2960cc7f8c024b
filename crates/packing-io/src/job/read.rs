//! From a source and its options to the numbers and the context of a job.

use super::description::Description;
use super::stored;
use super::table::Table;
use crate::context::Context;
use crate::input::{self, Grouping, Hints, Input};
use crate::message::{Location, message, option, printable};
use crate::options::{Given, Settings};
use crate::{Error, InputFormat, ReadOptions, Source};

/// An option that differs from what the file states wins, with a warning.
pub(crate) fn read(
    problem: &Description,
    source: &Source,
    given: &Given,
    input: ReadOptions,
    grouping: Grouping,
) -> Result<(Table, Context), Error> {
    let (table, mut context) = read_file(problem, source, (given, &input), grouping)?;
    let (unit, warnings) = (context.unit.as_deref(), &mut context.warnings);
    let settings = Settings::resolve(problem.options, given, input, unit, warnings)?;
    let stated = std::mem::replace(&mut context.settings, settings);
    if let Some(name) = context.settings.fill_from(stated) {
        context.settings.overrides_input = true;
        let warning = message![option(name), format!(" replaces what {} states", context.file)];
        context.warnings.push(warning);
    }
    Ok((table, context))
}

/// Reads the source again, with the options of a stored answer.
pub(crate) fn reread(
    problem: &Description,
    source: &Source,
    settings: Settings,
    grouping: Grouping,
) -> Result<(Table, Context), Error> {
    let options = (&settings.as_given(), &settings.input);
    let (table, mut context) = read_file(problem, source, options, grouping)?;
    let stated = std::mem::replace(&mut context.settings, settings);
    match context.settings.fill_from(stated).filter(|_| !context.settings.overrides_input) {
        Some(name) => {
            let cause = format!(" is not what {} states", source.name());
            Err(Error::invalid(message!["its ", option(name), cause]).about(name))
        }
        None => Ok((table, context)),
    }
}

/// The numbers of a file, and all else that it says. The settings are those that it states.
fn read_file(
    problem: &Description,
    source: &Source,
    (given, options): (&Given, &ReadOptions),
    grouping: Grouping,
) -> Result<(Table, Context), Error> {
    let file = printable(source.name());
    let tables = problem.options.iter().filter(|spec| spec.columns.is_some());
    let sources = tables.filter_map(|spec| given.source(spec)).chain([source.clone()]);
    let files = sources.filter(|it| it.as_path().is_some() || it.is_stdin()).collect();
    let context = Context {
        problem: problem.name,
        options: problem.options,
        file,
        files,
        ..Context::default()
    };
    let hints = Hints { grouping, ..(problem.hints)(given) };
    let mut rows = match input::read(source, &problem.columns, options, &hints)? {
        Input::Rows(rows) => rows,
        Input::Instance(text) => {
            let (table, settings) = stored::parse(&text, problem)
                .map_err(|cause| Error::input(cause).at(Location::file(source.name())))?;
            let rows = table.rows;
            return Ok((table, Context { rows, settings, ..context }));
        }
    };
    let mut settings = Settings::default();
    let option = problem.options.iter().find(|spec| spec.name() == "capacity");
    if let Some((option, capacity)) = option.zip(rows.capacity()) {
        settings.set_number(option, capacity);
        // An answer repeats the capacity, which would hide this format from `check`.
        settings.input.format = Some(InputFormat::Bpplib);
    }
    let table = Table::take_from(&mut rows, &problem.columns);
    let context = Context {
        settings,
        rows: table.rows,
        reading: Some(rows.reading().clone()),
        unit: rows.unit().map(Into::into),
        warnings: rows.warnings().to_vec(),
        labels: rows.into_labels(),
        ..context
    };
    Ok((table, context))
}
