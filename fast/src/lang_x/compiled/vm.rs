//! The loop that runs compiled code.

use std::hint::cold_path;

use outcome::Limit;

use super::assembler::Assembler;
use super::op::{Op, REGISTERS, Register};
use crate::lang_x::fault::{Fallible, Fault, Mismatch};
use crate::lang_x::heap::OUT_OF_MEMORY;
use crate::lang_x::runtime::Runtime;
use crate::lang_x::value::{Tag, Value};
use crate::lang_x::word::Word;

/// A call that has not returned, with what its caller needs to go on.
pub struct Frame {
    pub resume: u32,
    pub base: u32,
    calls_left: u64,
    /// The fuel when it began.
    pub began: u64,
}

/// Why the loop stops. It can be started again after all but the first.
pub enum Exit {
    Leave,
    Compile(u32),
    Collect,
    Print(Value),
    Inherit { to: Register, word: Word },
}

#[derive(Default)]
pub struct Vm {
    pub registers: Vec<Value>,
    pub frames: Vec<Frame>,
    /// The next instruction.
    pub pc: usize,
    /// Where the registers of the running call start.
    pub base: usize,
    /// The terms that the latest return or look-up has found.
    pub key: u32,
    calls_left: u64,
}

impl Vm {
    pub fn start(&mut self, pc: u32, arguments: Vec<Value>, calls_left: u64, fuel: u64) {
        self.registers.clear();
        self.registers.extend(arguments);
        self.registers.resize(REGISTERS, Value::VACANT);
        self.frames.clear();
        self.frames.push(Frame { resume: 0, base: 0, calls_left, began: fuel });
        (self.pc, self.base, self.calls_left) = (pc as usize, 0, calls_left);
    }

    /// The registers that may be in use. The others are dropped, so that none keeps an outdated address.
    pub fn roots(&mut self) -> &mut [Value] {
        self.registers.truncate(self.base + REGISTERS);
        &mut self.registers
    }

