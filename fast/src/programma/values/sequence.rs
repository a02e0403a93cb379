//! Sequences as values, in whichever form they have. A change is made in place unless the sequence is shared.

use std::borrow::Cow;
use std::collections::VecDeque;

use super::bits::{low_bits, with_bit};
use super::{Bits, Object, Value, heap, list, window};

impl From<Bits> for Value {
    #[inline]
    fn from(bits: Bits) -> Self {
        shortened(&bits).unwrap_or_else(|| Self::new(Object::Bits(bits)))
    }
}

#[inline]
fn shortened(bits: &Bits) -> Option<Value> {
    Value::short(bits.to_word()?, bits.len())
}

/// The bits of a bit sequence.
#[inline]
pub fn bits(sequence: &Value) -> Cow<'_, Bits> {
    if let Some(Object::Bits(bits)) = sequence.object() {
        return Cow::Borrowed(bits);
    }
    let (word, len) = sequence.as_short().expect("the type checker allows only a bit sequence here");
    Cow::Owned(Bits::from_word(word, len))
}

/// The position that a bit sequence stands for. One that is too large for any sequence becomes the largest.
#[inline]
pub fn position(index: &Value) -> usize {
    index.as_position().or_else(|| usize::try_from(bits(index).to_number()?).ok()).unwrap_or(usize::MAX)
}

/// The sequence of one bit.
#[inline(always)]
pub fn of_bit(bit: bool) -> Value {
    Value::short(bit.into(), 1).expect("one bit fits a word")
}

/// The sequence of the symbols of `text`.
pub fn of_symbols(text: &str) -> Value {
    let mut symbols = Vec::with_capacity(text.chars().count());
    symbols.extend(text.chars().map(Value::symbol));
    VecDeque::from(symbols).into()
}

#[inline(always)]
pub fn length(sequence: &Value) -> usize {
    match sequence.object() {
        Some(Object::List(elements)) => elements.len(),
        Some(Object::Bits(bits)) => bits.len(),
        Some(Object::Window(window)) => window.len(),
        _ => sequence.as_short().map_or(0, |(_, len)| len),
    }
}

#[inline(always)]
pub fn element(sequence: &Value, index: usize) -> Option<Value> {
    match sequence.object() {
        Some(Object::List(elements)) => elements.get(index).cloned(),
        Some(Object::Bits(bits)) => bits.get(index).map(Value::bit),
        Some(Object::Window(window)) => window.slots().get(index).map(window::read),
        _ => sequence.short_element(index),
    }
}

/// The elements `from..to` of a bit sequence, if they exist and need no object.
#[inline(always)]
pub fn short_slice(sequence: &Value, from: usize, to: usize) -> Option<Value> {
    let count = to.checked_sub(from).filter(|&count| count < u64::BITS as usize)?;
    let rest = match sequence.object() {
        Some(Object::Bits(bits)) => (to <= bits.len()).then(|| bits.word_from(from))?,
        _ => sequence.as_short().filter(|&(_, len)| to <= len)?.0 >> from,
    };
    Value::short(rest & low_bits(count), count)
}

/// The concatenation of two bit sequences, if none of the three has an object.
#[inline(always)]
pub fn short_concatenation(left: &Value, right: &Value) -> Option<Value> {
    let (word, len) = right.as_short()?;
    extended(left, word, len)
}

#[inline(always)]
fn extended(sequence: &Value, high: u64, high_len: usize) -> Option<Value> {
    let (low, low_len) = sequence.as_short()?;
    Value::short(low | high << low_len, low_len + high_len)
}

/// Appends the `len` low bits of `word`, if that allocates nothing.
#[inline(always)]
pub fn append_in_place(sequence: &mut Value, word: u64, len: usize) -> Option<()> {
    match sequence.unshared() {
        Some(Object::Bits(bits)) => bits.append_to_last_word(word, len),
        _ => extended(sequence, word, len).map(|longer| *sequence = longer),
    }
}

