//! Flat storage for trees: nodes are cheap to make, and dropping a deep tree takes no recursion.

use std::hash::{Hash, Hasher};
use std::marker::PhantomData;
use std::num::NonZeroU32;
use std::ops::{Index, IndexMut};

/// An item of an [`Arena`].
pub struct Id<T>(NonZeroU32, PhantomData<fn() -> T>);

impl<T> Id<T> {
    /// The item that is added after `index` others.
    pub const fn at(index: usize) -> Self {
        assert!(index < u32::MAX as usize, "the source is too short for so many items");
        Self(NonZeroU32::MIN.saturating_add(index as u32), PhantomData)
    }

    pub const fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

impl<T> Clone for Id<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Id<T> {}

impl<T> PartialEq for Id<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<T> Eq for Id<T> {}

impl<T> Hash for Id<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

/// Adjacent items of an [`Arena`].
#[derive(Clone, Copy)]
pub struct Run {
    start: u32,
    end: u32,
}

/// Items that are added one by one and dropped together.
pub struct Arena<T>(Vec<T>);

impl<T> Default for Arena<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Arena<T> {
    #[inline]
    pub fn add(&mut self, item: T) -> Id<T> {
        self.0.push(item);
        Id::at(self.0.len() - 1)
    }

    pub fn add_all(&mut self, items: impl IntoIterator<Item = T>) -> Run {
        let start = self.0.len() as u32;
        self.0.extend(items);
        Run { start, end: self.0.len() as u32 }
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn ids(&self) -> impl Iterator<Item = Id<T>> + use<T> {
        (0..self.len()).map(Id::at)
    }

    /// Gives back the room that was kept for further items.
    pub fn seal(&mut self) {
        self.0.shrink_to_fit();
    }
}

impl<T> Index<Id<T>> for Arena<T> {
    type Output = T;

    #[inline]
    fn index(&self, id: Id<T>) -> &T {
        &self.0[id.index()]
    }
}

impl<T> IndexMut<Id<T>> for Arena<T> {
    #[inline]
    fn index_mut(&mut self, id: Id<T>) -> &mut T {
        &mut self.0[id.index()]
    }
}

impl<T> Index<Run> for Arena<T> {
    type Output = [T];

    #[inline]
    fn index(&self, run: Run) -> &[T] {
        &self.0[run.start as usize..run.end as usize]
    }
}
