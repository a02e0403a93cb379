//! Code, and the choice of instructions and registers for it.

use super::abstraction::{Operand, Uses};
use super::op::{Op, Register, SCRATCH};
use crate::lang_x::fault::{Fallible, Fault};
use crate::lang_x::lexer::Place;
use crate::lang_x::operator::{Comparison, Operator};
use crate::lang_x::sequence::End;

pub struct Assembler {
    pub ops: Vec<Op>,
    /// The tokens that each instruction comes from.
    pub places: Vec<Place>,
    /// The elements of sequences and the fields of closures.
    pub operands: Vec<Operand>,
    pub uses: Uses,
    /// The latest position that can be jumped to. No instruction before it may be changed.
    label: usize,
}

impl Assembler {
    /// Code that starts with the way back to the machine.
    pub fn new() -> Self {
        Self { ops: vec![Op::Leave], places: vec![Place::default()], operands: Vec::new(), uses: [0; _], label: 1 }
    }

    pub fn here(&self) -> u32 {
        self.ops.len() as u32
    }

    pub fn label(&mut self) -> u32 {
        self.label = self.ops.len();
        self.here()
    }

    /// Says where the instructions since the last such call come from.
    pub fn attribute(&mut self, place: Place) {
        self.places.resize(self.ops.len(), place);
    }

    /// The instruction that is sure to run just before the next.
    pub fn last(&mut self) -> Option<&mut Op> {
        self.ops[self.label..].last_mut()
    }

    /// Takes back the last instruction, with its place.
    pub fn retract(&mut self) {
        self.ops.pop();
        self.places.truncate(self.ops.len());
    }

    /// Emits an instruction with the lowest free register for its result.
    pub fn compute(&mut self, op: impl FnOnce(Register) -> Op) -> Fallible<Register> {
        let to = (0..SCRATCH).find(|&register| self.uses[register as usize] == 0).ok_or(Fault::Irregular)?;
        self.uses[to as usize] = 1;
        self.ops.push(op(to));
        Ok(to)
    }

    pub fn register(&mut self, operand: Operand) -> Fallible<Register> {
        match operand {
            Operand::Register(register) => Ok(register),
            Operand::Immediate(value) => self.compute(|to| Op::Load { to, value }),
            Operand::Constant(constant) => self.compute(|to| Op::LoadConstant { to, constant }),
            Operand::Sequence(elements) => {
                let (first, count) = self.list(elements)?;
                self.compute(|to| Op::Sequence { to, first, count })
            }
            Operand::Spread(_) => unreachable!("it never leaves its list"),
        }
    }

    /// Builds the operand if it is an unbuilt sequence.
    pub fn build(&mut self, operand: Operand) -> Fallible<Operand> {
        if let Operand::Sequence(_) = operand { self.register(operand).map(Operand::Register) } else { Ok(operand) }
    }

    /// Stores the operands of an instruction that takes any number, and gives the first position and the count.
    pub fn list(&mut self, operands: Vec<Operand>) -> Fallible<(u32, u32)> {
        let built = operands.into_iter().map(|operand| self.build(operand)).collect::<Fallible<Vec<_>>>()?;
        let list = (self.operands.len() as u32, built.len() as u32);
        self.operands.extend(built);
        Ok(list)
    }

    /// Applies an operator to operands that have left the string, so that the result can take their registers.
    pub fn operate(&mut self, operator: Operator, mut left: Operand, mut right: Operand) -> Fallible<Register> {
        if left.number().is_some() && matches!(operator, Operator::Add | Operator::Multiply) {
            std::mem::swap(&mut left, &mut right);
        }
        match (operator, &mut left, &mut right) {
            (Operator::Join, _, Operand::Sequence(only)) if only.len() == 1 => {
                self.attach(left, End::Back, only.remove(0))
            }
            (Operator::Join, Operand::Sequence(only), _) if only.len() == 1 => {
                self.attach(right, End::Front, only.remove(0))
            }
            (Operator::Join, ..) => self.binary(left, right, |to, a, b| Op::Join { to, a, b }),
            _ => match right.number() {
                Some(b) => {
                    let a = self.register(left)?;
                    self.uses[a as usize] -= 1;
                    self.compute(|to| match operator {
                        Operator::Subtract => Op::AddNumber { to, a, b: -b },
                        Operator::Multiply => Op::MultiplyNumber { to, a, b },
                        Operator::Divide => Op::DivideNumber { to, a, b },
                        Operator::Compare(comparison) => Op::CompareNumber { to, a, comparison, b },
                        _ => Op::AddNumber { to, a, b },
                    })
                }
                None => self.binary(left, right, |to, a, b| match operator {
                    Operator::Subtract => Op::Subtract { to, a, b },
                    Operator::Multiply => Op::Multiply { to, a, b },
                    Operator::Divide => Op::Divide { to, a, b },
                    Operator::Compare(comparison) => Op::Compare { to, a, comparison, b },
                    _ => Op::Add { to, a, b },
                }),
            },
        }
    }