/// Replaces an element, if it exists and that allocates nothing.
#[inline(always)]
pub fn set_in_place(sequence: &mut Value, index: usize, element: Value) -> Option<()> {
    match sequence.unshared() {
        Some(Object::List(elements)) => elements.get_mut(index).map(|old| *old = element),
        Some(Object::Bits(bits)) => {
            (index < bits.len() && bits.to_word().is_none()).then(|| bits.set(index, element.is_set()))
        }
        _ => {
            let (word, len) = sequence.as_short().filter(|&(_, len)| index < len)?;
            Value::short(with_bit(word, index, element.is_set()), len).map(|changed| *sequence = changed)
        }
    }
}

/// Puts an element that is no bit in place of `from..to`, if that is the end of a list with room for it.
#[inline(always)]
pub fn push_in_place(sequence: &mut Value, from: usize, to: usize, element: Value) -> Option<()> {
    let Some(Object::List(elements)) = sequence.unshared() else { return None };
    let len = elements.len();
    ((from, to) == (len, len) && len < elements.capacity()).then(|| elements.push_back(element))
}

/// `bin([left] + [right])`, in the room of either if it is not shared.
pub fn sum(left: Value, right: Value) -> Value {
    let (mut total, addend) = if right.object().is_none() || !left.is_shared() && left.object().is_some() {
        (left, right)
    } else {
        (right, left)
    };
    edit_bits(&mut total, |total| total.add(&bits(&addend)));
    total
}

/// `bin([left] − [right])`, unless that is negative.
pub fn difference(mut left: Value, right: &Value) -> Option<Value> {
    if is_less(&left, right) {
        return None;
    }
    edit_bits(&mut left, |left| left.subtract(&bits(right)));
    Some(left)
}

pub fn is_less(left: &Value, right: &Value) -> bool {
    bits(left).compare(&bits(right)).is_lt()
}

/// Concatenates two bit sequences.
pub fn append(sequence: &mut Value, other: &Value) {
    edit_bits(sequence, |target| target.append(&bits(other)));
}

/// Keeps the elements `from..to`, which exist.
pub fn narrow(sequence: &mut Value, from: usize, to: usize, flat: bool) {
    if list::is_list(sequence) {
        list::narrow(sequence, from, to, flat);
    } else if from == 0 && sequence.unshared().is_some() {
        edit_bits(sequence, |bits| bits.truncate(to));
    } else {
        *sequence = bits(sequence).slice(from, to).into();
    }
}

/// Replaces an element that exists.
pub fn set_element(sequence: &mut Value, index: usize, element: Value) {
    if list::is_list(sequence) {
        list::set(sequence, index, element);
    } else {
        edit_bits(sequence, |bits| bits.set(index, element.is_set()));
    }
}

/// Replaces the elements `from..to`, which exist, by those of `other`.
pub fn splice(sequence: &mut Value, from: usize, to: usize, other: Value, flat: bool) {
    if to - from == length(sequence) {
        *sequence = other;
    } else if list::is_list(sequence) {
        list::splice(sequence, from, to, other, flat);
    } else if let Some(spliced) = short_splice(sequence, from, to, &other) {
        *sequence = spliced;
    } else {
        edit_bits(sequence, |target| target.splice(from, to, &bits(&other)));
    }
}

/// A bit sequence with `other` for its elements `from..to`, if no part of that needs an object.
fn short_splice(sequence: &Value, from: usize, to: usize, other: &Value) -> Option<Value> {
    let after = sequence.short_rest(to)?;
    short_concatenation(&short_concatenation(&short_slice(sequence, 0, from)?, other)?, &after)
}

/// Changes a bit sequence, and gives it the form that it then needs.
#[inline]
fn edit_bits(sequence: &mut Value, edit: impl FnOnce(&mut Bits)) {
    let Some(Object::Bits(owned)) = sequence.unshared() else {
        let mut copy = bits(sequence).into_owned();
        edit(&mut copy);
        *sequence = copy.into();
        return;
    };
    let before = owned.capacity();
    edit(owned);
    heap::resized(before, owned.capacity());
    if let Some(short) = shortened(owned) {
        *sequence = short;
    }
}
