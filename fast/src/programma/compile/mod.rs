//! From typed terms to [`Code`], a procedure at a time.

mod commands;
mod conditions;
mod expressions;
mod last_uses;
mod link;
mod loops;
mod storage;

use outcome::{Job, Limit, Step};

use super::arena::Id;
use super::code::{Code, Function, Instruction, Register, Site, Target};
use super::syntax::ast::Place;
use super::terms::{MAIN, Procedure, Program};
use super::values::Value;
use loops::Hoisted;
use storage::Plan;

pub fn compile(job: &Job<'_>, program: Program) -> Step<Code> {
    let mut compiler = Compiler {
        program: &program,
        plan: Plan::new(&program),
        last_uses: last_uses::find(&program),
        burns_fuel: job.limits().get(Limit::Fuel) != u64::MAX,
        instructions: Vec::new(),
        labels: vec![0; program.procedures.len()],
        sites: Vec::new(),
        devices: Vec::new(),
        registers: vec![Register::default(); program.variables.len()],
        frame: Frame::new(MAIN),
    };
    let functions: Vec<_> = program.procedures.ids().map(|id| compiler.procedure(id)).collect();
    let Compiler { mut instructions, labels, sites, devices, .. } = compiler;
    job.within(Limit::Memory, size_of_val(instructions.as_slice()))?;
    link::link(&mut instructions, &labels, &functions);
    let devices = program.devices.into_iter().zip(devices).collect();
    Ok(Code { instructions, functions, sites, devices, types: program.types, ty: program.ty })
}

struct Compiler<'p> {
    program: &'p Program,
    plan: Plan<'p>,
    /// By the index of a term: whether it reads a variable for the last time.
    last_uses: Vec<bool>,
    burns_fuel: bool,
    instructions: Vec<Instruction>,
    /// The instruction at each label. A procedure's index is the label of its entry.
    labels: Vec<u32>,
    sites: Vec<Site>,
    devices: Vec<Register>,
    /// By the index of a variable: its register in the current frame, or in the program's if it is a global.
    registers: Vec<Register>,
    frame: Frame,
}

/// The registers of the procedure that is being compiled. They are taken and given back like a stack.
struct Frame {
    procedure: Id<Procedure>,
    /// The first free register.
    top: Register,
    /// The highest that `top` has been.
    size: u32,
    /// The highest that `top` has been on declaring a variable.
    used: u32,
    /// Inside a loop, its literals.
    hoisted: Option<Hoisted>,
}

impl Frame {
    fn new(procedure: Id<Procedure>) -> Self {
        Self { procedure, top: Register(1), size: 1, used: 1, hoisted: None }
    }

    /// The first free register, which an instruction may then name.
    fn next(&mut self) -> Register {
        self.size = self.size.max(self.top.0 + 1);
        self.top
    }

    fn take(&mut self) -> Register {
        let register = self.next();
        self.top = Register(register.0 + 1);
        register
    }
}

impl Compiler<'_> {
    fn procedure(&mut self, id: Id<Procedure>) -> Function {
        let Procedure { ty, parameters, body, result, .. } = &self.program.procedures[id];
        self.frame = Frame::new(id);
        self.mark(id.index() as Target);
        if id == MAIN {
            self.reserve_globals();
        } else {
            self.burn();
            self.receive(parameters);
        }
        body.iter().for_each(|command| self.command(command));
        match *result {
            Some(result) => self.give(result),
            None => {
                let result = self.frame.take();
                self.emit(Instruction::Constant { to: result, value: Value::VOID });
                self.emit(Instruction::Return { result, used: self.frame.used });
            }
        }
        Function {
            entry: self.labels[id.index()] as usize,
            arity: parameters.len() as u32,
            frame_size: self.frame.size,
            ty: *ty,
        }
    }

    #[inline]
    fn emit(&mut self, instruction: Instruction) {
        self.instructions.push(instruction);
    }

    /// Emits an instruction that may raise, on behalf of the text at `place`.
    fn emit_at(&mut self, place: Place, instruction: Instruction) {
        self.sites.push(Site { instruction: self.instructions.len(), place, top: self.frame.top });
        self.emit(instruction);
    }

    fn burn(&mut self) {
        if self.burns_fuel {
            self.emit(Instruction::Burn);
        }
    }

    fn label(&mut self) -> Target {
        self.labels.push(0);
        self.labels.len() as Target - 1
    }

    /// Puts a label at the next instruction.
    fn mark(&mut self, label: Target) {
        self.labels[label as usize] = self.instructions.len() as u32;
    }

    /// Runs one level of the recursion over terms and commands, and gives back the registers that it takes.
    #[inline]
    fn scoped(&mut self, inside: impl FnOnce(&mut Self)) {
        let top = self.frame.top;
        super::recursion::descend(|| inside(self));
        self.frame.top = top;
    }
}
