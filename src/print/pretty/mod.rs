//! Breaking and indenting a datum to a width.
//!
//! The first pass writes the datum on one line and measures each node. The second copies that
//! line, and decides where to break from the measures alone, so it never tries a layout twice.

mod layout;
mod line;
mod style;

use super::{Notation, Output};
use crate::datum::Datum;
use crate::diagnostic::Error;
use layout::Page;
use line::Line;

pub(super) fn write(
    datum: &Datum,
    notation: &dyn Notation,
    width: usize,
    out: &mut Output<'_>,
) -> Result<(), Error> {
    if !notation.can_start_line(datum) {
        return Err(notation.unwritable(datum));
    }
    Page::new(&Line::new(datum, notation, width)?, notation, width, out.text).write();
    Ok(())
}
