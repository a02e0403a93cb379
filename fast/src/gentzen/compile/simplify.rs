//! Merges each block that is jumped to once into its caller, and folds operations on known values.

use rustc_hash::FxHashMap;

use super::graph::{Atom, Atoms, Census, Exit, Graph, Instruction, Label, Operation, Transfer, Var};
use super::pairs::MAX_ARITY;

/// Simplifies the whole graph in one pass, and tells whether anything changed.
pub fn simplify(graph: &mut Graph, census: &Census) -> bool {
    let mut seen = graph.per_block(false);
    let mut simplifier = Simplifier {
        aliases: graph.per_var(None),
        known: FxHashMap::default(),
        var_uses: &census.var_uses,
        label_uses: census.label_uses.clone(),
        changed: false,
    };
    // A block is visited after one that names it, and so after the definitions of its free variables.
    let mut pending = vec![Graph::ENTRY];
    while let Some(label) = pending.pop() {
        simplifier.block(graph, label);
        let successors = graph[label].successors();
        pending.extend(successors.filter(|&next| !std::mem::replace(&mut seen[next as usize], true)));
    }
    simplifier.changed
}

struct Simplifier<'a> {
    var_uses: &'a [u32],
    /// Kept up to date so far that no label is counted too seldom.
    label_uses: Vec<u32>,
    aliases: Vec<Option<Atom>>,
    /// How the variables were made that hold objects and sums.
    known: FxHashMap<Var, (Operation, Atoms)>,
    changed: bool,
}

impl Simplifier<'_> {
    fn block(&mut self, graph: &mut Graph, label: Label) {
        let mut kept = Vec::new();
        let mut current = label;
        loop {
            for mut instruction in std::mem::take(&mut graph[current].instructions) {
                self.resolve(&mut instruction.operands);
                match self.fold(&mut instruction) {
                    Some(value) => self.alias(instruction.result, value),
                    None => kept.push(instruction),
                }
            }
            let mut exit = std::mem::take(&mut graph[current].exit);
            self.resolve(&mut exit.operands);
            if let Some(jump) = self.decide(graph, &exit) {
                self.changed = true;
                exit = jump;
            }
            if exit.transfer != Transfer::Jump || self.label_uses[exit.targets[0] as usize] != 1 {
                graph[label].instructions = kept;
                graph[label].exit = exit;
                return;
            }
            current = exit.targets[0];
            self.changed = true;
            for (&parameter, &argument) in graph[current].parameters.iter().zip(&exit.operands) {
                self.alias(parameter, argument);
            }
        }
    }

    fn resolve(&self, operands: &mut [Atom]) {
        for operand in operands {
            if let Atom::Var(var) = *operand {
                *operand = self.aliases[var as usize].unwrap_or(*operand);
            }
        }
    }

    /// Replaces `var` by `value`, of which one use goes away.
    fn alias(&mut self, var: Var, value: Atom) {
        self.changed = true;
        self.aliases[var as usize] = Some(value);
        self.add_uses(value, self.var_uses[var as usize].saturating_sub(1));
    }

    fn add_uses(&mut self, atom: Atom, more: u32) {
        if let Atom::Label(label) = atom {
            let uses = &mut self.label_uses[label as usize];
            *uses = uses.saturating_add(more);
        }
    }

    fn made_by(&self, atom: Atom) -> Option<(Operation, &[Atom])> {
        let Atom::Var(var) = atom else { return None };
        self.known.get(&var).map(|(operation, operands)| (*operation, operands.as_slice()))
    }

    /// The value of an instruction, if it need not run.
    fn fold(&mut self, instruction: &mut Instruction) -> Option<Atom> {
        use Atom::Small;
        match (instruction.operation, instruction.operands.as_slice()) {
            (Operation::Add, &[Small(a), Small(b)]) => return a.checked_add(b).map(Small),
            (Operation::Multiply, &[Small(a), Small(b)]) => return a.checked_mul(b).map(Small),
            (Operation::Add, &([Small(0), other] | [other, Small(0)]))
            | (Operation::Multiply, &([Small(1), other] | [other, Small(1)])) => return Some(other),
            (Operation::Build(tag), []) => return Some(Small(tag)),
            (Operation::Field(index), &[pair]) => {
                let (Operation::Pair, sides) = self.made_by(pair)? else { return None };
                let side = sides[index as usize];
                self.add_uses(side, 1);
                return Some(side);
            }
            (Operation::Add, &[sum, Small(b)]) => {
                if let Some((Operation::Add, &[base, Small(a)])) = self.made_by(sum)
                    && let Some(total) = a.checked_add(b)
                {
                    instruction.operands.copy_from_slice(&[base, Small(total)]);
                    self.changed = true;
                }
            }
            (Operation::Keep, kept) => {
                let mut parts = Atoms::new();
                for &atom in kept {
                    match self.made_by(atom) {
                        Some((Operation::Pair, sides)) if kept.len() < MAX_ARITY => parts.extend_from_slice(sides),
                        _ => parts.push(atom),
                    }
                }
                parts.retain(|part| matches!(part, Atom::Var(_)));
                self.changed |= parts != instruction.operands;
                instruction.operands = parts;
                return None;
            }
            (Operation::Pair | Operation::Build(_), _) => {}
            _ => return None,
        }
        self.known.insert(instruction.result, (instruction.operation, instruction.operands.clone()));
        None
    }

    /// The jump that an exit amounts to, if it is known where it goes.
    fn decide(&mut self, graph: &Graph, exit: &Exit) -> Option<Exit> {
        use Atom::Small;
        let jump =
            |index: usize, arguments: &[Atom]| Some(graph.invoke(Atom::Label(*exit.targets.get(index)?), arguments));
        match (exit.transfer, exit.operands.as_slice()) {
            (Transfer::Call, [callee @ Atom::Label(_), arguments @ ..]) => Some(graph.invoke(*callee, arguments)),
            (Transfer::Compare, [Small(a), Small(b)]) => jump((a.cmp(b) as isize + 1) as usize, &[]),
            (Transfer::Countdown | Transfer::Uncons, [Small(0)]) => jump(0, &[]),
            (Transfer::Match, &[Small(tag)]) => jump(tag as usize, &[]),
            (Transfer::Match, &[object]) => {
                let (Operation::Build(tag), fields) = self.made_by(object)? else { return None };
                let jump = jump(tag as usize, fields)?;
                jump.operands.iter().for_each(|&field| self.add_uses(field, 1));
                Some(jump)
            }
            _ => None,
        }
    }
}
