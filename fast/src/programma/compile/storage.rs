//! Where each variable lives.
//!
//! A closure holds copies of the variables that it captures, and a call spreads them into registers. So a variable
//! that can change after it is captured lives in a cell, and the copies are of that.

use super::Compiler;
use super::expressions::spent;
use crate::programma::arena::Id;
use crate::programma::code::{Home, Instruction, Register};
use crate::programma::terms::{MAIN, Procedure, Program, Term, TermKind, Variable};
use crate::programma::types::{Shape, Type};
use crate::programma::values::{Object, Value};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Storage {
    /// Nowhere: each use stands for this literal, or this procedure that captures nothing.
    Constant(Id<Term>),
    Global,
    Cell,
    Register,
}

/// What is known of the whole program before any of it is compiled.
pub struct Plan<'p> {
    program: &'p Program,
    /// By the index of a procedure.
    captures: Vec<Vec<Id<Variable>>>,
    /// By the index of a procedure: the variable that it initialises and that never changes.
    names: Vec<Option<Id<Variable>>>,
    /// By the index of a type: whether some procedure of it, or partial call, lacks just one argument.
    may_run: Vec<bool>,
}

impl<'p> Plan<'p> {
    pub fn new(program: &'p Program) -> Self {
        let (names, may_run) = (vec![None; program.procedures.len()], vec![false; program.types.len()]);
        let mut plan = Self { program, captures: Vec::new(), names, may_run };
        for variable in program.variables.ids() {
            if let Some(procedure) = plan.procedure_in(variable) {
                plan.names[procedure.index()] = Some(variable);
            }
        }
        // A procedure mentions only the names of itself and of earlier ones, whose captures are known by then.
        for id in program.procedures.ids() {
            let Procedure { ty, parameters, free, .. } = &program.procedures[id];
            let is_captured = |&variable: &Id<Variable>| {
                plan.names[id.index()] != Some(variable) && !matches!(plan.storage(variable), Storage::Constant(_))
            };
            plan.captures.push(free.iter().copied().filter(is_captured).collect());
            if id != MAIN {
                plan.may_run[program.types.after(*ty, parameters.len() - 1).index()] = true;
            }
        }
        plan
    }

    pub fn storage(&self, id: Id<Variable>) -> Storage {
        let variable = &self.program.variables[id];
        match variable.definition.map(|term| (term, &self.program.terms[term].kind)) {
            Some((term, TermKind::Literal(_))) => Storage::Constant(term),
            Some((term, &TermKind::Procedure(procedure))) if self.captures(procedure).is_empty() => {
                Storage::Constant(term)
            }
            // It finds itself in its register 0.
            Some((_, TermKind::Procedure(_))) => Storage::Register,
            _ if variable.captured && variable.single => Storage::Global,
            _ if variable.captured && variable.assigned || variable.recursive => Storage::Cell,
            _ => Storage::Register,
        }
    }

    pub fn captures(&self, procedure: Id<Procedure>) -> &[Id<Variable>] {
        &self.captures[procedure.index()]
    }

    /// The λ that a variable always holds.
    pub fn procedure_in(&self, variable: Id<Variable>) -> Option<Id<Procedure>> {
        match self.program.terms[self.program.variables[variable].definition?].kind {
            TermKind::Procedure(procedure) => Some(procedure),
            _ => None,
        }
    }

    /// How many of `count` arguments a procedure of this type can be given at once, as only the last may start it.
    pub fn batch(&self, mut ty: Type, count: usize) -> usize {
        let mut batch = 1;
        while batch < count && !self.may_run[ty.index()] {
            (ty, batch) = (self.program.types.after(ty, 1), batch + 1);
        }
        batch
    }
}

impl<'p> Compiler<'p> {
    /// What a term does, with a constant in place of the variable that stands for it.
    #[inline]
    pub(super) fn kind(&self, id: Id<Term>) -> &'p TermKind {
        let kind = &self.program.terms[id].kind;
        match *kind {
            TermKind::Variable(variable) => match self.plan.storage(variable) {
                Storage::Constant(constant) => &self.program.terms[constant].kind,
                _ => kind,
            },
            _ => kind,
        }
    }

    /// Where a variable that is no constant is, seen from the current procedure.
    #[inline]
    pub(super) fn home(&self, variable: Id<Variable>) -> Home {
        let register = self.registers[variable.index()];
        match self.plan.storage(variable) {
            Storage::Global if self.frame.procedure != MAIN => Home::Global(register),
            Storage::Cell => Home::Cell(register),
            _ => Home::Local(register),
        }
    }

    /// Procedures may outlive the block of a global, so its register is never used for anything else.
    pub(super) fn reserve_globals(&mut self) {
        for variable in self.program.variables.ids() {
            if self.plan.storage(variable) == Storage::Global {
                self.allocate(variable);
            }
        }
    }

    /// Names the registers that a call has filled.
    pub(super) fn receive(&mut self, parameters: &[Id<Variable>]) {
        let index = self.frame.procedure.index();
        if let Some(name) = self.plan.names[index] {
            self.registers[name.index()] = Register(0);
        }
        parameters.iter().for_each(|&parameter| self.bind(parameter));
        for position in 0..self.plan.captures[index].len() {
            self.allocate(self.plan.captures[index][position]);
        }
    }

    /// Makes the value in the first free register that of a new variable.
    pub(super) fn bind(&mut self, variable: Id<Variable>) {
        let from = self.frame.next();
        match self.plan.storage(variable) {
            Storage::Global => self.emit(Instruction::Copy { to: self.registers[variable.index()], from: spent(from) }),
            Storage::Cell => {
                self.allocate(variable);
                let suspect = self.program.types.holds_procedures(self.program.variables[variable].ty);
                self.emit(Instruction::NewCell { register: from, suspect });
            }
            _ => self.allocate(variable),
        }
    }

    fn allocate(&mut self, variable: Id<Variable>) {
        self.registers[variable.index()] = self.frame.take();
        self.frame.used = self.frame.used.max(self.frame.top.0);
    }

    pub(super) fn closure(&mut self, procedure: Id<Procedure>, to: Register) {
        let function = procedure.index() as u32;
        let captures: Vec<_> = self.plan.captures(procedure).iter().map(|id| self.registers[id.index()]).collect();
        self.emit(if captures.is_empty() {
            Instruction::Constant { to, value: Value::new(Object::Closure { function, captures: Default::default() }) }
        } else {
            Instruction::Closure { to, function, captures: Box::new(captures) }
        });
    }

    /// Whether the value of a call is a sequence, which would stay shared if it were just left in its register.
    pub(super) fn gives_sequence(&self, term: Id<Term>) -> bool {
        let TermKind::Apply { ty, arguments, .. } = self.program.terms[term].kind else { return false };
        let types = &self.program.types;
        matches!(types.shape(types.after(ty, self.program.arguments[arguments].len())), Shape::Sequence(_))
    }
}