    fn attach(&mut self, sequence: Operand, end: End, element: Operand) -> Fallible<Register> {
        self.binary(sequence, element, |to, sequence, element| Op::Attach { to, sequence, end, element })
    }

    fn binary(
        &mut self,
        a: Operand,
        b: Operand,
        op: impl FnOnce(Register, Register, Register) -> Op,
    ) -> Fallible<Register> {
        let (a, b) = (self.register(a)?, self.register(b)?);
        self.uses[a as usize] -= 1;
        self.uses[b as usize] -= 1;
        self.compute(|to| op(to, a, b))
    }

    /// Emits a branch that is taken if the number in `condition` is 0, and gives its position, for aiming it.
    pub fn unless(&mut self, condition: Register) -> u32 {
        let (mut a, mut comparison, mut b) = (condition, Comparison::Unequal, 0.0);
        // A comparison, and a length before it, become part of the branch if nothing else needs their results.
        let mut is_needed = self.uses[condition as usize] > 1;
        match self.last().copied().filter(|_| !is_needed) {
            Some(Op::Compare { to, a, comparison, b }) if to == condition => {
                return self.amend(Op::Unless { a, comparison, b, target: 0 });
            }
            Some(Op::CompareNumber { to, a: left, comparison: test, b: right }) if to == condition => {
                self.ops.pop();
                (a, comparison, b) = (left, test, right);
                is_needed = self.uses[a as usize] > u32::from(a == condition);
            }
            _ => {}
        }
        if let Some(&mut Op::Length { to, sequence }) = self.last()
            && to == a
            && !is_needed
        {
            return self.amend(Op::UnlessLength { sequence, comparison, b, target: 0 });
        }
        self.ops.push(Op::UnlessNumber { a, comparison, b, target: 0 });
        self.here() - 1
    }

    /// Replaces the last instruction, keeping its place, and gives its position.
    fn amend(&mut self, op: Op) -> u32 {
        self.ops.pop();
        self.ops.push(op);
        self.here() - 1
    }

    /// Puts the operands in the registers from `base` on, as if all at once. No other register from there on is kept.
    pub fn arrange(&mut self, base: Register, operands: Vec<Operand>) -> Fallible<()> {
        if base as usize + operands.len() > SCRATCH as usize {
            return Err(Fault::Irregular);
        }
        let (mut moves, mut loads) = (Vec::new(), Vec::new());
        for (operand, to) in operands.into_iter().zip(base..) {
            match self.build(operand)? {
                Operand::Immediate(value) => loads.push(Op::Load { to, value }),
                Operand::Constant(constant) => loads.push(Op::LoadConstant { to, constant }),
                built => moves.push((to, self.register(built)?)),
            }
        }
        let readers = |moves: &[(Register, Register)], register| moves.iter().filter(|step| step.1 == register).count();
        // The last result may as well be computed where it is wanted.
        if let Some(result) = self.last().and_then(Op::result)
            && *result >= base
            && readers(&moves, *result) == 1
            && let Some(index) = moves.iter().position(|&(to, from)| from == *result && readers(&moves, to) == 0)
        {
            *result = moves.swap_remove(index).0;
        }
        moves.retain(|(to, from)| to != from);
        while let Some(&(blocked, _)) = moves.first() {
            let free = moves.iter().position(|&(to, _)| readers(&moves, to) == 0);
            let (to, from) = free.map_or((SCRATCH, blocked), |index| moves.swap_remove(index));
            self.ops.push(Op::Move { to, from });
            if free.is_none() {
                moves.iter_mut().filter(|step| step.1 == blocked).for_each(|step| step.1 = SCRATCH);
            }
        }
        self.ops.extend(loads);
        Ok(())
    }

    /// Takes back the last instruction if it is a move, for a call to make. Otherwise gives a move that does nothing.
    pub fn last_move(&mut self) -> (Register, Register) {
        let Some(&mut Op::Move { to, from }) = self.last() else { return (SCRATCH, SCRATCH) };
        self.retract();
        (to, from)
    }
}
