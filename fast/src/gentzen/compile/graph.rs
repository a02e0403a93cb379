//! The optimiser's view of a program: blocks with parameters, whose variables are each assigned once.
//!
//! Rules, functions and continuations are all blocks. A block that is jumped to finds its free variables where they
//! are. One that is used as a value becomes a closure, at the place of that use.

use smallvec::SmallVec;

use crate::gentzen::syntax::symbols::Symbol;

/// A variable. No two blocks or instructions bind the same one.
pub type Var = u32;

/// The index of a block.
pub type Label = u32;

/// The operands of an instruction or an exit.
pub type Atoms = SmallVec<[Atom; 2]>;

/// A value that takes no work to name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Atom {
    Var(Var),
    Label(Label),
    /// A small natural, or the tag of an object without fields.
    Small(u32),
    /// A string, or a numeral that is not small.
    Literal(Symbol),
}

impl Atom {
    /// The value of `++`, and the empty list.
    pub const UNIT: Self = Self::Small(0);
}

/// What an instruction does with its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Add,
    Multiply,
    /// Makes a conjunction.
    Pair,
    /// Takes a side of a conjunction.
    Field(u32),
    /// Makes an object with this tag.
    Build(u32),
    NewCell,
    GetCell,
    SetCell,
    Read,
    /// Writes a byte; a failure is blamed on this site.
    Write(u32),
    /// Likewise for each byte of a list.
    WriteList(u32),
    /// Does nothing, but needs its operands. So a `loop` whose state grows for ever meets the memory limit, even if
    /// nothing looks at that state.
    Keep,
}

impl Operation {
    /// Whether it must run even if its result is unused.
    pub fn has_effect(self) -> bool {
        matches!(self, Self::SetCell | Self::Read | Self::Write(_) | Self::WriteList(_) | Self::Keep)
    }
}

/// `result = operation(operands)`.
#[derive(Clone, Debug)]
pub struct Instruction {
    pub result: Var,
    pub operation: Operation,
    pub operands: Atoms,
}

/// How control leaves a block.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Transfer {
    #[default]
    Halt,
    /// Fails for want of a cut rule, and blames this site.
    Stuck(u32),
    /// Passes the operands to the only target.
    Jump,
    /// Passes the other operands to the closure that is the first.
    Call,
    /// Goes to the target for less, equal or greater.
    Compare,
    /// Goes to the first target on zero, and otherwise passes the predecessor to the second.
    Countdown,
    /// Goes to the first target on an empty list, and otherwise passes head and tail to the second.
    Uncons,
    /// Passes an object's fields to the target that its tag selects.
    Match,
}

/// The end of a block.
#[derive(Clone, Debug, Default)]
pub struct Exit {
    pub transfer: Transfer,
    pub operands: Atoms,
    pub targets: SmallVec<[Label; 4]>,
}

impl Exit {
    pub fn new(transfer: Transfer, operands: &[Atom], targets: &[Label]) -> Self {
        Self { transfer, operands: operands.into(), targets: targets.into() }
    }

    /// The callee and the arguments of a jump or a call.
    pub fn invocation(&self) -> Option<(Atom, &[Atom])> {
        match self.transfer {
            Transfer::Jump => Some((Atom::Label(self.targets[0]), &self.operands)),
            Transfer::Call => Some((self.operands[0], &self.operands[1..])),
            _ => None,
        }
    }
}

/// Straight-line code.
#[derive(Clone, Debug, Default)]
pub struct Block {
    pub parameters: SmallVec<[Var; 4]>,
    pub instructions: Vec<Instruction>,
    pub exit: Exit,
}

impl Block {
    /// The operands of the instructions and of the exit.
    pub fn operands(&self) -> impl Iterator<Item = Atom> {
        self.instructions.iter().flat_map(|instruction| &instruction.operands).chain(&self.exit.operands).copied()
    }

    /// The blocks that this one goes to, or makes closures of.
    pub fn successors(&self) -> impl Iterator<Item = Label> {
        let closures =
            self.operands().filter_map(|atom| if let Atom::Label(label) = atom { Some(label) } else { None });
        closures.chain(self.exit.targets.iter().copied())
    }
}

/// A whole program.
#[derive(Debug, Default)]
pub struct Graph {
    blocks: Vec<Block>,
    variables: u32,
}

impl Graph {
    /// The block where the program starts: the first that is made.
    pub const ENTRY: Label = 0;

