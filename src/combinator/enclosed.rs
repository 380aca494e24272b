//! A bracket, a loop and a bracket as one parser.

use std::cell::RefCell;
use std::marker::PhantomData;
use std::ops::Range;
use std::sync::{Arc, OnceLock, Weak};

use super::descent::Descent;
use super::outlook::Outlook;
use super::parser::{Boxed, Form};
use super::plan::Plan;
use super::{IntoParser, Match, Parser, Postprocess, Rule, Source, disj};
use crate::diagnostic::Error;
use crate::stack::deeper;

/// Items of a recursive rule between two brackets, with blanks around them.
///
/// It matches what `between(open, right(skip(blank), star(left(item, skip(blank)))), close)`
/// does, but faster: it is one loop, and each list of items is one exact allocation.
///
/// ```
/// use caten::combinator::{disj, enclosed, recursive, word};
///
/// let leaves = recursive("tree", |tree| {
///     disj((word("x").to(1), enclosed('(', ' ', tree, ')', |items| items.iter().sum::<u32>())))
/// });
/// assert_eq!(leaves.parse("(x (x x) ())"), Ok(3));
/// ```
pub fn enclosed<T: 'static, S: Source + ?Sized>(
    open: impl IntoParser<S>,
    blank: impl IntoParser<S>,
    item: &Rule<T, S>,
    close: impl IntoParser<S>,
    postprocessor: impl Fn(Vec<T>) -> T + Send + Sync + 'static,
) -> Parser<T, S> {
    let brackets = Brackets {
        open: open.into_parser().to(()),
        blank: blank.into_parser().to(()),
        close: close.into_parser().to(()),
        other_ending: disj(()),
    };
    gathered(brackets, item, IntoVec(postprocessor, PhantomData))
}

/// The parsers around the items of an enclosed list.
pub(crate) struct Brackets<E, S: Source + ?Sized = str> {
    pub open: Parser<(), S>,
    pub blank: Parser<(), S>,
    pub close: Parser<(), S>,
    /// Tried where neither an item nor `close` matches.
    pub other_ending: Parser<E, S>,
}

/// Where the items of an enclosed list go, and how they become its value.
pub(crate) trait Gather: Send + Sync + 'static {
    type Item: 'static;
    type Ending: 'static;
    /// Shared by all the lists of one run.
    type Store: Default + 'static;

    /// Starts a list, and gives the mark that `finish` or `abandon` will get.
    fn begin(store: &Self::Store, offset: usize) -> usize;
    fn push(store: &Self::Store, item: Self::Item);
    #[inline(always)]
    fn push_token<S: Source + ?Sized>(
        store: &Self::Store,
        token: &dyn Postprocess<Self::Item, S>,
        found: Match<'_, S>,
    ) -> Option<()> {
        token.value(found).map(|item| Self::push(store, item))
    }
    /// Finishes a list, as an item of the one around it.
    #[inline(always)]
    fn push_finished(&self, store: &Self::Store, mark: usize, span: Range<usize>) {
        Self::push(store, self.finish(store, mark, span));
    }
    fn abandon(store: &Self::Store, mark: usize);
    fn finish(&self, store: &Self::Store, mark: usize, span: Range<usize>) -> Self::Item;
    /// Ends a list at which `other_ending` matched.
    fn finish_otherwise(
        &self,
        store: &Self::Store,
        mark: usize,
        span: Range<usize>,
        ending: Self::Ending,
    ) -> Result<Self::Item, Error>;
}

struct IntoVec<T, F>(F, PhantomData<fn(T)>);

impl<T: 'static, F: Fn(Vec<T>) -> T + Send + Sync + 'static> Gather for IntoVec<T, F> {
    type Item = T;
    type Ending = std::convert::Infallible;
    type Store = RefCell<Vec<T>>;

    fn begin(store: &Self::Store, _: usize) -> usize {
        store.borrow().len()
    }

    fn push(store: &Self::Store, item: T) {
        store.borrow_mut().push(item);
    }

    fn push_token<S: Source + ?Sized>(
        store: &Self::Store,
        token: &dyn Postprocess<T, S>,
        found: Match<'_, S>,
    ) -> Option<()> {
        token.push(found, &mut store.borrow_mut())
    }

    fn abandon(store: &Self::Store, mark: usize) {
        store.borrow_mut().truncate(mark);
    }

    fn finish(&self, store: &Self::Store, mark: usize, _: Range<usize>) -> T {
        self.0(store.borrow_mut().split_off(mark))
    }

    fn finish_otherwise(
        &self,
        _: &Self::Store,
        _: usize,
        _: Range<usize>,
        never: Self::Ending,
    ) -> Result<T, Error> {
        match never {}
    }
}

/// [`enclosed`], for a caller that gathers the items itself.
pub(crate) fn gathered<G: Gather, S: Source + ?Sized>(
    brackets: Brackets<G::Ending, S>,
    item: &Rule<G::Item, S>,
    gather: G,
) -> Parser<G::Item, S> {
    let outlook =
        Outlook::sequence([&brackets.open.outlook().checked(), &Outlook::UNKNOWN]).checked();
    let rule = item.clone();
    Parser(Arc::new_cyclic(|itself: &Weak<Boxed<G::Item, S>>| {
        let (itself, plan) = (Weak::clone(itself), OnceLock::new());
        let is_itself =
            move |parser: &Parser<G::Item, S>| Arc::as_ptr(&parser.0) == itself.as_ptr();
        Boxed {
            body: Box::new(move |input, matched, failed| {
                let Some(inside) = brackets.open.step_over(input) else { return failed() };
                let list = rule.enter(inside, |item| {
                    let plan = plan.get_or_init(|| Plan::new(&brackets, item, &is_itself));
                    let descent = Descent {
                        brackets: &brackets,
                        item,
                        plan,
                        gather: &gather,
                        store: input.context.state(),
                    };
                    deeper(|| descent.list(input.offset, inside))
                });
                match list {
                    Some((value, rest)) => matched(value, rest),
                    None => failed(),
                }
            }),
            outlook,
            form: Form::Opaque,
        }
    }))
}
