//! Where a subcommand's input comes from.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use caten::Error;
use caten::encoding::{self, Decoded, Encoding};

use crate::console::Console;

pub enum Input {
    File(PathBuf),
    Stdin,
    /// The argument of `-e`.
    Text(String),
}

impl Input {
    /// The texts and then the files, where `-` is standard input. With neither, standard input.
    pub fn all(files: &[PathBuf], texts: &[String]) -> Vec<Input> {
        let files = files.iter().map(|path| match path.to_str() {
            Some("-") => Input::Stdin,
            _ => Input::File(path.clone()),
        });
        let inputs: Vec<Input> = texts.iter().cloned().map(Input::Text).chain(files).collect();
        if inputs.is_empty() { vec![Input::Stdin] } else { inputs }
    }

    /// What messages call it.
    pub fn name(&self) -> Cow<'_, str> {
        match self {
            Input::File(path) => path.to_string_lossy(),
            Input::Stdin => "<stdin>".into(),
            Input::Text(_) => "<text>".into(),
        }
    }

    pub fn path(&self) -> Option<&Path> {
        match self {
            Input::File(path) => Some(path),
            Input::Stdin | Input::Text(_) => None,
        }
    }

    /// The encoding to read it in, when `--encoding` was `given`.
    pub fn encoding(&self, given: Option<Encoding>) -> Option<Encoding> {
        if matches!(self, Input::Text(_)) { Some(Encoding::UTF_8) } else { given }
    }

    pub fn open(&self) -> io::Result<Box<dyn Read + '_>> {
        Ok(match self {
            Input::File(path) => Box::new(File::open(path)?),
            Input::Stdin => Box::new(io::stdin().lock()),
            Input::Text(text) => Box::new(text.as_bytes()),
        })
    }

    pub fn decode(&self, given: Option<Encoding>) -> Result<Decoded, Error> {
        let mut bytes = Vec::new();
        self.open()?.read_to_end(&mut bytes)?;
        encoding::decode(bytes, self.encoding(given))
    }

    /// All its text, less a byte-order mark. It reports a warning or an error itself.
    pub fn read_text(&self, given: Option<Encoding>, console: &mut Console) -> Option<String> {
        let decoded =
            self.decode(given).map_err(|error| console.error(&self.name(), error)).ok()?;
        if let Some(warning) = decoded.warning() {
            console.warning(&self.name(), warning);
        }
        let mut text = decoded.into_text();
        if text.starts_with('\u{feff}') {
            text.remove(0);
        }
        Some(text)
    }
}
