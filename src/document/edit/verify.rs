//! The last check of an edited text: it must read as the edited tree.

use super::has_items;
use super::plan::Step;
use crate::diagnostic::{Error, ErrorKind, quoted};
use crate::document::{Document, Node};

/// Each of the `starts` is where its step took effect in `text`.
pub(super) fn reads_as_planned(
    old: &Document<'_>,
    steps: &[Step<'_>],
    text: &str,
    starts: &[usize],
) -> Result<(), Error> {
    if steps.is_empty() {
        return Ok(());
    }
    let blame = |offset: usize, message: String| {
        let step = &steps[starts.partition_point(|&start| start <= offset).saturating_sub(1)];
        Error::new(ErrorKind::BadEdit, step.span.clone(), message).locate(old.text)
    };
    let new = old.reader.document(text).map_err(|error| {
        blame(error.span().start, format!("the edited text would not read: {}", error.message()))
    })?;
    match first_difference(old, steps, &new) {
        None => Ok(()),
        Some((offset, what)) => Err(blame(
            offset,
            format!("after this edit, {} would read as something else", quoted(what)),
        )),
    }
}

/// Where in the new text a node is not what it should be, and the text that it should have.
fn first_difference<'a>(
    old: &'a Document<'_>,
    steps: &'a [Step<'_>],
    new: &'a Document<'_>,
) -> Option<(usize, &'a str)> {
    let (mut kept, mut found) = (old.descendants().peekable(), new.descendants());
    let mut offset = 0;
    for step in steps.iter().map(Some).chain([None]) {
        while let Some(node) =
            kept.next_if(|it| step.is_none_or(|step| it.span().start < step.span.start))
        {
            match found.next().filter(|&it| is_unharmed(node, it)) {
                Some(found) => offset = found.span().start,
                None => return Some((offset, node.spelling())),
            }
        }
        let Some(step) = step else { break };
        kept.by_ref().take(step.entries.len()).for_each(drop);
        if let Some(new) = &step.new {
            match found.next().filter(|it| it.to_datum() == new.datum) {
                Some(node) => {
                    found.by_ref().take(node.inside().len()).for_each(drop);
                    offset = node.span().start;
                }
                None => return Some((offset, &new.text)),
            }
        }
    }
    found.next().map(|surplus| (surplus.span().start, surplus.spelling()))
}

fn is_unharmed(old: Node<'_>, new: Node<'_>) -> bool {
    let modes = |node: Node<'_>| node.document.modes_at(node.span().start);
    match old.kind() {
        _ if has_items(old) => has_items(new),
        kind if kind != new.kind() => false,
        _ if !old.inside().is_empty() => true,
        _ => {
            old.spelling() == new.spelling()
                && (modes(old) == modes(new) || old.to_datum() == new.to_datum())
        }
    }
}
