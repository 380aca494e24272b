//! Parser combinators in continuation-passing style, and an S-expression reader composed from them.

pub mod combinator;
pub mod datum;
pub mod document;
pub mod encoding;
pub mod guide;
pub mod lambda;
#[cfg(feature = "serde")]
pub mod serde;

mod diagnostic;
mod json;
mod print;
mod reader;
mod stack;

#[doc(inline)]
pub use datum::Datum;
pub use diagnostic::{Error, ErrorKind, Position, Rendering};
#[doc(inline)]
pub use document::Document;
pub use json::JsonReader;
pub use print::{Format, Printer};
pub use reader::{Dialect, Reader, Recovered, Stream, Syntax, read_sexpr, read_sexprs};
