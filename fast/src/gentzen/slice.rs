//! Runs of items in shared vectors, so that a list costs no allocation of its own.

use std::ops::Range;

/// Consecutive items of some vector.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Slice {
    pub start: u32,
    pub end: u32,
}

impl Slice {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    /// Adds `items` to the end of `store`.
    pub fn append<T>(store: &mut Vec<T>, items: impl IntoIterator<Item = T>) -> Self {
        let start = store.len();
        store.extend(items);
        Self::new(start, store.len())
    }

    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    #[inline]
    pub fn of<T>(self, store: &[T]) -> &[T] {
        &store[self.range()]
    }

    pub fn len(self) -> usize {
        (self.end - self.start) as usize
    }

    pub fn is_empty(self) -> bool {
        self.start == self.end
    }
}

/// Adds an item to `store`, and returns its index.
#[inline]
pub fn push<T>(store: &mut Vec<T>, item: T) -> u32 {
    store.push(item);
    (store.len() - 1) as u32
}
