//! caten
pub mod combinator;
mod diagnostic;
mod stack;
pub use diagnostic::{Error, ErrorKind, Position, Rendering};
