//! §Rule definition syntax: an invocation is a rule, its variables and its functions.

use std::rc::Rc;

use outcome::{Diagnostic, Span, Step};

use super::choice::{Candidate, Chosen};
use super::names::{Binding, Bound, Names};
use super::{Obligation, Parameter, Scheme};
use crate::gentzen::checker::{Checker, RuleId};
use crate::gentzen::derivation::{Argument, By, Inference, Proof, Variable};
use crate::gentzen::primitives::Primitive;
use crate::gentzen::register::{IGNORED_LOOP_STATE, MISSING_ARGUMENT};
use crate::gentzen::syntax::ast::{Binder, Function, FunctionForm, Pattern, RuleName, distinct};
use crate::gentzen::syntax::{Class, Token};
use crate::gentzen::term::Name;
use crate::gentzen::types::{Form, Instance, Member, RuleType, Sequent, Type};
use crate::gentzen::{Fault, def};

/// The function whose invocation is checked.
pub struct Enclosing<'e> {
    pub slots: &'e [Vec<Rc<Variable>>],
    pub has_binder: bool,
}

/// The arguments of an invocation, as far as they are variables or groups of them.
pub struct Written<'w> {
    pub variables: Vec<Option<Vec<Rc<Variable>>>>,
    pub enclosing: &'w Enclosing<'w>,
    pub span: Span,
}

impl Checker<'_, '_> {
    /// `r x… f…`, with `further` as its last arguments.
    pub(super) fn invocation(
        &mut self,
        invocation: &Function,
        further: &[Function],
        enclosing: &Enclosing<'_>,
        names: &mut Names,
    ) -> Step<Inference> {
        self.job.apply(def::INVOCATION)?;
        let (head, mut arguments) = spine(invocation, further);
        let candidates = match &head.form {
            FunctionForm::Literal(literal) => vec![literal_rule(literal)],
            FunctionForm::Rule(name) => self.candidates(name, names)?,
            FunctionForm::Cut(first, second) => {
                self.job.apply(def::INFIX_CUT)?;
                arguments.splice(0..0, [&**first, &**second]);
                vec![self.rule_candidate(Primitive::Cut as RuleId)]
            }
            FunctionForm::Bound(..) => Vec::new(),
            FunctionForm::Group(_) | FunctionForm::Invoke(..) => {
                return Fault::Type.at(head.span, "a group is no rule");
            }
        };
        let variables = arguments.iter().map(|argument| self.as_variables(argument, names)).collect::<Step<_>>()?;
        let written = Written { variables, enclosing, span: invocation.span };
        if let FunctionForm::Bound(binder, _) = &head.form {
            return self.renaming(head, binder, &written, names);
        }

        let Chosen { candidate, mut instance, arguments: variables } = self.choose(candidates, &written)?;
        let rule_type = candidate.scheme.rule_type;
        let functions = &arguments[arguments.len() - rule_type.premises.len()..];
        let mut premises = Vec::new();
        for (premise, function) in rule_type.premises.iter().zip(functions) {
            premises.push(self.premise(&candidate.by, premise, &mut instance, function, names)?);
        }
        let mut needs = Vec::new();
        if let By::Rule(rule) = candidate.by {
            let of_rule = self.tables.rules[rule].needs.iter();
            needs = of_rule.map(|need| self.instance_of_need(need, &instance)).collect::<Step<_>>()?;
        }
        Ok(Inference { by: candidate.by, arguments: variables, premises, needs, span: invocation.span })
    }

    fn rule_candidate(&self, rule: RuleId) -> Candidate {
        let scheme = Scheme { rule_type: self.tables.rules[rule].rule_type.clone(), given: Rc::default() };
        Candidate { by: By::Rule(rule), scheme }
    }

