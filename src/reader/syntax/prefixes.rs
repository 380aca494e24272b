//! A mark and the datum after it: `'x`, `#0=x`, `#;x`.

use std::ops::Range;

use crate::combinator::{IntoParser, Match, Parser, caten, disj};
use crate::datum::Datum;
use crate::diagnostic::{Error, ErrorKind, quoted};
use crate::document::Kind;
use crate::reader::grammar::Parts;
use crate::reader::product::Product;

/// The marks that stand for a list of a symbol and one datum.
pub(crate) type Abbreviations = &'static [(&'static str, &'static str)];

/// A longer mark comes before one that starts it.
pub(crate) const QUOTES: Abbreviations =
    &[("'", "quote"), ("`", "quasiquote"), (",@", "unquote-splicing"), (",", "unquote")];

pub(crate) const SYNTAX_QUOTES: Abbreviations =
    &[("#'", "syntax"), ("#`", "quasisyntax"), ("#,@", "unsyntax-splicing"), ("#,", "unsyntax")];

impl<P: Product> Parts<'_, P> {
    /// A mark, and the datum that must follow it.
    pub fn operand_of<M: IntoParser>(&self, mark: M) -> Parser<(M::Value, P::Node)> {
        followed_by(mark, self.operand.parser())
    }

    /// A mark and the datum after it as one node, whose value `build` makes of theirs.
    pub fn prefixed<M: IntoParser>(
        &self,
        kind: Kind,
        mark: M,
        build: impl Fn(M::Value, Datum) -> Datum + Send + Sync + 'static,
    ) -> Parser<P::Node> {
        self.wrapped(kind, mark, |mark| self.operand_of(mark), build)
    }

    /// Like `prefixed`, where `with_child` says what may follow the mark.
    pub fn wrapped<M: IntoParser>(
        &self,
        kind: Kind,
        mark: M,
        with_child: impl FnOnce(Parser<(M::Value, usize)>) -> Parser<((M::Value, usize), P::Node)>,
        build: impl Fn(M::Value, Datum) -> Datum + Send + Sync + 'static,
    ) -> Parser<P::Node> {
        let begun = mark.into_parser().refine(|mark, found| {
            Ok((mark, P::begin(found.context().state(), found.span().start)))
        });
        with_child(begun).refine(move |((mark, height), child), found| {
            Ok(P::finish_prefixed(
                found.context().state(),
                height,
                kind,
                found.span(),
                child,
                |child| build(mark, child),
            ))
        })
    }

    /// A mark that touches a list or a vector, such as `#s(…)`, as that datum under a tag.
    pub fn tagged(
        &self,
        tag: &'static str,
        mark: impl IntoParser,
        child: &Parser<P::Node>,
    ) -> Parser<P::Node> {
        let with_child = |mark| caten((mark, child));
        self.wrapped(Kind::Tagged, mark, with_child, move |_, child| Datum::tagged(tag, child))
    }

    /// `'x` as `(quote x)`, and so on.
    pub fn abbreviations(&self, table: Abbreviations) -> Parser<P::Node> {
        self.abbreviations_of(table, &self.operand.parser())
    }

    /// Like `abbreviations`, with the dialect's own idea of what may follow a mark.
    pub fn abbreviations_of(
        &self,
        table: Abbreviations,
        operand: &Parser<Option<P::Node>>,
    ) -> Parser<P::Node> {
        let abbreviation = |&(mark, head): &(&'static str, &'static str)| {
            let with_child = |mark| followed_by(mark, operand.clone());
            self.wrapped(Kind::Abbreviation, mark, with_child, move |_, datum| {
                Datum::List(vec![Datum::symbol(head), datum].into())
            })
        };
        disj(table.iter().map(abbreviation).collect::<Vec<_>>())
    }
}

fn followed_by<M: IntoParser, N: 'static>(
    mark: M,
    operand: Parser<Option<N>>,
) -> Parser<(M::Value, N)> {
    caten((mark.into_parser().spanned(), operand)).refine(|((mark, span), operand), found| {
        operand.map(|operand| (mark, operand)).ok_or_else(|| missing_datum(span, &found))
    })
}

pub(super) fn missing_datum(mark: Range<usize>, found: &Match<'_>) -> Error {
    no_operand(found.context().between(mark.clone()), mark).with_incomplete(found.ends_input())
}

pub(crate) fn no_operand(mark: &str, span: Range<usize>) -> Error {
    Error::new(ErrorKind::MissingDatum, span, format!("{} has no datum after it", quoted(mark)))
}
