//! What each name means, and which procedures capture which variables.

use outcome::{Diagnostic, Limit, Outcome, Step};
use rustc_hash::FxHashSet;

use super::{Checker, scope_error};
use crate::programma::arena::Id;
use crate::programma::syntax::ast::Identifier;
use crate::programma::syntax::{hints, names};
use crate::programma::terms::{MAIN, Procedure, Variable};
use crate::programma::types::Type;

/// What a capture counts towards the memory limit. Nested procedures can have quadratically many.
const CAPTURE_BYTES: usize = 64;

#[derive(Clone, Copy)]
struct Binding {
    variable: Id<Variable>,
    declared: Identifier,
    level: usize,
}

pub struct Scopes {
    /// By the index of the name.
    visible: Vec<Option<Binding>>,
    /// For each declaration in an open scope, the index of its name and what that meant before.
    shadowed: Vec<(usize, Option<Binding>)>,
    /// The number of open scopes.
    pub level: usize,
    /// The number of loops around this point.
    pub loops: usize,
    /// The λs around this point, the innermost last.
    pub lambdas: Vec<Id<Procedure>>,
    captures: FxHashSet<(Id<Procedure>, Id<Variable>)>,
}

impl Scopes {
    pub fn new(names: usize) -> Self {
        Self {
            visible: vec![None; names],
            shadowed: Vec::new(),
            level: 0,
            loops: 0,
            lambdas: Vec::new(),
            captures: FxHashSet::default(),
        }
    }

    pub fn procedure(&self) -> Id<Procedure> {
        self.lambdas.last().copied().unwrap_or(MAIN)
    }

    pub fn is_declared(&self, name: Identifier) -> bool {
        self.visible[name.name.index()].is_some()
    }
}

impl Checker<'_, '_> {
    /// Runs `inside` in a scope of its own.
    pub(super) fn scoped<T>(&mut self, inside: impl FnOnce(&mut Self) -> Step<T>) -> Step<T> {
        let outer = self.scopes.shadowed.len();
        self.scopes.level += 1;
        let result = inside(self);
        self.scopes.level -= 1;
        for (name, binding) in self.scopes.shadowed.drain(outer..) {
            self.scopes.visible[name] = binding;
        }
        result
    }

    /// A variable of the current procedure that no name refers to.
    pub(super) fn new_variable(&mut self, ty: Type) -> Id<Variable> {
        let owner = self.scopes.procedure();
        self.program.variables.add(Variable {
            ty,
            owner,
            definition: None,
            single: owner == MAIN && self.scopes.loops == 0,
            captured: false,
            recursive: false,
            assigned: false,
            volatile: false,
        })
    }

    pub(super) fn declare(&mut self, name: Identifier, ty: Type) -> Step<Id<Variable>> {
        let (variable, level, index) = (self.new_variable(ty), self.scopes.level, name.name.index());
        let before = self.scopes.visible[index].replace(Binding { variable, declared: name, level });
        if let Some(first) = before.filter(|before| before.level == level) {
            let error = Diagnostic::error(format!("{} is declared twice", self.quote(name)));
            return Err(scope_error(name, error.label(first.declared.place.span(), "first declared here")));
        }
        self.scopes.shadowed.push((index, before));
        Ok(variable)
    }

    /// The variable that `name` refers to, if any. Each λ between here and its declaration captures it.
    #[inline]
    pub(super) fn resolve(&mut self, name: Identifier) -> Step<Option<Id<Variable>>> {
        let Some(Binding { variable: id, .. }) = self.scopes.visible[name.name.index()] else { return Ok(None) };
        let variable = &mut self.program.variables[id];
        if variable.owner != self.scopes.procedure() {
            variable.captured = true;
            if !variable.single {
                self.capture(id)?;
            }
        }
        Ok(Some(id))
    }

    fn capture(&mut self, variable: Id<Variable>) -> Step<()> {
        let owner = self.program.variables[variable].owner;
        for &lambda in self.scopes.lambdas.iter().rev() {
            if lambda == owner || !self.scopes.captures.insert((lambda, variable)) {
                break;
            }
            self.program.procedures[lambda].free.push(variable);
        }
        self.job.within(Limit::Memory, self.scopes.captures.len() * CAPTURE_BYTES)
    }

    #[cold]
    pub(super) fn undeclared(&self, name: Identifier) -> Box<Outcome> {
        let usual = "a name is visible after its declaration, `var TYPE NAME ← VALUE;`, to the end of that block";
        let (source, [_, procedures]) = (self.ast.source, names::predefined_words());
        let variables = self.scopes.visible.iter().flatten().map(|binding| binding.declared.place.text(source));
        let known = variables.chain(procedures.map(|word| -> &str { word }));
        let hint = hints::for_word(source, name.place)
            .or_else(|| hints::for_slip(name.place.text(source), known))
            .unwrap_or_else(|| usual.into());
        scope_error(name, Diagnostic::error(format!("{} is not declared", self.quote(name))).help(hint))
    }
}
