//! Removes the instructions and parameters on which no effect and no branch depends.

use super::graph::{Atom, Census, Graph, Transfer, Var};

/// Prunes the reachable blocks, and tells whether anything changed.
pub fn prune(graph: &mut Graph, census: &Census) -> bool {
    let needed = needed_variables(graph, census);
    let is_needed = |var: Var| needed[var as usize];
    let mut changed = false;
    for &label in &census.order {
        let mut exit = std::mem::take(&mut graph[label].exit);
        if exit.transfer == Transfer::Jump && census.only_jumped_to(exit.targets[0]) {
            let mut parameters = graph[exit.targets[0]].parameters.iter();
            exit.operands.retain(|_| parameters.next().is_some_and(|&parameter| is_needed(parameter)));
        }
        graph[label].exit = exit;
    }
    for &label in &census.order {
        let block = &mut graph[label];
        let size = block.instructions.len() + block.parameters.len();
        block.instructions.retain(|instruction| instruction.operation.has_effect() || is_needed(instruction.result));
        if census.only_jumped_to(label) {
            block.parameters.retain(|parameter| is_needed(*parameter));
        }
        changed |= block.instructions.len() + block.parameters.len() != size;
    }
    changed
}

fn needed_variables(graph: &Graph, census: &Census) -> Vec<bool> {
    const END: usize = usize::MAX;
    // For each variable, a linked list of the variables that it is computed from.
    let mut first_source = graph.per_var(END);
    let mut sources: Vec<(Var, usize)> = Vec::new();
    let mut pending = Vec::new();
    let mut flows = |atom: Atom, into: Option<Var>| match (atom, into) {
        (Atom::Var(var), Some(into)) => {
            let rest = std::mem::replace(&mut first_source[into as usize], sources.len());
            sources.push((var, rest));
        }
        (Atom::Var(var), None) => pending.push(var),
        _ => {}
    };
    for block in census.order.iter().map(|&label| &graph[label]) {
        for instruction in &block.instructions {
            let into = (!instruction.operation.has_effect()).then_some(instruction.result);
            instruction.operands.iter().for_each(|&operand| flows(operand, into));
        }
        let exit = &block.exit;
        let prunable = exit.transfer == Transfer::Jump && census.only_jumped_to(exit.targets[0]);
        for (index, &operand) in exit.operands.iter().enumerate() {
            flows(operand, prunable.then(|| graph[exit.targets[0]].parameters[index]));
        }
    }
    let mut needed = graph.per_var(false);
    while let Some(var) = pending.pop() {
        if !std::mem::replace(&mut needed[var as usize], true) {
            let mut link = first_source[var as usize];
            while let Some(&(source, rest)) = sources.get(link) {
                pending.push(source);
                link = rest;
            }
        }
    }
    needed
}
