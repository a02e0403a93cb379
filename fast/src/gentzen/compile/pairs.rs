//! Passes the sides of a pair apart, so that a loop whose state is a pair need not allocate.

use super::graph::{Atom, Atoms, Census, Graph, Instruction, Label, Operation, Var};
use super::jumps::{Callers, callers};

/// The most parameters that splitting gives a block.
pub const MAX_ARITY: usize = 24;

/// Splits each parameter that only ever gets pairs that are made in sight.
pub fn split_pairs(graph: &mut Graph, census: &Census) -> bool {
    let all_callers = callers(graph, census);
    let is_pair = pair_variables(graph, census, &all_callers);
    let mut changed = false;
    for (label, callers) in all_callers {
        for index in 0..graph[label].parameters.len() {
            let parameters = &graph[label].parameters;
            if is_pair[parameters[index] as usize] && parameters.len() < MAX_ARITY {
                split_parameter(graph, label, index, &callers);
                changed = true;
            }
        }
    }
    changed
}

/// Takes each parameter for a pair until something else is found to flow into it.
fn pair_variables(graph: &Graph, census: &Census, all_callers: &Callers) -> Vec<bool> {
    let mut is_pair = graph.per_var(false);
    for instruction in census.order.iter().flat_map(|&label| &graph[label].instructions) {
        is_pair[instruction.result as usize] = instruction.operation == Operation::Pair;
    }
    for &parameter in all_callers.iter().flat_map(|(label, _)| &graph[*label].parameters) {
        is_pair[parameter as usize] = true;
    }
    let (mut flows, mut refuted) = (Vec::new(), Vec::new());
    for (label, callers) in all_callers {
        let arguments =
            callers.iter().flat_map(|&caller| graph[caller].exit.operands.iter().zip(&graph[*label].parameters));
        for (&argument, &parameter) in arguments {
            match argument {
                Atom::Var(var) if is_pair[var as usize] => flows.push((var, parameter)),
                _ => refuted.push(parameter),
            }
        }
    }
    flows.sort_unstable();
    while let Some(var) = refuted.pop() {
        if std::mem::replace(&mut is_pair[var as usize], false) {
            let onward = flows[flows.partition_point(|&(from, _)| from < var)..].iter();
            refuted.extend(onward.take_while(|&&(from, _)| from == var).map(|&(_, to)| to));
        }
    }
    is_pair
}

/// The callers take the pair apart and the block puts it together again, which later passes mostly remove.
fn split_parameter(graph: &mut Graph, label: Label, index: usize, callers: &[Label]) {
    for &caller in callers {
        let pair = graph[caller].exit.operands[index];
        let [left, right] = [0, 1].map(|side| graph.append(caller, Operation::Field(side), &[pair]));
        graph[caller].exit.operands[index] = left;
        graph[caller].exit.operands.push(right);
    }
    let sides: [Var; 2] = [graph.new_var(), graph.new_var()];
    let block = &mut graph[label];
    let result = std::mem::replace(&mut block.parameters[index], sides[0]);
    block.parameters.push(sides[1]);
    let operands = Atoms::from(sides.map(Atom::Var));
    block.instructions.insert(0, Instruction { result, operation: Operation::Pair, operands });
}
