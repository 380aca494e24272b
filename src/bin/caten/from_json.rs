//! `caten from-json`

use std::cell::RefCell;
use std::path::PathBuf;

use caten::{Dialect, Error, JsonReader, Printer};

use crate::console::Console;
use crate::input::Input;
use crate::options::{Decoding, dialects};
use crate::source::Source;

const EXAMPLES: &str = "\
Examples:
  caten dump --format typed main.scm | caten from-json     there and back
  caten from-json --plain --format pretty package.json     any JSON, laid out
  caten from-json --plain -d elisp -e '{\"debug\": true}'    in a dialect's own words";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Files of JSON values; with none, or `-`, standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Read this text
    #[arg(short = 'e', long = "expression", value_name = "TEXT", allow_hyphen_values = true)]
    texts: Vec<String>,
    /// Take any JSON: arrays become lists, and objects lists of (key value)
    #[arg(long)]
    plain: bool,
    /// The syntax to print
    #[arg(short, long, value_name = "NAME", value_parser = dialects(), ignore_case = true)]
    #[arg(default_value_t)]
    dialect: Dialect,
    /// How to print each datum
    #[arg(short, long, value_enum, default_value_t = Format::Sexpr)]
    format: Format,
    /// The columns that `pretty` fills
    #[arg(long, value_name = "N", default_value_t = 80)]
    width: usize,
    #[command(flatten)]
    decoding: Decoding,
    /// Limit the nesting of the data [default: 10000]
    #[arg(long, value_name = "N")]
    max_depth: Option<usize>,
    /// Limit the digits in one number [default: 100000]
    #[arg(long, value_name = "N")]
    max_digits: Option<usize>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// One line a datum
    Sexpr,
    /// Broken and indented
    Pretty,
}

pub fn run(arguments: &Arguments, console: &mut Console) {
    for input in Input::all(&arguments.files, &arguments.texts) {
        if let Err(error) = convert(arguments, &input, console) {
            let error = match error.help() {
                Some(help) if help.ends_with("as plain") => {
                    error.with_help("`--plain` converts any JSON")
                }
                _ => error,
            };
            console.error(&input.name(), error);
        }
    }
}

fn convert(arguments: &Arguments, input: &Input, console: &mut Console) -> Result<(), Error> {
    let reader = if arguments.plain { JsonReader::plain() } else { JsonReader::typed() };
    let reader = arguments.max_depth.into_iter().fold(reader, JsonReader::max_depth);
    let reader = arguments.max_digits.into_iter().fold(reader, JsonReader::max_digits);
    let encoding = input.encoding(arguments.decoding.encoding);
    let reader =
        encoding.into_iter().fold(reader, JsonReader::encoding).for_dialect(arguments.dialect);
    let printer =
        Printer::new(arguments.dialect).width(arguments.width).format(match arguments.format {
            Format::Sexpr => caten::Format::Sexpr,
            Format::Pretty => caten::Format::Pretty,
        });
    // Opening a named pipe may block too.
    console.flush();
    let mut source = Source { inner: input.open()?, console: &RefCell::new(console), copy: None };
    source.relay(&input.name(), &printer, |source| reader.stream(source))
}
