//! Code for bits that only decide where to go on: a comparison and its jump are one instruction.

use super::Compiler;
use crate::programma::arena::Id;
use crate::programma::code::{Instruction, Target};
use crate::programma::syntax::ast::Place;
use crate::programma::terms::{Binary, Effect, Term, TermKind, Unary};
use crate::programma::values::Value;

impl Compiler<'_> {
    /// Jumps to `target` if the bit is `when`.
    pub(super) fn jump_if(&mut self, bit: Id<Term>, when: bool, target: Target) {
        let terms = &self.program.terms;
        self.scoped(|compiler| match *compiler.kind(bit) {
            TermKind::Literal(ref bit) => {
                if bit.is_set() == when {
                    compiler.emit(Instruction::Jump { target });
                }
            }
            TermKind::Unary(Unary::Not, inner) => compiler.jump_if(inner, !when, target),
            TermKind::Binary(operator @ (Binary::And | Binary::Or), left, right)
                if terms[right].effect == Effect::None =>
            {
                let (deciding, skip) = (operator == Binary::Or, compiler.label());
                compiler.jump_if(left, deciding, if deciding == when { target } else { skip });
                compiler.jump_if(right, when, target);
                compiler.mark(skip);
            }
            TermKind::Binary(Binary::Less, left, right) => compiler.jump_if_ordered([left, right], false, when, target),
            TermKind::Binary(Binary::Greater, left, right) => {
                compiler.jump_if_ordered([left, right], true, when, target);
            }
            TermKind::Binary(Binary::Equal { .. }, left, right) => {
                compiler.jump_if_equal([left, right], when, target, terms[bit].place);
            }
            _ => {
                let bit = compiler.operand(bit, &[]).register;
                compiler.emit(Instruction::JumpIf { when, bit, target });
            }
        });
    }

    fn jump_if_ordered(&mut self, [first, second]: [Id<Term>; 2], descending: bool, when: bool, target: Target) {
        let (lesser, greater) = if descending { (second, first) } else { (first, second) };
        let instruction = if let Some(right) = self.number(greater) {
            Instruction::JumpIfLessConstant { when, left: self.operand(lesser, &[]), target, right }
        } else if let Some(right) = self.number(lesser).and_then(|number| number.plus(&Value::number(1))) {
            // n < x is the opposite of x < n + 1.
            Instruction::JumpIfLessConstant { when: !when, left: self.operand(greater, &[]), target, right }
        } else {
            let (first, second) = (self.operand(first, &[second]), self.operand(second, &[]));
            let (left, right) = if descending { (second, first) } else { (first, second) };
            Instruction::JumpIfLess { when, left, right, target }
        };
        self.emit(instruction);
    }

    fn jump_if_equal(&mut self, [left, right]: [Id<Term>; 2], when: bool, target: Target, place: Place) {
        let instruction = match [(left, self.kind(right)), (right, self.kind(left))] {
            [(other, TermKind::Literal(literal)), _] | [_, (other, TermKind::Literal(literal))] => {
                let left = self.operand(other, &[]);
                Instruction::JumpIfEqualConstant { when, left, target, right: literal.clone() }
            }
            _ => {
                let (left, right) = (self.operand(left, &[right]), self.operand(right, &[]));
                Instruction::JumpIfEqual { when, left, right, target }
            }
        };
        self.emit_at(place, instruction);
    }
}
