//! How each dialect spells the values that JSON and Rust have.

use super::Printer;
use crate::datum::Datum;
use crate::reader::Dialect;

#[derive(Clone, Copy)]
pub(crate) struct Spelling(pub Dialect);

impl Spelling {
    /// No dialect has a null, and the empty list has a meaning of its own.
    pub const NULL: &str = "null";

    pub fn null() -> Datum {
        Datum::symbol(Spelling::NULL)
    }

    /// Whether numbers are just symbols.
    pub fn is_untyped(self) -> bool {
        matches!(self.0, Dialect::Sexplib | Dialect::Dune)
    }

    pub fn boolean(self, value: bool) -> Datum {
        match (self.0, value) {
            (Dialect::Elisp, true) => Datum::symbol("t"),
            (Dialect::Elisp, false) => Datum::default(),
            (Dialect::Kicad, _) => Datum::symbol(if value { "yes" } else { "no" }),
            _ if self.is_untyped() => Datum::symbol(if value { "true" } else { "false" }),
            _ => Datum::Boolean(value),
        }
    }

    /// A key or a variant: a symbol, unless the dialect has no such symbol or it passes for a number.
    pub fn name(self, name: &str) -> Datum {
        let symbol = Datum::symbol(name);
        let is_usual = name.len() > "nil".len()
            && name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte));
        let is_number = || self.is_untyped() && name.parse::<f64>().is_ok();
        if is_usual || !is_number() && Printer::new(self.0).refusal(&symbol).is_none() {
            symbol
        } else {
            Datum::string(name)
        }
    }
}
