//! Bit sequences of any length, packed into words, and §5.6's arithmetic on them.

use std::cmp::Ordering;

use smallvec::{SmallVec, smallvec};

const WORD: usize = u64::BITS as usize;

/// Bit `i` is bit `i % 64` of word `i / 64`. There is no spare word, and the bits past `len` are clear.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Bits {
    words: SmallVec<[u64; 2]>,
    len: usize,
}

impl Clone for Bits {
    fn clone(&self) -> Self {
        Self { words: SmallVec::from_slice(&self.words), len: self.len }
    }
}

impl FromIterator<bool> for Bits {
    fn from_iter<I: IntoIterator<Item = bool>>(source: I) -> Self {
        let mut bits = Self::default();
        source.into_iter().for_each(|bit| bits.push(bit));
        bits
    }
}

/// As a sequence.
impl Bits {
    /// The `len` low bits of `word`, whose other bits are clear.
    #[inline]
    pub fn from_word(word: u64, len: usize) -> Self {
        Self { words: SmallVec::from_buf_and_len([word, 0], usize::from(len > 0)), len }
    }

    /// All the bits, if they fit one word.
    #[inline]
    pub fn to_word(&self) -> Option<u64> {
        (self.len <= WORD).then(|| self.word(0))
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The words that are allocated.
    pub fn capacity(&self) -> usize {
        self.words.capacity()
    }

    #[inline]
    pub fn get(&self, index: usize) -> Option<bool> {
        (index < self.len).then(|| self.words[index / WORD] >> (index % WORD) & 1 == 1)
    }

    pub fn iter(&self) -> impl Iterator<Item = bool> {
        (0..self.len).filter_map(|index| self.get(index))
    }

    /// Replaces a bit that exists.
    #[inline]
    pub fn set(&mut self, index: usize, bit: bool) {
        let word = &mut self.words[index / WORD];
        *word = with_bit(*word, index % WORD, bit);
    }

    #[inline]
    fn push(&mut self, bit: bool) {
        if self.len.is_multiple_of(WORD) {
            self.words.push(0);
        }
        self.set(self.len, bit);
        self.len += 1;
    }

    /// Appends the `len` low bits of `word`, if they fit the last word and that is not the first.
    #[inline]
    pub fn append_to_last_word(&mut self, word: u64, len: usize) -> Option<()> {
        let taken = self.len % WORD;
        let last = self.words.get_mut(self.len / WORD).filter(|_| self.len > WORD && taken + len <= WORD)?;
        *last |= word << taken;
        self.len += len;
        Some(())
    }

    /// The 64 bits from `start` on, with zeros past the end.
    #[inline]
    pub fn word_from(&self, start: usize) -> u64 {
        (join(self.word(start / WORD), self.word(start / WORD + 1)) >> (start % WORD)) as u64
    }

    pub fn append(&mut self, other: &Self) {
        let (full, room) = (self.words.len(), self.words.len() * WORD - self.len);
        if let Some(last) = self.words.get_mut(self.len / WORD) {
            *last |= other.word(0) << (self.len % WORD);
        }
        self.len += other.len;
        self.words.resize(self.len.div_ceil(WORD), 0);
        other.copy_from(room, &mut self.words[full..]);
    }

    /// The bits `from..to`, which exist.
    pub fn slice(&self, from: usize, to: usize) -> Self {
        let len = to - from;
        let mut slice = Self { words: smallvec![0; len.div_ceil(WORD)], len };
        self.copy_from(from, &mut slice.words);
        slice.truncate(len);
        slice
    }

    /// Fills `target` with the bits from `start` on, in a loop that the compiler vectorises.
    fn copy_from(&self, start: usize, target: &mut [u64]) {
        let Some((last, others)) = target.split_last_mut() else { return };
        *last = self.word_from(start + others.len() * WORD);
        let (source, shift) = (&self.words[start / WORD..], start % WORD);
        for ((word, low), high) in others.iter_mut().zip(source).zip(&source[1..]) {
            *word = low >> shift | high << 1 << (WORD - 1 - shift);
        }
    }

    /// Replaces the bits `from..to`, which exist.
    pub fn splice(&mut self, from: usize, to: usize, other: &Self) {
        if to - from == other.len {
            return self.overwrite(from, other);
        }
        let tail = self.slice(to, self.len);
        self.truncate(from);
        self.append(other);
        self.append(&tail);
    }

    /// Keeps the first `len` bits, which exist.
    pub fn truncate(&mut self, len: usize) {
        self.len = len;
        self.words.truncate(len.div_ceil(WORD));
        if let Some(last) = self.words.get_mut(len / WORD) {
            *last &= low_bits(len % WORD);
        }
    }

    /// Lays `other` over as many bits from `start` on, which exist.
    fn overwrite(&mut self, start: usize, other: &Self) {
        let (target, shift) = (&mut self.words[start / WORD..], start % WORD);
        for (index, &word) in other.words.iter().enumerate() {
            let mask = u128::from(low_bits(other.len - index * WORD)) << shift;
            let word = u128::from(word) << shift;
            target[index] = target[index] & !(mask as u64) | word as u64;
            if let Some(next) = target.get_mut(index + 1) {
                *next = *next & !((mask >> WORD) as u64) | (word >> WORD) as u64;
            }
        }
    }

    #[inline]
    fn word(&self, index: usize) -> u64 {
        self.words.get(index).copied().unwrap_or(0)
    }
}

/// As the number `[b]`.
impl Bits {
    /// The number, if it fits a word.
    pub fn to_number(&self) -> Option<u64> {
        (self.digits().len() <= 1).then(|| self.word(0))
    }

