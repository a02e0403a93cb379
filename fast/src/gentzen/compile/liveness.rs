//! Finds the free variables of each block, and gives the variables registers.

use outcome::{Job, Limit, Step};
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::graph::{Atom, Census, Graph, Label, Transfer, Var};

/// The most variables that share a register, which keeps the test for interference cheap.
const MAX_GROUP: usize = 24;

/// What a free variable of a block costs, here and in the code made for it.
const BYTES_PER_FREE_VARIABLE: usize = 16;

/// A point in a block: 0 for its parameters, and then one for each instruction and the exit.
#[derive(Clone, Copy, Default)]
struct Place {
    block: Label,
    step: u32,
}

/// Where variables are defined, and where they are needed.
pub struct Liveness {
    definitions: Vec<Place>,
    free: Vec<SmallVec<[Var; 4]>>,
}

impl Liveness {
    /// Follows each use of a variable back to its definition.
    pub fn of(graph: &Graph, census: &Census, job: &Job<'_>) -> Step<Self> {
        let mut definitions = graph.per_var(Place::default());
        let mut predecessors = graph.per_block(SmallVec::<[Label; 4]>::new());
        let mut uses: Vec<(Var, Label)> = Vec::new();
        for &label in &census.order {
            let block = &graph[label];
            for &parameter in &block.parameters {
                definitions[parameter as usize] = Place { block: label, step: 0 };
            }
            for (instruction, step) in block.instructions.iter().zip(1..) {
                definitions[instruction.result as usize] = Place { block: label, step };
            }
            block.successors().for_each(|next| predecessors[next as usize].push(label));
            for operand in block.operands() {
                match operand {
                    Atom::Var(var) if definitions[var as usize].block != label => uses.push((var, label)),
                    _ => {}
                }
            }
        }
        uses.sort_unstable();

        let mut free = graph.per_block(SmallVec::<[Var; 4]>::new());
        let mut total = 0;
        let mut pending = Vec::new();
        for (var, user) in uses {
            pending.push(user);
            while let Some(label) = pending.pop() {
                let set = &mut free[label as usize];
                if label != definitions[var as usize].block && set.last() != Some(&var) {
                    set.push(var);
                    total += 1;
                    pending.extend_from_slice(&predecessors[label as usize]);
                }
            }
            job.within(Limit::Memory, total * BYTES_PER_FREE_VARIABLE)?;
        }
        Ok(Self { definitions, free })
    }

    /// The variables that a block, or any that it leads to, takes from outside.
    pub fn free(&self, label: Label) -> &[Var] {
        &self.free[label as usize]
    }

    /// For each variable, the one whose register it takes. An argument shares with its parameter where it can, which
    /// saves the move.
    pub fn coalesce(&self, graph: &Graph, census: &Census) -> Vec<Var> {
        let mut moves = Vec::new();
        // Later blocks lie deeper in loops, so their moves go first.
        for exit in census.order.iter().rev().map(|&label| &graph[label].exit) {
            if exit.transfer == Transfer::Jump {
                for (&parameter, &argument) in graph[exit.targets[0]].parameters.iter().zip(&exit.operands) {
                    moves.extend(if let Atom::Var(var) = argument { Some([parameter, var]) } else { None });
                }
            }
        }
        let mut groups: FxHashMap<Var, SmallVec<[Var; 4]>> =
            moves.iter().flatten().map(|&var| (var, smallvec![var])).collect();
        let mut moved = graph.per_var(false);
        groups.keys().for_each(|&var| moved[var as usize] = true);
        let last_uses = self.last_uses(graph, census, &moved);

        // Whether the value of `old` is still needed where `new` is defined.
        let outlives = |old: Var, new: Var| {
            let [old_place, place] = [old, new].map(|var| self.definitions[var as usize]);
            match (old_place.block == place.block).then(|| old_place.step.cmp(&place.step)) {
                Some(std::cmp::Ordering::Equal) => true,
                Some(std::cmp::Ordering::Greater) => false,
                _ => last_uses.get(&(place.block, old)).is_some_and(|&last| last > place.step),
            }
        };
        let mut leaders: Vec<Var> = (0..self.definitions.len() as Var).collect();
        for pair in moves {
            let [kept, joined] = pair.map(|var| leaders[var as usize]);
            let (these, those) = (&groups[&kept], &groups[&joined]);
            let apart = |&a: &Var| those.iter().all(|&b| !outlives(a, b) && !outlives(b, a));
            if kept != joined && these.len() + those.len() <= MAX_GROUP && these.iter().all(apart) {
                let members = groups.remove(&joined).unwrap_or_default();
                members.iter().for_each(|&var| leaders[var as usize] = kept);
                groups.entry(kept).or_default().extend(members);
            }
        }
        leaders
    }

    /// The last step of each block that needs each of the `wanted` variables.
    fn last_uses(&self, graph: &Graph, census: &Census, wanted: &[bool]) -> FxHashMap<(Label, Var), u32> {
        let mut last_uses = FxHashMap::default();
        for &label in &census.order {
            let block = &graph[label];
            let mut note = |atom: &Atom, step: u32| {
                let vars = match atom {
                    Atom::Var(var) => std::slice::from_ref(var),
                    Atom::Label(next) => self.free(*next),
                    Atom::Small(_) | Atom::Literal(_) => &[],
                };
                last_uses.extend(vars.iter().filter(|&&var| wanted[var as usize]).map(|&var| ((label, var), step)));
            };
            for (instruction, step) in block.instructions.iter().zip(1..) {
                instruction.operands.iter().for_each(|operand| note(operand, step));
            }
            let end = block.instructions.len() as u32 + 1;
            block.exit.operands.iter().for_each(|operand| note(operand, end));
            block.exit.targets.iter().for_each(|&target| note(&Atom::Label(target), end));
        }
        last_uses
    }
}
