//! The binary operators.

use super::fault::Fallible;
use super::heap::Heap;
use super::value::Value;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Join,
    Compare(Comparison),
}

/// A comparison is the set of orderings that satisfy it: 1 for less, 2 for equal and 4 for greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    Less = 1,
    Equal = 2,
    AtMost = 3,
    Greater = 4,
    Unequal = 5,
    AtLeast = 6,
}

impl Operator {
    pub fn apply(self, heap: &mut Heap, left: Value, right: Value) -> Fallible<Value> {
        Ok(match self {
            Self::Add => (left.number()? + right.number()?).into(),
            Self::Subtract => (left.number()? - right.number()?).into(),
            Self::Multiply => (left.number()? * right.number()?).into(),
            Self::Divide => (left.number()? / right.number()?).into(),
            Self::Join => heap.join(left, right)?,
            Self::Compare(comparison) => comparison.holds(heap, left, right)?.into(),
        })
    }
}

impl Comparison {
    #[inline]
    pub fn holds(self, heap: &mut Heap, left: Value, right: Value) -> Fallible<bool> {
        let (a, b) = (left.float(), right.float());
        if a < b {
            Ok(self as u8 & Self::Less as u8 != 0)
        } else if a > b {
            Ok(self as u8 & Self::Greater as u8 != 0)
        } else if a == b {
            Ok(self as u8 & Self::Equal as u8 != 0)
        } else {
            self.holds_unordered(heap, left, right)
        }
    }

    /// One of the values is `nan`, or no number.
    #[cold]
    fn holds_unordered(self, heap: &mut Heap, left: Value, right: Value) -> Fallible<bool> {
        match self {
            Self::Equal => heap.equal(left, right),
            Self::Unequal => heap.equal(left, right).map(|equal| !equal),
            _ => left.number().and(right.number()).map(|_| false),
        }
    }
}
