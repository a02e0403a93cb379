//! Turns the final expression, and the functions that it can reach, into code.

mod assembler;
mod bodies;
mod calls;
mod decisions;
mod operation;

use outcome::{Job, Limit, Step};

use super::front::{FunctionId, Program, TermId};
use super::rows::Patterns;
use super::runtime::code::{Address, Code, Instruction, Register};
use super::runtime::{Heap, Value};
use assembler::Assembler;

/// The register of a frame's first parameter.
const FIRST_PARAMETER: Register = 1;

/// Where a value is to be had.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Operand {
    Register(Register),
    Constant(Value),
}

/// What the patterns on the way to the current clause have done with a register.
#[derive(Clone, Copy, Default)]
struct Contents {
    /// Where the children of its node are, if it has been split.
    parts: Register,
    /// If it holds a right child: the left child, and the register that holds the node.
    sibling_and_parent: Option<(Operand, Register)>,
}

struct Compiler<'c> {
    program: &'c Program<'c>,
    assembler: Assembler,
    heap: Heap,
    /// The label of each function that is called somewhere.
    entries: Vec<Option<Address>>,
    /// Those among them that have no code yet.
    due: Vec<(FunctionId, Address)>,
    /// For each variable of the current clause, its register.
    variables: Vec<Register>,
    /// For each register below `first_temporary`.
    contents: Vec<Contents>,
    first_temporary: Register,
}

/// Returns the code, and a heap with its constants.
pub fn compile(job: &Job<'_>, program: &Program<'_>, main: TermId) -> Step<(Code, Heap)> {
    let mut compiler = Compiler {
        program,
        assembler: Assembler::default(),
        heap: Heap::default(),
        entries: vec![None; program.names.functions.len()],
        due: Vec::new(),
        variables: vec![0; program.syntax.symbol_count()],
        contents: vec![Contents::default()],
        first_temporary: FIRST_PARAMETER,
    };
    compiler.assembler.emit(Instruction::Halt);
    compiler.body(main, FIRST_PARAMETER);
    let mut patterns = Patterns::default();
    while let Some((function, entry)) = compiler.due.pop() {
        job.within(Limit::Memory, compiler.assembler.bytes())?;
        patterns.load(job, program, &program.names.functions[function as usize])?;
        compiler.assembler.place(entry);
        compiler.function(function, &patterns);
    }
    Ok((compiler.assembler.finish(), compiler.heap))
}

impl Compiler<'_> {
    /// The label of a function, which is thereby due to be compiled.
    fn entry(&mut self, function: FunctionId) -> Address {
        *self.entries[function as usize].get_or_insert_with(|| {
            let label = self.assembler.label();
            self.due.push((function, label));
            label
        })
    }
}
