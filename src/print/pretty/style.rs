//! Which layout a list gets when it does not fit on a line.

use crate::datum::Datum;
use crate::reader::Dialect;

/// Arguments always stand after a head that is no longer than this, such as `if` or `cond`.
pub(super) const SHORT_HEAD: usize = 4;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Style {
    /// Items under the first.
    Data,
    /// Arguments under the first argument, or under the head if they need the room.
    Call,
    /// A call whose arguments are names and values in turn.
    Assignments,
    /// A call whose arguments are clauses, each of which starts a line: `cl-loop`.
    Clauses,
    /// So many arguments beside the head, and then a body indented by two.
    Body(u8),
    /// One argument beside the head, one indented by four, and then a body: `if` in Emacs Lisp.
    Branches,
    /// The head and the atoms after it, and then entries indented by so much.
    Outline(u8),
}

impl Style {
    pub fn of(list: &Datum, dialect: Dialect) -> Style {
        let (Datum::List(_) | Datum::Dotted(_), Some(head)) = (list, list.head()) else {
            return Style::Data;
        };
        match dialect {
            Dialect::Kicad => Style::Outline(2),
            Dialect::Sexplib | Dialect::Dune => Style::Outline(1),
            _ if is_keyword(&list.items()[0]) => Style::Data,
            Dialect::Elisp => elisp(head),
            _ => scheme(head, list),
        }
    }

    /// The least indentation of the items, from just inside the bracket.
    pub fn narrowest(self, list: &Datum) -> usize {
        match (self, list.head()) {
            (Style::Call | Style::Assignments | Style::Clauses, Some(head))
                if head.len() <= SHORT_HEAD =>
            {
                head.len() + 1
            }
            (Style::Data | Style::Call | Style::Assignments | Style::Clauses, _) => 0,
            (Style::Body(_) | Style::Branches, _) => 1,
            (Style::Outline(indent), _) => usize::from(indent) - 1,
        }
    }
}

/// `#:name` and `:name`, and `name:` as some Schemes have it.
pub(super) fn is_keyword(datum: &Datum) -> bool {
    match datum {
        Datum::Keyword(_) => true,
        Datum::Symbol(name) => name.len() > 1 && name.starts_with(':') != name.ends_with(':'),
        _ => false,
    }
}

/// The part that a word plays in a `cl-loop`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum LoopWord {
    StartsClause,
    Joins,
}

#[rustfmt::skip]
pub(super) fn loop_word(datum: &Datum) -> Option<LoopWord> {
    match datum.as_symbol()? {
        "for" | "as" | "with" | "and" | "repeat" | "while" | "until" | "always" | "never"
        | "thereis" | "do" | "doing" | "collect" | "collecting" | "append" | "appending"
        | "nconc" | "nconcing" | "concat" | "vconcat" | "count" | "counting" | "sum" | "summing"
        | "maximize" | "maximizing" | "minimize" | "minimizing" | "if" | "when" | "unless" | "else"
        | "initially" | "finally" | "return" | "named" => Some(LoopWord::StartsClause),
        "=" | "then" | "in" | "on" | "in-ref" | "across" | "from" | "upfrom" | "downfrom" | "to"
        | "upto" | "downto" | "below" | "above" | "by" | "being" | "of" | "using" | "into" => {
            Some(LoopWord::Joins)
        }
        _ => None,
    }
}

#[rustfmt::skip]
fn scheme(head: &str, list: &Datum) -> Style {
    let is_named = list.get(1).is_some_and(|name| name.as_symbol().is_some());
    Style::Body(match head {
        "else" => return Style::Data,
        "begin" | "case-lambda" | "case-lambda*" | "cond-expand" | "delay" | "delay-force"
        | "dynamic-wind" | "match-lambda" | "match-lambda*" | "call/cc" | "call-with-values"
        | "call-with-current-continuation" | "with-exception-handler" => 0,
        "let" | "match-let" if is_named => 2,
        "do" | "receive" | "syntax-case" | "and-let" => 2,
        "lambda" | "lambda*" | "λ" | "named-lambda" | "let" | "let*" | "letrec" | "letrec*"
        | "and-let*" | "fluid-let" | "match-let" | "match-let*" | "when" | "unless" | "case"
        | "match" | "guard" | "catch" | "parameterize" | "syntax-parameterize"
        | "syntax-rules" | "eval-when" | "library" | "module" | "test-group" => 1,
        _ => {
            let families = ["define", "let-", "let*-", "letrec-", "with-", "call-with-"];
            if !families.iter().any(|family| head.starts_with(family)) || head == "defined?" {
                return Style::Call;
            }
            1
        }
    })
}

#[rustfmt::skip]
fn elisp(head: &str) -> Style {
    Style::Body(match head.strip_prefix("cl-").unwrap_or(head) {
        "setq" | "setq-local" | "setq-default" | "setf" | "setopt" => return Style::Assignments,
        "if" | "if-let" | "if-let*" | "condition-case" | "prog2" | "do" => return Style::Branches,
        "loop" => return Style::Clauses,
        "t" => return Style::Data,
        "progn" | "save-excursion" | "save-restriction" | "save-match-data" | "ignore-errors"
        | "save-current-buffer" | "save-window-excursion" | "save-selected-window"
        | "eval-when-compile" | "eval-and-compile" | "with-temp-buffer" | "with-no-warnings"
        | "with-output-to-string" | "with-silent-modifications" => 0,
        "destructuring-bind" | "defun" | "defmacro" | "defsubst" | "defmethod" | "defgeneric"
        | "defadvice" | "defvar" | "defvar-local" | "defconst" | "defcustom" | "defface"
        | "defgroup" | "defalias" | "defclass" | "ert-deftest" | "named-let" => 2,
        "define-derived-mode" => 3,
        "lambda" | "let" | "let*" | "letrec" | "letf" | "letf*" | "flet" | "labels"
        | "macrolet" | "when" | "unless" | "when-let" | "when-let*" | "and-let*" | "while"
        | "while-let" | "dolist" | "dotimes" | "case" | "ecase" | "typecase" | "catch"
        | "block" | "prog1" | "unwind-protect" | "pcase" | "pcase-let" | "pcase-let*"
        | "pcase-dolist" | "defstruct" | "use-package" | "eval-after-load"
        | "define-minor-mode" | "defvar-keymap" => 1,
        _ if head.starts_with("with-") => 1,
        _ => return Style::Call,
    })
}
