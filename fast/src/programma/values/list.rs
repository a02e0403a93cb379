//! Sequences of anything but bits. A list is changed in place if nothing else holds it. Otherwise it shares its
//! elements through a [`Window`] where that is possible, and is copied where not.

use std::cell::Cell;
use std::collections::VecDeque;
use std::ops::Range;

use super::window::{self, SHORTEST, Window};
use super::{Object, Value, heap};

impl From<VecDeque<Value>> for Value {
    fn from(elements: VecDeque<Value>) -> Self {
        if elements.is_empty() { Self::EMPTY } else { Self::new(Object::List(elements)) }
    }
}

/// The elements of a list, in either form.
#[derive(Clone, Copy)]
pub enum Elements<'v> {
    Own(&'v VecDeque<Value>),
    Shown(&'v [Cell<Value>]),
}

impl<'v> Elements<'v> {
    /// There are none in an empty sequence, or in one of bits.
    #[inline(always)]
    pub fn of(value: &'v Value) -> Self {
        match value.object() {
            Some(Object::List(elements)) => Self::Own(elements),
            Some(Object::Window(window)) => Self::Shown(window.slots()),
            _ => Self::Shown(&[]),
        }
    }

    #[inline(always)]
    pub fn len(self) -> usize {
        match self {
            Self::Own(elements) => elements.len(),
            Self::Shown(slots) => slots.len(),
        }
    }

    #[inline(always)]
    pub fn get(self, index: usize) -> Option<Value> {
        match self {
            Self::Own(elements) => elements.get(index).cloned(),
            Self::Shown(slots) => slots.get(index).map(window::read),
        }
    }

    #[inline]
    pub fn iter(self) -> impl ExactSizeIterator<Item = Value> {
        self.range(0..self.len())
    }

    #[inline]
    fn range(self, range: Range<usize>) -> impl ExactSizeIterator<Item = Value> {
        range.map(move |index| self.get(index).expect("the range is checked"))
    }

    fn copy(self, range: Range<usize>) -> VecDeque<Value> {
        match self {
            Self::Own(elements) => elements.range(range).cloned().collect(),
            Self::Shown(slots) => slots[range].iter().map(window::read).collect(),
        }
    }
}

/// Whether this is a sequence that is neither empty nor made of bits.
#[inline(always)]
pub fn is_list(value: &Value) -> bool {
    matches!(value.object(), Some(Object::List(_) | Object::Window(_)))
}

/// Keeps the elements `from..to`, which exist.
pub fn narrow(list: &mut Value, from: usize, to: usize, flat: bool) {
    if let Some(Object::List(_)) = list.unshared() {
        return edit(list, |elements| {
            elements.truncate(to);
            elements.drain(..from);
        });
    }
    let (elements, kept) = (Elements::of(list), to - from);
    *list = if kept == elements.len() {
        return;
    } else if let Some(narrowed) = window_of(list, flat).and_then(|window| window.narrowed(from, to)) {
        narrowed.into()
    } else if flat && kept >= SHORTEST.max(elements.len() / 4 * 3) {
        Window::new(elements.range(from..to), kept, 0).into()
    } else {
        elements.copy(from..to).into()
    };
}

/// Replaces an element that exists.
pub fn set(list: &mut Value, index: usize, element: Value) {
    edit(list, |elements| elements[index] = element);
}

/// Replaces the elements `from..to`, which exist, by those of `other`. The shorter list joins the much longer one.
pub fn splice(list: &mut Value, from: usize, to: usize, mut other: Value, flat: bool) {
    let (own, count) = (Elements::of(list), Elements::of(&other).len());
    if count < SHORTEST.max(2 * own.len()) {
        return replace(list, from, to, Elements::of(&other).iter(), flat);
    }
    replace(&mut other, count, count, own.range(to..own.len()), flat);
    replace(&mut other, 0, 0, own.range(0..from), flat);
    *list = other;
}

/// Replaces the elements `from..to`, which exist, by others that are not bits.
pub fn replace(list: &mut Value, from: usize, to: usize, mut added: impl ExactSizeIterator<Item = Value>, flat: bool) {
    let len = Elements::of(list).len();
    if flat && len >= SHORTEST && !matches!(list.unshared(), Some(Object::List(_))) {
        match added.len() {
            0 if from == 0 => return narrow(list, to, len, flat),
            0 if to == len => return narrow(list, 0, from, flat),
            count if count <= len / 2 && (to == 0 || from == len) => {
                if let Some(window) = widened(list, to == 0, &mut added) {
                    return *list = window.into();
                }
            }
            _ => {}
        }
    }
    edit(list, |elements| {
        let replaced = added.len().min(to - from);
        for (element, new) in elements.range_mut(from..from + replaced).zip(&mut added) {
            *element = new;
        }
        let gap = from + replaced;
        if gap < to {
            elements.drain(gap..to);
        } else if added.len() == 1 {
            added.for_each(|new| elements.insert(gap, new));
        } else {
            // A rotation moves the shorter side, so that both ends are cheap.
            let (behind, count) = (elements.len() - gap, added.len());
            elements.rotate_right(behind);
            elements.extend(added);
            elements.rotate_right(gap + count);
        }
    });
}

/// A flat list with more elements at one end: in the store that it has, or else in one with room to go on. A list that
/// nothing else holds gets no new store, since it grows faster as its own. Then `added` is not read.
fn widened(list: &Value, at_front: bool, added: &mut impl ExactSizeIterator<Item = Value>) -> Option<Window> {
    let in_place = window_of(list, true).and_then(|window| window.widened(at_front, added));
    if in_place.is_some() || !list.is_shared() {
        return in_place;
    }
    let own = Elements::of(list).iter();
    let len = own.len() + added.len();
    Some(match at_front {
        true => Window::new(added.chain(own), len, len / 4),
        false => Window::new(own.chain(added), len, len / 4),
    })
}

fn window_of(list: &Value, flat: bool) -> Option<&Window> {
    match list.object() {
        Some(Object::Window(window)) if flat => Some(window),
        _ => None,
    }
}

/// Changes a list, which may be empty before or after.
fn edit(list: &mut Value, edit: impl FnOnce(&mut VecDeque<Value>)) {
    let Some(Object::List(owned)) = list.unshared() else {
        let elements = Elements::of(list);
        let mut copy = elements.copy(0..elements.len());
        edit(&mut copy);
        *list = copy.into();
        return;
    };
    let before = owned.capacity();
    edit(owned);
    heap::resized(before, owned.capacity());
    if owned.is_empty() {
        *list = Value::EMPTY;
    }
}
