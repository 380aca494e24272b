//! The five core combinators and the three ways to run them.

use std::sync::LazyLock;

use caten::combinator::*;

fn n(wanted: i32) -> Parser<i32, [i32]> {
    constant(move |token| *token == wanted)
}

/// The value and what is left.
pub fn outcome<'s, T: 'static, S: Source + ?Sized>(
    parser: &Parser<T, S>,
    input: &'s S,
) -> Option<(T, &'s S)> {
    parser.run(input, |value, left| Some((value, left)), || None)
}

#[test]
fn constant_takes_one_token() {
    assert_eq!(outcome(&n(37), &[1, 2]), None);
    assert_eq!(outcome(&n(37), &[]), None);
    assert_eq!(outcome(&n(37), &[37, 1, 2]), Some((37, &[1, 2][..])));
}

#[test]
fn caten_takes_each_in_turn() {
    let parser = caten((n(1), n(2), n(3)));
    assert_eq!(outcome(&parser, &[3, 2, 1, 4]), None);
    assert_eq!(outcome(&parser, &[1, 2, 3, 4]), Some(((1, 2, 3), &[4][..])));
    assert_eq!(outcome(&caten(()), "a"), Some(((), "a")));
}

#[test]
fn disj_takes_the_first_match() {
    let parser = disj((n(3), n(5), n(8)));
    assert_eq!(outcome(&parser, &[]), None);
    assert_eq!(outcome(&parser, &[2, 3, 4, 5]), None);
    assert_eq!(outcome(&parser, &[8, 8, 8]), Some((8, &[8, 8][..])));
    assert_eq!(outcome(&disj::<(), str>(()), "a"), None);
}

#[test]
fn choice_is_ordered_and_final() {
    assert_eq!(outcome(&caten((disj(("a", "ab")), "c")), "abc"), None);
    assert_eq!(outcome(&caten((star('a'), 'a')), "aaa"), None);
    assert_eq!(outcome(&caten((maybe('a'), 'a')), "a"), None);
    let retried = disj((caten(('a', 'b', 'c')), caten(('a', 'b', 'd'))));
    assert_eq!(retried.parse("abd"), Ok(('a', 'b', 'd')));
}

#[test]
fn star_takes_all_that_match() {
    assert_eq!(outcome(&star(n(23)), &[2, 3]), Some((vec![], &[2, 3][..])));
    assert_eq!(outcome(&star(n(23)), &[23, 23, 4]), Some((vec![23, 23], &[4][..])));
    let packed = star(constant(|c: &char| !c.is_alphabetic())).map(String::from_iter);
    assert_eq!(outcome(&packed, "[1] an item"), Some(("[1] ".to_owned(), "an item")));
}

#[test]
fn maybe_takes_at_most_one() {
    assert_eq!(outcome(&maybe(n(23)), &[23, 23]), Some((Some(23), &[23][..])));
    let name = caten(("Greg", maybe("ory"), "!"));
    assert_eq!(outcome(&name, "Gregory!"), Some((("Greg", Some("ory"), "!"), "")));
    assert_eq!(outcome(&name, "Greg!"), Some((("Greg", None, "!"), "")));
}

#[test]
fn postprocessors_get_the_value_or_one_argument_each() {
    assert_eq!(n(2).map(|two| two * 10).parse(&[2]), Ok(20));
    assert_eq!(caten((n(7), n(2))).apply(|a, b| a - b).parse(&[7, 2]), Ok(5));
    assert_eq!(caten(()).apply(|| 'ε').parse(""), Ok('ε'));
}

#[test]
fn sixteen_arguments_can_be_written_out() {
    let row = caten((
        'a',
        "b",
        'c',
        "d",
        'e',
        "f",
        'g',
        "h",
        'i',
        "j",
        'k',
        "l",
        'm',
        "n",
        maybe('o'),
        star('p'),
    ));
    let ends = row.apply(|a, b, _, _, _, _, _, _, _, _, _, _, _, _, o, p| (a, b, o, p.len()));
    assert_eq!(ends.parse("abcdefghijklmnpp"), Ok(('a', "b", None, 2)));

    let hex =
        disj(('0', '1', '2', '3', '4', '5', '6', '7', '8', '9', 'a', 'b', 'c', 'd', 'e', 'f'));
    assert_eq!(star(hex).parse("f0"), Ok(vec!['f', '0']));
}

#[test]
fn any_number_can_come_from_a_collection() {
    let numbers: Vec<i32> = (0..100_000).collect();
    let parsers: Vec<_> = numbers.iter().map(|&number| token(number)).collect();
    assert_eq!(disj(parsers.clone()).parse(&[99_999]), Ok(99_999));
    assert_eq!(caten(parsers).parse(&numbers), Ok(numbers));
}

#[test]
fn a_report_shows_the_value_and_the_tokens_left() {
    assert_eq!(n(37).test(&[37, 1, 2]).to_string(), "((expression: 37) (tokens left: (1 2)))");
    assert_eq!(n(37).test(&[1, 2]).to_string(), "no-match!");
}

#[test]
fn parse_wants_the_whole_input() {
    let error = n(37).parse(&[37, 1]).unwrap_err();
    assert_eq!(error.to_string(), "expected the end of the input at token 2");
}

#[test]
fn a_parser_in_a_static_serves_any_thread_and_lifetime() {
    static LENGTH: LazyLock<Parser<usize>> = LazyLock::new(|| star('x').map(|all| all.len()));
    std::thread::scope(|scope| {
        for length in 0..4 {
            scope.spawn(move || assert_eq!(LENGTH.parse(&"x".repeat(length)), Ok(length)));
        }
    });
}

#[test]
fn a_primitive_is_a_closure_over_two_continuations() {
    let twins = Parser::<u8, [u8]>::new(|input, matched, failed| match input.rest() {
        [a, b, ..] if a == b => matched(*a, input.advance(2)),
        _ => {
            input.expected("twins");
            failed()
        }
    });
    assert_eq!(star(&twins).parse(&[1, 1, 4, 4]), Ok(vec![1, 4]));
    assert_eq!(twins.parse(&[1, 2]).unwrap_err().to_string(), "expected twins at token 1");
}
