//! `cargo run --example digits -- '[1,2,3,4]'` prints `1234`.

use caten::combinator::*;

fn digits() -> Parser<String> {
    let digit = constant(char::is_ascii_digit);
    let more = star(caten((',', &digit)).apply(|_, digit| digit));
    caten(('[', digit, more, ']'))
        .apply(|_, first, more, _| [first].into_iter().chain(more).collect())
}

fn main() {
    let text = std::env::args_os().nth(1).unwrap_or_default();
    match digits().parse(&text.to_string_lossy()) {
        Ok(value) => println!("{value}"),
        Err(error) => {
            eprintln!("{}", error.render("input"));
            std::process::exit(1);
        }
    }
}
