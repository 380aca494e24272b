//! Parsers that know that their tokens are characters.

use std::ops::RangeInclusive;

use unicode_segmentation::{GraphemeCursor, GraphemeIncomplete};

use super::byte_set::ByteSet;
use super::outlook::Outlook;
use super::token::one_token;
use super::{Input, Parser, caten, constant, skip};
use crate::diagnostic::quoted;

/// One of these characters.
pub fn one_of(characters: &str) -> Parser<char> {
    let first = ByteSet::starting(characters.chars());
    let expected = characters.chars().map(|c| quoted(&c.to_string())).collect();
    let characters: Vec<char> = characters.chars().collect();
    one_token(Outlook::one(first - ByteSet::WIDE, first), expected, move |c| characters.contains(c))
}

/// Any character but these.
pub fn none_of(characters: &str) -> Parser<char> {
    let sure = !ByteSet::starting(characters.chars());
    let characters: Vec<char> = characters.chars().collect();
    one_token(Outlook::one(sure, sure | ByteSet::WIDE), Vec::new(), move |c| {
        !characters.contains(c)
    })
}

pub(super) fn range(range: RangeInclusive<char>) -> Parser<char> {
    let sure = ByteSet::ascii(|c| range.contains(&c));
    let outlook = Outlook::one(sure, sure | ByteSet::starting([*range.end()]));
    let expected =
        format!("{} to {}", quoted(&range.start().to_string()), quoted(&range.end().to_string()));
    one_token(outlook, vec![expected], move |c| range.contains(c))
}

/// Exactly this text. A `&'static str` is its own parser, and gives itself as the value.
pub fn word(word: &str) -> Parser<()> {
    word_giving(word, ())
}

pub(super) fn word_giving<T: Copy + Send + Sync + 'static>(word: &str, value: T) -> Parser<T> {
    let first = ByteSet::starting(word.chars().next());
    let mut outlook = Outlook::starting(first, word.is_empty());
    if word.len() == 1 {
        outlook.single = first;
    }
    spelled(outlook, word, |wanted, found| wanted == found, value)
}

/// This text, with each letter in either case.
pub fn word_ignoring_case(word: &str) -> Parser<()> {
    // Sigma has two small forms and one capital.
    let small = |c: char| if c == 'ς' { 'σ' } else { c }.to_lowercase();
    let same = move |wanted: char, found: char| match wanted.is_ascii() && found.is_ascii() {
        true => wanted.eq_ignore_ascii_case(&found),
        false => small(wanted).eq(small(found)),
    };
    let mut first = ByteSet::ascii(|c| word.starts_with(|wanted| same(wanted, c)));
    // The Kelvin sign is a capital `k`, but no other ASCII character has a case outside ASCII.
    if word.starts_with(|c: char| !c.is_ascii() || c.eq_ignore_ascii_case(&'k')) {
        first = first | ByteSet::WIDE;
    }
    spelled(Outlook::starting(first, word.is_empty()), word, same, ())
}

fn spelled<T: Copy + Send + Sync + 'static>(
    mut outlook: Outlook,
    word: &str,
    same: impl Fn(char, char) -> bool + Send + Sync + 'static,
    value: T,
) -> Parser<T> {
    if let Some(wanted) = word.chars().nth(1) {
        outlook.second = ByteSet::ascii(|c| same(wanted, c)) | ByteSet::WIDE;
    }
    let (expected, word) = (quoted(word), word.to_owned());
    Parser::stepping(outlook, move |input| {
        let (window, index) = input.window();
        let next = window.as_bytes().get(index..).and_then(|rest| rest.get(..word.len()));
        if next.is_some_and(|next| next.iter().zip(word.bytes()).all(|(&a, b)| a == b)) {
            return Some((value, input.at(input.offset + word.len())));
        }
        let rest = word.chars().try_fold(input, |rest: Input<'_>, wanted| {
            rest.next_token().and_then(|(found, rest)| same(wanted, found).then_some(rest))
        });
        if rest.is_none() {
            input.expected(&expected);
        }
        Some((value, rest?))
    })
}

/// One or more characters of a class, in one scan. [`text`](Parser::text) gives what they were.
///
/// ```
/// use caten::combinator::run_of;
///
/// let name = run_of(char::is_alphabetic).text(str::to_uppercase);
/// assert_eq!(name.parse("naïve").unwrap(), "NAÏVE");
/// ```
pub fn run_of(class: impl Fn(char) -> bool + Send + Sync + 'static) -> Parser<()> {
    let member = constant(move |c: &char| class(*c));
    caten((&member, skip(&member))).to(())
}

/// One grapheme cluster: what a person would call a character.
///
/// ```
/// use caten::combinator::{grapheme, star};
///
/// assert_eq!(star(grapheme()).parse("e\u{301}🇮🇸").unwrap(), ["e\u{301}", "🇮🇸"]);
/// ```
pub fn grapheme() -> Parser<String> {
    Parser::stepping(Outlook::starting(ByteSet::ALL, false), |input: Input<'_>| {
        let Some((first, mut rest)) = input.next_token() else {
            input.expected("a character");
            return None;
        };
        let mut cluster = String::from(first);
        let mut cursor = GraphemeCursor::new(0, usize::MAX, true);
        // One character at a time, so that a stream is not asked for more than it must give.
        while let Some((next, after)) = rest.next_token() {
            let length = cluster.len();
            cluster.push(next);
            if cursor.next_boundary(&cluster, 0) != Err(GraphemeIncomplete::NextChunk) {
                cluster.truncate(length);
                break;
            }
            rest = after;
        }
        Some((cluster, rest))
    })
}

/// Matches, consuming nothing, where only spaces and tabs stand earlier on the line.
pub(crate) fn line_start() -> Parser<()> {
    Parser::stepping(Outlook::starting(ByteSet::NONE, true), |input: Input<'_>| {
        let before = input.context.last_printed_before(input.offset);
        matches!(before, None | Some('\n' | '\r' | '\u{feff}')).then_some(((), input))
    })
}
