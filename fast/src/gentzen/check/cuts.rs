//! Cut-elimination rules: what happens when a secondary rule meets the object of a primary one.

use outcome::{Diagnostic, Step};
use rustc_hash::FxHashSet;

use super::Checker;
use super::class::ClassSlot;
use super::function::Goal;
use super::scope::{Rules, View};
use super::signature::{Filling, Instance, Side, Stance, Term};
use super::types::{END, Ty};
use super::work::Source;
use crate::gentzen::fault::Fault;
use crate::gentzen::proof::{Body, ClassTerm, TypeId};
use crate::gentzen::slice::Slice;
use crate::gentzen::syntax::ast::{CutRule, CutSide, RuleKey};

impl Checker<'_, '_> {
    /// `protected` are the types of the class terms that the class has declared so far.
    pub(super) fn cut_rule(&mut self, cut: &CutRule, view: View, protected: &FxHashSet<TypeId>) -> Step<()> {
        self.work.clear();
        self.work.view = view;
        self.work.protected.extend(protected);
        let (primaries, secondaries) = (self.cut_candidates(cut.primary)?, self.cut_candidates(cut.secondary)?);
        let terms = [
            self.cut_term(cut.primary, &primaries, Side::Output)?,
            self.cut_term(cut.secondary, &secondaries, Side::Input)?,
        ];
        let place = cut.primary.rule.place().join(cut.secondary.number.token.place);
        if self.proof.cuts.contains_key(&terms.into()) {
            return Err(Fault::Scope.at(place, "this pair has a cut rule already"));
        }
        let (instances, types) = self.meet(terms);
        if !self.types.unify(types[0], types[1])? {
            let [made, taken] = terms.map(|term| self.describe_signature(&self.rules[term.rule as usize].signature));
            let why = Diagnostic::error("these two terms never have the same type").at(place.span());
            return Err(Fault::Type.because(why.help(format!("primary:   {made}")).help(format!("secondary: {taken}"))));
        }
        let mut goal = Goal::default();
        for (term, instance) in terms.into_iter().zip(instances) {
            let signature = self.rules[term.rule as usize].signature;
            for (filling, &marker) in instance.of(&self.work.fillings).iter().zip(signature.markers.of(&self.markers)) {
                if let Filling::Type(ty) = *filling {
                    self.types.stiffen(ty, marker);
                }
            }
            self.extend_goal(&mut goal, &signature, instance, Some(term.slot));
        }
        let (class, operands) = self.types.class_type(types[0])?.expect("the term unfolds to a class type");
        goal.hidden = self.value_parameters(class, operands);
        let definition = self.check_definition(Source::Written(cut.body), &goal, view)?;
        self.proof.cuts.insert(terms.into(), definition);
        Ok(())
    }

    fn cut_candidates(&self, side: CutSide) -> Step<Rules> {
        let rules = self.visible_rules(side.rule.key());
        if rules.is_empty() { Err(self.unknown_name(side.rule.key(), side.rule.place())) } else { Ok(rules) }
    }

    /// The rules that a name means in the definition that is being checked.
    #[inline]
    pub(super) fn visible_rules(&self, key: RuleKey) -> Rules {
        let mut rules = self.scopes.find_rules(self.work.view, key);
        if rules.is_empty() {
            let terms = self.work.protected.iter().flat_map(|class| self.class_terms[class].iter().flatten());
            rules.extend(terms.map(|term| term.rule).filter(|&rule| {
                let (name, variant) = self.rules[rule as usize].key;
                name == key.0 && (key.1.is_none() || key.1 == variant)
            }));
            rules.sort_unstable();
            rules.dedup();
        }
        rules
    }

    fn cut_term(&mut self, written: CutSide, rules: &Rules, side: Side) -> Step<ClassTerm> {
        let mut found = Vec::new();
        for &rule in rules {
            let slots = self.rules[rule as usize].signature.conclusion.slots.of(&self.terms);
            let slot =
                slots.iter().position(|slot| slot.side == side && slot.number == u64::from(written.number.value));
            if let (Body::Primary { .. } | Body::Secondary { .. }, Some(slot)) =
                (self.proof.bodies[rule as usize], slot)
            {
                found.extend(self.class_slot(ClassTerm { rule, slot: slot as u32 })?);
            }
        }
        if let [slot] = found[..] {
            return Ok(slot.term);
        }
        let message = format!(
            "{} class rule `{}` has a class type as its {} `${}`",
            if found.is_empty() { "no" } else { "more than one" },
            self.rule_name(written.rule.key()),
            if side == Side::Output { "output" } else { "input" },
            written.number.value,
        );
        let hint = "a cut rule names the primary rule and its output, then the secondary rule and its input";
        Err(Fault::Type.hinted(written.rule.place().join(written.number.token.place), message, hint))
    }

    pub(super) fn slot_of(&self, term: ClassTerm) -> Term {
        self.rules[term.rule as usize].signature.conclusion.slots.of(&self.terms)[term.slot as usize]
    }

    /// New instances of two rules, and the types of their terms in them.
    fn meet(&mut self, terms: [ClassTerm; 2]) -> ([Instance; 2], [Ty; 2]) {
        let instances = terms.map(|term| {
            let signature = self.rules[term.rule as usize].signature;
            self.instance(&signature, Slice::default(), Stance::Cut)
        });
        (instances, [0, 1].map(|index| self.instantiate(self.slot_of(terms[index]).ty, instances[index], END)))
    }

    /// Each of a class's terms needs a cut rule with each term on the other side that it can meet.
    pub(super) fn require_cut_rules(&mut self, slots: &[ClassSlot]) -> Step<()> {
        for slot in slots {
            for other in self.class_terms[&slot.class][1 - slot.side as usize].clone() {
                let terms = if slot.side == Side::Output { [slot.term, other] } else { [other, slot.term] };
                if self.proof.cuts.contains_key(&terms.into()) {
                    continue;
                }
                self.work.clear();
                self.within_memory()?;
                self.count_trials(1)?;
                let (_, [made, taken]) = self.meet(terms);
                if self.types.unify(made, taken)? {
                    let half = |term: ClassTerm| {
                        format!("{} ${}", self.rule_name(self.rules[term.rule as usize].key), self.slot_of(term).number)
                    };
                    let hint = format!("add `{} {} = …;`", half(terms[0]), half(terms[1]));
                    return Err(Fault::Type.hinted(
                        self.rules[slot.term.rule as usize].place,
                        "a cut rule is missing",
                        hint,
                    ));
                }
            }
        }
        Ok(())
    }
}
