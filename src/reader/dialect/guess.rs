//! Telling a dialect from its name, or from a file.

use std::path::Path;
use std::str::FromStr;

use super::{Dialect, guile};
use crate::combinator::{caten, disj, one_of};
use crate::diagnostic::{self, Error, ErrorKind, nearest, quoted};
use crate::reader::Reader;
use crate::reader::syntax::symbols::Tokens;

impl Dialect {
    /// The dialect that a file's name stands for, in any letter case, if it is a known name.
    ///
    /// A `.scm` file is [`Scheme`](Dialect::Scheme) here; [`guess`](Dialect::guess) looks inside.
    ///
    /// ```
    /// use caten::Dialect;
    ///
    /// assert_eq!(Dialect::for_path("lib/R_0805.KICAD_MOD"), Some(Dialect::Kicad));
    /// assert_eq!(Dialect::for_path("notes.txt"), None);
    /// ```
    pub fn for_path(path: impl AsRef<Path>) -> Option<Dialect> {
        let name = path.as_ref().file_name()?.to_string_lossy().to_ascii_lowercase();
        // A name with no dot is its own ending.
        let ending = name.rfind('.').map_or(name.as_str(), |dot| &name[dot..]);
        match ending {
            ".scm" | ".sld" => Some(Dialect::Scheme),
            ".sls" | ".sps" | ".ss" => Some(Dialect::R6rs),
            ".el" | ".eld" | ".emacs" => Some(Dialect::Elisp),
            ".kicad_sym" | ".kicad_mod" | ".kicad_pcb" | ".kicad_sch" | ".kicad_wks"
            | ".kicad_dru" | "fp-lib-table" | "sym-lib-table" => Some(Dialect::Kicad),
            ".sexp" => Some(Dialect::Sexplib),
            "dune" | "dune-project" | "dune-workspace" | "dune-package" => Some(Dialect::Dune),
            _ => None,
        }
    }

    /// The dialect of a file, from its name and its `text`, or just the start of that.
    ///
    /// A `.scm` file is Guile's if its first datum is a `define-module` or a `use-modules`. An
    /// unknown name gives [`Scheme`](Dialect::Scheme).
    ///
    /// ```
    /// use caten::Dialect;
    ///
    /// assert_eq!(Dialect::guess("json.scm", ";; GPL\n(define-module (json"), Dialect::Guile);
    /// assert_eq!(Dialect::guess("sort.scm", "(define (sort items)"), Dialect::Scheme);
    /// ```
    pub fn guess(path: impl AsRef<Path>, text: &str) -> Dialect {
        let is_scm =
            path.as_ref().extension().is_some_and(|ending| ending.eq_ignore_ascii_case("scm"));
        match is_scm && starts_with_module(text) {
            true => Dialect::Guile,
            false => Dialect::for_path(path).unwrap_or_default(),
        }
    }
}

fn starts_with_module(text: &str) -> bool {
    const HEADS: [&str; 2] = ["define-module", "use-modules"];
    // Most other files can do without building Guile's grammar.
    HEADS.iter().any(|head| text.contains(head)) && {
        let reader = Reader::new(Dialect::Guile);
        let (gap, tokens) = (&reader.tree().gap, Tokens::new(guile::is_constituent));
        let start = caten((gap, one_of("(["), gap, tokens.whole(disj(HEADS))));
        reader.run(text, |input| Ok(start.step_over(input).is_some())).unwrap_or(false)
    }
}

/// Takes a dialect's [`name`](Dialect::name), in any letter case.
impl FromStr for Dialect {
    type Err = Error;

    fn from_str(name: &str) -> Result<Dialect, Error> {
        let known = Dialect::ALL.iter().find(|dialect| dialect.name().eq_ignore_ascii_case(name));
        known.copied().ok_or_else(|| {
            let names: Vec<_> = Dialect::ALL.iter().map(|dialect| dialect.name()).collect();
            let advice = match nearest(name, &names) {
                Some(near) => format!("did you mean {}?", quoted(near)),
                None => format!("use {}", diagnostic::one_of(&names)),
            };
            let message = format!("no dialect is named {} ({advice})", quoted(name));
            Error::placeless(ErrorKind::Unexpected, message)
        })
    }
}
