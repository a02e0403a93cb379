//! §Rule definition syntax and §Implicit rules: checks a definition, and builds its derivation.

mod choice;
mod functions;
mod invocations;
mod names;
mod value_parameters;

use std::rc::Rc;

use outcome::Step;

use super::checker::{Checker, RuleId, TypeId};
use super::derivation::Proof;
use super::syntax::ast::Function;
use super::types::{Instance, Member, RuleType, Side, Slot, Use};

use names::Names;
pub use names::RuleScope;
pub use value_parameters::Need;

/// A rule type, some of whose markers may be given.
#[derive(Clone)]
pub struct Scheme {
    rule_type: Rc<RuleType>,
    given: Rc<Instance>,
}

/// A slot as its function sees it: the terms that it gives variables for.
pub struct Parameter {
    side: Side,
    is_group: bool,
    members: Vec<Member>,
}

/// What a function is checked against.
#[derive(Default)]
pub struct Obligation {
    premises: Vec<Scheme>,
    pub slots: Vec<Parameter>,
    /// Whether its first variable is the state that a `loop` ignores, and so may not be passed on.
    ignores_state: bool,
}

impl Obligation {
    /// §Rule definition syntax: a function for the premise S is a rule of the type `() / (S)`.
    pub fn add_premises(&mut self, rule_type: &RuleType, instance: &Instance) {
        let given = Rc::new(instance.clone());
        let function = |premise| Scheme { rule_type: Rc::new(RuleType::of_function(premise)), given: given.clone() };
        self.premises.extend(rule_type.premises.iter().map(function));
    }
}

impl Checker<'_, '_> {
    /// Checks the definition of a declared rule. `headers` are those of its class before its declaration.
    pub fn check_rule(&mut self, id: RuleId, function: &Function, scope: &[RuleId], headers: &[TypeId]) -> Step<Proof> {
        let rule = self.tables.rules[id].clone();
        let (obligation, instance) = self.obligation(&rule.rule_type, Instance::default())?;
        let mut names = Names::new(RuleScope { rules: scope.to_vec(), protected: Vec::new() }, id);
        for need in &rule.needs {
            let name = self.name_in_class(need, &rule.rule_type, headers);
            let need = self.instance_of_need(need, &instance)?;
            self.bind_hidden(&mut names, name, &need);
        }
        self.check_whole(function, obligation, names)
    }

    /// Checks the function of a cut-elimination rule. `needs` are the value parameters of the type that is cut.
    pub fn check_cut_rule(
        &mut self,
        function: &Function,
        obligation: Obligation,
        needs: Vec<Need>,
        scope: RuleScope,
    ) -> Step<Proof> {
        let mut names = Names::new(scope, self.tables.rules.len());
        for need in needs {
            self.bind_hidden(&mut names, Some(need.parameter.text.clone()), &need);
        }
        self.check_whole(function, obligation, names)
    }

    /// What a definition of the type `rule_type` must prove, for all that its markers may stand for.
    fn obligation(&mut self, rule_type: &RuleType, given: Instance) -> Step<(Obligation, Instance)> {
        let mut instance = self.instantiate(rule_type, given, Use::Definition)?;
        let slots = self.parameters(&rule_type.conclusion.slots, &mut instance)?;
        let mut obligation = Obligation { slots, ..Obligation::default() };
        obligation.add_premises(rule_type, &instance);
        Ok((obligation, instance))
    }

    pub fn parameters<'s>(
        &mut self,
        slots: impl IntoIterator<Item = &'s Slot>,
        instance: &mut Instance,
    ) -> Step<Vec<Parameter>> {
        let parameter = |Slot { term, .. }: &Slot| {
            Ok(Parameter { side: term.side, is_group: term.many.is_some(), members: self.members(term, instance)? })
        };
        slots.into_iter().map(parameter).collect()
    }

    /// Checks a function that stands on its own, and then finds the hidden functions of its invocations.
    fn check_whole(&mut self, function: &Function, obligation: Obligation, mut names: Names) -> Step<Proof> {
        let mut proof = self.function(function, obligation, &mut names)?;
        self.settle_unknowns();
        self.supply_hidden(&mut proof, &names)?;
        proof.functions.extend(names.hidden_functions.into_iter().map(|hidden| hidden.name));
        Ok(proof)
    }
}
