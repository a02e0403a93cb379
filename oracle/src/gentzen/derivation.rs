//! Derivations in the sequent calculus, and their two views: a proof term to run, and a tree to draw.

use std::cell::Cell;
use std::rc::Rc;

use outcome::{Job, Limit, Span, Step, Tree};

use super::checker::{Checker, RuleId};
use super::expression::work;
use super::rules::Need;
use super::syntax::Token;
use super::term::{Form, Name, Term};
use super::types::{Side, Type};
use super::with_room;

/// A term of a sequent. An input is a value, and an output a continuation.
pub struct Variable {
    pub name: Name,
    pub side: Side,
    pub object: Type,
    pub is_bundle: bool,
    /// Whether it fills in for a missing variable, and so may not be named.
    pub is_spent: Cell<bool>,
    pub is_used: Cell<bool>,
}

/// The derivation of a function: the terms that it names, and its last inference.
pub struct Proof {
    pub functions: Vec<Name>,
    pub slots: Vec<Vec<Rc<Variable>>>,
    pub inference: Inference,
}

pub struct Inference {
    pub by: By,
    /// The variables for each slot.
    pub arguments: Vec<Vec<Argument>>,
    pub premises: Vec<Proof>,
    pub needs: Vec<Need>,
    pub span: Span,
}

pub enum By {
    Rule(RuleId),
    Function(Name),
    Literal(Token),
    /// Its one premise is the same sequent under other names.
    Renaming,
}

pub struct Argument {
    pub variable: Rc<Variable>,
    pub crossing: Option<Crossing>,
}

/// The term `x` that an implicit rule makes of a variable `~ x`, on the other side.
pub struct Crossing {
    pub name: Name,
    pub side: Side,
    pub object: Type,
}

impl Proof {
    /// `λ variables, functions. invocation`.
    fn term(&self, job: &Job<'_>) -> Step<Term> {
        let variables = self.slots.iter().map(|slot| slot.iter().map(|variable| variable.name.clone()).collect());
        let functions = self.functions.iter().map(|function| vec![function.clone()]);
        Ok(Term::function(variables.chain(functions).collect(), with_room(|| self.inference.term(job))?))
    }
}

impl Inference {
    /// §Implicit rules: an output k that stands as an input x gives `k(λx. invocation)`. An input is used as it is.
    fn term(&self, job: &Job<'_>) -> Step<Term> {
        work(job, 1)?;
        let mut functions = self.premises.iter().map(|premise| premise.term(job)).collect::<Step<Vec<_>>>()?;
        let head = match &self.by {
            By::Rule(rule) => Term::leaf(Form::Rule(*rule)),
            By::Function(name) => Term::variable(name),
            By::Literal(literal) => Term::literal(literal),
            By::Renaming => functions.remove(0),
        };
        let value = |argument: &Argument| Term::variable(argument.received().unwrap_or(&argument.variable.name));
        let variables = self.arguments.iter().map(|slot| Term::group(slot.iter().map(value).collect()));
        let mut term = head.apply(variables.chain(functions));
        for argument in self.arguments.iter().flatten().rev() {
            if let Some(received) = argument.received() {
                let resume = Term::function(vec![vec![received.clone()]], term);
                term = Term::variable(&argument.variable.name).apply([resume]);
            }
        }
        Ok(term)
    }
}

impl Argument {
    fn received(&self) -> Option<&Name> {
        self.crossing.as_ref().filter(|crossing| crossing.side == Side::Input).map(|crossing| &crossing.name)
    }
}

/// A drawn derivation, and the terms of its conclusion.
struct Drawing {
    tree: Tree,
    terms: Vec<Drawn>,
}

#[derive(Clone)]
struct Drawn {
    name: Name,
    side: Side,
    text: Rc<str>,
}

