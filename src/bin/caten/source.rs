//! Printing data as they arrive.

use std::cell::RefCell;
use std::io::{self, Read};

use caten::{Error, Printer, Stream};

use crate::console::Console;

/// How much of an input is read again to suggest another dialect.
pub const RETRIED_BYTES: usize = 4 * 1024 * 1024;

/// An input that shows the output so far before each read, since a read may block.
pub struct Source<'a, 'c> {
    pub inner: Box<dyn Read + 'a>,
    pub console: &'a RefCell<&'c mut Console>,
    /// The start of an input that cannot be read twice.
    pub copy: Option<Vec<u8>>,
}

impl Read for Source<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.console.borrow_mut().flush();
        let count = self.inner.read(buffer)?;
        if let Some(copy) = self.copy.as_mut().filter(|copy| copy.len() < RETRIED_BYTES) {
            copy.extend(&buffer[..count]);
        }
        Ok(count)
    }
}

impl Source<'_, '_> {
    /// Prints each datum of the stream that is made of this input, which is called `name`.
    pub fn relay<'s>(
        &'s mut self,
        name: &str,
        printer: &Printer,
        stream: impl FnOnce(&'s mut Self) -> Stream<&'s mut Self>,
    ) -> Result<(), Error> {
        let (console, mut has_warned) = (self.console, false);
        let mut stream = stream(self);
        loop {
            let next = stream.next();
            let mut console = console.borrow_mut();
            if let Some(warning) = stream.warning().filter(|_| !has_warned) {
                console.warning(name, warning);
                has_warned = true;
            }
            let Some(datum) = next.transpose()? else { return Ok(()) };
            let printed = console.line_with(|line| printer.print_into(&datum, line));
            printed.map_err(|error| stream.locate(error))?;
        }
    }
}
