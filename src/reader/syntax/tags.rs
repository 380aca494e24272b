//! The names of tagged data. Users store them in typed JSON, so they never change.

/// A string whose escapes give bytes that are not text. It holds a bytevector.
pub(crate) const BYTES: &str = "bytes";
/// A dune string in which plain text looks like a variable. It holds a list of texts and symbols.
pub(crate) const TEMPLATE: &str = "template";
