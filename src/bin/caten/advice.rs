//! Help that names the command's flags, of which the library knows nothing.

use std::path::Path;

use caten::Dialect::{Elisp, Guile, R6rs, Scheme, Sexplib};
use caten::{Dialect, Error, ErrorKind};

/// Names the flag that bears on an error about a limit or an encoding.
pub fn with_flag(error: Error) -> Error {
    // A message about a limit ends with the option's name, as in "(max depth)".
    let limit = error.message().strip_suffix(')').and_then(|text| text.rsplit_once("(max "));
    let help = match (error.kind(), limit) {
        (ErrorKind::Encoding, _) => "`--encoding` names the encoding of a text file".to_owned(),
        (ErrorKind::TooDeep | ErrorKind::TooLarge | ErrorKind::TooManyErrors, Some((_, limit))) => {
            format!("`--max-{limit}` raises the limit")
        }
        _ => return error,
    };
    error.with_help(help)
}

/// Marks that tell a dialect by themselves, even in an input that has a slip as well.
const MARKS: [(&str, &[Dialect]); 8] = [
    ("#:", &[Guile]),
    ("#{", &[Guile]),
    ("#nil", &[Guile]),
    ("#'", &[R6rs, Guile, Elisp]),
    ("#`", &[R6rs, Guile]),
    ("#,", &[R6rs, Guile]),
    ("#vu8", &[R6rs, Guile]),
    ("#!r6rs", &[R6rs, Guile]),
];

/// Suggests `--dialect` once among the errors of a guessed dialect, if another one `reads` the
/// input, or else has the syntax that an error is about.
pub fn suggest_dialect(
    errors: &mut [Error],
    path: Option<&Path>,
    guessed: Dialect,
    reads: impl Fn(Dialect) -> bool,
) {
    let Some(first) = errors.first_mut() else { return };
    let rivals = |error: &Error| {
        let families = families(error, path, guessed).iter();
        families.map(move |&family| {
            let all = Dialect::ALL.iter().copied();
            all.filter(move |&it| it != guessed && Family::of(it) == family)
        })
    };
    let mut readers = rivals(first).map(|family| flags(family.filter(|&it| reads(it))));
    if let Some(flags) = readers.find(|flags| !flags.is_empty()) {
        return add_help(first, &format!("the input reads with {flags}"));
    }
    for error in errors {
        let owners = owners(error);
        let flags = flags(rivals(error).flatten().filter(|it| owners.contains(it)));
        if !flags.is_empty() {
            return add_help(error, &format!("this syntax reads with {flags}"));
        }
    }
}

/// The families that an error may point to, the likeliest first.
fn families(error: &Error, path: Option<&Path>, guessed: Dialect) -> &'static [Family] {
    use ErrorKind::{BadEscape, StrayCloser, UnclosedList, UnclosedString, Unexpected};
    let is_named = path.and_then(Dialect::for_path).is_some();
    match (guessed, error.kind()) {
        _ if !is_syntax(error) => &[],
        (_, Unexpected | BadEscape) if !is_named => &[Family::Scheme, Family::Emacs, Family::Data],
        _ if !is_named => &[Family::Scheme, Family::Emacs],
        // Any Lisp's data may be named `.sexp`, and then `#\(` and `?\"` upset the pairs.
        (Sexplib, UnclosedList | UnclosedString | StrayCloser) => &[Family::Scheme, Family::Emacs],
        _ if Family::of(guessed) == Family::Scheme => &[Family::Scheme],
        _ => &[],
    }
}

/// The dialects whose mark an error quotes, as in "`#:key` is not scheme syntax".
fn owners(error: &Error) -> &'static [Dialect] {
    let message = error.message();
    let token = message.strip_prefix('`').filter(|_| message.ends_with(" syntax"));
    let mark = MARKS.iter().find(|(mark, _)| token.is_some_and(|token| token.starts_with(mark)));
    mark.map_or(&[], |(_, owners)| owners)
}

fn flags(dialects: impl Iterator<Item = Dialect>) -> String {
    dialects.map(|it| format!("`--dialect {it}`")).collect::<Vec<_>>().join(" or ")
}

fn add_help(error: &mut Error, help: &str) {
    let earlier = error.help().map(|help| format!("{help}; ")).unwrap_or_default();
    *error = error.clone().with_help(format!("{earlier}{help}"));
}

/// Whether the error is about the text's shape. That Emacs takes `1/0` for a symbol is no help.
fn is_syntax(error: &Error) -> bool {
    use ErrorKind::{BadNumber, Encoding, Io, TooDeep, TooLarge, TooManyErrors, Unwritable};
    !matches!(
        error.kind(),
        BadNumber | Encoding | Io | TooDeep | TooLarge | TooManyErrors | Unwritable
    )
}

/// Dialects that share file names. The data formats take nearly anything as an atom, so that
/// they read a file says little: they come last, and never against the file's name.
#[derive(Clone, Copy, PartialEq)]
enum Family {
    Scheme,
    Emacs,
    Data,
}

impl Family {
    fn of(dialect: Dialect) -> Family {
        match dialect {
            Scheme | R6rs | Guile => Family::Scheme,
            Elisp => Family::Emacs,
            _ => Family::Data,
        }
    }
}
