//! A reader in winnow that builds the same tree, for the syntax that is common in real files.

use caten::Datum;
use winnow::Result;
use winnow::combinator::{alt, delimited, dispatch, fail, opt, peek, preceded, repeat, terminated};
use winnow::prelude::*;
use winnow::token::{any, take_till, take_while};

pub fn read_all<const SCHEME: bool>(text: &str) -> Option<Vec<Datum>> {
    preceded(gap::<SCHEME>, items::<SCHEME>).parse(text).ok()
}

fn gap<const SCHEME: bool>(input: &mut &str) -> Result<()> {
    loop {
        take_while(0.., |c: char| c.is_ascii_whitespace()).parse_next(input)?;
        if !(SCHEME && input.starts_with(';')) {
            return Ok(());
        }
        take_till(0.., '\n').parse_next(input)?;
    }
}

fn items<const SCHEME: bool>(input: &mut &str) -> Result<Vec<Datum>> {
    repeat(0.., terminated(datum::<SCHEME>, gap::<SCHEME>)).parse_next(input)
}

fn datum<const SCHEME: bool>(input: &mut &str) -> Result<Datum> {
    let quoted = |mark: &'static str, head: &'static str| {
        preceded(mark, datum::<SCHEME>)
            .map(move |datum| Datum::List(vec![Datum::symbol(head), datum].into()))
    };
    dispatch! {peek(any);
        '(' => list::<SCHEME>,
        ')' => fail,
        '"' => string,
        '\'' if SCHEME => quoted("'", "quote"),
        '`' if SCHEME => quoted("`", "quasiquote"),
        ',' if SCHEME => alt((quoted(",@", "unquote-splicing"), quoted(",", "unquote"))),
        '#' if SCHEME => hash,
        '0'..='9' | '-' | '+' | '.' => token::<SCHEME>.verify_map(number_or_symbol::<SCHEME>),
        _ => token::<SCHEME>.map(Datum::symbol),
    }
    .parse_next(input)
}

fn list<const SCHEME: bool>(input: &mut &str) -> Result<Datum> {
    let items = preceded(('(', gap::<SCHEME>), items::<SCHEME>).parse_next(input)?;
    let tail = delimited(('.', gap::<SCHEME>), datum::<SCHEME>, gap::<SCHEME>);
    let tail = if SCHEME { opt(tail).parse_next(input)? } else { None };
    ')'.parse_next(input)?;
    Ok(match tail {
        Some(tail) => Datum::dotted(items, tail),
        None => Datum::List(items.into()),
    })
}

fn token<'t, const SCHEME: bool>(input: &mut &'t str) -> Result<&'t str> {
    let ends = |c: char| {
        c.is_ascii_whitespace() || c == '(' || c == ')' || SCHEME && (c == '"' || c == ';')
    };
    take_till(1.., ends).parse_next(input)
}

fn number_or_symbol<const SCHEME: bool>(token: &str) -> Option<Datum> {
    let number = match token.contains('.') {
        true => token.parse().ok().map(Datum::Real),
        false => token.parse::<i64>().ok().map(Datum::from),
    };
    number.or_else(|| (!SCHEME || token != ".").then(|| Datum::symbol(token)))
}

fn string(input: &mut &str) -> Result<Datum> {
    let plain = || take_till(0.., |c| c == '"' || c == '\\');
    let start = preceded('"', plain()).parse_next(input)?;
    if opt('"').parse_next(input)?.is_some() {
        return Ok(Datum::string(start));
    }
    let mut text = start.to_owned();
    while let Some((_, escaped, more)) = opt(('\\', any, plain())).parse_next(input)? {
        text.push(if escaped == 'n' { '\n' } else { escaped });
        text.push_str(more);
    }
    '"'.parse_next(input)?;
    Ok(Datum::string(text))
}

fn hash(input: &mut &str) -> Result<Datum> {
    let character = alt(("space".value(' '), "newline".value('\n'), any));
    alt((
        "#t".value(Datum::Boolean(true)),
        "#f".value(Datum::Boolean(false)),
        preceded("#\\", character).map(Datum::Char),
        preceded("#:", token::<true>).map(Datum::keyword),
        delimited(("#(", gap::<true>), items::<true>, ')').map(Datum::vector),
    ))
    .parse_next(input)
}
