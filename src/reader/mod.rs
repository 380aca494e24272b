//! The S-expression reader.
//!
//! `syntax` has the parts, each composed from the combinators. A file in `dialect` picks and adds
//! parts, `grammar` ties them into rules, and a `Product` decides what the rules build.

pub(crate) mod dialect;
mod grammar;
mod macros;
mod options;
mod pieces;
mod product;
mod recovery;
mod stream;
pub(crate) mod syntax;
mod whole;

pub use dialect::Dialect;
pub use macros::Syntax;
pub use options::Reader;
pub use recovery::Recovered;
pub use stream::Stream;
pub use whole::{read_sexpr, read_sexprs};

pub(crate) use product::{Product, Shape};
pub(crate) use whole::content;
