//! Each dialect's syntax, from the printer's side.

mod dune;
mod elisp;
mod guile;
mod kicad;
mod r6rs;
mod scheme;
mod sexplib;

use super::Output;
use crate::datum::Datum;
use crate::diagnostic::{Error, ErrorKind, quoted};
use crate::reader::syntax::prefixes::Abbreviations;
use crate::reader::syntax::tags;
use crate::reader::{Dialect, Reader};
use crate::stack::deeper;

pub(super) use scheme::Anything;

pub(super) fn of(dialect: Dialect) -> &'static dyn Notation {
    match dialect {
        Dialect::Scheme => &scheme::Scheme,
        Dialect::R6rs => &r6rs::R6rs,
        Dialect::Guile => &guile::Guile,
        Dialect::Elisp => &elisp::Elisp,
        Dialect::Kicad => &kicad::Kicad,
        Dialect::Sexplib => &sexplib::Sexplib,
        Dialect::Dune => &dune::Dune,
    }
}

/// What is left to write of a datum once its beginning is written.
pub(super) enum Rest<'d> {
    Nothing,
    /// The datum after a mark such as `'`.
    Operand(&'d Datum),
    Items {
        items: &'d [Datum],
        tail: Option<&'d Datum>,
        close: &'static str,
    },
}

pub(super) trait Notation {
    fn dialect(&self) -> Dialect;

    /// Writes an atom, a mark or an opening bracket. Layout is left to the caller.
    fn begin<'d>(&self, datum: &'d Datum, out: &mut Output<'_>) -> Result<Rest<'d>, Error>;

    /// Whether the datum still reads as itself at the start of a line.
    fn can_start_line(&self, _: &Datum) -> bool {
        true
    }

    /// Writes a top-level datum as a line of its own.
    fn write_line(&self, datum: &Datum, out: &mut Output<'_>) -> Result<(), Error> {
        if self.can_start_line(datum) {
            self.write(datum, out)
        } else {
            Err(self.unwritable(datum))
        }
    }

    /// Writes a datum with no line breaks.
    fn write(&self, datum: &Datum, out: &mut Output<'_>) -> Result<(), Error> {
        match self.begin(datum, out)? {
            Rest::Nothing => Ok(()),
            Rest::Operand(operand) => deeper(|| self.write(operand, out)),
            Rest::Items { items, tail, close } => deeper(|| {
                for (index, item) in items.iter().enumerate() {
                    if index > 0 {
                        out.push_char(' ');
                    }
                    self.write(item, out)?;
                }
                if let Some(tail) = tail {
                    out.push(" . ");
                    self.write(tail, out)?;
                }
                out.push(close);
                Ok(())
            }),
        }
    }

    #[cold]
    fn unwritable(&self, datum: &Datum) -> Error {
        let message = format!(
            "{} cannot write {}: {}",
            self.dialect(),
            datum.description(),
            quoted(&datum.to_string())
        );
        Error::placeless(ErrorKind::Unwritable, message)
    }

    /// Whether the name, written bare, reads as that symbol. The reader knows best, but slowly.
    fn reads_as_symbol(&self, name: &str) -> bool {
        // After a first item, so that rules for the start of a line or a text play no part.
        let list = Reader::new(self.dialect()).read_one(&format!("(x {name})"));
        list.is_ok_and(
            |list| matches!(list.as_list(), Some([_, Datum::Symbol(read)]) if read == name),
        )
    }

    /// Writes a rare atom with `write`, and has the reader vouch that it reads back equal.
    fn checked<'d>(
        &self,
        datum: &Datum,
        out: &mut Output<'_>,
        write: &dyn Fn(&mut Output<'_>) -> Option<()>,
    ) -> Result<Rest<'d>, Error> {
        let start = out.text.len();
        let read = write(out).map(|()| Reader::new(self.dialect()).read_one(&out.text[start..]));
        match read {
            Some(Ok(read)) if read == *datum => Ok(Rest::Nothing),
            _ => Err(self.unwritable(datum)),
        }
    }

    /// `#0=` or `#0#`. A reference needs its label before it.
    fn label<'d>(&self, datum: &'d Datum, out: &mut Output<'_>) -> Result<Rest<'d>, Error> {
        match datum {
            Datum::Label(label) => {
                out.labels.get_or_insert_default().insert(label.number());
                out.display(format_args!("#{}=", label.number()));
                Ok(Rest::Operand(label.datum()))
            }
            Datum::Reference(number)
                if out.labels.as_ref().is_some_and(|labels| labels.contains(number)) =>
            {
                out.display(format_args!("#{number}#"));
                Ok(Rest::Nothing)
            }
            _ => Err(Error::placeless(
                ErrorKind::Unwritable,
                "a reference cannot be written without its label",
            )),
        }
    }
}

/// Opens a list, a dotted list or a vector.
#[inline(always)]
fn open<'d>(
    datum: &'d Datum,
    (open, close): (&str, &'static str),
    out: &mut Output<'_>,
) -> Rest<'d> {
    out.push(open);
    Rest::Items { items: datum.items(), tail: datum.tail(), close }
}

/// Writes `'` for `(quote x)`, and so on.
#[inline]
fn abbreviate<'d>(
    items: &'d [Datum],
    table: Abbreviations,
    out: &mut Output<'_>,
) -> Option<Rest<'d>> {
    let [Datum::Symbol(head), operand] = items else { return None };
    let (mark, _) = table.iter().find(|(_, name)| head == name)?;
    // `,` before `@x` would read as `,@`.
    if mark.ends_with(',') && operand.as_symbol().is_some_and(|name| name.starts_with('@')) {
        return None;
    }
    out.push(mark);
    Some(Rest::Operand(operand))
}

/// The bytes of a string that is not text.
fn raw_bytes(datum: &Datum) -> Option<&[u8]> {
    under(tags::BYTES, datum)?.as_bytes()
}

/// The bytes of a string that is not UTF-8. Any others would read back as a string.
fn broken_text(datum: &Datum) -> Option<&[u8]> {
    raw_bytes(datum).filter(|bytes| std::str::from_utf8(bytes).is_err())
}

/// What a datum holds, if it has this tag.
fn under<'d>(tag: &str, datum: &'d Datum) -> Option<&'d Datum> {
    match datum {
        Datum::Tagged(tagged) if tagged.tag() == tag => Some(tagged.datum()),
        _ => None,
    }
}

/// The letter of the escape that stands for this character.
fn mnemonic(table: &[(char, char)], c: char) -> Option<char> {
    table.iter().find(|(_, meaning)| *meaning == c).map(|&(letter, _)| letter)
}
