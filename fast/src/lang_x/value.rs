//! Values in one machine word: a double, or a tag and a payload in the bits of a NaN that arithmetic never makes.

use super::fault::{Fallible, Mismatch};
use super::types::Type;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Value(pub u64);

/// The upper half of a value that is no number. From `Node` on, the payload is an address in the heap.
#[derive(Clone, Copy)]
#[repr(u32)]
pub enum Tag {
    Type = 0xFFF9_0000,
    Primitive,
    Vacant,
    Node,
    Closure,
    Sequence,
}

impl Value {
    /// No value: room in a sequence's buffer, an empty point-state, or the closure of the top level.
    pub const VACANT: Self = Self::tagged(Tag::Vacant, 0);
    /// The empty sequence, which is the first object of every heap.
    pub const EMPTY: Self = Self::tagged(Tag::Sequence, 0);

    pub const fn tagged(tag: Tag, payload: u32) -> Self {
        Self(((tag as u64) << 32) + payload as u64)
    }

    pub fn is(self, tag: Tag) -> bool {
        (self.0 >> 32) as u32 == tag as u32
    }

    pub fn payload(self) -> u32 {
        self.0 as u32
    }

    pub fn address(self) -> usize {
        self.payload() as usize
    }

    pub fn is_in_heap(self) -> bool {
        (self.0 >> 32) as u32 >= Tag::Node as u32
    }

    /// The same object at a new address.
    pub fn moved_to(self, address: usize) -> Self {
        Self((self.0 >> 32 << 32) + address as u64)
    }

    /// The number, or a NaN for any other value.
    pub fn float(self) -> f64 {
        f64::from_bits(self.0)
    }

    pub fn number(self) -> Fallible<f64> {
        if ((self.0 >> 32) as u32) < Tag::Type as u32 { Ok(self.float()) } else { Err(Mismatch::Number.into()) }
    }
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self(number.to_bits())
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        f64::from(u8::from(truth)).into()
    }
}

impl From<Type> for Value {
    fn from(term: Type) -> Self {
        Self::tagged(Tag::Type, term.0)
    }
}
