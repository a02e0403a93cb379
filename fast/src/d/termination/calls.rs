//! The graph of each call of a function to itself.

use outcome::{Job, Limit, Step};

use super::graph::Graph;
use crate::d::front::{FunctionId, Kind, Meaning, Primitive, Program, Symbol, TermId};

/// A bound on the size of an argument.
#[derive(Default)]
struct Sum {
    constant: u128,
    variables: Vec<Symbol>,
}

pub struct Calls<'c> {
    program: &'c Program<'c>,
    /// For each variable of the current clause, the parameter whose pattern binds it.
    parameters: Vec<usize>,
    /// The bytes of all graphs so far.
    bytes: usize,
}

impl<'c> Calls<'c> {
    pub fn new(program: &'c Program<'c>) -> Self {
        Self { program, parameters: vec![0; program.syntax.symbol_count()], bytes: 0 }
    }

    /// The graphs of a function, in the order in which its name stands in the text.
    pub fn graphs(&mut self, job: &Job<'_>, id: FunctionId) -> Step<Vec<Graph>> {
        let Program { syntax, names, .. } = self.program;
        let function = &names.functions[id as usize];
        let mut graphs = Vec::new();
        for clause in self.program.clauses(function) {
            let mut calls: Vec<_> =
                syntax.within(clause.body).filter(|&term| names.meaning(term) == Meaning::Function(id)).collect();
            calls.sort_unstable_by_key(|&call| syntax.span(call).start);
            self.bytes = self.bytes.saturating_add(calls.len().saturating_mul(Graph::bytes(function.arity as usize)));
            job.within(Limit::Memory, self.bytes)?;
            let constants = self.enter_clause(clause.head, function.arity as usize);
            graphs.extend(calls.into_iter().map(|call| self.graph(&constants, call)));
        }
        Ok(graphs)
    }

    /// Notes where each variable is bound, and returns the constant in the sum of each pattern.
    fn enter_clause(&mut self, head: TermId, arity: usize) -> Vec<u128> {
        let mut constants = vec![0; arity];
        for (parameter, pattern) in (0..arity).rev().zip(self.program.syntax.children_backwards(head)) {
            let sum = self.sum(pattern).expect("a pattern has no calls");
            constants[parameter] = sum.constant;
            sum.variables.iter().for_each(|&variable| self.parameters[variable as usize] = parameter);
        }
        constants
    }

    fn graph(&self, constants: &[u128], call: TermId) -> Graph {
        let arity = constants.len();
        let mut graph = Graph::without_arcs(arity);
        for (to, argument) in (0..arity).rev().zip(self.program.syntax.children_backwards(call)) {
            let Some(Sum { constant, mut variables }) = self.sum(argument) else { continue };
            // A variable occurs once in one pattern, so all must be distinct and come from the same parameter.
            variables.sort_unstable();
            let parameter = |variable: Symbol| self.parameters[variable as usize];
            if variables.windows(2).any(|pair| pair[0] == pair[1] || parameter(pair[0]) != parameter(pair[1])) {
                continue;
            }
            let sources = variables.first().map_or(0..arity, |&first| parameter(first)..parameter(first) + 1);
            for from in sources.filter(|&from| constant <= constants[from]) {
                graph.add_arc(from, to, constant < constants[from]);
            }
        }
        graph
    }

    fn sum(&self, term: TermId) -> Option<Sum> {
        let Program { syntax, names, .. } = self.program;
        let mut sum = Sum::default();
        let mut pending = vec![term];
        while let Some(term) = pending.pop() {
            match (syntax.kind(term), names.meaning(term)) {
                (Kind::Numeral(numeral), _) => sum.constant += u128::from(syntax.number(numeral)),
                (Kind::Variable(name), _) => sum.variables.push(name),
                (Kind::Wildcard, _) => {}
                (Kind::Chain, _) => {
                    sum.constant += syntax.children_backwards(term).count() as u128 - 1;
                    pending.extend(syntax.children_backwards(term));
                }
                (_, Meaning::Primitive(Primitive::Normalize | Primitive::Minus)) => {
                    pending.extend(syntax.children_backwards(term).last());
                }
                (Kind::Application(_), _) => return None,
            }
        }
        Some(sum)
    }
}
