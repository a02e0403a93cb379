//! The state of checking one definition: the names in scope, and what is left to do.

use super::hidden::Wanted;
use super::scope::View;
use super::signature::{Filling, Instance, Member, Side, Signature};
use super::types::Ty;
use crate::gentzen::fault::Place;
use crate::gentzen::proof::{FunctionId, Local, TypeId};
use crate::gentzen::slice::{Slice, push};
use crate::gentzen::syntax::ast::FunctionIndex;
use crate::gentzen::syntax::symbols::Symbol;

/// The index of a [`Binding`].
pub type BindingId = u32;

const UNBOUND: BindingId = BindingId::MAX;

/// A function that is to be checked.
#[derive(Clone, Copy)]
pub enum Source {
    Written(FunctionIndex),
    /// The function of this binding, alone. It is passed on without being written, and blamed on the place.
    Passed(BindingId, Place),
}

#[derive(Clone, Copy)]
pub struct Variable {
    pub ty: Ty,
    pub side: Side,
    pub is_bundle: bool,
}

/// A premise's function or a hidden one. Its first markers are as in `given`.
#[derive(Clone, Copy)]
pub struct Callee {
    pub signature: Signature,
    pub given: Instance,
    pub is_premise: bool,
}

#[derive(Clone, Copy)]
pub enum Meaning {
    Variable(Variable),
    /// An index into the callees.
    Function(u32),
}

#[derive(Clone, Copy)]
pub struct Binding {
    pub name: Symbol,
    shadowed: BindingId,
    pub local: Local,
    pub meaning: Meaning,
    pub is_spent: bool,
    /// Whether it is hidden for its type.
    pub is_filtered: bool,
}

#[derive(Clone, Copy)]
pub struct Slot {
    /// Its bindings.
    pub variables: Slice,
    pub is_group: bool,
}

pub enum Task {
    /// Checks an argument against a premise of an instance.
    Check { id: FunctionId, source: Source, premise: u32, instance: Instance, is_loop: bool },
    /// Compares the state that the function of a `loop` ignores with what it sends on.
    CompareState { state: Ty, sent: Ty, place: Place },
    /// Restores the scope.
    Leave { bindings: u32, horizon: [BindingId; 2], filtered: u32 },
}

#[derive(Default)]
pub struct Work {
    pub view: View,
    /// The class types whose protected rules it sees.
    pub protected: Vec<TypeId>,
    pub fillings: Vec<Filling>,
    pub members: Vec<Member>,
    pub callees: Vec<Callee>,
    pub bindings: Vec<Binding>,
    /// For each symbol, its innermost binding.
    innermost: Vec<BindingId>,
    /// For each side, the first binding that it does not hide.
    pub horizon: [BindingId; 2],
    pub filtered: Vec<BindingId>,
    /// The slots of the function whose invocation is being checked.
    pub slots: Vec<Slot>,
    pub tasks: Vec<Task>,
    pub wanted: Vec<Wanted>,
    pub locals: Local,
}

impl Work {
    pub fn clear(&mut self) {
        self.protected.clear();
        self.fillings.clear();
        self.members.clear();
        self.callees.clear();
        self.locals = 0;
    }

    /// Makes room for the bindings of so many symbols.
    pub fn prepare(&mut self, symbols: usize) {
        self.innermost.resize(symbols, UNBOUND);
    }

    /// Roughly the bytes that it takes.
    pub fn bytes(&self) -> usize {
        size_of_val(&*self.fillings) + size_of_val(&*self.members) + size_of_val(&*self.bindings)
    }

    #[inline]
    pub fn find(&self, name: Symbol) -> Option<BindingId> {
        Some(self.innermost[name.index()]).filter(|&id| id != UNBOUND)
    }

    #[inline]
    pub fn is_hidden(&self, id: BindingId) -> bool {
        let binding = &self.bindings[id as usize];
        match binding.meaning {
            Meaning::Variable(variable) => binding.is_filtered || id < self.horizon[variable.side as usize],
            Meaning::Function(callee) => {
                let Callee { signature, is_premise, .. } = &self.callees[callee as usize];
                *is_premise && (0..2).any(|side| signature.conclusion.has_context[side] && id < self.horizon[side])
            }
        }
    }

    /// Adds a binding without a name.
    #[inline]
    pub fn bind(&mut self, local: Local, meaning: Meaning) -> BindingId {
        let binding =
            Binding { name: Symbol::IGNORE, shadowed: UNBOUND, local, meaning, is_spent: false, is_filtered: false };
        push(&mut self.bindings, binding)
    }

    #[inline]
    pub fn name(&mut self, id: BindingId, name: Symbol) {
        let binding = &mut self.bindings[id as usize];
        (binding.name, binding.shadowed) = (name, self.innermost[name.index()]);
        self.innermost[name.index()] = id;
    }

    /// Makes sure that the scope is restored once the tasks that come from here are done.
    pub fn plan_to_leave(&mut self) {
        if !matches!(self.tasks.last(), Some(Task::Leave { .. })) {
            let (bindings, filtered) = (self.bindings.len() as u32, self.filtered.len() as u32);
            self.tasks.push(Task::Leave { bindings, horizon: self.horizon, filtered });
        }
    }

    pub fn leave(&mut self, bindings: u32, horizon: [BindingId; 2], filtered: u32) {
        self.horizon = horizon;
        for id in self.filtered.drain(filtered as usize..) {
            self.bindings[id as usize].is_filtered = false;
        }
        for binding in self.bindings.drain(bindings as usize..).rev() {
            self.innermost[binding.name.index()] = binding.shadowed;
        }
    }
}
