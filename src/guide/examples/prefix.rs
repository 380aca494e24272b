//! `cargo run --example prefix -- '(+ 1 (* 2 3))'` prints `7`.

use caten::combinator::*;
use caten::{Datum, Error, read_sexprs};

type Operation = fn(i64, i64) -> Option<i64>;

fn operator(name: &str, operation: Operation) -> Parser<Operation, [Datum]> {
    token(Datum::symbol(name)).to(operation)
}

fn expression() -> Parser<i64, [Datum]> {
    let operator = disj((
        operator("+", i64::checked_add),
        operator("-", i64::checked_sub),
        operator("*", i64::checked_mul),
        operator("/", i64::checked_div),
    ));
    recursive("expression", |expression| {
        let items = caten((operator, expression, expression)).refine(|(operate, a, b), found| {
            let fault = if b == 0 { "division by zero" } else { "overflow" };
            operate(a, b).ok_or_else(|| found.error(fault))
        });
        // A list is one token, and its items are the tokens of a parse of their own.
        let list = select(move |datum: &Datum| {
            Some(items.parse(datum.as_list()?).map_err(|error| match error.help() {
                None => error.with_help(format!("tokens are counted in {datum}")),
                Some(_) => error,
            }))
        });
        let integer = select(Datum::as_i64).label("a 64-bit integer");
        disj((integer, list.refine(|value, _| value).label("a list")))
    })
}

fn evaluate(text: &str) -> Result<i64, Error> {
    expression().parse(&read_sexprs(text)?)
}

fn main() {
    let text = std::env::args_os().nth(1).unwrap_or_default();
    match evaluate(&text.to_string_lossy()) {
        Ok(value) => println!("{value}"),
        Err(error) => {
            eprintln!("{}", error.render("input"));
            std::process::exit(1);
        }
    }
}
