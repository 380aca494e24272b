//! Finding the views that a type wants when serde does not say.
//!
//! Under `flatten` and in untagged enums, serde copies the data to a buffer before it looks at
//! types, and `()` has to go in as either a sequence or a map. If the likeliest views fail, the
//! value is read again with a probe in place of each datum: bytes that no type takes. The error
//! names the first probe that the type reached, whose views are then tried in turn, depth first.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use super::fault::{About, Fault};
use super::raw;
use super::scope::{Attempt, Run, Scope};
use super::value::Value;
use super::view::View;

/// In a value of more steps, data that are alike share a view, or time would be quadratic.
const MOST_APART: usize = 200;
/// A longer list is no tuple, and a larger map no struct, so their values are all alike.
const LONGEST_TUPLE: usize = 8;
const MOST_FIELDS: usize = 100;
/// More attempts than this for each probe mean that the data are simply wrong.
const ATTEMPTS_PER_PROBE: usize = 24;

const PROBE: &[u8] = b"\xffcaten probe ";
const PROBE_AS_TEXT: &str = "\u{fffd}caten probe ";

/// What the types said about the first probe that they reached.
#[derive(Clone, Copy)]
struct Reached {
    key: u64,
    by_datum: bool,
    only_by_structs: bool,
}

thread_local! {
    /// An untagged enum drops its variants' errors, so this is set when an error is made.
    static REACHED: Cell<Option<Reached>> = const { Cell::new(None) };
}

/// Takes note if what a type refused is a probe.
pub(super) fn notice(refused: &str, wanted: &str) {
    let Some(Ok(key)) = refused.strip_prefix(PROBE_AS_TEXT).map(str::parse) else { return };
    let mut reached =
        REACHED.get().unwrap_or(Reached { key, by_datum: false, only_by_structs: true });
    if reached.key == key {
        reached.by_datum |= wanted == raw::EXPECTED;
        reached.only_by_structs &= wanted.starts_with("struct ");
        REACHED.set(Some(reached));
    }
}

/// The end of a value's path, which values of one type share however deeply it recurs.
#[derive(Clone, Copy, Default, Hash)]
pub(super) struct Group<'d> {
    keys: [Option<&'d str>; 2],
    lists_since_key: usize,
    index: Option<usize>,
}

impl<'d> Group<'d> {
    pub fn field(self, key: Option<&'d str>, count: usize) -> Self {
        Group { keys: [self.keys[1], key.filter(|_| count <= MOST_FIELDS)], ..Group::default() }
    }

    pub fn item(self, index: usize, count: usize) -> Self {
        let index = (count <= LONGEST_TUPLE).then_some(index);
        Group { lists_since_key: self.lists_since_key + 1, index, ..self }
    }
}

#[derive(Default)]
pub(super) struct Search {
    is_grouped: bool,
    chosen: HashMap<u64, View>,
    /// The probes of this attempt, unless it has none.
    probes: Option<RefCell<HashMap<u64, Probe>>>,
    /// A value that is to fail, so that its fault gains a place and a path on the way out.
    culprit: Option<(u64, Fault)>,
}

struct Probe {
    views: Vec<View>,
    /// The value that it stands for, if there is just one.
    identity: Option<u64>,
}

pub(super) enum Shown {
    View(View),
    Probe(Vec<u8>),
    Likeliest,
}

impl Search {
    pub fn show(
        &self,
        value: Value<'_>,
        group: Group<'_>,
        views: Vec<View>,
    ) -> Result<Shown, Fault> {
        if let Some((_, fault)) = self.culprit.as_ref().filter(|(it, _)| *it == value.identity()) {
            return Err(fault.again());
        }
        let key = match self.is_grouped {
            true => BuildHasherDefault::<DefaultHasher>::new().hash_one((group, &views)),
            false => value.identity(),
        };
        if let Some(&view) = self.chosen.get(&key) {
            return Ok(Shown::View(view));
        }
        let Some(probes) = &self.probes else { return Ok(Shown::Likeliest) };
        let first = Probe { views, identity: Some(value.identity()) };
        probes.borrow_mut().entry(key).and_modify(|probe| probe.identity = None).or_insert(first);
        Ok(Shown::Probe([PROBE, key.to_string().as_bytes()].concat()))
    }
}

/// A probe that was reached, and the views of it that are left to try.
struct Choice {
    key: u64,
    identity: Option<u64>,
    untried: std::vec::IntoIter<View>,
}

impl Choice {
    fn new(reached: Reached, Probe { mut views, identity }: Probe) -> Choice {
        // A struct would take a list's entries as its fields in order, whatever their keys.
        if reached.only_by_structs {
            views.retain(|view| !matches!(view, View::List | View::Spread));
        }
        views.extend(reached.by_datum.then_some(View::Raw));
        Choice { key: reached.key, identity, untried: views.into_iter() }
    }
}

/// The fault of the attempt that got furthest, and the state of the search at it.
struct Furthest {
    fault: Fault,
    chosen: HashMap<u64, View>,
    last: Option<u64>,
}

/// Searches after the likeliest views, which took so many steps, gave this fault.
pub(super) fn run<'d>(
    run: &Run<'d>,
    attempt: Attempt<'_, 'd>,
    steps: usize,
    fault: Fault,
) -> Result<(), Fault> {
    let mut search = Search { is_grouped: steps > MOST_APART, ..Search::default() };
    let mut furthest = Furthest { fault, chosen: HashMap::new(), last: None };
    let (mut choices, mut attempts, mut most_choices) = (Vec::<Choice>::new(), 0, 0);
    while attempts < ATTEMPTS_PER_PROBE * (most_choices + 2) {
        if !run.may_try_again() {
            let help = "the data may be right, but finding their types under `flatten` or `untagged` took too long";
            return Err(furthest.fault.with_help(help));
        }
        attempts += 1;
        search.probes = Some(RefCell::default());
        let outer = REACHED.take();
        let mut outcome = attempt(&Scope::new(run, Some(&search)));
        let mut probes = search.probes.take().unwrap_or_default().into_inner();
        let reached = REACHED.replace(outer);
        if let Some((reached, probe)) = reached.and_then(|it| Some((it, probes.remove(&it.key)?))) {
            choices.push(Choice::new(reached, probe));
            most_choices = most_choices.max(choices.len());
        } else {
            // A probe that nothing refused may still have got into the value.
            if outcome.is_ok() && !probes.is_empty() {
                outcome = attempt(&Scope::new(run, Some(&search)));
            }
            let Err(fault) = outcome else { return Ok(()) };
            if choices.len() > furthest.chosen.len() {
                let last = choices.last().and_then(|choice| choice.identity);
                furthest = Furthest { fault, chosen: search.chosen.clone(), last };
            }
        }
        if !advance(&mut choices, &mut search.chosen) {
            break;
        }
    }
    let Furthest { fault, chosen, last } = furthest;
    let Some(last) = last.filter(|_| fault.about() == About::Value) else { return Err(fault) };
    let search = Search { chosen, culprit: Some((last, fault.again())), ..search };
    Err(attempt(&Scope::new(run, Some(&search))).err().unwrap_or(fault))
}

/// Takes the next view of the last probe that has one left.
fn advance(choices: &mut Vec<Choice>, chosen: &mut HashMap<u64, View>) -> bool {
    while let Some(choice) = choices.last_mut() {
        if let Some(view) = choice.untried.next() {
            chosen.insert(choice.key, view);
            return true;
        }
        chosen.remove(&choice.key);
        choices.pop();
    }
    false
}
