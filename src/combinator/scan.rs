//! One pass over the bytes in place of one call for each character.

use super::byte_set::ByteSet;
use super::outlook::{Class, Outlook, Step};
use super::{Match, Source};

/// A parser whose value depends only on the text that it matches.
pub(super) struct Token<T, S: Source + ?Sized> {
    pub scan: Scan,
    pub postprocessor: Box<dyn Postprocess<T, S>>,
}

/// Makes the value of a token, or turns it down.
pub(crate) trait Postprocess<T, S: Source + ?Sized>: Send + Sync {
    fn value(&self, found: Match<'_, S>) -> Option<T>;

    /// Builds the value in its place, since copying one that was just written stalls the CPU.
    fn push(&self, found: Match<'_, S>, values: &mut Vec<T>) -> Option<()>;
}

impl<T, S: Source + ?Sized, F: Fn(Match<'_, S>) -> Option<T> + Send + Sync> Postprocess<T, S>
    for F
{
    #[inline(always)]
    fn value(&self, found: Match<'_, S>) -> Option<T> {
        self(found)
    }

    fn push(&self, found: Match<'_, S>, values: &mut Vec<T>) -> Option<()> {
        if values.len() == values.capacity() {
            values.reserve(1);
            return self.push(found, values);
        }
        values.push(self(found)?);
        Some(())
    }
}

/// Finds the end of a run of bytes from one set.
#[derive(Clone)]
pub(super) struct Run {
    members: [bool; 256],
    /// The few bytes that end the run, if `memchr` can look for them.
    stops: Option<[u8; 3]>,
}

impl Run {
    pub fn new(members: ByteSet) -> Run {
        let others = !members;
        let stops = (1..=3).contains(&others.len()).then(|| {
            let stops: Vec<u8> = others.members().collect();
            [0, 1, 2].map(|index| stops[index % stops.len()])
        });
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
    /// The bytes after the run on which the parser surely matches, and surely fails.
    accepts: [bool; 256],
    refuses: ByteSet,
    /// 1 if that byte is a closer, and 0 if it is only looked at.
    closer_length: usize,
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
    /// The scan of a parser. If it has no such steps, this is never sure.
    pub fn of(outlook: &Outlook) -> Scan {
        let anything = Class { sure: ByteSet::ALL, possible: ByteSet::ALL };
        let nothing = Class { sure: ByteSet::NONE, possible: ByteSet::ALL };
        let (head, body, last, closer_length) = match *outlook.steps.as_deref().unwrap_or_default()
        {
            [Step::One(head), Step::Many(body)] => (head, body, anything, 0),
            [Step::One(head), Step::Many(body), Step::Ahead(last)] => (head, body, last, 0),
            [Step::One(head), Step::Many(body), Step::One(last)] => {
                (head, body, Class { sure: last.sure - ByteSet::WIDE, ..last }, 1)
            }
            _ => (nothing, nothing, nothing, 0),
        };
        // A wide first character is covered only if the run takes its remaining bytes.
        let partly_covered = ByteSet::WIDE - body.sure;
        Scan {
            head: (head.sure - partly_covered).table(),
            body: Run::new(body.sure),
            accepts: (last.sure - body.possible).table(),
            refuses: !(last.possible | body.possible),
            closer_length,
        }
    }

    #[inline(always)]
    pub fn token(&self, bytes: &[u8], start: usize) -> Scanned {
        match bytes.get(start) {
            Some(&byte) if self.starts_with(byte) => self.finish(bytes, start),
            _ => Scanned::Unsure,
        }
    }

    #[inline(always)]
    pub fn starts_with(&self, byte: u8) -> bool {
        self.head[usize::from(byte)]
    }

    /// Scans a token whose first byte is known to start one.
    #[inline(always)]
    pub fn finish(&self, bytes: &[u8], start: usize) -> Scanned {
        let end = self.body.end(bytes, start + 1);
        match bytes.get(end) {
            Some(&byte) if self.accepts[usize::from(byte)] => {
                Scanned::Token(end + self.closer_length)
            }
            Some(&byte) if self.refuses.contains(byte) => Scanned::Mismatch(end),
            _ => Scanned::Unsure,
        }
    }
}
