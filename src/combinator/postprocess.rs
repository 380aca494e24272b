//! Turning what a parser matched into the value that is wanted, or into an error.

use std::fmt::{self, Display};
use std::ops::Range;
use std::str::FromStr;
use std::sync::Arc;

use super::outlook::Outlook;
use super::parser::Form;
use super::scan::{Postprocess, Scan, Scanned, Token};
use super::{Context, Input, Parser, Source};
use crate::diagnostic::{Error, ErrorKind};

/// The part of the input that a parser matched, as [`refine`](Parser::refine) sees it.
pub struct Match<'a, S: Source + ?Sized = str> {
    start: Input<'a, S>,
    end: usize,
}

impl<'a, S: Source + ?Sized> Match<'a, S> {
    #[inline]
    pub(crate) fn new(start: Input<'a, S>, end: Input<'a, S>) -> Self {
        Match { start, end: end.offset }
    }

    /// Its offsets: bytes of text, or indices of a slice.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.start.offset..self.end
    }

    /// Its text, or its tokens.
    #[inline]
    pub fn text(&self) -> &'a S {
        self.context().between(self.span())
    }

    /// An error of the kind [`Rejected`](ErrorKind::Rejected), placed here.
    pub fn error(&self, message: impl Display) -> Error {
        Error::new(ErrorKind::Rejected, self.span(), message)
    }

    /// Whether the input ends with this match, so that more of it might mend an error.
    pub fn ends_input(&self) -> bool {
        self.start.at(self.end).at_end()
    }

    #[inline]
    pub(crate) fn context(&self) -> &'a Context<'a, S> {
        self.start.context
    }
}

impl<S: Source + ?Sized> fmt::Debug for Match<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Match at {:?}", self.span())
    }
}

impl<T: 'static> Parser<T> {
    /// The matched text as a `U`, through `FromStr`. A refusal is as in [`try_map`](Parser::try_map).
    ///
    /// ```
    /// use caten::combinator::run_of;
    ///
    /// let byte = run_of(|c| c.is_ascii_digit()).parsed::<u8>();
    /// assert_eq!(byte.parse("255"), Ok(255));
    /// let error = byte.parse("256").unwrap_err();
    /// assert_eq!(error.to_string(), "number too large to fit in target type at 1:1");
    /// ```
    pub fn parsed<U: FromStr<Err: Display> + 'static>(&self) -> Parser<U> {
        self.text(str::parse).try_map(|value| value)
    }
}

