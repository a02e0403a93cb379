//! A function's calls of itself: some that `halts` proves to end, some that end all the same, and some that may not.

use super::super::term::{LEAF, Term};
use super::Generator;

/// Why a function terminates.
pub(super) enum Scheme {
    /// It does not call itself.
    Flat,
    /// One of these parameters gets smaller, and those before it no larger.
    Lexicographic(Vec<usize>),
    /// The parameters get smaller in total, while their parts change places.
    Total,
    /// `minus` takes from this parameter, and the first clause stops at 0.
    Countdown(usize),
    /// A loop: `minus` takes from the counter, and `less` sets the flag that ends it, at 0 if not before.
    Guarded { flag: usize, counter: usize, ends_on_leaf: bool },
    /// Perhaps it does not.
    Any,
}

impl Scheme {
    /// The parameter that the first clause must test for 0, and the second not at all, for the function to stop.
    pub fn stop(&self) -> Option<usize> {
        match self {
            Self::Countdown(parameter) | Self::Guarded { flag: parameter, .. } => Some(*parameter),
            _ => None,
        }
    }

    /// A parameter that patterns must take apart, if the function is to call itself.
    pub fn descending(&self) -> Option<usize> {
        match self {
            Self::Lexicographic(parameters) => parameters.first().copied(),
            _ => None,
        }
    }
}

impl Generator<'_, '_> {
    /// A scheme that terminates.
    pub(super) fn scheme(&mut self, arity: usize) -> Scheme {
        let mut parameters: Vec<_> = (0..arity).collect();
        self.dice.shuffle(&mut parameters);
        match self.dice.between(0, 15) {
            0..=3 => Scheme::Flat,
            4..=6 if arity <= 4 => Scheme::Total,
            7 if self.is_built_in(("minus", 2)) => Scheme::Countdown(parameters[0]),
            11 | 12 if arity > 1 && self.is_built_in(("minus", 2)) && self.is_built_in(("less", 2)) => {
                Scheme::Guarded { flag: parameters[0], counter: parameters[1], ends_on_leaf: self.dice.chance(50) }
            }
            8..=10 => Scheme::Lexicographic(parameters.into_iter().take(2).collect()),
            _ => Scheme::Lexicographic(vec![parameters[0]]),
        }
    }

    /// A call of `name` from its clause with these `patterns`, if `scheme` allows one there.
    pub(super) fn own_call(
        &mut self,
        name: &str,
        patterns: &[Term],
        variables: &[Term],
        scheme: &Scheme,
    ) -> Option<Term> {
        let mut arguments: Vec<Option<Term>> = vec![None; patterns.len()];
        match scheme {
            Scheme::Flat => return None,
            Scheme::Lexicographic(parameters) => {
                let can_shrink = |&place: &usize| nodes(&patterns[parameters[place]]) > 0;
                let places: Vec<_> = (0..parameters.len()).filter(can_shrink).collect();
                let place = (!places.is_empty()).then(|| self.dice.pick(&places))?;
                for &parameter in &parameters[..place] {
                    arguments[parameter] = Some(self.no_larger(&patterns[parameter], variables));
                }
                arguments[parameters[place]] = Some(self.smaller(&patterns[parameters[place]], variables));
            }
            Scheme::Total => {
                let spare_nodes = patterns.iter().map(nodes).sum::<usize>().checked_sub(1)?;
                return Some(Term::call(name, self.regroup(variables.to_vec(), spare_nodes, patterns.len())));
            }
            Scheme::Countdown(parameter) => {
                // A pattern that can match 0 stands after the first clause, which took it.
                let counter = Some(rebuilt(&patterns[*parameter])).filter(|counter| *counter != LEAF)?;
                let step = self.dice.between(1, 2);
                arguments[*parameter] = Some(Term::call("minus", vec![counter, self.number(step)]));
            }
            &Scheme::Guarded { flag, counter, ends_on_leaf } => {
                if (patterns[flag] == LEAF) == ends_on_leaf {
                    return None;
                }
                let (count, bound) = (rebuilt(&patterns[counter]), self.operand(variables));
                let compared =
                    if ends_on_leaf { [bound, count.clone()] } else { [count.clone(), Term::node(LEAF, bound)] };
                arguments[flag] = Some(Term::call("less", compared.into()));
                arguments[counter] = Some(Term::call("minus", vec![count, self.number(1)]));
            }
            Scheme::Any => {
                if patterns.iter().all(|pattern| nodes(pattern) == 0) && !self.dice.chance(15) {
                    return None;
                }
                return Some(Term::call(name, self.any_arguments(patterns, variables)));
            }
        }
        // Some parameters that termination does not rest on change places.
        let mut sources: Vec<_> = patterns.iter().collect();
        let free: Vec<_> = (0..patterns.len()).filter(|&parameter| arguments[parameter].is_none()).take(5).collect();
        if free.len() > 1 && self.dice.chance(10 * free.len()) {
            free.array_windows().for_each(|&[one, next]| sources.swap(one, next));
        }
        let argument = |(argument, pattern): (Option<Term>, &Term)| {
            let nested = argument.is_none() && patterns.len() <= 3 && self.dice.chance(6);
            let inner_call = nested.then(|| self.own_call(name, patterns, variables, scheme)).flatten();
            argument.or(inner_call).unwrap_or_else(|| self.accumulator(pattern, variables, patterns.len()))
        };
        Some(Term::call(name, arguments.into_iter().zip(sources).map(argument).collect()))
    }

