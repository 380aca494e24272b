//! Terms in the form that the reducer runs: no bound names, and definitions in place.

use std::collections::HashMap;

use super::term::Name;
use super::{MAX_NODES, Shape, Term};
use crate::{Error, ErrorKind};

/// Indices fit 32 bits because every table is bounded by a small multiple of `MAX_NODES`.
pub(super) type Index = u32;

/// A name, as its index in [`Names`].
pub(super) type Symbol = Index;

/// One node. Subterms are indices into the [`Program`].
#[derive(Clone, Copy)]
pub(super) enum Code {
    /// The parameter of an enclosing abstraction, counted outward from zero.
    Bound(Index),
    Free(Symbol),
    Abstraction(Symbol, Index),
    Application(Index, Index),
}

#[derive(Default)]
pub(super) struct Names {
    spellings: Vec<Name>,
    symbols: HashMap<Name, Symbol>,
}

impl Names {
    pub fn symbol(&mut self, name: &str) -> Symbol {
        self.symbols.get(name).copied().unwrap_or_else(|| {
            let (name, symbol) = (Name::from(name), self.spellings.len() as Symbol);
            self.spellings.push(name.clone());
            self.symbols.insert(name, symbol);
            symbol
        })
    }

    pub fn spelling(&self, symbol: Symbol) -> &Name {
        &self.spellings[symbol as usize]
    }
}

/// Compiled terms, and the definitions that are in force.
#[derive(Default)]
pub(super) struct Program {
    pub code: Vec<Code>,
    pub names: Names,
    definitions: HashMap<Symbol, Index>,
    /// The nodes compiled so far, counting the uses of definitions.
    size: usize,
}

enum Task<'a> {
    Compile(&'a Term),
    /// Ends a parameter's scope, and brings back the binding that it hid.
    Abstract(Symbol, Option<Index>),
    Apply,
}

impl Program {
    /// Makes the name stand for the term in all that is compiled later.
    pub fn define(&mut self, name: &str, term: &Term) -> Result<(), Error> {
        let code = self.compile(term)?;
        self.definitions.insert(self.names.symbol(name), code);
        Ok(())
    }

    /// A definition is shared, not copied. Its free variables stay free, so nothing captures them.
    pub fn compile(&mut self, term: &Term) -> Result<Index, Error> {
        let (mut tasks, mut done) = (vec![Task::Compile(term)], Vec::new());
        let (mut scope, mut depth) = (HashMap::new(), 0);
        let last = |done: &mut Vec<Index>| done.pop().expect("a subterm is compiled first");
        while let Some(task) = tasks.pop() {
            let code = match task {
                Task::Compile(term) => {
                    self.count_node()?;
                    match term.shape() {
                        Shape::Variable(name) => {
                            let symbol = self.names.symbol(name);
                            let level = scope.get(&symbol).copied().flatten();
                            done.push(self.variable(symbol, level.map(|level| depth - 1 - level)));
                        }
                        Shape::Abstraction(parameter, body) => {
                            let symbol = self.names.symbol(parameter);
                            let hidden = scope.insert(symbol, Some(depth)).flatten();
                            depth += 1;
                            tasks.extend([Task::Abstract(symbol, hidden), Task::Compile(body)]);
                        }
                        Shape::Application(function, argument) => {
                            tasks.push(Task::Apply);
                            tasks.extend([argument, function].map(Task::Compile));
                        }
                    }
                    continue;
                }
                Task::Abstract(symbol, hidden) => {
                    scope.insert(symbol, hidden);
                    depth -= 1;
                    Code::Abstraction(symbol, last(&mut done))
                }
                Task::Apply => {
                    let argument = last(&mut done);
                    Code::Application(last(&mut done), argument)
                }
            };
            done.push(self.add(code));
        }
        Ok(last(&mut done))
    }

    fn variable(&mut self, symbol: Symbol, distance: Option<Index>) -> Index {
        match (distance, self.definitions.get(&symbol)) {
            (Some(distance), _) => self.add(Code::Bound(distance)),
            (None, Some(&definition)) => definition,
            (None, None) => self.add(Code::Free(symbol)),
        }
    }

    fn add(&mut self, code: Code) -> Index {
        self.code.push(code);
        (self.code.len() - 1) as Index
    }

    fn count_node(&mut self) -> Result<(), Error> {
        self.size += 1;
        if self.size > MAX_NODES {
            return Err(too_large("the program"));
        }
        Ok(())
    }
}

pub(super) fn too_large(what: &str) -> Error {
    Error::placeless(
        ErrorKind::TooLarge,
        format!("{what} grows past the limit of {MAX_NODES} nodes"),
    )
}
