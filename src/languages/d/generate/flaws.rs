//! Near misses: one change that most likely makes a program wrong.

use super::super::PRELUDE;
use super::super::features::*;
use super::super::term::{Clause, LEAF, Program, Statement, Term};
use super::{FUNCTION_NAMES, Generator, Options};

const TOKENS: [&str; 14] = ["0", "x", "f", ".", "(", ")", "_", ":=", ";", "\n", "( )", "\n.", ".\n", "\n)"];
const STRAY_SYMBOLS: [&str; 16] = ["=", ":", ": =", "-", "x-", "-x", "X", "xY", ",", "'", "{", "`", "/", "é", "·", "٣"];
const BAD_OPTIONS: [&str; 12] = ["", "(", "0.", "0)", "x", "f 0", "_", "0 0", "A", "f x := x", "f x := x; 0", "0; 0"];

impl Generator<'_, '_> {
    /// A flaw of scope or of usage, or a program that runs only with its options.
    pub(super) fn spoil_program(&mut self, program: &mut Program, options: &mut Options) {
        if self.uses(OPTIONS, 75) {
            return self.spoil_options(program, options);
        }
        match self.dice.between(0, 11) {
            0..=3 => {
                let name = self.dice.pick(&["x", "y", "z", "a", "f", "input"]);
                self.spoil_expression(program, |_| Term::Variable(name.into()));
            }
            4 => self.spoil_expression(program, |part| match part {
                Term::Call(name, arguments) if arguments.len() > 1 => Term::call(name, arguments[1..].to_vec()),
                Term::Variable(name) => Term::call(name, vec![LEAF]),
                _ => Term::Wildcard,
            }),
            5 | 6 => {
                let (name, arity) = match self.dice.between(0, 2) {
                    1 if self.has(BUILT_INS) => (self.dice.pick(&PRELUDE).0, self.arity()),
                    2 if self.has(BUILT_INS) => self.private_helper(),
                    _ => (self.dice.pick(&FUNCTION_NAMES), self.arity()),
                };
                self.spoil_expression(program, |part| Term::call(name, vec![part.clone(); arity.min(4)]));
            }
            _ if program.clauses.is_empty() => program.main = None,
            7 | 8 => self.bind_twice(program),
            9 | 10 => self.close_cycle(program),
            _ if self.dice.chance(50) => program.main = None,
            _ => program.clauses[0].patterns.clear(),
        }
    }

    fn spoil_expression(&mut self, program: &mut Program, spoil: impl Fn(&Term) -> Term) {
        let index = self.dice.index(program.clauses.len() + 1);
        if let Some(expression) = program.expressions().nth(index) {
            let skipped = self.dice.index(expression.parts().count());
            expression.rewrite_one(skipped, |part| *part = spoil(part));
        }
    }

    fn bind_twice(&mut self, program: &mut Program) {
        let index = self.dice.index(program.clauses.len());
        let patterns = &mut program.clauses[index].patterns;
        let variables: Vec<_> = patterns.iter().flat_map(Term::variables).cloned().collect();
        if !variables.is_empty() {
            let (variable, parameter) = (self.dice.pick(&variables), self.dice.index(patterns.len()));
            let skipped = self.dice.index(patterns[parameter].parts().count());
            patterns[parameter].rewrite_one(skipped, |part| *part = Term::node(part.clone(), variable.clone()));
        }
    }

    /// Leads from a function through some new ones back to it.
    fn close_cycle(&mut self, program: &mut Program) {
        let index = self.dice.index(program.clauses.len());
        let (name, arity) = program.clauses[index].signature();
        let mut call = Term::call(name, vec![LEAF; arity]);
        for name in &["ping", "pong", "pang"][..self.dice.between(1, 3)] {
            let body = std::mem::replace(&mut call, Term::call(name, vec![LEAF]));
            program.clauses.push(Clause { name: (*name).into(), patterns: vec![Term::Wildcard], body });
        }
        let body = &mut program.clauses[index].body;
        let skipped = self.dice.index(body.parts().count());
        body.rewrite_one(skipped, |part| *part = call.clone());
    }

    fn spoil_options(&mut self, program: &mut Program, options: &mut Options) {
        match (self.dice.between(0, 5), &mut program.main) {
            (0 | 1, Some(main)) => {
                options.clear();
                options.extend(self.read_inputs(main));
                if self.dice.chance(40) {
                    options.pop();
                }
            }
            (2, main) => options.extend(main.take().map(|main| ("main".into(), main.print()))),
            (3, main) => *main = Some(Term::Variable("x".into())),
            _ => {
                let option = (self.dice.pick(&["main", "input"]).into(), self.dice.pick(&BAD_OPTIONS).into());
                options.insert(self.dice.between(0, options.len()), option);
            }
        }
    }

    /// A flaw of spelling or of grammar.
    pub(super) fn spoil_tokens(&mut self, statements: &mut [Statement]) {
        // The final expression has rules of its own, so it gets more than its share.
        let index = if self.dice.chance(25) { statements.len() - 1 } else { self.dice.index(statements.len()) };
        let tokens = &mut statements[index];
        let (at, between) = (self.dice.index(tokens.len()), self.dice.between(0, tokens.len()));
        match self.dice.between(0, 10) {
            0 | 1 => drop(tokens.remove(at)),
            2 | 3 => tokens.insert(between, self.dice.pick(&TOKENS).into()),
            4 => tokens[at] = self.dice.pick(&TOKENS).into(),
            5 => tokens.insert(between, self.dice.pick(&STRAY_SYMBOLS).into()),
            6 => tokens[at].insert(0, '\n'),
            7 => tokens.swap(at, at.saturating_sub(1)),
            8 => tokens.truncate(at),
            9 => *tokens = (0..self.dice.between(1, 6)).map(|_| self.dice.pick(&TOKENS).into()).collect(),
            _ => statements.swap(index, statements.len() - 1),
        }
    }
}
