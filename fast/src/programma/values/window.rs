//! Long lists that share their elements, so that `rest[●:length rest]` and `s ← push s x;` copy nothing although the
//! old list lives on.
//!
//! A window shows a stretch of a store, and what it shows never changes. It grows into slots that no other window
//! shows. Only *flat* lists become windows: those whose type mentions neither `object` nor a procedure. An element of
//! one cannot hold its own store, so stores make no cycles, and hidden elements no endless chains.

use std::cell::Cell;
use std::iter::repeat_n;
use std::ops::Range;

use super::{Object, Value};

/// A shorter list is as quickly copied.
pub const SHORTEST: usize = 64;

pub struct Store {
    slots: Box<[Cell<Value>]>,
    /// No window shows a slot before the first of these, or from the second on.
    shown: Cell<(usize, usize)>,
}

impl Store {
    pub fn capacity(&self) -> usize {
        self.slots.len()
    }
}

/// The value in a slot.
#[inline(always)]
pub fn read(slot: &Cell<Value>) -> Value {
    let value = slot.replace(Value::VOID);
    std::mem::forget(slot.replace(value.clone()));
    value
}

pub struct Window {
    store: Value,
    range: Range<usize>,
}

impl From<Window> for Value {
    fn from(window: Window) -> Self {
        Self::new(Object::Window(window))
    }
}

impl Window {
    /// A window on a store of its own, with `room` free slots at each end.
    pub fn new(elements: impl Iterator<Item = Value>, len: usize, room: usize) -> Self {
        let mut slots = Vec::with_capacity(len + 2 * room);
        slots.extend(repeat_n(Value::VOID, room).chain(elements).chain(repeat_n(Value::VOID, room)).map(Cell::new));
        let store = Store { slots: slots.into(), shown: Cell::new((room, room + len)) };
        Self { store: Value::new(Object::Store(store)), range: room..room + len }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.range.end - self.range.start
    }

    #[inline(always)]
    pub fn slots(&self) -> &[Cell<Value>] {
        self.store().and_then(|store| store.slots.get(self.range.clone())).unwrap_or_default()
    }

    #[inline(always)]
    fn store(&self) -> Option<&Store> {
        match self.store.object() {
            Some(Object::Store(store)) => Some(store),
            _ => None,
        }
    }

    /// The elements `from..to`, which exist, unless they are too few to keep the store alive for.
    pub fn narrowed(&self, from: usize, to: usize) -> Option<Self> {
        let least = SHORTEST.max(self.store()?.capacity() / 4);
        (to - from >= least).then(|| self.with(self.range.start + from..self.range.start + to))
    }

    /// The window with `added` before or after its elements, if the slots there are free. Else `added` is not read.
    pub fn widened(&self, at_front: bool, added: &mut impl ExactSizeIterator<Item = Value>) -> Option<Self> {
        let (store, Range { start, end }) = (self.store()?, self.range.clone());
        let (first, last) = if self.store.is_shared() { store.shown.get() } else { (start, end) };
        let fresh = match at_front {
            true => (start == first).then_some(start.checked_sub(added.len())?..start)?,
            false => (end == last).then_some(end..end + added.len())?,
        };
        store.slots.get(fresh.clone())?.iter().zip(added).for_each(|(slot, element)| slot.set(element));
        store.shown.set((first.min(fresh.start), last.max(fresh.end)));
        Some(self.with(start.min(fresh.start)..end.max(fresh.end)))
    }

    fn with(&self, range: Range<usize>) -> Self {
        Self { store: self.store.clone(), range }
    }
}
