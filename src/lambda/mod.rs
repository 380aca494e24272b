//! The untyped λ-calculus: a parser written with the public [combinators](crate::combinator),
//! and a reducer. [The guide](crate::guide::lambda) describes the language.
//!
//! ```
//! use caten::lambda::{DEFAULT_STEPS, parse_expression};
//!
//! let term = parse_expression(r"\x y.x")?;
//! assert_eq!(term.to_string(), "(lambda x (lambda y (var x)))");
//!
//! let eight = parse_expression("(c3 c2)")?.reduce(DEFAULT_STEPS)?;
//! assert_eq!(eight.church_number(), Some(8));
//! # Ok::<(), caten::Error>(())
//! ```

mod code;
mod grammar;
mod heap;
mod item;
mod lexical;
mod load;
mod naming;
mod print;
mod reduce;
mod sugar;
mod term;

pub use item::{Definition, Item};
pub use load::{FileError, Reducer, reduce_file};
pub use print::Notation;
pub use term::{Shape, Term};

use crate::Error;
use grammar::GRAMMAR;
use sugar::Expander;

/// The β-reductions that `caten lambda --reduce` allows unless it is told otherwise.
pub const DEFAULT_STEPS: u64 = 10_000_000;

/// The largest Church numeral, and the longest tuple that a projection can be for.
const MAX_NUMBER: usize = 100_000;

/// The most nodes in the sugar of one text, in a program, in a reduction and in a normal form.
const MAX_NODES: usize = 10_000_000;

/// The deepest nesting in a text, and so in a normal form, which has to parse back.
const MAX_DEPTH: usize = 250_000;

/// Parses one expression, such as `λf x.(f (f x))`.
pub fn parse_expression(text: &str) -> Result<Term, Error> {
    let syntax = GRAMMAR.expression.parse(text)?;
    Expander::default().term(&syntax).map_err(|error| error.locate(text))
}

/// Parses one definition, such as `K := λx y.x`.
pub fn parse_definition(text: &str) -> Result<Definition, Error> {
    let (name, syntax) = GRAMMAR.definition.parse(text)?;
    Expander::default().definition(&name, &syntax).map_err(|error| error.locate(text))
}

/// Parses any number of definitions and loads, then at most one expression.
///
/// It does not follow the loads; [`reduce_file`] does.
///
/// ```
/// let items = caten::lambda::parse_file("load 'pairs.lc'  I := λx.x  (I y)")?;
/// assert_eq!(items[1].to_string(), "(define I (lambda x (var x)))");
/// # Ok::<(), caten::Error>(())
/// ```
pub fn parse_file(text: &str) -> Result<Vec<Item>, Error> {
    Ok(spanned_items(text)?.into_iter().map(|(item, _)| item).collect())
}

type Span = std::ops::Range<usize>;

fn spanned_items(text: &str) -> Result<Vec<(Item, Span)>, Error> {
    let mut expander = Expander::default();
    let statements = GRAMMAR.file.parse(text)?.into_iter();
    let items = statements.map(|(statement, span)| Ok((expander.item(statement)?, span)));
    items.collect::<Result<_, Error>>().map_err(|error| error.locate(text))
}
