//! Expressions that use all that they are given.

use super::super::term::Term;
use super::Generator;
use super::recursion::{Scheme, rebuilt};

impl Generator<'_, '_> {
    /// The body of a clause of the function `name`.
    pub(super) fn body(&mut self, name: &str, patterns: &[Term], scheme: &Scheme) -> Term {
        const MOST_VARIABLES: usize = 5;
        let variables: Vec<_> = patterns.iter().flat_map(Term::variables).cloned().collect();
        let mut parts = Vec::new();
        for _ in 0..self.dice.pick(&[1, 1, 1, 1, 1, 1, 1, 2, 2, 0]) {
            parts.extend(self.own_call(name, patterns, &variables, scheme));
        }
        if parts.len() == 1 && self.dice.chance(40) {
            return parts.remove(0);
        }
        let is_passed_on = |variable: &Term| parts.iter().flat_map(Term::variables).any(|used| used == variable);
        let mut unused: Vec<_> = variables.iter().filter(|variable| !is_passed_on(variable)).cloned().collect();
        self.dice.shuffle(&mut unused);
        parts.extend(unused.into_iter().take(MOST_VARIABLES).filter(|_| !self.dice.chance(20)));
        parts.extend(self.dice.chance(12).then(|| self.look_alike(patterns, &variables)).flatten());
        if parts.is_empty() || self.dice.chance(30) {
            parts.push(self.operand(&variables));
        }
        self.dice.shuffle(&mut parts);
        self.combine(parts, &variables)
    }

    /// A node that some pattern took apart, put together again, rightly or almost so.
    fn look_alike(&mut self, patterns: &[Term], variables: &[Term]) -> Option<Term> {
        let nodes: Vec<_> =
            patterns.iter().flat_map(Term::parts).filter(|part| matches!(part, Term::Node(..))).collect();
        let mut node = (!nodes.is_empty()).then(|| rebuilt(self.dice.pick(&nodes)))?;
        if let Term::Node(left, right) = &mut node {
            match self.dice.between(0, 5) {
                1 => std::mem::swap(left, right),
                2 => **left = self.operand(variables),
                3 => **right = self.operand(variables),
                _ => {}
            }
        }
        Some(node)
    }

    /// An expression that holds each of `parts`, of which there is at least one, and perhaps some of `variables`.
    pub(super) fn combine(&mut self, mut parts: Vec<Term>, variables: &[Term]) -> Term {
        if !self.callable.is_empty() && self.dice.chance(if parts.len() == 1 { 15 } else { 30 }) {
            let (name, arity) = self.dice.pick(&self.callable);
            while parts.len() > arity {
                self.join_two(&mut parts);
            }
            while parts.len() < arity {
                let operand = self.operand(variables);
                parts.insert(self.dice.between(0, parts.len()), operand);
            }
            let argument = |part| if self.dice.chance(20) { self.combine(vec![part], variables) } else { part };
            return Term::call(name, parts.into_iter().map(argument).collect());
        }
        if parts.len() == 1 {
            return parts.remove(0);
        }
        let right = parts.split_off(self.dice.between(1, parts.len() - 1));
        Term::node(self.combine(parts, variables), self.combine(right, variables))
    }

    /// Makes two neighbours among `parts` the children of a node.
    pub(super) fn join_two(&mut self, parts: &mut Vec<Term>) {
        let index = self.dice.index(parts.len() - 1);
        let node = Term::node(parts.remove(index), parts.remove(index));
        parts.insert(index, node);
    }

    /// One of `variables`, or a constant.
    pub(super) fn operand(&mut self, variables: &[Term]) -> Term {
        if variables.is_empty() || self.dice.chance(50) { self.constant() } else { self.dice.pick(variables) }
    }

    /// A call whose arguments are values, or a value if there is nothing to call.
    pub(super) fn call_with_values(&mut self) -> Term {
        if self.callable.is_empty() {
            return self.value();
        }
        let (name, arity) = self.dice.pick(&self.callable);
        Term::call(name, (0..arity).map(|_| self.value()).collect())
    }
}
