//! The calculator: §4's expressions over ℕ, reduced by §1.1's reducer.

mod definitions;
mod equivalence;
mod examples;
#[cfg(test)]
mod lemmas;
mod register;

use std::cell::Cell;
use std::collections::VecDeque;

use num_bigint::BigUint;
use outcome::{Diagnostic, Engine, Job, Outcome, Span, Step};

pub use definitions::ALL as CALCULATOR_DEFINITIONS;
pub use equivalence::{OperatorTable, Symbol};
pub use examples::{first_example, second_example};
pub use register::CALCULATOR_REGISTER;

use super::derivation::Derivation;
use super::printing::window;
use super::stuck::did_not_bind;
use super::tokens::{self, Class, Word};
use super::{Case, Priority, Reducer, show_derivation};
use definitions as def;

type Characters = VecDeque<(Symbol<BigUint>, Priority)>;

/// The transcription of the calculator.
#[derive(Clone, Copy, Debug, Default)]
pub struct CalculatorOracle;

impl Engine for CalculatorOracle {
    fn interpret(&self, job: &Job<'_>) -> Step<Outcome> {
        let words = tokens::read(job, &tokens::CALCULATOR)?;
        job.stage("tokens", || tokens::tree(&words))?;
        job.checked()?;

        let mut derivation = job.wants("ast").then(|| Derivation::new(&words));
        let ended = run(job, &words, derivation.as_mut());
        show_derivation(job, derivation, ended)
    }
}

/// Reduces the program step by step, reporting each.
fn run(job: &Job<'_>, words: &[Word<'_>], mut derivation: Option<&mut Derivation>) -> Step<Outcome> {
    let table = examples::naturals();
    let as_printed = job.as_printed(&register::PAREN_PRIORITY);
    let last_rule = Cell::new(def::VALUE_OP);
    let β = |σ: &_, τ: &_| {
        let (rule, result) = table.beta_hat(σ, τ, as_printed)?;
        last_rule.set(rule);
        Some(result)
    };
    let reducer = Reducer::new(β, |σ| table.pi(σ));

    let mut ξ = reducer.pi(words.iter().map(symbol)).expect("every token has a priority");
    let mut spans: VecDeque<Span> = words.iter().filter_map(|word| word.span).collect();
    job.step(def::PI, || trace_line(&ξ, 0))?;
    while let Some(case) = reducer.beta(&mut ξ) {
        let (Case::Lowered { at } | Case::Bound { at }) = case;
        for _ in 0..at {
            job.apply(def::BETA_3)?;
        }
        if let Case::Lowered { .. } = case {
            job.step(def::BETA_1, || trace_line(&ξ, at))?;
            continue;
        }
        job.apply(def::BETA_2)?;
        job.step(last_rule.get(), || trace_line(&ξ, at))?;
        spans[at + 1] = spans[at].join(spans[at + 1]);
        spans.remove(at);
        if let Some(derivation) = &mut derivation {
            derivation.record(last_rule.get(), at, 2, 1);
        }
    }

    if let [(Symbol::X(n), _)] = ξ.make_contiguous() {
        job.apply(def::WELL_WRITTEN)?;
        return Ok(Outcome::ok().with_value(n.to_string()));
    }
    job.apply(def::ILL_WRITTEN)?;
    Ok(Outcome::failed("ill-written", explain(&table, &ξ, &spans)))
}

fn symbol(word: &Word<'_>) -> Symbol<BigUint> {
    match (word.class, word.text) {
        (Class::Number, digits) => Symbol::X(digits.parse().expect("a number token is a decimal numeral")),
        (_, "(") => Symbol::Lparen,
        (_, ")") => Symbol::Rparen,
        (_, "+") => Symbol::S('+'),
        _ => Symbol::S('·'),
    }
}

fn trace_line(ξ: &Characters, at: usize) -> String {
    window(ξ.len(), at, |position| format!("{}{}", ξ[position].0, ξ[position].1))
}

/// Says which two characters of an ill-written string did not bind, and why.
fn explain(table: &OperatorTable<BigUint>, ξ: &Characters, spans: &VecDeque<Span>) -> Diagnostic {
    let waits = |at: usize| matches!(ξ[at].0, Symbol::Lparen | Symbol::SX(..));
    let starts_operand = |at: usize| waits(at) || matches!(ξ[at].0, Symbol::X(_));
    let Some(last) = ξ.len().checked_sub(1) else { return Diagnostic::error("the program is empty") };
    // What waits for an operand is not to blame while one is under way.
    let Some(at) = (0..last).find(|&at| !(waits(at) && starts_operand(at + 1))) else {
        let at = (0..=last).rfind(|&at| waits(at)).unwrap_or(last);
        let (cause, hint) = match ξ[at].0 {
            Symbol::Lparen => ("is never closed", "a `)` is missing"),
            Symbol::SX(..) => ("has no right operand", "a number is missing"),
            _ => ("has nothing on its left to bind with", "an expression starts with a number or a `(`"),
        };
        return Diagnostic::error(format!("`{}` {cause}", ξ[at].0)).at(spans[at]).help(hint);
    };
    let ((σ, i), (τ, j)) = (&ξ[at], &ξ[at + 1]);
    let has_rule = table.beta_hat(&ξ[at], &ξ[at + 1], false).is_some();
    Diagnostic::error(did_not_bind((&σ.to_string(), *i), (&τ.to_string(), *j), has_rule))
        .at(spans[at])
        .label(spans[at], format!("priority {}", i.in_prose()))
        .label(spans[at + 1], format!("priority {}", j.in_prose()))
}
