use std::fmt;
use std::ops::Range;

use super::Document;
use crate::diagnostic::Position;

/// A comment of any kind, or a directive such as `#!fold-case`.
///
/// ```
/// let document = caten::Reader::default().document("(a #;(b c)) ; end\n")?;
/// let comments: Vec<&str> = document.comments().map(|comment| comment.spelling()).collect();
/// assert_eq!(comments, ["#;(b c)", "; end"]);
/// # Ok::<(), caten::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Comment<'d> {
    document: &'d Document<'d>,
    index: usize,
}

impl<'d> Comment<'d> {
    pub(super) fn new(document: &'d Document<'d>, index: usize) -> Self {
        Comment { document, index }
    }

    /// Its bytes in the text. A line comment stops short of its line ending.
    pub fn span(self) -> Range<usize> {
        let span = &self.document.comments[self.index];
        span.start as usize..span.end as usize
    }

    /// Its text, with its marks.
    pub fn spelling(self) -> &'d str {
        &self.document.text[self.span()]
    }

    /// The line and column of its start.
    pub fn position(self) -> Position {
        self.document.position(self.span().start)
    }
}

impl fmt::Debug for Comment<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Comment {:?} at {:?}", self.spelling(), self.span())
    }
}
