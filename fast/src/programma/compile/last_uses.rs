//! Finds the reads after which a variable's value is not needed. They move a sequence out instead of sharing it, so
//! that `s ← grow s;` lets `grow` work in place.
//!
//! The walk goes backwards through each procedure, with the set of variables whose value may still be read.

use crate::programma::arena::Id;
use crate::programma::recursion;
use crate::programma::terms::{Command, Program, Term, TermKind, Variable};
use crate::programma::types::Shape;

/// A bit for each of the first uncaptured sequence variables in scope. Further ones are always shared.
type Set = u128;

/// By the index of a term: whether it is such a read.
pub fn find(program: &Program) -> Vec<bool> {
    let (bits, last_uses) = (vec![0; program.variables.len()], vec![false; program.terms.len()]);
    let mut walk = Walk { program, bits, in_scope: 0, guarded: 0, last_uses };
    for id in program.procedures.ids() {
        let procedure = &program.procedures[id];
        walk.in_scope = 0;
        procedure.parameters.iter().for_each(|&parameter| walk.track(parameter));
        walk.block(&procedure.body, procedure.result, 0);
    }
    walk.last_uses
}

struct Walk<'p> {
    program: &'p Program,
    /// By the index of a variable: one more than the position of its bit, or 0 if it has none.
    bits: Vec<u8>,
    in_scope: Set,
    /// The variables that a handler may read, or what follows it.
    guarded: Set,
    last_uses: Vec<bool>,
}

/// Each rule takes the set that is needed after a phrase, and gives the one before it.
impl Walk<'_> {
    fn track(&mut self, id: Id<Variable>) {
        let variable = &self.program.variables[id];
        let is_sequence = matches!(self.program.types.shape(variable.ty), Shape::Sequence(_));
        if is_sequence && !variable.captured && self.in_scope != Set::MAX {
            self.in_scope = self.in_scope * 2 + 1;
            self.bits[id.index()] = self.in_scope.count_ones() as u8;
        }
    }

    fn bit(&self, variable: Id<Variable>) -> Set {
        self.bits[variable.index()].checked_sub(1).map_or(0, |position| 1 << position)
    }

    fn block(&mut self, commands: &[Command], result: Option<Id<Term>>, after: Set) -> Set {
        let outer = self.in_scope;
        for command in commands {
            if let Command::Declare(variable, _) = *command {
                self.track(variable);
            }
        }
        let after = result.map_or(after, |result| self.term(result, after));
        let before = recursion::descend(|| commands.iter().rfold(after, |after, command| self.command(command, after)));
        self.in_scope = outer;
        before
    }

    fn command(&mut self, command: &Command, after: Set) -> Set {
        match *command {
            Command::Declare(variable, value)
            | Command::Connect(variable, value)
            | Command::Assign(variable, value) => self.term(value, after & !self.bit(variable)),
            Command::Update(ref update) => {
                let after = after | self.bit(update.variable);
                match update.until {
                    Some(until) => self.operands(&[update.from, until, update.value], after),
                    None => self.operands(&[update.from, update.value], after),
                }
            }
            Command::Branch(condition, ref blocks) => {
                let either = self.block(&blocks[0], None, after) | self.block(&blocks[1], None, after);
                self.term(condition, either)
            }
            // The next round is taken to read every outer variable.
            Command::Loop(_, ref body) => {
                self.block(body, None, self.in_scope);
                self.in_scope
            }
            Command::Attempt(_, ref blocks) => {
                self.block(&blocks[1], None, after);
                let outer = std::mem::replace(&mut self.guarded, self.in_scope);
                self.block(&blocks[0], None, after);
                self.guarded = outer;
                self.in_scope
            }
            Command::Raise(value, _) | Command::Discard(value) => self.term(value, after),
        }
    }

    fn term(&mut self, id: Id<Term>, after: Set) -> Set {
        match self.program.terms[id].kind {
            TermKind::Literal(_) | TermKind::Procedure(_) => after,
            TermKind::Variable(variable) => {
                let bit = self.bit(variable);
                self.last_uses[id.index()] = bit & !(after | self.guarded) != 0;
                after | bit
            }
            TermKind::Apply { callee, arguments, .. } => recursion::descend(|| {
                let arguments = &self.program.arguments[arguments];
                let after = arguments.iter().rfold(after, |after, &argument| self.term(argument, after));
                self.term(callee, after)
            }),
            TermKind::Unary(_, operand) => self.operands(&[operand], after),
            TermKind::Binary(_, left, right) => self.operands(&[left, right], after),
            TermKind::Slice { of, from, until, .. } => self.operands(&[of, from, until], after),
            TermKind::Choose { condition, then, otherwise } => recursion::descend(|| {
                let either = self.term(then, after) | self.term(otherwise, after);
                self.term(condition, either)
            }),
        }
    }

    /// An instruction reads a variable in its register, and so only once its other operands have been evaluated.
    /// Of two reads of one variable the first counts as the last, since that is the one that may be changed in place.
    fn operands(&mut self, operands: &[Id<Term>], mut after: Set) -> Set {
        let terms = &self.program.terms;
        let is_variable = |operand: Id<Term>| matches!(terms[operand].kind, TermKind::Variable(_));
        for &operand in operands.iter().filter(|&&operand| is_variable(operand)) {
            after = self.term(operand, after);
        }
        for &operand in operands.iter().rev().filter(|&&operand| !is_variable(operand)) {
            after = recursion::descend(|| self.term(operand, after));
        }
        after
    }
}
