//! Checks a class: its headers, its class rules and its exports.

use outcome::Step;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Checker;
use super::file::Declared;
use super::libraries::exported_items;
use super::scope::View;
use super::signature::{Need, Side};
use super::types::{END, Marks, Node, Sort, Ty};
use crate::gentzen::fault::Fault;
use crate::gentzen::proof::{Body, ClassTerm, Constructor, RuleId, TypeId};
use crate::gentzen::slice::{Slice, push};
use crate::gentzen::syntax::ast::{Definition, Form, RuleKey};
use crate::gentzen::syntax::symbols::Symbol;

/// A slot that unfolds to a class type.
#[derive(Clone, Copy)]
pub struct ClassSlot {
    pub term: ClassTerm,
    pub side: Side,
    pub class: TypeId,
    pub operands: Ty,
}

impl Checker<'_, '_> {
    pub(super) fn check_class(&mut self, class: View, members: &[Definition]) -> Step<()> {
        let defined: FxHashSet<RuleKey> = members
            .iter()
            .filter_map(|member| if let Form::Define { rule, .. } = member.form { Some(rule.key()) } else { None })
            .collect();
        let mut openings = FxHashMap::default();
        for (position, item) in exported_items(members).enumerate() {
            if let Some(mark) = item.opening() {
                openings.entry(item.rule.key()).or_insert((position, mark));
            }
        }
        let (mut declared, mut slots, mut protected) = (Declared::default(), Vec::new(), FxHashSet::default());
        for member in members {
            let view = class.at(member.order);
            match &member.form {
                Form::Header { name, .. } => self.enter_header(
                    self.scopes.own_type(class.block(), name.symbol).expect("the first pass has named it"),
                ),
                &Form::Declare { mark, rule, rule_type } => {
                    let id = self.declare(rule, rule_type, view, &mut declared)?;
                    if !defined.contains(&rule.key()) {
                        let items = [rule.key(), (rule.name.symbol, None)].map(|key| openings.get(&key));
                        let exported = items.into_iter().flatten().min().map(|&(_, mark)| mark);
                        let new = self.class_rule(id, mark.map(|mark| mark.symbol).or(exported))?;
                        protected.extend(new.iter().map(|slot| slot.class));
                        slots.extend(new);
                    }
                }
                &Form::Define { rule, body } => self.define(rule, body, &declared)?,
                Form::CutRule(cut) => self.cut_rule(cut, view, &protected)?,
                _ => {}
            }
        }
        self.header_parameters = FxHashMap::default();
        self.require_cut_rules(&slots)?;
        self.export_from_class(class, members, &declared)
    }

    /// Brings a header's parameters into scope.
    pub(super) fn enter_header(&mut self, id: TypeId) {
        for parameter in &self.types.definitions[id as usize].parameters {
            *self.header_parameters.entry(parameter.name).or_default() |= matches!(parameter.sort, Sort::Value(..));
        }
    }

    /// Makes a rule without a definition primary or secondary, and returns its class terms.
    fn class_rule(&mut self, id: RuleId, mark: Option<Symbol>) -> Step<Vec<ClassSlot>> {
        let rule = self.rules[id as usize];
        self.forbid_inner_class_types(id)?;
        let slots = self.class_terms_of(id, mark)?;
        for slot in &slots {
            let is_computed = |part| match self.types.spine(part) {
                (_, END) => false,
                (Node::Named(head), _) => self.types.definitions[head as usize].body.is_some(),
                _ => true,
            };
            if self.types.any_part(slot.operands, is_computed)? {
                let message = "the operands of a class term cannot hold an applied marker, or a synonym with operands";
                return Err(Fault::Type.at(rule.place, message));
            }
            self.class_terms.entry(slot.class).or_default()[slot.side as usize].push(slot.term);
        }
        let premises = rule.signature.premises.len();
        self.proof.bodies[id as usize] = match slots.iter().find(|slot| slot.side == Side::Output) {
            Some(&ClassSlot { term, class, operands, .. }) => {
                let needs = self.value_parameters(class, operands);
                let variables = rule.signature.conclusion.slots.len() - 1;
                let constructor = Constructor { term, variables, premises, hidden: needs.len() };
                self.rules[id as usize].needs = Slice::append(&mut self.needs, needs);
                Body::Primary {
                    tag: push(self.proof.constructors.entry(class).or_default(), constructor),
                    slot: term.slot,
                }
            }
            None => {
                self.rules[id as usize].needs = Slice::default();
                Body::Secondary { class: slots[0].class, slot: slots[0].term.slot }
            }
        };
        Ok(slots)
    }

