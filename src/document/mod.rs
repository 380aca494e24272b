//! Lossless documents: read a file, change a node, and leave every other byte alone.

mod flat;
mod kind;

use std::ops::Range;

pub use kind::Kind;

pub(crate) use flat::Flat;

use crate::Reader;
use flat::{Entry, Store};

/// A text with the kind and span of each of its nodes, and its comments.
#[derive(Clone, Debug)]
pub struct Document<'t> {
    reader: Reader,
    text: &'t str,
    entries: Vec<Entry>,
    comments: Vec<Range<u32>>,
    /// The reader's modes after each directive, by offset.
    modes: Vec<(usize, u8)>,
}

impl<'t> Document<'t> {
    pub(crate) fn new(
        reader: Reader,
        text: &'t str,
        store: &Store,
        modes: Vec<(usize, u8)>,
    ) -> Self {
        Document {
            reader,
            text,
            entries: store.entries.take(),
            comments: store.comments.take(),
            modes,
        }
    }
}
