//! `cargo run --example infix -- '1*3+4'` prints `(+ (* 1 3) 4)`.

use caten::Datum;
use caten::combinator::*;

fn tree() -> Parser<Datum> {
    let node =
        |left, sign: char, right| Datum::from([Datum::symbol(sign.to_string()), left, right]);
    let digits = caten((maybe('-'), run_of(|c| c.is_ascii_digit())));
    let leaf = digits.text(str::parse::<i64>).try_map(|integer| integer.map(Datum::from));
    let sum = recursive("sum", |sum| {
        let factor = lexeme(disj((leaf.label("an integer"), between(lexeme('('), sum, ')'))));
        let product = chain_left(factor, lexeme(one_of("*/")), node);
        chain_left(product, lexeme(one_of("+-")), node)
    });
    right(lexeme(succeed(())), sum)
}

fn main() {
    let text = std::env::args_os().nth(1).unwrap_or_default();
    match tree().parse(&text.to_string_lossy()) {
        Ok(value) => println!("{value}"),
        Err(error) => {
            eprintln!("{}", error.render("input"));
            std::process::exit(1);
        }
    }
}
