//! Terms as text, in two forms.

use std::fmt::{self, Debug, Display, Formatter};

use super::{Shape, Term};

/// What is still to be written, the next piece last.
enum Piece<'a> {
    Text(&'a str),
    Term(&'a Term),
}

/// Writes a term with no recursion: `open` writes how a term starts, and queues the rest of it.
fn write_term<'a>(
    f: &mut Formatter<'_>,
    term: &'a Term,
    open: impl Fn(&mut Formatter<'_>, &'a Term, &mut Vec<Piece<'a>>) -> fmt::Result,
) -> fmt::Result {
    let mut pending = vec![Piece::Term(term)];
    while let Some(piece) = pending.pop() {
        match piece {
            Piece::Text(text) => f.write_str(text)?,
            Piece::Term(term) => open(f, term, &mut pending)?,
        }
    }
    Ok(())
}

impl Display for Term {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_term(f, self, |f, term, pending| {
            pending.push(Piece::Text(")"));
            match term.shape() {
                Shape::Variable(name) => write!(f, "(var {name}"),
                Shape::Abstraction(parameter, body) => {
                    pending.push(Piece::Term(body));
                    write!(f, "(lambda {parameter} ")
                }
                Shape::Application(function, argument) => {
                    pending.extend([
                        Piece::Term(argument),
                        Piece::Text(" "),
                        Piece::Term(function),
                    ]);
                    f.write_str("(applic ")
                }
            }
        })
    }
}

impl Debug for Term {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.notation(), f)
    }
}

/// A [`Term`] that displays in λ notation. [`Term::notation`] makes one.
#[derive(Clone, Copy, Debug)]
pub struct Notation<'a>(&'a Term);

impl Term {
    /// The term in λ notation, which parses back to the same term.
    ///
    /// ```
    /// let term = caten::lambda::parse_expression("lam f: lam x: ((f x) x)")?;
    /// assert_eq!(term.notation().to_string(), "λf x.(f x x)");
    /// # Ok::<(), caten::Error>(())
    /// ```
    pub fn notation(&self) -> Notation<'_> {
        Notation(self)
    }
}

impl Display for Notation<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_term(f, self.0, |f, mut term, pending| match term.shape() {
            Shape::Variable(name) => f.write_str(name),
            Shape::Abstraction(..) => {
                let mut lead = 'λ';
                while let Shape::Abstraction(parameter, body) = term.shape() {
                    write!(f, "{lead}{parameter}")?;
                    (lead, term) = (' ', body);
                }
                pending.push(Piece::Term(term));
                f.write_str(".")
            }
            Shape::Application(..) => {
                pending.push(Piece::Text(")"));
                while let Shape::Application(function, argument) = term.shape() {
                    pending.extend([Piece::Term(argument), Piece::Text(" ")]);
                    term = function;
                }
                pending.push(Piece::Term(term));
                f.write_str("(")
            }
        })
    }
}
