//! The general machine. It reduces any string, and offers each call to compiled code first.

use outcome::{Diagnostic, Job, Limit, Outcome, Step};

use super::character::{Code, Term};
use super::compiled::Compiled;
use super::fault::{Fallible, Fault};
use super::heap::OUT_OF_MEMORY;
use super::lexer::Program;
use super::reducer::{Domain, Event, Reducer};
use super::row::Row;
use super::rules::{distribute, invoke};
use super::state::State;
use super::stuck;
use super::types::Type;
use super::value::Value;

pub struct Machine<'a, 'j> {
    program: &'a Program<'a>,
    reducer: Reducer<Value>,
    state: State<'a, 'j>,
    compiled: Compiled<'a>,
    row: Option<Row>,
    /// The rule of the program's own string whose ζ is being reduced.
    unfinished: &'static str,
    /// The steps until the memory outside the heap is next measured.
    until_audit: usize,
}

impl<'a, 'j> Machine<'a, 'j> {
    pub fn new(job: &'a Job<'j>, program: &'a Program<'a>, row: Option<Row>) -> Self {
        let reducer = Reducer::new(Code { start: 0, end: program.tokens.len() as u32 });
        let (state, compiled) = (State::new(job), Compiled::new(program));
        Self { program, reducer, state, compiled, row, unfinished: "", until_audit: 0 }
    }

    pub fn run(mut self) -> Step<Outcome> {
        let outcome = self.reduce().and_then(|()| self.result()).unwrap_or_else(|fault| self.failure(fault));
        if let Some(row) = self.row {
            row.show(self.state.job, &outcome, self.reducer.waiting_outermost())?;
        }
        Ok(outcome)
    }

    fn reduce(&mut self) -> Fallible<()> {
        loop {
            let is_recording = self.row.is_some() && self.reducer.levels.len() == 1;
            let event = self.reducer.step(&mut self.state, self.program, !is_recording)?;
            self.record(&event);
            match event {
                Event::Read => self.check_memory()?,
                Event::Applied(..) => {
                    let fuel = &mut self.state.runtime.fuel;
                    *fuel = fuel.checked_sub(1).ok_or(Fault::Limit(Limit::Fuel))?;
                }
                Event::Request => self.serve()?,
                Event::Resumed | Event::Joined => {}
                Event::Done => return Ok(()),
            }
        }
    }

    fn record(&mut self, event: &Event) {
        let Reducer { stack, levels, .. } = &self.reducer;
        let Some(row) = self.row.as_mut().filter(|_| levels.len() == 1) else { return };
        match *event {
            Event::Read => row.read(),
            Event::Resumed => row.resume(),
            Event::Applied(id, _) if stack.last().is_some_and(|top| top.term.is_request()) => self.unfinished = id,
            Event::Applied(id, taken) => row.reduce(id, taken, stack.len()),
            Event::Joined => row.reduce(self.unfinished, 2, stack.len()),
            Event::Request | Event::Done => {}
        }
    }

    fn check_memory(&mut self) -> Fallible<()> {
        if self.state.runtime.heap.is_full() {
            self.state.collect(&mut self.reducer, &mut [])?;
        }
        if self.until_audit == 0 {
            self.until_audit = 256 + (self.reducer.stack.len() + self.reducer.waiting.len()) / 16;
            if self.state.bytes(&self.reducer) / 8 > self.state.runtime.heap.max_words {
                return Err(OUT_OF_MEMORY);
            }
        }
        self.until_audit -= 1;
        Ok(())
    }

    /// Carries out the request on top of the stack. Each one gives a ζ, if only an empty one.
    fn serve(&mut self) -> Fallible<()> {
        let request = self.reducer.take_request();
        let words = match (&request.term, &request.values[..]) {
            (Term::Choice(codes), conditions) => {
                codes[conditions.iter().take_while(|condition| condition.float() == 0.0).count()]
            }
            (&Term::Invoke(term), &[primitive, argument]) => {
                let shape = self.state.runtime.heap.shape(primitive);
                invoke(&mut self.state, shape, term, argument)?;
                Code::default()
            }
            (&Term::Call(term), _) => {
                // It stays on the stack, where the collector updates it, in case compiled code gives up.
                self.reducer.stack.push(request);
                return self.call(term);
            }
            _ => unreachable!("the reducer made a request"),
        };
        self.reducer.enter(words);
        Ok(())
    }

    fn call(&mut self, term: Type) -> Fallible<()> {
        let calls_left = self.state.job.limits().get(Limit::Depth).checked_sub(self.reducer.levels.len() as u64);
        let calls_left = calls_left.ok_or(Fault::Limit(Limit::Depth))?;
        let results = self.compiled.call(&mut self.state, &mut self.reducer, term, calls_left);
        let mut request = self.reducer.take_request();
        if let Some(results) = results? {
            self.reducer.enter(Code::default());
            self.reducer.stack.extend(results);
            return Ok(());
        }
        let (argument, closure) = (request.value(), request.value());
        let runtime = &self.state.runtime;
        let function = runtime.closures.shape(runtime.heap.shape(closure))?.function;
        self.state.push_call(closure);
        for (word, term, value) in distribute(&mut self.state, function.parameters, term, argument)? {
            self.state.bind(word, term, value)?;
        }
        self.reducer.enter(function.body());
        Ok(())
    }

    /// The outcome of a string to which no step applies.
    fn result(&mut self) -> Fallible<Outcome> {
        let string = &self.reducer.stack;
        if let Some(why) = stuck::explain(string, self.program, &self.state.runtime.types) {
            return Ok(Outcome::failed("ill-written", why));
        }
        Ok(match string.iter().rev().find_map(|character| character.values.first()) {
            Some(&value) => Outcome::ok().with_value(self.state.runtime.show(self.state.job, value)?),
            None => Outcome::ok(),
        })
    }

    fn failure(&mut self, fault: Fault) -> Outcome {
        let error = |message: &str| Diagnostic::error(message).at(self.program.span(self.reducer.place));
        let (kind, why) = match fault {
            Fault::Unbound(word) => {
                let why = error(&format!("`{}` is not bound", self.program.name(word)));
                (
                    "unbound",
                    stuck::explain_unbound(why, word, &self.reducer.stack, self.program, &self.state.runtime.types),
                )
            }
            Fault::Type(mismatch) => {
                let (cause, hint) = mismatch.wording();
                ("type", error(cause).help(hint))
            }
            Fault::OutOfRange => {
                ("index", error("the index is out of range").help("indices count from 0, up to the length less 1"))
            }
            Fault::EmptyTail => ("index", error("an empty list has no tail").help("test its length with `_prim_len`")),
            Fault::Scope => ("scope", error("there is no scope to close").help("a `}` has no `{`")),
            Fault::Limit(limit) => return *self.state.job.exceeded(limit),
            Fault::Output => return std::mem::take(&mut self.state.runtime.refusal),
            Fault::Irregular => unreachable!("the machine makes the calls that compiled code gives up"),
        };
        Outcome::failed(kind, why)
    }
}
