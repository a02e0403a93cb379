//! Compiled calls.
//!
//! The compiler runs the reducer on a function's body with registers in place of values. All terms and priorities are
//! then known, so every rule is chosen once, and only the work on values is left in the code. Where terms cannot be
//! known (what a call returns, which closure a variable holds, what a free word means) the code has a guard, and what
//! follows is compiled when it is first reached, once for each case that occurs.
//!
//! A call that leaves its scopes unbalanced, gets stuck or has too many cases is *irregular*. Compiled code changes
//! nothing but the output, so it just gives up, and the machine makes the call again without repeating that.

mod abstraction;
mod assembler;
mod compiler;
mod emitter;
mod op;
mod vm;

use rustc_hash::FxHashSet;

use self::abstraction::Operand;
use self::compiler::{Compiler, Entry, Stub};
use self::op::Op;
use self::vm::{Exit, Vm};
use super::character::Character;
use super::closure::{Captured, Function};
use super::fault::{Fallible, Fault};
use super::lexer::Program;
use super::reducer::Reducer;
use super::rules::distribute;
use super::runtime::{Recall, Runtime};
use super::state::State;
use super::types::Type;
use super::value::Value;
use super::word::Word;

pub struct Compiled<'a> {
    compiler: Compiler<'a>,
    vm: Vm,
    recall: Recall,
    /// The functions whose calls the machine no longer offers.
    irregular: FxHashSet<Function>,
}

impl<'a> Compiled<'a> {
    pub fn new(program: &'a Program<'a>) -> Self {
        let compiler = Compiler::new(program);
        Self { compiler, vm: Vm::default(), recall: Recall::default(), irregular: FxHashSet::default() }
    }

    /// Makes the call that is requested on top of the stack, on an argument of type `term`, and gives the characters
    /// that it leaves. Gives nothing if the machine must make it.
    pub fn call(
        &mut self,
        state: &mut State<'_, '_>,
        reducer: &mut Reducer<Value>,
        term: Type,
        calls_left: u64,
    ) -> Fallible<Option<Vec<Character<Value>>>> {
        let request = &reducer.stack[reducer.stack.len() - 1];
        let (closure, argument, place) = (request.values[0], request.values[1], request.place);
        let shape = state.runtime.heap.shape(closure);
        let callee = state.runtime.closures.shape(shape)?;
        let function = callee.function;
        if callee.captured == Captured::Unknown || self.irregular.contains(&function) {
            return Ok(None);
        }
        let mut arguments = Vec::from_iter(matches!(callee.captured, Captured::Fields { .. }).then_some(closure));
        let bindings = distribute(state, function.parameters, term, argument)?;
        arguments.extend(bindings.iter().map(|&(_, _, value)| value));
        let parameters = bindings.into_iter().map(|(word, term, _)| (word, term)).collect();

        let Runtime { fuel, printed, .. } = state.runtime;
        self.compiler.tidy(&mut state.runtime);
        let start = self.compiler.entry(&mut state.runtime, &Entry { shape, parameters, ends: [false; 2] });
        self.vm.start(start, arguments, calls_left, fuel);
        match self.run(state, reducer) {
            Ok(()) => {
                let mut registers = self.vm.registers.iter().copied();
                let mut next = || Ok(registers.next().expect("the results fit the registers"));
                let mut sequence = |elements: Vec<Value>| state.runtime.heap.sequence(elements.into_iter());
                let results = self.compiler.results[self.vm.key].iter();
                results.map(|result| result.assemble(place, &mut next, &mut sequence).map(Some)).collect()
            }
            Err(Fault::Irregular) => {
                if !state.runtime.globals.is_code_outdated {
                    self.irregular.insert(function);
                }
                (state.runtime.fuel, state.runtime.printed) = (fuel, printed);
                state.recall.forget();
                self.recall.forget();
                Ok(None)
            }
            Err(fault) => {
                reducer.place = self.compiler.code.places[self.vm.pc - 1];
                Err(fault)
            }
        }
    }

    /// Runs the code, and does for it whatever is too rare or too slow to be in its loop.
    fn run(&mut self, state: &mut State<'_, '_>, reducer: &mut Reducer<Value>) -> Fallible<()> {
        loop {
            match self.vm.execute(&self.compiler.code, &mut state.runtime)? {
                Exit::Leave => return Ok(()),
                Exit::Print(value) => state.runtime.print(state.job, value)?,
                Exit::Compile(stub) => {
                    let (at, registers) = (self.vm.pc - 1, &self.vm.registers[self.vm.base..]);
                    self.vm.pc = self.compiler.resume(&mut state.runtime, stub, at, self.vm.key, registers) as usize;
                }
                Exit::Collect => {
                    self.recall.forget();
                    state.collect(reducer, self.vm.roots())?;
                }
                Exit::Inherit { to, word } => {
                    let (term, value) = self.inherited(state, word).ok_or(Fault::Unbound(word))?;
                    (self.vm.key, self.vm.registers[self.vm.base + to as usize]) = (term.0, value);
                }
            }
        }
    }

    /// Searches the callers of the running function, and then the machine's state.
    fn inherited(&mut self, state: &mut State<'_, '_>, word: Word) -> Option<(Type, Value)> {
        let Self { compiler, vm, recall, .. } = self;
        let calls = vm.frames.iter().map(|frame| frame.began).enumerate().rev();
        recall.search(word, state.runtime.fuel, calls, |call| {
            let frame = &vm.frames[call];
            if call == 0 {
                return state.look_up(word);
            }
            let Op::Call { site, .. } = compiler.code.ops[frame.resume as usize - 1] else { unreachable!("a call") };
            let Stub::Returned { context, .. } = &compiler.stubs[site as usize] else { unreachable!("its result") };
            let Runtime { heap, closures, .. } = &state.runtime;
            let read = |operand: &Operand| operand.read(&vm.registers[frame.base as usize..], &closures.constants);
            context.environment.activations().find_map(|(bindings, callee)| {
                let local = bindings.iter().rfind(|binding| binding.word == word);
                local
                    .map(|binding| (binding.term, read(&binding.operand)))
                    .or_else(|| closures.look_up(heap, read(&callee.closure), word))
            })
        })
    }
}
