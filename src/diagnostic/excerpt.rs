use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthChar;

use super::position::floor_boundary;
use super::visible;

/// How far an excerpt looks to each side, which bounds it even inside one huge cluster.
const REACH_IN_BYTES: usize = 256;
/// Columns for the whole line, and the least that is kept after the start of the mark.
const WIDTH: usize = 100;
const WIDTH_AFTER: usize = 30;
const ELLIPSIS: &str = "...";

/// The part of a source line around a span, ready for a terminal.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Excerpt {
    pub line: String,
    /// The columns of `line` that show the span.
    pub marked: Range<usize>,
}

impl Excerpt {
    pub fn new(text: &str, span: Range<usize>, starts_mid_line: bool) -> Excerpt {
        let from = floor_boundary(text, span.start.saturating_sub(REACH_IN_BYTES));
        let (before, cut_before) = match text[from..span.start].rsplit_once(['\n', '\r']) {
            Some((_, before)) => (before, false),
            None => (&text[from..span.start], from > 0 || starts_mid_line),
        };
        let to = floor_boundary(text, span.start + REACH_IN_BYTES);
        let (after, cut_after) = match text[span.start..to].split_once(['\n', '\r']) {
            Some((after, _)) => (after, false),
            None => (&text[span.start..to], to < text.len()),
        };
        let before = before.strip_prefix('\u{feff}').unwrap_or(before);

        let room_before = WIDTH - width(&shown(after)).min(WIDTH_AFTER);
        let kept_before =
            &before[before.len() - fitting(before.graphemes(true).rev(), room_before)..];
        let mut line = String::new();
        if cut_before || kept_before.len() < before.len() {
            line += ELLIPSIS;
        }
        line += &shown(kept_before);

        let start = width(&line);
        let kept_after = &after
            [..fitting(after.graphemes(true), (WIDTH + ELLIPSIS.len()).saturating_sub(start))];
        let marked = width(&shown(&kept_after[..span.len().min(kept_after.len())]));
        line += &shown(kept_after);
        if cut_after || kept_after.len() < after.len() {
            line += ELLIPSIS;
        }
        Excerpt { line, marked: start..start + marked.max(1) }
    }
}

/// Tabs become spaces because a terminal's tab stops would shift with the margin.
fn shown(text: &str) -> String {
    visible(&text.replace('\t', "    ").replace(shapes_emoji, "")).into_owned()
}

/// Terminals disagree on the width of an emoji with these in it, but agree on its parts.
fn shapes_emoji(c: char) -> bool {
    matches!(c, '\u{200d}' | '\u{fe0e}' | '\u{fe0f}' | '\u{1f3fb}'..='\u{1f3ff}')
}

/// Character by character, as terminals count: they form no ligatures.
fn width(text: &str) -> usize {
    text.chars().filter_map(UnicodeWidthChar::width).sum()
}

/// The length in bytes of as many of the clusters as fit in `room` columns.
fn fitting<'a>(clusters: impl Iterator<Item = &'a str>, room: usize) -> usize {
    let mut used = 0;
    let fits = |cluster: &&str| {
        used += width(&shown(cluster));
        used <= room
    };
    clusters.take_while(fits).map(str::len).sum()
}
