//! Checks functions against slots. What is left to do lies on a stack, since functions may nest without bound.

use outcome::{Diagnostic, Step};
use smallvec::SmallVec;

use super::Checker;
use super::hidden::Carried;
use super::scope::View;
use super::signature::{Instance, Member, Need, Sequent, Side, Signature, Term};
use super::types::{END, Node, Ty};
use super::work::{Binding, BindingId, Callee, Meaning, Slot, Source, Task, Variable};
use crate::gentzen::fault::Place;
use crate::gentzen::proof::{self, Definition, FunctionId, Local};
use crate::gentzen::slice::{Slice, push};
use crate::gentzen::syntax::ast::{Binder, Function, FunctionIndex};
use crate::gentzen::syntax::symbols::Symbol;

/// What a definition is checked against.
#[derive(Default)]
pub struct Goal {
    slots: SmallVec<[(Term, Instance); 4]>,
    premises: SmallVec<[Callee; 2]>,
    /// With their operands instantiated.
    pub hidden: Vec<Need>,
}

impl Checker<'_, '_> {
    /// Adds the premises and slots of an instance, but for one slot.
    pub(super) fn extend_goal(&self, goal: &mut Goal, signature: &Signature, instance: Instance, omitted: Option<u32>) {
        let slots = signature.conclusion.slots.of(&self.terms).iter().zip(0..);
        goal.slots.extend(slots.filter(|&(_, slot)| Some(slot) != omitted).map(|(&term, _)| (term, instance)));
        goal.premises.extend(signature.premises.of(&self.sequents).iter().map(|&conclusion| Callee {
            signature: Signature { premises: Slice::default(), conclusion, markers: signature.markers },
            given: instance,
            is_premise: true,
        }));
    }

    pub(super) fn check_definition(&mut self, source: Source, goal: &Goal, view: View) -> Step<Definition> {
        let function = push(&mut self.proof.functions, proof::Function::default());
        self.work.prepare(self.symbols.count());
        self.check_outermost(function, source, goal, view, 0)?;
        Ok(Definition { function, locals: self.work.locals })
    }

    /// Checks a function that sees no names from outside, and then the hidden functions that it passes.
    pub(super) fn check_outermost(
        &mut self,
        id: FunctionId,
        source: Source,
        goal: &Goal,
        view: View,
        depth: usize,
    ) -> Step<()> {
        let (first_type, first_local) = (self.types.next(), self.work.locals);
        self.work.view = view;
        self.work.plan_to_leave();
        // In a definition each slot has one variable.
        let first_premise = first_local + goal.slots.len() as Local;
        let first_hidden = first_premise + goal.premises.len() as Local;
        let mut carried = Vec::new();
        for (need, local) in goal.hidden.iter().zip(first_hidden..) {
            let (operand, callee) = self.hidden_callee(need)?;
            let meaning = Meaning::Function(push(&mut self.work.callees, callee));
            let binding = self.work.bind(local, meaning);
            self.work.name(binding, need.name);
            carried.push(Carried { operand, local, meaning });
        }
        let first = self.work.bindings.len();
        for (&callee, local) in goal.premises.iter().zip(first_premise..) {
            let callee = push(&mut self.work.callees, callee);
            self.work.bind(local, Meaning::Function(callee));
        }
        let premises = Slice::new(first, self.work.bindings.len());
        self.work.slots.clear();
        goal.slots.iter().for_each(|&(term, instance)| self.bind_slot(term, instance));
        self.work.locals = first_hidden + carried.len() as Local;
        self.check_function(id, source, first_local, premises, carried.len())?;
        while let Some(task) = self.work.tasks.pop() {
            match task {
                Task::Check { id, source, premise, instance, is_loop } => {
                    self.check_argument(id, source, self.sequents[premise as usize], instance, is_loop)?;
                }
                Task::CompareState { state, sent, place } => self.compare_state(state, sent, place)?,
                Task::Leave { bindings, horizon, filtered } => self.work.leave(bindings, horizon, filtered),
            }
        }
        self.find_hidden(first_type, &carried, depth)
    }

    fn check_argument(
        &mut self,
        id: FunctionId,
        source: Source,
        premise: Sequent,
        instance: Instance,
        is_loop: bool,
    ) -> Step<()> {
        self.work.plan_to_leave();
        self.hide(premise, instance)?;
        let first_local = self.work.locals;
        self.work.slots.clear();
        premise.slots.range().for_each(|slot| self.bind_slot(self.terms[slot], instance));
        if is_loop
            && let Some((binder, _)) = self.binder_of(source)
            && let Some(word) =
                binder.variables.of(&self.ast.tokens).first().filter(|word| word.symbol == Symbol::IGNORE)
        {
            let (state, sent) = (self.work.slots[0].variables.start, self.types.add(Node::Unknown));
            let again = Variable { ty: sent, side: Side::Output, is_bundle: false };
            self.work.bindings[state as usize + 1].meaning = Meaning::Variable(again);
            self.work.bindings[state as usize].is_spent = true;
            self.work.tasks.push(Task::CompareState { state: self.variable(state).ty, sent, place: word.place });
        }
        self.check_function(id, source, first_local, Slice::default(), 0)
    }

    fn hide(&mut self, premise: Sequent, instance: Instance) -> Step<()> {
        for side in [Side::Input, Side::Output] {
            let contexts = premise.contexts.range();
            if !premise.has_context[side as usize] {
                self.work.horizon[side as usize] = self.work.bindings.len() as BindingId;
            } else if !self.terms[contexts.clone()]
                .iter()
                .any(|term| term.side == side && self.types.node(term.ty) == Node::Star)
            {
                let mut patterns = Vec::new();
                for index in contexts.filter(|&index| self.terms[index].side == side).collect::<Vec<_>>() {
                    let star = self.types.add(Node::Unknown);
                    patterns.push(self.instantiate(self.terms[index].ty, instance, star));
                }
                self.filter(side, &patterns)?;
            }
        }
        Ok(())
    }

