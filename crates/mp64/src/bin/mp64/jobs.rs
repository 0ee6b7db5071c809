//! From the command line to jobs. Whether a FILE is one to run, or an argument that the program
//! before it takes, shows only when its turn comes.

use std::env;
use std::ffi::{OsStr, OsString};
use std::path::Path;

use clap::error::ErrorKind;
use clap::{ArgMatches, Command};
use mp64::{Error, Job};

use crate::options::Options;
use crate::slips;

/// Parses the command line. If an option is unknown, and a script that starts with `#!` comes
/// before it, all that follows the script is the script's.
pub fn parse(mut command: Command) -> ArgMatches {
    let mut line: Vec<OsString> = env::args_os().collect();
    let error = match command.try_get_matches_from_mut(&line) {
        Ok(matches) => return matches,
        Err(error) => error,
    };
    let is_script = |argument: &OsString| slips::head(argument.as_ref()).starts_with(b"#!");
    if error.kind() == ErrorKind::UnknownArgument
        && let Some(script) = line.iter().skip(1).position(is_script)
    {
        line.insert(script + 2, "--".into());
        if let Ok(matches) = command.try_get_matches_from_mut(&line) {
            return matches;
        }
    }
    error.exit()
}

/// What runs before the jobs of the command line.
pub fn preamble(options: &Options) -> Option<Job> {
    // Unlike REQUIRE, this takes the module from the system disk whatever files the user has.
    let load = r#"LIBRARY gforth  S" gforth.f" require-system-file"#;
    options.gforth.then(|| Job::text("--gforth", load))
}

/// The files and the code to evaluate, in the order of the command line.
pub fn list(options: &Options, matches: &ArgMatches) -> Result<Vec<Job>, Error> {
    let places = |name| matches.indices_of(name).into_iter().flatten();
    let files = options.sources().map(|path| (Some(path), path.as_os_str()));
    let code = options.eval.iter().map(|code| (None, code.as_os_str()));
    // An exported disk has been taken from the front of the files.
    let taken = places("files").count() - options.files.len();
    let places = places("files")
        .skip(taken)
        .chain(places("forth"))
        .chain(places("eval"));
    let mut arguments: Vec<_> = places.zip(files.chain(code)).collect();
    arguments.sort_by_key(|&(place, _)| place);

    // A state of an exported program has started it already.
    let exported = (options.exported.iter()).filter(|_| options.states.load_state.is_none());
    let mut jobs = Vec::from_iter(exported.flat_map(|it| it.jobs()));
    for (_, (path, text)) in arguments {
        let Some(path) = path else {
            let job = Job::text("-e", text.as_encoded_bytes());
            jobs.push(job.offered_as([OsStr::new("-e"), text]));
            continue;
        };
        let may_be_taken = !jobs.is_empty() && options.bios.is_none();
        let job = match file(path, options) {
            Err(Error::File { path, cause }) if may_be_taken => Job::refusal(path, cause),
            job => job?,
        };
        jobs.push(job.offered_as([text]));
    }
    Ok(jobs)
}

fn file(path: &Path, options: &Options) -> Result<Job, Error> {
    if path == Path::new("-") {
        return Ok(Job::script());
    }
    // Another ROM gets the bytes of the files, whatever they are.
    if options.bios.is_none() {
        slips::refuse_other_than_source(path)?;
    }
    Job::file(path)
}
