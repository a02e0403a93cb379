//! Collects instructions, and turns their labels into addresses.

use crate::d::runtime::Value;
use crate::d::runtime::code::{Address, Code, Instruction, Move, Register, Table};

#[derive(Default)]
pub struct Assembler {
    code: Code,
    /// The address of each label.
    labels: Vec<Address>,
}

impl Assembler {
    pub fn emit(&mut self, instruction: Instruction) {
        self.code.instructions.push(instruction);
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.code.instructions.as_slice())
    }

    pub fn label(&mut self) -> Address {
        self.labels.push(0);
        self.labels.len() as Address - 1
    }

    /// Makes `label` stand for the next instruction.
    pub fn place(&mut self, label: Address) {
        self.labels[label as usize] = self.code.instructions.len() as Address;
    }

    /// Notes that a frame reaches up to `register`.
    pub fn reserve(&mut self, register: Register) {
        self.code.registers = self.code.registers.max(register as usize + 1);
    }

    /// Goes on if `value` holds `number`. A `Split` is always followed by the code for its node, which nothing else
    /// jumps to, so a test that its left child is a leaf can merge with it.
    pub fn jump_unless(&mut self, value: Register, number: Value, on_other: Address) {
        if let Some(last) = self.code.instructions.last_mut()
            && let Instruction::Split { value: node, parts, on_leaf } = *last
            && parts == value
            && number.is_leaf()
        {
            *last = Instruction::Peel { value: node, parts, on_leaf, on_other };
        } else {
            self.emit(Instruction::JumpUnless { value, number, on_other });
        }
    }

    pub fn switch(&mut self, value: Register, table: Table, on_other: Address) {
        self.emit(Instruction::Switch { value, table: self.code.tables.len() as u32, on_other });
        self.code.tables.push(table);
    }

    /// Enters the moves that put `arguments` in the registers from `first` on, as if all were made at once, and
    /// returns their start and end. The registers from `free` on are not in use.
    pub fn moves(&mut self, arguments: &mut [Register], first: Register, free: Register) -> (u32, u32) {
        let start = self.code.moves.len() as u32;
        let mut spare = free.max(first + arguments.len() as Register);
        // From the right, so that the arguments to the left are as they were given.
        for index in (0..arguments.len()).rev() {
            let from = arguments[index];
            if (first..first + index as Register).contains(&from) && arguments[(from - first) as usize] != from {
                self.code.moves.push(Move { from, to: spare });
                arguments[index] = spare;
                spare += 1;
            }
        }
        self.reserve(spare);
        let moves = arguments.iter().zip(first..).map(|(&from, to)| Move { from, to });
        self.code.moves.extend(moves.filter(|step| step.from != step.to));
        (start, self.code.moves.len() as u32)
    }

    pub fn finish(mut self) -> Code {
        let resolve = |label: &mut Address| *label = self.labels[*label as usize];
        self.code.instructions.iter_mut().for_each(|instruction| instruction.for_each_address(resolve));
        self.code.tables.iter_mut().flat_map(|table| &mut table.0).for_each(|(_, label)| resolve(label));
        self.merge_tail_calls();
        self.code
    }

    fn merge_tail_calls(&mut self) {
        let instructions = &mut self.code.instructions;
        for address in 0..instructions.len() {
            if let Instruction::TailCall0 { entry } = instructions[address]
                && let Instruction::JumpUnless { value, number, on_other } = instructions[entry as usize]
            {
                instructions[address] = Instruction::TailCallTesting { value, number, on_equal: entry + 1, on_other };
            }
        }
    }
}
