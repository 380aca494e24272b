use std::fmt;

use super::Term;
use crate::Datum;

/// A name for a term. It displays as `(define NAME TERM)`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Definition {
    /// The name that later items can use.
    pub name: String,
    /// What it stands for.
    pub term: Term,
}

/// One item of a file. It displays as an S-expression.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Item {
    /// `NAME := TERM`.
    Definition(Definition),
    /// `load "FILE"`, with the file's name as it is written.
    Load(String),
    /// The expression that ends the file.
    Expression(Term),
}

impl fmt::Display for Definition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "(define {} {})", self.name, self.term)
    }
}

impl fmt::Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Item::Definition(definition) => definition.fmt(f),
            Item::Load(file) => write!(f, "(load {})", Datum::string(file.as_str())),
            Item::Expression(term) => term.fmt(f),
        }
    }
}
