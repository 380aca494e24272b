//! Bytes to text.

use std::io::{self, Read};

use crate::diagnostic::{Error, ErrorKind};

const PIECE_BYTES: usize = 64 * 1024;

/// Turns the bytes of a source into pieces of text, with one read for each.
pub(crate) struct Decoder<R> {
    source: R,
    buffer: Vec<u8>,
    /// How many bytes at the start of the buffer are not decoded yet.
    held: usize,
}

impl<R: Read> Decoder<R> {
    pub fn new(source: R) -> Self {
        Decoder { source, buffer: vec![0; PIECE_BYTES], held: 0 }
    }

    /// Some more text, or `None` at the end. An error comes after all the text before it.
    pub fn next_piece(&mut self) -> Result<Option<String>, Error> {
        let not_text = || Error::placeless(ErrorKind::Encoding, "this is not valid UTF-8");
        loop {
            let held = &self.buffer[..self.held];
            let (text, is_bad) = match std::str::from_utf8(held) {
                Ok(text) => (text.to_owned(), false),
                Err(bad) => (
                    String::from_utf8_lossy(&held[..bad.valid_up_to()]).into_owned(),
                    bad.error_len().is_some(),
                ),
            };
            if !text.is_empty() {
                self.buffer.copy_within(text.len()..self.held, 0);
                self.held -= text.len();
                return Ok(Some(text));
            }
            if is_bad {
                return Err(not_text());
            }
            match self.source.read(&mut self.buffer[self.held..]) {
                Ok(0) if self.held == 0 => return Ok(None),
                Ok(0) => return Err(not_text()),
                Ok(count) => self.held += count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error.into()),
            }
        }
    }
}
