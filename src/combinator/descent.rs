//! The loop of an enclosed list.
//!
//! A plan says what each byte calls for. Blanks, whole tokens, prefixes, and lists nested in this
//! very parser are dealt with in place; all else is left to the parsers themselves.

use super::enclosed::{Brackets, Gather};
use super::parser::Form;
use super::plan::{Plan, Prefix};
use super::scan::{Scanned, Token};
use super::{Answer, Input, Match, Parser, Source};

/// A list that has begun, or a prefix that waits for the list after it.
#[derive(Clone, Copy)]
pub(super) struct Open {
    start: usize,
    mark: usize,
    /// If the entry below is this list's prefix, the two bytes by which the plan knows that.
    prefix: Option<[u8; 2]>,
}

/// Why the planned loop has stopped.
enum Stop {
    /// The outermost list has closed.
    Closed,
    /// The parsers must be called, less this many of the item's alternatives.
    Unsure { tried: usize },
}

/// One run of an enclosed parser, with what all its nested lists share.
pub(super) struct Descent<'r, G: Gather, S: Source + ?Sized> {
    pub brackets: &'r Brackets<G::Ending, S>,
    pub item: &'r Parser<G::Item, S>,
    pub plan: &'r Plan<G::Item, S>,
    pub gather: &'r G,
    pub store: &'r G::Store,
}

