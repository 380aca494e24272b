//! Help that names the command's flags, of which the library knows nothing.

use std::path::Path;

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

/// Suggests `--dialect` for an error in a guessed dialect, if another one `reads` the input.
pub fn with_dialect(
    error: Error,
    path: Option<&Path>,
    guessed: Dialect,
    reads: impl Fn(Dialect) -> bool,
) -> Error {
    let is_foreign = matches!(error.kind(), ErrorKind::Unexpected | ErrorKind::BadEscape);
    let is_named = path.and_then(Dialect::for_path).is_some();
    let families: &[Family] = match Family::of(guessed) {
        _ if !is_syntax(&error) => &[],
        _ if !is_named && is_foreign => &[Family::Scheme, Family::Emacs, Family::Data],
        _ if !is_named => &[Family::Scheme, Family::Emacs],
        Family::Scheme => &[Family::Scheme],
        _ => &[],
    };
    let readers = |family: Family| -> Vec<String> {
        let others = Dialect::ALL.iter().filter(|&&it| it != guessed && Family::of(it) == family);
        others.filter(|&&it| reads(it)).map(|it| format!("`--dialect {it}`")).collect()
    };
    let Some(flags) = families.iter().map(|&family| readers(family)).find(|it| !it.is_empty())
    else {
        return error;
    };
    let earlier = error.help().map(|help| format!("{help}; ")).unwrap_or_default();
    error.with_help(format!("{earlier}the input reads with {}", flags.join(" or ")))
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
            Dialect::Scheme | Dialect::R6rs | Dialect::Guile => Family::Scheme,
            Dialect::Elisp => Family::Emacs,
            _ => Family::Data,
        }
    }
}
