use std::hash::{Hash, Hasher};
use std::mem;
use std::sync::Arc;

use lean_string::LeanString;

pub(super) type Name = LeanString;

/// A term of the λ-calculus. It clones cheaply, and prints, compares and drops at any depth.
///
/// It displays as an S-expression, and as λ text through [`notation`](Term::notation). Equal
/// terms have the same names, so `λx.x` is not `λy.y`.
///
/// ```
/// use caten::lambda::{Term, parse_expression};
///
/// let identity = Term::abstraction("x", Term::variable("x"));
/// assert_eq!(parse_expression("λx.x"), Ok(identity));
/// ```
#[derive(Clone)]
pub struct Term(Arc<Node>);

enum Node {
    Variable(Name),
    Abstraction(Name, Term),
    Application(Term, Term),
}

/// The outermost form of a [`Term`], to match on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape<'a> {
    /// A name.
    Variable(&'a str),
    /// A parameter and a body.
    Abstraction(&'a str, &'a Term),
    /// A function and its argument.
    Application(&'a Term, &'a Term),
}

impl Term {
    /// A variable. Any name will do, but only those that the grammar allows will parse back.
    pub fn variable(name: &str) -> Term {
        Term::named(name.into())
    }

    /// A function of one parameter.
    pub fn abstraction(parameter: &str, body: Term) -> Term {
        Term::binding(parameter.into(), body)
    }

    /// A function applied to one argument.
    pub fn application(function: Term, argument: Term) -> Term {
        Term(Arc::new(Node::Application(function, argument)))
    }

    pub(super) fn named(name: Name) -> Term {
        Term(Arc::new(Node::Variable(name)))
    }

    pub(super) fn binding(parameter: Name, body: Term) -> Term {
        Term(Arc::new(Node::Abstraction(parameter, body)))
    }

    /// Which of the three forms this is, and its parts.
    pub fn shape(&self) -> Shape<'_> {
        match &*self.0 {
            Node::Variable(name) => Shape::Variable(name),
            Node::Abstraction(parameter, body) => Shape::Abstraction(parameter, body),
            Node::Application(function, argument) => Shape::Application(function, argument),
        }
    }

    /// The number, if this is a Church numeral under any names. `λs.s` counts as one.
    pub fn church_number(&self) -> Option<usize> {
        let Shape::Abstraction(successor, inner) = self.shape() else { return None };
        let Shape::Abstraction(zero, mut body) = inner.shape() else {
            return (inner.shape() == Shape::Variable(successor)).then_some(1);
        };
        let mut number = 0;
        while let Shape::Application(function, argument) = body.shape() {
            if successor == zero || function.shape() != Shape::Variable(successor) {
                return None;
            }
            (number, body) = (number + 1, argument);
        }
        (body.shape() == Shape::Variable(zero)).then_some(number)
    }

    /// Each node in prefix order as its number of subterms and its name, which fixes the term.
    fn nodes(&self) -> impl Iterator<Item = (u8, &str)> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            Some(match pending.pop()?.shape() {
                Shape::Variable(name) => (0, name),
                Shape::Abstraction(parameter, body) => {
                    pending.push(body);
                    (1, parameter)
                }
                Shape::Application(function, argument) => {
                    pending.extend([argument, function]);
                    (2, "")
                }
            })
        })
    }

    /// Moves out the subterms, unless another term shares this one.
    fn release_into(&mut self, orphans: &mut Vec<Term>) {
        let leaf = Node::Variable(Name::new());
        match Arc::get_mut(&mut self.0).map(|node| mem::replace(node, leaf)) {
            Some(Node::Abstraction(_, body)) => orphans.push(body),
            Some(Node::Application(function, argument)) => orphans.extend([function, argument]),
            Some(Node::Variable(_)) | None => {}
        }
    }
}

impl Drop for Term {
    fn drop(&mut self) {
        let mut orphans = Vec::new();
        self.release_into(&mut orphans);
        while let Some(mut orphan) = orphans.pop() {
            orphan.release_into(&mut orphans);
        }
    }
}

impl PartialEq for Term {
    fn eq(&self, other: &Term) -> bool {
        self.nodes().eq(other.nodes())
    }
}

impl Eq for Term {}

impl Hash for Term {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.nodes().for_each(|node| node.hash(state));
    }
}
