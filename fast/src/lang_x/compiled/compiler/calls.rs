//! Calls and returns: inlined, as a loop, or with a frame of their own.

use std::ops::ControlFlow::{Break, Continue};
use std::rc::Rc;

use super::{Compiler, Entry, Flow, Stub};
use crate::lang_x::character::{Code, Term};
use crate::lang_x::closure::{Captured, Function};
use crate::lang_x::compiled::abstraction::{Callee, Context, Operand, Returned, Scope};
use crate::lang_x::compiled::op::{Op, Register, SCRATCH};
use crate::lang_x::fault::{Fallible, Fault};
use crate::lang_x::reducer::Domain;
use crate::lang_x::rules::{distribute, invoke};
use crate::lang_x::runtime::Runtime;
use crate::lang_x::types::Type;
use crate::lang_x::word::Word;

/// The tokens of the longest body that is inlined, and how many calls may be inlined in one another.
const INLINE_TOKENS: usize = 48;
const INLINE_DEPTH: usize = 3;

impl Compiler<'_> {
    /// Compiles the requested call if the shape of `callable` is known, and else a guard on it.
    pub(super) fn identify(&mut self, runtime: &mut Runtime, context: &mut Context, callable: Operand) -> Flow {
        let shape = match callable {
            Operand::Immediate(_) | Operand::Constant(_) => {
                Some(runtime.heap.shape(callable.read(&[], &runtime.closures.constants)))
            }
            _ => {
                let running = context.environment.activations().find(|(_, callee)| callee.closure == callable);
                running.map(|(_, callee)| callee.shape)
            }
        };
        if let Some(shape) = shape {
            return self.call(runtime, context, shape);
        }
        let register = self.code.register(callable)?;
        self.defer(Stub::Callable { register, context: Rc::new(context.clone()) });
        Ok(Break(()))
    }

    /// Compiles the requested call, of a callable with this shape.
    pub(super) fn call(&mut self, runtime: &mut Runtime, context: &mut Context, shape: u32) -> Flow {
        if context.environment.scopes.is_empty() {
            return Err(Fault::Irregular);
        }
        let mut request = context.reducer.take_request();
        let (argument, closure) = (request.value(), request.value());
        let mut emitter = self.emitter(runtime, &mut context.environment);
        let term = match request.term {
            Term::Call(term) => term,
            Term::Invoke(term) => return invoke(&mut emitter, shape, term, argument).map(Continue),
            _ => unreachable!("the request is a call"),
        };
        let known = emitter.runtime.closures.shape(shape)?;
        let function = known.function;
        let closure = match known.captured {
            Captured::Unknown => return Err(Fault::Irregular),
            Captured::Constant(constant) => Operand::Constant(constant),
            Captured::Fields { .. } => closure,
        };
        let needs_closure = matches!(known.captured, Captured::Fields { .. });
        let bindings = distribute(&mut emitter, function.parameters, term, argument)?;
        let callee = Callee { closure, shape };

        if self.is_worth_inlining(context, function, shape) {
            context.environment.scopes.push(Scope { first: context.environment.bindings.len(), call: Some(callee) });
            let mut emitter = self.emitter(runtime, &mut context.environment);
            bindings.into_iter().try_for_each(|(word, term, operand)| emitter.bind(word, term, operand))?;
            context.reducer.enter(function.body());
            return Ok(Continue(()));
        }

        let parameters: Vec<_> = bindings.iter().map(|&(word, term, _)| (word, term)).collect();
        let ends = self.drop_frame(runtime, context, &callee, &parameters)?;
        let (is_loop, entry) = (ends.is_some(), Entry { shape, parameters, ends: ends.unwrap_or_default() });
        let arguments = needs_closure.then_some(callee.closure).into_iter();
        let arguments = arguments.chain(bindings.into_iter().map(|(_, _, operand)| operand)).collect();
        // A frame has at least one register, so that the memory limit sees every frame.
        let kept = context.census().0.iter().rposition(|&uses| uses > 0).unwrap_or(0);
        let base = if is_loop { 0 } else { kept as Register + 1 };
        self.code.arrange(base, arguments)?;
        let (to, from) = self.code.last_move();
        let call = self.code.here();
        if is_loop {
            self.code.ops.push(Op::Loop { to, from, target: call + 1 });
        } else {
            self.code.ops.push(Op::Call { to, from, base, target: call + 2, site: self.stubs.len() as u32 });
            self.defer(Stub::Returned { base, context: Rc::new(context.clone()) });
        }
        self.defer(Stub::Entry { from: call, entry });
        Ok(Break(()))
    }

    fn is_worth_inlining(&self, context: &Context, function: Function, shape: u32) -> bool {
        let body = &self.program.tokens[function.code.start as usize..function.code.end as usize];
        body.len() <= INLINE_TOKENS
            && body.iter().all(|token| token.word != function.name)
            && context.environment.activations().count() <= INLINE_DEPTH
            && context.environment.activations().all(|(_, callee)| callee.shape != shape)
    }

    /// Lets the call take the place of the running one, which then vanishes from the state, and gives [`Entry::ends`].
    /// It must be of the same closure, with nothing but `end` around it before a plain `}`, and no code may look for a
    /// variable that it does not hide.
    fn drop_frame(
        &mut self,
        runtime: &mut Runtime,
        context: &mut Context,
        callee: &Callee,
        parameters: &[(Word, Type)],
    ) -> Fallible<Option<[bool; 2]>> {
        let Context { reducer, environment, .. } = context;
        let tokens = &self.program.tokens;
        let unread = reducer.levels.iter().flat_map(|level| level.unread.start..level.unread.end);
        let unread = unread.map(|position| tokens[position as usize].word);
        let variables = environment.bindings.iter().map(|binding| binding.word);
        let dropped: Vec<_> = variables.filter(|word| parameters.iter().all(|(hiding, _)| hiding != word)).collect();
        let is_loop = matches!(&environment.scopes[..], [only] if only.call.as_ref() == Some(callee))
            && reducer.levels.get(1).is_some_and(|body| body.unread.start < body.unread.end)
            && unread.clone().filter(|&word| word != Word::SEMICOLON).eq([Word::RBRACE])
            && reducer.stack.iter().chain(&reducer.waiting).all(|character| character.term == Term::End)
            && dropped.iter().all(|word| !self.free_words.contains(word))
            && self.emitter(runtime, environment).nearby(Word::RBRACE)?.is_none()
            && self.emitter(runtime, environment).nearby(Word::SEMICOLON)?.is_none();
        if !is_loop {
            return Ok(None);
        }
        self.dropped_words.extend(dropped);
        Ok(Some([!reducer.is_empty(), !reducer.waiting.is_empty() || unread.count() > 1]))
    }

    /// Returns what the body has left.
    pub(super) fn finish(&mut self, context: &mut Context) -> Flow {
        let string = std::mem::take(&mut context.reducer.stack);
        if !context.environment.scopes.is_empty() || !string.iter().all(|character| character.term.is_result()) {
            return Err(Fault::Irregular);
        }
        let form = |value: &Operand| if let Operand::Sequence(elements) = value { Some(elements.len()) } else { None };
        let results = string.iter().map(|character| Returned {
            term: character.term.clone(),
            priority: character.priority,
            values: character.values.iter().map(form).collect(),
        });
        let key = self.results.intern(results.collect());
        let mut values = Vec::new();
        for value in string.into_iter().flat_map(|character| character.values) {
            match value {
                Operand::Sequence(elements) => values.extend(elements),
                _ => values.push(value),
            }
        }
        let mut registers = [0, 1];
        if values.len() > registers.len() {
            self.code.arrange(0, values)?;
        } else {
            for (register, value) in registers.iter_mut().zip(values) {
                *register = self.code.register(value)?;
            }
        }
        self.code.ops.push(Op::Return { a: registers[0], b: registers[1], key });
        Ok(Break(()))
    }

    /// Takes in the string with the number `key`, which a call has left in the registers from `base` on.
    pub(super) fn receive(&mut self, context: &mut Context, base: Register, key: u32) -> Flow {
        context.reducer.enter(Code::default());
        let mut registers = (base..SCRATCH).map(Operand::Register);
        let mut next = || registers.next().ok_or(Fault::Irregular);
        for result in &self.results[key] {
            let character =
                result.assemble(context.reducer.place, &mut next, |elements| Ok(Operand::Sequence(elements)))?;
            context.reducer.stack.push(character);
        }
        Ok(Continue(()))
    }
}
