//! A bracket, a loop and a bracket as one parser.

use std::cell::RefCell;
use std::marker::PhantomData;
use std::ops::Range;
use std::sync::{Arc, OnceLock, Weak};

use super::outlook::Outlook;
use super::parser::Boxed;
use super::{Answer, Input, IntoParser, Parser, Rule, Source, disj, skip};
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
    Parser(Arc::new_cyclic(|itself| {
        let blanks = skip(&brackets.blank);
        let list = Enclosed {
            brackets,
            blanks,
            gather,
            itself: Weak::clone(itself),
            plan: OnceLock::new(),
        };
        Boxed {
            body: Box::new(move |input, matched, failed| match list.start(&rule, input) {
                Some((value, rest)) => matched(value, rest),
                None => failed(),
            }),
            outlook,
            dispatch: None,
        }
    }))
}

struct Enclosed<G: Gather, S: Source + ?Sized> {
    brackets: Brackets<G::Ending, S>,
    blanks: Parser<(), S>,
    gather: G,
    itself: Weak<Boxed<G::Item, S>>,
    plan: OnceLock<[Action; 256]>,
}

/// What the next byte calls for inside a list.
#[derive(Clone, Copy, PartialEq)]
enum Action {
    SkipByte,
    Close,
    /// The item can only be another list of this very parser.
    Nest,
    /// Try the item's alternatives for this byte.
    Item,
    /// Follow the plain definition.
    Unsure,
}

/// One run of an enclosed parser, with what all its nested lists share.
struct Descent<'r, G: Gather, S: Source + ?Sized> {
    list: &'r Enclosed<G, S>,
    item: &'r Parser<G::Item, S>,
    plan: &'r [Action; 256],
    store: &'r G::Store,
}

/// A level takes far less stack than the red zone, so not every level needs to ask.
const LEVELS_PER_STACK_CHECK: usize = 4;

impl<G: Gather, S: Source + ?Sized> Enclosed<G, S> {
    fn start<'a>(
        &self,
        rule: &Rule<G::Item, S>,
        input: Input<'a, S>,
    ) -> Option<(G::Item, Input<'a, S>)> {
        let inside = self.brackets.open.step_over(input)?;
        rule.enter(inside, |item| {
            let plan =
                self.plan.get_or_init(|| std::array::from_fn(|byte| self.action(item, byte as u8)));
            let descent = Descent { list: self, item, plan, store: input.context.state() };
            let mut value = None;
            let rest = deeper(|| descent.list(input.offset, inside, |list| value = Some(list)))?;
            Some((value?, rest))
        })
    }

    fn action(&self, item: &Parser<G::Item, S>, byte: u8) -> Action {
        let Brackets { open, blank, close, .. } = &self.brackets;
        let is_just =
            |parser: &Parser<(), S>| byte.is_ascii() && parser.outlook().single.contains(byte);
        let is_itself = |parser: &Parser<G::Item, S>| {
            std::ptr::eq(Arc::as_ptr(&parser.0), self.itself.as_ptr())
        };
        match candidates(item, byte) {
            _ if is_just(blank) => Action::SkipByte,
            _ if blank.outlook().possible().contains(byte) => Action::Unsure,
            [] if is_just(close) => Action::Close,
            [only] if is_itself(only) && is_just(open) => Action::Nest,
            _ if item.outlook().nullable => Action::Unsure,
            _ => Action::Item,
        }
    }
}

#[inline(always)]
fn candidates<T: 'static, S: Source + ?Sized>(item: &Parser<T, S>, byte: u8) -> &[Parser<T, S>] {
    match &item.0.dispatch {
        Some(dispatch) => dispatch.candidates(byte),
        None => std::slice::from_ref(item),
    }
}

