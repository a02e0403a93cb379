//! Checks a certificate of termination. It trusts the syntax tree, and nothing else that an engine says.

use outcome::Tree;

use super::calls::{self, Function};
use super::graph::{Arc, Graph};

/// A function, and evidence that holds.
pub(super) struct Verdict<'t> {
    pub function: Function<'t>,
    pub evidence: Evidence,
}

pub(super) enum Evidence {
    /// It terminates: every sequence of its calls has the arcs of one of these graphs, and they all descend.
    Closure(Vec<Graph>),
    /// Unknown: these calls, numbered from 1, compose to this graph, which does not descend.
    Cycle(Vec<usize>, Graph),
    /// Unknown, like the function at this place in the list, which it calls.
    Callee(usize),
}

impl Verdict<'_> {
    pub fn terminates(&self) -> bool {
        matches!(self.evidence, Evidence::Closure(_))
    }
}

/// The verdict on each function, or what is wrong with the certificate.
pub(super) fn verdicts(certificate: &Tree) -> Result<Vec<Verdict<'_>>, String> {
    let (ast, entries) = certificate.children.split_first().ok_or("there is no program")?;
    let functions = calls::functions(ast);
    require(functions.len() == entries.len(), "there is not one entry for each function")?;
    require(is_acyclic(&functions), "the program has mutual recursion")?;

    let blame = |function: &Function<'_>, fault| format!("{}: {fault}", function.signature());
    let checked = |(function, entry)| evidence(&functions, function, entry).map_err(|fault| blame(function, fault));
    let evidence = functions.iter().zip(entries).map(checked).collect::<Result<Vec<_>, _>>()?;
    let verdicts: Vec<_> =
        functions.into_iter().zip(evidence).map(|(function, evidence)| Verdict { function, evidence }).collect();

    for Verdict { function, evidence } in &verdicts {
        let terminates = |callee: &usize| verdicts[*callee].terminates();
        match evidence {
            Evidence::Closure(_) => require(function.callees.iter().all(terminates), "it calls an unknown function"),
            Evidence::Callee(callee) => require(!terminates(callee), "the callee terminates"),
            Evidence::Cycle(..) => Ok(()),
        }
        .map_err(|fault| blame(function, fault))?;
    }
    Ok(verdicts)
}

type Checked<T> = Result<T, &'static str>;

fn require(holds: bool, fault: &'static str) -> Checked<()> {
    if holds { Ok(()) } else { Err(fault) }
}

/// Whether taking away functions that nothing calls, again and again, leaves none.
fn is_acyclic(functions: &[Function<'_>]) -> bool {
    let mut callers = vec![0_usize; functions.len()];
    functions.iter().flat_map(|function| &function.callees).for_each(|&callee| callers[callee] += 1);
    let mut uncalled: Vec<_> = (0..functions.len()).filter(|&place| callers[place] == 0).collect();
    while let Some(place) = uncalled.pop() {
        for &callee in &functions[place].callees {
            callers[callee] -= 1;
            uncalled.extend((callers[callee] == 0).then_some(callee));
        }
    }
    callers.iter().all(|&count| count == 0)
}

fn evidence(functions: &[Function<'_>], function: &Function<'_>, entry: &Tree) -> Checked<Evidence> {
    let [signature, calls, evidence] = &entry.children[..] else { return Err("the entry is malformed") };
    require(signature.name() == function.signature(), "the entry is for another function")?;
    let own_graphs = function.calls.iter().map(|call| &call.graph);
    require(own_graphs.eq(&graphs(calls, function.arity)?), "the graphs are not those of the calls")?;
    match (evidence.name(), &evidence.children[..]) {
        ("closure", _) => closure(function, graphs(evidence, function.arity)?),
        ("cycle", numbers) => cycle(function, numbers),
        ("callee", [callee]) => {
            let place = function.callees.iter().find(|&&place| functions[place].signature() == callee.name());
            place.map(|&place| Evidence::Callee(place)).ok_or("it does not call the callee")
        }
        _ => Err("the evidence is malformed"),
    }
}

/// By induction on its length, each sequence of calls has the arcs of one of `graphs`, and so descends.
fn closure(function: &Function<'_>, mut graphs: Vec<Graph>) -> Checked<Evidence> {
    graphs.sort();
    require(graphs.iter().all(Graph::descends), "a graph of the closure does not descend")?;
    let calls: std::collections::BTreeSet<_> = function.calls.iter().map(|call| &call.graph).collect();
    for call in calls {
        require(call.is_covered_by(&graphs), "the closure misses a call")?;
        require(graphs.iter().all(|graph| graph.then(call).is_covered_by(&graphs)), "the closure is not closed")?;
    }
    Ok(Evidence::Closure(graphs))
}

fn cycle(function: &Function<'_>, numbers: &[Tree]) -> Checked<Evidence> {
    let calls = numbers.iter().map(|call| number(call, function.calls.len())).collect::<Checked<Vec<_>>>()?;
    let graphs = calls.iter().map(|call| function.calls[call - 1].graph.clone());
    let composed = graphs.reduce(|so_far, next| so_far.then(&next)).ok_or("the cycle is empty")?;
    require(!composed.descends(), "the cycle descends")?;
    Ok(Evidence::Cycle(calls, composed))
}

fn graphs(list: &Tree, arity: usize) -> Checked<Vec<Graph>> {
    let arc = |arc: &Tree| match (arc.name(), &arc.children[..]) {
        (change @ ("smaller" | "no-larger"), [from, to]) => {
            Ok(Arc { from: number(from, arity)?, to: number(to, arity)?, smaller: change == "smaller" })
        }
        _ => Err("an arc is malformed"),
    };
    list.children.iter().map(|graph| graph.children.iter().map(arc).collect()).collect()
}

fn number(leaf: &Tree, most: usize) -> Checked<usize> {
    leaf.name().parse().ok().filter(|number| (1..=most).contains(number)).ok_or("a number is out of range")
}
