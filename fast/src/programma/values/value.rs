//! A value in one machine word.
//!
//! | low bits | the rest |
//! | --- | --- |
//! | `00` | a *number*: the bit sequence `bin(n)`, of up to 62 bits |
//! | `010` | a *padded* bit sequence, which ends in `○`: up to 60 bits, under a 1 that marks their end |
//! | `110` | a symbol, or void |
//! | `1` | the address of a counted [`Object`] |
//!
//! Each bit sequence has one form, the first that fits, and every empty sequence is the number 0. A `bit` is the
//! number 0 or 1 as well: only its static type tells it from a sequence.

// Against an enum of two words, this halves each register and list, and tests two operands' tags at once.
#![allow(unsafe_code)]

use std::marker::PhantomData;

use super::Object;
use super::heap::{self, Node};

const OBJECT: u64 = 0b1;
const NUMBER_MASK: u64 = 0b11;
const TAG_MASK: u64 = 0b111;
const PADDED: u64 = 0b010;
const SYMBOL: u64 = 0b110;

const NUMBER_BITS: usize = 62;
const PADDED_BITS: usize = 60;

/// A value of any type. If the `OBJECT` bit is set, the rest of the word comes from [`heap::allocate`], and this value
/// is one of that node's holders.
#[repr(transparent)]
pub struct Value(u64, PhantomData<*const Node>);

/// Values without an object.
impl Value {
    pub const EMPTY: Self = Self::number(0);
    pub const VOID: Self = Self(u64::MAX << 3 | SYMBOL, PhantomData);

    /// `bin(n)`, for `n` below 2⁶².
    #[inline(always)]
    pub const fn number(n: u64) -> Self {
        Self(n << 2, PhantomData)
    }

    #[inline(always)]
    pub const fn bit(bit: bool) -> Self {
        Self::number(bit as u64)
    }

    pub const fn symbol(symbol: char) -> Self {
        Self((symbol as u64) << 3 | SYMBOL, PhantomData)
    }

    /// The sequence of the `len` low bits of `word`, whose other bits are clear, if it needs no object.
    #[inline(always)]
    pub fn short(word: u64, len: usize) -> Option<Self> {
        if len <= NUMBER_BITS && has_length(word, len) {
            Some(Self::number(word))
        } else {
            (len <= PADDED_BITS).then(|| Self((1 << len | word) << 3 | PADDED, PhantomData))
        }
    }

    /// The bits from `start` on of a bit sequence without an object, if it has at least so many.
    #[inline(always)]
    pub fn short_rest(&self, start: usize) -> Option<Self> {
        if let Some(number) = self.as_number() {
            return (start <= NUMBER_BITS && has_length(number, start)).then(|| Self::number(number >> start));
        }
        let (word, len) = self.as_short().filter(|&(_, len)| start <= len)?;
        Self::short(word >> start, len - start)
    }

    /// A bit of a bit sequence without an object, if it has that many.
    #[inline(always)]
    pub fn short_element(&self, index: usize) -> Option<Self> {
        // A number ends in its last 1, and a padded sequence before it.
        let (marked, least) = match self.as_number() {
            Some(number) => (number, 1),
            None => (self.as_padded()?, 2),
        };
        let rest = marked.checked_shr(u32::try_from(index).ok()?)?;
        (rest >= least).then(|| Self::number(rest & 1))
    }

    /// The bits of a padded sequence, with the 1 that marks their end.
    #[inline(always)]
    fn as_padded(&self) -> Option<u64> {
        (self.0 & TAG_MASK == PADDED).then_some(self.0 >> 3)
    }

    #[inline(always)]
    fn as_number(&self) -> Option<u64> {
        (self.0 & NUMBER_MASK == 0).then_some(self.0 >> 2)
    }

    /// The position that a bit sequence without an object stands for.
    #[inline(always)]
    pub fn as_position(&self) -> Option<usize> {
        usize::try_from(self.as_short()?.0).ok()
    }

    /// The bits and the length of a bit sequence that has no object.
    #[inline(always)]
    pub fn as_short(&self) -> Option<(u64, usize)> {
        if let Some(number) = self.as_number() {
            return Some((number, significant_bits(number)));
        }
        self.as_padded().map(|marked| {
            let len = significant_bits(marked >> 1);
            (marked ^ 1 << len, len)
        })
    }

