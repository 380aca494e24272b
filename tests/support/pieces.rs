//! Input that arrives a little at a time, and what must not depend on that.

use std::io::{self, Read};

use caten::Error;

/// Gives at most so many bytes for each read.
pub struct InPieces<'a>(pub &'a [u8], pub usize);

impl Read for InPieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = buffer.len().min(self.1);
        self.0.read(&mut buffer[..length])
    }
}

/// All of an error but its source lines, of which a stream shows only what has arrived.
pub fn facts(error: Error) -> String {
    let notes: Vec<_> = error.notes().collect();
    format!("{error:?} {:?} {notes:?} {:?} {}", error.span(), error.help(), error.is_incomplete())
}
