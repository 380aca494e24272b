//! What the grammar gives, and how its numerals, tuples and projections become plain terms.

use std::collections::HashMap;
use std::mem;

use super::term::Name;
use super::{Definition, Item, MAX_NODES, MAX_NUMBER, Span, Term};
use crate::stack::deeper;
use crate::{Error, ErrorKind};

/// An expression as it was written.
pub(super) enum Syntax {
    Variable(Name),
    Abstraction(Vec<Name>, Box<Syntax>),
    /// One or more expressions in parentheses.
    Application(Vec<Syntax>),
    Tuple(Vec<Syntax>),
    Numeral(usize, Span),
    /// Which element, and of how many.
    Projection(usize, usize, Span),
}

impl Drop for Syntax {
    fn drop(&mut self) {
        match self {
            Syntax::Abstraction(_, body) => deeper(|| **body = Syntax::Variable(Name::new())),
            Syntax::Application(parts) | Syntax::Tuple(parts) => deeper(|| drop(mem::take(parts))),
            Syntax::Variable(_) | Syntax::Numeral(..) | Syntax::Projection(..) => {}
        }
    }
}

/// An item as it was written.
pub(super) enum Statement {
    Definition(Name, Syntax),
    Load(String),
    Expression(Syntax),
}

/// Expands the sugar of one text.
#[derive(Default)]
pub(super) struct Expander {
    /// The nodes that numerals and projections have stood for so far.
    nodes: usize,
    /// The bodies of the numerals from zero up. Each is part of the next.
    counts: Vec<Term>,
    /// The next tuple's variable is `g` and this number, unless that would capture.
    next_tuple: usize,
    tuples_opened: usize,
    /// For each name like `g0`, how many tuples had opened when it last occurred.
    last_seen: HashMap<Name, usize>,
}

impl Expander {
    pub fn item(&mut self, statement: Statement) -> Result<Item, Error> {
        match statement {
            Statement::Definition(name, body) => {
                self.definition(&name, &body).map(Item::Definition)
            }
            Statement::Load(file) => Ok(Item::Load(file)),
            Statement::Expression(syntax) => self.term(&syntax).map(Item::Expression),
        }
    }

    pub fn definition(&mut self, name: &str, body: &Syntax) -> Result<Definition, Error> {
        Ok(Definition { name: name.to_owned(), term: self.term(body)? })
    }

    pub fn term(&mut self, syntax: &Syntax) -> Result<Term, Error> {
        deeper(|| match syntax {
            Syntax::Variable(name) => {
                self.see(name);
                Ok(Term::named(name.clone()))
            }
            Syntax::Abstraction(parameters, body) => {
                parameters.iter().for_each(|parameter| self.see(parameter));
                let parameters = parameters.iter().cloned();
                Ok(parameters.rfold(self.term(body)?, |body, name| Term::binding(name, body)))
            }
            Syntax::Application(parts) => {
                let function = self.term(&parts[0])?;
                Ok(self.terms(&parts[1..])?.into_iter().fold(function, Term::application))
            }
            Syntax::Tuple(elements) => self.tuple(elements),
            Syntax::Numeral(number, span) => self.numeral(*number, span),
            Syntax::Projection(element, length, span) => self.projection(*element, *length, span),
        })
    }

    fn terms(&mut self, parts: &[Syntax]) -> Result<Vec<Term>, Error> {
        parts.iter().map(|part| self.term(part)).collect()
    }

    fn see(&mut self, name: &Name) {
        if name.starts_with('g') {
            self.last_seen.insert(name.clone(), self.tuples_opened);
        }
    }

    fn tuple(&mut self, elements: &[Syntax]) -> Result<Term, Error> {
        self.tuples_opened += 1;
        let opened = self.tuples_opened;
        let elements = self.terms(elements)?;
        let name = loop {
            let name = Name::from(format!("g{}", self.next_tuple));
            self.next_tuple += 1;
            if self.last_seen.get(&name).is_none_or(|&seen| seen < opened) {
                break name;
            }
        };
        let body = elements.into_iter().fold(Term::named(name.clone()), Term::application);
        Ok(Term::binding(name, body))
    }

    fn numeral(&mut self, number: usize, span: &Span) -> Result<Term, Error> {
        within_limit(number, "numeral", span)?;
        let successor = Term::variable("s");
        if number == 1 {
            self.spend(2, span)?;
            return Ok(Term::abstraction("s", successor));
        }
        self.spend(2 * number + 3, span)?;
        while self.counts.len() <= number {
            self.counts.push(match self.counts.last() {
                Some(last) => Term::application(successor.clone(), last.clone()),
                None => Term::variable("z"),
            });
        }
        Ok(Term::abstraction("s", Term::abstraction("z", self.counts[number].clone())))
    }

    fn projection(&mut self, element: usize, length: usize, span: &Span) -> Result<Term, Error> {
        if element == 0 {
            let message = "a projection cannot have a zero: elements are counted from 1";
            return Err(Error::new(ErrorKind::BadNumber, span.clone(), message));
        }
        within_limit(length, "projection", span)?;
        self.spend(length + 4, span)?;
        let name = |index| Name::from(format!("x{index}"));
        let chooser = (1..=length)
            .rfold(Term::named(name(element)), |body, index| Term::binding(name(index), body));
        Ok(Term::abstraction("z", Term::application(Term::variable("z"), chooser)))
    }

    fn spend(&mut self, nodes: usize, span: &Span) -> Result<(), Error> {
        self.nodes += nodes;
        if self.nodes > MAX_NODES {
            let message = format!("numerals and projections expand to more than {MAX_NODES} nodes");
            return Err(Error::new(ErrorKind::TooLarge, span.clone(), message));
        }
        Ok(())
    }
}

fn within_limit(number: usize, what: &str, span: &Span) -> Result<(), Error> {
    if number > MAX_NUMBER {
        let message = format!("this {what} is too large: the limit is {MAX_NUMBER}");
        return Err(Error::new(ErrorKind::TooLarge, span.clone(), message));
    }
    Ok(())
}
