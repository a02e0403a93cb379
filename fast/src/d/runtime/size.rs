//! The exact size of a value that shares so much that its size does not fit a word.

use std::rc::Rc;

use num_bigint::BigUint;
use outcome::{Job, Limit, Step};
use rustc_hash::FxHashMap;

use super::heap::{Heap, Node};
use super::value::Value;

/// What an entry in the table of sizes takes besides its digits.
const BYTES_PER_ENTRY: usize = 96;
/// All sizes along the way may together take this many times the limit `memory`, which bounds the time.
const TURNOVER: usize = 512;

pub fn exact_size(job: &Job<'_>, heap: &mut Heap, value: Value) -> Step<BigUint> {
    let size = heap.size(value);
    if size < u64::MAX {
        return Ok(size.into());
    }
    let mut sizes = HugeSizes::below(heap, value);
    let mut nodes_left = sizes.uses.iter().filter(|&&uses| uses > 0).count();
    let mut turnover = 0usize;
    for index in 0..=value.index() {
        if sizes.uses[index] > 0 {
            let Node { left, right } = heap.node(index);
            let size = Size::of_node(sizes.take(left), sizes.take(right));
            let bytes = size.bytes();
            sizes.held.insert(index, size);
            sizes.bytes += bytes;
            turnover += bytes;
            nodes_left -= 1;
            let expected_turnover = turnover.saturating_add(nodes_left.saturating_mul(bytes));
            job.within(Limit::Memory, sizes.bytes.max(expected_turnover / TURNOVER))?;
        }
    }
    Ok(sizes.take(value).worked_out())
}

/// `times` × `base` + `plus`. A tree that is made of copies of one huge part needs no long arithmetic until one of the two
/// words is full.
#[derive(Clone)]
struct Size {
    base: Option<Rc<BigUint>>,
    times: u64,
    plus: u64,
}

impl Size {
    fn of_node(left: Self, right: Self) -> Self {
        let one_base = left.base.iter().zip(&right.base).all(|(left, right)| Rc::ptr_eq(left, right));
        let plus = left.plus.checked_add(right.plus).and_then(|plus| plus.checked_add(1));
        match (left.times.checked_add(right.times), plus) {
            (Some(times), Some(plus)) if one_base => Self { base: left.base.or(right.base), times, plus },
            _ => Self { base: Some(Rc::new(left.worked_out() + right.worked_out() + 1u8)), times: 1, plus: 0 },
        }
    }

    fn worked_out(self) -> BigUint {
        self.base.map(Rc::unwrap_or_clone).unwrap_or_default() * self.times + self.plus
    }

    fn bytes(&self) -> usize {
        BYTES_PER_ENTRY + self.base.as_ref().map_or(0, |base| base.bits() as usize / 8)
    }
}

/// The sizes that do not fit a word, each held until its last use.
struct HugeSizes<'h> {
    heap: &'h Heap,
    /// For each node, how often its size is still needed.
    uses: Vec<u32>,
    held: FxHashMap<usize, Size>,
    bytes: usize,
}

impl<'h> HugeSizes<'h> {
    fn below(heap: &'h Heap, value: Value) -> Self {
        let mut uses = vec![0; value.index() + 1];
        uses[value.index()] = 1;
        for index in (0..uses.len()).rev() {
            let Node { left, right } = heap.node(index);
            for child in [left, right] {
                if uses[index] > 0 && heap.known_size(child) == u64::MAX {
                    uses[child.index()] += 1;
                }
            }
        }
        Self { heap, uses, held: FxHashMap::default(), bytes: 0 }
    }

    fn take(&mut self, value: Value) -> Size {
        let small = self.heap.known_size(value);
        if small < u64::MAX {
            return Size { base: None, times: 0, plus: small };
        }
        self.uses[value.index()] -= 1;
        if self.uses[value.index()] > 0 {
            return self.held[&value.index()].clone();
        }
        let size = self.held.remove(&value.index()).expect("children are measured first");
        self.bytes -= size.bytes();
        size
    }
}