    pub fn new_var(&mut self) -> Var {
        self.variables += 1;
        self.variables - 1
    }

    /// Adds a block that halts, until it is filled in.
    pub fn new_block(&mut self, arity: usize) -> Label {
        let parameters = (0..arity).map(|_| self.new_var()).collect();
        self.blocks.push(Block { parameters, ..Block::default() });
        (self.blocks.len() - 1) as Label
    }

    /// Adds an instruction to the end of a block, and returns its result.
    pub fn append(&mut self, label: Label, operation: Operation, operands: &[Atom]) -> Atom {
        let result = self.new_var();
        let instructions = &mut self[label].instructions;
        if instructions.is_empty() {
            // Most blocks never get a second one.
            instructions.reserve_exact(1);
        }
        instructions.push(Instruction { result, operation, operands: operands.into() });
        Atom::Var(result)
    }

    /// The exit that passes `arguments` to `callee`: a jump, if that is known.
    pub fn invoke(&self, callee: Atom, arguments: &[Atom]) -> Exit {
        match callee {
            // In an arm that is never taken, a value may have another type than the arm assumes.
            Atom::Label(label) if self[label].parameters.len() != arguments.len() => Exit::default(),
            Atom::Label(label) => Exit::new(Transfer::Jump, arguments, &[label]),
            _ => {
                let mut exit = Exit::new(Transfer::Call, &[callee], &[]);
                exit.operands.extend_from_slice(arguments);
                exit
            }
        }
    }

    /// The parameters of a block, as operands.
    pub fn parameters(&self, label: Label) -> Atoms {
        self[label].parameters.iter().map(|&var| Atom::Var(var)).collect()
    }

    /// A table with an entry for each variable.
    pub fn per_var<T: Clone>(&self, entry: T) -> Vec<T> {
        vec![entry; self.variables as usize]
    }

    /// A table with an entry for each block.
    pub fn per_block<T: Clone>(&self, entry: T) -> Vec<T> {
        vec![entry; self.blocks.len()]
    }

    /// Roughly the bytes that the graph takes.
    pub fn bytes(&self) -> usize {
        self.blocks.len() * size_of::<Block>() + self.variables as usize * size_of::<Instruction>() / 2
    }
}

impl std::ops::Index<Label> for Graph {
    type Output = Block;

    fn index(&self, label: Label) -> &Block {
        &self.blocks[label as usize]
    }
}

impl std::ops::IndexMut<Label> for Graph {
    fn index_mut(&mut self, label: Label) -> &mut Block {
        &mut self.blocks[label as usize]
    }
}

/// Which blocks can be reached, and how often everything is named in them.
pub struct Census {
    /// The reachable blocks, each after one that names it.
    pub order: Vec<Label>,
    pub label_uses: Vec<u32>,
    pub var_uses: Vec<u32>,
    /// For each block, how many of its uses are jumps.
    jumps: Vec<u32>,
}

impl Census {
    pub fn of(graph: &Graph) -> Self {
        let mut census = Self {
            order: vec![Graph::ENTRY],
            label_uses: graph.per_block(0),
            var_uses: graph.per_var(0),
            jumps: graph.per_block(0),
        };
        census.label_uses[Graph::ENTRY as usize] = 1;
        let mut visited = 0;
        while let Some(&label) = census.order.get(visited) {
            visited += 1;
            census.count(&graph[label]);
        }
        census
    }

    fn count(&mut self, block: &Block) {
        for atom in block.operands().chain(block.exit.targets.iter().map(|&label| Atom::Label(label))) {
            match atom {
                Atom::Var(var) => self.var_uses[var as usize] += 1,
                Atom::Label(label) => {
                    if self.label_uses[label as usize] == 0 {
                        self.order.push(label);
                    }
                    self.label_uses[label as usize] += 1;
                }
                Atom::Small(_) | Atom::Literal(_) => {}
            }
        }
        if block.exit.transfer == Transfer::Jump {
            self.jumps[block.exit.targets[0] as usize] += 1;
        }
    }

    /// Whether only jumps lead to the block, so that its parameters may be changed.
    pub fn only_jumped_to(&self, label: Label) -> bool {
        self.jumps[label as usize] == self.label_uses[label as usize]
    }

    pub fn is_used(&self, var: Var) -> bool {
        self.var_uses[var as usize] > 0
    }
}
