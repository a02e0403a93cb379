//! §3.4.2: evaluation in small steps, ⟨e, σ⟩ ⟶ ⟨e′, σ′⟩. §3.6.2 repeats the rules as (3.32) to (3.41).
//!
//! Each step starts again from the root of the term, so it costs as much as its derivation is deep.

use outcome::{Job, Limit, Step};

use super::data::{self, Value, as_arguments, construct, standard_representation};
use super::deep::{Sub, deep};
use super::def;
use super::functions::FunctionSpace;
use super::matching::choose;
use super::memory::{Bindings, Memory};
use super::syntax::{Expression, Name};

/// An expression on its way to a value.
enum Term<'p> {
    /// v.
    Value(Value),
    /// n.
    Variable(&'p Name),
    /// e·e′.
    Node(Sub<Term<'p>>, Sub<Term<'p>>),
    /// ⟨f, \[e\]⟩.
    Application(&'p Name, Vec<Term<'p>>),
    /// ⟨λ, σ(\[n\]) ← \[v\]⟩: the body of a clause of f, while its bindings are on the stacks.
    Body(&'p Name, Sub<Term<'p>>, Bindings<'p>),
}

impl Term<'_> {
    fn value(&self) -> Option<Value> {
        match self {
            Self::Value(value) => Some(value.clone()),
            _ => None,
        }
    }
}

/// ⟨main, σ⟩ ⟶* ⟨v, σ⟩, from an empty memory.
pub fn evaluate<'p>(
    job: &Job<'_>,
    functions: &FunctionSpace<'p>,
    inputs: &[Value],
    main: &'p Expression,
) -> Step<Value> {
    let mut machine = Machine { job, functions, inputs, memory: Memory::default(), terms: 0 };
    let mut term = machine.term(main)?;
    loop {
        match term {
            Term::Value(value) => return Ok(value),
            _ => machine.step(&mut term)?,
        }
    }
}

struct Machine<'a, 'j, 'p> {
    job: &'a Job<'j>,
    functions: &'a FunctionSpace<'p>,
    inputs: &'a [Value],
    memory: Memory<'p>,
    /// The size of the whole term.
    terms: usize,
}

impl<'p> Machine<'_, '_, 'p> {
    /// One step, in place.
    fn step(&mut self, term: &mut Term<'p>) -> Step<()> {
        let job = self.job;
        deep(|| {
            *term = match term {
                Term::Value(_) => unreachable!("a value takes no step"),
                Term::Node(left, right) => match (left.value(), right.value()) {
                    // (3.15)
                    (_, None) => return job.apply(def::STEP_RIGHT).and_then(|()| self.step(right)),
                    // (3.16)
                    (None, Some(_)) => return job.apply(def::STEP_LEFT).and_then(|()| self.step(left)),
                    (Some(left), Some(right)) => self.node(left, right)?,
                },
                Term::Variable(name) => self.variable(name)?,
                Term::Application(name, arguments) => {
                    job.burn(arguments.len() as u64)?;
                    match arguments.iter_mut().rfind(|argument| argument.value().is_none()) {
                        // (3.20)
                        Some(last) => return job.apply(def::STEP_ARGUMENT).and_then(|()| self.step(last)),
                        None => self.function(name, &arguments.iter().filter_map(Term::value).collect::<Vec<_>>())?,
                    }
                }
                Term::Body(name, body, bindings) => match body.value() {
                    // (3.24)
                    None => return job.apply(def::STEP_BODY).and_then(|()| self.step(body)),
                    Some(value) => self.complete(name, value, bindings)?,
                },
            };
            Ok(())
        })
    }

    /// (3.17): v·v′ ⟶ v″.
    fn node(&mut self, left: Value, right: Value) -> Step<Term<'p>> {
        let value = construct(self.job, left.clone(), right.clone())?;
        self.job.step(def::STEP_NODE, || format!("{left} · {right} ⟶ {value}"))?;
        self.terms -= 2;
        Ok(Term::Value(value))
    }

    /// (3.18): ⟨n, σ⟩ ⟶ ⟨σ\[n\], σ⟩.
    fn variable(&self, name: &Name) -> Step<Term<'p>> {
        let value = self.memory.top(self.job, name)?;
        self.job.step(def::STEP_VARIABLE, || format!("{} ⟶ {value}", name.text))?;
        Ok(Term::Value(value))
    }

    /// (3.19): f steps to a ⟨λ, \[p\]⟩. Which clause that is depends on the arguments, so they are values by now.
    fn function(&mut self, name: &'p Name, values: &[Value]) -> Step<Term<'p>> {
        let choice = choose(self.job, self.functions, name, values)?;
        self.job
            .step(def::STEP_FUNCTION, || format!("{} {} ⟶ {}", name.text, as_arguments(values), choice.describe()))?;
        self.memory.enter(self.job, &choice.bindings)?;
        self.terms -= values.len();
        Ok(Term::Body(name, Sub::new(self.term(&choice.clause.body)?), choice.bindings))
    }

    /// (3.23): ⟨λ, σ(\[n\]) ← \[v\]⟩ ⟶ ⟨v′, σ⟩.
    fn complete(&mut self, name: &Name, value: Value, bindings: &Bindings<'p>) -> Step<Term<'p>> {
        self.job.step(def::STEP_RETURN, || format!("the body of {} ⟶ {value}", name.text))?;
        self.memory.leave(self.job, bindings)?;
        self.terms -= 1;
        Ok(Term::Value(value))
    }

    /// A fresh copy of `expression`, in which numerals and inputs are values already.
    fn term(&mut self, expression: &'p Expression) -> Step<Term<'p>> {
        const TERM_BYTES: usize = 128;
        self.terms += 1;
        self.job.burn(1)?;
        self.job.within(Limit::Memory, data::live_bytes() + (self.terms + self.memory.held) * TERM_BYTES)?;
        deep(|| {
            Ok(match expression {
                Expression::Numeral(n) => Term::Value(standard_representation(self.job, *n)?),
                Expression::Input(index) => Term::Value(self.inputs[*index].clone()),
                Expression::Variable(name) => Term::Variable(name),
                Expression::Node(left, right) => Term::Node(Sub::new(self.term(left)?), Sub::new(self.term(right)?)),
                Expression::Application(name, arguments) => {
                    Term::Application(name, arguments.iter().map(|argument| self.term(argument)).collect::<Step<_>>()?)
                }
            })
        })
    }
}
