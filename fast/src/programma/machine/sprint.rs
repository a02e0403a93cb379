//! The inner loop: the common cases of the common instructions, none of which allocates or raises.
//!
//! It does not check indices, except in debug builds. That rests on three facts:
//!
//! 1. Each register that an instruction names comes from the compiler's `Frame::next`, which counts it in the
//!    procedure's `frame_size`. So do the registers for parameters and captures.
//! 2. A frame is entered only if `registers` holds `frame_size` values from its base on, and `registers` never
//!    shrinks. The program's frame, with the globals, is there from the start.
//! 3. Each procedure ends in `Return`, and each target is an instruction of the code, so `next` is one too.

// A check for each register would be as much work as most instructions do.
#![allow(unsafe_code)]

use std::hint::cold_path;

use super::{Caller, Machine};
use crate::programma::code::{Filling, Home, Instruction, Operand, Register};
use crate::programma::values::{Object, Value, sequence};

/// The registers, seen from the current frame. Its methods take only registers that the current procedure names.
struct Window {
    start: *mut Value,
    frame: *mut Value,
    end: *mut Value,
}

impl Window {
    #[inline(always)]
    fn address(&self, from: *mut Value, register: Register) -> *mut Value {
        let address = from.wrapping_add(register.index());
        debug_assert!(address < self.end);
        address
    }

    #[inline(always)]
    fn get(&self, register: Register) -> &Value {
        // SAFETY: the register exists by facts 1 and 2, and nothing writes it while the window is borrowed.
        unsafe { &*self.address(self.frame, register) }
    }

    #[inline(always)]
    fn get_mut(&mut self, register: Register) -> &mut Value {
        // SAFETY: the register exists by facts 1 and 2, and the window is borrowed exclusively.
        unsafe { &mut *self.address(self.frame, register) }
    }

    #[inline(always)]
    fn set(&mut self, register: Register, value: Value) {
        drop(std::mem::replace(self.get_mut(register), value));
    }

    #[inline(always)]
    fn read(&mut self, Operand { register, spent }: Operand) -> Value {
        let value = self.get_mut(register);
        if value.object().is_some() && spent { value.take() } else { value.clone() }
    }

    #[inline(always)]
    fn position(&self, index: Operand) -> Option<usize> {
        self.get(index.register).as_position()
    }

    #[inline(always)]
    fn home(&mut self, home: &Home) -> &mut Value {
        let address = match *home {
            Home::Local(register) | Home::Spent(register) => self.address(self.frame, register),
            Home::Global(register) => self.address(self.start, register),
            Home::Cell(register) => match self.get(register).object() {
                Some(Object::Cell(content)) => content.as_ptr(),
                _ => unreachable!("it has a cell"),
            },
        };
        // SAFETY: a register exists by facts 1 and 2, and keeps its cell alive. The window is borrowed exclusively, and
        // is the only way to a cell's content while the loop runs.
        unsafe { &mut *address }
    }

    #[inline(always)]
    fn slice(&mut self, of: &Home, from: Operand, until: Option<Operand>) -> Option<Value> {
        let from = self.position(from)?;
        let Some(until) = until else { return self.home(of).short_rest(from) };
        let until = self.position(until)?;
        sequence::short_slice(self.home(of), from, until)
    }

    /// Lets go of an operand that has been read.
    #[inline(always)]
    fn leave(&mut self, home: &Home) {
        if let Home::Spent(register) = *home {
            self.get_mut(register).release();
        }
    }

    /// Whether there is room for a frame at `slot`.
    #[inline(always)]
    fn holds(&self, slot: Register, frame_size: u32) -> bool {
        self.frame.wrapping_add(slot.index()).wrapping_add(frame_size as usize) <= self.end
    }
}

