//! The report of `halts`, which says only what the certificate checker has confirmed.

mod calls;
mod check;
mod draw;
mod graph;

use outcome::Tree;
use serde_json::{Value, json};

use super::format::excerpt;
use crate::Termination;
use calls::{Call, Function};
use check::{Evidence, Verdict};
use graph::Graph;

/// The graphs of a closure that people get to see. JSON has them all.
const SHOWN_GRAPHS: usize = 24;

pub(super) fn report(certificate: &Tree) -> Result<Termination, String> {
    let verdicts = check::verdicts(certificate)?;
    let proved = verdicts.iter().all(Verdict::terminates);
    let functions: Vec<_> = verdicts.iter().map(|verdict| json(verdict, &verdicts)).collect();
    let mut json = json!({ "proved": proved });
    json["functions"] = functions.into();
    Ok(Termination {
        proved,
        text: verdicts.iter().flat_map(|verdict| lines(verdict, &verdicts)).map(|line| line + "\n").collect(),
        json,
        dot: draw::dot(&verdicts),
        svg: draw::svg(&verdicts),
    })
}

fn word(verdict: &Verdict<'_>) -> &'static str {
    if verdict.terminates() { "terminates" } else { "unknown" }
}

fn heading(verdict: &Verdict<'_>) -> String {
    format!("{}: {}", verdict.function.signature(), word(verdict))
}

/// The clause's head, and the call in its body.
fn describe(function: &Function<'_>, call: &Call<'_>) -> String {
    format!("{} → {}", excerpt(function.name, call.patterns), excerpt(function.name, call.arguments))
}

/// The evidence, in a sentence.
fn reason(verdict: &Verdict<'_>, all: &[Verdict<'_>]) -> String {
    match &verdict.evidence {
        Evidence::Closure(_) if verdict.function.calls.is_empty() => "it does not call itself".into(),
        Evidence::Closure(graphs) if graphs.len() == 1 => {
            "every sequence of calls has the arcs of this graph, which descends".into()
        }
        Evidence::Closure(graphs) => {
            format!("every sequence of calls has the arcs of one of these {} graphs, which all descend", graphs.len())
        }
        Evidence::Cycle(calls, _) => {
            let calls: Vec<_> = calls.iter().map(|number| format!("call {number}")).collect();
            format!("the cycle of {} can repeat with no parameter sure to descend", calls.join(", then "))
        }
        Evidence::Callee(callee) => format!("it calls {}, which is unknown", all[*callee].function.signature()),
    }
}

/// The graphs that the evidence rests on.
fn graphs(evidence: &Evidence) -> &[Graph] {
    match evidence {
        Evidence::Closure(graphs) => graphs,
        Evidence::Cycle(_, graph) => std::slice::from_ref(graph),
        Evidence::Callee(_) => &[],
    }
}

fn lines(verdict: &Verdict<'_>, all: &[Verdict<'_>]) -> Vec<String> {
    let mut lines = vec![heading(verdict)];
    for (call, number) in verdict.function.calls.iter().zip(1..) {
        lines.push(format!("  call {number}: {}", describe(&verdict.function, call)));
        lines.push(format!("    {}", call.graph));
    }
    let graphs = graphs(&verdict.evidence);
    lines.push(format!("  {}{}", reason(verdict, all), if graphs.is_empty() { "" } else { ":" }));
    lines.extend(graphs.iter().take(SHOWN_GRAPHS).map(|graph| format!("    {graph}")));
    if graphs.len() > SHOWN_GRAPHS {
        lines.push(format!("    and {} more, which --json lists", graphs.len() - SHOWN_GRAPHS));
    }
    lines
}

fn json(verdict: &Verdict<'_>, all: &[Verdict<'_>]) -> Value {
    let function = &verdict.function;
    let call = |call| json!({ "call": describe(function, call), "graph": graph_json(&call.graph) });
    let mut entry = json!({ "name": function.name, "arity": function.arity, "verdict": word(verdict) });
    entry["calls"] = function.calls.iter().map(call).collect();
    match &verdict.evidence {
        Evidence::Closure(graphs) => entry["closure"] = graphs.iter().map(graph_json).collect(),
        Evidence::Cycle(calls, graph) => entry["cycle"] = json!({ "calls": calls, "graph": graph_json(graph) }),
        Evidence::Callee(callee) => entry["callee"] = all[*callee].function.signature().into(),
    }
    entry
}

fn graph_json(graph: &Graph) -> Value {
    let pairs = |smaller| graph.arcs().iter().filter(move |arc| arc.smaller == smaller).map(|arc| [arc.from, arc.to]);
    json!({ "smaller": pairs(true).collect::<Vec<_>>(), "no-larger": pairs(false).collect::<Vec<_>>() })
}
