//! Lays the blocks out as instructions of the machine.

use rustc_hash::FxHashMap;

use super::graph::{Atom, Census, Graph, Instruction, Label, Operation, Transfer, Var};
use super::liveness::Liveness;
use crate::gentzen::machine::code::{Address, Code, Entry, Op, Register};
use crate::gentzen::machine::heap::Value;
use crate::gentzen::slice::Slice;
use crate::gentzen::syntax::literal;
use crate::gentzen::syntax::symbols::{Class, Symbols};

/// Takes what nothing reads, and breaks cycles of moves.
const SCRATCH: Register = 0;

/// Makes the code for an optimised graph.
pub fn emit(graph: &Graph, census: &Census, liveness: &Liveness, symbols: &Symbols) -> Code {
    let mut emitter = Emitter {
        graph,
        census,
        liveness,
        symbols,
        leaders: liveness.coalesce(graph, census),
        registers: graph.per_var(None),
        constants: FxHashMap::default(),
        entries: FxHashMap::default(),
        addresses: graph.per_block(None),
        polled: graph.per_block(false),
        placed: Vec::new(),
        pending: vec![Graph::ENTRY],
        code: Code { registers: vec![Value::ZERO], ..Code::default() },
    };
    while let Some(label) = emitter.pending.pop() {
        if emitter.addresses[label as usize].is_none() {
            emitter.block(label);
        }
    }
    emitter.link()
}

/// Until they are linked, instructions and entries hold labels in place of addresses.
struct Emitter<'a> {
    graph: &'a Graph,
    census: &'a Census,
    liveness: &'a Liveness,
    symbols: &'a Symbols,
    leaders: Vec<Var>,
    registers: Vec<Option<Register>>,
    constants: FxHashMap<Atom, Register>,
    entries: FxHashMap<Label, u32>,
    addresses: Vec<Option<Address>>,
    /// The blocks that a polling instruction goes to.
    polled: Vec<bool>,
    placed: Vec<Label>,
    /// The block on top is placed next.
    pending: Vec<Label>,
    code: Code,
}

