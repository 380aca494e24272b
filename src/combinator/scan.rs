//! One pass over the bytes in place of one call for each character.

use super::byte_set::ByteSet;
use super::outlook::{Class, Outlook, Step};

/// Finds the end of a run of bytes from one set.
#[derive(Clone)]
pub(super) struct Run {
    members: [bool; 256],
    /// The few bytes that end the run, if `memchr` can look for them.
    stops: Option<[u8; 3]>,
}

impl Run {
    pub fn new(members: ByteSet) -> Run {
        let stops = match *(!members).members().collect::<Vec<u8>>() {
            [a] => Some([a, a, a]),
            [a, b] => Some([a, b, b]),
            [a, b, c] => Some([a, b, c]),
            _ => None,
        };
        Run { members: members.table(), stops }
    }

    /// The index of the first byte at or after `from` that is not a member.
    #[inline(always)]
    pub fn end(&self, bytes: &[u8], from: usize) -> usize {
        if let (Some([a, b, c]), Some(rest)) = (self.stops, bytes.get(from..)) {
            return from + memchr::memchr3(a, b, c, rest).unwrap_or(rest.len());
        }
        let mut at = from;
        while bytes.get(at).is_some_and(|&byte| self.members[usize::from(byte)]) {
            at += 1;
        }
        at
    }
}

/// A whole token in one pass: a first character, a run, and perhaps a closer or a look ahead.
pub(super) struct Scan {
    head: [bool; 256],
    body: Run,
    ending: [Ending; 256],
}

/// What the byte after the run means.
#[derive(Clone, Copy)]
enum Ending {
    Before,
    After,
    Mismatch,
    Unsure,
}

pub(super) enum Scanned {
    /// The token ends at this index.
    Token(usize),
    /// The parser would fail at this index.
    Mismatch(usize),
    /// Only running the parser will tell.
    Unsure,
}

impl Scan {
    pub fn of(outlook: &Outlook) -> Option<Scan> {
        let anything = Class { sure: ByteSet::ALL, possible: ByteSet::ALL };
        let (head, body, last, success) = match *outlook.steps.as_deref()? {
            [Step::One(head), Step::Many(body)] => (head, body, anything, Ending::Before),
            [Step::One(head), Step::Many(body), Step::Ahead(last)] => {
                (head, body, last, Ending::Before)
            }
            [Step::One(head), Step::Many(body), Step::One(last)] => {
                (head, body, last, Ending::After)
            }
            _ => return None,
        };
        let ending = |byte: u8| match success {
            _ if body.possible.contains(byte) => Ending::Unsure,
            _ if !last.possible.contains(byte) => Ending::Mismatch,
            Ending::After if !byte.is_ascii() => Ending::Unsure,
            _ if last.sure.contains(byte) => success,
            _ => Ending::Unsure,
        };
        // A wide first character is covered only if the run takes its remaining bytes.
        let partly_covered = ByteSet::WIDE - body.sure;
        Some(Scan {
            head: (head.sure - partly_covered).table(),
            body: Run::new(body.sure),
            ending: std::array::from_fn(|byte| ending(byte as u8)),
        })
    }

    #[inline(always)]
    pub fn token(&self, bytes: &[u8], start: usize) -> Scanned {
        if !bytes.get(start).is_some_and(|&byte| self.head[usize::from(byte)]) {
            return Scanned::Unsure;
        }
        let end = self.body.end(bytes, start + 1);
        match bytes.get(end).map(|&byte| self.ending[usize::from(byte)]) {
            Some(Ending::Before) => Scanned::Token(end),
            Some(Ending::After) => Scanned::Token(end + 1),
            Some(Ending::Mismatch) => Scanned::Mismatch(end),
            Some(Ending::Unsure) | None => Scanned::Unsure,
        }
    }
}
