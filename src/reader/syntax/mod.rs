//! The parts that dialects are made of.

pub(crate) mod characters;
pub(crate) mod comments;
pub(crate) mod decimal;
pub(crate) mod labels;
pub(crate) mod lists;
pub(crate) mod mode;
pub(crate) mod names;
pub(crate) mod numbers;
pub(crate) mod numeral;
pub(crate) mod prefixes;
pub(crate) mod stray;
pub(crate) mod strings;
pub(crate) mod symbols;
pub(crate) mod tags;

use super::grammar::Parts;
use super::product::Product;
use crate::combinator::Parser;
use crate::datum::Datum;
use crate::document::Kind;

impl<P: Product> Parts<'_, P> {
    /// A parser of a datum with no children, as a parser of this product.
    pub fn atom(&self, parser: Parser<Datum>) -> Parser<P::Node> {
        parser.refine(|datum, found| Ok(P::atom(Kind::of(&datum), &found, || datum)))
    }

    /// The last alternative where a datum must stand: an error about what is there instead.
    pub fn refused<T: 'static>(&self) -> Parser<T> {
        self.stray.map(|never| match never {})
    }
}
