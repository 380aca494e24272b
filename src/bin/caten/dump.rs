//! `caten dump`

use std::cell::RefCell;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use caten::encoding::{self, Decoded};
use caten::{Dialect, Error, Printer, Reader};

use crate::advice;
use crate::console::Console;
use crate::input::Input;
use crate::options::{Inputs, Layout, Readers, Reading};
use crate::source::{RETRIED_BYTES, Source};

const EXAMPLES: &str = "\
Examples:
  caten dump main.scm                           one line a datum
  caten dump -e \"'(a . (b))\" --format tree      an outline with types
  caten dump --format json R.kicad_mod | jq .   JSON for other tools
  tail -f events.log | caten dump -d sexplib    each datum as it arrives";

/// How much of an input is looked at to guess its dialect.
const SAMPLE_BYTES: usize = 64 * 1024;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    inputs: Inputs,
    /// How to print each datum
    #[arg(short, long, value_enum, default_value_t = Format::Sexpr)]
    format: Format,
    #[command(flatten)]
    layout: Layout,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// One line in the dialect's own syntax
    Sexpr,
    /// The same, broken and indented
    Pretty,
    /// An outline for people, with types
    Tree,
    /// One line of plain JSON, for jq
    Json,
    /// One line of JSON that loses nothing
    Typed,
}

impl From<Format> for caten::Format {
    fn from(format: Format) -> caten::Format {
        match format {
            Format::Sexpr => caten::Format::Sexpr,
            Format::Pretty => caten::Format::Pretty,
            Format::Tree => caten::Format::Tree,
            Format::Json => caten::Format::Json,
            Format::Typed => caten::Format::Typed,
        }
    }
}

pub fn run(arguments: &Arguments, console: &mut Console) {
    let readers = arguments.reading.readers();
    for input in arguments.inputs.all() {
        if let Err(error) = (Dump { arguments, readers: &readers, input: &input }).run(console) {
            console.error(&input.name(), error);
        }
    }
}

struct Dump<'a> {
    arguments: &'a Arguments,
    readers: &'a Readers,
    input: &'a Input,
}

impl Dump<'_> {
    fn run(&self, console: &mut Console) -> Result<(), Error> {
        let chosen = self.arguments.reading.dialect;
        let dialect = chosen.unwrap_or_else(|| self.guess());
        // Opening a named pipe may block too.
        console.flush();
        let console = RefCell::new(console);
        let needs_copy = chosen.is_none() && self.regular_file().is_none();
        let mut source = Source {
            inner: self.input.open()?,
            console: &console,
            copy: needs_copy.then(Vec::new),
        };
        self.print(dialect, &mut source).map_err(|error| match chosen {
            Some(_) => error,
            None => self.with_advice(error, dialect, source.copy),
        })
    }

    fn print(&self, dialect: Dialect, source: &mut Source<'_, '_>) -> Result<(), Error> {
        let Arguments { format, layout: Layout { width }, .. } = *self.arguments;
        let printer = Printer::new(dialect).format(format.into()).width(width);
        source.relay(&self.input.name(), &printer, |source| self.reader(dialect).stream(source))
    }

    fn reader(&self, dialect: Dialect) -> Reader {
        let encoding = self.input.encoding(self.arguments.reading.decoding.encoding);
        encoding.into_iter().fold(self.readers.of(dialect), Reader::encoding)
    }

    /// The input's path if it can be read twice.
    fn regular_file(&self) -> Option<&Path> {
        self.input.path().filter(|path| path.is_file())
    }

    /// The start of a regular file. A failure is left for the real reading to report.
    fn start(&self, length: usize) -> Option<Vec<u8>> {
        let mut bytes = Vec::with_capacity(length);
        File::open(self.regular_file()?).ok()?.take(length as u64).read_to_end(&mut bytes).ok()?;
        Some(bytes)
    }

    fn guess(&self) -> Dialect {
        let Some(path) = self.input.path() else { return Dialect::default() };
        let bytes = self.start(SAMPLE_BYTES).unwrap_or_default();
        // The sample may end inside a character.
        let sample = encoding::decode(&*bytes, self.arguments.reading.decoding.encoding)
            .map_or_else(|_| String::from_utf8_lossy(&bytes).into_owned(), Decoded::into_text);
        Dialect::guess(path, &sample)
    }

    /// Tries the other dialects on what has been read, which may be just the start of the input.
    fn with_advice(&self, mut error: Error, guessed: Dialect, copy: Option<Vec<u8>>) -> Error {
        let bytes = copy.or_else(|| self.start(RETRIED_BYTES)).unwrap_or_default();
        let (is_cut, place) = (bytes.len() >= SAMPLE_BYTES, error.span().end);
        let has_place = place <= bytes.len();
        let is_cut = is_cut && (self.regular_file().is_none() || bytes.len() == RETRIED_BYTES);
        let needed_more = error.is_incomplete();
        let reads = |dialect| {
            let fault = self.reader(dialect).stream(&*bytes).find_map(Result::err);
            fault.is_none_or(|fault| is_cut && !needed_more && fault.is_incomplete())
        };
        let errors = std::slice::from_mut(&mut error);
        advice::suggest_dialect(errors, self.input.path(), guessed, |it| has_place && reads(it));
        error
    }
}
