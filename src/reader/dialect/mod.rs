//! The dialects. Each file picks and adds parsers.

pub(crate) mod dune;
pub(crate) mod elisp;
mod guess;
pub(crate) mod guile;
pub(crate) mod kicad;
pub(crate) mod r6rs;
pub(crate) mod scheme;
pub(crate) mod sexplib;

use std::fmt;

use super::grammar::{Definition, Parts};
use super::product::Product;

/// A flavour of S-expression. Each is read as its own real reader reads it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// R7RS-small, with named Unicode characters and more escapes.
    #[default]
    Scheme,
    /// R6RS, as Chez Scheme reads it.
    R6rs,
    /// GNU Guile, with its default read options.
    Guile,
    /// Emacs Lisp.
    Elisp,
    /// KiCad's symbols, footprints, boards and schematics.
    Kicad,
    /// OCaml's Sexplib, in which there are only lists and atoms.
    Sexplib,
    /// The files of the dune build system.
    Dune,
}

impl Dialect {
    /// Every dialect.
    pub const ALL: &[Dialect] = &[
        Dialect::Scheme,
        Dialect::R6rs,
        Dialect::Guile,
        Dialect::Elisp,
        Dialect::Kicad,
        Dialect::Sexplib,
        Dialect::Dune,
    ];

    /// The name that `--dialect` takes.
    pub fn name(self) -> &'static str {
        match self {
            Dialect::Scheme => "scheme",
            Dialect::R6rs => "r6rs",
            Dialect::Guile => "guile",
            Dialect::Elisp => "elisp",
            Dialect::Kicad => "kicad",
            Dialect::Sexplib => "sexplib",
            Dialect::Dune => "dune",
        }
    }

    /// Whether the text starts one of dune's block strings, which have no closing quote.
    pub(crate) fn starts_block_string(self, text: &str) -> bool {
        self == Dialect::Dune && (text.starts_with("\"\\|") || text.starts_with("\"\\>"))
    }

    pub(super) fn define<P: Product>(self, parts: &Parts<'_, P>) -> Definition<P> {
        match self {
            Dialect::Scheme => scheme::define(parts),
            Dialect::R6rs => r6rs::define(parts),
            Dialect::Guile => guile::define(parts),
            Dialect::Elisp => elisp::define(parts),
            Dialect::Kicad => kicad::define(parts),
            Dialect::Sexplib => sexplib::define(parts),
            Dialect::Dune => dune::define(parts),
        }
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
