//! The `mp64` command.

mod asm;
mod console;
mod controls;
mod disk;
mod display;
mod ending;
mod export;
mod folders;
mod jobs;
mod map;
mod naming;
mod network;
mod notice;
mod options;
mod picture;
mod run;
mod saves;
mod session;
mod slips;
mod sound;
mod sprite;
mod states;
mod status;
mod test;
mod tool_input;
mod tool_output;
mod watch;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

const EXAMPLES: &str = "\
Examples:
  mp64                                  the Forth prompt
  mp64 --display                        with a window; type REQUIRE graphics.f GFX-DEMO
  mp64 -e '6 7 * . cr'                  evaluate and exit
  mp64 game.f -e main                   load a file, then call one of its words
  mp64 --display --watch game.f -e main start again whenever a source is saved
  mp64 --gforth day1.fs input.txt       run a program for Gforth, with an argument
  mp64 -i lib.f                         load a file, then stay at the prompt
  mp64 --dir . report.f                 let a program write in the current folder
  mp64 --debug game.f -e main           step through it; type help
  mp64 export game.f -e main -o game    an executable for a friend; game.html is a page
  mp64 -e 'REQUIRE graphics.f GFX-DEMO' --screenshot demo.png

Exit status:
  0 success, 1 an uncaught error, 2 bad usage or an unusable file, 124 a limit, 130 Ctrl-C";

/// The Megapad-64 fantasy computer
#[derive(Parser)]
#[command(version, args_conflicts_with_subcommands = true, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    tool: Option<Tool>,
    #[command(flatten)]
    options: options::Options,
}

/// The subcommands, one module each.
#[derive(Subcommand)]
enum Tool {
    /// Run *.test.f files, each in a fresh machine
    #[command(after_help = test::EXAMPLES)]
    Test(test::Options),
    /// Create, fill and check MP64FS disk images
    #[command(subcommand, after_help = disk::EXAMPLES)]
    Disk(disk::Command),
    /// Assemble a source file
    #[command(after_help = asm::EXAMPLES)]
    Asm(asm::Assemble),
    /// Print a ROM as source that assembles to the same bytes
    Disasm(asm::Disassemble),
    /// Turn a PNG into Forth source that defines a sprite
    Sprite(sprite::Options),
    /// Turn a map of the editor Tiled into Forth source
    Map(map::Options),
    /// Make a program into a page, an executable or a disk that starts itself
    #[command(after_help = export::EXAMPLES)]
    Export(export::Options),
    /// Print the completion script for a shell
    Completions { shell: clap_complete::Shell },
}

fn main() -> ExitCode {
    match export::play::own_options() {
        Ok(None) => {}
        Ok(Some((options, matches))) => return run::run(&options, &matches),
        Err(stop) => return stop.announce().into(),
    }
    let matches = jobs::parse(Arguments::command().args(options::unsupported()));
    let mut arguments = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    match arguments.tool {
        Some(Tool::Test(options)) => status::conclude(test::run(&options)),
        Some(Tool::Disk(command)) => status::conclude(disk::run(&command)),
        Some(Tool::Asm(command)) => status::conclude(command.run()),
        Some(Tool::Disasm(command)) => status::conclude(command.run()),
        Some(Tool::Sprite(options)) => status::conclude(sprite::run(&options)),
        Some(Tool::Map(options)) => status::conclude(map::run(&options)),
        Some(Tool::Export(options)) => status::conclude(export::run(&options)),
        Some(Tool::Completions { shell }) => print_completions(shell),
        None => match export::play::adopt_disk(&mut arguments.options, &matches) {
            Ok(()) => run::run(&arguments.options, &matches),
            Err(stop) => stop.announce().into(),
        },
    }
}

fn print_completions(shell: clap_complete::Shell) -> ExitCode {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "mp64", &mut script);
    status::conclude(console::print(&script))
}
