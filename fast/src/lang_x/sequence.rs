//! Sequences. A tail shares its elements, and a join leaves room beside its result for the next join to fill, so that
//! taking a list apart and building it up at either end cost constant time for each element.

use std::iter::repeat_n;
use std::ops::Range;

use super::fault::{Fallible, Fault, Mismatch};
use super::heap::{Header, Heap, Layout, OUT_OF_MEMORY};
use super::link::{REACH, REST};
use super::value::{Tag, Value};

/// The end of a sequence at which it grows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum End {
    Front,
    Back,
}

impl Heap {
    /// The addresses of the elements.
    #[inline(always)]
    pub fn elements(&mut self, sequence: Value) -> Fallible<Range<usize>> {
        match self.contiguous(sequence)? {
            Some(elements) => Ok(elements),
            None if self.is_link(sequence) => self.flatten(sequence),
            None => self.restore(sequence),
        }
    }

    /// The addresses of the elements, if they are side by side already.
    #[inline(always)]
    pub fn contiguous(&self, sequence: Value) -> Fallible<Option<Range<usize>>> {
        if !sequence.is(Tag::Sequence) {
            return Err(Mismatch::Sequence.into());
        }
        let Header { layout, length, detail } = self.header(sequence);
        Ok(matches!(layout, Layout::Block | Layout::View | Layout::Owner).then_some(detail..detail + length))
    }

    #[inline(always)]
    fn is_link(&self, value: Value) -> bool {
        value.is(Tag::Sequence) && self.header(value).layout == Layout::Link
    }

    #[inline]
    pub fn sequence(&mut self, elements: impl ExactSizeIterator<Item = Value>) -> Fallible<Value> {
        let block = self.begin_block(elements.len())?;
        self.words.extend(elements);
        Ok(block)
    }

    #[inline]
    pub fn length(&self, sequence: Value) -> Fallible<Value> {
        let length = sequence.is(Tag::Sequence).then(|| self.header(sequence).length);
        Ok(f64::from(length.ok_or(Mismatch::Sequence)? as u32).into())
    }

    #[inline]
    pub fn element(&mut self, sequence: Value, index: Value) -> Fallible<Value> {
        match self.contiguous(sequence)? {
            Some(elements) => Ok(self.words[position(elements, index)?]),
            None => self.scattered_element(sequence, index),
        }
    }

    #[inline]
    pub fn nth(&mut self, sequence: Value, index: u32) -> Fallible<Value> {
        match self.contiguous(sequence)? {
            Some(mut elements) => Ok(self.words[elements.nth(index as usize).ok_or(Fault::OutOfRange)?]),
            None => self.scattered_element(sequence, f64::from(index).into()),
        }
    }

    #[cold]
    #[inline(never)]
    fn scattered_element(&mut self, sequence: Value, index: Value) -> Fallible<Value> {
        let offset = position(0..self.header(sequence).length, index)?;
        if self.is_link(sequence) {
            return self.follow(sequence, offset);
        }
        let start = self.reclaim(sequence)?.start;
        Ok(self.words[start + offset])
    }

    /// Checks that a product has one element for each of `count` parameters.
    #[inline]
    pub fn expect_length(&self, product: Value, count: usize) -> Fallible<()> {
        let fits = product.is(Tag::Sequence) && self.header(product).length == count;
        if fits { Ok(()) } else { Err(Mismatch::Parameters.into()) }
    }

    #[inline(always)]
    pub fn tail(&mut self, sequence: Value) -> Fallible<Value> {
        if self.is_link(sequence) {
            return Ok(self.field(sequence, REST));
        }
        let mut elements = self.elements(sequence)?;
        elements.next().ok_or(Fault::EmptyTail)?;
        self.share(sequence);
        self.view(self.block(sequence), elements)
    }

    pub fn join(&mut self, left: Value, right: Value) -> Fallible<Value> {
        let (before, after) = (self.length(left)?.float() as usize, self.length(right)?.float() as usize);
        if before == 0 || after == 0 {
            return Ok(if after == 0 { left } else { right });
        }
        if before <= REACH && before < after {
            let mut added = self.elements(left)?.rev();
            return added.try_fold(right, |joined, address| self.attach(joined, End::Front, self.words[address]));
        }
        let (longer, end, shorter) = if before < after { (right, End::Front, left) } else { (left, End::Back, right) };
        let added = self.elements(shorter)?;
        let (joined, gap) = self.widen(longer, end, added.len())?;
        self.words.copy_within(added, gap);
        Ok(joined)
    }

    /// Joins a sequence with that of the one `element`.
    #[inline(always)]
    pub fn attach(&mut self, sequence: Value, end: End, element: Value) -> Fallible<Value> {
        if end == End::Front && self.is_front_taken(sequence)? {
            return self.link(element, sequence);
        }
        let (joined, gap) = self.widen(sequence, end, 1)?;
        self.words[gap] = element;
        Ok(joined)
    }

