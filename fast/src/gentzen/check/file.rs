//! Checks the declarations and definitions of a file.

use outcome::{Diagnostic, Step};
use rustc_hash::FxHashMap;

use super::function::Goal;
use super::libraries::{Exports, Parsed};
use super::scope::View;
use super::signature::Stance;
use super::types::END;
use super::work::Source;
use super::{Checker, Rule};
use crate::gentzen::fault::Fault;
use crate::gentzen::proof::{Body, Builtin, RuleId};
use crate::gentzen::slice::{Slice, push};
use crate::gentzen::syntax::ast::{Form, FunctionIndex, RuleKey, RuleName, RuleType};

/// The rules that a block has declared so far.
pub type Declared = FxHashMap<RuleKey, RuleId>;

impl Checker<'_, '_> {
    /// In a standard library, `builtins` stand in for the definitions.
    pub(super) fn check_file(&mut self, file: &Parsed, builtins: &[Builtin]) -> Step<Exports> {
        let mut next_class = self.scopes.extensible.len() as u32;
        self.define_types(file.view, &file.definitions)?;
        let (mut declared, mut builtins) = (Declared::default(), builtins.iter());
        let first_rule = self.rules.len();
        for definition in &file.definitions {
            let view = file.view.at(definition.order);
            match &definition.form {
                &Form::Declare { rule, rule_type, .. } => {
                    let rule = self.declare(rule, rule_type, view, &mut declared)?;
                    if let Some(&builtin) = builtins.next() {
                        self.proof.bodies[rule as usize] = Body::Builtin(builtin);
                    }
                }
                &Form::Define { rule, body } => self.define(rule, body, &declared)?,
                Form::Class(members) => {
                    self.check_class(View { class: Some(next_class), ..view }, members)?;
                    next_class += 1;
                }
                _ => {}
            }
        }
        if let Some(rule) =
            (first_rule..self.rules.len()).find(|&rule| matches!(self.proof.bodies[rule], Body::Declared))
        {
            let (name, place) = (self.rule_name(self.rules[rule].key), self.rules[rule].place);
            return Err(Fault::Scope.hinted(place, format!("`{name}` is never defined"), format!("add `{name} = …;`")));
        }
        self.exports(file)
    }

    pub(super) fn declare(
        &mut self,
        name: RuleName,
        rule_type: RuleType,
        view: View,
        declared: &mut Declared,
    ) -> Step<RuleId> {
        let (key, place, id) = (name.key(), name.place(), self.rules.len() as RuleId);
        if let Some(earlier) = declared.insert(key, id) {
            let why = Diagnostic::error(format!("`{}` is declared twice", self.rule_name(key))).at(place.span());
            let why = why.label(self.rules[earlier as usize].place.span(), "first declared here");
            return Err(Fault::Scope.because(why.help("rules of one name need variants, as in `name/variant`")));
        }
        let (signature, needs) = self.read_rule_type(rule_type, view)?;
        self.within_memory()?;
        self.scopes.bind_rule(view, key, id);
        self.proof.bodies.push(Body::Declared);
        Ok(push(&mut self.rules, Rule { key, signature, needs, view, place }))
    }

    pub(super) fn define(&mut self, name: RuleName, body: FunctionIndex, declared: &Declared) -> Step<()> {
        let Some(&id) = declared.get(&name.key()) else {
            let text = self.rule_name(name.key());
            let hint = format!("put its type before it, in the same file or class: `{text} : () / (… |- …);`");
            return Err(Fault::Scope.hinted(name.place(), format!("`{text}` has not been declared"), hint));
        };
        if !matches!(self.proof.bodies[id as usize], Body::Declared) {
            return Err(Fault::Scope.at(name.place(), format!("`{}` is defined twice", self.rule_name(name.key()))));
        }
        let Rule { signature, needs, view, .. } = self.rules[id as usize];
        self.work.clear();
        let instance = self.instance(&signature, Slice::default(), Stance::Defined);
        let mut goal = Goal::default();
        self.extend_goal(&mut goal, &signature, instance, None);
        for index in needs.range() {
            let mut need = self.needs[index];
            need.operands = self.instantiate(need.operands, instance, END);
            goal.hidden.push(need);
        }
        self.proof.bodies[id as usize] = Body::Defined(self.check_definition(Source::Written(body), &goal, view)?);
        Ok(())
    }
}