    fn forbid_inner_class_types(&self, id: RuleId) -> Step<()> {
        let rule = &self.rules[id as usize];
        let is_own = |part| match self.types.node(part) {
            Node::Named(named) => self.types.definitions[named as usize].class == rule.view.class,
            _ => false,
        };
        for sequent in rule.signature.premises.of(&self.sequents).iter().chain([&rule.signature.conclusion]) {
            for term in [sequent.slots, sequent.contexts].iter().flat_map(|terms| terms.of(&self.terms)) {
                let inside = self.types.named(term.ty).map_or(term.ty, |(_, operands)| operands);
                if self.types.any_part(inside, is_own)? {
                    let message = "in a class rule, a type of its class can only be a whole term";
                    return Err(Fault::Type.hinted(rule.place, message, "if this is to be a normal rule, define it"));
                }
            }
        }
        Ok(())
    }

    fn class_terms_of(&mut self, id: RuleId, mark: Option<Symbol>) -> Step<Vec<ClassSlot>> {
        let rule = self.rules[id as usize];
        let mut all = Vec::new();
        for slot in 0..rule.signature.conclusion.slots.len() as u32 {
            all.extend(self.class_slot(ClassTerm { rule: id, slot })?);
        }
        let definition = |slot: &ClassSlot| &self.types.definitions[slot.class as usize];
        let is_open = |slot: &ClassSlot| {
            let [primary, secondary] = match (definition(slot).marks, mark) {
                (Marks { sealed: true, .. }, _) => [false; 2],
                _ if definition(slot).class > rule.view.class => [false; 2],
                (Marks { primary, secondary, .. }, _) if primary || secondary => [primary, secondary],
                (_, Some(mark)) => [mark == Symbol::PRIMARY, mark == Symbol::SECONDARY],
                (_, None) => [definition(slot).class.is_some_and(|class| self.scopes.extensible[class as usize]); 2],
            };
            if slot.side == Side::Output { primary } else { secondary }
        };
        let mut chosen: Vec<_> = all.iter().copied().filter(|slot| definition(slot).class == rule.view.class).collect();
        if chosen.is_empty() {
            chosen.extend(all.iter().copied().filter(is_open));
        }
        match all.first() {
            _ if !chosen.is_empty() => Ok(chosen),
            Some(slot) => {
                let name = &self.symbols[definition(slot).name];
                let (kind, mark) = if slot.side == Side::Output { ("primary", '&') } else { ("secondary", '%') };
                let hint = match definition(slot).class > rule.view.class {
                    true => "move this class after the one that defines it".into(),
                    false => format!("export it as `{mark}{name}`, or give this rule a definition"),
                };
                Err(Fault::Type.hinted(rule.place, format!("`{name}` is not open to further {kind} rules"), hint))
            }
            None => {
                let message = format!("`{}` has no class term, and is never defined", self.rule_name(rule.key));
                Err(Fault::Scope.at(rule.place, message))
            }
        }
    }

    /// What a slot unfolds to, if it is plain and that is a class type.
    pub(super) fn class_slot(&mut self, term: ClassTerm) -> Step<Option<ClassSlot>> {
        let slot = self.slot_of(term);
        let found = self.types.class_type(slot.ty)?.filter(|_| slot.star.is_none());
        Ok(found.map(|(class, operands)| ClassSlot { term, side: slot.side, class, operands }))
    }

    /// The hidden functions that an object of a class type holds.
    pub(super) fn value_parameters(&self, class: TypeId, operands: Ty) -> Vec<Need> {
        let parameters = self.types.definitions[class as usize].parameters.iter().enumerate();
        let values = parameters.filter(|(_, parameter)| matches!(parameter.sort, Sort::Value(..)));
        values
            .map(|(position, parameter)| Need { class, parameter: position, operands, name: parameter.name })
            .collect()
    }

    fn export_from_class(&mut self, class: View, members: &[Definition], declared: &Declared) -> Step<()> {
        let end = class.order + members.len() as u32;
        for item in exported_items(members) {
            let is_type = item.bare_name().is_some_and(|name| self.scopes.own_type(class.block(), name).is_some());
            let mut rules = self.scopes.find_rules(class.at(end + 1), item.rule.key());
            rules.retain(|rule| declared.get(&self.rules[*rule as usize].key) == Some(rule));
            for &rule in &rules {
                self.scopes.bind_rule(View { class: None, order: end, ..class }, self.rules[rule as usize].key, rule);
            }
            if !is_type && item.opening().is_some() {
                self.scopes.extensible[class.block() as usize] = true;
            } else if !is_type && rules.is_empty() {
                let name = self.rule_name(item.rule.key());
                return Err(Fault::Scope.at(item.rule.place(), format!("this class has no `{name}` to export")));
            }
        }
        self.mark_types(class, members);
        Ok(())
    }
}
