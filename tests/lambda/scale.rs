//! Deep, long and hostile input. Quadratic time here would take many minutes.

use caten::ErrorKind;
use caten::lambda::{DEFAULT_STEPS, Term, parse_expression, parse_file, reduce_file};

use crate::stack::on_a_small_stack;

const DEEP: usize = 100_000;
const LONG: usize = 10_000;

fn around(open: &str, middle: &str, close: &str, times: usize) -> String {
    [&open.repeat(times), middle, &close.repeat(times)].concat()
}

fn reduced(text: &str) -> Result<Term, ErrorKind> {
    reduce_file(text, "test.lc", DEFAULT_STEPS).map_err(|failure| failure.error.kind())
}

fn survives_a_round_trip(term: impl FnOnce() -> Term + Send + 'static) {
    let test = || {
        let term = term();
        assert!(term.to_string().len() > DEEP);
        assert!(parse_expression(&term.notation().to_string()).unwrap() == term);
        assert!(term.reduce(0).unwrap() == term);
    };
    on_a_small_stack(test);
}

#[test]
fn the_largest_numeral_parses_prints_reduces_and_drops() {
    survives_a_round_trip(|| parse_expression("c100000").unwrap());
}

#[test]
fn the_largest_projection_parses_prints_reduces_and_drops() {
    survives_a_round_trip(|| parse_expression("p_1_100000").unwrap());
}

#[test]
fn a_long_application_parses_prints_reduces_and_drops() {
    survives_a_round_trip(|| {
        (0..DEEP).map(|_| Term::variable("x")).reduce(Term::application).unwrap()
    });
}

#[test]
fn hostile_shapes_parse_in_linear_time() {
    for text in [
        format!("({})", "Lx ".repeat(LONG)),
        around("<", "x", ">", LONG),
        format!("<{}>", (0..LONG).map(|n| format!("g{n}")).collect::<Vec<_>>().join(",")),
        around("λx ", "x", "", LONG),
        around("#;Lx ", "x", "", LONG),
        around("λx #;", "x", " x", LONG),
        around("(Lx #;", "x", ")", LONG),
    ] {
        assert!(parse_file(&text).is_ok(), "{}", text.chars().take(20).collect::<String>());
    }
}

#[test]
fn an_error_inside_hostile_shapes_is_found_in_linear_time() {
    for open in ["(", "<x,", "λx Ly.", "(Lx Ly Lz.", "Lx #;", "#;x = ", "(Lx #;", "x <-#;"] {
        for fault in ["@", "<comment>"] {
            let error = parse_file(&around(open, fault, "", 2_000)).unwrap_err();
            assert_eq!(error.span().start, open.len() * 2_000, "{open}: {error}");
        }
    }
}

#[test]
fn arithmetic_on_large_numerals_fits_the_default_limits() {
    let product = reduced("mul := λm n s.(m (n s))  (mul c300 c300)").unwrap();
    assert_eq!(product.church_number(), Some(90_000));
    assert_eq!(reduced("(c17 c2)").unwrap().church_number(), Some(1 << 17));
}

#[test]
fn renaming_is_linear_when_every_parameter_would_capture() {
    let nested = reduced(&format!("({LONG} λk a x.(k (a x)) λa.a x)")).unwrap();
    let text = nested.notation().to_string();
    let parameters: std::collections::HashSet<_> = text.split(['λ', ' ', '.']).collect();
    assert!(parameters.len() > LONG);
}

#[test]
fn sugar_and_depth_are_bounded() {
    let numerals = |count| parse_file(&format!("({})", "c100000 ".repeat(count))).map(drop);
    assert_eq!(numerals(49), Ok(()));
    assert_eq!(numerals(50).unwrap_err().kind(), ErrorKind::TooLarge);
    assert_eq!(reduced("(c18 c2)").map(drop), Err(ErrorKind::TooDeep));
}

#[test]
fn a_result_that_doubles_without_steps_is_bounded() {
    assert_eq!(reduced(&("a := (a a)\n".repeat(40) + "a")).map(drop), Err(ErrorKind::TooLarge));
}
