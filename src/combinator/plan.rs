//! What each byte calls for inside an enclosed list, worked out once from its parsers.

use std::ops::Range;
use std::sync::Arc;

use super::enclosed::Brackets;
use super::parser::Form;
use super::scan::Token;
use super::{Context, Parser, Source};

/// These are separate tables, and not one of an enum, because tests in order of frequency are
/// predicted far better than the jump by table that a `match` becomes.
pub(super) struct Plan<T, S: Source + ?Sized> {
    pub is_blank: [bool; 256],
    /// The item can only be another list of this very parser.
    pub opens: [bool; 256],
    pub closes: [bool; 256],
    /// The first alternative of the item or of the blank, if that is a token.
    pub items: [Option<Arc<Token<T, S>>>; 256],
    pub comments: [Option<Arc<Token<(), S>>>; 256],
    /// For bytes such as `#`: by the byte after, how many of the item's alternatives have no
    /// chance, or `u8::MAX` if a blank has one.
    hopeless: [Option<Box<[u8; 256]>>; 256],
}

/// A parser that is a mark and the item of a list, and whose value is made of that item's.
pub(super) struct Prefix<S: Source + ?Sized> {
    pub mark: &'static str,
    pub wrap: Box<Wrap<S>>,
}

/// Wraps the item gathered last, given what `Gather::begin` gave at the mark, and the whole span.
type Wrap<S> = dyn Fn(&Context<'_, S>, usize, Range<usize>) + Send + Sync;

impl<T: 'static, S: Source + ?Sized> Plan<T, S> {
    pub fn new<E>(
        brackets: &Brackets<E, S>,
        item: &Parser<T, S>,
        is_itself: impl Fn(&Parser<T, S>) -> bool,
    ) -> Box<Self> {
        let Brackets { open, blank, close, .. } = brackets;
        let is_just = |parser: &Parser<(), S>, byte: u8| {
            byte.is_ascii() && parser.outlook().single.contains(byte)
        };
        let mut plan = Box::new(Plan {
            is_blank: [false; 256],
            opens: [false; 256],
            closes: [false; 256],
            items: [const { None }; 256],
            comments: [const { None }; 256],
            hopeless: [const { None }; 256],
        });
        for (index, byte) in (0..=u8::MAX).enumerate().filter(|_| S::IS_TEXT) {
            let may_be_blank = blank.outlook().possible().contains(byte);
            let blanks = if may_be_blank { blank.candidates(byte) } else { &[] };
            let items = item.candidates(byte);
            match items {
                _ if is_just(blank, byte) => plan.is_blank[index] = true,
                _ if may_be_blank => plan.comments[index] = first_token(blanks, byte),
                [] => plan.closes[index] = is_just(close, byte),
                [only] if is_itself(only) => plan.opens[index] = is_just(open, byte),
                _ => plan.items[index] = first_token(items, byte),
            }
            if byte.is_ascii() && !items.is_empty() && plan.items[index].is_none() {
                plan.hopeless[index] = Some(Box::new(std::array::from_fn(|second| {
                    let second = second as u8;
                    let count = count_hopeless(items, second).try_into().unwrap_or(u8::MAX);
                    if count_hopeless(blanks, second) == blanks.len() { count } else { u8::MAX }
                })));
            }
        }
        plan
    }

    /// The first alternative of the item that has a chance with these two bytes, if no blank has.
    #[inline(always)]
    pub fn first_hope<'p>(&self, item: &'p Parser<T, S>, bytes: &[u8]) -> Option<&'p Form<T, S>> {
        let &[first, second] = bytes.first_chunk()?;
        let hopeless = self.hopeless[usize::from(first)].as_ref()?[usize::from(second)];
        let hope = item.candidates(first).get(usize::from(hopeless))?;
        (hopeless != u8::MAX).then_some(&hope.0.form)
    }
}

fn count_hopeless<T: 'static, S: Source + ?Sized>(parsers: &[Parser<T, S>], second: u8) -> usize {
    parsers.iter().take_while(|parser| !parser.outlook().second.contains(second)).count()
}

fn first_token<T: 'static, S: Source + ?Sized>(
    parsers: &[Parser<T, S>],
    byte: u8,
) -> Option<Arc<Token<T, S>>> {
    match &parsers.first()?.0.form {
        Form::Token(token) if token.scan.starts_with(byte) => Some(Arc::clone(token)),
        _ => None,
    }
}

impl<T: 'static, S: Source + ?Sized> Parser<T, S> {
    /// Tells enclosed lists that this parser is `mark` and one of their items, wherever a token or
    /// a list touches the mark. They can then read that item in their own loop, and call `wrap`.
    pub(crate) fn as_prefix(
        &self,
        mark: &'static str,
        wrap: impl Fn(&Context<'_, S>, usize, Range<usize>) + Send + Sync + 'static,
    ) -> Self {
        let (parser, prefix) = (self.clone(), Prefix { mark, wrap: Box::new(wrap) });
        Parser::with_form(
            Form::Prefix(prefix),
            self.outlook().clone(),
            Box::new(move |input, matched, failed| parser.pass(input, matched, failed)),
        )
    }
}