impl Checker<'_, '_> {
    /// The proof term of a definition. Its derivation is kept too, if that is to be shown.
    pub fn conclude(&mut self, name: &str, proof: &Proof) -> Step<Term> {
        if self.job.wants("proof") && self.loading.is_empty() {
            let mut bytes = 0;
            let Drawing { tree, .. } = self.draw(proof, &mut bytes)?;
            let terms: Vec<_> = proof.slots.iter().flatten().map(|variable| self.drawn(variable)).collect();
            let tree = self.line(format!("definition of {name}"), &terms, vec![tree], &mut bytes)?;
            self.proofs.push(tree);
        }
        proof.term(self.job)
    }

    pub fn print_by(&self, by: &By) -> String {
        match by {
            By::Rule(rule) => self.tables.rules[*rule].name.to_string(),
            By::Function(name) => name.text.to_string(),
            By::Literal(literal) => literal.text.replace('\n', "⏎"),
            By::Renaming => "renaming".into(),
        }
    }

    /// A variable without a name goes by the position of its slot, which a sequent leaves out.
    pub fn print_term(&self, name: &Name, object: &Type) -> String {
        if name.text.starts_with('$') {
            self.print_type(object)
        } else {
            format!("{}: {}", name.text, self.print_type(object))
        }
    }

    fn drawn(&self, variable: &Variable) -> Drawn {
        let text = self.print_term(&variable.name, &variable.object).into();
        Drawn { name: variable.name.clone(), side: variable.side, text }
    }

    /// An inference line. `bytes` counts the text of the drawing so far.
    fn line(&self, rule: String, terms: &[Drawn], premises: Vec<Tree>, bytes: &mut usize) -> Step<Tree> {
        let conclusion = Side::sequent(terms.iter().map(|term| (term.side, term.text.to_string())));
        *bytes += conclusion.len();
        self.job.within(Limit::Output, *bytes)?;
        Ok(Tree::node(rule, [Tree::text(conclusion)].into_iter().chain(premises).collect()))
    }

    /// A sequent shows the outer terms only if they are used. The implicit rules get lines of their own.
    fn draw(&self, proof: &Proof, bytes: &mut usize) -> Step<Drawing> {
        let Inference { by, arguments, premises, .. } = &proof.inference;
        let (mut context, mut above) = (Vec::new(), Vec::new());
        for premise in premises {
            let Drawing { tree, terms } = with_room(|| self.draw(premise, bytes))?;
            let is_outer = |term: &Drawn| !premise.slots.iter().flatten().any(|own| own.name == term.name);
            self.unite(&mut context, terms.into_iter().filter(is_outer))?;
            above.push(tree);
        }
        let arguments: Vec<_> = arguments.iter().flatten().collect();
        let principal = arguments.iter().map(|argument| match &argument.crossing {
            Some(Crossing { name, side, object }) => {
                Drawn { name: name.clone(), side: *side, text: self.print_term(name, object).into() }
            }
            None => self.drawn(&argument.variable),
        });
        let mut terms: Vec<_> = principal.chain(context).collect();
        let mut tree = self.line(self.print_by(by), &terms, above, bytes)?;
        for (at, argument) in arguments.iter().enumerate().filter(|(_, argument)| argument.crossing.is_some()) {
            terms[at] = self.drawn(&argument.variable);
            let rule = if terms[at].side == Side::Input { "~ left" } else { "~ right" };
            tree = self.line(rule.into(), &terms, vec![tree], bytes)?;
        }

        let (with_repeats, mut distinct) = (terms.len(), Vec::new());
        self.unite(&mut distinct, terms)?;
        if distinct.len() < with_repeats {
            tree = self.line("contraction".into(), &distinct, vec![tree], bytes)?;
        }
        let used = distinct.len();
        self.unite(&mut distinct, proof.slots.iter().flatten().map(|variable| self.drawn(variable)))?;
        if distinct.len() > used {
            tree = self.line("weakening".into(), &distinct, vec![tree], bytes)?;
        }
        Ok(Drawing { tree, terms: distinct })
    }

    fn unite(&self, terms: &mut Vec<Drawn>, further: impl IntoIterator<Item = Drawn>) -> Step<()> {
        for term in further {
            self.job.burn(terms.len() as u64)?;
            if !terms.iter().any(|known| known.name == term.name) {
                terms.push(term);
            }
        }
        Ok(())
    }
}
