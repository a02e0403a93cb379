//! The general case of each instruction that `sprint` may stop at.

use std::cell::RefCell;
use std::collections::VecDeque;

use smallvec::SmallVec;

use super::{Machine, Stop};
use crate::programma::code::{Filling, Home, Instruction, Operand, Register, Target};
use crate::programma::devices;
use crate::programma::values::{self, Object, Value, list, sequence};

const NEGATIVE_DIFFERENCE: &str = "negative difference";
const OUT_OF_RANGE: &str = "index out of range";
const DEVICE_LENGTH: &str = "device length";
const PROCEDURES_COMPARED: &str = "procedures compared";

impl Machine<'_, '_> {
    /// Executes the instruction before `next`.
    #[inline(never)]
    pub(super) fn step(&mut self) -> Result<(), Stop> {
        let code = self.code;
        let (to, value) = match code.instructions[self.next - 1] {
            Instruction::Add { to, left, right } => {
                let [left, right] = self.fetch([left.into(), right.into()]);
                (to, sequence::sum(left, right))
            }
            Instruction::AddConstant { to, left, ref right } => (to, sequence::sum(self.one(left), right.clone())),
            Instruction::Subtract { to, left, right } => {
                let [left, right] = self.fetch([left.into(), right.into()]);
                (to, difference(left, &right)?)
            }
            Instruction::SubtractConstant { to, left, ref right } => (to, difference(self.one(left), right)?),
            Instruction::CountUp { counter, step, .. } | Instruction::CountUpToConstant { counter, step, .. } => {
                (counter, sequence::sum(self.register(counter).take(), Value::number(step.into())))
            }
            Instruction::CountDownToConstant { counter, step, .. } => {
                (counter, difference(self.register(counter).clone(), &Value::number(step.into()))?)
            }
            Instruction::Element { to, of, index } => {
                let index = self.position(index);
                (to, sequence::element(&self.one(of), index).ok_or_else(|| raised(OUT_OF_RANGE))?)
            }
            Instruction::ElementConstant { .. } => return Err(raised(OUT_OF_RANGE)),
            Instruction::Slice { to, of, from, until, flat } => {
                let (from, until) = self.positions(from, until);
                let mut of = self.one(of);
                narrow(&mut of, from, until, flat)?;
                (to, of)
            }
            Instruction::Concatenate { to, left, right } => {
                let [mut left, right] = self.fetch([left.into(), right.into()]);
                sequence::append(&mut left, &right);
                (to, left)
            }
            Instruction::Promote { to, from } => (to, VecDeque::from([self.one(from)]).into()),
            Instruction::BoxDevice { to, from } => (to, Value::new(Object::Device(self.one(from)))),
            Instruction::Content { to, from } => match self.one(from).object() {
                Some(Object::Device(content) | Object::Exception(content)) => (to, content.clone()),
                _ => unreachable!("only a device or an exception has a content"),
            },
            Instruction::NewException { to, from } => {
                self.objects += 1;
                (to, Value::new(Object::Exception(self.one(from))))
            }
            Instruction::In { to, from, ty } => {
                (to, Value::bit(values::is_in(&self.one(from), ty, &code.types, &code.functions)))
            }
            Instruction::Closure { to, function, ref captures } => (to, self.closure(function, captures)),
            Instruction::NewCell { register, suspect } => (register, self.new_cell(register, suspect)),
            ref instruction => return self.perform(instruction),
        };
        *self.register(to) = value;
        Ok(())
    }

    /// Executes an instruction that gives no value.
    #[inline(always)]
    fn perform(&mut self, instruction: &Instruction) -> Result<(), Stop> {
        match *instruction {
            Instruction::JumpIfLess { when, left, right, target } => {
                let [left, right] = self.fetch([left.into(), right.into()]);
                self.jump_if(sequence::is_less(&left, &right) == when, target);
            }
            Instruction::JumpIfLessConstant { when, left, target, ref right } => {
                let left = self.one(left);
                self.jump_if(sequence::is_less(&left, right) == when, target);
            }
            Instruction::JumpIfEqual { when, left, right, target } => {
                let [left, right] = self.fetch([left.into(), right.into()]);
                self.jump_if(equal(&left, &right)? == when, target);
            }
            Instruction::JumpIfEqualConstant { when, left, target, ref right } => {
                let left = self.one(left);
                self.jump_if(equal(&left, right)? == when, target);
            }
            Instruction::Call { slot, target, frame_size } => self.enter(slot, self.destination(target), frame_size)?,
            Instruction::Apply { slot, count } => self.apply(slot, count as usize)?,
            Instruction::Return { result, .. } => return Err(Stop::Finished(self.register(result).clone())),
            Instruction::SetElement { of, index, value } => {
                let (index, value) = (self.position(index), self.one(value));
                self.edit(of, |of| set_element(of, index, value))?;
            }
            Instruction::Splice { of, from, until, value, filling, flat } => {
                let ((from, until), value) = (self.positions(from, Some(until)), self.one(value));
                self.edit(of, |of| splice(of, from, until, value, filling, flat))?;
            }
            Instruction::Append { of, value } => {
                let value = self.one(value);
                self.edit(of, |of| sequence::append(of, &value));
            }
            Instruction::Narrow { of, from, until, flat } => {
                let (from, until) = self.positions(from, until);
                self.edit(of, |of| narrow(of, from, until, flat))?;
            }
            Instruction::Connect => self.connect()?,
            Instruction::Try { exception, target } => self.begin_try(exception, target)?,
            Instruction::Raise { exception } => return Err(Stop::Raised(self.one(exception))),
            Instruction::Burn => self.job.burn(1)?,
            _ => unreachable!("`sprint` never stops at any other instruction"),
        }
        Ok(())
    }

