//! Gives names to the parameters of a normal form: their own, unless that would capture.

use std::collections::HashMap;

use super::Term;
use super::code::{Index, Names, Symbol};

/// One node of a normal form. Its subterms follow it, and a node's index is its place.
#[derive(Clone, Copy)]
pub(super) enum Normal {
    /// The parameter of the abstraction at this place.
    Bound(Index),
    Free(Symbol),
    Abstraction(Symbol),
    Application,
}

const NEVER: Index = Index::MAX;

pub(super) fn with_names(mut nodes: Vec<Normal>, names: &mut Names) -> Term {
    rename(&mut nodes, names);
    let (mut terms, mut variables) = (Vec::new(), HashMap::new());
    let next = |terms: &mut Vec<Term>| terms.pop().expect("a node's subterms follow it");
    for &node in nodes.iter().rev() {
        let term = match node {
            Normal::Application => Term::application(next(&mut terms), next(&mut terms)),
            Normal::Abstraction(name) => {
                Term::binding(names.spelling(name).clone(), next(&mut terms))
            }
            Normal::Bound(_) | Normal::Free(_) => {
                let name = name_of(node, &nodes);
                let variable = || Term::named(names.spelling(name).clone());
                variables.entry(name).or_insert_with(variable).clone()
            }
        };
        terms.push(term);
    }
    next(&mut terms)
}

fn name_of(node: Normal, nodes: &[Normal]) -> Symbol {
    match node {
        Normal::Bound(place) => name_of(nodes[place as usize], nodes),
        Normal::Free(name) | Normal::Abstraction(name) => name,
        Normal::Application => unreachable!("an application has no name"),
    }
}

/// A name captures just if the variable that it means so far is next used inside the abstraction.
/// So one pass that keeps each name's next use is enough, however deep the term is.
fn rename(nodes: &mut [Normal], names: &mut Names) {
    let (later_use, mut next_use) = uses(nodes);
    let ends = ends(nodes);
    // The abstractions around this place: where each ends, its name, and the use that it hides.
    let mut scopes: Vec<(Index, Symbol, Index)> = Vec::new();
    let mut serial = 1;
    for place in 0..nodes.len() {
        while let Some(&(_, name, hidden)) = scopes.last().filter(|scope| scope.0 <= place as Index)
        {
            next_use.insert(name, hidden);
            scopes.pop();
        }
        match nodes[place] {
            Normal::Abstraction(own) => {
                let captures = |name| next_use.get(&name).is_some_and(|&at| at < ends[place]);
                // No reserved word has a prime in it.
                let mut name = own;
                if captures(name) {
                    name = names.symbol(&format!("{}'", names.spelling(own)));
                }
                while captures(name) {
                    serial += 1;
                    name = names.symbol(&format!("{}'{serial}", names.spelling(own)));
                }
                let hidden = next_use.insert(name, later_use[place]).unwrap_or(NEVER);
                scopes.push((ends[place], name, hidden));
                nodes[place] = Normal::Abstraction(name);
            }
            variable @ (Normal::Bound(_) | Normal::Free(_)) => {
                next_use.insert(name_of(variable, nodes), later_use[place]);
            }
            Normal::Application => {}
        }
    }
}

/// For each abstraction and variable, where that variable is used next; and for each free name,
/// where it is used first.
fn uses(nodes: &[Normal]) -> (Vec<Index>, HashMap<Symbol, Index>) {
    let (mut later, mut first) = (vec![NEVER; nodes.len()], HashMap::new());
    for (place, &node) in nodes.iter().enumerate().rev() {
        let earliest = match node {
            Normal::Bound(binder) => &mut later[binder as usize],
            Normal::Free(name) => first.entry(name).or_insert(NEVER),
            Normal::Abstraction(_) | Normal::Application => continue,
        };
        later[place] = std::mem::replace(earliest, place as Index);
    }
    (later, first)
}

/// For each node, the place just past its last subterm.
fn ends(nodes: &[Normal]) -> Vec<Index> {
    let mut ends = vec![0; nodes.len()];
    for (place, node) in nodes.iter().enumerate().rev() {
        ends[place] = match node {
            Normal::Bound(_) | Normal::Free(_) => place as Index + 1,
            Normal::Abstraction(_) => ends[place + 1],
            Normal::Application => ends[ends[place + 1] as usize],
        };
    }
    ends
}
