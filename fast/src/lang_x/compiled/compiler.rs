//! Compiles a function block by block, each when it is first reached.

mod calls;
mod liveness;

use std::collections::hash_map::Entry as Slot;
use std::ops::ControlFlow::{self, Break, Continue};
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::abstraction::{Binding, Callee, Context, Environment, Operand, Returned, Scope};
use super::assembler::Assembler;
use super::emitter::Emitter;
use super::op::{Op, Register, SCRATCH};
use crate::lang_x::character::{Character, Code, Term, Values};
use crate::lang_x::closure::{Captured, Function};
use crate::lang_x::fault::{Fallible, Fault};
use crate::lang_x::lexer::Program;
use crate::lang_x::reducer::{Domain, Event, Level, Reducer};
use crate::lang_x::runtime::Runtime;
use crate::lang_x::types::{Interner, Type};
use crate::lang_x::value::Value;
use crate::lang_x::word::{Priority, Word};

/// The work that one function may cause, and that all may cause before their code is thrown away. A step costs 1, and
/// keeping a context costs its size. This ends the compiling of a recursion whose terms keep growing.
const FUNCTION_BUDGET: usize = 100_000;
const TOTAL_BUDGET: usize = 500_000;

/// The size of the largest context.
const MAX_CONTEXT: usize = 1000;

/// How many operands an open list may hold before its elements so far are built.
const MAX_OPEN_ELEMENTS: usize = 64;

/// How many paths to one point get code of their own, before further ones share it.
const OWN_PATHS: u32 = 2;

/// What the code of a function's start is compiled for. The closure, unless it is a constant, and then the parameters
/// are in the first registers.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Entry {
    pub shape: u32,
    pub parameters: Vec<(Word, Type)>,
    /// Whether earlier rounds of a loop have left an `end` before the result, and one after it. One is as good as many.
    pub ends: [bool; 2],
}

/// Code that is yet to be compiled.
#[derive(Clone)]
pub enum Stub {
    /// The target of the call at `from`.
    Entry { from: u32, entry: Entry },
    /// The target of the branch at `from`.
    Branch { from: u32, context: Rc<Context> },
    /// What follows a call, for the terms that it has returned in the registers from `base` on.
    Returned { base: Register, context: Rc<Context> },
    /// What follows the look-up of a free word, for the term that it has.
    Inherited { word: Word, register: Register, context: Rc<Context> },
    /// A request, for the shape of the callable in `register`.
    Callable { register: Register, context: Rc<Context> },
}

/// Whether the block goes on.
type Flow = Fallible<ControlFlow<()>>;

pub struct Compiler<'a> {
    program: &'a Program<'a>,
    pub code: Assembler,
    pub stubs: Vec<Stub>,
    /// The strings that functions return.
    pub results: Interner<Vec<Returned>>,
    entries: FxHashMap<Entry, u32>,
    constants: FxHashMap<(Option<u32>, Word), u32>,
    /// The paths that have reached each request, and the code that later ones share.
    arrivals: FxHashMap<(u32, Vec<Level>, usize), u32>,
    shared: FxHashMap<Context, u32>,
    /// The words that some code looks up in its callers, and those that some code drops from them. None may be in both.
    free_words: FxHashSet<Word>,
    dropped_words: FxHashSet<Word>,
    spent: FxHashMap<Function, usize>,
    total_spent: usize,
}

impl<'a> Compiler<'a> {
    pub fn new(program: &'a Program<'a>) -> Self {
        Self {
            program,
            code: Assembler::new(),
            stubs: Vec::new(),
            results: Interner::default(),
            entries: FxHashMap::default(),
            constants: FxHashMap::default(),
            arrivals: FxHashMap::default(),
            shared: FxHashMap::default(),
            free_words: FxHashSet::default(),
            dropped_words: FxHashSet::default(),
            spent: FxHashMap::default(),
            total_spent: 0,
        }
    }

    /// Throws all code away if it is outdated or too large. None of it may be running.
    pub fn tidy(&mut self, runtime: &mut Runtime) {
        if std::mem::take(&mut runtime.globals.is_code_outdated) || self.total_spent > TOTAL_BUDGET {
            let Self { constants, free_words, .. } = std::mem::replace(self, Self::new(self.program));
            (self.constants, self.free_words) = (constants, free_words);
        }
    }

