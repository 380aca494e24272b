//! What is known about a parser before it runs, for the combinators that take shortcuts.

use super::byte_set::ByteSet;

/// How a parser of text will respond to the next byte.
#[derive(Clone, Debug)]
pub(super) struct Outlook {
    /// On any other byte the parser consumes nothing, and raises no error.
    pub first: ByteSet,
    /// If any other byte comes after the first, it fails at once. This tells `#(` from `#t`.
    pub second: ByteSet,
    /// Whether it can match without consuming anything.
    pub nullable: bool,
    /// On these bytes it matches exactly one character, and does nothing else.
    pub single: ByteSet,
    /// What it matches, if that is a fixed row of steps with no effects.
    pub steps: Option<Vec<Step>>,
}

/// On `sure` bytes a parser matches one character. On bytes that are not `possible` it fails.
#[derive(Clone, Copy, Debug)]
pub(super) struct Class {
    pub sure: ByteSet,
    pub possible: ByteSet,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Step {
    One(Class),
    Many(Class),
    /// Consumes nothing: it matches on `sure` bytes, and fails on those that are not `possible`.
    Ahead(Class),
}

impl Step {
    /// The same step, unsure wherever it would have been sure to fail.
    fn never_failing(&self) -> Step {
        match *self {
            Step::One(class) => Step::One(Class { possible: ByteSet::ALL, ..class }),
            Step::Ahead(class) => Step::Ahead(Class { possible: ByteSet::ALL, ..class }),
            many @ Step::Many(_) => many,
        }
    }
}

/// No scan has more steps, so a longer row is not worth remembering.
const MOST_STEPS: usize = 3;

impl Outlook {
    pub const UNKNOWN: Outlook = Outlook::starting(ByteSet::ALL, true);

    pub const fn starting(first: ByteSet, nullable: bool) -> Outlook {
        Outlook { first, second: ByteSet::ALL, nullable, single: ByteSet::NONE, steps: None }
    }

    pub fn one(sure: ByteSet, possible: ByteSet) -> Outlook {
        Outlook { single: sure, ..Outlook::starting(possible, false) }
    }

    /// The bytes on which the parser does anything but fail.
    pub fn possible(&self) -> ByteSet {
        if self.nullable { ByteSet::ALL } else { self.first }
    }

    pub fn class(&self) -> Class {
        Class { sure: self.single, possible: self.possible() }
    }

    /// The outlook once a postprocessor that can refuse, or has effects, is attached.
    pub fn checked(&self) -> Outlook {
        Outlook { second: self.second, ..Outlook::starting(self.possible(), self.nullable) }
    }

    pub fn optional(&self) -> Outlook {
        Outlook { second: ByteSet::ALL, nullable: true, steps: None, ..*self }
    }

    pub fn many(&self) -> Outlook {
        Outlook {
            steps: Some(vec![Step::Many(self.class())]),
            ..Outlook::starting(self.first, true)
        }
    }

    pub fn ahead(self, class: Class) -> Outlook {
        Outlook { steps: Some(vec![Step::Ahead(class)]), ..self }
    }

    pub fn sequence<'a>(parts: impl IntoIterator<Item = &'a Outlook>) -> Outlook {
        let mut whole = Outlook::starting(ByteSet::NONE, true);
        let mut steps = Vec::new();
        for (index, part) in parts.into_iter().enumerate() {
            if index == 0 {
                whole.second = part.second;
            }
            if whole.nullable {
                whole.first = whole.first | part.first;
                whole.nullable = part.nullable;
            }
            match &part.steps {
                Some(more) => steps.extend(more),
                None => steps.push(Step::One(part.class())),
            }
        }
        Outlook { steps: (steps.len() <= MOST_STEPS).then_some(steps), ..whole }
    }

    pub fn choice(alternatives: &[Outlook]) -> Outlook {
        let mut whole =
            Outlook { second: ByteSet::NONE, ..Outlook::starting(ByteSet::NONE, false) };
        for (index, alternative) in alternatives.iter().enumerate() {
            // Where the first alternative matches, the choice matches the same.
            if index == 0 {
                whole.steps = alternative
                    .steps
                    .as_ref()
                    .map(|steps| steps.iter().map(Step::never_failing).collect());
            }
            whole.second = whole.second | alternative.second;
            whole.single = whole.single | (alternative.single - whole.possible());
            whole.first = whole.first | alternative.first;
            whole.nullable |= alternative.nullable;
        }
        whole
    }
}
