//! What stands for the encodings other than UTF-8 when they are not compiled in.

use super::Converted;
use crate::diagnostic::{Error, ErrorKind};
use crate::encoding::Encoding;

pub(in crate::encoding) enum Codec {}

impl Codec {
    pub fn new(encoding: Encoding) -> Result<Codec, Error> {
        Err(absent(encoding))
    }

    pub fn convert(&mut self, _: &[u8], _: bool) -> Converted {
        match *self {}
    }
}

pub(in crate::encoding) fn standard_name(_: &str) -> Option<&'static str> {
    None
}

pub(super) fn encode(encoding: Encoding, _: &str) -> Result<Vec<u8>, Error> {
    Err(absent(encoding))
}

fn absent(encoding: Encoding) -> Error {
    let message = format!("this is not UTF-8, and {encoding} needs caten's `encodings` feature");
    Error::placeless(ErrorKind::Encoding, message)
}
