//! Values, and the copying collector that keeps them.

use std::ops::RangeInclusive;

use num_bigint::BigUint;

/// One word: a natural below 2⁶³, the tag of an object without fields, a place in a string literal, or an object.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Value(u64);

const BOXED: u64 = 1 << 63;
const TEXT: u64 = BOXED | 1 << 62;

impl Value {
    /// Zero, the value of `++`, and the empty list.
    pub const ZERO: Self = Self(0);

    pub fn small(number: u64) -> Option<Self> {
        (number < BOXED).then_some(Self(number))
    }

    pub fn as_small(self) -> Option<u64> {
        (self.0 < BOXED).then_some(self.0)
    }

    /// Both naturals, if both are small.
    pub fn as_smalls(self, other: Self) -> Option<(u64, u64)> {
        (self.0 | other.0 < BOXED).then_some((self.0, other.0))
    }

    /// The sum, if it and both naturals are small.
    pub fn small_sum(self, other: Self) -> Option<Self> {
        let sum = self.0.wrapping_add(other.0);
        (self.0 | other.0 | sum < BOXED).then_some(Self(sum))
    }

    /// The predecessor, if this is a small natural other than zero.
    pub fn small_predecessor(self) -> Option<Self> {
        (self.0 as i64 > 0).then(|| Self(self.0 - 1))
    }

    fn object(index: usize) -> Self {
        Self(BOXED | index as u64)
    }

    fn is_object(self) -> bool {
        self.0 & TEXT == BOXED
    }

    /// Where in the heap an object lies, or where in the texts a place does.
    fn index(self) -> usize {
        (self.0 & !TEXT) as usize
    }
}

impl From<u32> for Value {
    fn from(number: u32) -> Self {
        Self(number.into())
    }
}

/// The tag of a natural of 2⁶³ or more. Its fields are digits, not values.
const LARGE: u32 = u32::MAX;

/// Ends each string literal. UTF-8 never has this byte.
const END_OF_TEXT: u8 = 0xFF;

/// The fewest words that are allocated between two collections, at first and in the end. The latter fit the processor's
/// second-level cache. The former are so few that small programs, such as a fuzzer's, try the collector too.
const NURSERY: RangeInclusive<usize> = 4..=1 << 15;

/// Objects side by side, each a header and its fields. A header holds the number of fields above the tag; once the
/// object has been moved, it is the object's new value.
#[derive(Debug, Default)]
pub struct Heap {
    words: Vec<Value>,
    spare: Vec<Value>,
    /// The words at the start, which hold constants and never move.
    constants: usize,
    /// The size at which a collection is due.
    threshold: usize,
    nursery: usize,
    texts: Vec<u8>,
}

impl Heap {
    fn header(tag: u32, fields: usize) -> Value {
        Value((fields as u64) << 32 | u64::from(tag))
    }

    #[inline]
    pub fn pair(&mut self, tag: u32, left: Value, right: Value) -> Value {
        let object = Value::object(self.words.len());
        self.make_room(3);
        self.words.extend_from_slice(&[Self::header(tag, 2), left, right]);
        object
    }

    #[inline]
    pub fn build(&mut self, tag: u32, fields: impl ExactSizeIterator<Item = Value>) -> Value {
        let object = Value::object(self.words.len());
        self.make_room(fields.len() + 1);
        self.words.push(Self::header(tag, fields.len()));
        self.words.extend(fields);
        object
    }

    #[inline]
    fn make_room(&mut self, words: usize) {
        if self.words.capacity() - self.words.len() < words {
            self.grow(words);
        }
    }

    /// Grows by less than a `Vec` would, so that two spaces at the memory limit take little more than twice that.
    #[cold]
    fn grow(&mut self, words: usize) {
        self.words.reserve_exact(words + 256 + self.words.len() / 4);
    }

    /// The tag of an object, with fields or without.
    #[inline]
    pub fn tag(&self, object: Value) -> u32 {
        object.as_small().unwrap_or_else(|| self.words[object.index()].0) as u32
    }