    /// Whether the sequence is a link, or another one has the position before its first.
    #[inline(always)]
    fn is_front_taken(&self, sequence: Value) -> Fallible<bool> {
        Ok(match self.contiguous(sequence)? {
            Some(Range { start, end }) => {
                start < end && self.words[start - 1] != Value::VACANT && start - 1 != self.block(sequence).address()
            }
            None => self.is_link(sequence),
        })
    }

    /// A sequence with `count` more positions at one end, and the address of those, for the caller to fill.
    #[inline(always)]
    fn widen(&mut self, sequence: Value, end: End, count: usize) -> Fallible<(Value, usize)> {
        let mut elements = self.elements(sequence)?;
        let mut block = self.block(sequence);
        let bounds = block.address() + 1..block.address() + 1 + self.header(block).length;
        // The filled part of a block is contiguous, so one vacant neighbour means that all beyond it are vacant.
        let has_room = match end {
            End::Front => bounds.start + count <= elements.start && self.words[elements.start - 1] == Value::VACANT,
            End::Back => elements.end + count <= bounds.end && self.words[elements.end] == Value::VACANT,
        };
        if self.allowance(sequence) > 0 {
            std::hint::cold_path();
            match end {
                End::Front => self.share(sequence),
                End::Back => return self.extend_owner(sequence, count, has_room),
            }
        }
        if !has_room {
            (block, elements) = self.copy_with_room(elements, end, count)?;
        }
        Ok(match end {
            End::Front => (self.view(block, elements.start - count..elements.end)?, elements.start - count),
            End::Back => (self.view(block, elements.start..elements.end + count)?, elements.end),
        })
    }

    #[cold]
    pub fn copy_with_room(
        &mut self,
        elements: Range<usize>,
        end: End,
        count: usize,
    ) -> Fallible<(Value, Range<usize>)> {
        let length = elements.len();
        let (near, far) = (count + length / 2 + 2, length / 8);
        let (before, after) = if end == End::Front { (near, far) } else { (far, near) };
        let block = self.begin_block(before + length + after)?;
        self.words.extend(repeat_n(Value::VACANT, before));
        let start = self.words.len();
        self.words.extend_from_within(elements);
        self.words.extend(repeat_n(Value::VACANT, after));
        Ok((block, start..start + length))
    }

    #[inline]
    pub fn begin_block(&mut self, length: usize) -> Fallible<Value> {
        let header = Header { layout: Layout::Block, length, detail: self.words.len() + 1 };
        Ok(Value::tagged(Tag::Sequence, self.begin(header)?))
    }

    #[inline]
    fn block(&self, sequence: Value) -> Value {
        if self.header(sequence).layout == Layout::Block { sequence } else { self.field(sequence, 0) }
    }

    #[inline(always)]
    fn view(&mut self, block: Value, elements: Range<usize>) -> Fallible<Value> {
        let view = self.begin(Header { layout: Layout::View, length: elements.len(), detail: elements.start })?;
        self.words.push(block);
        Ok(Value::tagged(Tag::Sequence, view))
    }

    /// `==`: walks both values from the left, depth first, to their first difference.
    pub fn equal(&mut self, mut left: Value, mut right: Value) -> Fallible<bool> {
        let mut open = smallvec::SmallVec::<[(Range<usize>, Range<usize>); 4]>::new();
        // Shared parts can make a value far larger than the heap, and then it counts as too large.
        for _ in 0..=self.max_words {
            if [left, right].iter().any(|value| value.is(Tag::Closure) || value.is(Tag::Primitive)) {
                return Err(Mismatch::Comparable.into());
            }
            if left.is(Tag::Sequence) && right.is(Tag::Sequence) {
                // A test for the empty list leaves links as they are.
                if (self.header(left).length == 0) != (self.header(right).length == 0) {
                    return Ok(false);
                }
                open.push((self.elements(left)?, self.elements(right)?));
            } else if if left.is(Tag::Type) { left != right } else { left.float() != right.float() } {
                return Ok(false);
            }
            (left, right) = loop {
                let Some((lefts, rights)) = open.last_mut() else { return Ok(true) };
                match (lefts.next(), rights.next()) {
                    (Some(left), Some(right)) => break (self.words[left], self.words[right]),
                    (None, None) => open.pop(),
                    _ => return Ok(false),
                };
            };
        }
        Err(OUT_OF_MEMORY)
    }
}

/// The address of the element at `index`, which is truncated toward zero.
#[inline]
pub fn position(elements: Range<usize>, index: Value) -> Fallible<usize> {
    // The bound applies after truncation: −0.5 is below the length of an empty list, and 0 is not.
    let offset = index.float() as u32 as usize;
    if index.float() > -1.0 && offset < elements.len() {
        return Ok(elements.start + offset);
    }
    index.number().and(Err(Fault::OutOfRange))
}
