//! Code for `while`. The test stands after the body, so that a round takes one jump.

use super::Compiler;
use crate::programma::arena::Id;
use crate::programma::code::{Instruction, Register, Target};
use crate::programma::terms::{Command, Term};
use crate::programma::values::Value;

/// How many different literals a loop keeps in registers.
const HOISTED: u32 = 6;

/// The literals that are loaded once, before the outermost loop, into the registers from `first` on.
pub struct Hoisted {
    first: Register,
    literals: Vec<Value>,
}

impl Hoisted {
    /// The register of a literal, unless it has an object or comes too late.
    pub fn register(&mut self, literal: &Value) -> Option<Register> {
        let known = self.literals.iter().position(|other| literal.same(other) == Some(true));
        let position = known.unwrap_or(self.literals.len()) as u32;
        if literal.object().is_some() || position == HOISTED {
            return None;
        }
        self.literals.extend(known.is_none().then(|| literal.clone()));
        Some(Register(self.first.0 + position))
    }
}

impl Compiler<'_> {
    pub(super) fn repeat(&mut self, condition: Id<Term>, body: &[Command]) {
        let test = self.label();
        if self.frame.hoisted.is_some() {
            self.emit(Instruction::Jump { target: test });
            return self.rounds(condition, body, test);
        }
        let (start, end) = (self.label(), self.label());
        self.frame.hoisted = Some(Hoisted { first: self.frame.next(), literals: Vec::new() });
        for _ in 0..HOISTED {
            self.frame.take();
        }
        self.emit(Instruction::Jump { target: start });
        self.rounds(condition, body, test);
        self.emit(Instruction::Jump { target: end });
        self.mark(start);
        let Hoisted { first, literals } = self.frame.hoisted.take().expect("it was set above");
        for (value, register) in literals.into_iter().zip(first.0..) {
            self.emit(Instruction::Constant { to: Register(register), value });
        }
        self.emit(Instruction::Jump { target: test });
        self.mark(end);
    }

    fn rounds(&mut self, condition: Id<Term>, body: &[Command], test: Target) {
        let round = self.label();
        self.mark(round);
        self.burn();
        self.block(body);
        self.mark(test);
        self.jump_if(condition, true, round);
    }
}