    /// Hides the variables of a side whose types unify with no pattern.
    fn filter(&mut self, side: Side, patterns: &[Ty]) -> Step<()> {
        'bindings: for id in self.work.horizon[side as usize]..self.work.bindings.len() as BindingId {
            let Binding { meaning: Meaning::Variable(variable), is_filtered: false, .. } =
                self.work.bindings[id as usize]
            else {
                continue;
            };
            if variable.side == side {
                for &pattern in patterns {
                    if self.types.would_unify(variable.ty, pattern)? {
                        continue 'bindings;
                    }
                }
                self.work.bindings[id as usize].is_filtered = true;
                self.work.filtered.push(id);
            }
        }
        Ok(())
    }

    /// Gives the variables of a slot their bindings and locals.
    #[inline]
    fn bind_slot(&mut self, term: Term, instance: Instance) {
        let first = self.work.bindings.len();
        let bind = |checker: &mut Self, Member { ty, is_bundle }| {
            let ty = checker.instantiate(term.ty, instance, ty);
            checker.work.bind(checker.work.locals, Meaning::Variable(Variable { ty, side: term.side, is_bundle }));
            checker.work.locals += 1;
        };
        match term.star {
            None => bind(self, Member { ty: END, is_bundle: false }),
            Some(star) => {
                for member in self.members(star, instance, [false].into_iter()).range() {
                    bind(self, self.work.members[member]);
                }
            }
        }
        self.work
            .slots
            .push(Slot { variables: Slice::new(first, self.work.bindings.len()), is_group: term.star.is_some() });
    }

    fn compare_state(&mut self, state: Ty, sent: Ty, place: Place) -> Step<()> {
        if !self.types.would_unify(state, sent)? {
            self.warn(place, |checker| {
                Diagnostic::warning("this loop goes round with a value of another type than its state")
                    .help(format!("wanted: |- {}", checker.describe_type(state)))
                    .help(format!("found:  |- {}", checker.describe_type(sent)))
                    .help("accepted, since the state is ignored (erratum ignored-loop-state)")
            });
        }
        Ok(())
    }

    /// Names the parameters, whose slots have been bound, and checks the invocation.
    fn check_function(
        &mut self,
        id: FunctionId,
        source: Source,
        first: Local,
        premises: Slice,
        hidden: usize,
    ) -> Step<()> {
        self.within_memory()?;
        let sizes = self
            .work
            .slots
            .iter()
            .map(|slot| slot.variables.len() as u32)
            .chain(std::iter::repeat_n(1, premises.len() + hidden));
        let function = &mut self.proof.functions[id as usize];
        (function.first, function.sizes) = (first, Slice::append(&mut self.proof.sizes, sizes));
        let Some((binder, body)) = self.binder_of(source) else {
            return self.check_invocation(id, source, premises, false);
        };
        self.distinct(binder.words(), "name")?;
        if binder.functions.len() != premises.len() || !self.name_variables(binder) {
            return Err(self.wrong_binder(binder, premises, self.place_of(source)));
        }
        for (binding, word) in (premises.start..).zip(binder.functions.of(&self.ast.tokens)) {
            self.work.name(binding, word.symbol);
        }
        self.check_invocation(id, Source::Written(body), Slice::default(), true)
    }

    /// Gives the variables of the slots the names in a binder, if they agree in shape.
    fn name_variables(&mut self, binder: Binder) -> bool {
        let (words, slots) = (binder.variables.of(&self.ast.tokens), &self.work.slots);
        let variables =
            slots.first().zip(slots.last()).map_or(0..0, |(first, last)| first.variables.start..last.variables.end);
        let written = if binder.patterns.is_empty() { words.len() } else { binder.patterns.len() };
        let pattern = |position: usize| match binder.patterns.of(&self.ast.patterns).get(position) {
            Some(pattern) => (pattern.words.of(&self.ast.tokens), pattern.is_group),
            None => (&words[position..=position], false),
        };
        let by_slot = written == slots.len()
            && slots.iter().enumerate().all(|(position, slot)| match pattern(position) {
                ([word], false) if word.symbol == Symbol::IGNORE => true,
                (words, is_group) => words.len() == slot.variables.len() && (slot.is_group || !is_group),
            });
        let by_variable = binder.patterns.is_empty() && words.len() == variables.len();
        if by_slot {
            for position in 0..written {
                let Slice { start, end } = self.work.slots[position].variables;
                (start..end).zip(pattern(position).0).for_each(|(binding, word)| self.work.name(binding, word.symbol));
            }
        } else if by_variable {
            variables.zip(words).for_each(|(binding, word)| self.work.name(binding, word.symbol));
        }
        by_slot || by_variable
    }

    #[inline]
    pub(super) fn binder_of(&self, source: Source) -> Option<(Binder, FunctionIndex)> {
        let Source::Written(index) = source else { return None };
        let Function::Bind { binder, body } = self.ast.functions[index as usize].0 else { return None };
        Some((self.ast.binders[binder as usize], body))
    }

    pub(super) fn place_of(&self, source: Source) -> Place {
        match source {
            Source::Written(index) => self.ast.functions[index as usize].1,
            Source::Passed(_, place) => place,
        }
    }

    /// What a binding stands for, which is known to be a variable.
    #[inline]
    pub(super) fn variable(&self, id: BindingId) -> Variable {
        match self.work.bindings[id as usize].meaning {
            Meaning::Variable(variable) => variable,
            Meaning::Function(_) => unreachable!("only variables are passed to slots"),
        }
    }
}
