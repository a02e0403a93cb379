//! §2.7 stops at its heading. This is the size-change principle of Lee, Jones and Ben-Amram (POPL 2001).
//!
//! §3.3.5 forbids mutual recursion, so a cycle of calls stays within one function.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use outcome::{Job, Limit, Step, Tree};

use super::def;
use super::functions::FunctionSpace;
use super::size_change::{self, Change, Graph, compose};
use super::syntax::Signature;

/// Why a function terminates, or why that is unknown.
enum Evidence<'p> {
    /// It terminates: this is the closure of its graphs.
    Closure(BTreeSet<Graph>),
    /// These calls, numbered from 1, compose to a G with G;G = G that has no arc i ↓ i.
    Cycle(Vec<usize>),
    /// It calls this function, which is unknown.
    Callee(Signature<'p>),
}

/// Shows the stages `halts` and `certificate`.
pub fn report(job: &Job<'_>, functions: &FunctionSpace<'_>, ast: &Tree) -> Step<()> {
    if !job.wants("halts") && !job.wants("certificate") {
        return Ok(());
    }
    let (mut calls, mut evidence, mut bytes) = (BTreeMap::new(), BTreeMap::new(), 0);
    for &function in &functions.signatures {
        calls.insert(function, graphs(job, functions, function, &mut bytes)?);
        evidence.insert(function, close(job, &calls[&function], &mut bytes)?);
    }
    let defeated = evidence.iter().filter(|(_, evidence)| matches!(evidence, Evidence::Cycle(_)));
    let defeated: BTreeSet<_> = defeated.map(|(&function, _)| function).collect();
    for &function in functions.signatures.iter().filter(|function| !defeated.contains(function)) {
        match unknown_callee(job, functions, function, &defeated)? {
            Some(callee) => drop(evidence.insert(function, Evidence::Callee(callee))),
            None => job.apply(def::TERMINATES)?,
        }
    }

    let verdicts = functions.signatures.iter().map(|function| {
        let verdict = if matches!(evidence[function], Evidence::Closure(_)) { "terminates" } else { "unknown" };
        Tree::node(verdict, vec![text(function)])
    });
    job.stage("halts", || Tree::node("halts", verdicts.collect()))?;
    let entries = functions.signatures.iter().map(|function| entry(*function, &calls[function], &evidence[function]));
    job.stage("certificate", || Tree::node("certificate", std::iter::once(ast.clone()).chain(entries).collect()))
}

/// The graph of each call of `function` to itself.
fn graphs<'p>(
    job: &Job<'_>,
    functions: &FunctionSpace<'p>,
    function: Signature<'p>,
    bytes: &mut usize,
) -> Step<Vec<Graph>> {
    let mut graphs = Vec::new();
    for clause in &functions.own[&function] {
        for (name, arguments) in clause.body.applications() {
            if name.with_arity(arguments.len()) == function {
                job.within(Limit::Memory, *bytes + function.arity.pow(2) * ARC_BYTES)?;
                let graph = size_change::graph(job, functions, &clause.patterns, arguments)?;
                *bytes += (1 + graph.len()) * ARC_BYTES;
                graphs.push(graph);
            }
        }
    }
    Ok(graphs)
}

/// Closes `calls` under composition, shortest sequences first, unless a graph defeats the principle on the way.
fn close<'p>(job: &Job<'_>, calls: &[Graph], bytes: &mut usize) -> Step<Evidence<'p>> {
    let mut closure = BTreeSet::new();
    let mut pending: VecDeque<_> = VecDeque::new();
    let mut found: Vec<_> = calls.iter().cloned().zip((1..).map(|call| vec![call])).collect();
    loop {
        for (g, sequence) in found {
            if closure.insert(g.clone()) {
                *bytes += (1 + g.len()) * ARC_BYTES + size_of_val(&sequence[..]);
                job.within(Limit::Memory, *bytes)?;
                job.within(Limit::Graphs, closure.len())?;
                pending.push_back((g, sequence));
            }
        }
        let Some((g, sequence)) = pending.pop_front() else { return Ok(Evidence::Closure(closure)) };
        if defeats(job, &g)? {
            job.apply(def::DEFEATED)?;
            return Ok(Evidence::Cycle(sequence));
        }
        let extend = |(h, call)| Ok((compose(job, &g, h)?, [&sequence[..], &[call]].concat()));
        found = calls.iter().zip(1..).map(extend).collect::<Step<_>>()?;
    }
}

/// Whether G;G = G, and G has no arc i ↓ i.
fn defeats(job: &Job<'_>, g: &Graph) -> Step<bool> {
    Ok(compose(job, g, g)? == *g && !g.iter().any(|(&(i, j), &change)| i == j && change == Change::Smaller))
}

/// A function that `caller` calls, and that is or can call one of the `defeated`.
fn unknown_callee<'p>(
    job: &Job<'_>,
    functions: &FunctionSpace<'p>,
    caller: Signature<'p>,
    defeated: &BTreeSet<Signature<'p>>,
) -> Step<Option<Signature<'p>>> {
    for (callee, _) in functions.callees(job, caller)? {
        if !functions.reach(job, callee)?.is_disjoint(defeated) {
            job.apply(def::UNKNOWN_CALLEE)?;
            return Ok(Some(callee));
        }
    }
    Ok(None)
}

/// The memory that an arc takes up, in a graph and again in the certificate.
const ARC_BYTES: usize = 400;

fn entry(function: Signature<'_>, calls: &[Graph], evidence: &Evidence<'_>) -> Tree {
    let evidence = match evidence {
        Evidence::Closure(graphs) => Tree::node("closure", graphs.iter().map(graph_tree).collect()),
        Evidence::Cycle(calls) => Tree::node("cycle", calls.iter().map(text).collect()),
        Evidence::Callee(callee) => Tree::node("callee", vec![text(callee)]),
    };
    Tree::node("function", vec![text(&function), Tree::node("calls", calls.iter().map(graph_tree).collect()), evidence])
}

fn graph_tree(graph: &Graph) -> Tree {
    let arcs = graph.iter().map(|((i, j), change)| match change {
        Change::Smaller => Tree::node("smaller", vec![text(i), text(j)]),
        Change::NoLarger => Tree::node("no-larger", vec![text(i), text(j)]),
    });
    Tree::node("graph", arcs.collect())
}

fn text(item: &impl ToString) -> Tree {
    Tree::text(item.to_string())
}
