//! Functions with more parameters than a machine word has bits, which the oracle can still analyse.
//!
//! Each is a small function, padded with parameters that it only passes on. Those that matter stand on both sides of
//! the word's end, so that arcs and cycles cross it.

use super::super::term::{Clause, Term};
use super::{Generator, Signature};

pub(super) const WORD: usize = 64;

/// What the small function is called, so that its calls of itself are told from all others.
const CORE: &str = "";

impl Generator<'_, '_> {
    /// The clauses of a function with more than [`WORD`] parameters.
    pub(super) fn wide_function(&mut self, (name, arity): Signature, ends: bool) -> Vec<Clause> {
        let mut clauses = self.core(ends);
        let mut places: Vec<_> = (WORD - 2..arity).rev().chain([0, 1, WORD / 2]).collect();
        // The last parameter is always used.
        self.dice.shuffle(&mut places[1..]);
        let (used, idle) = places.split_at_mut(clauses[0].patterns.len());
        self.dice.shuffle(used);
        let padded = |terms: &[Term]| {
            let mut all: Vec<_> = (0..arity).map(padding).collect();
            used.iter().zip(terms).for_each(|(&place, term)| all[place] = term.clone());
            all
        };
        for clause in &mut clauses {
            clause.name = name.into();
            clause.patterns = padded(&clause.patterns);
            clause.body.rewrite(&mut |part| match part {
                Term::Call(callee, arguments) if callee == CORE => {
                    let mut arguments = padded(arguments);
                    if self.dice.chance(40) {
                        arguments.swap(idle[0], idle[1]);
                    }
                    *part = Term::call(name, arguments);
                }
                _ => {}
            });
            if self.dice.chance(50) {
                clause.body = Term::node(padding(self.dice.pick(idle)), clause.body.clone());
            }
        }
        clauses
    }

    /// The first of a few functions that calls itself once or twice. Each call will cost the oracle much of its fuel.
    fn core(&mut self, ends: bool) -> Vec<Clause> {
        const ATTEMPTS: usize = 6;
        let mut clauses = Vec::new();
        for _ in 0..ATTEMPTS {
            let arity = self.dice.between(2, 4);
            clauses = self.function((CORE, arity), ends);
            let parts = clauses.iter().flat_map(|clause| clause.body.parts());
            let own_calls = parts.filter(|part| matches!(part, Term::Call(callee, _) if callee == CORE)).count();
            if clauses.len() <= 3 && matches!(own_calls, 1 | 2) {
                break;
            }
        }
        clauses
    }
}

/// The variable for the parameter at `place`.
fn padding(place: usize) -> Term {
    let letter = |index: usize| char::from(b'a' + index as u8);
    Term::Variable(format!("p{}{}", letter(place / 26), letter(place % 26)))
}