impl<G: Gather, S: Source + ?Sized> Descent<'_, G, S> {
    /// Reads the rest of a list that opened at `start`.
    pub fn list<'a>(&self, start: usize, input: Input<'a, S>) -> Option<(G::Item, Input<'a, S>)> {
        let spares = &input.context.spare_stacks;
        let mut inner = spares.borrow_mut().pop().unwrap_or_default();
        let list = self.list_with(start, input, &mut inner);
        spares.borrow_mut().push(inner);
        list
    }

    /// `inner` holds the lists that are open inside this one, and ends up empty.
    #[inline]
    fn list_with<'a>(
        &self,
        start: usize,
        mut input: Input<'a, S>,
        inner: &mut Vec<Open>,
    ) -> Option<(G::Item, Input<'a, S>)> {
        let (context, store) = (input.context, self.store);
        let depth = context.depth.get();
        let Some(room) = context.max_depth.get().checked_sub(depth + 1) else {
            context.abort_too_deep(start..input.offset);
            return None;
        };
        let outermost = self.begin(start, None);
        loop {
            let Stop::Unsure { tried } = self.follow_plan(&mut input, inner, room) else {
                return Some((
                    self.gather.finish(store, outermost.mark, start..input.offset),
                    input,
                ));
            };
            context.depth.set(depth + 1 + inner.len());
            let mut found = self.blank_or_item(input, tried);
            // Where nothing more matches a list must end. If it cannot, nor can the one around it.
            while found.is_none() {
                context.depth.set(depth + inner.len());
                let Some(open) = inner.pop() else { return self.end(outermost, input) };
                found = self.end(open, input).map(|(list, rest)| self.pushed(list, rest));
                input = input.at(open.start);
                if let Some(prefix) = open.prefix {
                    input = input.at(self.end_prefix(prefix, inner, found));
                }
            }
            context.depth.set(depth);
            input = found?;
        }
    }

    /// Goes as far as the plan is sure, with at most `room` lists open inside the outermost.
    #[inline(never)]
    fn follow_plan(&self, input: &mut Input<'_, S>, inner: &mut Vec<Open>, room: usize) -> Stop {
        let (origin, plan, store) = (*input, self.plan, self.store);
        let (text, mut index) = origin.window();
        let (bytes, base) = (text.as_bytes(), origin.offset.wrapping_sub(index));
        let offset = |index: usize| base.wrapping_add(index);
        let found = |start, end| Match::new(origin.at(offset(start)), origin.at(offset(end)));
        let stop = loop {
            let Some(byte) = bytes.get(index).map(|&byte| usize::from(byte)) else {
                break Stop::Unsure { tried: 0 };
            };
            if plan.is_blank[byte] {
                index += 1;
            } else if let Some(token) = &plan.items[byte] {
                let end = match token.scan.finish(bytes, index) {
                    Scanned::Token(end) => end,
                    Scanned::Mismatch(_) => break Stop::Unsure { tried: 1 },
                    Scanned::Unsure => break Stop::Unsure { tried: 0 },
                };
                if G::push_token(store, &*token.postprocessor, found(index, end)).is_none() {
                    break Stop::Unsure { tried: 1 };
                }
                index = end;
            } else if plan.opens[byte] && inner.len() < room {
                inner.push(self.begin(offset(index), None));
                index += 1;
            } else if plan.closes[byte] {
                index += 1;
                let Some(open) = inner.pop() else { break Stop::Closed };
                self.gather.push_finished(store, open.mark, open.start..offset(index));
                if let Some(prefix) = open.prefix {
                    self.end_prefix(prefix, inner, Some(origin.at(offset(index))));
                }
            } else if let Some(token) = &plan.comments[byte] {
                match token.scan.finish(bytes, index) {
                    Scanned::Token(end)
                        if token.postprocessor.value(found(index, end)).is_some() =>
                    {
                        index = end
                    }
                    _ => break Stop::Unsure { tried: 0 },
                }
            } else if let Some(rest) = self.marked(origin.at(offset(index)), inner, room) {
                index += rest.offset - offset(index);
            } else {
                break Stop::Unsure { tried: 0 };
            }
        };
        input.offset = offset(index);
        stop
    }

    /// Takes what two bytes tell apart: a token, or a prefix and the token or opener after it.
    #[inline(never)]
    fn marked<'a>(
        &self,
        input: Input<'a, S>,
        inner: &mut Vec<Open>,
        room: usize,
    ) -> Option<Input<'a, S>> {
        let (text, index) = input.window();
        let bytes = text.as_bytes().get(index..)?;
        let at = |length: usize| input.at(input.offset + length);
        let take = |token: &Token<G::Item, S>, start: usize| {
            let Scanned::Token(end) = token.scan.token(bytes, start) else { return None };
            G::push_token(self.store, &*token.postprocessor, Match::new(at(start), at(end)))?;
            Some(at(end))
        };
        let Prefix { mark, wrap } = match self.plan.first_hope(self.item, bytes)? {
            Form::Token(token) => return take(token, 0),
            Form::Prefix(prefix) if inner.len() + 1 < room => prefix,
            _ => return None,
        };
        let next = usize::from(*bytes.strip_prefix(mark.as_bytes())?.first()?);
        if self.plan.opens[next] {
            inner.push(self.begin(input.offset, None));
            inner.push(self.begin(input.offset + mark.len(), bytes.first_chunk().copied()));
            return Some(at(mark.len() + 1));
        }
        let token = self.plan.items[next].as_ref()?;
        let open = self.begin(input.offset, None);
        let rest = take(token, mark.len());
        match rest {
            Some(rest) => wrap(input.context, open.mark, open.start..rest.offset),
            None => G::abandon(self.store, open.mark),
        }
        rest
    }

    /// Ends the prefix of a list that has ended at `rest`, or has failed. Gives its start.
    #[inline(never)]
    fn end_prefix(
        &self,
        bytes: [u8; 2],
        inner: &mut Vec<Open>,
        rest: Option<Input<'_, S>>,
    ) -> usize {
        let Some(Open { start, mark, .. }) = inner.pop() else { return 0 };
        match (self.plan.first_hope(self.item, &bytes), rest) {
            (Some(Form::Prefix(prefix)), Some(rest)) => {
                (prefix.wrap)(rest.context, mark, start..rest.offset)
            }
            _ => G::abandon(self.store, mark),
        }
        start
    }

    #[inline(always)]
    fn begin(&self, start: usize, prefix: Option<[u8; 2]>) -> Open {
        Open { start, mark: G::begin(self.store, start), prefix }
    }

    /// One step of the plain definition.
    fn blank_or_item<'a>(&self, input: Input<'a, S>, tried: usize) -> Option<Input<'a, S>> {
        let (blank, byte) = (&self.brackets.blank, input.next_byte());
        if byte.is_none_or(|byte| blank.outlook().possible().contains(byte)) && !input.halted() {
            if let Some(rest) =
                blank.step_unmentioned(input).filter(|rest| rest.offset > input.offset)
            {
                return Some(rest);
            }
        }
        let candidates = byte
            .map_or(std::slice::from_ref(self.item), |byte| &self.item.candidates(byte)[tried..]);
        // An item that consumes nothing ends the items, as it would in `star`.
        let mut matched = |item, rest: Input<'a, S>| {
            if rest.offset > input.offset {
                G::push(self.store, item);
            }
            Answer::reached(rest)
        };
        let end = candidates
            .iter()
            .filter(|candidate| candidate.is_worth_trying(input))
            .take_while(|_| !input.halted())
            .find_map(|candidate| {
                candidate.pass(input, &mut matched, &|| Answer::NO_MATCH).offset()
            })?;
        (end > input.offset).then(|| input.at(end))
    }

    fn pushed<'a>(&self, item: G::Item, rest: Input<'a, S>) -> Input<'a, S> {
        G::push(self.store, item);
        rest
    }

    /// Ends a list at which no item matches.
    fn end<'a>(
        &self,
        Open { start, mark, .. }: Open,
        input: Input<'a, S>,
    ) -> Option<(G::Item, Input<'a, S>)> {
        let Descent { brackets, gather, store, .. } = self;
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
