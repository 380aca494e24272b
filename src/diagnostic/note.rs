use std::ops::Range;

use super::Position;

/// A second place that explains an [`Error`](super::Error), such as the opener of a wrong closer.
///
/// ```
/// let error = caten::read_sexprs("(a\n b]").unwrap_err();
/// let opener = error.notes().next().unwrap();
/// assert_eq!((opener.span(), opener.position().line), (0..1, 1));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note<'e> {
    pub(super) span: Range<usize>,
    pub(super) position: Position,
    pub(super) message: &'e str,
}

impl<'e> Note<'e> {
    /// Its bytes in the text.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The line and column of its start.
    pub fn position(&self) -> Position {
        self.position
    }

    /// What it says about that place.
    pub fn message(&self) -> &'e str {
        self.message
    }
}
