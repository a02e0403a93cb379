//! A value in one machine word.

/// A tree in standard representation is always a number, held as twice its size. Any other is a node in the heap,
/// held as twice its index plus one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Value(u64);

impl Value {
    pub const LEAF: Self = Self(0);
    /// Leaves room to add two numbers without overflow.
    pub const LARGEST_NUMBER: u64 = 1 << 61;

    pub const fn number(size: u64) -> Self {
        Self(size << 1)
    }

    pub const fn truth(holds: bool) -> Self {
        Self::number(holds as u64)
    }

    pub const fn in_heap(index: usize) -> Self {
        Self((index as u64) << 1 | 1)
    }

    pub const fn is_leaf(self) -> bool {
        self.0 == 0
    }

    pub const fn is_number(self) -> bool {
        self.0 & 1 == 0
    }

    pub const fn are_numbers(a: Self, b: Self) -> bool {
        (a.0 | b.0) & 1 == 0
    }

    /// Whether `left.right` is in standard representation.
    pub const fn make_number(left: Self, right: Self) -> bool {
        left.0 | (right.0 & 1) == 0
    }

    /// The size of a number.
    pub const fn size(self) -> u64 {
        self.0 >> 1
    }

    /// The index of a node in the heap.
    pub const fn index(self) -> usize {
        (self.0 >> 1) as usize
    }

    /// The sum of two numbers.
    pub const fn plus(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }

    /// The difference of two numbers, or 0.
    pub const fn minus(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }

    pub const fn successor(self) -> Self {
        Self(self.0 + 2)
    }

    /// The right child of a number other than 0.
    pub const fn predecessor(self) -> Self {
        Self(self.0 - 2)
    }

    /// What a call leaves for the return: where to go on, and how far below the caller's frame starts.
    /// It passes for a number, so the collector leaves it alone.
    pub const fn link(address: usize, distance: u32) -> Self {
        Self((address as u64) << 32 | (distance as u64) << 1)
    }

    pub const fn unlink(self) -> (usize, usize) {
        ((self.0 >> 32) as usize, (self.0 as u32 >> 1) as usize)
    }
}
