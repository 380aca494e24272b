//! `coding: NAME` in a comment on the first two lines.

use super::names::plain_name;
use super::signature::{Head, Wait};

/// Names that leave the encoding open.
const UNDECIDED: &[&str] = &["undecided", "prefer-utf-8", "us-ascii", "ascii"];

#[derive(Clone, Copy, PartialEq)]
enum Within {
    Data,
    String,
    LineComment,
    /// Up to this byte and a `#`.
    BlockComment(u8),
}

/// The name that is declared, if any.
///
/// The search stops at the first datum that reaches `patience`, so as not to keep it waiting.
pub(super) fn declared(head: Head<'_>, patience: usize) -> Result<Option<String>, Wait> {
    let (mut within, mut at, mut line_ends) = (Within::Data, 0, 0);
    let mut line_is_blank = true;
    while let Some(byte) = head.get(at)? {
        let is_comment = matches!(within, Within::LineComment | Within::BlockComment(_));
        if at >= patience && !is_comment && !byte.is_ascii_whitespace() && !b";#".contains(&byte) {
            break;
        }
        if is_comment {
            if let Some(name) = name_at(head, at)? {
                return Ok(Some(name).filter(|name| !UNDECIDED.contains(&&*plain_name(name))));
            }
        }
        if head.ends_line(at) {
            line_ends += 1;
            if line_ends == 2 {
                break;
            }
        }
        let length;
        (within, length) = step(head, at, within, line_is_blank)?;
        line_is_blank = matches!(byte, b'\n' | b'\r') || line_is_blank && b" \t".contains(&byte);
        at += length;
    }
    Ok(None)
}

/// Moves past one byte or a pair, by what the dialects' comments and strings have in common.
fn step(
    head: Head<'_>,
    at: usize,
    within: Within,
    line_is_blank: bool,
) -> Result<(Within, usize), Wait> {
    Ok(match (within, head.bytes[at]) {
        (Within::Data, b';') => (Within::LineComment, 1),
        (Within::Data, b'"') => (Within::String, 1),
        (Within::Data, b'#') => match head.get(at + 1)? {
            Some(b'|') => (Within::BlockComment(b'|'), 2),
            Some(b'!') if at == 0 => (Within::LineComment, 2),
            Some(b' ') if line_is_blank => (Within::LineComment, 2),
            _ => (Within::Data, 1),
        },
        (Within::Data | Within::String, b'\\') => {
            (within, if matches!(head.get(at + 1)?, Some(b'\n' | b'\r')) { 1 } else { 2 })
        }
        (Within::String, b'"') | (Within::LineComment, b'\n' | b'\r') => (Within::Data, 1),
        (Within::BlockComment(end), byte) if byte == end && head.get(at + 1)? == Some(b'#') => {
            (Within::Data, 2)
        }
        _ => (within, 1),
    })
}

fn name_at(head: Head<'_>, mut at: usize) -> Result<Option<String>, Wait> {
    // "Base64 encoding: tables", "Huffman coding: trees" and "transfer-coding: chunked" are prose.
    let is_in_word = head.bytes[at - 1].is_ascii_alphabetic()
        || head.bytes[at - 1] == b'-' && !head.bytes[..at].ends_with(b"-*-");
    if is_in_word && !head.bytes[..at].ends_with(b"en") || !head.has(at, b"coding")? {
        return Ok(None);
    }
    let may_be_prose = is_in_word || follows_word(&head.bytes[..at]);
    at += "coding".len();
    if !matches!(head.get(at)?, Some(b':' | b'=')) {
        return Ok(None);
    }
    at += 1;
    while matches!(head.get(at)?, Some(b' ' | b'\t')) {
        at += 1;
    }
    let mut name = String::new();
    while let Some(byte @ (b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'-' | b'_')) = head.get(at)? {
        name.push(byte.into());
        at += 1;
    }
    // `-*-coding:utf-8-*-` has no blank to end the name.
    name.truncate(name.trim_end_matches('-').len());
    let is_prose = may_be_prose && name.parse::<super::Encoding>().is_err();
    Ok(Some(name).filter(|name| !name.is_empty() && !is_prose))
}

/// Whether the text ends with a word and blanks, and has no `-*-` to start Emacs's settings.
fn follows_word(before: &[u8]) -> bool {
    before.trim_ascii_end().last().is_some_and(u8::is_ascii_alphanumeric)
        && !before.windows(3).any(|mark| mark == b"-*-")
}
