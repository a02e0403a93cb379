//! Measures what a run builds, so that the transcription itself needs no word about limits.
//!
//! Terms and values never change, so a copy is a reference. They still count as the trees that the text means.

use std::cell::Cell;
use std::ops::Deref;
use std::rc::Rc;

use outcome::{Job, Limit, Step};

thread_local! {
    /// Bytes that are held now.
    static LIVE: Cell<usize> = const { Cell::new(0) };
    /// Bytes copied or compared that fuel has not paid for yet.
    static UNPAID: Cell<usize> = const { Cell::new(0) };
    /// The largest size and depth of a tree so far.
    static RECORD: Cell<Extent> = const { Cell::new(Extent::LEAF) };
}

/// About what can be copied in the time of one step.
const BYTES_PER_FUEL: usize = 64;
/// What an allocation costs besides its contents.
const OVERHEAD: usize = 64;

/// Forgets the thread's previous run.
pub fn reset() {
    UNPAID.set(0);
    RECORD.set(Extent::LEAF);
}

/// Pays for the work since the last call, and stops the run if it has passed a limit.
pub fn settle(job: &Job<'_>) -> Step<()> {
    job.burn((UNPAID.take() / BYTES_PER_FUEL) as u64)?;
    job.within(Limit::Nesting, RECORD.get().depth)?;
    // A step can double what is held, so that much must be left.
    job.within(Limit::Memory, LIVE.get().saturating_mul(2).max(RECORD.get().bytes))
}

/// Notes the work of visiting one node.
pub fn visit() {
    UNPAID.set(UNPAID.get().saturating_add(BYTES_PER_FUEL));
}

/// Runs one level of a recursion that may go deeper than the native stack.
pub fn deeper<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 4 << 20, level)
}

/// Counts bytes as live until it is dropped.
#[derive(Default)]
pub struct Held(usize);

impl Held {
    pub fn new(bytes: usize) -> Self {
        let mut held = Self(0);
        held.grow_to(bytes);
        held
    }

    pub fn grow_to(&mut self, bytes: usize) {
        let more = bytes.saturating_sub(self.0);
        self.0 += more;
        LIVE.set(LIVE.get() + more);
        UNPAID.set(UNPAID.get().saturating_add(more));
    }
}

impl Clone for Held {
    fn clone(&self) -> Self {
        Self::new(self.0)
    }
}

impl Drop for Held {
    fn drop(&mut self) {
        LIVE.set(LIVE.get() - self.0);
    }
}

/// The size and depth of a tree, with all sharing unfolded.
#[derive(Clone, Copy)]
pub struct Extent {
    bytes: usize,
    depth: usize,
}

impl Extent {
    pub const LEAF: Self = Self { bytes: 0, depth: 0 };
}

/// Something that may hold [`Shared`] parts.
pub trait Measure {
    /// The extent of those parts.
    fn extent(&self) -> Extent;

    /// Its own bytes, without them.
    fn bytes(&self) -> usize {
        size_of_val(self)
    }
}

impl<T: Measure> Measure for Vec<T> {
    fn extent(&self) -> Extent {
        self.iter().map(T::extent).fold(Extent::LEAF, |all, one| Extent {
            bytes: all.bytes.saturating_add(one.bytes),
            depth: all.depth.max(one.depth),
        })
    }

    fn bytes(&self) -> usize {
        self.capacity() * size_of::<T>()
    }
}

/// An unchanging part of a term or value.
pub struct Shared<T>(Rc<Stored<T>>);

struct Stored<T> {
    /// Taken only by `drop`.
    contents: Option<T>,
    extent: Extent,
    _held: Held,
}

impl<T: Measure> From<T> for Shared<T> {
    fn from(contents: T) -> Self {
        let (own, parts) = (contents.bytes() + OVERHEAD, contents.extent());
        let extent = Extent { bytes: parts.bytes.saturating_add(own), depth: parts.depth + 1 };
        let record = RECORD.get();
        RECORD.set(Extent { bytes: record.bytes.max(extent.bytes), depth: record.depth.max(extent.depth) });
        Self(Rc::new(Stored { contents: Some(contents), extent, _held: Held::new(own) }))
    }
}

impl<T> Measure for Shared<T> {
    fn extent(&self) -> Extent {
        self.0.extent
    }
}

impl<T> Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.contents.as_ref().expect("the contents stay until the last reference goes")
    }
}

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(Rc::clone(&self.0))
    }
}

impl<T: PartialEq> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        visit();
        **self == **other
    }
}

/// A closure can hold a closure that holds a closure, to any depth.
impl<T> Drop for Stored<T> {
    fn drop(&mut self) {
        deeper(|| drop(self.contents.take()));
    }
}
