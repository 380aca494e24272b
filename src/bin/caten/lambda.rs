//! `caten lambda`

use std::fmt::{self, Display, Write};
use std::path::{Path, PathBuf};

use caten::ErrorKind;
use caten::lambda::{DEFAULT_STEPS, FileError, Reducer, parse_file};

use crate::console::Console;
use crate::input::Input;
use crate::options::Decoding;

const EXAMPLES: &str = r"Examples:
  caten lambda -e '\x y.x'             the term as an S-expression
  caten lambda --reduce -e '(c3 c2)'   two to the power of three
  caten lambda --reduce factorial.lc   a program, with the files that it loads";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The file to read; with none, or `-`, standard input
    file: Option<PathBuf>,
    /// Read this text
    #[arg(short = 'e', long, value_name = "TEXT", allow_hyphen_values = true)]
    #[arg(conflicts_with = "file")]
    expression: Option<String>,
    /// Follow the loads, and print the normal form of the last expression
    #[arg(short, long)]
    reduce: bool,
    /// The most β-reductions that `--reduce` may take
    #[arg(long, value_name = "N", default_value_t = DEFAULT_STEPS, requires = "reduce")]
    steps: u64,
    #[command(flatten)]
    decoding: Decoding,
}

pub fn run(arguments: &Arguments, console: &mut Console) {
    for input in Input::all(arguments.file.as_slice(), arguments.expression.as_slice()) {
        let Some(text) = input.read_text(arguments.decoding.encoding, console) else { continue };
        if arguments.reduce {
            reduce(&input, &text, arguments, console);
            continue;
        }
        match parse_file(&text) {
            Ok(items) => items.iter().for_each(|item| print(item, console)),
            Err(error) => console.error(&input.name(), error),
        }
    }
}

fn reduce(input: &Input, text: &str, arguments: &Arguments, console: &mut Console) {
    let name = input.name();
    let reducer = Reducer::default().max_steps(arguments.steps);
    let reducer = arguments.decoding.encoding.into_iter().fold(reducer, Reducer::encoding);
    let warn = |found: FileError| console.warning(&found.path.to_string_lossy(), &found.error);
    match reducer.reduce_file(text, input.path().unwrap_or(Path::new(&*name)), warn) {
        Ok(term) => match term.church_number() {
            Some(number) => print(format_args!("{} ; = {number}", term.notation()), console),
            None => print(term.notation(), console),
        },
        Err(FileError { path, mut error, .. }) => {
            if error.kind() == ErrorKind::TooManySteps {
                error = error.with_help("the term may have none; if it has, raise `--steps`");
            }
            console.error(&path.to_string_lossy(), error);
        }
    }
}

/// Prints a line piece by piece, since a term's text can be far larger than the term.
fn print(line: impl Display, console: &mut Console) {
    struct Pieces<'a>(&'a mut Console);

    impl Write for Pieces<'_> {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0.text(text);
            Ok(())
        }
    }

    // The console deals with a failure to write.
    let _ = writeln!(Pieces(console), "{line}");
}
