//! No overflow of the stack, no endless loop, and no leak.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use caten::ErrorKind;
use caten::combinator::*;

use crate::built_on::number;
use crate::stack::on_a_small_stack;

fn brackets(depth: usize) -> String {
    "(".repeat(depth) + &")".repeat(depth)
}

fn depth_by_rule() -> Parser<usize> {
    recursive("depth", |inner| between('(', maybe(inner), ')').map(|n| n.unwrap_or(0) + 1))
}

fn depth_by_enclosed() -> Parser<usize> {
    recursive("depth", |inner| enclosed('(', ' ', inner, ')', |all| all.iter().sum::<usize>() + 1))
}

#[test]
fn star_takes_ten_million_tokens_on_a_small_stack() {
    on_a_small_stack(|| {
        let tokens = vec![7u8; 10_000_000];
        assert_eq!(star(token(7)).parse(&tokens).unwrap().len(), tokens.len());
    });
}

#[test]
fn no_repetition_uses_stack_for_length() {
    on_a_small_stack(|| {
        let text = "1,".repeat(99_999) + "1";
        let add = |a, _, b| a + b;
        assert_eq!(star(any()).parse(text.as_str()).unwrap().len(), text.len());
        assert_eq!(repeat(any(), 150_000..).parse(text.as_str()).unwrap().len(), text.len());
        assert_eq!(separated(number(), ',').parse(&text).unwrap().len(), 100_000);
        assert_eq!(chain_left(number(), ',', add).parse(&text), Ok(100_000));
        assert_eq!(chain_right(number(), ',', add).parse(&text), Ok(100_000));
        assert_eq!(skip(one_of("1,")).parse(&(text + "x")).unwrap_err().column(), 200_000);
    });
}

#[test]
fn deep_nesting_grows_the_stack_or_meets_the_limit() {
    on_a_small_stack(|| {
        for parser in [depth_by_rule(), depth_by_enclosed()] {
            assert_eq!(parser.parse(&brackets(10_000)), Ok(10_000));
            assert_eq!(parser.parse(&brackets(10_001)).unwrap_err().kind(), ErrorKind::TooDeep);
            assert_eq!(parser.parse(&"(".repeat(9_000)).unwrap_err().column(), 9_001);
            assert_eq!(parser.max_depth(50_000).parse(&brackets(50_000)), Ok(50_000));
        }
    });
}

#[test]
fn no_choice_or_lookahead_hides_the_limit() {
    let deep = depth_by_rule().max_depth(3).to(());
    for hidden in [attempt(&deep), not(&deep), deep.memoized(), maybe(&deep).to(())] {
        let error = disj((hidden, skip(any()))).parse(&brackets(9)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::TooDeep);
    }
}

#[test]
fn recursion_through_bind_meets_the_limit() {
    fn endless() -> Parser<()> {
        succeed(()).bind(|()| endless())
    }
    on_a_small_stack(|| assert_eq!(endless().parse("").unwrap_err().kind(), ErrorKind::TooDeep));
}

#[test]
fn repeating_a_parser_that_matches_nothing_ends() {
    assert_eq!(star(maybe('a')).parse("aa"), Ok(vec![Some('a'); 2]));
    assert_eq!(star(caten(())).parse(""), Ok(vec![]));
    assert_eq!(skip(star('a')).parse("aa"), Ok(()));
    assert_eq!(separated(maybe('a'), maybe(',')).parse(""), Ok(vec![None]));
    assert_eq!(chain_right(succeed(1), succeed(()), |a, (), b| a + b).parse(""), Ok(1));
}

#[test]
fn an_enclosed_item_that_only_looks_ahead_ends_the_items() {
    let tries = AtomicUsize::new(0);
    let look =
        peek('!').map(move |_| assert!(tries.fetch_add(1, Ordering::Relaxed) < 9, "it loops"));
    let list = recursive("list", |list| {
        disj((look.map(|()| 9), enclosed('(', ' ', list, '!', |items| items.len())))
    });
    assert_eq!(list.parse("( !"), Ok(0));
}

#[test]
fn left_recursion_is_named_and_points_to_the_chains() {
    let sum = recursive("sum", |sum| disj((left(sum, right('+', number())), number())));
    let error = sum.parse("1+2").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::LeftRecursion);
    for words in ["`sum`", "left recursion", "chain_left"] {
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn left_recursion_is_found_through_other_rules_and_empty_matches() {
    let grammar = Grammar::new();
    let rules: Vec<Rule<()>> = (0..7).map(|index| grammar.rule(&format!("r{index}"))).collect();
    for (index, rule) in rules.iter().enumerate() {
        rule.define(right(maybe('x'), &rules[if index == 6 { 2 } else { index + 1 }]));
    }
    let error = grammar.export(&rules[0]).parse("xy").unwrap_err();
    assert_eq!((error.kind(), error.column()), (ErrorKind::LeftRecursion, 2));
}

#[test]
fn rules_do_not_leak() {
    let witness = Arc::new(());
    let holding = || word("x").to(Arc::clone(&witness)).to(());
    let grammar = Grammar::new();
    let (a, b) = (grammar.rule("a"), grammar.rule("b"));
    a.define(disj((holding(), right('a', &b))));
    b.define(disj((holding(), right('b', &a))).memoized());
    let parsers = [
        grammar.export(&a),
        recursive("list", |list| disj((holding(), enclosed('(', ' ', list, ')', drop)))),
    ];
    drop(grammar);
    assert_eq!((parsers[0].parse("abx"), parsers[1].parse("(x (x))")), (Ok(()), Ok(())));
    assert_eq!(Arc::strong_count(&witness), 4);
    drop(parsers);
    assert_eq!(Arc::strong_count(&witness), 1);
}
