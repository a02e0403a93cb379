//! Runs a proof: one closed invocation is rewritten to the next, a rule at a time.

use outcome::{Definition, Diagnostic, Job, Outcome, Step};

use super::checker::{Meaning, Rule, RuleId, Tables};
use super::def;
use super::expression::work;
use super::libraries::OUTTEXT;
use super::primitives::PRIMITIVES;
use super::term::{Form, Name, Term};
use super::types::Side;

/// How many levels of a term a line of a trace shows.
const TRACED_DEPTH: usize = 3;

pub struct Machine<'m, 'j> {
    pub job: &'m Job<'j>,
    tables: &'m Tables,
    /// What the variables of the Variables library hold.
    pub store: Vec<Term>,
}

/// Reduces `main(iosys, halt)` until `halt` is called.
pub fn run(job: &Job<'_>, tables: &Tables, main: RuleId) -> Step<()> {
    let mut machine = Machine { job, tables, store: Vec::new() };
    let mut term = Term::leaf(Form::Rule(main)).apply([Form::System, Form::Halt].map(Term::leaf));
    while let Some(next) = machine.reduce(&term)? {
        work(job, 0)?;
        term = next;
    }
    Ok(())
}

/// The end of a run for which there is no next rule.
pub fn stuck<T>(why: &str) -> Step<T> {
    Err(Box::new(Outcome::failed("stuck", Diagnostic::error(why))))
}

impl Machine<'_, '_> {
    fn reduce(&mut self, term: &Term) -> Step<Option<Term>> {
        let (Form::Apply, [head, arguments @ ..]) = term.shape() else { return stuck("this is no invocation") };
        let (job, tables) = (self.job, self.tables);
        let step = |definition: &'static Definition| job.step(definition, || term.print(tables, TRACED_DEPTH));
        let next = match (head.shape(), arguments) {
            ((Form::Halt, _), _) => return Ok(None),
            ((Form::Function(_), _), _) => step(def::CALL).and_then(|()| self.call(head, arguments))?,
            ((Form::NumberRule, [value]), [k]) => step(def::NUMBER_RULE).map(|()| k.clone().apply([value.clone()]))?,
            ((Form::StringRule, [value]), [k]) => step(def::STRING_RULE).map(|()| k.clone().apply([value.clone()]))?,
            ((&Form::Store(at), [k]), [x]) => {
                step(def::MODIFY)?;
                self.store[at] = x.clone();
                k.clone().apply([x.clone()])
            }
            ((&Form::Rule(id), _), _) => match &tables.rules[id].meaning {
                Meaning::Primitive(primitive) => {
                    step(PRIMITIVES[id].1)?;
                    self.primitive(*primitive, head, arguments)?
                }
                Meaning::Defined => {
                    step(if id == OUTTEXT { def::OUTTEXT } else { def::DEFINITION })?;
                    self.call(&tables.definitions[&id], arguments)?
                }
                Meaning::Class(class_terms) => {
                    let rule = &tables.rules[id];
                    match class_terms.iter().find(|at| rule.rule_type.conclusion.slots[**at].term.side == Side::Output)
                    {
                        Some(&at) => step(def::PRIMARY).map(|()| primary(id, rule, at, arguments))?,
                        None => {
                            step(def::CUT_ELIMINATION).and_then(|()| self.secondary(id, class_terms[0], arguments))?
                        }
                    }
                }
            },
            _ => return stuck("this is no rule"),
        };
        Ok(Some(next))
    }

    /// §Rule definition syntax: `([x, …] i) v… → i[x… := v…]`.
    fn call(&self, function: &Term, arguments: &[Term]) -> Step<Term> {
        let (Form::Function(parameters), [body]) = function.shape() else { return stuck("this is no function") };
        if parameters.len() != arguments.len() {
            return stuck("a function is given the wrong number of arguments");
        }
        let mut values: Vec<(&Name, Term)> = Vec::new();
        for (names, argument) in parameters.iter().zip(arguments) {
            match (&names[..], argument.shape()) {
                ([name], _) => values.push((name, argument.closed())),
                (_, (Form::Tuple, parts)) if parts.len() == names.len() => {
                    values.extend(names.iter().zip(parts.iter().map(Term::closed)));
                }
                _ => return stuck("a group is given the wrong number of variables"),
            }
        }
        body.substitute(self.job, &values)
    }

    /// §Typeclass definition syntax: `s p⟨x…, f…⟩ y… g… → (p $i s $j) x… y… f… g…`. The hidden functions come last.
    fn secondary(&self, id: RuleId, at: usize, arguments: &[Term]) -> Step<Term> {
        let slots = &self.tables.rules[id].rule_type.conclusion.slots;
        let (&Form::Object(port), held) = arguments[at].shape() else { return stuck("this is no value of a class") };
        let Some(cut_rule) = self.tables.cut_rules.get(&(port, (id, slots[at].number))) else {
            return stuck("two class rules meet that have no cut-elimination rule");
        };
        let primary = &self.tables.rules[port.0].rule_type;
        let (xs, held) = held.split_at(primary.conclusion.slots.len() - 1);
        let (fs, hidden) = held.split_at(primary.premises.len());
        let (ys, gs) = arguments.split_at(slots.len());
        self.call(cut_rule, &[xs, &ys[..at], &ys[at + 1..], fs, gs, hidden].concat())
    }
}

/// §Typeclass definition syntax: `p x… k f… → k(p⟨x…, f…⟩)`, where k is the class term at `at`.
fn primary(id: RuleId, rule: &Rule, at: usize, arguments: &[Term]) -> Term {
    let mut held = arguments.to_vec();
    let k = held.remove(at);
    k.apply([Term::new(Form::Object((id, rule.rule_type.conclusion.slots[at].number)), held)])
}
