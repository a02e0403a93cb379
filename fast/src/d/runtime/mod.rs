//! Runs compiled code: the machine's pauses, the limits, and the answer.

pub mod code;
mod growth;
mod heap;
mod machine;
mod print;
mod reports;
mod size;
mod value;

use num_traits::CheckedSub;
use outcome::{Job, Limit, Outcome, Step};

use super::front::Program;
use code::{Arithmetic, Code};
use growth::Growth;
pub use heap::Heap;
use machine::{Machine, Pause};
use size::exact_size;
pub use value::Value;

struct Run<'r, 'j> {
    job: &'r Job<'j>,
    machine: Machine<'r>,
    /// When the old nodes take this many bytes, they are collected too.
    full_collection_at: usize,
    growth: Growth,
}

/// Evaluates the final expression, on a heap that holds the code's constants.
pub fn run(job: &Job<'_>, program: &Program<'_>, code: &Code, heap: Heap) -> Step<Outcome> {
    let limits = job.limits();
    let mut stack = vec![Value::LEAF; code.registers];
    stack[0] = Value::link(0, 0);
    let growth = Growth::new(limits);
    let machine = Machine {
        code,
        heap,
        stack,
        address: 1,
        base: 0,
        lowest_base: 0,
        fuel: limits.get(Limit::Fuel),
        depth_left: limits.get(Limit::Depth).min(u64::MAX - 1),
        largest_number: growth.ceiling_above(limits.get(Limit::Numeral)),
    };
    let mut run = Run { job, machine, full_collection_at: 0, growth };
    loop {
        match run.machine.resume() {
            Pause::Halted => return run.answer(run.machine.stack[0]),
            Pause::NoMatch(function) => return Ok(reports::no_match(program, &run.machine, function)),
            Pause::NurseryFull => run.collect()?,
            Pause::StackFull => run.grow_stack()?,
            Pause::OutOfFuel => return Err(job.exceeded(Limit::Fuel)),
            Pause::TooDeep => return Err(reports::too_deep(job, program, &run.machine)),
            Pause::NumberTooLarge => run.raise_ceiling(run.machine.largest_number.size() + 1, 1)?,
            Pause::Measure { operation, to, a, b } => {
                let result = run.arithmetic(operation, a, b)?;
                run.machine.stack[run.machine.base + to as usize] = result;
                run.machine.address += 1;
            }
        }
    }
}

/// Makes a vector at least this long. It reserves an eighth more, where doubling would waste address space.
fn lengthen<T: Clone + Default>(items: &mut Vec<T>, length: usize) {
    if length > items.capacity() {
        items.reserve_exact(length + length / 8 - items.len());
    }
    items.resize(length.max(items.len()), T::default());
}

impl Run<'_, '_> {
    /// The words of the stack that may be in use.
    fn stack_top(&self) -> usize {
        self.machine.base + self.machine.code.registers
    }

    fn bytes_in_use(&self) -> usize {
        self.machine.heap.old_bytes() + self.stack_top() * size_of::<Value>()
    }

    fn collect(&mut self) -> Step<()> {
        let top = self.stack_top();
        let Machine { heap, stack, base, lowest_base, .. } = &mut self.machine;
        heap.collect_young(&mut stack[*lowest_base..top]);
        *lowest_base = *base;
        if heap.old_bytes() > self.full_collection_at { self.collect_all() } else { self.check_memory() }
    }

    /// Finds out what is live once an eighth more than the limit is in use. Without that slack, a program that stays
    /// just below the limit would do nothing but collect.
    fn check_memory(&mut self) -> Step<()> {
        if self.job.within(Limit::Memory, self.bytes_in_use() / 9 * 8).is_ok() { Ok(()) } else { self.collect_all() }
    }

    fn collect_all(&mut self) -> Step<()> {
        let top = self.stack_top();
        self.machine.heap.collect_all(&mut self.machine.stack[..top]);
        self.full_collection_at = self.machine.heap.old_bytes() + self.bytes_in_use();
        self.job.within(Limit::Memory, self.bytes_in_use())
    }

    fn grow_stack(&mut self) -> Step<()> {
        self.check_memory()?;
        let length = self.stack_top() + self.machine.code.registers;
        lengthen(&mut self.machine.stack, length + length / 8);
        Ok(())
    }

    /// A prelude function on values of any shape.
    fn arithmetic(&mut self, operation: Arithmetic, a: Value, b: Value) -> Step<Value> {
        const HUGE: u64 = u64::MAX;
        let heap = &mut self.machine.heap;
        let sizes = (heap.size(a), heap.size(b));
        let size = match (operation, sizes.0, sizes.1) {
            (Arithmetic::Add, a, b) => a.saturating_add(b),
            (Arithmetic::Less, HUGE, HUGE) => u64::from(self.huge_difference(b, a)? > 0),
            (Arithmetic::Less, a, b) => u64::from(a < b),
            (Arithmetic::Minus, HUGE, _) => self.huge_difference(a, b)?,
            (Arithmetic::Minus, a, b) => a.saturating_sub(b),
        };
        let ceiling = self.machine.largest_number.size();
        if size > ceiling {
            self.raise_ceiling(size, sizes.0.min(sizes.1).max(size - ceiling))?;
        }
        Ok(Value::number(size))
    }

    /// Makes room for a number of this `size`, which has just grown by `step`.
    fn raise_ceiling(&mut self, size: u64, step: u64) -> Step<()> {
        self.machine.largest_number = self.growth.admit(self.job, size, step)?;
        Ok(())
    }

    /// |a| − |b|, brought into the range of a word.
    #[cold]
    fn huge_difference(&mut self, a: Value, b: Value) -> Step<u64> {
        let heap = &mut self.machine.heap;
        let (a, b) = (exact_size(self.job, heap, a)?, exact_size(self.job, heap, b)?);
        self.machine.fuel = self.machine.fuel.saturating_sub(a.bits());
        Ok(a.checked_sub(&b).map_or(0, |difference| difference.try_into().unwrap_or(u64::MAX)))
    }

    fn answer(&mut self, value: Value) -> Step<Outcome> {
        let Self { job, machine: Machine { heap, .. }, .. } = self;
        if job.options("size").next().is_some() {
            let digits = exact_size(job, heap, value)?.to_string();
            job.within(Limit::Output, digits.len())?;
            return Ok(Outcome::ok().with_value(digits));
        }
        let room = usize::try_from(job.limits().get(Limit::Output)).unwrap_or(usize::MAX);
        // Each node prints a dot and a leaf at least.
        let may_fit = heap.size(value) <= room as u64 / 2;
        match may_fit.then(|| print::print(heap, value, room)) {
            Some(text) if text.len() <= room => Ok(Outcome::ok().with_value(text)),
            _ => {
                let mut outcome = job.exceeded(Limit::Output);
                outcome.diagnostics[0].help.push("--size prints the size of the value instead".into());
                Err(outcome)
            }
        }
    }
}
