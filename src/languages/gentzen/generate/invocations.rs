//! Invokes a rule of any signature: finds or makes its variables, and proves its premises.

use std::rc::Rc;

use super::Generator;
use super::code::{Call, group};
use super::scope::{Goal, Variable};
use super::signatures::{Context, Marker, Sequent, Side, Signature, Slot};
use super::types::{Form, Type};
use crate::Features;

/// A cut that makes a variable for an invocation, with the function on its other side.
struct Supply {
    variable: Rc<Variable>,
    other: String,
}

/// The variables that an invocation should use if they fit, and what it has had to make.
struct Wishes<'w> {
    subject: Option<&'w Variable>,
    goal: &'w Goal,
    reaches_goal: bool,
    crosses: bool,
    supplies: Vec<Supply>,
}

impl Generator<'_, '_> {
    /// Invokes `rule`, on `subject` if there is one, so that it ends up at `goal`.
    pub(super) fn invoke(
        &mut self,
        rule: &Signature,
        subject: Option<&Variable>,
        goal: &Goal,
        size: usize,
    ) -> Option<Call> {
        let markers = self.markers(rule, subject, goal);
        let slots = rule.conclusion.with(&markers).slots;
        let is_possible = |slot: &Slot| {
            let is_at_hand = |object: &Type| self.scope.has(slot.side, object);
            slot.object.members().iter().all(|object| match slot.side {
                Side::Input => self.can_make(object),
                Side::Output => !object.is_bundle() || is_at_hand(object),
            })
        };
        if !slots.iter().all(is_possible) {
            return None;
        }

        let outer = self.scope.variables.len();
        let mut wishes = Wishes { subject, goal, reaches_goal: false, crosses: false, supplies: Vec::new() };
        let share = size / rule.premises.len().max(1);
        let mut variables = Vec::new();
        for slot in &slots {
            let members = slot.object.members().iter();
            let names: Vec<_> = members.map(|object| self.variable_for(slot, object, &mut wishes, share)).collect();
            variables.push(group(&names));
        }
        let share = if wishes.reaches_goal || wishes.supplies.is_empty() { share } else { share / 2 };
        let functions =
            rule.premises.iter().map(|premise| self.premise(&premise.with(&markers), goal, share)).collect();
        self.scope.variables.truncate(outer);

        let (head, may_be_filled) = self.head(rule, wishes.crosses);
        let call = Call { head, variables, functions, may_be_filled };
        Some(wishes.supplies.into_iter().rev().fold(call, |call, Supply { variable, other }| {
            let inner = self.lambda([&variable.name], call);
            if variable.side == Side::Input { self.cut(other, inner) } else { self.cut(inner, other) }
        }))
    }

    /// What the markers stand for: what the subject and the goal ask, and else anything.
    fn markers(&mut self, rule: &Signature, subject: Option<&Variable>, goal: &Goal) -> Vec<Type> {
        let mut known = vec![None; rule.markers.len()];
        let wished = subject.map(|subject| (Side::Input, &subject.object));
        for (side, object) in wished.into_iter().chain([(Side::Output, &goal.object)]) {
            let mut slots = rule.conclusion.slots.iter().filter(|slot| slot.side == side);
            let is_bare = |slot: &Slot| matches!(slot.object.form, Form::Marker(_));
            let matching = |slot: &Slot| {
                let mut markers = known.clone();
                (slot.object.matches(object, &mut markers) && !(side == Side::Input && is_bare(slot)))
                    .then_some(markers)
            };
            known = slots.find_map(matching).unwrap_or(known);
        }
        let choose = |(marker, known): (&Marker, Option<Type>)| match (marker, known) {
            (Marker::Any, Some(known)) => known,
            (Marker::Any, None) => self.type_in_scope(1),
            (Marker::Plain, known) => known.filter(Type::is_plain).unwrap_or_else(|| self.plain_type(1)),
            (Marker::Fresh, _) => Form::Atomic(self.serial + 2).alone(),
            (Marker::Many(side), _) => self.group_type(*side, rule.markers.contains(&Marker::Plain)),
        };
        rule.markers.iter().zip(known).map(choose).collect()
    }

    /// The terms for a `*a`, among which may be bundles. For `neces` they are what boxes in scope hold.
    fn group_type(&mut self, side: Side, is_boxed: bool) -> Type {
        let mut parts = Vec::new();
        for _ in 0..self.dice.below(4) {
            let suits = |x: &&Rc<Variable>| !is_boxed || x.object.form == Form::Box;
            match self.dice.recent(self.scope.on(side).filter(suits)) {
                Some(x) => parts.push(if is_boxed { &x.object.parts[0] } else { &x.object }.clone()),
                None if self.dice.chance(30) => parts.push(Form::Natural.alone()),
                None => {}
            }
        }
        Type { form: Form::Group, parts }
    }

