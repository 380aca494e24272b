use std::fmt;
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::choice::Dispatch;
use super::outlook::Outlook;
use super::plan::Prefix;
use super::scan::Token;
use super::{Input, Source, text};

/// The success continuation: it takes the value and the rest of the input.
pub type Matched<'k, 'a, T, S = str> = &'k mut dyn FnMut(T, Input<'a, S>) -> Answer;

/// The failure continuation.
pub type Failed<'k> = &'k dyn Fn() -> Answer;

type Body<T, S> =
    dyn for<'a, 'k> Fn(Input<'a, S>, Matched<'k, 'a, T, S>, Failed<'k>) -> Answer + Send + Sync;

/// What a continuation returns. A parser can get one only by calling a continuation.
#[derive(Debug)]
#[must_use = "a parser returns the answer of the continuation that it called"]
pub struct Answer(usize);

impl Answer {
    /// Loops give their parser continuations that just answer with how far it got.
    pub(super) const NO_MATCH: Answer = Answer(usize::MAX);

    #[inline]
    pub(super) fn reached<S: Source + ?Sized>(rest: Input<'_, S>) -> Answer {
        Answer(rest.offset)
    }

    #[inline]
    pub(super) fn offset(self) -> Option<usize> {
        (self.0 != usize::MAX).then_some(self.0)
    }
}

/// A parser of `S` that gives a `T`: a boxed closure over the input and two continuations.
///
/// `S` is `str` or a slice of tokens. Whatever a parser was built from, this is its type. It
/// clones cheaply, is `Send + Sync`, and runs on inputs of any lifetime.
pub struct Parser<T, S: Source + ?Sized = str>(pub(super) Arc<Boxed<T, S>>);

pub(super) struct Boxed<T, S: Source + ?Sized> {
    pub body: Box<Body<T, S>>,
    pub outlook: Outlook,
    pub form: Form<T, S>,
}

/// What a parser is made of, for a loop that can do its work without calling it.
pub(super) enum Form<T, S: Source + ?Sized> {
    Opaque,
    Choice(Arc<Dispatch<T, S>>),
    Token(Arc<Token<T, S>>),
    Prefix(Prefix<S>),
}

