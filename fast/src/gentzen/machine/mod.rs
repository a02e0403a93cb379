//! Runs compiled code, in constant native stack.

pub mod code;
pub mod heap;
mod natural;

use std::cmp::Ordering;

use outcome::{Job, Limit, Step};

use code::{Address, Code, Entry, Op};
use heap::{Heap, Value};

/// What `inbyte` gives at the end of the input.
const END_OF_INPUT: u32 = 256;

/// The most bytes that are held back from the job's output.
const OUTPUT_BUFFER: usize = 4096;

/// How a run ended, unless a limit or the job stopped it.
pub enum Ending {
    Halted,
    /// The secondary rule at `site` has no cut rule for its object.
    Stuck {
        site: u32,
    },
    /// The `outbyte` at `site` was given more than 255: this number, if it is small.
    NoByte {
        site: u32,
        number: Option<u64>,
    },
}

/// Runs a program to its end.
pub fn run(mut code: Code, job: &Job<'_>) -> Step<Ending> {
    let mut registers = std::mem::take(&mut code.registers);
    let mut heap = std::mem::take(&mut code.heap);
    heap.seal_constants();
    let mut machine = Machine { code: &code, job, heap, output: Vec::new(), arguments: Vec::new() };
    let ending = machine.execute(&mut registers);
    machine.flush()?;
    ending
}

struct Machine<'a, 'j> {
    code: &'a Code,
    job: &'a Job<'j>,
    heap: Heap,
    output: Vec<u8>,
    /// Holds the arguments of a call while the callee's registers are filled.
    arguments: Vec<Value>,
}

impl Machine<'_, '_> {
    fn execute(&mut self, registers: &mut [Value]) -> Step<Ending> {
        let (ops, lists) = (self.code.ops.as_slice(), self.code.lists.as_slice());
        let mut fuel = self.job.limits().get(Limit::Fuel);
        let mut next: Address = 0;

        macro_rules! register {
            ($register:expr) => {
                registers[$register as usize]
            };
        }
        macro_rules! poll_at {
            ($target:expr) => {{
                next = $target;
                if fuel == 0 || self.heap.is_full() {
                    self.interrupt(fuel, registers, next)?;
                }
                fuel -= 1;
            }};
        }
        macro_rules! write_or_fail {
            ($natural:expr, $site:expr) => {
                match $natural.as_small() {
                    Some(byte @ 0..=255) => self.write(byte as u8)?,
                    number => return Ok(Ending::NoByte { site: $site, number }),
                }
            };
        }

        loop {
            let op = &ops[next as usize];
            next += 1;
            match *op {
                Op::Halt => return Ok(Ending::Halted),
                Op::Stuck { site } => return Ok(Ending::Stuck { site }),
                Op::Move { to, from } => register!(to) = register!(from),
                Op::Add { to, left, right } => {
                    let (left, right) = (register!(left), register!(right));
                    register!(to) = match left.small_sum(right) {
                        Some(sum) => sum,
                        None => self.heap.add(left, right, self.job)?,
                    };
                }
                Op::Multiply { to, left, right } => {
                    let (left, right) = (register!(left), register!(right));
                    register!(to) = match left.as_smalls(right).and_then(|(a, b)| Value::small(a.checked_mul(b)?)) {
                        Some(product) => product,
                        None => self.heap.multiply(left, right, self.job)?,
                    };
                }
                Op::Pair { to, tag, left, right } => {
                    register!(to) = self.heap.pair(tag, register!(left), register!(right))
                }
                Op::Build { to, tag, fields } => {
                    register!(to) = self.heap.build(tag, fields.of(lists).iter().map(|&field| register!(field)));
                }
                Op::Field { to, object, index } => register!(to) = self.heap.field(register!(object), index),
                Op::SetCell { cell, from } => self.heap.set_cell(register!(cell), register!(from)),
                Op::Read { to } => register!(to) = self.read()?,
                Op::Write { byte, site } => write_or_fail!(register!(byte), site),
                Op::WriteList { list, site } => {
                    let mut rest = register!(list);
                    while let Some((byte, tail)) = self.heap.uncons(rest) {
                        write_or_fail!(byte, site);
                        rest = tail;
                    }
                }
                Op::Jump { target } => next = target,
                Op::Repeat { target } => poll_at!(target),
                Op::Compare { left, right, less, equal, greater } => {
                    let (left, right) = (register!(left), register!(right));
                    let order =
                        left.as_smalls(right).map_or_else(|| self.heap.compare(left, right), |(a, b)| a.cmp(&b));
                    next = match order {
                        Ordering::Less => less,
                        Ordering::Equal => equal,
                        Ordering::Greater => greater,
                    };
                }
                Op::Countdown { counter, rest, zero, more } => match register!(counter) {
                    Value::ZERO => poll_at!(zero),
                    counter => {
                        register!(rest) = counter.small_predecessor().unwrap_or_else(|| self.heap.predecessor(counter));
                        poll_at!(more);
                    }
                },
                Op::Uncons { list, head, tail, empty, more } => match self.heap.uncons(register!(list)) {
                    None => poll_at!(empty),
                    Some(cell) => {
                        (register!(head), register!(tail)) = cell;
                        poll_at!(more);
                    }
                },
                Op::Match { object, arms } => next = arms.of(lists)[self.heap.tag(register!(object)) as usize],
                Op::Resume { closure, argument } => {
                    let argument = register!(argument);
                    let entry = self.enter(register!(closure), registers);
                    register!(entry.parameters.of(lists)[0]) = argument;
                    poll_at!(entry.address);
                }
                Op::Call { closure, arguments } => {
                    self.arguments.clear();
                    self.arguments.extend(arguments.of(lists).iter().map(|&argument| register!(argument)));
                    let entry = self.enter(register!(closure), registers);
                    for (&parameter, &argument) in entry.parameters.of(lists).iter().zip(&self.arguments) {
                        register!(parameter) = argument;
                    }
                    poll_at!(entry.address);
                }
            }
        }
    }

    /// Puts what a closure has captured back into the registers.
    #[inline]
    fn enter(&self, closure: Value, registers: &mut [Value]) -> Entry {
        let (tag, fields) = self.heap.open(closure);
        let entry = self.code.entries[tag as usize];
        for (&register, &field) in entry.captured.of(&self.code.lists).iter().zip(fields) {
            registers[register as usize] = field;
        }
        entry
    }

    /// Stops for want of fuel, or collects garbage.
    #[cold]
    fn interrupt(&mut self, fuel: u64, registers: &mut [Value], at: Address) -> Step<()> {
        if fuel == 0 {
            return Err(self.job.exceeded(Limit::Fuel));
        }
        let limit = usize::try_from(self.job.limits().get(Limit::Memory)).unwrap_or(usize::MAX);
        let live = self.heap.collect(registers, self.code.roots[&at].of(&self.code.lists), limit);
        self.job.within(Limit::Memory, live)
    }

    #[inline(never)]
    fn read(&mut self) -> Step<Value> {
        self.flush()?;
        Ok(self.job.read_byte()?.map_or(END_OF_INPUT, u32::from).into())
    }

    #[inline]
    fn write(&mut self, byte: u8) -> Step<()> {
        self.output.push(byte);
        if byte == b'\n' || self.output.len() == OUTPUT_BUFFER { self.flush() } else { Ok(()) }
    }

    #[inline(never)]
    fn flush(&mut self) -> Step<()> {
        if self.output.is_empty() {
            return Ok(());
        }
        let written = self.job.write(&self.output);
        self.output.clear();
        written
    }
}
