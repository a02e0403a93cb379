//! What values point to, and the count of the bytes that it takes.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;

use smallvec::SmallVec;

use super::{Bits, Value};

/// The part of a value that does not fit its word.
pub enum Object {
    /// A bit sequence too long for a word.
    Bits(Bits),
    /// Any other sequence. It is never empty.
    List(VecDeque<Value>),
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

/// An object with its two counts and the allocator's header.
const OBJECT_BYTES: usize = size_of::<Object>() + 3 * size_of::<usize>();

thread_local! {
    static LIVE_BYTES: Cell<usize> = const { Cell::new(0) };
}

/// The bytes of this thread's objects.
#[inline]
pub fn live_bytes() -> usize {
    LIVE_BYTES.get()
}

/// Notes that an object's footprint has changed.
#[inline]
pub fn count(before: usize, after: usize) {
    LIVE_BYTES.set(LIVE_BYTES.get() + after - before);
}

/// Drops a value, and all that only it holds. Values nest without bound, so this is a loop.
#[cold]
#[inline(never)]
pub fn release(value: Value) {
    let Some(object) = value.into_object() else { return };
    let mut orphans = SmallVec::new();
    object.dismantle(&mut orphans);
    while let Some(orphan) = orphans.pop() {
        if let Some(object) = orphan.into_object() {
            object.dismantle(&mut orphans);
        }
    }
}

impl Object {
    /// The bytes that it takes, without the objects that it holds.
    #[inline]
    pub fn footprint(&self) -> usize {
        let words = match self {
            Self::Bits(bits) => bits.capacity(),
            Self::List(elements) => elements.capacity(),
            Self::Closure { captures, .. } => captures.len(),
            _ => 0,
        };
        OBJECT_BYTES + words * size_of::<Value>()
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

    /// Shows each value that it holds.
    pub fn visit(&self, mut visitor: impl FnMut(&Value)) {
        match self {
            Self::Bits(_) => {}
            Self::List(elements) => elements.iter().for_each(visitor),
            Self::Closure { captures, .. } => captures.iter().for_each(visitor),
            Self::Partial { procedure, argument, .. } => [procedure, argument].into_iter().for_each(visitor),
            Self::Exception(content) | Self::Device(content) => visitor(content),
            Self::Cell(content) => visitor(&content.borrow()),
        }
    }

    /// Drops the object, leaving those that only it holds in `orphans`.
    #[inline]
    fn dismantle(self, orphans: &mut SmallVec<[Value; 4]>) {
        let mut adopt = |mut value: Value| {
            if value.unshared().is_some() {
                orphans.push(value);
            }
        };
        match self {
            Self::Bits(_) => {}
            Self::List(elements) => elements.into_iter().for_each(adopt),
            Self::Closure { captures, .. } => captures.into_iter().for_each(adopt),
            Self::Partial { procedure, argument, .. } => [procedure, argument].into_iter().for_each(adopt),
            Self::Exception(content) | Self::Device(content) => adopt(content),
            Self::Cell(content) => adopt(content.into_inner()),
        }
    }
}
