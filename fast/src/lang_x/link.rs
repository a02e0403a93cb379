//! Lists that share a tail.
//!
//! Only the first join to the front of a list can use the room in its block. Later ones, such as a push after a pop,
//! make a *link*: one element and the rest. Links are moved into a block when more than their first few are needed.

use std::ops::Range;

use super::fault::Fallible;
use super::heap::{Header, Heap, Layout};
use super::sequence::End;
use super::value::{Tag, Value};

/// The fields of a link.
const FIRST: usize = 0;
pub const REST: usize = 1;

/// The most links that one operation follows or makes.
pub const REACH: usize = 8;

impl Heap {
    pub fn link(&mut self, first: Value, rest: Value) -> Fallible<Value> {
        let link = self.begin(Header { layout: Layout::Link, length: self.header(rest).length + 1, detail: 0 })?;
        self.words.extend([first, rest]);
        Ok(Value::tagged(Tag::Sequence, link))
    }

    /// The element of a link at an index that is in range.
    pub fn follow(&mut self, link: Value, index: usize) -> Fallible<Value> {
        let mut rest = link;
        for passed in 0..=REACH {
            if self.header(rest).layout != Layout::Link {
                let start = self.elements(rest)?.start;
                return Ok(self.words[start + index - passed]);
            }
            if passed == index {
                return Ok(self.field(rest, FIRST));
            }
            rest = self.field(rest, REST);
        }
        let start = self.flatten(link)?.start;
        Ok(self.words[start + index])
    }

    /// Copies the elements to one block, and makes each link on the way a view of it.
    #[cold]
    pub fn flatten(&mut self, mut link: Value) -> Fallible<Range<usize>> {
        let (mut base, mut links) = (link, 0);
        while self.header(base).layout == Layout::Link {
            (base, links) = (self.field(base, REST), links + 1);
        }
        let elements = self.elements(base)?;
        let (block, Range { start, end }) = self.copy_with_room(elements, End::Front, links)?;
        for address in start - links..start {
            let rest = self.field(link, REST);
            self.words[address] = self.field(link, FIRST);
            self.settle(link, block, address..end, 0);
            link = rest;
        }
        Ok(start - links..end)
    }
}
