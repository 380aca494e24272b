//! Sexplib, which has only lists, symbols and strings.

use super::{Notation, Output, Rest, broken_text, has_file_mark, mnemonic, open};
use crate::datum::Datum;
use crate::diagnostic::{Error, is_hidden};
use crate::reader::Dialect;
use crate::reader::dialect::sexplib::MNEMONICS;
use crate::reader::syntax::lists::ROUND;

pub(super) struct Sexplib;

impl Notation for Sexplib {
    fn dialect(&self) -> Dialect {
        Dialect::Sexplib
    }

    #[inline]
    fn begin<'d>(&self, datum: &'d Datum, out: &mut Output<'_>) -> Result<Rest<'d>, Error> {
        match datum {
            Datum::List(_) => return Ok(open(datum, ROUND, out)),
            Datum::Symbol(name) if is_bare(name) => out.push(name),
            Datum::String(text) => out.quoted('"', text, escape),
            _ => {
                let bytes = broken_text(datum).ok_or_else(|| self.unwritable(datum))?;
                out.push_char('"');
                escaped(bytes, out);
                out.push_char('"');
            }
        }
        Ok(Rest::Nothing)
    }

    fn can_start_line(&self, datum: &Datum) -> bool {
        !has_file_mark(datum)
    }
}

#[inline]
fn is_bare(name: &str) -> bool {
    let mut last = b' ';
    let fits = |byte: u8| match (std::mem::replace(&mut last, byte), byte) {
        (b'#', b'|') | (b'|', b'#') | (_, b'(' | b')' | b'"' | b';') => false,
        _ => !byte.is_ascii_whitespace(),
    };
    !name.is_empty() && name.bytes().all(fits)
}

/// The inside of a string of any bytes.
pub(super) fn escaped(bytes: &[u8], out: &mut Output<'_>) {
    for chunk in bytes.utf8_chunks() {
        for c in chunk.valid().chars() {
            if c == '"' || c == '\\' || is_hidden(c) { escape(c, out) } else { out.push_char(c) }
        }
        decimal(chunk.invalid(), out);
    }
}

pub(super) fn escape(c: char, out: &mut Output<'_>) {
    match mnemonic(MNEMONICS, c) {
        Some(letter) => out.display(format_args!("\\{letter}")),
        None => decimal(c.encode_utf8(&mut [0; 4]).as_bytes(), out),
    }
}

fn decimal(bytes: &[u8], out: &mut Output<'_>) {
    bytes.iter().for_each(|byte| out.display(format_args!("\\{byte:03}")));
}
