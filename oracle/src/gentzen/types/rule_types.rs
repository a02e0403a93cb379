//! §Rule types: sequents, the positions of their terms, and what their markers stand for.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use outcome::Step;

use super::{Form, Reader, Type};
use crate::gentzen::checker::Checker;
use crate::gentzen::expression::work;
use crate::gentzen::syntax::Token;
use crate::gentzen::syntax::ast::{self, MarkerKind};
use crate::gentzen::{Fault, def};

/// `(S₁; …; Sₙ) / (S)`.
pub struct RuleType {
    pub premises: Vec<Sequent>,
    pub conclusion: Sequent,
    pub markers: Vec<Marker>,
}

#[derive(Clone)]
pub struct Sequent {
    /// All terms, as they are written.
    pub terms: Vec<Term>,
    /// Those that take variables, by number.
    pub slots: Vec<Slot>,
    /// Those with a `*` and no `$`.
    pub contexts: Vec<Term>,
}

#[derive(Clone)]
pub struct Term {
    pub side: Side,
    pub object: Type,
    /// Its `*` marker.
    pub many: Option<usize>,
}

#[derive(Clone)]
pub struct Slot {
    pub number: u64,
    pub term: Term,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Input,
    Output,
}

#[derive(Clone)]
pub struct Marker {
    pub kind: MarkerKind,
    pub word: Token,
}

impl fmt::Display for Marker {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind {
            MarkerKind::Any => write!(f, "?{}", self.word),
            MarkerKind::Fresh => write!(f, "!?{}", self.word),
            MarkerKind::Many => write!(f, "*{}", self.word),
        }
    }
}

impl RuleType {
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        self.premises.iter().chain([&self.conclusion]).flat_map(|sequent| &sequent.terms)
    }

    /// `() / (S)`, which is the type of a function for the premise S.
    pub fn of_function(premise: &Sequent) -> Self {
        Self { premises: Vec::new(), conclusion: premise.clone(), markers: Vec::new() }
    }

    /// §Syntax: `() / (|- x)`, the type of a literal.
    pub fn of_literal(object: Type) -> Self {
        let term = Term { side: Side::Output, object, many: None };
        let slots = vec![Slot { number: 1, term: term.clone() }];
        let conclusion = Sequent { terms: vec![term], slots, contexts: Vec::new() };
        Self { premises: Vec::new(), conclusion, markers: Vec::new() }
    }
}

impl Sequent {
    pub fn contexts_on(&self, side: Side) -> impl Iterator<Item = &Term> {
        self.contexts.iter().filter(move |context| context.side == side)
    }
}

impl Reader<'_, '_> {
    /// §Rule types: `(S₁; …; Sₙ) / (S)`.
    pub fn rule_type(mut self, written: &ast::RuleType) -> Step<RuleType> {
        self.checker.job.apply(def::RULE_TYPE)?;
        let premises = written.premises.form.iter().map(|premise| self.sequent(premise)).collect::<Step<_>>()?;
        Ok(RuleType { premises, conclusion: self.sequent(&written.conclusion)?, markers: self.markers })
    }

    /// §Rule types: `A |- B`.
    fn sequent(&mut self, written: &ast::Sequent) -> Step<Sequent> {
        self.checker.job.apply(def::SEQUENT)?;
        let mut terms = Vec::new();
        for (side, written) in [(Side::Input, &written.inputs), (Side::Output, &written.outputs)] {
            for term in written {
                let object = self.object(&term.object)?;
                if self.many.is_some() && !object.parts().is_empty() {
                    self.checker.job.apply(def::MANY_WITHIN)?;
                }
                terms.push(Term { side, object, many: self.many.take() });
            }
        }
        self.number(terms, &written.inputs.iter().chain(&written.outputs).collect::<Vec<_>>())
    }

