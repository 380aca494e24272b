//! The `caten` command.

mod dump;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// Read, check and convert S-expressions.
#[derive(Parser)]
#[command(version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Print each datum of the input.
    Dump(dump::Arguments),
}

fn main() -> ExitCode {
    match Arguments::parse().command {
        Command::Dump(arguments) => dump::run(&arguments),
    }
}
