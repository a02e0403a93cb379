//! An instruction that computes a value, before it is known where the value goes.

use crate::d::runtime::Value;
use crate::d::runtime::code::{Instruction, Register};

#[derive(Clone, Copy)]
pub enum Operation {
    Load(Value),
    Construct(Register, Register),
    Successor(Register),
    If(Register, Register, Register),
    And(Register, Register),
    Or(Register, Register),
    Not(Register),
    Less(Register, Register),
    Add(Register, Register),
    Minus(Register, Register),
    LessConstant(Register, Value),
    AddConstant(Register, Value),
    MinusConstant(Register, Value),
}

impl Operation {
    /// The registers that it reads.
    pub fn sources(self) -> impl Iterator<Item = Register> {
        let sources = match self {
            Self::Load(_) => [None; 3],
            Self::Successor(a)
            | Self::Not(a)
            | Self::LessConstant(a, _)
            | Self::AddConstant(a, _)
            | Self::MinusConstant(a, _) => [Some(a), None, None],
            Self::Construct(a, b)
            | Self::And(a, b)
            | Self::Or(a, b)
            | Self::Less(a, b)
            | Self::Add(a, b)
            | Self::Minus(a, b) => [Some(a), Some(b), None],
            Self::If(a, b, c) => [a, b, c].map(Some),
        };
        sources.into_iter().flatten()
    }

    pub fn writing_to(self, to: Register) -> Instruction {
        match self {
            Self::Load(constant) => Instruction::Load { to, constant },
            Self::Construct(left, right) => Instruction::Construct { to, left, right },
            Self::Successor(right) => Instruction::Successor { to, right },
            Self::If(condition, then, otherwise) => Instruction::If { to, condition, then, otherwise },
            Self::And(a, b) => Instruction::And { to, a, b },
            Self::Or(a, b) => Instruction::Or { to, a, b },
            Self::Not(a) => Instruction::Not { to, a },
            Self::Less(a, b) => Instruction::Less { to, a, b },
            Self::Add(a, b) => Instruction::Add { to, a, b },
            Self::Minus(a, b) => Instruction::Minus { to, a, b },
            Self::LessConstant(a, constant) => Instruction::LessConstant { to, a, constant },
            Self::AddConstant(a, constant) => Instruction::AddConstant { to, a, constant },
            Self::MinusConstant(a, constant) => Instruction::MinusConstant { to, a, constant },
        }
    }
}