    #[inline(never)]
    pub fn execute(&mut self, code: &Assembler, runtime: &mut Runtime) -> Fallible<Exit> {
        let Runtime { heap, closures, .. } = runtime;
        let (ops, constants) = (&code.ops[..], &closures.constants[..]);
        let (mut pc, mut fuel) = (self.pc, runtime.fuel);
        let mut r = window(&mut self.registers, self.base);

        let exit = 'run: loop {
            macro_rules! attempt {
                ($result:expr) => {
                    match $result {
                        Ok(value) => value,
                        Err(fault) => break 'run Err(fault),
                    }
                };
            }
            // Any value that is no number is a NaN, so only a NaN result calls for a look at the operands.
            macro_rules! arithmetic {
                ($to:ident = $a:ident $operator:tt $b:expr) => {{
                    let result = r[$a as usize].float() $operator $b.float();
                    if result.is_nan() && !are_numbers(r[$a as usize], $b) { break Err(Mismatch::Number.into()); }
                    r[$to as usize] = result.into();
                }};
            }
            macro_rules! allocate {
                ($to:ident = $result:expr) => {{
                    r[$to as usize] = attempt!($result);
                    if heap.is_full() {
                        break Ok(Exit::Collect);
                    }
                }};
            }
            // The hint keeps this a branch, which is predicted. A conditional move would hold up the dispatch.
            macro_rules! jump_unless {
                ($condition:expr, $target:ident) => {{
                    let holds = $condition;
                    if !holds {
                        cold_path();
                        pc = $target as usize;
                    }
                }};
            }
            macro_rules! count_call {
                () => {
                    fuel = attempt!(fuel.checked_sub(1).ok_or(Fault::Limit(Limit::Fuel)));
                    self.calls_left = attempt!(self.calls_left.checked_sub(1).ok_or(Fault::Limit(Limit::Depth)));
                };
            }
            let list = |first: u32, count: u32| code.operands[first as usize..][..count as usize].iter();

            let op = &ops[pc];
            pc += 1;
            match *op {
                Op::Move { to, from } => r[to as usize] = r[from as usize],
                Op::Load { to, value } => r[to as usize] = value,
                Op::LoadConstant { to, constant } => r[to as usize] = constants[constant as usize],
                Op::Field { to, closure, field } => r[to as usize] = heap.field(r[closure as usize], field as usize),

                Op::Add { to, a, b } => arithmetic!(to = a + r[b as usize]),
                Op::Subtract { to, a, b } => arithmetic!(to = a - r[b as usize]),
                Op::Multiply { to, a, b } => arithmetic!(to = a * r[b as usize]),
                Op::Divide { to, a, b } => arithmetic!(to = a / r[b as usize]),
                Op::AddNumber { to, a, b } => arithmetic!(to = a + Value::from(b)),
                Op::MultiplyNumber { to, a, b } => arithmetic!(to = a * Value::from(b)),
                Op::DivideNumber { to, a, b } => arithmetic!(to = a / Value::from(b)),
                Op::Compare { to, a, comparison, b } => {
                    r[to as usize] = attempt!(comparison.holds(heap, r[a as usize], r[b as usize])).into();
                }
                Op::CompareNumber { to, a, comparison, b } => {
                    r[to as usize] = attempt!(comparison.holds(heap, r[a as usize], b.into())).into();
                }
                Op::ExpectNumber { a } => _ = attempt!(r[a as usize].number()),

                Op::Sequence { to, first, count } => {
                    allocate!(to = heap.sequence(list(first, count).map(|element| element.read(r, constants))));
                }
                Op::Closure { to, shape, first, count } => {
                    let fields = list(first, count).map(|field| field.read(r, constants));
                    allocate!(to = heap.record(Tag::Closure, shape, fields));
                }
                Op::Element { to, sequence, index } => {
                    r[to as usize] = attempt!(heap.element(r[sequence as usize], r[index as usize]));
                }
                Op::Nth { to, sequence, index } => r[to as usize] = attempt!(heap.nth(r[sequence as usize], index)),
                Op::Replace { to, sequence, index, element } => {
                    allocate!(to = heap.replace(r[sequence as usize], r[index as usize], r[element as usize]));
                }
                Op::Length { to, sequence } => r[to as usize] = attempt!(heap.length(r[sequence as usize])),
                Op::Tail { to, sequence } => allocate!(to = heap.tail(r[sequence as usize])),
                Op::Join { to, a, b } => allocate!(to = heap.join(r[a as usize], r[b as usize])),
                Op::Attach { to, sequence, end, element } => {
                    allocate!(to = heap.attach(r[sequence as usize], end, r[element as usize]));
                }
                Op::ExpectLength { product, count } => {
                    attempt!(heap.expect_length(r[product as usize], count as usize))
                }
                Op::Print { a } => break Ok(Exit::Print(r[a as usize])),

                Op::Jump { target } => pc = target as usize,
                Op::Unless { a, comparison, b, target } => {
                    jump_unless!(attempt!(comparison.holds(heap, r[a as usize], r[b as usize])), target);
                }
                Op::UnlessNumber { a, comparison, b, target } => {
                    jump_unless!(attempt!(comparison.holds(heap, r[a as usize], b.into())), target);
                }
                Op::UnlessLength { sequence, comparison, b, target } => {
                    let length = attempt!(heap.length(r[sequence as usize]));
                    jump_unless!(attempt!(comparison.holds(heap, length, b.into())), target);
                }
                Op::Call { to, from, base, target, .. } => {
                    r[to as usize] = r[from as usize];
                    let calls_left = self.calls_left;
                    count_call!();
                    self.frames.push(Frame { resume: pc as u32, base: self.base as u32, calls_left, began: fuel });
                    self.base += base as usize;
                    if self.registers.len() < self.base + REGISTERS {
                        attempt!(grow(&mut self.registers, &self.frames, heap.max_words));
                    }
                    r = window(&mut self.registers, self.base);
                    pc = target as usize;
                }
                Op::Loop { to, from, target } => {
                    r[to as usize] = r[from as usize];
                    count_call!();
                    pc = target as usize;
                }
                Op::Return { a, b, key } => {
                    (r[0], r[1]) = (r[a as usize], r[b as usize]);
                    let frame = self.frames.pop().expect("each return has its call");
                    (pc, self.base, self.calls_left) = (frame.resume as usize, frame.base as usize, frame.calls_left);
                    r = window(&mut self.registers, self.base);
                    // The guards after the call are tried here, which saves dispatching on them.
                    self.key = key;
                    while let Op::Expect { key: expected, then, otherwise } = ops[pc] {
                        if key == expected {
                            pc = then as usize;
                            break;
                        }
                        pc = otherwise as usize;
                    }
                }
                Op::Inherit { to, word } => break Ok(Exit::Inherit { to, word }),
                Op::Expect { key, then, otherwise } => pc = if self.key == key { then } else { otherwise } as usize,
                Op::ExpectShape { a, shape, then, otherwise } => {
                    pc = then as usize;
                    jump_unless!(heap.shape(r[a as usize]) == shape, otherwise);
                }

                Op::Compile { stub } => break Ok(Exit::Compile(stub)),
                Op::Fail { fault } => break Err(fault),
                Op::Leave => break Ok(Exit::Leave),
            }
        };
        (self.pc, runtime.fuel) = (pc, fuel);
        exit
    }
}

/// The registers of a call, as an array that any [`Register`] indexes without a check.
#[inline]
fn window(registers: &mut [Value], base: usize) -> &mut [Value; REGISTERS] {
    (&mut registers[base..base + REGISTERS]).try_into().expect("the length is right")
}

#[cold]
fn grow(registers: &mut Vec<Value>, frames: &[Frame], max_words: usize) -> Fallible<()> {
    let more = REGISTERS + registers.len() / 8;
    if registers.len() + size_of_val(frames) / 8 > max_words || registers.try_reserve(more).is_err() {
        return Err(OUT_OF_MEMORY);
    }
    registers.resize(registers.len() + more, Value::VACANT);
    Ok(())
}

#[cold]
fn are_numbers(a: Value, b: Value) -> bool {
    a.number().and(b.number()).is_ok()
}
