//! Code for terms.

use super::Compiler;
use crate::programma::arena::Id;
use crate::programma::code::{Home, Instruction, Operand, Register, Target};
use crate::programma::terms::{Binary, Effect, Procedure, Term, TermKind, Unary, Variable};
use crate::programma::types::Type;
use crate::programma::values::{Value, sequence};

pub fn spent(register: Register) -> Operand {
    Operand { register, spent: true }
}

/// Operands. `later` are the terms that are evaluated between an operand and the instruction that reads it.
impl Compiler<'_> {
    /// Evaluates a term into the first free register, and takes that.
    pub(super) fn temporary(&mut self, term: Id<Term>) -> Register {
        let to = self.frame.next();
        self.evaluate(term, to);
        self.frame.take()
    }

    pub(super) fn operand(&mut self, term: Id<Term>, later: &[Id<Term>]) -> Operand {
        if let (TermKind::Literal(literal), Some(hoisted)) = (self.kind(term), &mut self.frame.hoisted)
            && let Some(register) = hoisted.register(literal)
        {
            return Operand { register, spent: false };
        }
        match self.resting(term, later) {
            Some(Home::Local(register)) => Operand { register, spent: false },
            Some(Home::Spent(register)) => spent(register),
            _ => spent(self.temporary(term)),
        }
    }

    /// An operand for an instruction that can look into a global or a cell.
    fn sequence(&mut self, term: Id<Term>, later: &[Id<Term>]) -> Home {
        self.resting(term, later).unwrap_or_else(|| Home::Spent(self.temporary(term)))
    }

    /// The bounds of a slice. The upper one of `s[i:length s]` needs no code.
    pub(super) fn bounds(&mut self, of: Id<Term>, from: Id<Term>, until: Id<Term>) -> (Operand, Option<Operand>) {
        let is_open = match (self.kind(of), self.kind(until)) {
            (&TermKind::Variable(variable), &TermKind::Unary(Unary::Length, measured)) => {
                self.reads(measured, variable, &[from])
            }
            _ => false,
        };
        (self.operand(from, &[until]), (!is_open).then(|| self.operand(until, &[])))
    }

    /// Whether the term is this variable, and that stays as it is.
    pub(super) fn reads(&self, term: Id<Term>, variable: Id<Variable>, later: &[Id<Term>]) -> bool {
        matches!(*self.kind(term), TermKind::Variable(read) if read == variable) && !self.may_change(variable, later)
    }

    /// Where the term's value is already, and stays.
    fn resting(&self, term: Id<Term>, later: &[Id<Term>]) -> Option<Home> {
        let TermKind::Variable(variable) = *self.kind(term) else { return None };
        (!self.may_change(variable, later)).then(|| self.read(term, variable))
    }

    fn read(&self, term: Id<Term>, variable: Id<Variable>) -> Home {
        if self.last_uses[term.index()] { Home::Spent(self.registers[variable.index()]) } else { self.home(variable) }
    }

    fn may_change(&self, variable: Id<Variable>, later: &[Id<Term>]) -> bool {
        self.program.variables[variable].volatile
            && later.iter().any(|&term| self.program.terms[term].effect == Effect::Calls)
    }

    /// A short literal without its padding, for where only its number counts.
    pub(super) fn number(&self, term: Id<Term>) -> Option<Value> {
        let TermKind::Literal(literal) = self.kind(term) else { return None };
        literal.as_short().map(|(word, _)| Value::number(word))
    }
}