    #[inline]
    pub fn field(&self, object: Value, index: u32) -> Value {
        self.words[object.index() + 1 + index as usize]
    }

    /// The tag and the fields of an object that is not just a tag.
    #[inline]
    pub fn open(&self, object: Value) -> (u32, &[Value]) {
        let header = self.words[object.index()].0;
        (header as u32, &self.words[object.index() + 1..][..(header >> 32) as usize])
    }

    #[inline]
    pub fn set_cell(&mut self, cell: Value, value: Value) {
        self.words[cell.index() + 1] = value;
    }

    /// The head and the tail of a list.
    #[inline]
    pub fn uncons(&self, list: Value) -> Option<(Value, Value)> {
        if list.is_object() {
            let cell = &self.words[list.index() + 1..list.index() + 3];
            return Some((cell[0], cell[1]));
        }
        let head = if list == Value::ZERO { END_OF_TEXT } else { self.texts[list.index()] };
        (head != END_OF_TEXT).then(|| (u32::from(head).into(), Value(list.0 + 1)))
    }

    /// The list for a string literal, which takes no cells.
    pub fn text(&mut self, text: &str) -> Value {
        let list = Value(TEXT | self.texts.len() as u64);
        self.texts.extend(text.bytes().chain([END_OF_TEXT]));
        list
    }

    pub fn natural(&mut self, number: &BigUint) -> Value {
        let small = u64::try_from(number).ok().and_then(Value::small);
        small.unwrap_or_else(|| self.build(LARGE, number.iter_u64_digits().map(Value)))
    }

    /// The digits of a natural in base 2⁶⁴, from the lowest.
    pub fn digits<'a>(&'a self, natural: &'a Value) -> impl DoubleEndedIterator<Item = u64> + ExactSizeIterator {
        let digits = if natural.as_small().is_some() { std::slice::from_ref(natural) } else { self.open(*natural).1 };
        digits.iter().map(|digit| digit.0)
    }

    /// Declares all that has been made so far to be constant.
    pub fn seal_constants(&mut self) {
        self.constants = self.words.len();
        self.nursery = *NURSERY.start();
        self.threshold = self.constants + self.nursery;
    }

    #[inline]
    pub fn is_full(&self) -> bool {
        self.words.len() > self.threshold
    }

    /// How much has been allocated since a collection became due.
    pub fn overdue_bytes(&self) -> usize {
        self.words.len().saturating_sub(self.threshold) * size_of::<Value>()
    }

    /// Keeps what the `live` registers reach, and returns its size in bytes. The heap will not grow far beyond `limit`.
    pub fn collect(&mut self, registers: &mut [Value], live: &[u32], limit: usize) -> usize {
        let mut old = std::mem::replace(&mut self.words, std::mem::take(&mut self.spare));
        self.words.clear();
        self.words.reserve_exact(old.len());
        self.words.extend_from_slice(&old[..self.constants]);
        for &register in live {
            registers[register as usize] = self.evacuate(registers[register as usize], &mut old);
        }
        let mut scanned = self.constants;
        while let Some(&Value(header)) = self.words.get(scanned) {
            let fields = scanned + 1..scanned + 1 + (header >> 32) as usize;
            scanned = fields.end;
            if header as u32 != LARGE {
                for field in fields {
                    self.words[field] = self.evacuate(self.words[field], &mut old);
                }
            }
        }
        self.spare = old;
        let (live, most) = (self.words.len(), limit / size_of::<Value>());
        self.nursery = (2 * self.nursery).min(*NURSERY.end());
        self.threshold = (3 * live).min(most + most / 8) + self.nursery;
        live * size_of::<Value>()
    }

    #[inline]
    fn evacuate(&mut self, value: Value, old: &mut [Value]) -> Value {
        let index = value.index();
        if !value.is_object() || index < self.constants {
            return value;
        }
        let header = old[index];
        if header.is_object() {
            return header;
        }
        let moved = Value::object(self.words.len());
        self.words.extend(old[index..=index + (header.0 >> 32) as usize].iter().copied());
        old[index] = moved;
        moved
    }
}
