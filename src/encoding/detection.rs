//! Choosing an encoding, as late as possible: ASCII reads the same in nearly all of them.

use super::Encoding;
use super::declaration::declared;
use super::signature::{self, HEAD_BYTES, Head, Wait, is_odd, starts_as_utf8};
use crate::diagnostic::{Error, ErrorKind};

/// Binary formats start with a magic number, so a control character this early asks for a look.
const MAGIC_BYTES: usize = 16;
const ESCAPE: u8 = 0x1b;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reason {
    /// The caller, a byte-order mark or a declaration named it.
    Named,
    /// The bytes look like it.
    Guessed,
}

pub(super) enum Finding {
    /// So many bytes are ASCII, and leave the choice open. None means that more are needed.
    Ascii(usize),
    Chosen(Encoding, Reason),
    Refused(Error),
}

pub(super) struct Detector {
    given: Option<Encoding>,
    /// The start of the input, as far as it has come.
    head: Vec<u8>,
    has_zero: bool,
}

pub(super) fn binary() -> Error {
    Error::placeless(ErrorKind::Encoding, "this is binary data, not text")
}

impl Detector {
    pub fn new(given: Option<Encoding>) -> Detector {
        Detector { given, head: Vec::new(), has_zero: false }
    }

    /// Looks at all the bytes that have come from `offset` on. Those before were found ASCII.
    pub fn examine(&mut self, bytes: &[u8], offset: usize, ended: bool) -> Finding {
        if self.head.len() < HEAD_BYTES {
            let new = &bytes[self.head.len() - offset..];
            self.head.extend(&new[..new.len().min(HEAD_BYTES - self.head.len())]);
        }
        let finding = self.find(bytes, offset, ended).unwrap_or(Finding::Ascii(0));
        if let Finding::Ascii(count) = finding {
            self.has_zero = self.has_zero || memchr::memchr(0, &bytes[..count]).is_some();
        }
        finding
    }

    /// The encoding of an input that was ASCII to its end, which matters when it is edited.
    pub fn default_encoding(&self) -> Encoding {
        let name = declared(self.head(true), usize::MAX).ok().flatten();
        let named = name.and_then(|name| name.parse().ok());
        named.filter(|named: &Encoding| !named.is_utf16()).unwrap_or(Encoding::UTF_8)
    }

    fn head(&self, ended: bool) -> Head<'_> {
        Head { bytes: &self.head, is_complete: ended || self.head.len() == HEAD_BYTES }
    }

    fn find(&self, bytes: &[u8], offset: usize, ended: bool) -> Result<Finding, Wait> {
        let head = self.head(ended);
        if offset == 0 {
            if let Some(finding) = self.at_start(head)? {
                return Ok(finding);
            }
        }
        let magic = &bytes[..bytes.len().min(MAGIC_BYTES.saturating_sub(offset))];
        let odd = magic.iter().position(|&byte| is_odd(byte));
        let plain = plain_length(&bytes[..odd.unwrap_or(bytes.len())]);
        match bytes.first() {
            Some(&byte) if plain == 0 => self.at_doubt(head, byte, bytes, offset, ended),
            _ => Ok(Finding::Ascii(plain)),
        }
    }

    fn at_start(&self, head: Head<'_>) -> Result<Option<Finding>, Wait> {
        if signature::is_utf32(head)? {
            let error = Error::placeless(ErrorKind::Encoding, "UTF-32 is not supported");
            return Ok(Some(Finding::Refused(error)));
        }
        let named = match signature::marked(head)?.or(self.given) {
            Some(Encoding::UTF_16) => {
                signature::unmarked_utf16(head)?.unwrap_or(Encoding::UTF_16LE)
            }
            Some(named) => named,
            None => {
                let guessed = signature::unmarked_utf16(head)?;
                return Ok(guessed.map(|order| Finding::Chosen(order, Reason::Guessed)));
            }
        };
        Ok(Some(Finding::Chosen(named, Reason::Named)))
    }

    /// The bytes start with one that depends on the encoding.
    fn at_doubt(
        &self,
        head: Head<'_>,
        byte: u8,
        bytes: &[u8],
        offset: usize,
        ended: bool,
    ) -> Result<Finding, Wait> {
        if is_odd(byte) {
            let is_binary = signature::is_binary(head)?;
            return Ok(if is_binary { Finding::Refused(binary()) } else { Finding::Ascii(1) });
        }
        let is_utf8 = starts_as_utf8(bytes, ended)?;
        let name = declared(head, if is_utf8 { offset } else { usize::MAX })?;
        // Only the ISO 2022 encodings give the escape character a meaning.
        let shifts = |name: &String| name.contains("2022") || name.starts_with("junet");
        if byte == ESCAPE && !name.as_ref().is_some_and(shifts) {
            let next = bytes.iter().position(|byte| !byte.is_ascii());
            let is_settled = offset >= HEAD_BYTES;
            return Ok(Finding::Ascii(if is_settled { next.unwrap_or(bytes.len()) } else { 1 }));
        }
        Ok(match name.map(|name| name.parse::<Encoding>()) {
            // A declaration that could be read byte by byte is not in UTF-16, whatever it says.
            Some(Ok(named)) if !named.is_utf16() => Finding::Chosen(named, Reason::Named),
            Some(Err(unsupported)) => Finding::Refused(unsupported),
            _ if is_utf8 => Finding::Chosen(Encoding::UTF_8, Reason::Guessed),
            _ if self.has_zero
                || offset < MAGIC_BYTES
                    && signature::has_odd_lines(head)?
                    && signature::is_binary(head)? =>
            {
                Finding::Refused(binary())
            }
            _ => Finding::Chosen(Encoding::WINDOWS_1252, Reason::Guessed),
        })
    }
}

/// How many bytes at the start are ASCII other than the escape character.
fn plain_length(bytes: &[u8]) -> usize {
    let is_doubtful = |byte: &u8| !byte.is_ascii() || *byte == ESCAPE;
    // With no early exit inside a block, the test runs on many bytes at once.
    let is_plain = |block: &&[u8]| !block.iter().fold(false, |any, byte| any | is_doubtful(byte));
    let skipped: usize = bytes.chunks_exact(64).take_while(is_plain).map(<[u8]>::len).sum();
    bytes[skipped..].iter().position(is_doubtful).map_or(bytes.len(), |at| skipped + at)
}
