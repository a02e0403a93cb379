//! The heap: one array of words, with bump allocation and a copying collector.
//!
//! Allocating never collects. Whoever holds the roots asks [`Heap::is_full`] between steps.

use outcome::Limit;

use super::fault::{Fallible, Fault};
use super::value::Value;

pub const OUT_OF_MEMORY: Fault = Fault::Limit(Limit::Memory);

/// The words between collections, once a program has allocated that many. They fit the processor's cache.
const NURSERY: usize = 1 << 15;

/// What a header can count.
const MAX_WORDS: usize = (1 << 29) - 1;

#[derive(Clone, Copy, PartialEq)]
pub enum Layout {
    /// A sequence whose elements follow. `detail` is the address of the first.
    Block,
    /// A sequence that is part of the block named in the next word. `detail` is the address of its first element.
    View,
    /// A view that may write into its block, as often as its last word says.
    Owner,
    /// A sequence that is the one in its next word, but has its last word at the index `detail`. If that is its
    /// length, it is just the start of the other.
    Stale,
    /// A sequence of the element in the next word, and then those of the sequence in its last word.
    Link,
    /// Fields follow, and `detail` means what their maker likes.
    Record,
    /// The object has moved to the address `detail`.
    Moved,
}

/// The first word of an object.
#[derive(Clone, Copy)]
pub struct Header {
    pub layout: Layout,
    pub length: usize,
    pub detail: usize,
}

impl Header {
    pub fn pack(self) -> Value {
        Value(((self.layout as u64) << 61) + ((self.length as u64) << 32) + self.detail as u64)
    }

    fn unpack(word: Value) -> Self {
        let layout = match word.0 >> 61 {
            0 => Layout::Block,
            1 => Layout::View,
            2 => Layout::Owner,
            3 => Layout::Stale,
            4 => Layout::Link,
            5 => Layout::Record,
            _ => Layout::Moved,
        };
        Self { layout, length: (word.0 >> 32) as usize & MAX_WORDS, detail: word.address() }
    }

    /// The words of the object, with this one.
    fn size(self) -> usize {
        match self.layout {
            Layout::View => 2,
            Layout::Owner | Layout::Stale | Layout::Link => 3,
            _ => 1 + self.length,
        }
    }
}

pub struct Heap {
    pub words: Vec<Value>,
    /// The other half, kept while it is small.
    spare: Vec<Value>,
    threshold: usize,
    nursery: usize,
    pub max_words: usize,
}

impl Heap {
    pub fn new(max_bytes: u64) -> Self {
        let empty = Header { layout: Layout::Block, length: 0, detail: 1 };
        let max_words = (max_bytes / 8).min(MAX_WORDS as u64) as usize;
        // The nursery starts tiny, so that small programs try the collector too.
        Self { words: vec![empty.pack()], spare: Vec::new(), threshold: 16, nursery: 16, max_words }
    }

    #[inline]
    pub fn header(&self, object: Value) -> Header {
        Header::unpack(self.words[object.address()])
    }

    #[inline]
    pub fn field(&self, record: Value, index: usize) -> Value {
        self.words[record.address() + 1 + index]
    }

    /// Starts an object, and gives its address. The caller pushes the rest of its words.
    #[inline(always)]
    pub fn begin(&mut self, header: Header) -> Fallible<u32> {
        let address = self.words.len();
        if self.words.capacity() - address < header.size() {
            self.grow(header.size())?;
        }
        self.words.push(header.pack());
        Ok(address as u32)
    }

    #[cold]
    fn grow(&mut self, size: usize) -> Fallible<()> {
        if size > self.max_words || self.words.len() > 2 * self.max_words {
            return Err(OUT_OF_MEMORY);
        }
        self.words.try_reserve_exact(size + self.words.len() / 4).map_err(|_| OUT_OF_MEMORY)
    }

    #[inline]
    pub fn is_full(&self) -> bool {
        self.words.len() > self.threshold
    }

    /// Keeps what `roots` reaches. The stacks that hold the roots take `other_bytes`, which count against the limit.
    pub fn collect(&mut self, other_bytes: usize, roots: impl FnOnce(&mut Collector<'_>)) -> Fallible<()> {
        let mut to = std::mem::take(&mut self.spare);
        to.try_reserve_exact(self.words.len()).map_err(|_| OUT_OF_MEMORY)?;
        let mut collector = Collector { from: &mut self.words, to };
        collector.forward(Value::EMPTY);
        roots(&mut collector);
        collector.scan();
        let to = collector.to;
        let mut from = std::mem::replace(&mut self.words, to);
        if from.capacity() <= self.max_words / 4 {
            from.clear();
            self.spare = from;
        }
        let live = self.words.len() + other_bytes / 8;
        let room = self.max_words.checked_sub(live).ok_or(OUT_OF_MEMORY)?;
        self.nursery = NURSERY.min(2 * self.nursery);
        self.threshold = self.words.len() + (2 * live + self.nursery).min(room.max(self.max_words / 8));
        Ok(())
    }
}

/// A collection under way.
pub struct Collector<'a> {
    from: &'a mut [Value],
    to: Vec<Value>,
}

impl Collector<'_> {
    /// Keeps a root, and updates it.
    #[inline]
    pub fn keep(&mut self, root: &mut Value) {
        *root = self.forward(*root);
    }

    #[inline]
    fn forward(&mut self, value: Value) -> Value {
        if !value.is_in_heap() {
            return value;
        }
        let (old, new) = (value.address(), self.to.len());
        let header = Header::unpack(self.from[old]);
        if header.layout == Layout::Moved {
            return value.moved_to(header.detail);
        }
        self.to.extend_from_slice(&self.from[old..old + header.size()]);
        self.from[old] = Header { layout: Layout::Moved, length: 0, detail: new }.pack();
        value.moved_to(new)
    }

    fn scan(&mut self) {
        let mut object = 0;
        while let Some(&word) = self.to.get(object) {
            let mut header = Header::unpack(word);
            let old_block = self.to.get(object + 1).map_or(0, |block| block.address());
            for field in object + 1..object + header.size() {
                self.to[field] = self.forward(self.to[field]);
            }
            match header.layout {
                Layout::Block => header.detail = object + 1,
                Layout::View | Layout::Owner => {
                    header.detail = header.detail - old_block + self.to[object + 1].address()
                }
                Layout::Stale | Layout::Link | Layout::Record | Layout::Moved => {}
            }
            self.to[object] = header.pack();
            object += header.size();
        }
    }
}
