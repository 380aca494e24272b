//! How each dialect spells the values that JSON and Rust have, and which it cannot.

use super::notation::{self, Rest};
use super::{Output, Printer};
use crate::datum::Datum;
use crate::diagnostic::Error;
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

impl Printer {
    /// The first part of the datum that the dialect cannot write, and why.
    pub(crate) fn refusal<'d>(&self, datum: &'d Datum) -> Option<(&'d Datum, Error)> {
        let (notation, mut text) = (notation::of(self.dialect), String::new());
        if !notation.can_start_line(datum) {
            return Some((datum, notation.unwritable(datum)));
        }
        let (mut out, mut waiting) = (Output::new(&mut text), vec![datum]);
        while let Some(next) = waiting.pop() {
            out.text.clear();
            match notation.begin(next, &mut out) {
                Ok(Rest::Nothing) => {}
                Ok(Rest::Operand(operand)) => waiting.push(operand),
                Ok(Rest::Items { items, tail, .. }) => {
                    waiting.extend(items.iter().chain(tail).rev())
                }
                Err(error) => return Some((next, error)),
            }
        }
        None
    }
}
