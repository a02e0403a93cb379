//! Indexed assignment in constant time.
//!
//! The first assignment copies the sequence, and the copy *owns* its block. Later ones write into that block, as do
//! joins to its back, and the version that they replace becomes *stale*: it keeps only the element that it differs in.
//! Most stale versions are never read again. One that is takes the block back, or gets a copy of its own.

use std::ops::Range;

use smallvec::SmallVec;

use super::fault::Fallible;
use super::heap::{Header, Heap, Layout};
use super::sequence::{End, position};
use super::value::{Tag, Value};

/// The second field of an owner: how many more changes it and its successors may make in place. That bounds the chain
/// of stale versions, and the work of undoing them, by the length of the sequence.
const ALLOWANCE: usize = 1;

/// The fields of a stale version.
const NEWER: usize = 0;
const OLD_ELEMENT: usize = 1;

impl Heap {
    /// The sequence with `element` at `index`.
    pub fn replace(&mut self, sequence: Value, index: Value, element: Value) -> Fallible<Value> {
        let mut elements = match self.contiguous(sequence)? {
            Some(elements) => elements,
            None => self.reclaim(sequence)?,
        };
        let (length, offset) = (elements.len(), position(0..elements.len(), index)?);
        let allowance = self.allowance(sequence);
        let block = if allowance == 0 { self.copy(&mut elements)? } else { self.field(sequence, 0) };
        let owner = self.owner(block, elements.clone(), allowance.checked_sub(1).unwrap_or(length))?;
        let old = std::mem::replace(&mut self.words[elements.start + offset], element);
        if allowance > 0 {
            self.overwrite(sequence, Header { layout: Layout::Stale, length, detail: offset }, [owner, old]);
        }
        Ok(owner)
    }

    /// The successor of an owner with `count` more positions at its back, and their address, for the caller to fill.
    pub fn extend_owner(&mut self, owner: Value, count: usize, has_room: bool) -> Fallible<(Value, usize)> {
        let elements = self.elements(owner)?;
        let length = elements.len();
        if !has_room {
            let (block, Range { start, end }) = self.copy_with_room(elements, End::Back, count)?;
            return Ok((self.owner(block, start..end + count, length + count)?, end));
        }
        let longer =
            self.owner(self.field(owner, 0), elements.start..elements.end + count, self.allowance(owner) - 1)?;
        self.overwrite(owner, Header { layout: Layout::Stale, length, detail: length }, [longer, Value::VACANT]);
        Ok((longer, elements.end))
    }

    /// How often the sequence may still be changed in place.
    #[inline]
    pub fn allowance(&self, sequence: Value) -> usize {
        if self.header(sequence).layout == Layout::Owner { self.field(sequence, ALLOWANCE).address() } else { 0 }
    }

    /// Ends the right of a sequence to write into its block, which is about to be shared.
    #[inline]
    pub fn share(&mut self, sequence: Value) {
        if self.header(sequence).layout == Layout::Owner {
            self.words[sequence.address() + 1 + ALLOWANCE] = Value(0);
        }
    }

    /// Like [`Heap::elements`], but a stale version may undo the later assignments in place, as a search does when it
    /// backtracks. That outdates the addresses of any other version's elements.
    pub fn reclaim(&mut self, sequence: Value) -> Fallible<Range<usize>> {
        let (versions, mut newer) = self.stale_versions(sequence);
        let Header { length, detail: start, .. } = self.header(newer);
        let (block, allowance) = (self.field(newer, 0), self.allowance(newer));
        if versions.len() > allowance || versions.is_empty() || length != self.header(sequence).length {
            return self.elements(sequence);
        }
        for &older in versions.iter().rev() {
            let (offset, old) = (self.header(older).detail, self.field(older, OLD_ELEMENT));
            let new = std::mem::replace(&mut self.words[start + offset], old);
            self.overwrite(newer, Header { layout: Layout::Stale, length, detail: offset }, [older, new]);
            newer = older;
        }
        self.settle(sequence, block, start..start + length, allowance - versions.len());
        Ok(start..start + length)
    }

    /// Gives a stale version elements of its own, by undoing the later assignments in a copy. If there have only been
    /// joins, all versions share the block instead.
    #[cold]
    pub fn restore(&mut self, stale: Value) -> Fallible<Range<usize>> {
        let (versions, newest) = self.stale_versions(stale);
        let (start, length) = (self.header(newest).detail, self.header(stale).length);
        let mut elements = start..start + length;
        if versions.iter().all(|&version| self.header(version).detail == self.header(version).length) {
            self.share(newest);
            for version in versions {
                self.settle(version, self.field(newest, 0), start..start + self.header(version).length, 0);
            }
            return Ok(elements);
        }
        let block = self.copy(&mut elements)?;
        for version in versions.into_iter().rev() {
            let offset = self.header(version).detail;
            if offset < length {
                self.words[elements.start + offset] = self.field(version, OLD_ELEMENT);
            }
        }
        self.settle(stale, block, elements.clone(), 0);
        Ok(elements)
    }

    /// The stale versions from this one on, and the version that they end in.
    fn stale_versions(&self, mut version: Value) -> (SmallVec<[Value; 8]>, Value) {
        let mut versions = SmallVec::new();
        while self.header(version).layout == Layout::Stale {
            versions.push(version);
            version = self.field(version, NEWER);
        }
        (versions, version)
    }

    /// Copies elements to a new block, and updates their addresses.
    fn copy(&mut self, elements: &mut Range<usize>) -> Fallible<Value> {
        let block = self.begin_block(elements.len())?;
        self.words.extend_from_within(elements.clone());
        *elements = block.address() + 1..self.words.len();
        Ok(block)
    }

    #[inline]
    fn owner(&mut self, block: Value, elements: Range<usize>, allowance: usize) -> Fallible<Value> {
        let owner = self.begin(Header { layout: Layout::Owner, length: elements.len(), detail: elements.start })?;
        self.words.extend([block, Value(allowance as u64)]);
        Ok(Value::tagged(Tag::Sequence, owner))
    }

    /// Turns a stale version or a link into an owner of these elements, which with no allowance is just a view.
    pub fn settle(&mut self, sequence: Value, block: Value, elements: Range<usize>, allowance: usize) {
        let header = Header { layout: Layout::Owner, length: elements.len(), detail: elements.start };
        self.overwrite(sequence, header, [block, Value(allowance as u64)]);
    }

    #[inline]
    fn overwrite(&mut self, version: Value, header: Header, [first, second]: [Value; 2]) {
        self.words[version.address()..][..3].copy_from_slice(&[header.pack(), first, second]);
    }
}
