//! Lets the transcription recurse as freely as the text does. Nothing here is part of D.

use std::ops::{Deref, DerefMut};

/// Runs `work` with room on the native stack for a few more frames.
pub fn deep<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 8 << 20, work)
}

/// A `Box` for a subterm, which can be dropped however deep it is.
pub struct Sub<T>(Option<Box<T>>);

impl<T> Sub<T> {
    /// Boxes `term`.
    pub fn new(term: T) -> Self {
        Self(Some(Box::new(term)))
    }
}

impl<T> Deref for Sub<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.as_ref().expect("only dropping empties the box")
    }
}

impl<T> DerefMut for Sub<T> {
    fn deref_mut(&mut self) -> &mut T {
        self.0.as_mut().expect("only dropping empties the box")
    }
}

impl<T> Drop for Sub<T> {
    fn drop(&mut self) {
        deep(|| self.0 = None);
    }
}
