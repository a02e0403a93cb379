//! Code for statements.

use super::Compiler;
use super::storage::Storage;
use crate::programma::arena::Id;
use crate::programma::code::{Filling, Home, Instruction};
use crate::programma::terms::{Binary, Command, Effect, Term, TermKind, Unary, Update, Variable};
use crate::programma::types;
use crate::programma::values::Value;

impl Compiler<'_> {
    pub(super) fn command(&mut self, command: &Command) {
        let top = self.frame.top;
        match *command {
            Command::Declare(variable, value) => return self.declare(variable, value),
            Command::Connect(variable, value) => {
                self.declare(variable, value);
                self.devices.push(self.registers[variable.index()]);
                return self.emit(Instruction::Connect);
            }
            Command::Assign(variable, value) => self.assign(variable, value),
            Command::Update(ref update) => self.update(update),
            Command::Branch(condition, ref blocks) => self.branch(condition, &blocks[0], &blocks[1]),
            Command::Loop(condition, ref body) => self.repeat(condition, body),
            Command::Raise(exception, place) => {
                let exception = self.operand(exception, &[]);
                self.emit_at(place, Instruction::Raise { exception });
            }
            Command::Attempt(exception, ref blocks) => self.attempt(exception, &blocks[0], &blocks[1]),
            Command::Discard(term) => self.discard(term),
        }
        self.frame.top = top;
    }

    pub(super) fn block(&mut self, commands: &[Command]) {
        self.scoped(|compiler| commands.iter().for_each(|command| compiler.command(command)));
    }

    fn declare(&mut self, variable: Id<Variable>, value: Id<Term>) {
        let to = self.frame.next();
        match self.plan.storage(variable) {
            Storage::Constant(_) => {}
            // The initialiser captures the cell that is to hold it.
            Storage::Cell if self.program.variables[variable].recursive => {
                self.emit(Instruction::Constant { to, value: Value::VOID });
                self.bind(variable);
                self.scoped(|compiler| compiler.assign(variable, value));
            }
            _ => {
                self.evaluate(value, to);
                self.bind(variable);
            }
        }
    }

    fn assign(&mut self, variable: Id<Variable>, value: Id<Term>) {
        let home = self.home(variable);
        match (self.kind(value), home) {
            (&TermKind::Binary(Binary::Concatenate, left, right), _) if self.reads(left, variable, &[right]) => {
                let value = self.operand(right, &[]);
                self.emit(Instruction::Append { of: home, value });
            }
            (&TermKind::Slice { of, from, until, flat }, _) if self.reads(of, variable, &[from, until]) => {
                let (from, until) = self.bounds(of, from, until);
                self.emit_at(self.program.terms[value].place, Instruction::Narrow { of: home, from, until, flat });
            }
            (_, Home::Local(register)) => self.evaluate(value, register),
            _ => {
                let from = self.operand(value, &[]);
                self.emit(Instruction::Store { to: home, from });
            }
        }
    }

    fn update(&mut self, &Update { variable, from, until, value, place }: &Update) {
        let of = self.home(variable);
        let Some(until) = until else {
            let (index, value) = (self.operand(from, &[value]), self.operand(value, &[]));
            return self.emit_at(place, Instruction::SetElement { of, index, value });
        };
        let (value, filling) = match *self.kind(value) {
            TermKind::Unary(Unary::Promote, element) => (element, Filling::Element),
            _ if self.program.variables[variable].ty == types::DEVICE => (value, Filling::SameLength),
            _ => (value, Filling::Sequence),
        };
        let (from, until) = (self.operand(from, &[until, value]), self.operand(until, &[value]));
        let value = self.operand(value, &[]);
        let flat = !self.program.types.holds_procedures(self.program.variables[variable].ty);
        self.emit_at(place, Instruction::Splice { of, from, until, value, filling, flat });
    }

    fn branch(&mut self, condition: Id<Term>, then: &[Command], otherwise: &[Command]) {
        let (second, end) = (self.label(), self.label());
        self.jump_if(condition, false, second);
        self.block(then);
        if !otherwise.is_empty() {
            self.emit(Instruction::Jump { target: end });
        }
        self.mark(second);
        self.block(otherwise);
        self.mark(end);
    }

    fn attempt(&mut self, variable: Id<Variable>, body: &[Command], handler: &[Command]) {
        let (handle, end, exception) = (self.label(), self.label(), self.frame.next());
        self.emit(Instruction::Try { exception, target: handle });
        self.block(body);
        self.emit(Instruction::EndTry);
        self.emit(Instruction::Jump { target: end });
        self.mark(handle);
        self.bind(variable);
        self.block(handler);
        self.mark(end);
    }

    fn discard(&mut self, term: Id<Term>) {
        if self.program.terms[term].effect == Effect::None {
            return;
        }
        let to = self.temporary(term);
        if self.gives_sequence(term) {
            self.emit(Instruction::Constant { to, value: Value::VOID });
        }
    }
}
