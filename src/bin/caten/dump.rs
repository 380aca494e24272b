//! `caten dump`

use std::error::Error;
use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use caten::{Dialect, Format, Printer, Reader};

#[derive(clap::Args)]
pub struct Arguments {
    file: Option<PathBuf>,
    #[arg(long, default_value = "scheme")]
    dialect: String,
    #[arg(long, default_value = "sexpr")]
    format: String,
}

pub fn run(arguments: &Arguments) -> ExitCode {
    match dump(arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

fn dump(arguments: &Arguments) -> Result<(), Box<dyn Error>> {
    let dialect = *Dialect::ALL
        .iter()
        .find(|dialect| dialect.name() == arguments.dialect)
        .ok_or("unknown dialect")?;
    let format = match arguments.format.as_str() {
        "tree" => Format::Tree,
        "json" => Format::Json,
        "typed" => Format::Typed,
        _ => Format::Sexpr,
    };
    let source: Box<dyn Read> = match &arguments.file {
        Some(path) => Box::new(std::fs::File::open(path)?),
        None => Box::new(io::stdin()),
    };
    for datum in Reader::new(dialect).stream(source) {
        let datum = datum.map_err(|error| error.render("input").to_string())?;
        writeln!(io::stdout(), "{}", Printer::new(dialect).format(format).print(&datum)?)?;
    }
    Ok(())
}
