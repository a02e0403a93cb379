//! Lang-X and the calculator, from *Linear Reduction* (Ari Feiglin and Noam Kaplinski, 2024).
//!
//! | section | file |
//! | --- | --- |
//! | §0 Notation | `notation` |
//! | §1.1 Stateless reduction | `stateless`, `calculator/examples` |
//! | §1.2 Stateful reduction | `terms`, `stateful`, `state` |
//! | §2 The grammar | `tokens` |
//! | §3.1 The initial beta reducer | `rules`, `value_functions` |
//! | §3.2 The initial state | `initial_state` |
//! | §3.3 The initial priorities | `initial_priorities` |
//! | §4 Proving equivalence | `calculator/equivalence`, `calculator/lemmas` |
//!
//! The other files have no counterpart in the text: they print, explain, record and measure.

mod calculator;
mod definitions;
mod derivation;
mod initial_priorities;
mod initial_state;
mod meter;
mod notation;
mod printing;
mod register;
mod rules;
mod state;
mod stateful;
mod stateless;
mod stuck;
mod terms;
mod tokens;
mod value_functions;

use std::collections::VecDeque;

use outcome::{Engine, Job, Outcome, Status, Step};

pub use calculator::{
    CALCULATOR_DEFINITIONS, CALCULATOR_REGISTER, CalculatorOracle, OperatorTable, Symbol, first_example, second_example,
};
pub use definitions::ALL as DEFINITIONS;
pub use notation::Priority;
pub use register::REGISTER;
pub use stateless::{Case, Reducer};

use definitions as def;
use derivation::Derivation;
use terms::{Character, Term};

/// The transcription of Lang-X.
#[derive(Clone, Copy, Debug, Default)]
pub struct Oracle;

impl Engine for Oracle {
    fn interpret(&self, job: &Job<'_>) -> Step<Outcome> {
        let words = tokens::read(job, &tokens::LANG_X)?;
        job.stage("tokens", || tokens::tree(&words))?;
        job.checked()?;

        meter::reset();
        let mut derivation = job.wants("ast").then(|| Derivation::new(&words));
        let ended = stateful::run(job, &words, derivation.as_mut()).and_then(|ξ| verdict(job, &ξ));
        show_derivation(job, derivation, ended)
    }
}

/// Judges the irreducible string ξ: it is well-written if it holds only type terms and `end`.
fn verdict(job: &Job<'_>, ξ: &VecDeque<Character<'_>>) -> Step<Outcome> {
    if !ξ.iter().all(Character::is_finished) {
        job.apply(def::ILL_WRITTEN)?;
        return Err(Outcome::failed("ill-written", stuck::explain(job, ξ)).into());
    }
    job.apply(def::WELL_WRITTEN)?;
    match ξ.iter().rfind(|character| matches!(character.term, Term::Type(_))) {
        Some(last) => Ok(Outcome::ok().with_value(printing::print(job, &last.value)?)),
        None => Ok(Outcome::ok()),
    }
}

/// Shows the stage `ast` of a run that has `ended`, unless a limit cut it short.
fn show_derivation(job: &Job<'_>, derivation: Option<Derivation>, ended: Step<Outcome>) -> Step<Outcome> {
    let outcome = ended.unwrap_or_else(|stopped| *stopped);
    if let Some(derivation) = derivation
        && outcome.status != Status::Limit
    {
        job.stage("ast", || derivation.into_tree())?;
    }
    Ok(outcome)
}
