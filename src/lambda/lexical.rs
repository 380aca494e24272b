//! Words, file names and plain comments: the parts of the grammar that hold no expression.

use std::sync::LazyLock;

use super::sugar::Syntax;
use super::term::Name;
use crate::combinator::{
    Match, Parser, any, between, caten, constant, disj, end, left, maybe, none_of, not, one_of,
    right, run_of, skip, word,
};
use crate::diagnostic::quoted;
use crate::{Error, ErrorKind};

fn starts_name(c: char) -> bool {
    (c.is_alphabetic() && c != 'λ') || "+-*/!?^~$_".contains(c)
}

/// Combining accents count, so that `é` is a letter however an editor saved it.
fn is_in_word(c: char) -> bool {
    starts_name(c) || c.is_numeric() || matches!(c, '\'' | '\u{300}'..='\u{36f}')
}

/// A name, a numeral, a projection or a keyword.
pub(super) fn any_word() -> Parser<()> {
    run_of(is_in_word)
}

/// The parser, unless it matches only the start of a word.
pub(super) fn whole(parser: Parser<()>) -> Parser<()> {
    left(parser, not(constant(|c: &char| is_in_word(*c))))
}

pub(super) fn binder_sign() -> Parser<()> {
    one_of("λ\\&").to(())
}

pub(super) fn binder_word() -> Parser<()> {
    disj(["lambda", "lam", "L"]).to(())
}

pub(super) fn keyword() -> Parser<()> {
    whole(disj((binder_word(), word("load"))))
}

/// A colon is a dot unless it starts `::=`, `:=` or `::`.
pub(super) fn dot() -> Parser<char> {
    disj((one_of(".·"), left(':', not(one_of(":=")))))
}

pub(super) fn definition_sign() -> Parser<&'static str> {
    disj(["::=", "←", ":=", "::", "≣", "==", "=", "<-"])
}

#[derive(Clone, Copy)]
enum Meaning {
    Name,
    Numeral(usize),
    Projection(usize, usize),
    Keyword,
}

/// What a whole word means. Words are cut out first, so errors never point into the middle of one.
static MEANING: LazyLock<Parser<Meaning>> = LazyLock::new(|| {
    let value = |digits: &str| digits.parse().unwrap_or(usize::MAX);
    let digit = constant(char::is_ascii_digit).text(value);
    let number = disj((word("0"), caten(('1'..='9', skip(&digit))).to(()))).text(value);

    let church = caten((disj(["church", "c"]), maybe(one_of("_-"))));
    let project = caten((disj(["proj", "p", "π"]), maybe('_')));
    let places = disj((caten((&number, right('_', &number))), caten((&digit, &digit))));
    disj((
        between(maybe(church), number, end()).map(Meaning::Numeral),
        between(project, places, end()).apply(Meaning::Projection),
        keyword().to(Meaning::Keyword),
        constant(|c: &char| starts_name(*c)).to(Meaning::Name),
    ))
});

fn meaning_of(word: &Match<'_>) -> Result<Meaning, Error> {
    MEANING.test(word.text()).value().copied().ok_or_else(|| {
        let message = format!("{} is neither a name nor a numeral", quoted(word.text()));
        Error::new(ErrorKind::Unexpected, word.span(), message)
            .with_help("a name starts with a letter, and a numeral has no leading zero")
    })
}

fn reserved(word: &Match<'_>, meaning: Meaning, role: &str) -> Error {
    let purpose = match meaning {
        Meaning::Numeral(_) => "for a Church numeral",
        Meaning::Projection(..) => "for a projection",
        Meaning::Keyword | Meaning::Name => "as a keyword",
    };
    let message = format!("{} is reserved {purpose}, so it cannot be {role}", quoted(word.text()));
    Error::new(ErrorKind::ReservedName, word.span(), message)
}

/// A variable, a numeral or a projection.
pub(super) fn atom() -> Parser<Syntax> {
    any_word().refine(|(), word| match meaning_of(&word)? {
        Meaning::Name => Ok(Syntax::Variable(word.text().into())),
        Meaning::Numeral(number) => Ok(Syntax::Numeral(number, word.span())),
        Meaning::Projection(a, b) => Ok(Syntax::Projection(a.min(b), a.max(b), word.span())),
        keyword @ Meaning::Keyword => Err(reserved(&word, keyword, "a variable")),
    })
}

/// A name that is being bound or defined, as `role` says.
pub(super) fn new_name(role: &'static str) -> Parser<Name> {
    any_word().refine(move |(), word| match meaning_of(&word)? {
        Meaning::Name => Ok(word.text().into()),
        other => Err(reserved(&word, other, role)),
    })
}

/// The text from `open` to `close`, made of any number of `inside`.
fn delimited(
    (open, close): (&'static str, &'static str),
    inside: Parser<char>,
    kind: ErrorKind,
) -> Parser<String> {
    let contents = skip(right(not(close), inside)).text(str::to_owned);
    caten((open, contents, maybe(close))).refine(move |(_, contents, closer), found| {
        let start = found.span().start;
        closer.map(|_| contents).ok_or_else(|| {
            let message = format!("`{open}` is never closed by `{close}`");
            Error::new(kind, start..start + open.len(), message).with_incomplete(found.ends_input())
        })
    })
}

pub(super) fn file_name() -> Parser<String> {
    let quoted = |quotes| delimited(quotes, none_of("\n\r"), ErrorKind::UnclosedString);
    disj([("\"", "\""), ("'", "'"), ("[", "]")].map(quoted)).label("a file name in quotes")
}

/// White space, a line comment or a block comment.
pub(super) fn plain_blank() -> Parser<()> {
    disj((
        constant(|c: &char| c.is_whitespace() || *c == '\u{feff}').to(()),
        right(disj((';', left('#', not(';')))), skip(none_of("\n\r"))),
        delimited(("<comment>", "</comment>"), any(), ErrorKind::UnclosedComment).to(()),
    ))
}