impl Compiler<'_> {
    /// Returns the term's value from the current procedure.
    pub(super) fn give(&mut self, term: Id<Term>) {
        self.scoped(|compiler| {
            if let TermKind::Choose { condition, then, otherwise } = *compiler.kind(term) {
                let second = compiler.label();
                compiler.jump_if(condition, false, second);
                compiler.give(then);
                compiler.mark(second);
                compiler.give(otherwise);
            } else {
                let result = compiler.operand(term, &[]).register;
                compiler.emit(Instruction::Return { result, used: compiler.frame.used });
            }
        });
    }

    /// Only the last instruction on each path writes `to`, so that may be a variable that the term reads.
    pub(super) fn evaluate(&mut self, term: Id<Term>, to: Register) {
        match *self.kind(term) {
            TermKind::Literal(ref literal) => self.emit(Instruction::Constant { to, value: literal.clone() }),
            TermKind::Variable(variable) => self.emit(match self.read(term, variable) {
                Home::Local(register) => Instruction::Copy { to, from: Operand { register, spent: false } },
                Home::Spent(register) => Instruction::Copy { to, from: spent(register) },
                from => Instruction::Load { to, from },
            }),
            TermKind::Procedure(procedure) => self.closure(procedure, to),
            TermKind::Apply { callee, ty, arguments } => {
                self.scoped(|compiler| compiler.apply(callee, ty, &compiler.program.arguments[arguments], to));
            }
            TermKind::Unary(operator, operand) => self.scoped(|compiler| compiler.unary(operator, operand, to)),
            TermKind::Binary(operator, left, right) => {
                self.scoped(|compiler| compiler.binary(term, operator, [left, right], to));
            }
            TermKind::Slice { of, from, until, flat } => self.scoped(|compiler| {
                let (of, (from, until)) = (compiler.sequence(of, &[from, until]), compiler.bounds(of, from, until));
                compiler.emit_at(compiler.program.terms[term].place, Instruction::Slice { to, of, from, until, flat });
            }),
            TermKind::Choose { condition, then, otherwise } => self.scoped(|compiler| {
                compiler
                    .choose(condition, |compiler, holds| compiler.evaluate(if holds { then } else { otherwise }, to));
            }),
        }
    }

    fn choose(&mut self, condition: Id<Term>, branch: impl Fn(&mut Self, bool)) {
        let (second, end) = (self.label(), self.label());
        self.jump_if(condition, false, second);
        branch(self, true);
        self.emit(Instruction::Jump { target: end });
        self.mark(second);
        branch(self, false);
        self.mark(end);
    }

    fn unary(&mut self, operator: Unary, operand: Id<Term>, to: Register) {
        let instruction = match operator {
            Unary::Not => Instruction::Not { to, bit: self.operand(operand, &[]).register },
            Unary::Length => Instruction::Length { to, of: self.sequence(operand, &[]) },
            Unary::PromoteBit => Instruction::PromoteBit { to, bit: self.operand(operand, &[]).register },
            Unary::Promote => Instruction::Promote { to, from: self.operand(operand, &[]) },
            Unary::BoxDevice => Instruction::BoxDevice { to, from: self.operand(operand, &[]) },
            Unary::Content => Instruction::Content { to, from: self.operand(operand, &[]) },
            Unary::NewException => Instruction::NewException { to, from: self.operand(operand, &[]) },
            Unary::NewSequence => Instruction::NewSequence { to },
            Unary::In(ty) => Instruction::In { to, from: self.operand(operand, &[]), ty },
        };
        self.emit(instruction);
    }

    fn binary(&mut self, term: Id<Term>, operator: Binary, [left, right]: [Id<Term>; 2], to: Register) {
        let both = |compiler: &mut Self| (compiler.operand(left, &[right]), compiler.operand(right, &[]));
        let instruction = match (operator, self.number(left), self.number(right)) {
            (Binary::Greater | Binary::Less | Binary::Equal { .. }, ..) => {
                return self.choose(term, |compiler, holds| {
                    compiler.emit(Instruction::Constant { to, value: Value::bit(holds) });
                });
            }
            (Binary::Or, ..) => {
                let (left, right) = both(self);
                Instruction::Or { to, left: left.register, right: right.register }
            }
            (Binary::And, ..) => {
                let (left, right) = both(self);
                Instruction::And { to, left: left.register, right: right.register }
            }
            (Binary::Add, _, Some(right)) => Instruction::AddConstant { to, left: self.operand(left, &[]), right },
            (Binary::Add, Some(number), _) => {
                Instruction::AddConstant { to, left: self.operand(right, &[]), right: number }
            }
            (Binary::Add, ..) => {
                let (left, right) = both(self);
                Instruction::Add { to, left, right }
            }
            (Binary::Subtract, _, Some(right)) => {
                Instruction::SubtractConstant { to, left: self.operand(left, &[]), right }
            }
            (Binary::Subtract, ..) => {
                let (left, right) = both(self);
                Instruction::Subtract { to, left, right }
            }
            (Binary::Concatenate, ..) => {
                let (left, right) = both(self);
                Instruction::Concatenate { to, left, right }
            }
            (Binary::Element, _, Some(index)) => {
                Instruction::ElementConstant { to, of: self.sequence(left, &[]), index: sequence::position(&index) }
            }
            (Binary::Element, ..) => {
                Instruction::Element { to, of: self.sequence(left, &[right]), index: self.operand(right, &[]) }
            }
        };
        match operator {
            Binary::Subtract | Binary::Element => self.emit_at(self.program.terms[term].place, instruction),
            _ => self.emit(instruction),
        }
    }

    /// Hands over as many arguments at once as can be evaluated before anything runs.
    fn apply(&mut self, callee: Id<Term>, mut ty: Type, mut arguments: &[Id<Term>], to: Register) {
        let slot = self.frame.next();
        let mut arity = self.known(callee).map(|procedure| self.program.procedures[procedure].parameters.len());
        let mut direct = match *self.kind(callee) {
            TermKind::Procedure(procedure) if arity <= Some(arguments.len()) => {
                self.plan.captures(procedure).is_empty().then_some(procedure.index() as Target)
            }
            _ => None,
        };
        if direct.is_none() {
            self.evaluate(callee, slot);
        }
        while !arguments.is_empty() {
            let count =
                arity.take().map_or_else(|| self.plan.batch(ty, arguments.len()), |all| all.min(arguments.len()));
            self.frame.take();
            for &argument in &arguments[..count] {
                self.temporary(argument);
            }
            self.emit(match direct.take() {
                Some(target) => Instruction::Call { slot, target, frame_size: 0 },
                None => Instruction::Apply { slot, count: count as u32 },
            });
            self.frame.top = slot;
            (ty, arguments) = (self.program.types.after(ty, count), &arguments[count..]);
        }
        if to != slot {
            self.emit(Instruction::Copy { to, from: spent(slot) });
        }
    }

    /// The λ that a term always gives.
    fn known(&self, term: Id<Term>) -> Option<Id<Procedure>> {
        match self.program.terms[term].kind {
            TermKind::Procedure(procedure) => Some(procedure),
            TermKind::Variable(variable) => self.plan.procedure_in(variable),
            _ => None,
        }
    }
}
