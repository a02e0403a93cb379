//! The register machine.
//!
//! `sprint` runs instructions for as long as their common cases apply. `step` executes the one at which it stops, in
//! full generality, and hands back.

mod calls;
mod ending;
mod sprint;
mod step;

use outcome::{Job, Limit, Outcome, Step};

use super::code::{Code, Home, Instruction, Register, Target};
use super::values::{self, Object, Suspects, Value};

/// Runs a program, with the first content that options give each device.
pub fn run(job: &Job<'_>, code: &Code, given: Vec<Option<Value>>) -> Step<Outcome> {
    let mut machine = Machine {
        job,
        code,
        next: code.functions[0].entry,
        base: 0,
        registers: vec![Value::VOID; code.functions[0].frame_size as usize],
        callers: Vec::new(),
        caller_room: 0,
        handlers: Vec::new(),
        given,
        connected: 0,
        objects: 0,
        suspects: Suspects::default(),
        next_audit: 0,
    };
    loop {
        machine.sprint();
        values::sweep();
        match machine.step() {
            Ok(()) => {}
            Err(Stop::Raised(exception)) => {
                if let Err(exception) = machine.handle(exception) {
                    return machine.fail(&exception);
                }
            }
            Err(Stop::Finished(result)) => return machine.finish(&result),
            Err(Stop::Aborted(outcome)) => return Err(outcome),
        }
        if values::live_bytes() > machine.next_audit {
            machine.audit()?;
        }
    }
}

struct Machine<'m, 'a> {
    job: &'m Job<'a>,
    code: &'m Code,
    /// The index of the next instruction.
    next: usize,
    /// Where the current frame begins. `registers` holds all of that frame.
    base: usize,
    registers: Vec<Value>,
    callers: Vec<Caller>,
    /// How many callers there may be before the limits have to be consulted. `callers` has the capacity for them.
    caller_room: usize,
    handlers: Vec<Handler>,
    given: Vec<Option<Value>>,
    /// The number of devices whose declaration has run.
    connected: usize,
    /// The object counter.
    objects: u64,
    suspects: Suspects,
    /// The bytes of objects past which to call [`Machine::audit`].
    next_audit: usize,
}

/// A call that has not returned.
#[derive(Clone, Copy)]
struct Caller {
    resume: *const Instruction,
    slot: Register,
}

/// A `try` whose first block is running.
struct Handler {
    target: usize,
    base: usize,
    callers: usize,
    exception: Register,
}

/// Why the next instruction does not simply follow.
enum Stop {
    Raised(Value),
    Finished(Value),
    Aborted(Box<Outcome>),
}

impl From<Box<Outcome>> for Stop {
    fn from(outcome: Box<Outcome>) -> Self {
        Self::Aborted(outcome)
    }
}

impl Machine<'_, '_> {
    #[inline(always)]
    fn register(&mut self, register: Register) -> &mut Value {
        &mut self.registers[self.base + register.index()]
    }

    fn destination(&self, target: Target) -> usize {
        self.next.wrapping_add_signed(target as isize)
    }

    #[inline(always)]
    fn edit<T>(&mut self, home: Home, edit: impl FnOnce(&mut Value) -> T) -> T {
        let mut content;
        edit(match home {
            Home::Local(register) | Home::Spent(register) => self.register(register),
            Home::Global(register) => &mut self.registers[register.index()],
            Home::Cell(register) => {
                let Some(Object::Cell(cell)) = self.register(register).object() else { unreachable!("it has a cell") };
                content = cell.borrow_mut();
                &mut content
            }
        })
    }

    /// The operands of an instruction. Two may be the same register, so those that are spent are emptied afterwards.
    #[inline(always)]
    fn fetch<const N: usize>(&mut self, homes: [Home; N]) -> [Value; N] {
        let mut values = [Value::VOID; N];
        for (value, home) in values.iter_mut().zip(homes) {
            *value = self.edit(home, |value| value.clone());
        }
        for home in homes {
            if let Home::Spent(register) = home {
                self.register(register).release();
            }
        }
        values
    }

    /// Frees dead cycles and checks the memory limit. It is next due when memory has doubled, which pays for it.
    #[cold]
    fn audit(&mut self) -> Step<()> {
        self.suspects.collect(&self.registers);
        values::sweep();
        let (objects, stacks) = (values::live_bytes(), self.stack_bytes());
        self.job.within(Limit::Memory, objects + stacks)?;
        // Close to the limit, a little leeway keeps audits from following each other at once.
        let limit = usize::try_from(self.job.limits().get(Limit::Memory)).unwrap_or(usize::MAX);
        let room = (limit - objects - stacks).max(limit / 16);
        self.next_audit = objects + (objects + stacks).min(room);
        Ok(())
    }

    fn stack_bytes(&self) -> usize {
        size_of_val(self.registers.as_slice())
            + self.caller_room * size_of::<Caller>()
            + self.handlers.capacity() * size_of::<Handler>()
    }
}
