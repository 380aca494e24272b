//! The ways to run a parser.

use std::fmt::{self, Debug};

use super::explanation::Explanation;
use super::{Context, Input, Parser, Source, Trace, end, left};
use crate::diagnostic::Error;

impl<T: 'static, S: Source + ?Sized> Parser<T, S> {
    /// The value if the whole input matches. Otherwise, an error with the farthest place reached
    /// and what was expected there.
    pub fn parse(&self, source: &S) -> Result<T, Error> {
        let context = Context::new(source);
        let input = context.input(0);
        let error = match self.step(input) {
            Some((value, rest)) if rest.at_end() => return Ok(value),
            _ => context.take_error().unwrap_or_else(|| left(self, end()).explain(input)),
        };
        Err(match source.as_text() {
            Some(text) => error.locate(text),
            None => error.among_tokens(),
        })
    }

    /// Runs the parser on the start of the input, and gives what the continuation returns.
    ///
    /// ```
    /// use caten::combinator::word;
    ///
    /// let left = word("ab").run("abcd", |(), rest| rest.len(), || 0);
    /// assert_eq!(left, 2);
    /// ```
    pub fn run<'s, R>(
        &self,
        source: &'s S,
        matched: impl FnOnce(T, &'s S) -> R,
        failed: impl FnOnce() -> R,
    ) -> R {
        let context = Context::new(source);
        match self.step(context.input(0)) {
            Some((value, rest)) => matched(value, source.slice(rest.offset..source.length())),
            None => failed(),
        }
    }

    /// A report of what the parser makes of the start of the input, for trying a grammar out.
    ///
    /// ```
    /// use caten::combinator::token;
    ///
    /// let report = token(37).test(&[37, 1, 2]);
    /// assert_eq!(report.to_string(), "((expression: 37) (tokens left: (1 2)))");
    /// assert_eq!(token(37).test(&[1, 2]).to_string(), "no-match!");
    /// ```
    pub fn test<'s>(&self, source: &'s S) -> Report<'s, T, S> {
        Report(self.run(source, |value, rest| Some((value, rest)), || None))
    }

    /// Runs the parser, noting each [labelled](Parser::label) rule that it tries.
    ///
    /// ```
    /// use caten::combinator::{disj, word};
    ///
    /// let answer = disj((word("yes").label("yes"), word("no").label("no"))).label("answer");
    /// let expected = "answer matched 0..2\n  yes failed at 0\n  no matched 0..2\n";
    /// assert_eq!(answer.trace("no").to_string(), expected);
    /// ```
    pub fn trace(&self, source: &S) -> Trace {
        let context = Context::new(source);
        self.run_slowly(context.input(0), Explanation::tracing()).0.trace.unwrap_or_default()
    }

    /// Why the parser fails here, found by running it again.
    pub(crate) fn explain(&self, input: Input<'_, S>) -> Error {
        let (explanation, error) = self.run_slowly(input, Explanation::default());
        error.unwrap_or_else(|| explanation.into_error(input))
    }

    fn run_slowly(
        &self,
        input: Input<'_, S>,
        explanation: Explanation,
    ) -> (Explanation, Option<Error>) {
        let context = Context::explaining(input.context, explanation);
        self.step_over(context.input(input.offset));
        let explanation = context.explanation.as_ref().map(|explanation| explanation.take());
        (explanation.unwrap_or_default(), context.take_error())
    }
}

/// What [`Parser::test`] found: a value and the tokens left, or no match.
#[derive(Debug, PartialEq, Eq)]
pub struct Report<'s, T, S: ?Sized = str>(Option<(T, &'s S)>);

impl<'s, T, S: ?Sized> Report<'s, T, S> {
    /// The value, if the parser matched.
    pub fn value(&self) -> Option<&T> {
        self.0.as_ref().map(|(value, _)| value)
    }

    /// The input that is left, if the parser matched.
    pub fn left(&self) -> Option<&'s S> {
        self.0.as_ref().map(|(_, left)| *left)
    }
}

impl<T: Debug, S: Source<Token: Debug> + ?Sized> fmt::Display for Report<'_, T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((value, left)) = &self.0 else {
            return f.write_str("no-match!");
        };
        write!(f, "((expression: {value:?}) (tokens left: ")?;
        if let Some(text) = left.as_text() {
            return write!(f, "{text:?}))");
        }
        let tokens =
            (0..left.length()).filter_map(|index| left.slice(index..index + 1).first_token());
        let tokens: Vec<String> = tokens.map(|(token, _)| format!("{token:?}")).collect();
        write!(f, "({})))", tokens.join(" "))
    }
}
