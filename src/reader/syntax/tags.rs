//! The names of tagged data. Users store them in typed JSON, so they never change.

/// A string whose escapes give bytes that are not text. It holds a bytevector.
pub(crate) const BYTES: &str = "bytes";
/// A dune string in which plain text looks like a variable. It holds a list of texts and symbols.
pub(crate) const TEMPLATE: &str = "template";

/// Guile's `#nil`. It holds the empty list.
pub(crate) const NIL: &str = "nil";
/// Guile's `#*101`. It holds the digits as a string.
pub(crate) const BIT_VECTOR: &str = "bit-vector";
/// Guile's `#2f32(…)`. It holds a list of the string `2f32` and the list of elements.
pub(crate) const ARRAY: &str = "array";

/// Emacs's `#s(…)`, which hash tables use too. It holds the list.
pub(crate) const RECORD: &str = "record";
/// Emacs's `#[…]`. It holds the vector.
pub(crate) const BYTE_CODE: &str = "byte-code";
/// Emacs's `#("text" 0 4 (face bold))`. It holds the list.
pub(crate) const PROPERTIZED_STRING: &str = "propertized-string";
/// Emacs's `#^[…]`. It holds the vector.
pub(crate) const CHAR_TABLE: &str = "char-table";
/// Emacs's `#^^[…]`. It holds the vector.
pub(crate) const SUB_CHAR_TABLE: &str = "sub-char-table";
/// Emacs's `#&3"\5"`. It holds a list of the length and a bytevector.
pub(crate) const BOOL_VECTOR: &str = "bool-vector";
/// Emacs's `#:name`. It holds the symbol.
pub(crate) const UNINTERNED_SYMBOL: &str = "uninterned-symbol";
/// Emacs's `#$`. It holds the empty list.
pub(crate) const LOAD_FILE_NAME: &str = "load-file-name";
/// An Emacs string that is neither Unicode nor bytes. It holds a vector of Emacs's codes.
pub(crate) const MULTIBYTE_STRING: &str = "multibyte-string";
