//! The closure of a function's graphs, breadth first, so that a cycle that defeats the proof is a short one.
//!
//! A graph descends if a weaker one does, and composition keeps that order. So only the weakest graphs are extended.

use std::rc::Rc;

use outcome::{Job, Limit, Limits, Step};
use rustc_hash::FxHashSet;

use super::graph::Graph;

/// A new graph is compared for strength with at most this many, or a large closure would take quadratic time.
const MOST_YARDSTICKS: usize = 256;
/// The operations on words that the limit `graphs` allows for each graph.
const EFFORT_PER_GRAPH: u64 = 20_000;

pub enum Closure {
    /// Graphs that all descend, with a weaker one for each in the closure.
    Descends(Vec<Graph>),
    /// The indices of calls whose composition does not descend.
    Cycle(Vec<usize>),
}

struct Member {
    graph: Rc<Graph>,
    /// The member that this one extends, if it is more than one call.
    before: Option<usize>,
    last_call: usize,
    /// Whether a weaker graph has been found since.
    superseded: bool,
}

struct Search<'s, 'j> {
    job: &'s Job<'j>,
    arity: usize,
    members: Vec<Member>,
    known: FxHashSet<Rc<Graph>>,
    /// Members of which none is weaker than another.
    yardsticks: Vec<usize>,
    effort: u64,
}

/// If the closure is over a limit, the arcs from each parameter to itself may still give a proof. They make weaker
/// graphs, whose closure is small however the other parameters are shuffled.
pub fn close(job: &Job<'_>, arity: usize, calls: &[Graph]) -> Step<Closure> {
    search(job, arity, calls).or_else(|limit| {
        let loops: Vec<_> = calls.iter().map(Graph::loops).collect();
        search(job, arity, &loops).ok().filter(|closure| matches!(closure, Closure::Descends(_))).ok_or(limit)
    })
}

fn search(job: &Job<'_>, arity: usize, calls: &[Graph]) -> Step<Closure> {
    let graphs = job.limits().get(Limit::Graphs).max(Limits::default().get(Limit::Graphs));
    let effort = graphs.saturating_mul(EFFORT_PER_GRAPH);
    let mut search =
        Search { job, arity, members: Vec::new(), known: FxHashSet::default(), yardsticks: Vec::new(), effort };
    for (call, graph) in calls.iter().enumerate() {
        if !search.admit(graph.clone(), None, call)? {
            return Ok(Closure::Cycle(vec![call]));
        }
    }
    let weakest_calls: Vec<_> = search.members.iter().filter(|it| !it.superseded).map(|it| it.last_call).collect();
    let mut next = 0;
    while next < search.members.len() {
        for &call in &weakest_calls {
            if search.members[next].superseded {
                break;
            }
            if !search.admit(search.members[next].graph.then(&calls[call]), Some(next), call)? {
                return Ok(Closure::Cycle(search.calls_of(next, call)));
            }
        }
        next += 1;
    }
    drop(search.known);
    let weakest = search.members.into_iter().filter(|member| !member.superseded);
    Ok(Closure::Descends(weakest.map(|member| Rc::unwrap_or_clone(member.graph)).collect()))
}

impl Search<'_, '_> {
    /// Adds a graph, unless it or a weaker one is there. Returns whether it descends.
    fn admit(&mut self, graph: Graph, before: Option<usize>, last_call: usize) -> Step<bool> {
        let width = self.arity.div_ceil(64);
        self.spend((self.arity + graph.arc_count()) * width * 8)?;
        if self.known.contains(&graph) {
            return Ok(true);
        }
        self.spend(self.yardsticks.len() * 8)?;
        if self.yardsticks.iter().any(|&yardstick| self.members[yardstick].graph.is_weaker_than(&graph)) {
            return Ok(true);
        }
        self.spend(self.arity * self.arity * width)?;
        if !graph.descends() {
            return Ok(false);
        }
        self.yardsticks.retain(|&yardstick| {
            let member = &mut self.members[yardstick];
            member.superseded = graph.is_weaker_than(&member.graph);
            !member.superseded
        });
        if self.yardsticks.len() < MOST_YARDSTICKS {
            self.yardsticks.push(self.members.len());
        }
        let graph = Rc::new(graph);
        self.known.insert(Rc::clone(&graph));
        self.members.push(Member { graph, before, last_call, superseded: false });
        self.job.within(Limit::Graphs, self.members.len())?;
        self.job.within(Limit::Memory, self.members.len().saturating_mul(Graph::bytes(self.arity)))?;
        Ok(true)
    }

    fn spend(&mut self, effort: usize) -> Step<()> {
        self.effort = self.effort.checked_sub(effort as u64).ok_or_else(|| self.job.exceeded(Limit::Graphs))?;
        Ok(())
    }

    /// The calls that make up `member`, and then `last_call`.
    fn calls_of(&self, member: usize, last_call: usize) -> Vec<usize> {
        let ancestors = std::iter::successors(Some(member), |&member| self.members[member].before);
        let mut calls: Vec<_> = ancestors.map(|member| self.members[member].last_call).collect();
        calls.reverse();
        calls.push(last_call);
        calls
    }
}
