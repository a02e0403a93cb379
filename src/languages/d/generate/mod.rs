//! Generates programs whose value shows which clauses were taken, and what they bound.
//!
//! A function calls only those that were made before it, and itself by a scheme that ends. The final expression
//! aims arguments at its clauses.

mod bodies;
mod dice;
mod flaws;
mod layout;
mod patterns;
mod recursion;
mod wide;

use arbitrary::Unstructured;

use super::PRELUDE;
use super::features::*;
use super::term::{Clause, LEAF, Program, Term};
use crate::{Case, Features};
use dice::Dice;
use recursion::Scheme;
use wide::WORD;

const FUNCTION_NAMES: [&str; 10] = ["f", "g", "h", "go", "walk", "fold-up", "zig--zag", "iff", "ad", "normalized"];

/// A name and an arity.
type Signature = (&'static str, usize);

type Options = Vec<(String, String)>;

pub(super) fn case(random: &mut Unstructured<'_>, features: &Features) -> Case {
    let mut generator =
        Generator { dice: Dice(random), features, functions: Vec::new(), callable: Vec::new(), runs: true };
    let mut program = generator.program();
    let mut options = if features.has(OPTIONS) { generator.options() } else { Options::new() };
    let flawed = features.has(Features::INVALID);
    let in_tokens = flawed && generator.dice.chance(45);
    if flawed && !in_tokens {
        generator.spoil_program(&mut program, &mut options);
    }
    let spare_parentheses = generator.dice.pick(&[0, 0, 3, 12]);
    let mut statements = program.statements(&mut || generator.dice.chance(spare_parentheses));
    if in_tokens {
        generator.spoil_tokens(&mut statements);
    }
    Case { options, ..Case::new(generator.lay_out(&statements, program.clauses.len())) }
}

struct Generator<'r, 'b> {
    dice: Dice<'r, 'b>,
    features: &'r Features,
    /// The functions so far that are sure to terminate.
    functions: Vec<Vec<Clause>>,
    /// What the body in hand may call, besides its own function.
    callable: Vec<Signature>,
    /// Whether the run may get to the body in hand.
    runs: bool,
}

impl Generator<'_, '_> {
    fn has(&self, feature: &str) -> bool {
        self.features.has(feature)
    }

    /// Whether `feature` is on and, this time, used.
    fn uses(&mut self, feature: &str, percent: usize) -> bool {
        self.has(feature) && self.dice.chance(percent)
    }

    /// Whether a call of this function of the prelude is allowed, and goes to the prelude.
    fn is_built_in(&self, signature: Signature) -> bool {
        self.callable.contains(&signature) && self.functions.iter().all(|clauses| clauses[0].signature() != signature)
    }

    fn program(&mut self) -> Program {
        // Little of a flawed program gets to run, so a short one does as well.
        let counts: &[_] = if self.has(Features::INVALID) { &[1, 1, 1, 2] } else { &[1, 1, 1, 1, 1, 2, 2, 2, 3, 4] };
        let count = if self.uses(NEWLINE_ENDINGS, 4) { 0 } else { self.dice.pick(counts) };
        let endless = if self.has(ENDLESS_FUNCTIONS) { self.dice.pick(&[1, 1, 1, 1, 2, 3]) } else { 0 };
        let signatures = self.signatures(count.max(endless + count.min(1)));
        let (ending, endless) = signatures.split_at(signatures.len() - endless);
        if self.has(BUILT_INS) {
            let visible = PRELUDE.into_iter().filter(|&built_in| !signatures.contains(&built_in));
            self.callable = visible.filter(|&(_, arity)| arity == 1 || self.features.has(MULTI_ARGUMENT)).collect();
        }
        for &signature in ending {
            let clauses = self.function(signature, true);
            self.functions.push(clauses);
            self.allow_calls(signature);
        }
        let (mut functions, safe) = (self.functions.clone(), self.callable.len());
        self.runs = false;
        for (index, &signature) in endless.iter().enumerate() {
            let may_not_end = index == 0 || self.dice.chance(50);
            functions.push(self.function(signature, !may_not_end));
            self.allow_calls(signature);
        }
        self.callable.truncate(safe);
        Program { clauses: self.arrange(functions), main: Some(self.main()) }
    }

    /// Lists the function several times, or the prelude would get nearly all the calls.
    fn allow_calls(&mut self, signature: Signature) {
        self.callable.extend([signature; 4]);
    }

    fn signatures(&mut self, count: usize) -> Vec<Signature> {
        let mut signatures: Vec<Signature> = Vec::new();
        for _ in 0..count {
            let mut signature = (self.dice.pick(&FUNCTION_NAMES), self.arity());
            if self.uses(BUILT_INS, 15) {
                let built_in = if self.dice.chance(80) { self.dice.pick(&PRELUDE) } else { self.private_helper() };
                let hides = self.dice.chance(75) && (built_in.1 == 1 || self.has(MULTI_ARGUMENT));
                signature = (built_in.0, if hides { built_in.1 } else { signature.1 });
            } else if !signatures.is_empty() && self.dice.chance(25) {
                signature.0 = self.dice.pick(&signatures).0;
            }
            let mut spare_names = FUNCTION_NAMES.into_iter();
            while signatures.contains(&signature) {
                signature.0 = spare_names.next().expect("there are more names than functions");
            }
            signatures.push(signature);
        }
        signatures
    }

    /// A name that a prelude written in D may use for itself, and that programs must not see.
    fn private_helper(&mut self) -> Signature {
        self.dice.pick(&[("normalized-less", 2), ("normalize-auxiliary", 3), ("normalized-add", 2), ("input", 1)])
    }

    fn arity(&mut self) -> usize {
        match self.has(MULTI_ARGUMENT) {
            true if self.uses(LARGE_VALUES, 10) => self.dice.between(WORD + 1, WORD + 4),
            true if self.uses(LARGE_VALUES, 15) => self.dice.pick(&[7, 8, 9, 12, 17, 33, 65, 66, 70]),
            true => self.dice.pick(&[1, 1, 1, 2, 2, 2, 2, 2, 2, 2, 3, 3, 3, 3, 4, 4, 5, 6]),
            false => 1,
        }
    }

    fn function(&mut self, (name, arity): Signature, ends: bool) -> Vec<Clause> {
        if arity > WORD && self.dice.chance(85) {
            return self.wide_function((name, arity), ends);
        }
        let scheme = &if ends { self.scheme(arity) } else { Scheme::Any };
        let rows = self.rows(arity, scheme);
        let clause = |row| {
            let patterns = self.name_holes(row);
            Clause { name: name.into(), body: self.body(name, &patterns, scheme), patterns }
        };
        rows.into_iter().map(clause).collect()
    }

    /// All the clauses, with those of each function in their order.
    fn arrange(&mut self, mut functions: Vec<Vec<Clause>>) -> Vec<Clause> {
        if !self.has(FORWARD_CALLS) {
            return functions.concat();
        }
        self.dice.shuffle(&mut functions);
        let mut turns: Vec<_> = (0..functions.len()).flat_map(|index| vec![index; functions[index].len()]).collect();
        if self.dice.chance(40) {
            self.dice.shuffle(&mut turns);
        }
        turns.into_iter().map(|index| functions[index].remove(0)).collect()
    }

    /// Calls of the functions, most of them of the last, which may call all the others.
    fn main(&mut self) -> Term {
        let mut results = Vec::new();
        for index in 0..self.functions.len() {
            let is_last = index + 1 == self.functions.len();
            for _ in 0..if is_last { self.dice.between(1, 3) } else { self.dice.between(0, 1) } {
                let clause = self.dice.pick(&self.functions[index]);
                results.push(Term::Call(clause.name, self.arguments_for(clause.patterns)));
            }
        }
        if results.is_empty() || self.uses(BUILT_INS, 40) {
            results.push(self.call_with_values());
        }
        self.dice.shuffle(&mut results);
        if self.dice.chance(15) {
            self.combine(results, &[])
        } else {
            results.into_iter().reduce(Term::node).unwrap_or(LEAF)
        }
    }

    /// The file stays a program of its own: only `--main` reads inputs.
    fn options(&mut self) -> Options {
        let mut options = Options::new();
        for _ in 0..self.dice.pick(&[0, 0, 1, 1, 1, 2]) {
            let mut main = self.main();
            options.retain(|(name, _)| name == "main");
            options.extend(self.read_inputs(&mut main));
            options.push(("main".into(), main.print()));
        }
        if self.dice.chance(10) {
            options.push(("input".into(), self.value().print()));
        }
        let switches = [("size", 45), ("small-step", 35)].into_iter().filter(|&(_, percent)| self.dice.chance(percent));
        options.extend(switches.map(|(name, _)| (name.into(), String::new())));
        options
    }

    /// Turns some constants of `main` into `input`, and gives the options that supply them or other values.
    fn read_inputs(&mut self, main: &mut Term) -> Options {
        let mut inputs = Options::new();
        main.rewrite(&mut |part| {
            if matches!(part, Term::Numeral(_)) && self.dice.chance(25) {
                let constant = std::mem::replace(part, Term::Variable("input".into()));
                inputs.push(("input".into(), if self.dice.chance(60) { self.value() } else { constant }.print()));
            }
        });
        inputs
    }
}
