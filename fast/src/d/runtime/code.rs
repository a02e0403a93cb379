//! The instructions of the machine.
//!
//! Register 0 of a frame holds the link to the caller, and then the result. The parameters follow, then the parts that
//! the patterns take them into, then temporaries. A callee's frame starts at the caller's first free register.

use super::value::Value;
use crate::d::front::FunctionId;

/// The index of a word in the current frame.
pub type Register = u32;

/// The index of an instruction. While the code is being written it is the index of a label.
pub type Address = u32;

/// A prelude function that works on the sizes of two values.
#[derive(Clone, Copy, Debug)]
pub enum Arithmetic {
    Less,
    Add,
    Minus,
}

#[derive(Clone, Copy, Debug)]
#[rustfmt::skip]
pub enum Instruction {
    /// Puts the children of a node in `parts` and the register after it, or jumps if it is a leaf.
    Split { value: Register, parts: Register, on_leaf: Address },
    /// A `Split` that also jumps if the left child is a node.
    Peel { value: Register, parts: Register, on_leaf: Address, on_other: Address },
    JumpUnless { value: Register, number: Value, on_other: Address },
    /// Jumps by one of [`Code::tables`].
    Switch { value: Register, table: u32, on_other: Address },
    NoMatch { function: FunctionId },

    Load { to: Register, constant: Value },
    Construct { to: Register, left: Register, right: Register },
    /// Constructs `0.right`.
    Successor { to: Register, right: Register },

    If { to: Register, condition: Register, then: Register, otherwise: Register },
    And { to: Register, a: Register, b: Register },
    Or { to: Register, a: Register, b: Register },
    Not { to: Register, a: Register },
    Less { to: Register, a: Register, b: Register },
    Add { to: Register, a: Register, b: Register },
    Minus { to: Register, a: Register, b: Register },
    LessConstant { to: Register, a: Register, constant: Value },
    AddConstant { to: Register, a: Register, constant: Value },
    MinusConstant { to: Register, a: Register, constant: Value },

    Call1 { entry: Address, frame: Register, arguments: [Register; 1] },
    Call2 { entry: Address, frame: Register, arguments: [Register; 2] },
    Call3 { entry: Address, frame: Register, arguments: [Register; 3] },
    /// Makes a run of [`Code::moves`], and calls.
    Call { entry: Address, frame: Register, first_move: u32, end_of_moves: u32 },
    /// The digit of a tail call counts the arguments that are not yet in place.
    TailCall0 { entry: Address },
    /// A `TailCall0` with the `JumpUnless` that it leads to: the way in which a loop tests its condition.
    TailCallTesting { value: Register, number: Value, on_equal: Address, on_other: Address },
    TailCall1 { entry: Address, moves: [Move; 1] },
    TailCall2 { entry: Address, moves: [Move; 2] },
    TailCall3 { entry: Address, moves: [Move; 3] },
    TailCall { entry: Address, first_move: u32, end_of_moves: u32 },

    Return { value: Register },
    ReturnConstant { constant: Value },
    ReturnConstruct { left: Register, right: Register },
    ReturnSuccessor { right: Register },
    /// The final expression returns to this.
    Halt,
}

impl Instruction {
    pub fn for_each_address(&mut self, mut visit: impl FnMut(&mut Address)) {
        match self {
            Self::Peel { on_leaf, on_other, .. } => [on_leaf, on_other].into_iter().for_each(visit),
            Self::Split { on_leaf: address, .. }
            | Self::JumpUnless { on_other: address, .. }
            | Self::Switch { on_other: address, .. }
            | Self::Call1 { entry: address, .. }
            | Self::Call2 { entry: address, .. }
            | Self::Call3 { entry: address, .. }
            | Self::Call { entry: address, .. }
            | Self::TailCall1 { entry: address, .. }
            | Self::TailCall2 { entry: address, .. }
            | Self::TailCall3 { entry: address, .. }
            | Self::TailCall0 { entry: address, .. }
            | Self::TailCall { entry: address, .. } => visit(address),
            _ => {}
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Move {
    pub from: Register,
    pub to: Register,
}

/// Where to go for each of some numbers, which ascend.
pub struct Table(pub Vec<(Value, Address)>);

impl Table {
    #[inline]
    pub fn find(&self, value: Value) -> Option<Address> {
        // Most tables count up from 0 without a gap.
        let index = match self.0.get(value.index()) {
            Some(&(number, _)) if number == value => value.index(),
            _ if !value.is_number() => return None,
            _ => self.0.binary_search_by_key(&value, |&(number, _)| number).ok()?,
        };
        Some(self.0[index].1)
    }
}

/// A compiled program. It starts with a `Halt`, which the final expression follows.
#[derive(Default)]
pub struct Code {
    pub instructions: Vec<Instruction>,
    pub moves: Vec<Move>,
    pub tables: Vec<Table>,
    /// No instruction names a register from this one on, nor puts an argument there.
    pub registers: usize,
}