    /// The function that a name is bound to, or else all rules that it may mean.
    fn candidates(&self, name: &RuleName, names: &Names) -> Step<Vec<Candidate>> {
        let binding = name.plain().map(|plain| self.binding(names, plain)).transpose()?.flatten();
        let rules = self.rules_seen(&names.rules, name)?;
        let function =
            |name: &Name, scheme: &Scheme| Candidate { by: By::Function(name.clone()), scheme: scheme.clone() };
        match binding.map(|binding| (&binding.bound, binding.is_hidden)) {
            Some((Bound::ValueParameter(name, scheme), _)) => {
                self.job.apply(def::QUOTED_RULE)?;
                Ok(vec![function(name, scheme)])
            }
            Some((Bound::Function(name, scheme), false)) => Ok(vec![function(name, scheme)]),
            Some((Bound::Variable(_), _)) | None if !rules.is_empty() => {
                Ok(rules.into_iter().map(|rule| self.rule_candidate(rule)).collect())
            }
            Some((Bound::Variable(_), false)) => Fault::Type.hinting(
                name.span(),
                format!("`{name}` is a variable, and no rule"),
                format!("to send x to it, write `init x {name}`"),
            ),
            _ => out_of_sight(name, binding),
        }
    }

    /// The variables that an argument names, if it names only usable ones. It may name functions and rules instead.
    fn as_variables(&self, argument: &Function, names: &Names) -> Step<Option<Vec<Rc<Variable>>>> {
        let Some(words) = argument.names() else { return Ok(None) };
        let variables = words.iter().map(|word| self.as_variable(word, names)).collect::<Step<Vec<_>>>()?;
        Ok(variables.into_iter().collect())
    }

    fn as_variable(&self, word: &Token, names: &Names) -> Step<Option<Rc<Variable>>> {
        let binding = self.binding(names, word)?;
        let name = RuleName { name: word.clone(), variant: None };
        match binding.map(|binding| (&binding.bound, binding.is_hidden)) {
            Some((Bound::Variable(variable), false)) if !variable.is_spent.get() => Ok(Some(variable.clone())),
            Some((Bound::Function(..) | Bound::ValueParameter(..), false)) => Ok(None),
            _ if !self.rules_seen(&names.rules, &name)?.is_empty() => Ok(None),
            Some((Bound::Variable(variable), _)) if variable.is_spent.get() => Fault::Type
                .at(word.span, format!("`{word}` already fills in for a missing variable, so it must be unused")),
            _ => out_of_sight(&name, binding),
        }
    }

    /// Checks a function of an invocation against its premise.
    fn premise(
        &mut self,
        by: &By,
        premise: &Sequent,
        instance: &mut Instance,
        function: &Function,
        names: &mut Names,
    ) -> Step<Proof> {
        let mut wanted = Obligation { slots: self.parameters(&premise.slots, instance)?, ..Obligation::default() };
        wanted.ignores_state = matches!(by, By::Rule(rule) if *rule == Primitive::Loop as RuleId)
            && ignores_first(function)
            && !self.job.as_printed(&IGNORED_LOOP_STATE);
        if wanted.ignores_state {
            wanted.slots[1].members[0].object = self.new_unknown();
        }
        let ignores_state = wanted.ignores_state;

        let hidden = self.hidden_by(premise, instance, names)?;
        hidden.iter().for_each(|at| names.bindings[*at].is_hidden = true);
        let proof = self.function(function, wanted, names)?;
        hidden.iter().for_each(|at| names.bindings[*at].is_hidden = false);

        if ignores_state && !self.trial(|this| this.unify(&proof.slots[0][0].object, &proof.slots[1][0].object))? {
            let why = Diagnostic::warning("this loop goes on with a state of another type (ignored-loop-state)");
            self.warn(why.at(function.span).help("that is safe only because the state is ignored"));
        }
        Ok(proof)
    }

