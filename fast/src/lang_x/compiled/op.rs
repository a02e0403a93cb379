//! The instructions. They work on the 256 registers of a call, and `to` is the one that takes the result.

use crate::lang_x::fault::Fault;
use crate::lang_x::operator::Comparison;
use crate::lang_x::sequence::End;
use crate::lang_x::value::Value;
use crate::lang_x::word::Word;

pub type Register = u8;

pub const REGISTERS: usize = 256;

/// The register that is never given out, for breaking a cycle of moves.
pub const SCRATCH: Register = Register::MAX;

#[derive(Clone, Copy, Debug)]
#[repr(u8)]
pub enum Op {
    Move {
        to: Register,
        from: Register,
    },
    Load {
        to: Register,
        value: Value,
    },
    LoadConstant {
        to: Register,
        constant: u32,
    },
    Field {
        to: Register,
        closure: Register,
        field: u32,
    },

    Add {
        to: Register,
        a: Register,
        b: Register,
    },
    Subtract {
        to: Register,
        a: Register,
        b: Register,
    },
    Multiply {
        to: Register,
        a: Register,
        b: Register,
    },
    Divide {
        to: Register,
        a: Register,
        b: Register,
    },
    AddNumber {
        to: Register,
        a: Register,
        b: f64,
    },
    MultiplyNumber {
        to: Register,
        a: Register,
        b: f64,
    },
    DivideNumber {
        to: Register,
        a: Register,
        b: f64,
    },
    Compare {
        to: Register,
        a: Register,
        comparison: Comparison,
        b: Register,
    },
    CompareNumber {
        to: Register,
        a: Register,
        comparison: Comparison,
        b: f64,
    },
    ExpectNumber {
        a: Register,
    },

    /// The elements, or the fields, are `count` of the code's operands from `first`.
    Sequence {
        to: Register,
        first: u32,
        count: u32,
    },
    Closure {
        to: Register,
        shape: u32,
        first: u32,
        count: u32,
    },
    Element {
        to: Register,
        sequence: Register,
        index: Register,
    },
    Nth {
        to: Register,
        sequence: Register,
        index: u32,
    },
    Replace {
        to: Register,
        sequence: Register,
        index: Register,
        element: Register,
    },
    Length {
        to: Register,
        sequence: Register,
    },
    Tail {
        to: Register,
        sequence: Register,
    },
    Join {
        to: Register,
        a: Register,
        b: Register,
    },
    Attach {
        to: Register,
        sequence: Register,
        end: End,
        element: Register,
    },
    ExpectLength {
        product: Register,
        count: u32,
    },
    Print {
        a: Register,
    },

    Jump {
        target: u32,
    },
    /// Jumps unless the comparison holds.
    Unless {
        a: Register,
        comparison: Comparison,
        b: Register,
        target: u32,
    },
    UnlessNumber {
        a: Register,
        comparison: Comparison,
        target: u32,
        b: f64,
    },
    UnlessLength {
        sequence: Register,
        comparison: Comparison,
        target: u32,
        b: f64,
    },
    /// Makes a last move, and calls with the registers from `base` on. `site` is the stub for the result.
    Call {
        to: Register,
        from: Register,
        base: Register,
        target: u32,
        site: u32,
    },
    /// Makes a last move, and calls the running closure again in the same registers.
    Loop {
        to: Register,
        from: Register,
        target: u32,
    },
    /// Leaves two values in the first registers, and sets the key to the number of the terms that go with them.
    Return {
        a: Register,
        b: Register,
        key: u32,
    },
    /// Looks up a free word, and sets the key to its term.
    Inherit {
        to: Register,
        word: Word,
    },
    /// A guard on the key.
    Expect {
        key: u32,
        then: u32,
        otherwise: u32,
    },
    /// A guard on the shape of a callable.
    ExpectShape {
        a: Register,
        shape: u32,
        then: u32,
        otherwise: u32,
    },

    /// Code that has not been compiled yet.
    Compile {
        stub: u32,
    },
    Fail {
        fault: Fault,
    },
    /// Returns to the machine.
    Leave,
}

impl Op {
    /// The register that is written, if that is the only effect besides failing.
    pub fn result(&mut self) -> Option<&mut Register> {
        use Op::*;
        match self {
            Load { to, .. }
            | Field { to, .. }
            | Add { to, .. }
            | Subtract { to, .. }
            | Multiply { to, .. }
            | Divide { to, .. }
            | AddNumber { to, .. }
            | MultiplyNumber { to, .. }
            | DivideNumber { to, .. }
            | Compare { to, .. }
            | CompareNumber { to, .. }
            | Sequence { to, .. }
            | Closure { to, .. }
            | Element { to, .. }
            | Nth { to, .. }
            | Replace { to, .. }
            | Length { to, .. }
            | Tail { to, .. }
            | Join { to, .. }
            | Attach { to, .. } => Some(to),
            _ => None,
        }
    }

    /// The register that is sure to hold a number afterwards.
    pub fn number(self) -> Option<Register> {
        use Op::*;
        match self {
            Add { to, .. }
            | Subtract { to, .. }
            | AddNumber { to, .. }
            | Compare { to, .. }
            | CompareNumber { to, .. }
            | Length { to, .. } => Some(to),
            _ => None,
        }
    }

    /// Aims a branch or a call at code that now exists.
    pub fn aim(&mut self, at: u32) {
        if let Op::Unless { target, .. }
        | Op::UnlessNumber { target, .. }
        | Op::UnlessLength { target, .. }
        | Op::Call { target, .. }
        | Op::Loop { target, .. } = self
        {
            *target = at;
        }
    }
}
