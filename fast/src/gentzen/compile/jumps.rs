//! Improvements that follow from what the jumps to a block pass.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::graph::{Atom, Atoms, Block, Census, Graph, Instruction, Label, Operation, Transfer};

/// The blocks that only jumps lead to, with the blocks that end in those jumps.
pub type Callers = Vec<(Label, SmallVec<[Label; 4]>)>;

/// Replaces each parameter that always gets the same value by that value.
pub fn propagate(graph: &mut Graph, census: &Census) -> bool {
    let mut aliases = Aliases::default();
    for (label, callers) in callers(graph, census) {
        for (index, &parameter) in graph[label].parameters.iter().enumerate() {
            let own = Atom::Var(parameter);
            let arguments = callers.iter().map(|&caller| aliases.resolve(graph[caller].exit.operands[index]));
            let mut others = arguments.filter(|&argument| argument != own);
            if let Some(first) = others.next()
                && others.all(|argument| argument == first)
            {
                aliases.add(own, first);
            }
        }
    }
    aliases.apply(graph, census)
}

/// Replaces each block that only passes its parameters on by its callee.
pub fn bypass(graph: &mut Graph, census: &Census) -> bool {
    let mut aliases = Aliases::default();
    for &label in &census.order {
        let block = &graph[label];
        let Some((callee, arguments)) = block.exit.invocation() else { continue };
        if block.instructions.is_empty()
            && arguments.iter().copied().eq(block.parameters.iter().map(|&var| Atom::Var(var)))
            && block.parameters.iter().all(|&var| census.var_uses[var as usize] == 1)
        {
            aliases.add(Atom::Label(label), callee);
        }
    }
    aliases.apply(graph, census)
}

pub fn callers(graph: &Graph, census: &Census) -> Callers {
    let mut callers: FxHashMap<Label, SmallVec<[Label; 4]>> = FxHashMap::default();
    for &label in &census.order {
        let exit = &graph[label].exit;
        if exit.transfer == Transfer::Jump && census.only_jumped_to(exit.targets[0]) {
            callers.entry(exit.targets[0]).or_default().push(label);
        }
    }
    census.order.iter().filter_map(|label| callers.remove_entry(label)).collect()
}

/// Replacements without a cycle.
#[derive(Default)]
struct Aliases(FxHashMap<Atom, Atom>);

impl Aliases {
    fn resolve(&mut self, atom: Atom) -> Atom {
        let mut last = atom;
        while let Some(&next) = self.0.get(&last) {
            last = next;
        }
        let mut on_the_way = atom;
        while let Some(next) = self.0.get_mut(&on_the_way) {
            on_the_way = std::mem::replace(next, last);
        }
        last
    }

    fn add(&mut self, atom: Atom, replacement: Atom) {
        let replacement = self.resolve(replacement);
        if replacement != atom {
            self.0.insert(atom, replacement);
        }
    }

    fn apply(&mut self, graph: &mut Graph, census: &Census) -> bool {
        if self.0.is_empty() {
            return false;
        }
        let mut changed = false;
        let mut replace = |atom: &mut Atom| {
            let replacement = self.resolve(*atom);
            changed |= replacement != std::mem::replace(atom, replacement);
        };
        for &label in &census.order {
            let block = &mut graph[label];
            let operands = block.instructions.iter_mut().flat_map(|instruction| &mut instruction.operands);
            operands.chain(&mut block.exit.operands).for_each(&mut replace);
            if let Some((mut callee, arguments)) = block.exit.invocation() {
                replace(&mut callee);
                let arguments = Atoms::from_slice(arguments);
                graph[label].exit = graph.invoke(callee, &arguments);
            }
        }
        changed
    }
}

/// Sends a jump that passes a known object, to a block that only matches on it, straight to the right arm.
pub fn thread_matches(graph: &mut Graph, census: &Census) -> bool {
    let mut changed = false;
    for &label in &census.order {
        let block = &graph[label];
        let Some((Atom::Label(target), &[object])) = block.exit.invocation() else { continue };
        let Block { parameters, instructions, exit, .. } = &graph[target];
        let only_matches = instructions.is_empty()
            && exit.transfer == Transfer::Match
            && exit.operands[0] == Atom::Var(parameters[0])
            && census.var_uses[parameters[0] as usize] == 1;
        let (tag, fields) = match (object, block.instructions.last()) {
            (Atom::Small(tag), _) => (tag, &[][..]),
            (Atom::Var(var), Some(Instruction { result, operation: Operation::Build(tag), operands }))
                if var == *result =>
            {
                (*tag, operands.as_slice())
            }
            _ => continue,
        };
        if let Some(&arm) = exit.targets.get(tag as usize).filter(|_| only_matches) {
            graph[label].exit = graph.invoke(Atom::Label(arm), fields);
            changed = true;
        }
    }
    changed
}