impl<G: Gather, S: Source + ?Sized> Descent<'_, G, S> {
    /// Reads the rest of a list that opened at `start`, and hands its value to `take`.
    #[inline(always)]
    fn list<'a>(
        &self,
        start: usize,
        inside: Input<'a, S>,
        take: impl FnOnce(G::Item),
    ) -> Option<Input<'a, S>> {
        let context = inside.context;
        let depth = context.depth.get();
        if depth >= context.max_depth.get() {
            context.abort_too_deep(start..inside.offset);
            return None;
        }
        context.depth.set(depth + 1);
        let mark = G::begin(self.store, start);
        let (closed, rest) = self.items(inside);
        context.depth.set(depth);
        if closed {
            take(self.list.gather.finish(self.store, mark, start..rest.offset));
            return Some(rest);
        }
        let (value, rest) = self.end_plainly(start, mark, rest)?;
        take(value);
        Some(rest)
    }

    /// Reads items for as long as they match, and tells whether it has passed the closer too.
    #[inline(always)]
    fn items<'a>(&self, mut input: Input<'a, S>) -> (bool, Input<'a, S>) {
        loop {
            let (text, start) = input.window();
            let mut index = start;
            let (action, byte) = loop {
                let Some(&byte) = text.as_bytes().get(index) else { break (Action::Unsure, 0) };
                match self.plan[usize::from(byte)] {
                    Action::SkipByte => index += 1,
                    action => break (action, byte),
                }
            };
            input.offset += index - start;
            let found = match action {
                Action::Close => return (true, input.at(input.offset + 1)),
                Action::Nest => self.nested_list(input),
                Action::Item => self.first_of(candidates(self.item, byte), input),
                Action::SkipByte | Action::Unsure => match self.list.blanks.step_over(input) {
                    Some(rest) if rest.offset > input.offset => Some(rest),
                    Some(_) => self.plain_item(input),
                    None => None,
                },
            };
            match found {
                Some(rest) => input = rest,
                None => return (false, input),
            }
        }
    }

    fn nested_list<'a>(&self, input: Input<'a, S>) -> Option<Input<'a, S>> {
        if input.context.depth.get() % LEVELS_PER_STACK_CHECK == 0 {
            return deeper(|| self.pushed_list(input));
        }
        self.pushed_list(input)
    }

    #[inline(never)]
    fn pushed_list<'a>(&self, input: Input<'a, S>) -> Option<Input<'a, S>> {
        self.list(input.offset, input.at(input.offset + 1), |list| G::push(self.store, list))
    }

    #[inline(always)]
    fn first_of<'a>(
        &self,
        candidates: &[Parser<G::Item, S>],
        input: Input<'a, S>,
    ) -> Option<Input<'a, S>> {
        // `peek` needs a first byte and yet consumes nothing, which ends the items as in `star`.
        let mut matched = |item, rest: Input<'a, S>| {
            if rest.offset > input.offset {
                G::push(self.store, item);
            }
            Answer::reached(rest)
        };
        for candidate in candidates {
            match candidate.pass(input, &mut matched, &|| Answer::NO_MATCH).offset() {
                Some(end) => return (end > input.offset).then(|| input.at(end)),
                None if input.halted() => break,
                None => {}
            }
        }
        None
    }

    #[inline(never)]
    fn plain_item<'a>(&self, input: Input<'a, S>) -> Option<Input<'a, S>> {
        let (item, rest) = self.item.step(input).filter(|(_, rest)| rest.offset > input.offset)?;
        G::push(self.store, item);
        Some(rest)
    }

    #[inline(never)]
    fn end_plainly<'a>(
        &self,
        start: usize,
        mark: usize,
        input: Input<'a, S>,
    ) -> Option<(G::Item, Input<'a, S>)> {
        let (Enclosed { brackets, gather, .. }, store) = (self.list, self.store);
        if !input.halted() {
            if let Some(rest) = brackets.close.step_over(input) {
                return Some((gather.finish(store, mark, start..rest.offset), rest));
            }
        }
        if !input.halted() {
            if let Some((ending, rest)) = brackets.other_ending.step(input) {
                match gather.finish_otherwise(store, mark, start..rest.offset, ending) {
                    Ok(value) => return Some((value, rest)),
                    Err(error) => input.refuse(error),
                }
            }
        }
        G::abandon(store, mark);
        None
    }
}
