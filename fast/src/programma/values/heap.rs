//! Counted objects, and the bytes that they take.
//!
//! An object that loses its last holder only joins a list, which [`sweep`] frees later. So dropping a value never
//! recurses, however deeply values nest, and never calls: the machine's inner loop keeps its state in registers.

// `Rc` frees at once, and its calls make the inner loop spill.
#![allow(unsafe_code)]

use std::cell::Cell;
use std::ptr;

use super::Object;

pub struct Node {
    /// The number of holders. Once there are none, the address of the next dead node, or 0.
    holders: Cell<usize>,
    pub object: Object,
}

/// A node with the allocator's header.
const NODE_BYTES: usize = size_of::<Node>() + size_of::<usize>();

thread_local! {
    static LIVE_BYTES: Cell<usize> = const { Cell::new(0) };
    /// The address of the first dead node, or 0.
    static DEAD: Cell<usize> = const { Cell::new(0) };
}

/// The bytes of this thread's objects.
#[inline]
pub fn live_bytes() -> usize {
    LIVE_BYTES.get()
}

/// Notes that the words that an object has allocated have changed.
#[inline]
pub fn resized(before: usize, after: usize) {
    LIVE_BYTES.set(LIVE_BYTES.get() + after * size_of::<u64>() - before * size_of::<u64>());
}

/// The address of a new node, which has one holder.
#[inline(always)]
pub fn allocate(object: Object) -> usize {
    LIVE_BYTES.set(LIVE_BYTES.get() + NODE_BYTES + object.words() * size_of::<u64>());
    Box::into_raw(Box::write(Box::new_uninit(), Node { holders: Cell::new(1), object })).expose_provenance()
}

#[inline(always)]
pub fn node(address: usize) -> *mut Node {
    ptr::with_exposed_provenance_mut(address)
}

impl Node {
    #[inline(always)]
    pub fn is_shared(&self) -> bool {
        self.holders.get() > 1
    }

    #[inline(always)]
    pub fn hold(&self) {
        self.holders.set(self.holders.get() + 1);
    }

    /// Takes one holder from this node, which lies at `address`.
    ///
    /// # Safety
    ///
    /// The caller is a holder, and does not use the node again.
    #[inline(always)]
    pub unsafe fn leave(&self, address: usize) {
        self.holders.set(if self.is_shared() { self.holders.get() - 1 } else { DEAD.replace(address) });
    }
}

/// Frees the dead objects, and those that only they hold.
#[inline]
pub fn sweep() {
    while DEAD.get() != 0 {
        // SAFETY: the address comes from `allocate`. The node has no holder, and is on the list only once.
        let dead = unsafe { Box::from_raw(node(DEAD.get())) };
        DEAD.set(dead.holders.get());
        LIVE_BYTES.set(LIVE_BYTES.get() - NODE_BYTES - dead.object.words() * size_of::<u64>());
    }
}
