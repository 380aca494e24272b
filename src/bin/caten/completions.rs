//! `caten completions`

use clap_complete::Shell;

use crate::console::Console;

const EXAMPLES: &str = "\
Examples:
  caten completions bash > ~/.local/share/bash-completion/completions/caten
  caten completions fish > ~/.config/fish/completions/caten.fish";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The shell to write the script for
    shell: Shell,
}

pub fn run(arguments: &Arguments, mut command: clap::Command, console: &mut Console) {
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut command, "caten", &mut script);
    console.text(&String::from_utf8_lossy(&script));
}