    fn variable_for(&mut self, slot: &Slot, object: &Type, wishes: &mut Wishes<'_>, size: usize) -> String {
        if let Some(name) = &slot.fixed {
            return name.clone();
        }
        let goal = wishes.goal;
        if slot.side == Side::Output && !wishes.reaches_goal && goal.object == *object {
            (wishes.reaches_goal, wishes.crosses) = (true, wishes.crosses || goal.crosses);
            return goal.name.clone();
        }
        if let Some(subject) = wishes.subject.take_if(|subject| slot.side == Side::Input && subject.object == *object) {
            return subject.name.clone();
        }
        let must_exist = object.is_bundle() || object.form == Form::Io;
        let make_anyway = !must_exist && self.dice.chance(if slot.side == Side::Input { 15 } else { 85 });
        let fitting = self.scope.variables.iter().filter(|variable| variable.fits(slot.side, object));
        if let Some(variable) = self.dice.recent(fitting).filter(|_| !make_anyway) {
            wishes.crosses |= variable.side != slot.side;
            return variable.name.clone();
        }
        let other = match slot.side {
            Side::Input if object.form == Form::Counter => self.counter(),
            Side::Input => self.producer(object, |this, made| {
                let is_choice = matches!(object.form, Form::Data(_)) && this.depth == 0;
                is_choice.then(|| this.by_input(made, 0)).flatten().unwrap_or_else(|| this.prove(made, size / 4))
            }),
            Side::Output if wishes.reaches_goal => self.consumer(object.clone(), goal, 0),
            Side::Output => self.consumer(object.clone(), goal, size * 2 / 3),
        };
        let object = if object.form == Form::Counter { Form::Natural.alone() } else { object.clone() };
        let variable = self.new_variable(slot.side, object);
        self.scope.variables.push(variable.clone());
        wishes.supplies.push(Supply { variable: variable.clone(), other });
        variable.name.clone()
    }

    fn premise(&mut self, premise: &Sequent, goal: &Goal, size: usize) -> String {
        let outer = self.scope.clone();
        self.scope.hide(premise);
        let is_open = premise.inputs == Context::All && premise.outputs == Context::All;
        let function = self.body(&[], &premise.slots, is_open.then_some(goal), size);
        self.scope = outer;
        function
    }

    /// A function for `slots`, whose variables stay in scope. Unless it sees an outer goal, its first output is home.
    pub(super) fn body(&mut self, functions: &[String], slots: &[Slot], outer: Option<&Goal>, size: usize) -> String {
        let (mut own, mut names) = (Vec::new(), Vec::new());
        for slot in slots {
            let mut variables: Vec<_> =
                slot.object.members().iter().map(|x| self.new_variable(slot.side, x.clone())).collect();
            if let Some(name) = &slot.fixed {
                variables = vec![Rc::new(Variable { name: name.clone(), ..Variable::clone(&variables[0]) })];
            }
            names.push(variables.iter().map(|variable| variable.name.clone()).collect());
            own.extend(variables);
        }
        self.scope.variables.extend(own.iter().cloned());
        let goals: Vec<_> = own.iter().filter(|own| own.side == Side::Output).filter_map(|own| own.goal()).collect();
        if outer.is_none() {
            self.scope.home = goals.first().cloned();
        }
        let goal = goals.get(self.dice.below(goals.len())).or(outer).expect("a closed sequent has an output");
        let body = self.print_then(&own, goal, size);
        self.function(functions, &names, body)
    }

    /// The rule's name, without its variant where the arguments decide. Tells whether fewer of them would too.
    fn head(&mut self, rule: &Signature, crosses: bool) -> (String, bool) {
        let first = |rule: &Signature| rule.conclusion.slots.first().map(|slot| (slot.side, slot.object.form));
        let rivals: Vec<_> =
            self.rules.iter().filter(|other| other.name == rule.name && other.variant != rule.variant).collect();
        let differs = |other: &&Rc<Signature>| {
            other.arity() != rule.arity()
                || (first(other) != first(rule) && other.markers.is_empty() && rule.markers.is_empty())
        };
        let is_plain = !crosses && rivals.iter().all(differs);
        if (is_plain || self.has(Features::INVALID)) && !self.dice.chance(30) {
            (rule.name.clone(), rivals.is_empty())
        } else {
            (rule.full_name(), true)
        }
    }
}
