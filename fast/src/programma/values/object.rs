//! What values point to.

use std::cell::RefCell;
use std::collections::VecDeque;

use smallvec::SmallVec;

use super::window::{Store, Window};
use super::{Bits, Value};

/// The part of a value that does not fit its word.
pub enum Object {
    /// A bit sequence too long for a word.
    Bits(Bits),
    /// Any other sequence. It is never empty.
    List(VecDeque<Value>),
    /// A list that shares its elements with others.
    Window(Window),
    /// The elements of windows. A program never sees it as a value.
    Store(Store),
    /// A procedure that has been given no argument yet.
    Closure { function: u32, captures: SmallVec<[Value; 2]> },
    /// A closure or another partial call, with one more argument, which makes `given` in all.
    Partial { procedure: Value, argument: Value, function: u32, given: u32 },
    /// An exception, with its message.
    Exception(Value),
    /// A device, with its bits.
    Device(Value),
    /// The home of a variable that is both captured and assigned. A program never sees it as a value.
    Cell(RefCell<Value>),
}

impl Object {
    /// The words that it has allocated, without the objects that it holds.
    #[inline]
    pub fn words(&self) -> usize {
        match self {
            Self::Bits(bits) => bits.capacity(),
            Self::List(elements) => elements.capacity(),
            Self::Store(store) => store.capacity(),
            Self::Closure { captures, .. } => captures.capacity(),
            _ => 0,
        }
    }

    pub fn is_procedure(&self) -> bool {
        matches!(self, Self::Closure { .. } | Self::Partial { .. })
    }

    /// The index of a procedure's function, and the number of arguments that it has been given.
    #[inline]
    pub fn origin(&self) -> (usize, usize) {
        match *self {
            Self::Closure { function, .. } => (function as usize, 0),
            Self::Partial { function, given, .. } => (function as usize, given as usize),
            _ => unreachable!("only a procedure has a function"),
        }
    }

    /// Shows each value that it holds and through which it may reach a cell.
    pub fn visit(&self, mut visitor: impl FnMut(&Value)) {
        match self {
            Self::Bits(_) | Self::Window(_) | Self::Store(_) => {}
            Self::List(elements) => elements.iter().for_each(visitor),
            Self::Closure { captures, .. } => captures.iter().for_each(visitor),
            Self::Partial { procedure, argument, .. } => [procedure, argument].into_iter().for_each(visitor),
            Self::Exception(content) | Self::Device(content) => visitor(content),
            Self::Cell(content) => visitor(&content.borrow()),
        }
    }
}
