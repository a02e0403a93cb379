//! §Typeclass definition syntax: value parameters. The rule in a `{…}` travels as a hidden function.

use std::rc::Rc;

use outcome::{Span, Step};

use super::Scheme;
use super::functions::unspellable;
use super::names::{Bound, HiddenFunction, Names, RuleScope};
use crate::gentzen::checker::{Checker, TypeId, in_file};
use crate::gentzen::derivation::Proof;
use crate::gentzen::syntax::Token;
use crate::gentzen::syntax::ast::{Function, MarkerKind};
use crate::gentzen::types::{Form, Instance, RuleType, Sort, Type};
use crate::gentzen::{Fault, with_room};

/// A hidden function that a rule takes: the one for a value parameter of the type `t operands`.
#[derive(Clone)]
pub struct Need {
    pub parameter: Token,
    rule_type: Rc<RuleType>,
    operands: Vec<Type>,
    /// The position of the parameter.
    at: usize,
}

impl Need {
    fn operand(&self) -> &Type {
        &self.operands[self.at]
    }
}

impl Checker<'_, '_> {
    /// A value of a class type holds a function for each value parameter of that type.
    pub fn needs_of_value(&self, object: &Type) -> Vec<Need> {
        (0..object.parts().len()).filter_map(|at| self.need_at(object, at)).collect()
    }

    fn need_at(&self, object: &Type, at: usize) -> Option<Need> {
        let (Form::Named(id), operands) = object.view() else { return None };
        let parameter = &self.tables.types[*id].parameters[at];
        let Sort::Value(Some(rule_type)) = &parameter.sort else { return None };
        Some(Need { parameter: parameter.name.clone(), rule_type: rule_type.clone(), operands: operands.to_vec(), at })
    }

    /// A rule with a definition takes a function for each `?f` that is the operand for a value parameter.
    pub fn needs_of_defined(&self, rule_type: &RuleType) -> Step<Vec<Need>> {
        let mut needs = Vec::new();
        for term in rule_type.terms().filter(|term| term.many.is_none()) {
            self.collect_needs(&term.object, rule_type, &mut needs)?;
        }
        Ok(needs)
    }

    fn collect_needs(&self, object: &Type, within: &RuleType, needs: &mut Vec<Need>) -> Step<()> {
        for (at, operand) in object.parts().iter().enumerate() {
            self.job.burn(1 + needs.len() as u64)?;
            if matches!(operand.form(), Form::Marker(marker) if within.markers[*marker].kind == MarkerKind::Any)
                && !needs.iter().any(|need| need.operand().form() == operand.form())
            {
                needs.extend(self.need_at(object, at));
            }
            with_room(|| self.collect_needs(operand, within, needs))?;
        }
        Ok(())
    }

    pub(super) fn instance_of_need(&self, need: &Need, instance: &Instance) -> Step<Need> {
        let operands = need.operands.iter().map(|operand| self.instance_of(operand, instance, None));
        Ok(Need { operands: operands.collect::<Step<_>>()?, ..need.clone() })
    }

    /// In a class, the function for `?f` goes by the name f if that is a value parameter of one of `headers`.
    pub(super) fn name_in_class(&self, need: &Need, within: &RuleType, headers: &[TypeId]) -> Option<Rc<str>> {
        let Form::Marker(marker) = need.operand().form() else { return None };
        let name = &within.markers[*marker].word.text;
        let mut parameters = headers.iter().flat_map(|id| &self.tables.types[*id].parameters);
        parameters.any(|parameter| parameter.is_value() && parameter.name.text == *name).then(|| name.clone())
    }

    pub(super) fn bind_hidden(&mut self, names: &mut Names, spelling: Option<Rc<str>>, need: &Need) {
        let name = self.new_name(need.parameter.text.clone());
        let scheme = Scheme {
            rule_type: need.rule_type.clone(),
            given: Rc::new(Instance::with_operands(need.operands.clone())),
        };
        if let Some(spelling) = spelling {
            names.bind(&spelling, Bound::ValueParameter(name.clone(), scheme.clone()));
        }
        names.hidden_functions.push(HiddenFunction { operand: need.operand().clone(), name, scheme });
    }

    /// Gives each invocation its hidden functions, as further premises.
    pub(super) fn supply_hidden(&mut self, proof: &mut Proof, names: &Names) -> Step<()> {
        let inference = &mut proof.inference;
        let supply = |need| self.nested(|this| this.supply(need, inference.span, names));
        let supplied = inference.needs.iter().map(supply).collect::<Step<Vec<_>>>()?;
        for premise in &mut inference.premises {
            with_room(|| self.supply_hidden(premise, names))?;
        }
        inference.premises.extend(supplied);
        Ok(())
    }

    /// For `{g}` it is g, and for a marker of the definition it is the function that the definition received.
    fn supply(&mut self, need: &Need, span: Span, outer: &Names) -> Step<Proof> {
        let operand = self.unfolded(need.operand())?;
        if let Form::Quote(quote) = operand.form() {
            let Some(place) = quote.place.get().filter(|place| place.next_rule <= outer.defining) else {
                return Fault::Scope.at(span, format!("the `{{…}}` for `{}` stands after this rule", need.parameter));
            };
            let names = Names::new(RuleScope { rules: place.scope.clone(), protected: Vec::new() }, outer.defining);
            return in_file(place.path.as_ref(), self.check_need(&quote.function, need, names));
        }
        for hidden in &outer.hidden_functions {
            if matches!(operand.form(), Form::Rigid(_)) && self.unfolded(&hidden.operand)?.form() == operand.form() {
                let mut names = Names::new(RuleScope::default(), outer.defining);
                let function = unspellable(0, span);
                for word in function.names().unwrap_or_default() {
                    names.bind(&word.text, Bound::ValueParameter(hidden.name.clone(), hidden.scheme.clone()));
                }
                return self.check_need(&function, need, names);
            }
        }
        Fault::Type.hinting(
            span,
            format!("no rule is known for the value parameter `{}`", need.parameter),
            "declare a rule whose type has a `{…}` in that place",
        )
    }

    fn check_need(&mut self, function: &Function, need: &Need, names: Names) -> Step<Proof> {
        let (obligation, _) = self.obligation(&need.rule_type, Instance::with_operands(need.operands.clone()))?;
        self.check_whole(function, obligation, names)
    }
}