    /// §Object type markers: `$n(x)`. A slot without `$` takes the next free number.
    fn number(&self, terms: Vec<Term>, written: &[&ast::Term]) -> Step<Sequent> {
        let mut taken = BTreeSet::new();
        for position in written.iter().filter_map(|term| term.position.as_ref()) {
            self.checker.job.apply(def::POSITION_MARKER)?;
            if !taken.insert(position.number) {
                return Fault::Type.at(position.token.span, format!("the sequent has `${}` twice", position.number));
            }
        }
        let (mut slots, mut contexts) = (Vec::<Slot>::new(), Vec::new());
        for (term, written) in terms.iter().cloned().zip(written) {
            match (&written.position, term.many) {
                (Some(position), _) => slots.push(Slot { number: position.number, term }),
                (None, Some(_)) => contexts.push(term),
                (None, None) => {
                    let mut number = slots.last().map_or(0, |before| before.number) + 1;
                    while !taken.insert(number) {
                        self.checker.job.burn(1)?;
                        number += 1;
                    }
                    slots.push(Slot { number, term });
                }
            }
        }
        slots.sort_by_key(|slot| slot.number);
        Ok(Sequent { terms, slots, contexts })
    }
}

/// One of the terms that a `*a` stands for. A bundle is any number of them, which cannot be told apart.
#[derive(Clone)]
pub struct Member {
    pub object: Type,
    pub is_bundle: bool,
}

/// What the markers of a rule type stand for.
#[derive(Clone, Default)]
pub struct Instance {
    /// For the rule type of a value parameter, the operands of its header's type.
    pub operands: Vec<Type>,
    types: BTreeMap<usize, Type>,
    pub terms: BTreeMap<usize, Vec<Member>>,
}

/// What a rule type is instantiated for.
#[derive(Clone, Copy)]
pub enum Use {
    Invocation,
    Definition,
    CutRule,
}

impl Instance {
    pub fn with_operands(operands: Vec<Type>) -> Self {
        Self { operands, ..Self::default() }
    }
}

impl Checker<'_, '_> {
    /// §Object type markers: adds to `instance` what each marker of `rule_type` stands for.
    pub fn instantiate(&mut self, rule_type: &RuleType, mut instance: Instance, purpose: Use) -> Step<Instance> {
        work(self.job, rule_type.markers.len() + instance.types.len() + instance.terms.len())?;
        for (at, marker) in rule_type.markers.iter().enumerate() {
            match (marker.kind, purpose) {
                (MarkerKind::Any, Use::Invocation | Use::CutRule) => {
                    instance.types.insert(at, self.new_unknown());
                }
                (MarkerKind::Any, Use::Definition) | (MarkerKind::Fresh, _) => {
                    instance.types.insert(at, self.new_rigid(&marker.to_string()));
                }
                (MarkerKind::Many, Use::Definition | Use::CutRule) => {
                    let bundle = Member { object: self.new_rigid(&marker.to_string()), is_bundle: true };
                    instance.terms.insert(at, vec![bundle]);
                }
                // The variables of the invocation will fix its terms.
                (MarkerKind::Many, Use::Invocation) => {}
            }
        }
        Ok(instance)
    }

    /// A type of the rule type in `instance`, with `many` for its `*` marker.
    pub fn instance_of(&self, object: &Type, instance: &Instance, many: Option<&Type>) -> Step<Type> {
        object.replace(self.job, &|form| match form {
            Form::Parameter(at) => Some(instance.operands[*at].clone()),
            Form::Marker(at) => instance.types.get(at).or(many).cloned(),
            _ => None,
        })
    }

    /// §Object type markers: `T(*a) = T(a₁), …, T(aₙ)`. A `*a` that nothing has fixed gets one term.
    pub fn members(&mut self, term: &Term, instance: &mut Instance) -> Step<Vec<Member>> {
        let Some(many) = term.many else {
            return Ok(vec![Member { object: self.instance_of(&term.object, instance, None)?, is_bundle: false }]);
        };
        instance.terms.entry(many).or_insert_with(|| vec![Member { object: self.new_unknown(), is_bundle: false }]);
        let within = |member: &Member| {
            Ok(Member { object: self.instance_of(&term.object, instance, Some(&member.object))?, ..*member })
        };
        instance.terms[&many].iter().map(within).collect()
    }
}
