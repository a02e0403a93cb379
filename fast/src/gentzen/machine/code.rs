//! The instructions of the machine. There is one file of registers and no stack, since every invocation is a tail call.

use rustc_hash::FxHashMap;

use super::heap::{Heap, Value};
use crate::gentzen::slice::Slice;

/// The index of a register.
pub type Register = u32;

/// The index of an instruction.
pub type Address = u32;

/// An instruction. Those marked as polling burn fuel and may collect garbage, once they are at their target.
#[derive(Clone, Copy, Debug)]
pub enum Op {
    Halt,
    Stuck {
        site: u32,
    },
    Move {
        to: Register,
        from: Register,
    },
    Add {
        to: Register,
        left: Register,
        right: Register,
    },
    Multiply {
        to: Register,
        left: Register,
        right: Register,
    },
    /// Makes an object of two fields.
    Pair {
        to: Register,
        tag: u32,
        left: Register,
        right: Register,
    },
    /// Makes an object, a closure or a variable.
    Build {
        to: Register,
        tag: u32,
        fields: Slice,
    },
    Field {
        to: Register,
        object: Register,
        index: u32,
    },
    SetCell {
        cell: Register,
        from: Register,
    },
    Read {
        to: Register,
    },
    Write {
        byte: Register,
        site: u32,
    },
    WriteList {
        list: Register,
        site: u32,
    },
    Jump {
        target: Address,
    },
    /// A jump that may close a loop. Polls.
    Repeat {
        target: Address,
    },
    Compare {
        left: Register,
        right: Register,
        less: Address,
        equal: Address,
        greater: Address,
    },
    /// Polls.
    Countdown {
        counter: Register,
        rest: Register,
        zero: Address,
        more: Address,
    },
    /// Polls.
    Uncons {
        list: Register,
        head: Register,
        tail: Register,
        empty: Address,
        more: Address,
    },
    /// Goes to the arm that the object's tag selects.
    Match {
        object: Register,
        arms: Slice,
    },
    /// Enters a closure of one parameter. Polls.
    Resume {
        closure: Register,
        argument: Register,
    },
    /// Enters any closure. Polls.
    Call {
        closure: Register,
        arguments: Slice,
    },
}

/// How to enter the closures of one block. A closure's tag is the index of its entry.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub address: Address,
    pub parameters: Slice,
    /// Where the closure's fields go.
    pub captured: Slice,
}

/// A program that is ready to run.
#[derive(Debug, Default)]
pub struct Code {
    pub ops: Vec<Op>,
    /// The registers and addresses that each [`Slice`] stands for.
    pub lists: Vec<u32>,
    pub entries: Vec<Entry>,
    /// The registers that are in use at each address that a polling instruction goes to.
    pub roots: FxHashMap<Address, Slice>,
    /// The first contents of the registers. Those that hold constants are never written.
    pub registers: Vec<Value>,
    /// Holds the constants.
    pub heap: Heap,
}
