//! Expressions, definitions and files. Each token takes the blanks after it.
//!
//! No expression is parsed twice, so time is linear: alternatives differ in their first tokens,
//! and the two rules that looking ahead can meet again are memoized.

use std::sync::LazyLock;

use super::lexical::{
    any_word, atom, binder_sign, binder_word, definition_sign, dot, file_name, keyword, new_name,
    plain_blank, whole,
};
use super::sugar::{Statement, Syntax};
use super::term::Name;
use super::{MAX_DEPTH, Span};
use crate::combinator::{
    Grammar, IntoParser, Parser, between, caten, commit, disj, end, left, maybe, not, one_of, plus,
    repeat, right, separated1, skip, star, word,
};
use crate::{Error, ErrorKind};

pub(super) struct EntryPoints {
    pub expression: Parser<Syntax>,
    pub definition: Parser<(Name, Syntax)>,
    pub file: Parser<Vec<(Statement, Span)>>,
}

pub(super) static GRAMMAR: LazyLock<EntryPoints> = LazyLock::new(|| {
    let grammar = Grammar::new();
    let (expression_rule, blank) = (grammar.rule("expression"), grammar.rule("comment"));
    let blanks = Blanks(skip(disj((plain_blank(), right(ahead("#;"), &blank)))));
    let expression = expression_rule.parser().label("an expression");

    let application = blanks.bracketed(('(', ')'), plus(&expression), Syntax::Application);
    let elements = separated1(&expression, blanks.sign(','));
    let tuple = |brackets| blanks.bracketed(brackets, elements.clone(), Syntax::Tuple);
    expression_rule.define(disj((
        application,
        disj(TUPLE_BRACKETS.map(tuple)),
        abstraction(&grammar, &blanks, &expression),
        blanks.after(atom()),
    )));

    let defined = between(
        ahead(caten((blanks.after(any_word()), definition_sign()))),
        blanks.after(new_name("defined")),
        blanks.sign(definition_sign()),
    );
    let definition = caten((defined.label("a definition"), &expression));

    let bare_load = right(blanks.sign(whole(word("load"))), blanks.after(file_name().spanned()));
    let load = disj((
        right(ahead(whole(word("load"))), commit(&bare_load)),
        right(
            ahead(caten((blanks.sign('('), whole(word("load"))))),
            commit(blanks.bracketed(('(', ')'), bare_load, |file| file)),
        ),
    ));

    let declaration = disj((
        commit(&definition).apply(Statement::Definition).spanned(),
        load.label("a load").apply(|file, span| (Statement::Load(file), span)),
    ));
    let skipped = disj((declaration.to(()), expression.to(())));
    blank.define(commit(right(blanks.sign("#;"), skipped)).memoized());
    let last = alone(&expression).map(Statement::Expression).spanned();
    let file = caten((star(declaration), maybe(last))).apply(|mut statements, last| {
        statements.extend(last);
        statements
    });

    EntryPoints {
        expression: grammar.export(blanks.before(alone(&expression))),
        definition: grammar.export(blanks.before(definition)),
        file: grammar.export(blanks.before(file)),
    }
});

const TUPLE_BRACKETS: [(char, char); 5] = [
    ('<', '>'),
    ('[', ']'),
    ('\u{3008}', '\u{3009}'),
    ('\u{2329}', '\u{232a}'),
    ('\u{27e8}', '\u{27e9}'),
];

/// `λx y.e` if a dot follows the parameters, and otherwise `λx e`.
fn abstraction(grammar: &Grammar, blanks: &Blanks, body: &Parser<Syntax>) -> Parser<Syntax> {
    // In `(La Lb Lc ...)` every word may be a binder, and each asks about the same far dot.
    // Words are taken a few at a time so that a long application is not deep nesting.
    let dot_follows = grammar.rule("parameters");
    let words = repeat(blanks.sign(right(not(keyword()), any_word())), 1..=16);
    dot_follows.define(disj((dot().to(()), right(words.to(()), &dot_follows))).memoized());

    let parameter = blanks.after(new_name("a parameter").label("a parameter"));
    let binder = blanks.sign(disj((binder_sign(), binder_word())));
    let lone_binder = disj((binder_sign(), whole(binder_word())));
    let head = disj((
        between(
            caten((ahead(caten((&binder, blanks.sign(any_word()), &dot_follows))), &binder)),
            plus(&parameter),
            blanks.sign(dot()),
        ),
        right(caten((ahead(lone_binder), binder)), parameter).map(|only| vec![only]),
    ));
    commit(caten((head, body))).apply(|names, body| Syntax::Abstraction(names, Box::new(body)))
}

/// An expression with no other after it. Elsewhere `f x` is an application, so say why not here.
fn alone(expression: &Parser<Syntax>) -> Parser<Syntax> {
    let another = disj((any_word(), binder_sign(), one_of("(<[").to(()))).label("");
    caten((expression, maybe(another.spanned()))).refine(|(syntax, another), found| {
        let Some(((), span)) = another else { return Ok(syntax) };
        let start = found.span().start;
        Err(Error::new(ErrorKind::Unexpected, span, "nothing can follow the last expression")
            .with_note(start..start, "it starts here")
            .with_help("an application needs parentheses, as in `λx.(f x)`"))
    })
}

/// Matches where the parser would, but leaves no mark on errors or on an enclosing `commit`.
fn ahead(parser: impl IntoParser) -> Parser<()> {
    not(not(parser))
}

/// White space and comments, and the tokens that are followed by them.
struct Blanks(Parser<()>);

impl Blanks {
    fn before<T: 'static>(&self, parser: Parser<T>) -> Parser<T> {
        right(&self.0, parser).max_depth(MAX_DEPTH)
    }

    fn after<P: IntoParser>(&self, token: P) -> Parser<P::Value> {
        left(token, &self.0)
    }

    /// A token whose value does not matter.
    fn sign(&self, token: impl IntoParser) -> Parser<()> {
        self.after(token).to(())
    }

    /// `inside` between brackets. If the closer is missing, the error is at the opener.
    fn bracketed<T: 'static, U: 'static>(
        &self,
        (open, close): (char, char),
        inside: Parser<T>,
        build: fn(T) -> U,
    ) -> Parser<U> {
        let ending = disj((
            self.after(close).to(Ending::Closed),
            one_of(")>]\u{3009}\u{232a}\u{27e9}").map(Ending::Wrong).label(""),
            ahead(disj((end(), definition_sign().to(())))).to(Ending::Missing),
        ));
        let nothing = end().label("").map(|()| (None, Ending::Missing));
        let contents = disj((nothing, caten((inside.map(Some), ending))));
        right(self.sign(open), contents).refine(move |contents, found| {
            let Span { start, end } = found.span();
            let opener = start..start + open.len_utf8();
            match contents {
                (Some(value), Ending::Closed) => Ok(build(value)),
                (_, Ending::Wrong(closer)) => {
                    let message = format!("`{closer}` does not close `{open}`");
                    Err(Error::new(ErrorKind::WrongCloser, end - closer.len_utf8()..end, message)
                        .with_note(opener, "opened here"))
                }
                _ => {
                    let message = format!("this `{open}` is never closed");
                    Err(Error::new(ErrorKind::UnclosedList, opener, message)
                        .with_incomplete(found.ends_input()))
                }
            }
        })
    }
}

#[derive(Clone, Copy)]
enum Ending {
    Closed,
    Wrong(char),
    /// The input ends, or the next definition starts.
    Missing,
}
