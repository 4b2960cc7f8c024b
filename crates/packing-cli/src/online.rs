//! `packing online`: a line in, a JSON line out.

use std::io::{self, ErrorKind};

use clap::{Arg, ArgAction, ArgMatches, Command};
use packing::{Description, Stream};

use crate::flags;
use crate::terminal::{Failure, tell, worded};

pub(crate) const NAME: &str = "online";

pub(crate) fn command() -> Command {
    let quiet = Arg::new("quiet").long("quiet").short('q').action(ArgAction::SetTrue);
    let subcommand = |stream: &Description| {
        let flags = stream.options.iter().map(|spec| flags::flag(stream, spec));
        let quiet = quiet.clone().help("Print no summary");
        flags::command(stream).about(stream.about).args(flags).arg(quiet)
    };
    Command::new(NAME)
        .about("Place each item of a stream before seeing the next: a line in, a JSON line out")
        .after_help("Example:\n  seq 20 60 | packing online bins --capacity 100")
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands(packing::streams().iter().map(subcommand))
}

pub(crate) fn run(matches: &ArgMatches) -> Result<(), Failure> {
    let (name, matches) = matches.subcommand().unwrap_or(("", matches));
    let streams = packing::streams();
    let options = streams.iter().filter(|it| it.name == name).flat_map(|it| &it.options);
    let mut stream = Stream::start(name, flags::given(options, matches))?;
    let refused = match stream.serve(io::stdin().lock(), io::stdout().lock(), worded) {
        Ok(refused) => refused,
        Err(error) if error.kind() == ErrorKind::BrokenPipe => return Ok(()),
        Err(error) => return Err(Failure::usage(format!("the stream broke off: {error}"))),
    };
    if !matches.get_flag("quiet") {
        tell(stream);
    }
    match refused {
        None => Ok(()),
        Some((first, 1)) => Err(Failure::no_answer(first)),
        Some((first, all)) => {
            Err(Failure::no_answer(format!("{first} ({all} lines refused in all)")))
        }
    }
}
