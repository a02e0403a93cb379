//! The domain in which the rules emit code instead of computing.

use rustc_hash::FxHashMap;

use super::abstraction::{Binding, Callee, Environment, Operand, Scope};
use super::assembler::Assembler;
use super::op::{Op, Register};
use crate::lang_x::character::Values;
use crate::lang_x::closure::{Captured, Function, Shape, field_of};
use crate::lang_x::fault::{Fallible, Fault};
use crate::lang_x::operator::Operator;
use crate::lang_x::reducer::Domain;
use crate::lang_x::runtime::Runtime;
use crate::lang_x::types::Type;
use crate::lang_x::value::Value;
use crate::lang_x::word::Word;

pub struct Emitter<'a> {
    pub runtime: &'a mut Runtime,
    pub code: &'a mut Assembler,
    pub environment: &'a mut Environment,
    /// The positions of the constants that have been named.
    pub constants: &'a mut FxHashMap<(Option<u32>, Word), u32>,
}

impl Emitter<'_> {
    /// Fails once the function has closed its own point-state, as the code cannot see or change its caller's.
    fn ensure_inside(&self) -> Fallible<()> {
        if self.environment.scopes.is_empty() { Err(Fault::Irregular) } else { Ok(()) }
    }

    /// Searches the call that has `skipped` calls above it.
    fn search(&mut self, skipped: usize, word: Word) -> Fallible<Option<(Type, Operand)>> {
        let (bindings, callee) = self.environment.activations().nth(skipped).ok_or(Fault::Irregular)?;
        match bindings.iter().rfind(|binding| binding.word == word) {
            Some(binding) => Ok(Some((binding.term, binding.operand.clone()))),
            None => self.captured(callee.clone(), word),
        }
    }

    /// Searches a closure, and those in whose calls it was made.
    pub fn captured(&mut self, Callee { closure, mut shape }: Callee, word: Word) -> Fallible<Option<(Type, Operand)>> {
        let Runtime { heap, closures, .. } = &mut *self.runtime;
        let mut fields = Vec::new();
        let term = loop {
            let Shape { function, captured } = closures.shape(shape)?;
            match *captured {
                Captured::Constant(own) => {
                    let found = closures.look_up(heap, closures.constants[own as usize], word);
                    return Ok(found.map(|(term, value)| (term, self.constant(Some(own), word, value))));
                }
                Captured::Fields { .. } if function.name == word => break Type::CLOSURE,
                Captured::Fields { parent, ref words } => {
                    let found = field_of(words, word);
                    fields.push(found.map_or(0, |(_, field)| field as u32));
                    match found {
                        Some((term, _)) => break term,
                        None => shape = parent,
                    }
                }
                Captured::Unknown => unreachable!("such a closure is never compiled"),
            }
        };
        let operand = fields
            .into_iter()
            .try_fold(closure, |closure, field| self.unary(closure, |to, closure| Op::Field { to, closure, field }))?;
        Ok(Some((term, operand)))
    }

    /// The operand for `value`, which is what `word` means in a constant closure, or else everywhere.
    fn constant(&mut self, closure: Option<u32>, word: Word, value: Value) -> Operand {
        if !value.is_in_heap() {
            return Operand::Immediate(value);
        }
        let Runtime { heap, closures, .. } = &mut *self.runtime;
        if let Ok(&Shape { captured: Captured::Constant(own), .. }) = closures.shape(heap.shape(value)) {
            return Operand::Constant(own);
        }
        Operand::Constant(*self.constants.entry((closure, word)).or_insert_with(|| {
            closures.constants.push(value);
            closures.constants.len() as u32 - 1
        }))
    }

    fn unary(&mut self, operand: Operand, op: impl FnOnce(Register, Register) -> Op) -> Fallible<Operand> {
        let a = self.code.register(operand)?;
        self.code.compute(|to| op(to, a)).map(Operand::Register)
    }
}