    /// The position of the code for `entry`.
    pub fn entry(&mut self, runtime: &mut Runtime, entry: &Entry) -> u32 {
        if let Some(&start) = self.entries.get(entry) {
            return start;
        }
        let start = self.code.label();
        self.entries.insert(entry.clone(), start);
        entry.parameters.iter().for_each(|&(word, _)| runtime.globals.note(word, None));
        let callee = runtime.closures.shape(entry.shape).expect("a closure is called");
        let (closure, first) = match callee.captured {
            Captured::Constant(constant) => (Operand::Constant(constant), 0),
            _ => (Operand::Register(0), 1),
        };
        let mut reducer = Reducer::new(Code::default());
        let end =
            || Character { term: Term::End, priority: Priority::Lowest, values: Values::new(), place: reducer.place };
        reducer.stack.extend(entry.ends[0].then(end));
        reducer.waiting.extend(entry.ends[1].then(end));
        reducer.enter(callee.function.body());
        let parameters = entry.parameters.iter().zip(first..=SCRATCH);
        let bindings = parameters.map(|(&(word, term), at)| Binding { word, term, operand: Operand::Register(at) });
        let scopes = vec![Scope { first: 0, call: Some(Callee { closure, shape: entry.shape }) }];
        let environment = Environment { bindings: bindings.collect(), scopes, inherited: Vec::new() };
        let context = Context { reducer, environment, entry: start, shape: entry.shape };
        let fits = entry.parameters.len() < SCRATCH as usize;
        self.block(runtime, context, |_, _, _| if fits { Ok(Continue(())) } else { Err(Fault::Irregular) })
    }

    /// Compiles the stub that the instruction at `at` names, for the key and the registers that have reached it.
    /// Gives the position at which to go on.
    pub fn resume(&mut self, runtime: &mut Runtime, stub: u32, at: usize, key: u32, registers: &[Value]) -> u32 {
        let (from, target) = match self.stubs[stub as usize].clone() {
            Stub::Entry { from, entry } => (from, self.entry(runtime, &entry)),
            Stub::Branch { from, context } => {
                (from, self.block(runtime, (*context).clone(), |_, _, _| Ok(Continue(()))))
            }
            Stub::Returned { base, context } => {
                let then = self.block(runtime, (*context).clone(), |this, _, context| this.receive(context, base, key));
                return self.guard(at, then, |otherwise| Op::Expect { key, then, otherwise });
            }
            Stub::Inherited { word, register, context } => {
                let mut context = (*context).clone();
                let binding = Binding { word, term: Type(key), operand: Operand::Register(register) };
                context.environment.inherited.push(binding);
                let then = self.block(runtime, context, |_, _, _| Ok(Continue(())));
                return self.guard(at, then, |otherwise| Op::Expect { key, then, otherwise });
            }
            Stub::Callable { register: a, context } => {
                let shape = runtime.heap.shape(registers[a as usize]);
                let call =
                    |this: &mut Self, runtime: &mut Runtime, context: &mut Context| this.call(runtime, context, shape);
                let then = self.block(runtime, (*context).clone(), call);
                return self.guard(at, then, |otherwise| Op::ExpectShape { a, shape, then, otherwise });
            }
        };
        self.code.ops[from as usize].aim(target);
        target
    }

    /// Puts a guard in place of the stub at `at`, and moves the stub to where the guard goes if it fails.
    fn guard(&mut self, at: usize, then: u32, guard: impl FnOnce(u32) -> Op) -> u32 {
        let guard = guard(self.code.here());
        let stub = std::mem::replace(&mut self.code.ops[at], guard);
        self.code.ops.push(stub);
        self.code.attribute(self.code.places[at]);
        then
    }

    /// Emits the instruction that compiles `stub`.
    fn defer(&mut self, stub: Stub) {
        self.code.ops.push(Op::Compile { stub: self.stubs.len() as u32 });
        self.stubs.push(stub);
    }

    /// Compiles from `context`, after a first action, as far as all terms are known.
    fn block(
        &mut self,
        runtime: &mut Runtime,
        mut context: Context,
        first: impl FnOnce(&mut Self, &mut Runtime, &mut Context) -> Flow,
    ) -> u32 {
        let start = self.code.label();
        let mut branches = Vec::new();
        let size;
        (self.code.uses, size) = context.census();
        let mut flow = self.spend(runtime, &context, size).and_then(|()| first(self, runtime, &mut context));
        while flow == Ok(Continue(())) {
            self.code.attribute(context.reducer.place);
            flow = self.step(runtime, &mut context, &mut branches);
        }
        if let Err(fault) = flow {
            self.code.ops.push(Op::Fail { fault });
        }
        for (from, context) in branches {
            let stub = self.code.here();
            self.code.ops[from as usize].aim(stub);
            self.defer(Stub::Branch { from, context });
        }
        self.code.attribute(context.reducer.place);
        start
    }

    fn spend(&mut self, runtime: &Runtime, context: &Context, work: usize) -> Fallible<()> {
        let spent = self.spent.entry(runtime.closures.shape(context.shape)?.function).or_default();
        *spent += work;
        self.total_spent += work;
        let is_over = *spent > FUNCTION_BUDGET || self.total_spent > 2 * TOTAL_BUDGET;
        if is_over || runtime.globals.is_code_outdated { Err(Fault::Irregular) } else { Ok(()) }
    }

