//! Makes the options of a run into those that play an exported program.

use std::env;
use std::path::Path;

use clap::parser::ValueSource;
use clap::{ArgMatches, Args, Command, FromArgMatches};
use mp64_export::{Error, Program};

use super::{executable, printable, refusal, refusal_at};
use crate::options::{self, Clock, Display, Options};
use crate::status::{Outcome, Stop};
use crate::{slips, tool_input};

/// The options of this executable, if it is an exported one. It has no subcommands.
pub fn own_options() -> Outcome<Option<(Options, ArgMatches)>> {
    let path = env::current_exe().unwrap_or_default();
    let Some(disk) = executable::disk_of(&path) else {
        return Ok(None);
    };
    let program = Program::from_disk(disk.map_err(Stop::at(&path))?);
    let program = program.map_err(|cause| refusal_at(&path, cause))?;
    let command = Options::augment_args(Command::new("mp64")).args(options::unsupported());
    let about = format!(
        "{}, a program for the Megapad-64",
        printable(&program.title)
    );
    let version = env!("CARGO_PKG_VERSION");
    let matches = command.about(about).version(version).get_matches();
    let mut options = Options::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    adopt(&mut options, &matches, program)?;
    Ok(Some((options, matches)))
}

/// Has `options` play their first file, if that is an exported disk.
pub fn adopt_disk(options: &mut Options, matches: &ArgMatches) -> Outcome {
    let disk = options.files.first().filter(|it| slips::is_disk(it));
    let Some(program) = disk.map(|it| read(it)).transpose()?.flatten() else {
        return Ok(());
    };
    options.files.remove(0);
    adopt(options, matches, program)
}

fn read(path: &Path) -> Outcome<Option<Program>> {
    let bytes = tool_input::read(path, Program::MAX_BYTES as u64 >> 20).map_err(Stop::at(path))?;
    match Program::from_disk(bytes) {
        Err(Error::NotExported) => Ok(None),
        program => program.map(Some).map_err(|cause| refusal_at(path, cause)),
    }
}

fn adopt(options: &mut Options, matches: &ArgMatches, program: Program) -> Outcome {
    if options.dir.is_some() || options.bios.is_some() || options.watch {
        return Err(refusal(
            "an exported program does not go with --dir, --bios or --watch",
        ));
    }
    let is_given = |name| matches.value_source(name) == Some(ValueSource::CommandLine);
    if !is_given("cores") {
        options.cores = program.cores;
    }
    if !is_given("extmem") {
        options.extmem = program.extmem;
    }
    let replays = options.states.replay.is_some();
    if options.screenshot.is_none() && options.record.is_none() && !replays {
        options.display.get_or_insert(Display::Window);
        options.varies = options.clock.is_none() && options.states.load_state.is_none();
    }
    // A replay chooses its own, which is held back only for someone who watches.
    if !replays {
        options.clock.get_or_insert(Clock::Paced);
    }
    options.exported = Some(program);
    Ok(())
}
