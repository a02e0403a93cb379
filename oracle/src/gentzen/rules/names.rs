//! The names that a function sees: variables, functions and rules.

use std::rc::Rc;

use outcome::Step;

use super::Scheme;
use crate::gentzen::checker::{Checker, RuleId};
use crate::gentzen::def;
use crate::gentzen::derivation::Variable;
use crate::gentzen::syntax::Token;
use crate::gentzen::syntax::ast::RuleName;
use crate::gentzen::term::Name;
use crate::gentzen::types::{Form, Instance, Sequent, Side, Type};

#[derive(Default)]
pub struct RuleScope {
    pub rules: Vec<RuleId>,
    /// What a cut-elimination rule sees besides.
    pub protected: Vec<RuleId>,
}

pub struct Names {
    pub rules: RuleScope,
    /// The rule that is being defined, or for a cut-elimination rule the next to be declared.
    pub defining: RuleId,
    /// The innermost comes last.
    pub bindings: Vec<Binding>,
    pub hidden_functions: Vec<HiddenFunction>,
}

pub struct Binding {
    pub spelling: Rc<str>,
    pub bound: Bound,
    /// Whether a premise has no `*` that lets it through.
    pub is_hidden: bool,
}

#[derive(Clone)]
pub enum Bound {
    Variable(Rc<Variable>),
    /// The function for a premise of the definition.
    Function(Name, Scheme),
    /// The rule that a value parameter stands for.
    ValueParameter(Name, Scheme),
}

/// The function that a definition receives for the operand of a value parameter.
pub struct HiddenFunction {
    pub operand: Type,
    pub name: Name,
    pub scheme: Scheme,
}

impl Names {
    pub fn new(rules: RuleScope, defining: RuleId) -> Self {
        Self { rules, defining, bindings: Vec::new(), hidden_functions: Vec::new() }
    }

    pub fn bind(&mut self, spelling: &Rc<str>, bound: Bound) {
        self.bindings.push(Binding { spelling: spelling.clone(), bound, is_hidden: false });
    }
}

impl Checker<'_, '_> {
    pub(super) fn binding<'n>(&self, names: &'n Names, name: &Token) -> Step<Option<&'n Binding>> {
        self.job.burn(names.bindings.len() as u64 / 8)?;
        Ok(names.bindings.iter().rfind(|binding| binding.spelling == name.text))
    }

    /// The rules in scope that `name` may mean, or if there are none, the protected ones.
    pub fn rules_seen(&self, scope: &RuleScope, name: &RuleName) -> Step<Vec<RuleId>> {
        self.job.burn((scope.rules.len() + scope.protected.len()) as u64 / 8)?;
        let in_scope = self.rules_named(&scope.rules, name);
        if !in_scope.is_empty() {
            return Ok(in_scope);
        }
        let protected = self.rules_named(&scope.protected, name);
        if !protected.is_empty() {
            self.job.apply(def::PROTECTED)?;
        }
        Ok(protected)
    }

    /// §Object type markers: outer names reach a premise only through a `*a`. Gives the positions of the others.
    pub(super) fn hidden_by(&mut self, premise: &Sequent, instance: &Instance, names: &Names) -> Step<Vec<usize>> {
        let is_bare = |side| premise.contexts_on(side).any(|context| matches!(context.object.form(), Form::Marker(_)));
        let is_closed = |side| premise.contexts_on(side).next().is_none();
        let mut hidden = Vec::new();
        if is_bare(Side::Input) && is_bare(Side::Output) {
            return Ok(hidden);
        }
        self.job.burn(names.bindings.len() as u64)?;
        for (at, binding) in names.bindings.iter().enumerate().filter(|(_, binding)| !binding.is_hidden) {
            let passes = match &binding.bound {
                Bound::Variable(variable) => is_bare(variable.side) || self.has_shape(variable, premise, instance)?,
                Bound::Function(_, scheme) => {
                    !scheme.rule_type.conclusion.contexts.iter().any(|context| is_closed(context.side))
                }
                Bound::ValueParameter(..) => true,
            };
            if !passes {
                hidden.push(at);
            }
        }
        Ok(hidden)
    }

    /// Whether a variable could be one of the terms of a context such as `[] *a`.
    fn has_shape(&mut self, variable: &Variable, premise: &Sequent, instance: &Instance) -> Step<bool> {
        for context in premise.contexts_on(variable.side) {
            let fits = self.trial(|this| {
                let many = this.new_unknown();
                let shape = this.instance_of(&context.object, instance, Some(&many))?;
                this.unify(&variable.object, &shape)
            })?;
            if fits {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
