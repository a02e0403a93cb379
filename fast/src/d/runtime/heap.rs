//! The nodes, and a generational collector that slides the live ones together.
//!
//! Nodes never change, and sliding keeps their order, so a node's children always lie below it. Hence an old node
//! never points to a young one, and one pass from the top down marks all that is live, without a stack.

use std::ops::Range;

use super::value::Value;

/// The nursery starts small, which suits small programs, and doubles until it fills a part of the cache.
const FIRST_NURSERY: usize = 4;
const LARGEST_NURSERY: usize = 1 << 15;

#[derive(Clone, Copy, Default)]
pub struct Node {
    pub left: Value,
    pub right: Value,
}

#[derive(Default)]
pub struct Heap {
    /// The constants of the code, which never move; the old nodes; the young nodes; and free room.
    nodes: Vec<Node>,
    first_old: usize,
    first_young: usize,
    first_free: usize,
    /// The length of the nursery, which starts at `first_young`.
    nursery: usize,
    /// The sizes of the lowest nodes, as far as they have been asked for. `u64::MAX` stands for that or more.
    sizes: Vec<u64>,
}

impl Heap {
    /// Builds `left.right` for the code, before the run.
    pub fn constant(&mut self, left: Value, right: Value) -> Value {
        if Value::make_number(left, right) {
            return right.successor();
        }
        self.nodes.push(Node { left, right });
        let end = self.nodes.len();
        (self.first_old, self.first_young, self.first_free) = (end, end, end);
        Value::in_heap(end - 1)
    }

    pub fn node(&self, index: usize) -> Node {
        self.nodes[index]
    }

    /// The bytes of the nodes that have survived a collection.
    pub fn old_bytes(&self) -> usize {
        self.first_young * size_of::<Node>()
    }

    /// The nodes up to the end of the nursery, and the index of the first free one.
    pub fn open(&mut self) -> (&mut [Node], &mut usize) {
        (&mut self.nodes[..self.first_young + self.nursery], &mut self.first_free)
    }

    /// The size of a value, or `u64::MAX` if it is larger. Each node is measured once.
    #[inline]
    pub fn size(&mut self, value: Value) -> u64 {
        if !value.is_number() {
            for node in self.nodes.get(self.sizes.len()..=value.index()).unwrap_or_default() {
                let size = self.known_size(node.left).saturating_add(self.known_size(node.right)).saturating_add(1);
                self.sizes.push(size);
            }
        }
        self.known_size(value)
    }

    /// The size of a value that has been measured, or of a part of one.
    pub fn known_size(&self, value: Value) -> u64 {
        if value.is_number() { value.size() } else { self.sizes[value.index()] }
    }

    /// Frees the young nodes that `roots` do not reach, and makes the others old.
    pub fn collect_young(&mut self, roots: &mut [Value]) {
        self.collect(self.first_young, roots);
    }

    /// Frees all nodes that `roots` do not reach.
    pub fn collect_all(&mut self, roots: &mut [Value]) {
        self.collect(self.first_old, roots);
    }

    fn collect(&mut self, floor: usize, roots: &mut [Value]) {
        let mut marks = Marks::new(floor..self.first_free);
        roots.iter().for_each(|&root| marks.mark(root));
        marks.spread(&self.nodes);
        let moves = marks.into_moves();
        let mut next = moves.first_gap;
        moves.for_each_moved(|index| {
            let Node { left, right } = self.nodes[index];
            self.nodes[next] = Node { left: moves.apply(left), right: moves.apply(right) };
            next += 1;
        });
        roots.iter_mut().for_each(|root| *root = moves.apply(*root));
        self.sizes.truncate(moves.first_gap);
        (self.first_young, self.first_free) = (next, next);
        self.nursery = (self.nursery * 2).clamp(FIRST_NURSERY, LARGEST_NURSERY);
        super::lengthen(&mut self.nodes, next + self.nursery);
    }
}

/// A bit for each node that is being collected.
struct Marks {
    range: Range<usize>,
    words: Vec<u64>,
}

impl Marks {
    fn new(range: Range<usize>) -> Self {
        Self { words: vec![0; range.len() / 64 + 1], range }
    }

    /// A register that is out of use may point anywhere, also beyond the range.
    #[inline]
    fn mark(&mut self, value: Value) {
        if !value.is_number() && self.range.contains(&value.index()) {
            let offset = value.index() - self.range.start;
            self.words[offset / 64] |= 1 << (offset % 64);
        }
    }

    /// Marks all that the marked nodes reach.
    fn spread(&mut self, nodes: &[Node]) {
        for word in (0..self.words.len()).rev() {
            let mut due = self.words[word];
            while let Some(bit) = due.checked_ilog2() {
                let Node { left, right } = nodes[self.range.start + word * 64 + bit as usize];
                self.mark(left);
                self.mark(right);
                due = self.words[word] & ((1 << bit) - 1);
            }
        }
    }

    fn into_moves(self) -> Moves {
        let mut next = self.range.start;
        let destinations = self.words.iter().map(|word| {
            let first = next;
            next += word.count_ones() as usize;
            first
        });
        let destinations = destinations.collect();
        let full = self.words.iter().take_while(|&&word| word == u64::MAX).count();
        let first_gap = self.range.start + full * 64 + self.words[full].trailing_ones() as usize;
        Moves { marks: self, destinations, first_gap }
    }
}

/// Where each live node goes.
struct Moves {
    marks: Marks,
    /// For each word of marks, where its first node goes.
    destinations: Vec<usize>,
    /// The first dead node. Those below it stay where they are.
    first_gap: usize,
}

impl Moves {
    #[inline]
    fn apply(&self, value: Value) -> Value {
        if value.is_number() || !(self.first_gap..self.marks.range.end).contains(&value.index()) {
            return value;
        }
        let offset = value.index() - self.marks.range.start;
        let earlier = self.marks.words[offset / 64] & ((1 << (offset % 64)) - 1);
        Value::in_heap(self.destinations[offset / 64] + earlier.count_ones() as usize)
    }

    /// Visits the live nodes above the first gap, from the bottom up.
    fn for_each_moved(&self, mut visit: impl FnMut(usize)) {
        let Marks { range, words } = &self.marks;
        for (word, &bits) in words.iter().enumerate().skip((self.first_gap - range.start) / 64) {
            let mut due = bits;
            while due != 0 {
                let index = range.start + word * 64 + due.trailing_zeros() as usize;
                if index > self.first_gap {
                    visit(index);
                }
                due &= due - 1;
            }
        }
    }
}