impl<T: 'static, S: Source + ?Sized> Parser<T, S> {
    /// A new primitive. The closure calls exactly one of its continuations, once.
    ///
    /// ```
    /// use caten::combinator::Parser;
    ///
    /// let shout: Parser<char> = Parser::new(|input, matched, failed| match input.next_token() {
    ///     Some((letter @ 'a'..='z', rest)) => matched(char::to_ascii_uppercase(&letter), rest),
    ///     _ => {
    ///         input.expected("a small letter");
    ///         failed()
    ///     }
    /// });
    /// assert_eq!(shout.parse("a"), Ok('A'));
    /// ```
    pub fn new<F>(body: F) -> Self
    where
        F: for<'a, 'k> Fn(Input<'a, S>, Matched<'k, 'a, T, S>, Failed<'k>) -> Answer
            + Send
            + Sync
            + 'static,
    {
        Parser::with_outlook(Outlook::UNKNOWN, move |input, matched, failed| {
            body(input, matched, &|| {
                input.expected("");
                failed()
            })
        })
    }

    pub(super) fn with_outlook<F>(outlook: Outlook, body: F) -> Self
    where
        F: for<'a, 'k> Fn(Input<'a, S>, Matched<'k, 'a, T, S>, Failed<'k>) -> Answer
            + Send
            + Sync
            + 'static,
    {
        Parser::opaque(outlook, Box::new(body))
    }

    /// This and `with_form` are not generic over the closure, which saves much compile time.
    fn opaque(outlook: Outlook, body: Box<Body<T, S>>) -> Self {
        Parser::with_form(Form::Opaque, outlook, body)
    }

    pub(super) fn with_form(form: Form<T, S>, outlook: Outlook, body: Box<Body<T, S>>) -> Self {
        Parser(Arc::new(Boxed { body, outlook, form }))
    }

    /// Whether the byte after the next one leaves this parser a chance.
    #[inline(always)]
    pub(super) fn is_worth_trying(&self, input: Input<'_, S>) -> bool {
        input
            .at(input.offset + 1)
            .next_byte()
            .is_none_or(|byte| self.outlook().second.contains(byte))
    }

    /// The parsers that this one would try in turn, with this byte next.
    #[inline(always)]
    pub(super) fn candidates(&self, byte: u8) -> &[Parser<T, S>] {
        match &self.0.form {
            Form::Choice(dispatch) => dispatch.candidates(byte),
            _ => std::slice::from_ref(self),
        }
    }

    /// Calls this parser from inside another, with continuations of the caller's choosing.
    ///
    /// ```
    /// use caten::combinator::{Parser, any};
    ///
    /// let one: Parser<char> = any();
    /// let swapped = Parser::new(move |input, matched, failed| {
    ///     one.call(input, |a, rest| one.call(rest, |b, rest| matched([b, a], rest), failed), failed)
    /// });
    /// assert_eq!(swapped.parse("ab"), Ok(['b', 'a']));
    /// ```
    #[inline]
    pub fn call<'a>(
        &self,
        input: Input<'a, S>,
        matched: impl FnOnce(T, Input<'a, S>) -> Answer,
        failed: Failed<'_>,
    ) -> Answer {
        let mut matched = Some(matched);
        let mut once = |value, rest| match matched.take() {
            Some(matched) => matched(value, rest),
            None => Answer::NO_MATCH,
        };
        self.pass(input, &mut once, failed)
    }

    /// Calls the closure with continuations that are already in hand.
    #[inline(always)]
    pub(super) fn pass<'a>(
        &self,
        input: Input<'a, S>,
        matched: Matched<'_, 'a, T, S>,
        failed: Failed<'_>,
    ) -> Answer {
        (self.0.body)(input, matched, failed)
    }

    /// Calls this parser with continuations that just return, so that a loop uses no stack.
    #[inline]
    pub(crate) fn step<'a>(&self, input: Input<'a, S>) -> Option<(T, Input<'a, S>)> {
        let mut found = None;
        let rest = self.step_into(input, |value| found = Some(value))?;
        Some((found?, rest))
    }

    /// Like `step`, for a value that is not needed.
    #[inline(never)]
    pub(crate) fn step_over<'a>(&self, input: Input<'a, S>) -> Option<Input<'a, S>> {
        self.step_into(input, drop)
    }

    /// Like `step`, but hands the value straight to where it is wanted.
    #[inline(always)]
    pub(super) fn step_into<'a>(
        &self,
        input: Input<'a, S>,
        mut take: impl FnMut(T),
    ) -> Option<Input<'a, S>> {
        let mut matched = |value, rest| {
            take(value);
            Answer::reached(rest)
        };
        let offset = self.pass(input, &mut matched, &|| Answer::NO_MATCH).offset()?;
        Some(input.at(offset))
    }

    /// A parser that starts by running this one, written in direct style.
    pub(crate) fn around<U: 'static, F>(self, run: F) -> Parser<U, S>
    where
        F: for<'a> Fn(&Self, Input<'a, S>) -> Option<(U, Input<'a, S>)> + Send + Sync + 'static,
    {
        Parser::stepping(self.outlook().checked(), move |input| run(&self, input))
    }

    /// A parser that finishes its work, such as a loop, before it calls a continuation.
    pub(super) fn stepping<F>(outlook: Outlook, run: F) -> Self
    where
        F: for<'a> Fn(Input<'a, S>) -> Option<(T, Input<'a, S>)> + Send + Sync + 'static,
    {
        Parser::with_outlook(outlook, move |input, matched, failed| match run(input) {
            Some((value, rest)) => matched(value, rest),
            None => failed(),
        })
    }

    pub(super) fn outlook(&self) -> &Outlook {
        &self.0.outlook
    }
}

impl<T, S: Source + ?Sized> Clone for Parser<T, S> {
    fn clone(&self) -> Self {
        Parser(Arc::clone(&self.0))
    }
}

impl<T, S: Source + ?Sized> fmt::Debug for Parser<T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parser").finish_non_exhaustive()
    }
}

/// What a combinator accepts as a parser of `S`.
///
/// A parser or a reference to one is itself. For text, `'a'`, `"word"` and `'0'..='9'` match
/// what they show. They are not [`Parser`]s yet, so their methods come after `into_parser`:
///
/// ```
/// use caten::combinator::IntoParser;
///
/// assert_eq!("yes".into_parser().to(true).parse("yes"), Ok(true));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a parser of this input",
    note = "a parser of text can also be a `char`, a `&'static str` or a range such as `'a'..='z'`",
    note = "for a `String`, use `word(&string)`; for a function that builds a parser, call it"
)]
pub trait IntoParser<S: Source + ?Sized = str> {
    /// The parser's value.
    type Value: 'static;

    /// The parser.
    fn into_parser(self) -> Parser<Self::Value, S>;
}

impl<T: 'static, S: Source + ?Sized> IntoParser<S> for Parser<T, S> {
    type Value = T;

    fn into_parser(self) -> Parser<T, S> {
        self
    }
}

impl<T: 'static, S: Source + ?Sized> IntoParser<S> for &Parser<T, S> {
    type Value = T;

    fn into_parser(self) -> Parser<T, S> {
        self.clone()
    }
}

impl IntoParser for char {
    type Value = char;

    fn into_parser(self) -> Parser<char> {
        text::one_of(self.encode_utf8(&mut [0; 4]))
    }
}

impl IntoParser for &'static str {
    type Value = &'static str;

    fn into_parser(self) -> Parser<&'static str> {
        text::word_giving(self, self)
    }
}

impl IntoParser for RangeInclusive<char> {
    type Value = char;

    fn into_parser(self) -> Parser<char> {
        text::range(self)
    }
}
