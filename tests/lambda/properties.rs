use caten::lambda::{Term, parse_expression, parse_file};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::textbook::Nameless;

/// Names that look like binders, numerals, projections and comments.
const AWKWARD_NAMES: &[&str] =
    &["x", "x'", "lamp", "Lx", "lambdas", "loads", "c", "c03", "c3po", "p123", "π", "-", "+1", "é"];

const TOKENS: &[&str] = &[
    "λ",
    "L",
    "lam",
    "\\",
    "x",
    "Lx",
    " ",
    "\n",
    ".",
    ":",
    ":=",
    "<-",
    "(",
    ")",
    "<",
    ">",
    "[",
    "]",
    ",",
    "c2",
    "p12",
    "0",
    "load",
    "\"",
    "'",
    "#;",
    "#",
    ";",
    "<comment>",
    "</comment>",
    "é",
];

fn terms(names: &'static [&'static str]) -> impl Strategy<Value = Term> {
    select(names).prop_map(Term::variable).prop_recursive(7, 80, 2, move |inner| {
        let function =
            (select(names), inner.clone()).prop_map(|(name, body)| Term::abstraction(name, body));
        let redex = (function.clone(), inner.clone());
        prop_oneof![
            function,
            redex.prop_map(|(f, a)| Term::application(f, a)),
            (inner.clone(), inner).prop_map(|(f, a)| Term::application(f, a)),
        ]
    })
}

proptest! {
    #![proptest_config(crate::seeded::config())]

    #[test]
    fn a_printed_term_parses_back(term in terms(AWKWARD_NAMES)) {
        prop_assert_eq!(parse_expression(&term.notation().to_string()), Ok(term));
    }

    #[test]
    fn reduction_agrees_with_substitution(term in terms(&["x", "y", "x'"])) {
        const MOST_STEPS: usize = 25;
        let start = Nameless::of(&term, &[]);
        let path: Vec<_> = std::iter::successors(Some(start), Nameless::step).take(MOST_STEPS).collect();
        if path.len() < MOST_STEPS {
            let normal = term.reduce(path.len() as u64 - 1).unwrap();
            prop_assert_eq!(Some(&Nameless::of(&normal, &[])), path.last());
            prop_assert_eq!(normal.reduce(0), Ok(normal.clone()), "a name changed needlessly");
            prop_assert_eq!(parse_expression(&normal.notation().to_string()), Ok(normal));
        }
    }

    #[test]
    fn any_text_parses_or_has_a_located_error(tokens in vec(select(TOKENS), 0..12)) {
        if let Err(error) = parse_file(&tokens.concat()) {
            prop_assert!(error.position().is_some());
        }
    }
}
