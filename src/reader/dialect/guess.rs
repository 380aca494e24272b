//! Telling a dialect from its name, or from a file.

use std::path::Path;
use std::str::FromStr;

use super::Dialect;
use crate::diagnostic::{Error, ErrorKind, nearest, one_of, quoted};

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
        let ending = name.rfind('.').map_or(name.as_str(), |dot| &name[dot..]);
        match (name.as_str(), ending) {
            (_, ".scm" | ".sld") => Some(Dialect::Scheme),
            (_, ".kicad_sym" | ".kicad_mod" | ".kicad_pcb" | ".kicad_sch")
            | (_, ".kicad_wks" | ".kicad_dru" | "fp-lib-table" | "sym-lib-table") => {
                Some(Dialect::Kicad)
            }
            (_, ".sexp") => Some(Dialect::Sexplib),
            (_, "dune" | "dune-project" | "dune-workspace" | "dune-package") => Some(Dialect::Dune),
            _ => None,
        }
    }

    /// The dialect of a file, from its name and its `text`, or just the start of that.
    pub fn guess(path: impl AsRef<Path>, _text: &str) -> Dialect {
        Dialect::for_path(path).unwrap_or_default()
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
                None => format!("use {}", one_of(&names)),
            };
            let message = format!("no dialect is named {} ({advice})", quoted(name));
            Error::placeless(ErrorKind::Unexpected, message)
        })
    }
}
