//! Normal-order reduction by substitution on nameless terms, as a check on the machine.

use caten::lambda::{Shape, Term};

#[derive(Clone, Debug, PartialEq)]
pub enum Nameless {
    Free(String),
    Bound(usize),
    Lambda(Box<Nameless>),
    Apply(Box<Nameless>, Box<Nameless>),
}

use Nameless::{Apply, Bound, Free, Lambda};

impl Nameless {
    pub fn of(term: &Term, scope: &[&str]) -> Nameless {
        match term.shape() {
            Shape::Variable(name) => {
                scope.iter().position(|bound| *bound == name).map_or(Free(name.into()), Bound)
            }
            Shape::Abstraction(name, body) => {
                Lambda(Self::of(body, &[&[name], scope].concat()).into())
            }
            Shape::Application(f, a) => Apply(Self::of(f, scope).into(), Self::of(a, scope).into()),
        }
    }

    /// Replaces each index that points outside the term, given how far outside and how deep it is.
    fn map_outer(&self, depth: usize, change: &dyn Fn(usize, usize) -> Nameless) -> Nameless {
        match self {
            Bound(index) if *index >= depth => change(index - depth, depth),
            Bound(_) | Free(_) => self.clone(),
            Lambda(body) => Lambda(body.map_outer(depth + 1, change).into()),
            Apply(f, a) => {
                Apply(f.map_outer(depth, change).into(), a.map_outer(depth, change).into())
            }
        }
    }

    /// The term after its leftmost, outermost redex is reduced.
    pub fn step(&self) -> Option<Nameless> {
        match self {
            Bound(_) | Free(_) => None,
            Lambda(body) => Some(Lambda(body.step()?.into())),
            Apply(function, argument) => match &**function {
                Lambda(body) => Some(body.map_outer(0, &|outside, depth| match outside {
                    0 => argument.map_outer(0, &|index, inner| Bound(index + inner + depth)),
                    _ => Bound(outside + depth - 1),
                })),
                _ => match function.step() {
                    Some(function) => Some(Apply(function.into(), argument.clone())),
                    None => Some(Apply(function.clone(), argument.step()?.into())),
                },
            },
        }
    }
}