impl Domain for Emitter<'_> {
    type Value = Operand;

    fn runtime(&mut self) -> &mut Runtime {
        self.runtime
    }

    fn immediate(value: Value) -> Operand {
        Operand::Immediate(value)
    }

    fn nearby(&mut self, word: Word) -> Fallible<Option<(Type, Operand)>> {
        self.search(0, word)
    }

    fn inherited(&mut self, word: Word) -> Fallible<(Type, Operand)> {
        if let Some((term, value)) = self.runtime.globals.assume(word) {
            return Ok((term, self.constant(None, word, value)));
        }
        for skipped in 1..self.environment.activations().count() {
            if let Some(binding) = self.search(skipped, word)? {
                return Ok(binding);
            }
        }
        let known = self.environment.inherited.iter().find(|binding| binding.word == word);
        known.map(|binding| (binding.term, binding.operand.clone())).ok_or(Fault::Unbound(word))
    }

    fn bind(&mut self, word: Word, term: Type, value: Operand) -> Fallible<()> {
        self.runtime.globals.note(word, None);
        let binding = Binding { word, term, operand: self.code.build(value)? };
        let Environment { bindings, scopes, .. } = &mut *self.environment;
        let first = scopes.last().ok_or(Fault::Irregular)?.first;
        match bindings[first..].iter_mut().rfind(|old| old.word == word) {
            Some(old) => *old = binding,
            None => bindings.push(binding),
        }
        Ok(())
    }

    fn push(&mut self) -> Fallible<()> {
        self.ensure_inside()?;
        self.environment.scopes.push(Scope { first: self.environment.bindings.len(), call: None });
        Ok(())
    }

    fn pop(&mut self) -> Fallible<()> {
        let scope = self.environment.scopes.pop().ok_or(Fault::Irregular)?;
        self.environment.bindings.truncate(scope.first);
        Ok(())
    }

    fn close_over(&mut self, function: Function) -> Fallible<Operand> {
        let (bindings, parent) = self.environment.activations().next().ok_or(Fault::Irregular)?;
        // The latest binding of a word comes first, and so is the one that is found.
        let words = bindings.iter().rev().map(|binding| (binding.word, binding.term)).collect();
        let fields = [&parent.closure].into_iter().chain(bindings.iter().rev().map(|binding| &binding.operand));
        let captured = Captured::Fields { parent: parent.shape, words };
        let shape = self.runtime.closures.intern(Shape { function, captured });
        let (first, count) = self.code.list(fields.cloned().collect())?;
        self.code.compute(|to| Op::Closure { to, shape, first, count }).map(Operand::Register)
    }

    fn operate(&mut self, operator: Operator, left: Operand, right: Operand) -> Fallible<Operand> {
        match (left.number(), right.number()) {
            (Some(a), Some(b)) => operator.apply(&mut self.runtime.heap, a.into(), b.into()).map(Operand::Immediate),
            _ => self.code.operate(operator, left, right).map(Operand::Register),
        }
    }

    fn expect_number(&mut self, value: &Operand) -> Fallible<()> {
        if value.number().is_none() {
            let a = self.code.register(value.clone())?;
            if self.code.last().and_then(|last| last.number()) != Some(a) {
                self.code.ops.push(Op::ExpectNumber { a });
            }
        }
        Ok(())
    }

    fn sequence(&mut self, elements: Values<Operand>) -> Fallible<Operand> {
        match &elements[..] {
            [] => Ok(Operand::Immediate(Value::EMPTY)),
            [Operand::Spread(start)] => Ok((**start).clone()),
            [Operand::Spread(start), rest @ ..] => {
                self.operate(Operator::Join, (**start).clone(), Operand::Sequence(rest.to_vec()))
            }
            _ => Ok(Operand::Sequence(elements.into_vec())),
        }
    }

    fn element(&mut self, sequence: Operand, index: Operand) -> Fallible<Operand> {
        if let Some(index) = index.number().filter(|&index| index >= 0.0) {
            return self.unary(sequence, |to, sequence| Op::Nth { to, sequence, index: index as u32 });
        }
        let index = self.code.register(index)?;
        // `Element` makes the same check.
        if matches!(self.code.last(), Some(&mut Op::ExpectNumber { a }) if a == index) {
            self.code.retract();
        }
        self.unary(sequence, |to, sequence| Op::Element { to, sequence, index })
    }

    fn replace(&mut self, sequence: Operand, index: Operand, element: Operand) -> Fallible<Operand> {
        let (index, element) = (self.code.register(index)?, self.code.register(element)?);
        self.unary(sequence, |to, sequence| Op::Replace { to, sequence, index, element })
    }

    fn unpack(&mut self, product: Operand, count: usize) -> Fallible<Vec<Operand>> {
        match product {
            Operand::Sequence(elements) if elements.len() == count => Ok(elements),
            _ => {
                let (product, count) = (self.code.register(product)?, count as u32);
                self.code.ops.push(Op::ExpectLength { product, count });
                let nth =
                    |index| self.code.compute(|to| Op::Nth { to, sequence: product, index }).map(Operand::Register);
                (0..count).map(nth).collect()
            }
        }
    }

    fn length(&mut self, sequence: Operand) -> Fallible<Operand> {
        self.unary(sequence, |to, sequence| Op::Length { to, sequence })
    }

    fn tail(&mut self, sequence: Operand) -> Fallible<Operand> {
        self.unary(sequence, |to, sequence| Op::Tail { to, sequence })
    }

    fn print(&mut self, value: Operand) -> Fallible<()> {
        let a = self.code.register(value)?;
        self.code.ops.push(Op::Print { a });
        Ok(())
    }
}
