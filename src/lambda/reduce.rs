//! Normal-order reduction, by a lazy machine that goes on under abstractions.
//!
//! It finds the normal form that leftmost-outermost substitution would, in no more steps: an
//! argument is shared instead of copied, so it is reduced to a function only once.

use super::code::{Code, Index, Program, Symbol, too_large};
use super::heap::{EMPTY, Heap, Value};
use super::naming::{Normal, with_names};
use super::{MAX_DEPTH, MAX_NODES, Term};
use crate::{Error, ErrorKind};

impl Term {
    /// The normal form, found in normal order and without capture.
    ///
    /// A parameter keeps its name unless that would capture a variable. It is an error if the
    /// term needs more than `steps` β-reductions, or grows past the
    /// [limits](crate::guide::lambda#limits) on size and depth.
    ///
    /// ```
    /// use caten::lambda::parse_expression;
    ///
    /// let constant = parse_expression("(λx y.x y)")?.reduce(100)?;
    /// assert_eq!(constant.notation().to_string(), "λy'.y");
    /// assert!(parse_expression("(λx.(x x) λx.(x x))")?.reduce(100).is_err());
    /// # Ok::<(), caten::Error>(())
    /// ```
    pub fn reduce(&self, steps: u64) -> Result<Term, Error> {
        Program::default().reduce(self, steps)
    }
}

impl Program {
    pub fn reduce(mut self, term: &Term, steps: u64) -> Result<Term, Error> {
        let start = self.compile(term)?;
        let machine = Machine {
            code: &self.code,
            heap: Heap::new(),
            stack: Vec::new(),
            pending: Vec::new(),
            normal: Vec::new(),
            steps: 0,
            most_steps: steps,
        };
        Ok(with_names(machine.normalize(start)?, &mut self.names))
    }
}

/// What waits for the term in hand to become a function.
#[derive(Clone, Copy)]
enum Frame {
    Argument(Index),
    /// The shared value that the term came from, which need not be reduced again.
    Update(Index),
}

/// How a term starts once nothing at its head is left to reduce.
enum Head {
    Abstraction {
        parameter: Symbol,
        body: Index,
        environment: Index,
    },
    /// Its arguments are on the stack.
    Variable(Normal),
}

struct Machine<'a> {
    code: &'a [Code],
    heap: Heap,
    stack: Vec<Frame>,
    /// The values that come next in the normal form, each with its depth there.
    pending: Vec<(Index, usize)>,
    /// The normal form so far, in prefix order.
    normal: Vec<Normal>,
    steps: u64,
    most_steps: u64,
}

impl Machine<'_> {
    fn normalize(mut self, start: Index) -> Result<Vec<Normal>, Error> {
        self.pending.push((self.heap.store(Value::Closure(start, EMPTY)), 1));
        while let Some((value, depth)) = self.pending.pop() {
            if depth >= MAX_DEPTH {
                let message = format!("the result nests deeper than the limit of {MAX_DEPTH}");
                return Err(Error::placeless(ErrorKind::TooDeep, message));
            }
            match self.head(value)? {
                Head::Abstraction { parameter, body, environment } => {
                    let itself = self.heap.store(Value::Parameter(self.normal.len() as Index));
                    let inside = self.heap.bind(itself, environment);
                    self.normal.push(Normal::Abstraction(parameter));
                    self.pending.push((self.heap.store(Value::Closure(body, inside)), depth + 1));
                }
                Head::Variable(variable) => {
                    for frame in self.stack.drain(..) {
                        if let Frame::Argument(argument) = frame {
                            self.normal.push(Normal::Application);
                            self.pending.push((argument, depth + 1));
                        }
                    }
                    self.normal.push(variable);
                }
            }
            if self.normal.len() > MAX_NODES {
                return Err(too_large("the result"));
            }
        }
        Ok(self.normal)
    }

    /// Reduces a value until its head is a variable, or an abstraction with no argument.
    fn head(&mut self, mut value: Index) -> Result<Head, Error> {
        loop {
            let (mut at, mut environment) = match self.heap.value(value) {
                Value::Closure(code, environment) => (code, environment),
                Value::Parameter(place) => return Ok(Head::Variable(Normal::Bound(place))),
            };
            if let Code::Application(..) = self.code[at as usize] {
                self.stack.push(Frame::Update(value));
            }
            value = loop {
                self.make_room(environment)?;
                match self.code[at as usize] {
                    Code::Bound(distance) => break self.heap.look_up(environment, distance),
                    Code::Free(name) => return Ok(Head::Variable(Normal::Free(name))),
                    Code::Application(function, argument) => {
                        let argument = self.suspend(argument, environment);
                        self.stack.push(Frame::Argument(argument));
                        at = function;
                    }
                    Code::Abstraction(parameter, body) => match self.stack.pop() {
                        Some(Frame::Argument(argument)) => {
                            self.count_step()?;
                            (at, environment) = (body, self.heap.bind(argument, environment));
                        }
                        Some(Frame::Update(shared)) => {
                            self.heap.update(shared, Value::Closure(at, environment));
                        }
                        None => return Ok(Head::Abstraction { parameter, body, environment }),
                    },
                }
            };
        }
    }

    /// A variable is passed on as the value it stands for, so that no chains of them build up.
    fn suspend(&mut self, code: Index, environment: Index) -> Index {
        match self.code[code as usize] {
            Code::Bound(distance) => self.heap.look_up(environment, distance),
            _ => self.heap.store(Value::Closure(code, environment)),
        }
    }

    fn count_step(&mut self) -> Result<(), Error> {
        if self.steps == self.most_steps {
            let plural = if self.steps == 1 { "" } else { "s" };
            let message = format!("no normal form was reached in {} step{plural}", self.steps);
            return Err(Error::placeless(ErrorKind::TooManySteps, message));
        }
        self.steps += 1;
        Ok(())
    }

    fn make_room(&mut self, environment: Index) -> Result<(), Error> {
        let mut size = self.stack.len();
        if self.heap.is_due_for_collection() {
            let frames = self.stack.iter().map(|&(Frame::Argument(at) | Frame::Update(at))| at);
            let roots = frames.chain(self.pending.iter().map(|&(value, _)| value));
            size = size.max(self.heap.collect(roots.chain([environment]).collect()));
        }
        if size > MAX_NODES { Err(too_large("the term")) } else { Ok(()) }
    }
}
