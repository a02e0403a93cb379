//! Indexed assignment in constant time.
//!
//! The first assignment copies the sequence, and the copy *owns* its block. Later ones write into that block, and the
//! version that they replace becomes *stale*: it keeps only the element that it differs in. Most stale versions are
//! never read again. One that is gets a copy of its own then.

use std::ops::Range;

use super::fault::Fallible;
use super::heap::{Header, Heap, Layout};
use super::sequence::position;
use super::value::{Tag, Value};

/// The second field of an owner: how many more assignments it and its successors may make in place. That bounds the
/// chain of stale versions by the length of the sequence.
const ALLOWANCE: usize = 1;

impl Heap {
    /// The sequence with `element` at `index`.
    pub fn replace(&mut self, sequence: Value, index: Value, element: Value) -> Fallible<Value> {
        let mut elements = self.elements(sequence)?;
        let (length, offset) = (elements.len(), position(0..elements.len(), index)?);
        let allowance = match self.header(sequence).layout {
            Layout::Owner => self.field(sequence, ALLOWANCE).payload(),
            _ => 0,
        };
        let block = if allowance == 0 { self.copy(&mut elements)? } else { self.field(sequence, 0) };
        let header = Header { layout: Layout::Owner, length, detail: elements.start };
        let owner = Value::tagged(Tag::Sequence, self.begin(header)?);
        self.words.extend([block, Value(allowance.checked_sub(1).unwrap_or(length as u32).into())]);
        let old = std::mem::replace(&mut self.words[elements.start + offset], element);
        if allowance > 0 {
            self.overwrite(sequence, Header { layout: Layout::Stale, length, detail: offset }, [owner, old]);
        }
        Ok(owner)
    }

    /// Ends an owner's right to write into its block, which is about to be shared.
    pub fn share(&mut self, owner: Value) {
        self.words[owner.address() + 1 + ALLOWANCE] = Value(0);
    }

    /// Gives a stale version elements of its own, by undoing the later assignments in a copy.
    #[cold]
    pub fn restore(&mut self, stale: Value) -> Fallible<Range<usize>> {
        let (mut undone, mut version) = (Vec::new(), stale);
        while let Header { layout: Layout::Stale, detail: offset, .. } = self.header(version) {
            undone.push((offset, self.field(version, 1)));
            version = self.field(version, 0);
        }
        let mut elements = self.elements(version)?;
        let block = self.copy(&mut elements)?;
        for (offset, element) in undone.into_iter().rev() {
            self.words[elements.start + offset] = element;
        }
        let header = Header { layout: Layout::Owner, length: elements.len(), detail: elements.start };
        self.overwrite(stale, header, [block, Value(0)]);
        Ok(elements)
    }

    /// Copies elements to a new block, and updates their addresses.
    fn copy(&mut self, elements: &mut Range<usize>) -> Fallible<Value> {
        let block = self.begin_block(elements.len())?;
        self.words.extend_from_within(elements.clone());
        *elements = block.address() + 1..self.words.len();
        Ok(block)
    }

    fn overwrite(&mut self, version: Value, header: Header, [first, second]: [Value; 2]) {
        self.words[version.address()..][..3].copy_from_slice(&[header.pack(), first, second]);
    }
}