    /// An argument that termination does not rest on. Most of many stay as they are, which keeps closures small.
    fn accumulator(&mut self, pattern: &Term, variables: &[Term], arity: usize) -> Term {
        if self.dice.between(0, arity.max(3)) >= 3 {
            return rebuilt(pattern);
        }
        if !self.callable.is_empty() && self.dice.chance(15) {
            let (name, arity) = self.dice.pick(&self.callable);
            return Term::call(name, (0..arity).map(|_| self.operand(variables)).collect());
        }
        let mut parts = vec![self.operand(variables)];
        if self.dice.chance(60) {
            parts.insert(self.dice.between(0, 1), rebuilt(pattern));
        }
        self.combine(parts, variables)
    }

    /// Arguments on the edge of an arc: each is a little smaller than some pattern, as large, or a little larger.
    fn any_arguments(&mut self, patterns: &[Term], variables: &[Term]) -> Vec<Term> {
        let mut sources: Vec<_> = patterns.iter().collect();
        let moved = self.dice.index(sources.len());
        self.dice.shuffle(&mut sources[moved.saturating_sub(3)..=moved]);
        let argument = |own| {
            let pattern: &Term = if patterns.len() <= 5 && self.dice.chance(12) { &patterns[moved] } else { own };
            match self.dice.between(0, 9) {
                0..=4 if nodes(pattern) > 0 => self.smaller(pattern, variables),
                8 => Term::node(self.operand(variables), self.no_larger(pattern, variables)),
                9 => self.accumulator(pattern, variables, patterns.len()),
                _ => self.no_larger(pattern, variables),
            }
        };
        sources.into_iter().map(argument).collect()
    }

    /// An argument that is smaller than whatever matches `pattern`, which has a node.
    fn smaller(&mut self, pattern: &Term, variables: &[Term]) -> Term {
        let argument = match pattern {
            Term::Node(left, right) if !self.dice.chance(30) => {
                // The child with more variables keeps the recursion going.
                let left_is_richer = left.variables().count() > right.variables().count();
                rebuilt(if left_is_richer != self.dice.chance(25) { left } else { right })
            }
            _ => self.regroup(pattern.variables().cloned().collect(), nodes(pattern) - 1, 1).remove(0),
        };
        self.disguise(argument, variables)
    }

    fn no_larger(&mut self, pattern: &Term, variables: &[Term]) -> Term {
        let argument = match self.dice.chance(30) {
            true => self.regroup(pattern.variables().cloned().collect(), nodes(pattern), 1).remove(0),
            false => rebuilt(pattern),
        };
        self.disguise(argument, variables)
    }

    /// `count` terms that have each of `parts` at most once, and at most `spare_nodes` nodes besides.
    fn regroup(&mut self, mut parts: Vec<Term>, spare_nodes: usize, count: usize) -> Vec<Term> {
        let spent = if self.dice.chance(25) { self.dice.between(0, spare_nodes) } else { spare_nodes };
        self.dice.shuffle(&mut parts);
        parts.truncate(count + spent);
        while parts.len() < count {
            parts.insert(self.dice.between(0, parts.len()), LEAF);
        }
        let left_over = count + spent - parts.len();
        if left_over > 0 {
            let number = self.number(left_over - 1);
            parts.insert(self.dice.between(0, parts.len()), number);
        }
        while parts.len() > count {
            self.join_two(&mut parts);
        }
        parts
    }

    /// Now and then passes `argument` through a function of the prelude that makes it no larger.
    fn disguise(&mut self, argument: Term, variables: &[Term]) -> Term {
        let (name, arity) = self.dice.pick(&[("normalize", 1), ("minus", 2), ("minus", 2), ("add", 2)]);
        // Where the run does not go, a function that hides the prelude's may stand in, and must fool no analysis.
        let fits = if self.runs { self.is_built_in((name, arity)) } else { self.callable.contains(&(name, arity)) };
        if !fits || !self.dice.chance(25) {
            return argument;
        }
        match name {
            "minus" => Term::call(name, vec![argument, self.operand(variables)]),
            "add" => Term::call(name, vec![argument, LEAF]),
            _ => Term::call(name, vec![argument]),
        }
    }
}

/// The size of the smallest value that matches `pattern`.
fn nodes(pattern: &Term) -> usize {
    let own = |part: &Term| match part {
        Term::Numeral(n) => *n,
        Term::Node(..) => 1,
        _ => 0,
    };
    pattern.parts().map(own).sum()
}

/// What `pattern` matched, with a leaf for each `_`.
pub(super) fn rebuilt(pattern: &Term) -> Term {
    let mut expression = pattern.clone();
    expression.rewrite(&mut |part| {
        if *part == Term::Wildcard {
            *part = LEAF;
        }
    });
    expression
}