impl Machine<'_, '_> {
    /// Runs until it meets an instruction that it leaves undone. That is then the one before `next`.
    #[inline(never)]
    pub(super) fn sprint(&mut self) {
        let std::ops::Range { start, end } = self.registers.as_mut_ptr_range();
        let mut window = Window { start, frame: start.wrapping_add(self.base), end };
        let mut next = self.code.instructions.as_ptr().wrapping_add(self.next);

        // The value in an `Option`, or else the end of the sprint.
        macro_rules! common {
            ($case:expr) => {
                match $case {
                    Some(value) => value,
                    None => {
                        cold_path();
                        break;
                    }
                }
            };
        }
        // The hint keeps this a branch, which is predicted, where a conditional move would stall the next dispatch.
        macro_rules! jump_if {
            ($taken:expr, $target:expr) => {
                if $taken {
                    next = next.wrapping_offset($target as isize);
                } else {
                    cold_path();
                }
            };
        }
        macro_rules! count {
            ($counter:expr, $counted:expr, $bound:expr, $when:expr, $target:expr) => {{
                let counted = common!($counted);
                let taken = common!(counted.below($bound)) == $when;
                window.set($counter, counted);
                next = next.wrapping_add(1);
                jump_if!(taken, $target);
            }};
        }
        macro_rules! enter {
            ($slot:expr, $entry:expr, $frame_size:expr) => {
                if self.callers.len() >= self.caller_room || !window.holds($slot, $frame_size) {
                    break;
                }
                // SAFETY: `callers` has the capacity for `caller_room` items.
                unsafe { std::hint::assert_unchecked(self.callers.len() < self.callers.capacity()) };
                self.callers.push(Caller { resume: next, slot: $slot });
                window.frame = window.frame.wrapping_add($slot.index());
                next = $entry;
            };
        }

        loop {
            // SAFETY: fact 3.
            let instruction = unsafe { &*next };
            next = next.wrapping_add(1);
            match *instruction {
                Instruction::Constant { to, ref value } => window.set(to, value.clone()),
                Instruction::Copy { to, from } => {
                    let value = window.read(from);
                    window.set(to, value);
                }
                Instruction::Load { to, ref from } => {
                    let value = window.home(from).clone();
                    window.set(to, value);
                }
                Instruction::Store { ref to, from } => {
                    let value = window.read(from);
                    drop(std::mem::replace(window.home(to), value));
                }

                Instruction::Not { to, bit } => window.set(to, Value::bit(!window.get(bit).is_set())),
                Instruction::And { to, left, right } => {
                    window.set(to, Value::bit(window.get(left).is_set() & window.get(right).is_set()));
                }
                Instruction::Or { to, left, right } => {
                    window.set(to, Value::bit(window.get(left).is_set() | window.get(right).is_set()));
                }
                Instruction::Add { to, left, right } => {
                    window.set(to, common!(window.get(left.register).plus(window.get(right.register))));
                }
                Instruction::AddConstant { to, left, ref right } => {
                    window.set(to, common!(window.get(left.register).plus(right)));
                }
                Instruction::Subtract { to, left, right } => {
                    window.set(to, common!(window.get(left.register).minus(window.get(right.register))));
                }
                Instruction::SubtractConstant { to, left, ref right } => {
                    window.set(to, common!(window.get(left.register).minus(right)));
                }

                Instruction::Jump { target } => next = next.wrapping_offset(target as isize),
                Instruction::JumpIf { when, bit, target } => jump_if!(window.get(bit).is_set() == when, target),
                Instruction::JumpIfLess { when, left, right, target } => {
                    jump_if!(common!(window.get(left.register).below(window.get(right.register))) == when, target);
                }
                Instruction::JumpIfLessConstant { when, left, target, ref right } => {
                    jump_if!(common!(window.get(left.register).below(right)) == when, target);
                }
                Instruction::JumpIfEqual { when, left, right, target } => {
                    jump_if!(common!(window.get(left.register).same(window.get(right.register))) == when, target);
                }
                Instruction::JumpIfEqualConstant { when, left, target, ref right } => {
                    jump_if!(common!(window.get(left.register).same(right)) == when, target);
                }

                Instruction::CountUp { counter, step, bound, target } => {
                    count!(
                        counter,
                        window.get(counter).plus(&Value::number(step.into())),
                        window.get(bound),
                        true,
                        target
                    );
                }
                Instruction::CountUpToConstant { counter, step, target, ref bound } => {
                    count!(counter, window.get(counter).plus(&Value::number(step.into())), bound, true, target);
                }
                Instruction::CountDownToConstant { counter, step, target, ref bound } => {
                    count!(counter, window.get(counter).minus(&Value::number(step.into())), bound, false, target);
                }

                Instruction::Call { slot, target, frame_size } => {
                    enter!(slot, next.wrapping_offset(target as isize), frame_size);
                }
                Instruction::Apply { slot, count } => {
                    let Some(Object::Closure { function, captures }) = window.get(slot).object() else { break };
                    let (function, captures) = (&self.code.functions[*function as usize], &raw const **captures);
                    if function.arity != count {
                        break;
                    }
                    enter!(slot, self.code.instructions.as_ptr().wrapping_add(function.entry), function.frame_size);
                    // SAFETY: the closure stays in register 0, which is not written here.
                    for (capture, register) in unsafe { &*captures }.iter().zip(count + 1..) {
                        window.set(Register(register), capture.clone());
                    }
                }
                Instruction::Return { result, used } => {
                    let Caller { resume, slot } = common!(self.callers.pop());
                    let value = window.get_mut(result).take();
                    (1..used).for_each(|register| window.get_mut(Register(register)).release());
                    window.set(Register(0), value);
                    window.frame = window.frame.wrapping_sub(slot.index());
                    next = resume;
                }

                Instruction::Length { to, ref of } => {
                    let length = sequence::length(window.home(of));
                    window.leave(of);
                    window.set(to, Value::number(length as u64));
                }
                Instruction::Element { to, ref of, index } => {
                    let index = common!(window.position(index));
                    let element = common!(sequence::element(window.home(of), index));
                    window.leave(of);
                    window.set(to, element);
                }
                Instruction::ElementConstant { to, ref of, index } => {
                    let element = common!(sequence::element(window.home(of), index));
                    window.leave(of);
                    window.set(to, element);
                }
                Instruction::Slice { to, ref of, from, until, .. } => {
                    let slice = common!(window.slice(of, from, until));
                    window.leave(of);
                    window.set(to, slice);
                }
                Instruction::Narrow { ref of, from, until, .. } => {
                    *window.home(of) = common!(window.slice(of, from, until))
                }
                Instruction::Concatenate { to, left, right } => {
                    let (left, right) = (window.get(left.register), window.get(right.register));
                    window.set(to, common!(sequence::short_concatenation(left, right)));
                }
                Instruction::Append { ref of, value } => {
                    let (word, len) = common!(window.get(value.register).as_short());
                    common!(sequence::append_in_place(window.home(of), word, len));
                }
                Instruction::SetElement { ref of, index, value } => {
                    let (index, element) = (common!(window.position(index)), window.get(value.register).clone());
                    common!(sequence::set_in_place(window.home(of), index, element));
                    window.leave(&value.into());
                }
                Instruction::Splice { ref of, from, until, value, filling, .. } => {
                    if filling != Filling::Element {
                        break;
                    }
                    let (from, until) = (common!(window.position(from)), common!(window.position(until)));
                    let element = window.get(value.register).clone();
                    common!(sequence::push_in_place(window.home(of), from, until, element));
                    window.leave(&value.into());
                }

                Instruction::PromoteBit { to, bit } => window.set(to, sequence::of_bit(window.get(bit).is_set())),
                Instruction::NewSequence { to } => {
                    self.objects += 1;
                    window.set(to, Value::EMPTY);
                }
                Instruction::EndTry => drop(self.handlers.pop()),
                // Naming these spares the dispatch a range check.
                Instruction::Promote { .. }
                | Instruction::BoxDevice { .. }
                | Instruction::Content { .. }
                | Instruction::NewException { .. }
                | Instruction::In { .. }
                | Instruction::Closure { .. }
                | Instruction::NewCell { .. }
                | Instruction::Connect
                | Instruction::Try { .. }
                | Instruction::Raise { .. }
                | Instruction::Burn => break,
            }
        }
        self.next = (next.addr() - self.code.instructions.as_ptr().addr()) / size_of::<Instruction>();
        self.base = (window.frame.addr() - start.addr()) / size_of::<Value>();
    }
}
