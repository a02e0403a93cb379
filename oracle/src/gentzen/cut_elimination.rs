//! §Typeclass definition syntax: cut-elimination rules.

use std::rc::Rc;

use outcome::{Diagnostic, Step};

use super::checker::{Checker, Meaning, Port, Rule, RuleId, TypeId};
use super::definitions::Block;
use super::rules::{Obligation, RuleScope};
use super::syntax::ast::{CutSide, Function};
use super::types::{Instance, Side, Slot, Type, Use};
use super::{Fault, def};

/// One of the two rules of a cut, instantiated.
struct Party {
    rule: Rc<Rule>,
    number: u64,
    instance: Instance,
    /// The type of the term that is cut.
    object: Type,
}

impl Rule {
    pub fn class_terms(&self) -> impl Iterator<Item = &Slot> {
        let positions = if let Meaning::Class(positions) = &self.meaning { &positions[..] } else { &[] };
        positions.iter().map(|at| &self.rule_type.conclusion.slots[*at])
    }
}

impl Checker<'_, '_> {
    /// `p $i s $j = f`. From `(P) / (A |- t, B)` and `(Q) / (t, C |- D)`, f has the type `(P; Q) / (A, C |- B, D)`.
    pub fn cut_rule(&mut self, block: &Block, primary: &CutSide, secondary: &CutSide, function: &Function) -> Step<()> {
        self.job.apply(def::CUT_RULE_TYPE)?;
        let scope = self.with_protected(block)?;
        let named = (self.named_in_cut(&scope, primary)?, self.named_in_cut(&scope, secondary)?);
        let ports = (self.port(&named.0, primary, Side::Output)?, self.port(&named.1, secondary, Side::Input)?);
        let (name, span) = (self.print_pair(ports), primary.rule.span().join(secondary.position.token.span));
        if self.tables.cut_rules.contains_key(&ports) {
            return Fault::Scope.at(span, format!("`{name}` is defined twice"));
        }
        let Some(parties) = self.meet(ports)? else {
            return Fault::Type.at(span, "these two terms never have the same type");
        };
        self.settle_unknowns();

        let mut obligation = Obligation::default();
        let needs = self.needs_of_value(&self.unfolded(&parties[0].object)?);
        for Party { rule, number, mut instance, .. } in parties {
            let others = rule.rule_type.conclusion.slots.iter().filter(|slot| slot.number != number);
            obligation.slots.extend(self.parameters(others, &mut instance)?);
            obligation.add_premises(&rule.rule_type, &instance);
        }
        let proof = self.check_cut_rule(function, obligation, needs, scope)?;
        let term = self.conclude(&name, &proof)?;
        self.tables.cut_rules.insert(ports, term);
        Ok(())
    }

    /// The rules in scope, and all class rules of the types that this class has class rules for.
    fn with_protected(&self, block: &Block) -> Step<RuleScope> {
        let mut extended = Vec::new();
        for declaration in &block.declarations {
            extended.extend(self.class_types(declaration.rule)?);
        }
        let mut protected = Vec::new();
        for rule in 0..self.tables.rules.len() {
            if self.class_types(rule)?.iter().any(|id| extended.contains(id)) {
                protected.push(rule);
            }
        }
        Ok(RuleScope { rules: block.scope.clone(), protected })
    }

    fn class_types(&self, rule: RuleId) -> Step<Vec<TypeId>> {
        self.job.burn(1)?;
        self.tables.rules[rule].class_terms().filter_map(|slot| self.class_type(slot).transpose()).collect()
    }

    fn named_in_cut(&self, scope: &RuleScope, written: &CutSide) -> Step<Vec<RuleId>> {
        let named = self.rules_seen(scope, &written.rule)?;
        if named.is_empty() {
            return Fault::Scope.at(written.rule.span(), format!("there is no rule `{}` here", written.rule));
        }
        Ok(named)
    }

    /// The one class rule among `named` whose `$n` is a class type on `side`.
    fn port(&self, named: &[RuleId], written: &CutSide, side: Side) -> Step<Port> {
        let (number, mut fitting) = (written.position.number, Vec::new());
        for &id in named {
            let rule = &self.tables.rules[id];
            for slot in rule.rule_type.conclusion.slots.iter().filter(|slot| slot.number == number) {
                if matches!(rule.meaning, Meaning::Class(_))
                    && slot.term.side == side
                    && self.class_type(slot)?.is_some()
                {
                    fitting.push(id);
                }
            }
        }
        let [rule] = fitting[..] else {
            let side = if side == Side::Output { "right" } else { "left" };
            let why =
                format!("`{}` must be one class rule, with a class type as ${number} on the {side}", written.rule);
            return Fault::Type.at(written.rule.span().join(written.position.token.span), why);
        };
        Ok((rule, number))
    }

    /// Both rules of a pair, if the terms that are cut can have the same type.
    fn meet(&mut self, (primary, secondary): (Port, Port)) -> Step<Option<[Party; 2]>> {
        let parties = [self.party(primary)?, self.party(secondary)?];
        Ok(self.unify(&parties[0].object, &parties[1].object)?.then_some(parties))
    }

    fn party(&mut self, (rule, number): Port) -> Step<Party> {
        let rule = self.tables.rules[rule].clone();
        let instance = self.instantiate(&rule.rule_type, Instance::default(), Use::CutRule)?;
        let slots = &rule.rule_type.conclusion.slots;
        let cut = &slots[slots.partition_point(|slot| slot.number < number)];
        let object = self.instance_of(&cut.term.object, &instance, None)?;
        Ok(Party { rule, number, instance, object })
    }

    /// Each pair of class terms that can meet needs a cut-elimination rule, from the class that makes it a pair.
    pub fn all_pairs_cut(&mut self, block: &Block) -> Step<()> {
        let Some(first) = block.declarations.first().map(|declaration| declaration.rule) else { return Ok(()) };
        let secondaries = self.class_terms_on(Side::Input);
        for primary in self.class_terms_on(Side::Output) {
            for &secondary in &secondaries {
                self.job.burn(1)?;
                let (pair, later) = ((primary, secondary), primary.0.max(secondary.0));
                if later >= first
                    && !self.tables.cut_rules.contains_key(&pair)
                    && self.trial(|this| this.meet(pair))?.is_some()
                {
                    let why = Diagnostic::error("a cut-elimination rule is missing");
                    let hint = format!("define `{} = …;`", self.print_pair(pair));
                    return Err(Fault::Type.with(why.at(self.tables.rules[later].name.span()).help(hint)));
                }
            }
        }
        Ok(())
    }

    fn class_terms_on(&self, side: Side) -> Vec<Port> {
        let rules = self.tables.rules.iter().enumerate();
        let terms = rules.flat_map(|(id, rule)| rule.class_terms().map(move |slot| (id, slot)));
        terms.filter(|(_, slot)| slot.term.side == side).map(|(id, slot)| (id, slot.number)).collect()
    }

    fn print_pair(&self, ((primary, i), (secondary, j)): (Port, Port)) -> String {
        format!("{} ${i} {} ${j}", self.tables.rules[primary].name, self.tables.rules[secondary].name)
    }
}
