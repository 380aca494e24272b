use std::fmt;
use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

/// A line and a column, both counted from 1. It displays as `line:column`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line. LF, CRLF and CR each end one.
    pub line: usize,
    /// The column, in grapheme clusters.
    pub column: usize,
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Where a piece of text starts within the whole input.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Origin {
    pub offset: usize,
    pub position: Position,
}

impl Origin {
    pub const START: Origin = Origin { offset: 0, position: Position { line: 1, column: 1 } };

    /// The place just past `text`, which starts here, at the edge of a grapheme cluster.
    pub fn after(self, text: &str) -> Origin {
        let offset = self.offset + text.len();
        let text = match self.offset {
            0 => text.strip_prefix('\u{feff}').unwrap_or(text),
            _ => text,
        };
        let Position { line, column } = self.position;
        let position = match memchr::memrchr2(b'\n', b'\r', text.as_bytes()) {
            None => Position { line, column: column + clusters(text) },
            Some(last) => Position {
                line: line + line_ends(text.as_bytes()),
                column: 1 + clusters(&text[last + 1..]),
            },
        };
        Origin { offset, position }
    }
}

fn clusters(line: &str) -> usize {
    if line.is_ascii() { line.len() } else { line.graphemes(true).count() }
}

fn line_ends(bytes: &[u8]) -> usize {
    let lone_returns =
        memchr::memchr_iter(b'\r', bytes).filter(|at| bytes.get(at + 1) != Some(&b'\n'));
    memchr::memchr_iter(b'\n', bytes).count() + lone_returns.count()
}

/// The least distance between two milestones, and so about the most that a look-up scans.
const STRIDE: usize = 256;

/// Known places at short distances through a text, from which any other is quickly found.
#[derive(Clone, Debug)]
pub(crate) struct Milestones(Vec<Origin>);

impl Milestones {
    /// The milestones of a whole input.
    pub fn of(text: &str) -> Milestones {
        let mut milestones = Milestones(vec![Origin::START]);
        milestones.extend(text, text.len());
        milestones
    }

    fn extend(&mut self, text: &str, index: usize) {
        let (first, mut last) = (self.0[0].offset, self.0[self.0.len() - 1]);
        while last.offset - first + STRIDE <= index {
            let rest = &text[last.offset - first..];
            last = last.after(&rest[..edge_after_stride(rest)]);
            self.0.push(last);
        }
    }

    /// The position of an index of the text, which is at a character boundary.
    pub fn position(&self, text: &str, index: usize) -> Position {
        let first = self.0[0].offset;
        let nearest = self.0[self.0.partition_point(|known| known.offset - first <= index) - 1];
        nearest.after(&text[nearest.offset - first..index]).position
    }
}

/// The edge of a cluster soon after one stride, in a text that starts at an edge.
fn edge_after_stride(text: &str) -> usize {
    let by_clusters =
        || text.grapheme_indices(true).map(|(start, _)| start).find(|&start| start >= STRIDE);
    let sure = (STRIDE..2 * STRIDE).find(|&index| is_sure_edge(text.as_bytes(), index));
    sure.or_else(by_clusters).unwrap_or(text.len())
}

/// Finds positions in a text, so that many errors in any order cost one pass.
pub(crate) struct Locator<'a> {
    text: &'a str,
    origin: Origin,
    milestones: Milestones,
}

impl<'a> Locator<'a> {
    pub fn new(text: &'a str, origin: Origin) -> Self {
        Locator { text, origin, milestones: Milestones(vec![origin]) }
    }

    pub(super) fn text(&self) -> &'a str {
        self.text
    }

    pub(super) fn starts_mid_line(&self) -> bool {
        self.origin.position.column > 1
    }

    /// A span of the whole input as the nearest range of whole characters in this text.
    pub(super) fn within(&self, span: &Range<usize>) -> Range<usize> {
        let index =
            |offset: usize| floor_boundary(self.text, offset.saturating_sub(self.origin.offset));
        index(span.start)..index(span.end.max(span.start))
    }

    pub(super) fn position(&mut self, index: usize) -> Position {
        self.milestones.extend(self.text, index);
        self.milestones.position(self.text, index)
    }
}

/// Whether a cluster starts at `index`, as far as the two bytes around it can tell.
fn is_sure_edge(bytes: &[u8], index: usize) -> bool {
    matches!(bytes.get(index.wrapping_sub(1)..index + 1), Some(pair) if pair.is_ascii() && pair != b"\r\n")
}

/// The last character boundary of `text` at or before `index`.
pub(crate) fn floor_boundary(text: &str, index: usize) -> usize {
    (0..=index.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
}
