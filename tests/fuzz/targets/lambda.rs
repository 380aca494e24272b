#![no_main]

use caten::lambda::{Item, Term, parse_definition, parse_expression, parse_file};

const STEPS: u64 = 200;

libfuzzer_sys::fuzz_target!(|text: &str| {
    // A long numeral is a term of that many nodes, which is slow and shows nothing new.
    if text.split(|c: char| !c.is_ascii_digit()).any(|digits| (4..7).contains(&digits.len())) {
        return;
    }
    parse_expression(text).iter().for_each(check);
    parse_definition(text).iter().for_each(|definition| check(&definition.term));
    match parse_file(text) {
        Ok(items) => items.iter().for_each(|item| {
            if let Item::Expression(term) = item {
                check(term);
            }
        }),
        Err(error) => assert!(text.get(error.span()).is_some() && error.line() > 0, "{error}"),
    }
});

fn check(term: &Term) {
    for term in [Ok(term.clone()), term.reduce(STEPS)].into_iter().flatten() {
        let text = term.notation().to_string();
        assert_eq!(parse_expression(&text), Ok(term), "{text}");
    }
}
