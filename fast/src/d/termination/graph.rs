//! Size-change graphs as matrices of bits.

use outcome::Tree;

/// The arcs from one parameter to 64 others.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Arcs {
    all: u64,
    /// Those among them that are ↓.
    smaller: u64,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Graph {
    arity: usize,
    /// A row for each parameter.
    words: Box<[Arcs]>,
}

impl Graph {
    pub fn without_arcs(arity: usize) -> Self {
        Self { arity, words: vec![Arcs::default(); arity * arity.div_ceil(64)].into() }
    }

    /// The memory that a graph of this arity takes.
    pub fn bytes(arity: usize) -> usize {
        size_of::<Self>() + arity * arity.div_ceil(64) * size_of::<Arcs>()
    }

    fn width(&self) -> usize {
        self.arity.div_ceil(64)
    }

    fn row(&self, from: usize) -> &[Arcs] {
        &self.words[from * self.width()..][..self.width()]
    }

    pub fn add_arc(&mut self, from: usize, to: usize, smaller: bool) {
        let word = &mut self.words[from * self.width() + to / 64];
        word.all |= 1 << (to % 64);
        word.smaller |= u64::from(smaller) << (to % 64);
    }

    /// Each arc's two ends, and whether it is ↓.
    fn arcs(&self) -> impl Iterator<Item = (usize, usize, bool)> {
        let words = (0..self.arity).flat_map(|from| self.row(from).iter().enumerate().map(move |word| (from, word)));
        words.flat_map(|(from, (index, word))| {
            let mut left = word.all;
            std::iter::from_fn(move || {
                let bit = (left != 0).then(|| left.trailing_zeros() as usize)?;
                left &= left - 1;
                Some((from, index * 64 + bit, word.smaller >> bit & 1 == 1))
            })
        })
    }

    pub fn arc_count(&self) -> usize {
        self.words.iter().map(|word| word.all.count_ones() as usize).sum()
    }

    /// The graph of only the arcs from a parameter to itself.
    pub fn loops(&self) -> Self {
        let mut loops = Self::without_arcs(self.arity);
        self.arcs().filter(|(from, to, _)| from == to).for_each(|(from, to, smaller)| loops.add_arc(from, to, smaller));
        loops
    }

    /// The composition `self;next`.
    pub fn then(&self, next: &Self) -> Self {
        let mut composed = Self::without_arcs(self.arity);
        self.arcs().for_each(|(from, via, smaller)| {
            for (word, onward) in composed.words[from * self.width()..].iter_mut().zip(next.row(via)) {
                word.all |= onward.all;
                word.smaller |= if smaller { onward.all } else { onward.smaller };
            }
        });
        composed
    }

    /// Whether `other` has every arc of this graph, and as ↓ where this has ↓.
    pub fn is_weaker_than(&self, other: &Self) -> bool {
        let mut pairs = self.words.iter().zip(&other.words);
        pairs.all(|(mine, theirs)| mine.all & !theirs.all == 0 && mine.smaller & !theirs.smaller == 0)
    }

    /// Whether some cycle of arcs has a ↓, so that the idempotent power has a ↓ from a parameter to itself.
    pub fn descends(&self) -> bool {
        let width = self.width();
        let mut paths: Vec<u64> = self.words.iter().map(|word| word.all).collect();
        let leads = |paths: &[u64], from: usize, to: usize| paths[from * width + to / 64] >> (to % 64) & 1 == 1;
        for via in 0..self.arity {
            for from in 0..self.arity {
                if leads(&paths, from, via) {
                    (0..width).for_each(|word| paths[from * width + word] |= paths[via * width + word]);
                }
            }
        }
        self.arcs().any(|(from, to, smaller)| smaller && leads(&paths, to, from))
    }

    pub fn tree(&self) -> Tree {
        let parameter = |index: usize| Tree::text((index + 1).to_string());
        let arcs = self.arcs().map(|(from, to, smaller)| {
            Tree::node(if smaller { "smaller" } else { "no-larger" }, vec![parameter(from), parameter(to)])
        });
        Tree::node("graph", arcs.collect())
    }
}