    fn emitter<'e>(&'e mut self, runtime: &'e mut Runtime, environment: &'e mut Environment) -> Emitter<'e> {
        Emitter { runtime, code: &mut self.code, environment, constants: &mut self.constants }
    }

    fn step(&mut self, runtime: &mut Runtime, context: &mut Context, branches: &mut Vec<(u32, Rc<Context>)>) -> Flow {
        let size;
        (self.code.uses, size) = context.census();
        if size > MAX_CONTEXT {
            return Err(Fault::Irregular);
        }
        self.spend(runtime, context, 1)?;
        if let Some(Character { term: Term::Elements(_), values, .. }) = context.reducer.stack.last_mut()
            && values.iter().map(Operand::size).sum::<usize>() > MAX_OPEN_ELEMENTS
        {
            let start = self.emitter(runtime, &mut context.environment).sequence(std::mem::take(values))?;
            values.push(Operand::Spread(Box::new(self.code.build(start)?)));
            return Ok(Continue(()));
        }
        // An assignment that turns out to need a free word is tried again once that has been looked up.
        let left = context.reducer.stack.iter().nth_back(1);
        let assigns = left.is_some_and(|left| matches!(left.term, Term::LetEq(_)) && !left.values.is_empty());
        let before = assigns.then(|| context.clone());
        let program = self.program;
        match context.reducer.step(&mut self.emitter(runtime, &mut context.environment), program, true) {
            Ok(Event::Request) => {
                self.spend(runtime, context, size)?;
                self.serve(runtime, context, branches)
            }
            Ok(Event::Done) => self.finish(context),
            Ok(_) => Ok(Continue(())),
            Err(Fault::Unbound(word)) => self.inherit(runtime, before.unwrap_or_else(|| context.clone()), word),
            Err(fault) => Err(fault),
        }
    }

    fn inherit(&mut self, runtime: &mut Runtime, context: Context, word: Word) -> Flow {
        self.free_words.insert(word);
        if self.dropped_words.contains(&word) {
            runtime.globals.is_code_outdated = true;
            return Err(Fault::Irregular);
        }
        let register = self.code.compute(|to| Op::Inherit { to, word })?;
        self.defer(Stub::Inherited { word, register, context: Rc::new(context) });
        Ok(Break(()))
    }

    fn serve(&mut self, runtime: &mut Runtime, context: &mut Context, branches: &mut Vec<(u32, Rc<Context>)>) -> Flow {
        let subject = |context: &Context| context.reducer.stack.last()?.values.first().cloned();
        if matches!(subject(context), Some(Operand::Register(_) | Operand::Constant(_)))
            && self.merge(runtime, context)?.is_break()
        {
            return Ok(Break(()));
        }
        let subject = subject(context);
        let Some(Character { term: Term::Choice(codes), values, .. }) = context.reducer.stack.last_mut() else {
            return self.identify(runtime, context, subject.expect("a call has a callable"));
        };
        // One arm at a time: the others stay on the stack.
        let code = codes.remove(0);
        if let Some(condition) = subject {
            values.remove(0);
            match condition.number() {
                Some(0.0) => return Ok(Continue(())),
                Some(_) => {}
                None => {
                    let condition = self.code.register(condition)?;
                    branches.push((self.code.unless(condition), Rc::new(context.clone())));
                }
            }
        }
        context.reducer.take_request();
        context.reducer.enter(code);
        Ok(Continue(()))
    }

    /// Keeps the paths through a function from multiplying: after the first few, each puts its values in the same
    /// registers as the others, and joins one with the same terms.
    fn merge(&mut self, runtime: &mut Runtime, context: &mut Context) -> Flow {
        let arms = context.reducer.stack.last().map_or(0, |request| request.values.len());
        let arrivals = self.arrivals.entry((context.entry, context.reducer.levels.clone(), arms)).or_default();
        *arrivals += 1;
        if *arrivals <= OWN_PATHS {
            return Ok(Continue(()));
        }
        self.drop_dead_variables(runtime, context)?;
        // The function's own closure stays in the first register, by which a call of it is recognised.
        let own = context.environment.activations().last().map(|(_, callee)| callee.closure.clone());
        let own = own.filter(|closure| *closure == Operand::Register(0));
        let mut operands = Vec::from_iter(own.clone());
        context.visit(|operand| {
            if (matches!(operand, Operand::Register(_)) || operand.number().is_some()) && own.as_ref() != Some(operand)
            {
                let register = Operand::Register(operands.len() as Register);
                operands.push(std::mem::replace(operand, register));
            }
        });
        self.code.arrange(0, operands)?;
        self.code.uses = context.census().0;
        match self.shared.entry(context.clone()) {
            Slot::Occupied(shared) => {
                self.code.ops.push(Op::Jump { target: *shared.get() });
                Ok(Break(()))
            }
            Slot::Vacant(slot) => {
                slot.insert(self.code.label());
                Ok(Continue(()))
            }
        }
    }
}
