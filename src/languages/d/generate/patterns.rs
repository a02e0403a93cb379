//! The patterns of a function, and values that are aimed at them.

use super::super::features::*;
use super::super::term::{LEAF, Term};
use super::recursion::Scheme;
use super::{FUNCTION_NAMES, Generator};

/// So few that callers and callees share them all the time.
const VARIABLE_NAMES: [&str; 8] = ["x", "y", "z", "a", "b", "n", "rest", "so-far"];

/// A pattern for each parameter, with `_` for every hole.
type Row = Vec<Term>;

impl Generator<'_, '_> {
    /// The rows of a function's clauses. Unless it is to be partial, they match all arguments.
    pub(super) fn rows(&mut self, arity: usize, scheme: &Scheme) -> Vec<Row> {
        let anything = vec![Term::Wildcard; arity];
        if let Some(parameter) = scheme.stop() {
            let [on_leaf, _] = split(&anything, parameter, 0);
            return vec![on_leaf, anything];
        }
        let mut rows = match scheme {
            Scheme::Flat if self.dice.chance(25) => vec![anything.clone()],
            _ if (3..=6).contains(&arity) && self.dice.chance(8) => {
                (0..self.dice.between(7, 13)).map(|_| self.crowded_row(arity)).chain([anything.clone()]).collect()
            }
            _ if self.uses(NUMERALS, 12) => self.table(&anything, scheme),
            _ if self.dice.chance(60) => self.partition(&anything, scheme),
            _ => {
                let count = self.dice.pick(&[1, 1, 2, 2, 3, 4]);
                (0..count).map(|_| self.row(arity, scheme)).chain([anything.clone()]).collect()
            }
        };
        if self.dice.chance(8) {
            let spare = if self.dice.chance(50) { self.dice.pick(&rows) } else { self.row(arity, scheme) };
            rows.insert(self.dice.between(1, rows.len()), spare);
        }
        if rows.len() > 1 && self.uses(PARTIAL_FUNCTIONS, 55) {
            rows.remove(self.dice.index(rows.len()));
        }
        rows
    }

    /// Splits holes into leaf and node. Widening some of the rows then makes them overlap, and leaves nothing out.
    fn partition(&mut self, anything: &Row, scheme: &Scheme) -> Vec<Row> {
        let first = scheme.descending().unwrap_or_else(|| self.dice.index(anything.len()));
        let mut rows = Vec::from(split(anything, first, 0));
        for _ in 0..self.dice.pick(&[0, 0, 1, 1, 1, 2, 2, 3, 5]) {
            let index = if self.dice.chance(60) { rows.len() - 1 } else { self.dice.index(rows.len()) };
            let parameter = self.dice.index(anything.len());
            let holes = rows[index][parameter].parts().filter(|part| **part == Term::Wildcard).count();
            if holes > 0 {
                let halves = split(&rows[index], parameter, self.dice.index(holes));
                rows.splice(index..=index, halves);
            }
        }
        if self.dice.chance(50) {
            self.dice.shuffle(&mut rows);
        }
        for pattern in rows.iter_mut().skip(1).flatten() {
            if self.dice.chance(15) {
                let skipped = self.dice.index(pattern.parts().count());
                pattern.rewrite_one(skipped, |part| *part = Term::Wildcard);
            }
        }
        rows
    }

    /// A column of numbers, among which stand patterns for all from some number on.
    fn table(&mut self, anything: &Row, scheme: &Scheme) -> Vec<Row> {
        let column = scheme.descending().unwrap_or_else(|| self.dice.index(anything.len()));
        let (mut rows, mut n) = (Vec::new(), self.dice.between(0, 1));
        for _ in 0..self.dice.between(2, 5) {
            rows.push_mut(anything.clone())[column] = match self.dice.between(0, 9) {
                1 => (0..n.min(4)).fold(Term::Wildcard, |rest, _| Term::node(LEAF, rest)),
                2 => Term::node(Term::Numeral(n), Term::Wildcard),
                _ => self.number(n),
            };
            n += self.dice.pick(&[1, 1, 1, 2, 3, 7]);
        }
        if self.dice.chance(40) {
            self.dice.shuffle(&mut rows);
        }
        rows.into_iter().chain([anything.clone()]).collect()
    }

    /// Shallow tests of half the parameters. Many such rows make a decision tree grow out of bounds.
    fn crowded_row(&mut self, arity: usize) -> Row {
        let pattern = |_| match self.dice.between(0, 5) {
            0..=2 => Term::Wildcard,
            3 => LEAF,
            _ => self.pattern(1),
        };
        (0..arity).map(pattern).collect()
    }

    /// Any patterns, of which one at least is no hole.
    fn row(&mut self, arity: usize, scheme: &Scheme) -> Row {
        let tested = scheme.descending().unwrap_or_else(|| self.dice.index(arity));
        let pattern = |parameter| match (parameter == tested, self.dice.between(0, arity.max(2))) {
            (true, _) => self.dice.pick(&[1, 1, 1, 2, 2, 3, 4, 7]),
            (false, 1) => self.dice.between(1, 2),
            (false, _) => 0,
        };
        let sizes: Vec<_> = (0..arity).map(pattern).collect();
        sizes.into_iter().map(|size| if size == 0 { Term::Wildcard } else { self.pattern(size) }).collect()
    }

