//! Size-change termination: the stages `halts` and `certificate`.

mod calls;
mod closure;
mod graph;

use outcome::{Job, Limit, Step, Tree};

use super::front::{self, BYTES_PER_TREE_NODE, FunctionId, Program};
use calls::Calls;
use closure::Closure;
use graph::Graph;

/// All that is found out about one function.
struct Verdict {
    calls: Vec<Graph>,
    closure: Closure,
    unknown_callee: Option<FunctionId>,
}

pub fn report(job: &Job<'_>, program: &Program<'_>) -> Step<()> {
    let functions = &program.names.functions;
    job.within(Limit::Memory, functions.len() * BYTES_PER_TREE_NODE)?;
    let mut calls = Calls::new(program);
    let mut terminates = vec![false; functions.len()];
    let mut certified = Vec::new();
    let mut certified_nodes = program.syntax.next_term() as usize;
    for &id in &program.names.callees_first {
        let function = &functions[id as usize];
        let calls = calls.graphs(job, id)?;
        let closure = closure::close(job, function.arity as usize, &calls)?;
        let unknown_callee = function.calls.iter().map(|call| call.0).find(|&callee| !terminates[callee as usize]);
        terminates[id as usize] = matches!(closure, Closure::Descends(_)) && unknown_callee.is_none();
        if job.wants("certificate") {
            let verdict = Verdict { calls, closure, unknown_callee };
            certified_nodes += verdict.tree_nodes();
            job.within(Limit::Memory, certified_nodes * BYTES_PER_TREE_NODE)?;
            certified.push((id, verdict.tree(program, id)));
        }
    }
    job.stage("halts", || {
        let verdicts = functions.iter().zip(terminates).map(|(function, terminates)| {
            Tree::node(if terminates { "terminates" } else { "unknown" }, vec![Tree::text(program.signature(function))])
        });
        Tree::node("halts", verdicts.collect())
    })?;
    if !job.wants("certificate") {
        return Ok(());
    }
    certified.sort_unstable_by_key(|(id, _)| *id);
    let parts = std::iter::once(front::ast(job, &program.syntax)?).chain(certified.into_iter().map(|(_, tree)| tree));
    job.stage("certificate", || Tree::node("certificate", parts.collect()))
}

impl Verdict {
    fn tree_nodes(&self) -> usize {
        let closure = if let Closure::Descends(graphs) = &self.closure { graphs.as_slice() } else { &[] };
        self.calls.iter().chain(closure).map(|graph| 1 + graph.arc_count()).sum::<usize>() + 2
    }

    fn tree(&self, program: &Program<'_>, id: FunctionId) -> Tree {
        let signature = |id: FunctionId| Tree::text(program.signature(&program.names.functions[id as usize]));
        let graphs = |name, graphs: &[Graph]| Tree::node(name, graphs.iter().map(Graph::tree).collect());
        let evidence = match (&self.closure, self.unknown_callee) {
            (Closure::Cycle(calls), _) => {
                Tree::node("cycle", calls.iter().map(|call| Tree::text((call + 1).to_string())).collect())
            }
            (Closure::Descends(_), Some(callee)) => Tree::node("callee", vec![signature(callee)]),
            (Closure::Descends(closure), None) => graphs("closure", closure),
        };
        Tree::node("function", vec![signature(id), graphs("calls", &self.calls), evidence])
    }
}