impl<T: 'static, S: Source + ?Sized> Parser<T, S> {
    /// The optional postprocessor: it turns the value into another.
    pub fn map<U: 'static>(
        &self,
        postprocessor: impl Fn(T) -> U + Send + Sync + 'static,
    ) -> Parser<U, S> {
        let parser = self.clone();
        Parser::with_outlook(self.outlook().clone(), move |input, matched, failed| {
            parser.pass(input, &mut |value, rest| matched(postprocessor(value), rest), failed)
        })
    }

    /// This value in place of the parser's own.
    pub fn to<U: Clone + Send + Sync + 'static>(&self, value: U) -> Parser<U, S> {
        self.scanned(self.outlook().clone(), move |_| Some(value.clone()))
    }

    /// A postprocessor of the matched text, or tokens, in place of the value.
    ///
    /// ```
    /// use caten::combinator::{caten, skip};
    ///
    /// let name = caten(('a'..='z', skip('0'..='9'))).text(str::to_owned);
    /// assert_eq!(name.parse("x86").unwrap(), "x86");
    /// ```
    pub fn text<U: 'static>(
        &self,
        postprocessor: impl Fn(&S) -> U + Send + Sync + 'static,
    ) -> Parser<U, S> {
        self.scanned(self.outlook().clone(), move |found| Some(postprocessor(found.text())))
    }

    /// Like `text`, for a postprocessor that has effects or can turn the match down.
    pub(crate) fn recognize<U: 'static>(
        &self,
        postprocessor: impl Fn(Match<'_, S>) -> Option<U> + Send + Sync + 'static,
    ) -> Parser<U, S> {
        self.scanned(self.outlook().checked(), postprocessor)
    }

    /// As the value is not needed, one scan can stand in for the parser wherever it is sure.
    fn scanned<U: 'static>(
        &self,
        outlook: Outlook,
        postprocessor: impl Fn(Match<'_, S>) -> Option<U> + Send + Sync + 'static,
    ) -> Parser<U, S> {
        self.token(outlook, Box::new(postprocessor))
    }

    fn token<U: 'static>(
        &self,
        outlook: Outlook,
        postprocessor: Box<dyn Postprocess<U, S>>,
    ) -> Parser<U, S> {
        let parser = self.clone();
        let token = Arc::new(Token { scan: Scan::of(self.outlook()), postprocessor });
        Parser::with_form(
            Form::Token(Arc::clone(&token)),
            outlook,
            Box::new(move |input, matched, failed| {
                let (window, index) = input.window();
                let scanned = token.scan.token(window.as_bytes(), index);
                let rest = match scanned {
                    Scanned::Token(end) => Some(input.at(input.offset + (end - index))),
                    Scanned::Mismatch(at) => {
                        input.at(input.offset + (at - index)).expected("");
                        None
                    }
                    Scanned::Unsure => parser.step_over(input),
                };
                let Some(rest) = rest else { return failed() };
                match token.postprocessor.value(Match::new(input, rest)) {
                    Some(value) => matched(value, rest),
                    None => {
                        input.expected("");
                        failed()
                    }
                }
            }),
        )
    }

    /// The value and its span: bytes of text, or indices of a slice.
    pub fn spanned(&self) -> Parser<(T, Range<usize>), S> {
        let parser = self.clone();
        Parser::with_outlook(self.outlook().clone(), move |input, matched, failed| {
            parser.pass(
                input,
                &mut |value, rest| matched((value, input.offset..rest.offset), rest),
                failed,
            )
        })
    }

    /// A postprocessor that can reject the value with a message.
    ///
    /// That is an ordinary failure, so other alternatives are tried. The message is reported if
    /// none of them gets further.
    ///
    /// ```
    /// use caten::combinator::run_of;
    ///
    /// let number = run_of(|c| c.is_ascii_digit()).parsed::<u32>();
    /// let even = number.try_map(|n| if n % 2 == 0 { Ok(n) } else { Err("it is odd") });
    /// assert_eq!(even.parse("13").unwrap_err().to_string(), "it is odd at 1:1");
    /// ```
    pub fn try_map<U: 'static, E: Display>(
        &self,
        postprocessor: impl Fn(T) -> Result<U, E> + Send + Sync + 'static,
    ) -> Parser<U, S> {
        self.clone().around(move |parser, input| {
            let (value, rest) = parser.step(input)?;
            let rejected = |message: E| {
                if let Some(explanation) = &input.context.explanation {
                    explanation.borrow_mut().reject(Match::new(input, rest).error(message));
                }
                rest.expected("");
            };
            Some((postprocessor(value).map_err(rejected).ok()?, rest))
        })
    }

    /// A postprocessor that sees the value and the [`Match`], and can end the parse with an error.
    ///
    /// The error is final, as after [`commit`](super::commit): no other alternative is tried.
    ///
    /// ```
    /// use caten::combinator::{caten, maybe, none_of, skip};
    ///
    /// let string = caten(('"', skip(none_of("\"")), maybe('"'))).refine(|(.., close), found| {
    ///     close.map(|_| found.text().len()).ok_or_else(|| found.error("unclosed string"))
    /// });
    /// assert_eq!(string.parse("\"abc").unwrap_err().to_string(), "unclosed string at 1:1");
    /// ```
    pub fn refine<U: 'static>(
        &self,
        postprocessor: impl Fn(T, Match<'_, S>) -> Result<U, Error> + Send + Sync + 'static,
    ) -> Parser<U, S> {
        let parser = self.clone();
        Parser::with_outlook(self.outlook().checked(), move |input, matched, failed| {
            let mut refined = |value, rest| match postprocessor(value, Match::new(input, rest)) {
                Ok(value) => matched(value, rest),
                Err(error) => {
                    input.refuse(error);
                    failed()
                }
            };
            parser.pass(input, &mut refined, failed)
        })
    }

    /// A name for error messages and [traces](Parser::trace).
    ///
    /// Where the parser fails at its very start, an error expects the label in place of the
    /// parser's own tokens. An empty label hides them.
    ///
    /// ```
    /// use caten::combinator::disj;
    ///
    /// let answer = disj(("yes", "no")).label("an answer");
    /// let error = answer.parse("?").unwrap_err();
    /// assert_eq!(error.to_string(), "expected an answer, found `?` at 1:1");
    /// ```
    pub fn label(&self, label: &str) -> Parser<T, S> {
        let (parser, label) = (self.clone(), label.to_owned());
        Parser::with_outlook(self.outlook().clone(), move |input, matched, failed| {
            if input.context.explanation.is_none() {
                return parser.pass(input, matched, failed);
            }
            match parser.step_labelled(input, &label) {
                Some((value, rest)) => matched(value, rest),
                None => failed(),
            }
        })
    }

    /// Steps over something that may be skipped, which no error should list as expected.
    #[inline]
    pub(super) fn step_unmentioned<'a>(&self, input: Input<'a, S>) -> Option<Input<'a, S>> {
        match input.context.explanation {
            Some(_) => self.step_labelled(input, "").map(|(_, rest)| rest),
            None => self.step_over(input),
        }
    }

    #[cold]
    fn step_labelled<'a>(&self, input: Input<'a, S>, label: &str) -> Option<(T, Input<'a, S>)> {
        let explanation = input.context.explanation.as_ref()?;
        let known = explanation.borrow().count_at(input.offset);
        let attempt = explanation
            .borrow_mut()
            .trace
            .as_mut()
            .filter(|_| !label.is_empty())
            .map(|trace| trace.enter(label, input.offset));
        let found = self.step(input);
        let mut explanation = explanation.borrow_mut();
        if explanation.forget(input.offset, known) || found.is_none() {
            explanation.expect(input.offset, label);
        }
        if let (Some(trace), Some(attempt)) = (&mut explanation.trace, attempt) {
            trace.leave(attempt, found.as_ref().map(|(_, rest)| rest.offset));
        }
        found
    }
}
