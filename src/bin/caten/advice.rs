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
    use ErrorKind::{Encoding, Io, TooDeep, TooLarge, TooManyErrors, Unwritable};
    let has_near_name = error.message().contains("did you mean");
    if has_near_name
        || matches!(error.kind(), Encoding | Io | TooDeep | TooLarge | TooManyErrors | Unwritable)
    {
        return error;
    }
    let is_named = path.and_then(Dialect::for_path).is_some();
    let readers = |family: Family| -> Vec<String> {
        let others = Dialect::ALL.iter().filter(|&&it| it != guessed && Family::of(it) == family);
        others.filter(|&&it| reads(it)).map(|it| format!("`--dialect {it}`")).collect()
    };
    let families: &[Family] = match Family::of(guessed) {
        _ if !is_named => &[Family::Scheme, Family::Emacs, Family::Data],
        Family::Scheme => &[Family::Scheme],
        _ => &[],
    };
    match families.iter().map(|&family| readers(family)).find(|flags| !flags.is_empty()) {
        Some(flags) => error.with_help(format!("the input reads with {}", flags.join(" or "))),
        None => error,
    }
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
        match dialect.name() {
            "scheme" | "r6rs" | "guile" => Family::Scheme,
            "elisp" => Family::Emacs,
            _ => Family::Data,
        }
    }
}
