//! The instructions of the register machine.
//!
//! A call's frame begins at a register of its caller, the *slot*. Register 0 holds the procedure and later its result.
//! The parameters follow, then the captures, then variables and intermediate values. The program's own frame comes
//! first, and holds the *globals*: the variables that procedures mention and of which a run has only one.

use super::syntax::ast::Place;
use super::types::{Type, Types};
use super::values::Value;

pub struct Code {
    pub instructions: Vec<Instruction>,
    /// By the index of the procedure. The first is the program's body.
    pub functions: Vec<Function>,
    /// In the order of their instructions.
    pub sites: Vec<Site>,
    /// The name of each device and its register in the program's frame, in order of declaration.
    pub devices: Vec<(Place, Register)>,
    pub types: Types,
    pub ty: Type,
}

#[derive(Clone, Copy)]
pub struct Function {
    pub entry: usize,
    pub arity: u32,
    /// More than any register that its instructions name, or that a call of it fills.
    pub frame_size: u32,
    pub ty: Type,
}

/// An instruction that may raise.
pub struct Site {
    pub instruction: usize,
    pub place: Place,
    /// The first register that is not in use there.
    pub top: Register,
}

/// How many instructions a jump skips. Until the code is linked, it is the number of a label.
pub type Target = i32;

/// A position in a frame. It is packed so that an instruction takes three words.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
#[repr(C, packed)]
pub struct Register(pub u32);

impl Register {
    #[inline(always)]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// A register that an instruction reads.
#[derive(Clone, Copy)]
pub struct Operand {
    pub register: Register,
    /// Whether nothing reads it again. It then gives up its object, which so may be changed in place.
    pub spent: bool,
}

/// Where a variable's value is.
#[derive(Clone, Copy)]
pub enum Home {
    Local(Register),
    /// A register that nothing reads again.
    Spent(Register),
    /// A register of the program's frame.
    Global(Register),
    /// The cell that a register holds.
    Cell(Register),
}

impl From<Operand> for Home {
    #[inline(always)]
    fn from(Operand { register, spent }: Operand) -> Self {
        if spent { Self::Spent(register) } else { Self::Local(register) }
    }
}

/// What a splice puts in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Filling {
    Sequence,
    /// One element that is no bit.
    Element,
    /// As many bits as it takes out, for a device.
    SameLength,
}

/// Each writes its register `to` last, and only if it does not raise. A jump is taken if its test gives `when`.
#[repr(u8)]
#[rustfmt::skip]
pub enum Instruction {
    Constant { to: Register, value: Value },
    Copy { to: Register, from: Operand },
    Load { to: Register, from: Home },
    Store { to: Home, from: Operand },

    Not { to: Register, bit: Register },
    And { to: Register, left: Register, right: Register },
    Or { to: Register, left: Register, right: Register },
    Add { to: Register, left: Operand, right: Operand },
    AddConstant { to: Register, left: Operand, right: Value },
    Subtract { to: Register, left: Operand, right: Operand },
    SubtractConstant { to: Register, left: Operand, right: Value },

    Jump { target: Target },
    JumpIf { when: bool, bit: Register, target: Target },
    JumpIfLess { when: bool, left: Operand, right: Operand, target: Target },
    JumpIfLessConstant { when: bool, left: Operand, target: Target, right: Value },
    JumpIfEqual { when: bool, left: Operand, right: Operand, target: Target },
    JumpIfEqualConstant { when: bool, left: Operand, target: Target, right: Value },

    /// These three add or subtract `step`, and then do the work of the next instruction, which compares with `bound`.
    CountUp { counter: Register, step: u32, bound: Register, target: Target },
    CountUpToConstant { counter: Register, step: u32, target: Target, bound: Value },
    CountDownToConstant { counter: Register, step: u32, target: Target, bound: Value },

    /// Calls a known procedure that captures nothing, with all its arguments.
    Call { slot: Register, target: Target, frame_size: u32 },
    /// Gives `count` arguments to the procedure in `slot`, which lacks at least as many.
    Apply { slot: Register, count: u32 },
    /// Only registers below `used` may still hold an object.
    Return { result: Register, used: u32 },

    Length { to: Register, of: Home },
    Element { to: Register, of: Home, index: Operand },
    ElementConstant { to: Register, of: Home, index: usize },
    /// Without `until`, it goes to the end. The type of a `flat` sequence mentions neither `object` nor a procedure.
    Slice { to: Register, of: Home, from: Operand, until: Option<Operand>, flat: bool },
    Concatenate { to: Register, left: Operand, right: Operand },
    SetElement { of: Home, index: Operand, value: Operand },
    Splice { of: Home, from: Operand, until: Operand, value: Operand, filling: Filling, flat: bool },
    /// `x ← & x value;`
    Append { of: Home, value: Operand },
    /// `x ← x[from:until];`
    Narrow { of: Home, from: Operand, until: Option<Operand>, flat: bool },

    PromoteBit { to: Register, bit: Register },
    Promote { to: Register, from: Operand },
    BoxDevice { to: Register, from: Operand },
    /// A boxed device's bits, or an exception's message.
    Content { to: Register, from: Operand },
    NewException { to: Register, from: Operand },
    NewSequence { to: Register },
    In { to: Register, from: Operand, ty: Type },
    #[expect(clippy::box_collection, reason = "a thin pointer keeps every instruction small")]
    Closure { to: Register, function: u32, captures: Box<Vec<Register>> },
    /// Moves a register's value into a fresh cell, which is `suspect` if it may come to lie on a cycle.
    NewCell { register: Register, suspect: bool },

    /// Gives the next device the content that an option has for it.
    Connect,
    /// Until the matching `EndTry`, an exception goes to the register `exception` and the run goes on at `target`.
    Try { exception: Register, target: Target },
    EndTry,
    Raise { exception: Operand },
    /// Uses up one step of fuel. There is none in a run without that limit.
    Burn,
}

const _: () = assert!(size_of::<Instruction>() <= 24);

impl Instruction {
    pub fn target_mut(&mut self) -> Option<&mut Target> {
        match self {
            Self::Jump { target }
            | Self::JumpIf { target, .. }
            | Self::JumpIfLess { target, .. }
            | Self::JumpIfLessConstant { target, .. }
            | Self::JumpIfEqual { target, .. }
            | Self::JumpIfEqualConstant { target, .. }
            | Self::Call { target, .. }
            | Self::Try { target, .. } => Some(target),
            _ => None,
        }
    }
}
