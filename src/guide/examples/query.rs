//! `cargo run --example query -- '?add&title=Cats'` prints `(add (title "Cats"))`.

use caten::Datum;
use caten::combinator::*;

/// `&name=value`, as `(name value)`.
fn setting(name: &'static str, value: &Parser<Datum>) -> Parser<Datum> {
    caten(('&', name, '=', value)).apply(|_, name, _, value| [Datum::symbol(name), value].into())
}

fn query() -> Parser<Datum> {
    let letters = run_of(char::is_alphabetic).text(|letters| Datum::string(letters));
    let digits = caten(('1'..='9', skip('0'..='9')));
    let year = digits.text(str::parse::<u32>).try_map(|year| year.map(Datum::from));
    let fields =
        [("author", &letters), ("title", &letters), ("journal", &letters), ("year", &year)];

    let filters = plus(disj(fields.map(|(name, value)| setting(name, value))));
    let sort = setting("sort", &disj(fields.map(|(name, _)| name)).map(Datum::symbol));
    let request =
        disj((caten(("add", &filters, succeed(None))), caten(("search", &filters, maybe(sort)))));
    right('?', request).apply(|verb, filters, sort| {
        [Datum::symbol(verb)].into_iter().chain(filters).chain(sort).collect()
    })
}

fn main() {
    let text = std::env::args_os().nth(1).unwrap_or_default();
    match query().parse(&text.to_string_lossy()) {
        Ok(value) => println!("{value}"),
        Err(error) => {
            eprintln!("{}", error.render("input"));
            std::process::exit(1);
        }
    }
}
