//! Turns a `count` that only adds to its state into a multiplication.
//!
//! Gentzen has no arithmetic but `succ`, so this is how every program adds and multiplies.

use super::graph::{Atom, Census, Exit, Graph, Instruction, Label, Operation, Transfer};

/// Longer loops are not looked at, since the search takes quadratic time.
const MAX_BODY: usize = 16;

/// Closes each such loop, and tells whether there was one.
pub fn close_sums(graph: &mut Graph, census: &Census) -> bool {
    let mut changed = false;
    for &header in &census.order {
        if let Some(sum) = Sum::find(graph, census, header) {
            sum.close(graph, header);
            changed = true;
        }
    }
    changed
}

/// A loop of two blocks: a header that counts down, and a body that jumps back.
struct Sum {
    /// The position of the counter among the header's parameters.
    counter: usize,
    /// The arithmetic of the body that is the same in each round.
    invariant: Vec<Instruction>,
    /// The position of each parameter that grows, and by how much in a round.
    steps: Vec<(usize, Atom)>,
}

impl Sum {
    fn find(graph: &Graph, census: &Census, header: Label) -> Option<Self> {
        let head = &graph[header];
        if head.exit.transfer != Transfer::Countdown || !head.instructions.is_empty() {
            return None;
        }
        let body = &graph[head.exit.targets[1]];
        let (callee, arguments) = body.exit.invocation()?;
        if callee != Atom::Label(header) || body.instructions.len() + arguments.len() > MAX_BODY {
            return None;
        }
        let state = graph.parameters(header);
        let counter = state.iter().position(|&parameter| parameter == head.exit.operands[0])?;
        let remaining = Atom::Var(body.parameters[0]);
        // The counter is not set to zero below, so nothing after the loop may look at it.
        if arguments[counter] != remaining || census.var_uses.get(head.parameters[counter] as usize) != Some(&1) {
            return None;
        }

        let mut varying = state.clone();
        varying.push(remaining);
        let mut sum = Self { counter, invariant: Vec::new(), steps: Vec::new() };
        for instruction in &body.instructions {
            let (Operation::Add | Operation::Multiply, &[a, b]) = (instruction.operation, &*instruction.operands)
            else {
                return None;
            };
            let (grown, step) = match (varying.contains(&a), varying.contains(&b)) {
                (false, false) => {
                    sum.invariant.push(instruction.clone());
                    continue;
                }
                (true, false) if instruction.operation == Operation::Add => (a, b),
                (false, true) if instruction.operation == Operation::Add => (b, a),
                _ => return None,
            };
            let position = state.iter().position(|&parameter| parameter == grown)?;
            if arguments[position] != Atom::Var(instruction.result) {
                return None;
            }
            varying.push(arguments[position]);
            sum.steps.push((position, step));
        }
        let grows = |position| sum.steps.iter().any(|&(grown, _)| grown == position);
        let is_known = |position| position == counter || arguments[position] == state[position] || grows(position);
        (0..state.len()).all(is_known).then_some(sum)
    }

    fn close(self, graph: &mut Graph, header: Label) {
        let rounds = Atom::Var(graph[header].parameters[self.counter]);
        graph[header].instructions = self.invariant;
        for (position, step) in self.steps {
            // What follows the loop knows the final value by the parameter's old name.
            let initial = graph.new_var();
            let result = std::mem::replace(&mut graph[header].parameters[position], initial);
            let growth = graph.append(header, Operation::Multiply, &[rounds, step]);
            let operands = [Atom::Var(initial), growth].into();
            graph[header].instructions.push(Instruction { result, operation: Operation::Add, operands });
        }
        let done = graph[header].exit.targets[0];
        graph[header].exit = Exit::new(Transfer::Jump, &[], &[done]);
    }
}