    pub fn compare(&self, other: &Self) -> Ordering {
        let (left, right) = (self.digits(), other.digits());
        left.len().cmp(&right.len()).then_with(|| left.iter().rev().cmp(right.iter().rev()))
    }

    /// Becomes `bin([self] + [other])`.
    pub fn add(&mut self, other: &Self) {
        let addend = other.digits();
        if self.words.len() < addend.len() {
            self.words.resize(addend.len(), 0);
        }
        if ripple(&mut self.words, addend, u64::carrying_add) {
            self.words.push(1);
        }
        self.trim();
    }

    /// Becomes `bin([self] − [other])`. The other is not the greater.
    pub fn subtract(&mut self, other: &Self) {
        ripple(&mut self.words, other.digits(), u64::borrowing_sub);
        self.trim();
    }

    /// The words up to the last that is not zero.
    #[inline]
    fn digits(&self) -> &[u64] {
        let count = self.words.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1);
        &self.words[..count]
    }

    /// Drops the padding.
    fn trim(&mut self) {
        self.words.truncate(self.digits().len());
        self.len = self.words.len() * WORD - self.words.last().map_or(0, |last| last.leading_zeros() as usize);
    }
}

/// Adds or subtracts `operand`, which is no longer than `target`, and returns the last carry.
#[inline(always)]
fn ripple(target: &mut [u64], operand: &[u64], step: impl Fn(u64, u64, bool) -> (u64, bool)) -> bool {
    let (low, high) = target.split_at_mut(operand.len());
    let mut carry = false;
    // Within a block of fixed size the carry stays in the processor's flag.
    let ((target_blocks, target_rest), (operand_blocks, operand_rest)) =
        (low.as_chunks_mut::<8>(), operand.as_chunks::<8>());
    for (target_block, operand_block) in target_blocks.iter_mut().zip(operand_blocks) {
        for (word, &other) in target_block.iter_mut().zip(operand_block) {
            (*word, carry) = step(*word, other, carry);
        }
    }
    for (word, &other) in target_rest.iter_mut().zip(operand_rest) {
        (*word, carry) = step(*word, other, carry);
    }
    for word in high {
        if !carry {
            break;
        }
        (*word, carry) = step(*word, 0, carry);
    }
    carry
}

/// A word with its `count` low bits set, or all of them.
#[inline(always)]
pub fn low_bits(count: usize) -> u64 {
    if count < WORD { (1 << count) - 1 } else { u64::MAX }
}

#[inline(always)]
pub fn with_bit(word: u64, index: usize, bit: bool) -> u64 {
    word & !(1 << index) | u64::from(bit) << index
}

#[inline(always)]
fn join(low: u64, high: u64) -> u128 {
    u128::from(high) << WORD | u128::from(low)
}