    /// `([a, …] i) x …`, which is i with the variables named anew.
    fn renaming(
        &mut self,
        head: &Function,
        binder: &Binder,
        written: &Written<'_>,
        names: &mut Names,
    ) -> Step<Inference> {
        if !binder.functions.is_empty() || binder.patterns.iter().any(|pattern| matches!(pattern, Pattern::Group(_))) {
            return Fault::Type.at(binder.span, "a function that is invoked at once takes only plain variables");
        }
        distinct(binder.words())?;
        let count = binder.patterns.len();
        let slots = self.filled(written, written.variables.len(), count);
        let Some(slots) = slots.filter(|slots| slots.iter().all(|variables| variables.len() == 1)) else {
            return Fault::Type.at(written.span, format!("this function takes {count} variable(s)"));
        };
        self.spend(written, count - written.variables.len());
        let (mut arguments, mut wanted) = (Vec::new(), Obligation::default());
        for variable in slots.into_iter().flatten() {
            self.use_variable(&variable)?;
            let members = vec![Member { object: variable.object.clone(), is_bundle: variable.is_bundle }];
            wanted.slots.push(Parameter { side: variable.side, is_group: false, members });
            arguments.push(vec![Argument { variable, crossing: None }]);
        }
        let premises = vec![self.function(head, wanted, names)?];
        Ok(Inference { by: By::Renaming, arguments, premises, needs: Vec::new(), span: written.span })
    }

    /// The variables for `count` slots: the first `given` arguments, then the last slots of the enclosing function.
    pub(super) fn filled(&self, written: &Written<'_>, given: usize, count: usize) -> Option<Vec<Vec<Rc<Variable>>>> {
        let given = written.variables[..given].iter().cloned().collect::<Option<Vec<_>>>()?;
        let Enclosing { slots, has_binder } = written.enclosing;
        let fillers = &slots[slots.len().checked_sub(count.checked_sub(given.len())?)?..];
        let is_unused = |filler: &Rc<Variable>| {
            !filler.is_spent.get() && !given.iter().flatten().any(|variable| Rc::ptr_eq(variable, filler))
        };
        let may_fill = fillers.is_empty() || !(*has_binder && self.job.as_printed(&MISSING_ARGUMENT));
        (may_fill && fillers.iter().flatten().all(is_unused)).then(|| [&given[..], fillers].concat())
    }

    /// Takes the variables that filled the `missing` ones away from the functions of the invocation.
    pub(super) fn spend(&self, written: &Written<'_>, missing: usize) {
        let Enclosing { slots, has_binder } = written.enclosing;
        slots[slots.len() - missing..].iter().flatten().for_each(|filler| filler.is_spent.set(true));
        if missing > 0 && *has_binder {
            let why = Diagnostic::warning(format!("{missing} variable(s) are missing here (missing-argument)"));
            self.warn(why.at(written.span).help("the function's last parameters fill them"));
        }
    }

    /// §Implicit rules: a term may be used any number of times.
    pub(super) fn use_variable(&self, variable: &Variable) -> Step<()> {
        if variable.is_used.replace(true) { self.job.apply(def::CONTRACTION) } else { Ok(()) }
    }
}

/// The head and all arguments: `(f a) b` is `f a b`.
fn spine<'f>(invocation: &'f Function, further: &'f [Function]) -> (&'f Function, Vec<&'f Function>) {
    let (mut head, mut rows) = (invocation, vec![further]);
    while let FunctionForm::Invoke(inner, arguments) = &head.form {
        rows.push(arguments);
        head = inner;
    }
    (head, rows.into_iter().rev().flatten().collect())
}

/// §Syntax: a number is a rule `() / (|- |\|)`, and a string a rule `() / (|- .. |\|)`.
fn literal_rule(literal: &Token) -> Candidate {
    let natural = Type::leaf(Form::Natural);
    let object = if literal.class == Class::String { Type::new(Form::List, vec![natural]) } else { natural };
    let scheme = Scheme { rule_type: Rc::new(RuleType::of_literal(object)), given: Rc::default() };
    Candidate { by: By::Literal(literal.clone()), scheme }
}

fn ignores_first(function: &Function) -> bool {
    matches!(&function.form, FunctionForm::Bound(binder, _)
        if matches!(binder.patterns.first(), Some(Pattern::Word(word)) if !word.is_name()))
}

fn out_of_sight<T>(name: &RuleName, binding: Option<&Binding>) -> Step<T> {
    let hint = match binding {
        Some(_) => "a function sees an outer name only if its sequent has a `*` on that name's side",
        None => "a definition sees the rules that are declared or imported before its own declaration",
    };
    Fault::Scope.hinting(name.span(), format!("`{name}` is not in scope here"), hint)
}
