//! Calls, and how their arguments get to the parameters.

use smallvec::{SmallVec, smallvec};

use super::bodies::Prepared;
use super::operation::Operation;
use super::{Compiler, FIRST_PARAMETER, Operand};
use crate::d::front::{FunctionId, TermId};
use crate::d::runtime::code::{Instruction, Move, Register};

type List<T> = SmallVec<[T; 4]>;

impl Compiler<'_> {
    /// Returns the register of the result, which is where the callee's frame starts.
    pub(super) fn call(&mut self, function: FunctionId, application: TermId, free: &mut Register) -> Register {
        let frame = *free;
        let operands = self.arguments(application, free);
        let mut arguments: List<_> = operands.into_iter().map(|operand| self.register(operand, free)).collect();
        let entry = self.entry(function);
        self.assembler.reserve(frame + arguments.len() as Register);
        let instruction = match arguments[..] {
            [a] => Instruction::Call1 { entry, frame, arguments: [a] },
            [a, b] => Instruction::Call2 { entry, frame, arguments: [a, b] },
            [a, b, c] => Instruction::Call3 { entry, frame, arguments: [a, b, c] },
            _ => {
                let (first_move, end_of_moves) = self.assembler.moves(&mut arguments, frame + FIRST_PARAMETER, *free);
                Instruction::Call { entry, frame, first_move, end_of_moves }
            }
        };
        self.assembler.emit(instruction);
        *free = frame + 1;
        frame
    }

    pub(super) fn tail_call(&mut self, function: FunctionId, application: TermId, mut free: Register) {
        let mut arguments = self.arguments_in_place(application, &mut free);
        let entry = self.entry(function);
        let moves = arguments.iter().zip(FIRST_PARAMETER..).map(|(&from, to)| Move { from, to });
        let instruction = match moves.filter(|step| step.from != step.to).collect::<List<_>>()[..] {
            [] => Instruction::TailCall0 { entry },
            [a] => Instruction::TailCall1 { entry, moves: [a] },
            [a, b] => Instruction::TailCall2 { entry, moves: [a, b] },
            [a, b, c] => Instruction::TailCall3 { entry, moves: [a, b, c] },
            _ => {
                let (first_move, end_of_moves) = self.assembler.moves(&mut arguments, FIRST_PARAMETER, free);
                Instruction::TailCall { entry, first_move, end_of_moves }
            }
        };
        self.assembler.emit(instruction);
    }

    /// Evaluates the arguments of a tail call, and returns their registers. The last operation of each cannot fail, so
    /// it waits until no other argument needs the parameter, and then writes there: a loop need not copy its variables.
    fn arguments_in_place(&mut self, application: TermId, free: &mut Register) -> List<Register> {
        let terms = self.program.syntax.children_backwards(application);
        let prepared: List<_> = terms.map(|term| self.prepare(term, free)).collect();
        let end = FIRST_PARAMETER + prepared.len() as Register;
        *free = end.max(*free);
        self.assembler.reserve(*free);

        let mut registers: List<_> = (FIRST_PARAMETER..end).collect();
        let mut readers = Readers(smallvec![0; end as usize]);
        let mut due = List::new();
        for ((argument, to), register) in prepared.into_iter().rev().zip(FIRST_PARAMETER..).zip(&mut registers) {
            let operation = match argument {
                Prepared::Due(operation) => operation,
                Prepared::Ready(Operand::Constant(constant)) => Operation::Load(constant),
                Prepared::Ready(Operand::Register(from)) => {
                    *register = from;
                    readers.count([from], to, 1);
                    continue;
                }
            };
            readers.count(operation.sources(), to, 1);
            due.push((operation, to, register));
        }
        // Those that nothing holds up go first, and may clear the way for the others.
        due.sort_by_key(|&(_, to, _)| readers.0[to as usize] > 0);
        for (operation, to, register) in due {
            if readers.0[to as usize] == 0 {
                self.assembler.emit(operation.writing_to(to));
            } else {
                *register = self.perform(operation, free);
            }
            readers.count(operation.sources(), to, -1);
        }
        registers
    }
}

/// For each parameter, how often the arguments for the other parameters have yet to read it.
struct Readers(SmallVec<[i32; 8]>);

impl Readers {
    fn count(&mut self, sources: impl IntoIterator<Item = Register>, destination: Register, change: i32) {
        for source in sources {
            if source != destination
                && let Some(readers) = self.0.get_mut(source as usize)
            {
                *readers += change;
            }
        }
    }
}