    #[inline(always)]
    fn one(&mut self, home: impl Into<Home>) -> Value {
        let [value] = self.fetch([home.into()]);
        value
    }

    #[inline]
    fn position(&mut self, index: Operand) -> usize {
        sequence::position(self.register(index.register))
    }

    #[inline]
    fn positions(&mut self, from: Operand, until: Option<Operand>) -> (usize, Option<usize>) {
        (self.position(from), until.map(|until| self.position(until)))
    }

    fn jump_if(&mut self, taken: bool, target: Target) {
        if taken {
            self.next = self.destination(target);
        }
    }

    /// The captures are written where they stay, as moving them afterwards stalls the processor.
    fn closure(&mut self, function: u32, registers: &[Register]) -> Value {
        let mut closure = Value::new(Object::Closure { function, captures: SmallVec::new() });
        if let Some(Object::Closure { captures, .. }) = closure.unshared() {
            let before = captures.capacity();
            captures.extend(registers.iter().map(|&register| self.register(register).clone()));
            values::resized(before, captures.capacity());
        }
        closure
    }

    fn new_cell(&mut self, register: Register, suspect: bool) -> Value {
        let cell = Value::new(Object::Cell(RefCell::new(self.register(register).take())));
        if suspect {
            self.suspects.add(cell.clone());
        }
        cell
    }

    fn connect(&mut self) -> Result<(), Stop> {
        let (name, register) = self.code.devices[self.connected];
        if let Some(given) = self.given[self.connected].take() {
            let (declared, length) = (sequence::length(self.register(register)), sequence::length(&given));
            if length != declared {
                return Err(devices::wrong_length(self.job, name, declared, length).into());
            }
            *self.register(register) = given;
        }
        self.connected += 1;
        Ok(())
    }
}

#[cold]
fn raised(message: &str) -> Stop {
    Stop::Raised(Value::new(Object::Exception(sequence::of_symbols(message))))
}

fn difference(left: Value, right: &Value) -> Result<Value, Stop> {
    sequence::difference(left, right).ok_or_else(|| raised(NEGATIVE_DIFFERENCE))
}

fn equal(left: &Value, right: &Value) -> Result<bool, Stop> {
    values::equal(left, right).ok_or_else(|| raised(PROCEDURES_COMPARED))
}

#[inline]
fn range(of: &Value, from: usize, until: Option<usize>) -> Result<(usize, usize), Stop> {
    let length = sequence::length(of);
    let until = until.unwrap_or(length);
    if from <= until && until <= length { Ok((from, until)) } else { Err(raised(OUT_OF_RANGE)) }
}

fn narrow(of: &mut Value, from: usize, until: Option<usize>, flat: bool) -> Result<(), Stop> {
    let (from, until) = range(of, from, until)?;
    sequence::narrow(of, from, until, flat);
    Ok(())
}

fn set_element(of: &mut Value, index: usize, element: Value) -> Result<(), Stop> {
    if index >= sequence::length(of) {
        return Err(raised(OUT_OF_RANGE));
    }
    sequence::set_element(of, index, element);
    Ok(())
}

fn splice(
    of: &mut Value,
    from: usize,
    until: Option<usize>,
    value: Value,
    filling: Filling,
    flat: bool,
) -> Result<(), Stop> {
    let (from, until) = range(of, from, until)?;
    match filling {
        Filling::Element => list::replace(of, from, until, std::iter::once(value), flat),
        Filling::SameLength if sequence::length(&value) != until - from => return Err(raised(DEVICE_LENGTH)),
        _ => sequence::splice(of, from, until, value, flat),
    }
    Ok(())
}
