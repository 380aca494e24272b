//! The λ-calculus library. The language's cases are in `fixtures/lambda`.

#[cfg(feature = "cli")]
mod command;
mod properties;
mod scale;
#[path = "../combinators/seeded.rs"]
mod seeded;
#[path = "../support/stack.rs"]
mod stack;
mod textbook;

use std::fs;
use std::path::{Path, PathBuf};

use caten::ErrorKind;
use caten::lambda::{DEFAULT_STEPS, parse_definition, parse_expression, parse_file, reduce_file};

#[test]
fn each_entry_point_takes_only_its_own_form() {
    let definition = parse_definition(" K = λx y.x ; first").unwrap();
    assert_eq!(definition.name, "K");
    assert_eq!(Ok(definition.term), parse_expression("λx.λy.x"));
    assert_eq!(parse_expression("K = x").unwrap_err().column(), 3);
    assert_eq!(parse_definition("a = x  b = y").unwrap_err().column(), 8);
    assert_eq!(parse_file(" ; nothing"), Ok(Vec::new()));
}

#[test]
fn tuples_are_counted_from_zero_in_each_parse() {
    for _ in 0..2 {
        assert_eq!(parse_expression("<a, b>"), parse_expression("λg0.(g0 a b)"));
    }
}

#[test]
fn church_numerals_are_known_under_any_names() {
    let number = |text| parse_expression(text).unwrap().church_number();
    assert_eq!(
        ["λa a.a", "λf.f", "λf x.(f x)", "λf x.(f (f x))"].map(number),
        [0, 1, 1, 2].map(Some)
    );
    assert_eq!(["x", "λf.x", "λf x.f", "λa a.(a a)", "λf x.(f x x)"].map(number), [None; 5]);
}

#[test]
fn an_unfinished_text_is_incomplete() {
    for text in ["(a", "(", "<a,", "λx.", "k :=", "#;", "<comment>", "load \"a"] {
        assert!(parse_file(text).unwrap_err().is_incomplete(), "{text}");
    }
    assert!(!parse_file("(a]").unwrap_err().is_incomplete());
}

#[test]
fn steps_are_beta_reductions() {
    let twice = parse_expression("(λx.x λx.x y)").unwrap();
    assert_eq!(twice.reduce(2), parse_expression("y"));
    assert_eq!(twice.reduce(1).unwrap_err().kind(), ErrorKind::TooManySteps);
}

fn folder_of(name: &str, files: impl IntoIterator<Item = (String, Vec<u8>)>) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::create_dir_all(&folder).unwrap();
    files.into_iter().for_each(|(name, bytes)| fs::write(folder.join(name), bytes).unwrap());
    folder
}

#[test]
fn loads_that_double_at_each_level_end() {
    let twice = |n: u32| (format!("{n}.lc"), format!("load '{}.lc' ", n + 1).repeat(2).into());
    let folder = folder_of("doubling", (0..40).map(twice).chain([("40.lc".into(), Vec::new())]));
    let failure = reduce_file("load '0.lc' x", folder.join("main.lc"), DEFAULT_STEPS).unwrap_err();
    assert!(failure.error.message().ends_with("the limit is 10000 loads"), "{failure}");
}