    pub fn as_symbol(&self) -> Option<char> {
        if self.0 & TAG_MASK == SYMBOL { char::from_u32(u32::try_from(self.0 >> 3).ok()?) } else { None }
    }

    pub fn is_void(&self) -> bool {
        self.0 == Self::VOID.0
    }

    /// Whether a `bit` is `●`.
    #[inline(always)]
    pub fn is_set(&self) -> bool {
        self.0 != 0
    }

    /// The sum of two bit sequences, if none of the three has an object.
    #[inline(always)]
    pub fn plus(&self, other: &Self) -> Option<Self> {
        let (left, right) = self.numbers(other)?;
        Some(Self(left.checked_add(right)?, PhantomData))
    }

    /// The difference of two bit sequences, if there is one and neither has an object.
    #[inline(always)]
    pub fn minus(&self, other: &Self) -> Option<Self> {
        let (left, right) = self.numbers(other)?;
        Some(Self(left.checked_sub(right)?, PhantomData))
    }

    /// Whether this is the lesser, if neither has an object.
    #[inline(always)]
    pub fn below(&self, other: &Self) -> Option<bool> {
        self.numbers(other).map(|(left, right)| left < right)
    }

    /// Whether the two are equal, if neither has an object.
    #[inline(always)]
    pub fn same(&self, other: &Self) -> Option<bool> {
        ((self.0 | other.0) & OBJECT == 0).then_some(self.0 == other.0)
    }

    /// The words of two bit sequences without objects, as numbers. Their sum and difference have clear tags as well.
    #[inline(always)]
    fn numbers(&self, other: &Self) -> Option<(u64, u64)> {
        if (self.0 | other.0) & NUMBER_MASK == 0 {
            return Some((self.0, other.0));
        }
        std::hint::cold_path();
        Some((Self::number(self.as_short()?.0).0, Self::number(other.as_short()?.0).0))
    }

    /// Lets go of the object, if there is one.
    #[inline(always)]
    pub fn release(&mut self) {
        if self.0 & OBJECT != 0 {
            drop(self.take());
        }
    }

    /// Moves the value out.
    #[inline(always)]
    pub fn take(&mut self) -> Self {
        std::mem::replace(self, Self::VOID)
    }
}

/// Values with an object.
impl Value {
    #[inline(always)]
    pub fn new(object: Object) -> Self {
        Self(heap::allocate(object) as u64 | OBJECT, PhantomData)
    }

    /// What tells an object from all others while it lives.
    #[inline(always)]
    pub fn address(&self) -> Option<usize> {
        (self.0 & OBJECT != 0).then(|| (self.0 - OBJECT) as usize)
    }

    #[inline(always)]
    fn node(&self) -> Option<&Node> {
        // SAFETY: this value keeps the node alive for as long as it is borrowed.
        self.address().map(|address| unsafe { &*heap::node(address) })
    }

    #[inline(always)]
    pub fn object(&self) -> Option<&Object> {
        self.node().map(|node| &node.object)
    }

    /// Whether there is an object that other values hold too.
    #[inline(always)]
    pub fn is_shared(&self) -> bool {
        self.node().is_some_and(Node::is_shared)
    }

    /// The object, if no other value holds it. A change of its size must be passed to [`heap::resized`].
    #[inline(always)]
    pub fn unshared(&mut self) -> Option<&mut Object> {
        let address = self.address().filter(|_| !self.is_shared())?;
        // SAFETY: the only holder is this value, which is borrowed exclusively.
        Some(unsafe { &mut (*heap::node(address)).object })
    }
}

impl Clone for Value {
    #[inline(always)]
    fn clone(&self) -> Self {
        if let Some(node) = self.node() {
            node.hold();
        }
        Self(self.0, PhantomData)
    }
}

impl Drop for Value {
    #[inline(always)]
    fn drop(&mut self) {
        if let Some(address) = self.address() {
            // SAFETY: this value is a holder of the node, and ends here.
            unsafe { (*heap::node(address)).leave(address) };
        }
    }
}

/// Whether `bin(number)` has at least `len` bits, where `len` is below 64. This is quicker than counting them.
#[inline(always)]
fn has_length(number: u64, len: usize) -> bool {
    (number << 1 | 1) >> len != 0
}

#[inline(always)]
fn significant_bits(word: u64) -> usize {
    (u64::BITS - word.leading_zeros()) as usize
}
