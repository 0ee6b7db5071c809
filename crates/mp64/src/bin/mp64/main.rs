//! The `mp64` command.

use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// The Megapad-64 fantasy computer
#[derive(Parser)]
#[command(version, args_conflicts_with_subcommands = true)]
struct Arguments {
    #[command(subcommand)]
    tool: Option<Tool>,
}

/// The subcommands, one module each.
#[derive(Subcommand)]
enum Tool {}

fn main() -> ExitCode {
    match Arguments::parse().tool {
        Some(tool) => match tool {},
        None => ExitCode::SUCCESS,
    }
}