    fn pattern(&mut self, nodes: usize) -> Term {
        if self.dice.chance(20) {
            let n =
                if self.has(NUMERALS) && self.uses(LARGE_VALUES, 30) { self.large() } else { self.dice.between(0, 4) };
            return self.number(n);
        }
        let mut pattern = self.tree(nodes);
        pattern.rewrite(&mut |part| {
            if *part == LEAF && self.dice.chance(70) {
                *part = if self.uses(NUMERALS, 10) { Term::Numeral(self.dice.between(1, 3)) } else { Term::Wildcard };
            }
        });
        pattern
    }

    /// Gives most holes a name, and writes some numbers as numerals.
    pub(super) fn name_holes(&mut self, mut row: Row) -> Row {
        let mut names = Vec::from(VARIABLE_NAMES);
        if self.has(SHARED_NAMES) {
            names.splice(0..0, FUNCTION_NAMES[..3].iter().copied());
            names.splice(0..0, if self.has(BUILT_INS) { &["input", "add", "not"][..] } else { &[] }.iter().copied());
        }
        let mut spare_names = ('a'..='z').flat_map(|first| ('a'..='z').map(move |second| format!("v{first}{second}")));
        for pattern in &mut row {
            pattern.rewrite(&mut |part| match part {
                Term::Wildcard if self.dice.chance(18) => {}
                Term::Wildcard if names.is_empty() => *part = spare_names.next().map_or(Term::Wildcard, Term::Variable),
                Term::Wildcard => *part = Term::Variable(names.remove(self.dice.index(names.len().min(4))).into()),
                _ => self.fold_numeral(part),
            });
        }
        row
    }

    /// Now and then writes `0.n` as the numeral n + 1.
    fn fold_numeral(&mut self, term: &mut Term) {
        if let Term::Node(left, right) = term
            && let (Term::Numeral(0), &Term::Numeral(n)) = (&**left, &**right)
            && self.uses(NUMERALS, 60)
        {
            *term = Term::Numeral(n + 1);
        }
    }

    /// Arguments that match `patterns`, or just miss them.
    pub(super) fn arguments_for(&mut self, mut patterns: Row) -> Vec<Term> {
        let is_wide = patterns.len() > 6;
        for pattern in &mut patterns {
            pattern.rewrite(&mut |part| match part {
                Term::Variable(_) | Term::Wildcard if is_wide => *part = self.constant(),
                Term::Variable(_) | Term::Wildcard if self.dice.chance(5) => *part = self.call_with_values(),
                Term::Variable(_) | Term::Wildcard => *part = self.value(),
                Term::Numeral(n) => *part = self.near_number(*n),
                _ => {}
            });
        }
        patterns
    }

    /// Mostly n. Or else a neighbour, or a tree that has only its size or its right spine.
    fn near_number(&mut self, n: usize) -> Term {
        match self.dice.between(0, if n == 0 { 24 } else { 9 }) {
            1 => self.number(n + 1),
            2 => self.number(n.saturating_sub(1)),
            3 if n > 1 => Term::node(self.number(1), self.number(n - 2)),
            4 if n > 0 => Term::node(self.number(1), self.number(n - 1)),
            _ => self.number(n),
        }
    }

    /// A tree without names.
    pub(super) fn value(&mut self) -> Term {
        if self.uses(LARGE_VALUES, 15) {
            let size = self.large();
            return if self.uses(NUMERALS, 80) { self.number(size) } else { self.tree(size.min(70)) };
        }
        let size = self.dice.pick(&[0, 0, 1, 1, 2, 2, 2, 3, 3, 4, 5]);
        if self.dice.chance(40) { self.number(size) } else { self.tree(size) }
    }

    /// A very small tree.
    pub(super) fn constant(&mut self) -> Term {
        let size = self.dice.pick(&[0, 0, 0, 1, 1, 2, 3]);
        if self.uses(NUMERALS, 70) { Term::Numeral(size) } else { self.tree(size.min(2)) }
    }

    fn large(&mut self) -> usize {
        if self.dice.chance(50) {
            self.dice.between(9, 70)
        } else {
            self.dice.pick(&[16, 32, 64, 128, 256]) + self.dice.between(0, 2) - 1
        }
    }

    /// The standard representation of n: a numeral, dots, or some of each.
    pub(super) fn number(&mut self, n: usize) -> Term {
        let dots = if self.has(NUMERALS) { self.dice.pick(&[0, 0, 0, 0, 1, 3]).min(n) } else { n };
        (0..dots).fold(Term::Numeral(n - dots), |rest, _| Term::node(LEAF, rest))
    }

    fn tree(&mut self, nodes: usize) -> Term {
        if nodes == 0 {
            return LEAF;
        }
        let left = self.dice.index(nodes);
        let mut tree = Term::node(self.tree(left), self.tree(nodes - 1 - left));
        if self.dice.chance(40) {
            self.fold_numeral(&mut tree);
        }
        tree
    }
}

/// `row` with one hole of one parameter made a leaf, and `row` with that hole made a node.
fn split(row: &Row, parameter: usize, hole: usize) -> [Row; 2] {
    [LEAF, Term::node(Term::Wildcard, Term::Wildcard)].map(|shape| {
        let (mut row, mut holes) = (row.clone(), 0..);
        row[parameter].rewrite(&mut |part| {
            if *part == Term::Wildcard && holes.next() == Some(hole) {
                *part = shape.clone();
            }
        });
        row
    })
}
