//! The combinators that are built on the core.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use caten::combinator::*;

use crate::core::outcome;

pub fn number() -> Parser<u32> {
    run_of(|c| c.is_ascii_digit()).parsed()
}

#[test]
fn tokens() {
    assert_eq!(outcome(&any(), "語x"), Some(('語', "x")));
    assert_eq!(outcome(&any(), ""), None);
    assert_eq!(token("if").parse(&["if"]), Ok("if"));
    assert_eq!(outcome(&star(one_of("aé")), "éaè"), Some((vec!['é', 'a'], "è")));
    assert_eq!(outcome(&star(none_of("aé")), "èbé"), Some((vec!['è', 'b'], "é")));
    assert_eq!(outcome(&star('α'..='γ'), "αγδ"), Some((vec!['α', 'γ'], "δ")));
    assert_eq!(outcome(&run_of(char::is_alphabetic), "naïve!"), Some(((), "!")));
    assert_eq!((outcome(&end(), ""), outcome(&end(), "a")), (Some(((), "")), None));
    assert_eq!(outcome(&succeed(7), "a"), Some((7, "a")));
}

#[test]
fn words() {
    assert_eq!(outcome(&word("été"), "étés"), Some(((), "s")));
    assert_eq!(outcome(&word("été"), "Été"), None);
    assert_eq!(outcome(&word_ignoring_case("été"), "ÉtÉs"), Some(((), "s")));
    assert_eq!(outcome(&word_ignoring_case("λόγος"), "ΛΌΓΟΣ"), Some(((), "")));
    assert_eq!(outcome(&word_ignoring_case("ΛΌΓΟΣ"), "λόγος"), Some(((), "")));
    assert_eq!(outcome(&word_ignoring_case("sin"), "sın"), None);
}

#[test]
fn graphemes() {
    let clusters = ["🇮🇸", "🇯🇵", "👩🏽‍🚀", "👨‍👩‍👧", "\r\n", "e\u{301}", "\u{1100}\u{1161}", "क्षि", "🇮"];
    assert_eq!(star(grapheme()).parse(&clusters.concat()).unwrap(), clusters);
}

#[test]
fn huge_clusters_take_linear_time() {
    for (first, more) in
        [("e", "\u{301}"), ("👩", "\u{200d}👩"), ("क", "\u{94d}क"), ("क", "\u{94d}")]
    {
        let cluster = first.to_owned() + &more.repeat(100_000);
        assert!(grapheme().parse(&cluster) == Ok(cluster));
    }
    assert_eq!(star(grapheme()).parse(&"🇮🇸".repeat(100_000)).unwrap().len(), 100_000);
}

#[test]
fn sequences() {
    assert_eq!((left('a', 'b').parse("ab"), right('a', 'b').parse("ab")), (Ok('a'), Ok('b')));
    assert_eq!(between('(', number(), ')').parse("(12)"), Ok(12));
    assert_eq!(outcome(&lexeme('a'), "a \n\u{a0}b "), Some(('a', "b ")));
    let counted = left(number(), ':').bind(|n| repeat(any(), n as usize..=n as usize));
    assert_eq!(outcome(&counted, "2:abc"), Some((vec!['a', 'b'], "c")));
}

#[test]
fn repetitions() {
    let count = |parser: Parser<Vec<char>>, text| outcome(&parser, text).map(|(all, _)| all.len());
    assert_eq!((count(plus('a'), "b"), count(plus('a'), "aab")), (None, Some(2)));
    assert_eq!(["a", "aa", "aaaa"].map(|t| count(repeat('a', 2..=3), t)), [None, Some(2), Some(3)]);
    assert_eq!(count(repeat('a', ..3), "aaaa"), Some(2));
    assert_eq!(count(repeat('a', 2..), "aaaa"), Some(4));
    assert_eq!(outcome(&separated(number(), ','), "1,2,"), Some((vec![1, 2], ",")));
    assert_eq!(separated(number(), ',').parse(""), Ok(vec![]));
    assert_eq!(outcome(&separated1(number(), ','), ""), None);
    assert_eq!(fold(number(), right('+', number()), |a, b| a + b).parse("1+2+3"), Ok(6));
    assert_eq!(outcome(&skip('a'), "aab"), Some(((), "b")));
}

#[test]
fn chains_group_to_their_side() {
    assert_eq!(chain_left(number(), '^', |a, _, b| a.pow(b)).parse("2^3^2"), Ok(64));
    assert_eq!(chain_right(number(), '^', |a, _, b| a.pow(b)).parse("2^3^2"), Ok(512));
}

#[test]
fn lookahead_consumes_nothing() {
    assert_eq!(outcome(&peek(number()), "12"), Some((12, "12")));
    assert_eq!((outcome(&not('a'), "b"), outcome(&not('a'), "a")), (Some(((), "b")), None));
}

#[test]
fn text_and_spans() {
    assert_eq!(right('é', number().spanned()).parse("é12"), Ok((12, 2..4)));
    assert_eq!(caten(('é', number())).text(str::to_owned).parse("é007").unwrap(), "é007");
    assert_eq!(plus(token(1)).text(<[i32]>::to_vec).parse(&[1, 1]), Ok(vec![1, 1]));
}

#[test]
fn commit_is_final_once_input_is_consumed_and_attempt_undoes_it() {
    let sum = caten((number(), '+', number())).apply(|a, _, b| a + b);
    assert_eq!(disj((commit(&sum), number())).parse("1+2"), Ok(3));
    assert!(disj((commit(&sum), number())).parse("10").is_err());
    assert_eq!(disj((attempt(commit(&sum)), number())).parse("10"), Ok(10));
    assert_eq!(outcome(&star(commit(&sum)), "10"), None);
    assert_eq!(outcome(&maybe(commit(&sum)), "10"), None);
    assert_eq!(outcome(&maybe(commit(&sum)), "x"), Some((None, "x")));
}

#[test]
fn rules_refer_to_each_other() {
    let grammar = Grammar::new();
    let (round, square) = (grammar.rule("round"), grammar.rule("square"));
    round.define(between('(', maybe(&square), ')').map(|inner| inner.unwrap_or(0) + 1));
    square.define(between('[', maybe(&round), ']').map(|inner| inner.unwrap_or(0) + 1));
    let parser = grammar.export(&round);
    drop(grammar);
    assert_eq!(parser.parse("([()])"), Ok(3));
    assert!(parser.parse("(())").is_err());
}

#[test]
fn a_memoized_parser_runs_once_at_each_place() {
    let runs = Arc::new(AtomicUsize::new(0));
    let counter = Arc::clone(&runs);
    let start = number().map(move |_| counter.fetch_add(1, Ordering::Relaxed)).memoized();
    let parser = star(disj((right(&start, 'a'), right(&start, 'b'), right(&start, 'c'))));
    assert_eq!(parser.parse("1c2b"), Ok(vec!['c', 'b']));
    assert_eq!(runs.load(Ordering::Relaxed), 2);
}

#[test]
fn a_trace_shows_each_labelled_rule_that_was_tried() {
    let parser = right(not(word("-").label("sign")), star(number().label("number"))).label("all");
    let expected =
        "all matched 0..2\n  sign failed at 0\n  number matched 0..2\n  number failed at 2\n";
    assert_eq!(parser.trace("12").to_string(), expected);
}
