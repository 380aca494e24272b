//! `cargo run --example calc -- '2*(3+4)'` prints `14`.

use std::ops::Range;

use caten::combinator::*;
use caten::{Error, ErrorKind};

/// Bad arithmetic is not bad syntax, so its errors travel in the value.
type Value = Result<i64, Error>;

fn calculator() -> Parser<Value> {
    let operator = |signs| lexeme(one_of(signs).spanned());
    let digits = caten((maybe('-'), run_of(|c| c.is_ascii_digit())));
    let integer = digits.parsed().label("an integer");
    let sum = recursive("sum", |sum| {
        let factor = lexeme(disj((integer.map(Ok), between(lexeme('('), sum, ')'))));
        let product = chain_left(factor, operator("*/"), compute);
        chain_left(product, operator("+-"), compute)
    });
    right(lexeme(succeed(())), sum)
}

fn compute(left: Value, (sign, span): (char, Range<usize>), right: Value) -> Value {
    let (left, right) = (left?, right?);
    let result = match sign {
        '+' => left.checked_add(right),
        '-' => left.checked_sub(right),
        '*' => left.checked_mul(right),
        _ => left.checked_div(right),
    };
    let fault = if right == 0 { "division by zero" } else { "overflow" };
    result.ok_or_else(|| Error::new(ErrorKind::Rejected, span, fault))
}

fn evaluate(text: &str) -> Value {
    calculator().parse(text)?.map_err(|error| error.locate(text))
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
