//! §Rule definition syntax: `[f, … / x, …] invocation`.

use std::cell::Cell;
use std::rc::Rc;

use outcome::{Span, Step};

use super::invocations::Enclosing;
use super::names::{Bound, Names};
use super::{Obligation, Parameter};
use crate::gentzen::checker::Checker;
use crate::gentzen::derivation::{Proof, Variable};
use crate::gentzen::syntax::ast::{Binder, Function, FunctionForm, Pattern, RuleName, distinct};
use crate::gentzen::syntax::{Class, Token};
use crate::gentzen::types::Side;
use crate::gentzen::{Fault, def, with_room};

/// A use of a name that no program can spell, for a function that has none.
pub fn unspellable(number: usize, span: Span) -> Function {
    let name = Token { class: Class::Name, text: format!("function {number}").into(), span };
    Function { form: FunctionForm::Rule(RuleName { name, variant: None }), span }
}

impl Checker<'_, '_> {
    /// Checks a function, with or without a binder.
    pub(super) fn function(&mut self, function: &Function, wanted: Obligation, names: &mut Names) -> Step<Proof> {
        let (binder, invocation) = match &function.form {
            FunctionForm::Bound(binder, invocation) => (Some(binder), &**invocation),
            _ => (None, function),
        };
        let passed_on: Vec<_> = match function.form {
            FunctionForm::Rule(_) => (1..=wanted.premises.len()).map(|at| unspellable(at, function.span)).collect(),
            _ => Vec::new(),
        };
        let (function_words, words) = match binder {
            Some(binder) => (binder.functions.iter().collect(), self.binder(binder, &wanted)?),
            None => {
                self.job.apply(def::WITHOUT_BINDER)?;
                (passed_on.iter().filter_map(Function::names).flatten().collect::<Vec<_>>(), Vec::new())
            }
        };

        let outer = names.bindings.len();
        let mut functions = Vec::new();
        for (at, scheme) in wanted.premises.into_iter().enumerate() {
            let spelling = function_words.get(at).map_or_else(|| "_".into(), |word| word.text.clone());
            functions.push(self.new_name(spelling.clone()));
            names.bind(&spelling, Bound::Function(functions[at].clone(), scheme));
        }
        let slots = self.variables(wanted.slots, &words, names);
        if wanted.ignores_state {
            slots[0][0].is_spent.set(true);
        }
        let enclosing = Enclosing { slots: &slots, has_binder: binder.is_some() };
        let inference = with_room(|| self.invocation(invocation, &passed_on, &enclosing, names))?;
        names.bindings.truncate(outer);

        if slots.iter().flatten().any(|variable| !variable.is_used.get()) {
            self.job.apply(def::WEAKENING)?;
        }
        Ok(Proof { functions, slots, inference })
    }

    /// Matches a binder with the premises and slots. Gives a word for each variable, or nothing for `_`.
    fn binder<'b>(&self, binder: &'b Binder, wanted: &Obligation) -> Step<Vec<Option<&'b Token>>> {
        self.job.apply(def::BINDER)?;
        if !binder.functions.is_empty() {
            self.job.apply(def::FUNCTION_NAMES)?;
        }
        if binder.words().any(|word| !word.is_name()) {
            self.job.apply(def::IGNORE)?;
        }
        distinct(binder.words())?;
        let premises = wanted.premises.len();
        if binder.functions.len() != premises {
            return Fault::Type.at(binder.span, format!("this must name {premises} function(s) before a `/`"));
        }
        let words = by_slot(&binder.patterns, &wanted.slots).or_else(|| by_variable(&binder.patterns, &wanted.slots));
        words.map_or_else(|| self.binder_misfit(binder, wanted), Ok)
    }

    fn binder_misfit<T>(&self, binder: &Binder, wanted: &Obligation) -> Step<T> {
        let terms = wanted.slots.iter().flat_map(|slot| slot.members.iter().map(|member| (slot.side, member)));
        let sequent = Side::sequent(terms.map(|(side, member)| (side, self.print_type(&member.object))));
        Fault::Type.hinting(
            binder.span,
            "these names do not match the terms of the sequent",
            format!("wanted {sequent}"),
        )
    }

    /// Makes the variables of each slot, and binds those that have names.
    fn variables(
        &mut self,
        slots: Vec<Parameter>,
        words: &[Option<&Token>],
        names: &mut Names,
    ) -> Vec<Vec<Rc<Variable>>> {
        let mut words = words.iter();
        let mut all = Vec::new();
        for Parameter { side, members, .. } in slots {
            let mut variables = Vec::new();
            for member in members {
                let word = words.next().copied().flatten();
                let variable = Rc::new(Variable {
                    name: self
                        .new_name(word.map_or_else(|| format!("${}", all.len() + 1).into(), |word| word.text.clone())),
                    side,
                    object: member.object,
                    is_bundle: member.is_bundle,
                    is_spent: Cell::new(false),
                    is_used: Cell::new(false),
                });
                if let Some(word) = word {
                    names.bind(&word.text, Bound::Variable(variable.clone()));
                }
                variables.push(variable);
            }
            all.push(variables);
        }
        all
    }
}

fn named(word: &Token) -> Option<&Token> {
    word.is_name().then_some(word)
}

/// One pattern for each slot.
fn by_slot<'b>(patterns: &'b [Pattern], slots: &[Parameter]) -> Option<Vec<Option<&'b Token>>> {
    let words = |(pattern, slot): (&'b Pattern, &Parameter)| match (pattern, slot.members.len()) {
        (Pattern::Word(word), count) if !word.is_name() => Some(vec![None; count]),
        (Pattern::Word(name), 1) => Some(vec![Some(name)]),
        (Pattern::Group(group), count) if slot.is_group && group.form.len() == count => {
            Some(group.form.iter().map(named).collect())
        }
        _ => None,
    };
    let words = patterns.iter().zip(slots).map(words).collect::<Option<Vec<_>>>()?;
    (patterns.len() == slots.len()).then(|| words.concat())
}

/// One word for each variable.
fn by_variable<'b>(patterns: &'b [Pattern], slots: &[Parameter]) -> Option<Vec<Option<&'b Token>>> {
    let word = |pattern: &'b Pattern| if let Pattern::Word(word) = pattern { Some(named(word)) } else { None };
    let variables: usize = slots.iter().map(|slot| slot.members.len()).sum();
    patterns.iter().map(word).collect::<Option<Vec<_>>>().filter(|words| words.len() == variables)
}
