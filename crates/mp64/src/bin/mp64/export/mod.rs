//! `mp64 export`: a program and what it loads, as one file to hand to a friend.

mod executable;
mod folders;
mod form;
mod mentions;
pub mod play;
mod trial;

use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};
use mp64::Builder;
use mp64_export::Program;

use crate::status::{self, Outcome, Stop, UNUSABLE};
use crate::{console, saves, tool_output};
use folders::Folders;
use form::Form;

pub const EXAMPLES: &str = "\
Examples:
  mp64 export game.f -e PLAY -o game.html                  a page for any browser
  mp64 export game.f -e PLAY -o game                       an executable for hosts like this one
  mp64 export game.f -e PLAY -o game.img                   a disk, which mp64 game.img plays
  mp64 export game.f -e PLAY --include levels -o game.html with files that it opens later
  mp64 export -o mp64.html                                 the Forth prompt as a page";

#[derive(Args)]
pub struct Options {
    /// The program's source, which is loaded first
    file: Option<PathBuf>,
    /// Then evaluate CODE
    #[arg(short, long, value_name = "CODE", allow_hyphen_values = true)]
    eval: Vec<String>,
    /// Pack this file or folder too
    #[arg(long, value_name = "PATH", value_hint = ValueHint::AnyPath)]
    include: Vec<PathBuf>,
    /// NAME.html is a page, NAME.img a disk, and NAME an executable
    #[arg(short, long, value_name = "NAME")]
    output: PathBuf,
    /// What the window or the page is called [default: NAME]
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    /// The name that players' saved data goes by [default: one made from the full path of FILE]
    #[arg(long, value_name = "TEXT")]
    saves: Option<String>,
    /// Cores, 1 to 4
    #[arg(long, value_name = "N", default_value_t = 1)]
    cores: u32,
    /// External RAM
    #[arg(long, value_name = "MIB", default_value_t = Builder::DEFAULT_EXTMEM)]
    extmem: u32,
    /// Replace a file that is not an earlier export
    #[arg(long)]
    force: bool,
}

pub fn run(options: &Options) -> Outcome {
    let (form, output) = Form::of(&options.output)?;
    if options.file.is_none() && options.eval.is_empty() && form != Form::Page {
        return Err(refusal("only a page can do without a FILE or -e CODE"));
    }
    let mut folders = Folders::new(options.file.as_deref())?;
    for path in &options.include {
        folders.include(path, &output)?;
    }
    let mut program = describe(options, &folders);
    let folders = trial::run(&mut program, folders)?;
    tool_output::spare(&output, &folders.origins())?;
    if !options.force {
        form.spare_others(&output)?;
    }

    let disk = program.to_disk().map_err(refusal)?;
    let bytes = form.wrap(&program, disk)?;
    tool_output::replace(&output, &bytes, form == Form::Executable)?;
    console::print(list(&program, &output, bytes.len()).as_bytes())?;
    for (name, source) in mentions::left_out(&program, &folders) {
        let (name, source) = (printable(&name), printable(source));
        status::warn(format_args!(
            "{source} names {name}, which is not packed; --include adds it"
        ));
    }
    Ok(())
}

/// The program, with the files that are known before it has run.
fn describe(options: &Options, folders: &Folders) -> Program {
    let mut program = Program::default();
    let name = options.output.file_stem().unwrap_or_default();
    program.title = (options.title.clone()).unwrap_or_else(|| name.to_string_lossy().into());
    program.saves = (options.saves.clone()).unwrap_or_else(|| match &options.file {
        Some(file) => saves::name(&file.canonicalize().unwrap_or_default()),
        None if options.eval.is_empty() => "prompt".into(),
        None => saves::name(&folders.working().join(options.eval.join(" "))),
    });
    (program.cores, program.extmem) = (options.cores, options.extmem);
    (program.file, program.code) = (folders.first_file(), options.eval.clone());
    program.files = folders.packed();
    program
}

fn list(program: &Program, output: &Path, size: usize) -> String {
    let files = program.files.iter();
    let files = files.map(|(path, content)| format!("{:>9}  {}\n", content.len(), printable(path)));
    let (output, count) = (printable(&output.to_string_lossy()), program.files.len());
    let plural = if count == 1 { "" } else { "s" };
    files.collect::<String>() + &format!("{output}: {size} bytes, with {count} file{plural}\n")
}

fn printable(text: &str) -> String {
    text.replace(char::is_control, "?")
}

fn refusal(cause: impl std::fmt::Display) -> Stop {
    let cause = printable(&cause.to_string());
    Stop::complaining(UNUSABLE, format_args!("error: {cause}"))
}

fn refusal_at(path: &Path, cause: impl std::fmt::Display) -> Stop {
    refusal(format_args!("{}: {cause}", path.display()))
}