impl Emitter<'_> {
    fn block(&mut self, label: Label) {
        self.addresses[label as usize] = Some(self.here());
        self.placed.push(label);
        let block = &self.graph[label];
        block.instructions.iter().for_each(|instruction| self.instruction(instruction));
        let (transfer, targets) = (block.exit.transfer, &block.exit.targets);
        if transfer == Transfer::Jump {
            return self.jump(targets[0], &block.exit.operands);
        }
        let operands = self.operands(&block.exit.operands);
        let op = match (transfer, operands.as_slice()) {
            (Transfer::Call, &[closure, argument]) => Op::Resume { closure, argument },
            (Transfer::Call, &[closure, ref arguments @ ..]) => Op::Call { closure, arguments: self.list(arguments) },
            (Transfer::Compare, &[left, right]) => {
                Op::Compare { left, right, less: targets[0], equal: targets[1], greater: targets[2] }
            }
            (Transfer::Countdown, &[counter]) => {
                let rest = self.parameters(targets[1])[0];
                Op::Countdown { counter, rest, zero: self.poll(targets[0]), more: self.poll(targets[1]) }
            }
            (Transfer::Uncons, &[list]) => {
                let cell = self.parameters(targets[1]);
                Op::Uncons {
                    list,
                    head: cell[0],
                    tail: cell[1],
                    empty: self.poll(targets[0]),
                    more: self.poll(targets[1]),
                }
            }
            (Transfer::Match, &[object]) => return self.arms(object, targets),
            (Transfer::Stuck(site), _) => Op::Stuck { site },
            _ => Op::Halt,
        };
        self.code.ops.push(op);
        self.pending.extend_from_slice(targets);
    }

    fn instruction(&mut self, instruction: &Instruction) {
        let operands = self.operands(&instruction.operands);
        let to = self.register(instruction.result);
        let op = match instruction.operation {
            Operation::Add => Op::Add { to, left: operands[0], right: operands[1] },
            Operation::Multiply => Op::Multiply { to, left: operands[0], right: operands[1] },
            Operation::Pair | Operation::NewCell => self.build(to, 0, &operands),
            Operation::Build(tag) => self.build(to, tag, &operands),
            Operation::Field(index) => Op::Field { to, object: operands[0], index },
            Operation::GetCell => Op::Field { to, object: operands[0], index: 0 },
            Operation::SetCell => Op::SetCell { cell: operands[0], from: operands[1] },
            Operation::WriteList(site) => Op::WriteList { list: operands[0], site },
            Operation::Keep => return,
            Operation::Read => Op::Read { to },
            Operation::Write(site) => Op::Write { byte: operands[0], site },
        };
        self.code.ops.push(op);
    }

    fn build(&mut self, to: Register, tag: u32, fields: &[Register]) -> Op {
        match *fields {
            [left, right] => Op::Pair { to, tag, left, right },
            _ => Op::Build { to, tag, fields: self.list(fields) },
        }
    }

    fn jump(&mut self, target: Label, arguments: &[Atom]) {
        let mut moves = Vec::new();
        for (to, &argument) in self.parameters(target).into_iter().zip(arguments) {
            if to != SCRATCH {
                moves.push((to, self.operand(argument)));
            }
        }
        self.move_all(moves);
        if self.addresses[target as usize].is_some() {
            self.repeat(target);
        } else {
            self.pending.push(target);
        }
    }

    fn repeat(&mut self, target: Label) {
        let target = self.poll(target);
        self.code.ops.push(Op::Repeat { target });
    }

    /// Makes moves that are meant to happen at once.
    fn move_all(&mut self, mut moves: Vec<(Register, Register)>) {
        moves.retain(|(to, from)| to != from);
        let mut sources: FxHashMap<Register, Register> = moves.iter().copied().collect();
        let mut readers: FxHashMap<Register, u32> = FxHashMap::default();
        moves.iter().for_each(|&(_, from)| *readers.entry(from).or_default() += 1);
        for &(mut to, _) in &moves {
            while readers.get(&to).is_none_or(|&count| count == 0)
                && let Some(from) = sources.remove(&to)
            {
                self.code.ops.push(Op::Move { to, from });
                readers.entry(from).and_modify(|count| *count -= 1);
                to = from;
            }
        }
        // Only cycles are left.
        for &(first, _) in &moves {
            if sources.contains_key(&first) {
                self.code.ops.push(Op::Move { to: SCRATCH, from: first });
            }
            let mut to = first;
            while let Some(from) = sources.remove(&to) {
                self.code.ops.push(Op::Move { to, from: if from == first { SCRATCH } else { from } });
                to = from;
            }
        }
    }

    /// A match, and for each arm the loading of the fields that it uses.
    fn arms(&mut self, object: Register, targets: &[Label]) {
        let arms = self.list(targets);
        if targets.len() != 1 {
            self.code.ops.push(Op::Match { object, arms });
        }
        for (position, &target) in arms.range().zip(targets) {
            self.code.lists[position] = self.here();
            let mut fields: Vec<_> =
                self.parameters(target).into_iter().zip(0..).filter(|&(to, _)| to != SCRATCH).collect();
            // A field may take the object's own register.
            fields.sort_by_key(|&(to, _)| to == object);
            self.code.ops.extend(fields.into_iter().map(|(to, index)| Op::Field { to, object, index }));
            if self.addresses[target as usize].is_some() {
                self.repeat(target);
            } else {
                self.code.ops.push(Op::Jump { target });
                self.pending.push(target);
            }
        }
    }

    fn operands(&mut self, atoms: &[Atom]) -> Vec<Register> {
        atoms.iter().map(|&atom| self.operand(atom)).collect()
    }

    /// The register that holds `atom`, after making a closure if it is a label.
    fn operand(&mut self, atom: Atom) -> Register {
        if let Some(&register) = self.constants.get(&atom) {
            return register;
        }
        let constant = match atom {
            Atom::Var(var) => return self.register(var),
            Atom::Small(number) => number.into(),
            Atom::Literal(text) if text.class() == Class::String => {
                self.code.heap.text(literal::string(&self.symbols[text]))
            }
            Atom::Literal(numeral) => self.code.heap.natural(&literal::natural(&self.symbols[numeral])),
            Atom::Label(label) => {
                let tag = self.entry(label);
                let fields = self.code.entries[tag as usize].captured;
                if !fields.is_empty() {
                    let to = self.new_register(Value::ZERO);
                    let closure = match *fields.of(&self.code.lists) {
                        [left, right] => Op::Pair { to, tag, left, right },
                        _ => Op::Build { to, tag, fields },
                    };
                    self.code.ops.push(closure);
                    return to;
                }
                self.code.heap.build(tag, std::iter::empty())
            }
        };
        let register = self.new_register(constant);
        self.constants.insert(atom, register);
        register
    }

    fn entry(&mut self, label: Label) -> u32 {
        if let Some(&tag) = self.entries.get(&label) {
            return tag;
        }
        let (parameters, captured) = (self.parameters(label), self.free(label));
        let entry =
            Entry { address: self.poll(label), parameters: self.list(&parameters), captured: self.list(&captured) };
        let tag = self.code.entries.len() as u32;
        self.code.entries.push(entry);
        self.entries.insert(label, tag);
        self.pending.push(label);
        tag
    }

    fn parameters(&mut self, label: Label) -> Vec<Register> {
        self.graph[label].parameters.iter().map(|&var| self.register(var)).collect()
    }

    fn free(&mut self, label: Label) -> Vec<Register> {
        self.liveness.free(label).iter().map(|&var| self.register(var)).collect()
    }

    fn register(&mut self, var: Var) -> Register {
        if !self.census.is_used(var) {
            return SCRATCH;
        }
        let leader = self.leaders[var as usize] as usize;
        let register = self.registers[leader].unwrap_or_else(|| self.new_register(Value::ZERO));
        self.registers[leader] = Some(register);
        register
    }

    fn new_register(&mut self, contents: Value) -> Register {
        self.code.registers.push(contents);
        (self.code.registers.len() - 1) as Register
    }

    fn list(&mut self, items: &[u32]) -> Slice {
        Slice::append(&mut self.code.lists, items.iter().copied())
    }

    fn poll(&mut self, label: Label) -> Label {
        self.polled[label as usize] = true;
        label
    }

    fn here(&self) -> Address {
        self.code.ops.len() as Address
    }

    fn link(mut self) -> Code {
        // Of blocks that start at one address, the last needs the fewest registers, and so has the last word.
        for label in std::mem::take(&mut self.placed) {
            if let Some(address) = self.addresses[label as usize].filter(|_| self.polled[label as usize]) {
                let mut live = self.free(label);
                live.extend(self.parameters(label).into_iter().filter(|&register| register != SCRATCH));
                let roots = self.list(&live);
                self.code.roots.insert(address, roots);
            }
        }
        let place = |label: &mut Label| *label = self.addresses[*label as usize].expect("every target is placed");
        for op in &mut self.code.ops {
            match op {
                Op::Jump { target } | Op::Repeat { target } => place(target),
                Op::Compare { less, equal, greater, .. } => [less, equal, greater].into_iter().for_each(place),
                Op::Countdown { zero: done, more, .. } | Op::Uncons { empty: done, more, .. } => {
                    [done, more].into_iter().for_each(place);
                }
                _ => {}
            }
        }
        self.code.entries.iter_mut().for_each(|entry| place(&mut entry.address));
        shorten_jumps(&mut self.code);
        self.code
    }
}

/// Saves the dispatch of a jump where the instruction at its target can stand in for it.
fn shorten_jumps(code: &mut Code) {
    for index in 0..code.ops.len() {
        match code.ops[index] {
            Op::Repeat { target } => {
                if let polling @ (Op::Countdown { .. } | Op::Uncons { .. } | Op::Repeat { .. } | Op::Resume { .. }) =
                    code.ops[target as usize]
                {
                    code.ops[index] = polling;
                }
            }
            Op::Match { arms, .. } => {
                for arm in &mut code.lists[arms.range()] {
                    if let Op::Jump { target } = code.ops[*arm as usize] {
                        *arm = target;
                    }
                }
            }
            _ => {}
        }
    }
}
