//! §2.7 stops at its heading. These are the size-change graphs of Lee, Jones and Ben-Amram (POPL 2001).

use std::collections::BTreeMap;

use outcome::{Job, Step};

use super::deep::deep;
use super::def;
use super::functions::FunctionSpace;
use super::syntax::{Expression, Pattern};

/// What is sure about an argument, next to a parameter. The later is the stronger.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Change {
    /// ↓=.
    NoLarger,
    /// ↓.
    Smaller,
}

/// The arcs from the caller's parameters to the callee's, which count from 1.
pub type Graph = BTreeMap<(usize, usize), Change>;

/// The graph of a call with these `arguments`, in a clause with these `patterns`.
pub fn graph(
    job: &Job<'_>,
    functions: &FunctionSpace<'_>,
    patterns: &[Pattern],
    arguments: &[Expression],
) -> Step<Graph> {
    job.apply(def::GRAPH)?;
    let mut graph = Graph::new();
    for (pattern, i) in patterns.iter().zip(1..) {
        for (argument, j) in arguments.iter().zip(1..) {
            let mut difference = Sum::default();
            difference.add_pattern(job, pattern)?;
            if difference.subtract_argument(job, functions, argument)? {
                graph.extend(difference.change(job)?.map(|change| ((i, j), change)));
            }
        }
    }
    Ok(graph)
}

/// G;H has i → k if G has i → j and H has j → k. It is ↓ if any such path has a ↓.
pub fn compose(job: &Job<'_>, g: &Graph, h: &Graph) -> Step<Graph> {
    job.apply(def::COMPOSITION)?;
    let mut composed = Graph::new();
    for (&(i, j), &first) in g {
        job.burn(1)?;
        for (&(_, k), &second) in h.range((j, 0)..(j + 1, 0)) {
            job.burn(1)?;
            let change = composed.entry((i, k)).or_insert(Change::NoLarger);
            *change = first.max(second).max(*change);
        }
    }
    Ok(composed)
}

/// A lower bound on |pattern| − |argument|: a constant, and a multiple of the size of each variable.
#[derive(Default)]
struct Sum<'p> {
    constant: i128,
    variables: BTreeMap<&'p str, i64>,
}

impl<'p> Sum<'p> {
    /// §3.5.2: |a.b| = 1 + |a| + |b|. What `_` matches may be as small as the leaf.
    fn add_pattern(&mut self, job: &Job<'_>, pattern: &'p Pattern) -> Step<()> {
        job.burn(2)?;
        match pattern {
            Pattern::Numeral(n) => self.constant += *n as i128,
            Pattern::Wildcard => {}
            Pattern::Name(name) => *self.variables.entry(&name.text).or_default() += 1,
            Pattern::Node(left, right) => {
                self.constant += 1;
                deep(|| self.add_pattern(job, left).and_then(|()| self.add_pattern(job, right)))?;
            }
        }
        Ok(())
    }

    /// Takes off the most that |argument| can be, and tells whether there is such a bound.
    fn subtract_argument(
        &mut self,
        job: &Job<'_>,
        functions: &FunctionSpace<'_>,
        argument: &'p Expression,
    ) -> Step<bool> {
        job.burn(2)?;
        let parts = match argument {
            Expression::Numeral(n) => {
                self.constant -= *n as i128;
                vec![]
            }
            Expression::Variable(name) => {
                *self.variables.entry(&name.text).or_default() -= 1;
                vec![]
            }
            Expression::Node(left, right) => {
                self.constant -= 1;
                vec![&**left, &**right]
            }
            Expression::Application(name, arguments) => match (name.text.as_str(), &arguments[..]) {
                _ if functions.own.contains_key(&name.with_arity(arguments.len())) => return Ok(false),
                ("normalize", [x]) | ("minus", [x, _]) => {
                    job.apply(def::PRELUDE_BOUND)?;
                    vec![x]
                }
                _ => return Ok(false),
            },
            Expression::Input(_) => return Ok(false),
        };
        for part in parts {
            if !deep(|| self.subtract_argument(job, functions, part))? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// ↓ if the sum is positive for all sizes of the variables, and ↓= if it is never negative.
    fn change(&self, job: &Job<'_>) -> Step<Option<Change>> {
        match self.constant {
            _ if self.variables.values().any(|&multiple| multiple < 0) => Ok(None),
            ..0 => Ok(None),
            0 => job.apply(def::NO_LARGER).map(|()| Some(Change::NoLarger)),
            1.. => job.apply(def::SMALLER).map(|()| Some(Change::Smaller)),
        }
    }
}
