//! Flags that several subcommands take.

use caten::encoding::Encoding;
use caten::{Dialect, Reader};
use clap::builder::{PossibleValuesParser, TypedValueParser};

/// Parses `--dialect`, and lists its values in help and completions.
pub fn dialects() -> impl TypedValueParser<Value = Dialect> {
    let names = Dialect::ALL.iter().map(|dialect| dialect.name());
    PossibleValuesParser::new(names).try_map(|name| name.parse::<Dialect>())
}

#[derive(clap::Args)]
pub struct Decoding {
    /// The input's encoding, such as latin-1 or shift_jis [default: as its bytes show]
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<Encoding>,
}

#[derive(clap::Args)]
pub struct Reading {
    /// The input's syntax [default: as the file's name tells, else scheme]
    #[arg(short, long, value_name = "NAME", value_parser = dialects(), ignore_case = true)]
    pub dialect: Option<Dialect>,
    #[command(flatten)]
    pub decoding: Decoding,
    /// Limit nesting [default: 10000]
    #[arg(long, value_name = "N")]
    max_depth: Option<usize>,
    /// Limit the digits in one number [default: 100000]
    #[arg(long, value_name = "N")]
    max_digits: Option<usize>,
    /// Limit the exponent of an exact number [default: 1000]
    #[arg(long, value_name = "N")]
    max_exponent: Option<u32>,
}

impl Reading {
    /// A reader for each dialect. Number limits give each a grammar of its own, so keep them.
    pub fn readers(&self) -> Readers {
        let reader = |&dialect: &Dialect| {
            let reader = Reader::new(dialect);
            let reader = self.max_depth.into_iter().fold(reader, Reader::max_depth);
            let reader = self.max_digits.into_iter().fold(reader, Reader::max_digits);
            self.max_exponent.into_iter().fold(reader, Reader::max_exponent)
        };
        Readers(Dialect::ALL.iter().map(|dialect| (*dialect, reader(dialect))).collect())
    }
}

pub struct Readers(std::collections::HashMap<Dialect, Reader>);

impl Readers {
    pub fn of(&self, dialect: Dialect) -> Reader {
        self.0[&dialect].clone()
    }
}
