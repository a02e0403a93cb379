//! Clauses as the rows of a matrix of patterns, and the split of a matrix on its first column.
//!
//! The compiler and the warnings both explore the tree of these splits. A row is a position in its clause's patterns,
//! written in prefix form, so that copying one costs the same however large the patterns are.

use std::collections::VecDeque;
use std::ops::Range;

use outcome::{Job, Limit, Step};

use super::front::{Function, Kind, Program, Symbol, Syntax, TermId};

/// What a shape and the code for it take, as they count towards the limit `memory`.
const BYTES_PER_SHAPE: usize = 48;

/// One element of a pattern in prefix form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// A variable, or the wildcard.
    Any(Option<Symbol>),
    /// A standard representation, however it is written.
    Number(u64),
    /// Any other node. Its two children follow.
    Node,
}

/// The patterns of one function.
#[derive(Default)]
pub struct Patterns {
    shapes: Vec<Shape>,
    clauses: Vec<Range<usize>>,
}

impl Patterns {
    /// Replaces the contents with the patterns of `function`.
    pub fn load(&mut self, job: &Job<'_>, program: &Program<'_>, function: &Function) -> Step<()> {
        self.shapes.clear();
        self.clauses.clear();
        for declaration in program.clauses(function) {
            let start = self.shapes.len();
            job.within(Limit::Memory, (start + 2 * program.syntax.within(declaration.head).len()) * BYTES_PER_SHAPE)?;
            for pattern in program.syntax.children_backwards(declaration.head) {
                self.push_backwards(&program.syntax, pattern);
            }
            self.shapes[start..].reverse();
            self.clauses.push(start..self.shapes.len());
        }
        Ok(())
    }

    fn push_backwards(&mut self, syntax: &Syntax<'_>, pattern: TermId) {
        match syntax.kind(pattern) {
            Kind::Numeral(numeral) => self.shapes.push(Shape::Number(syntax.number(numeral))),
            Kind::Variable(name) => self.shapes.push(Shape::Any(Some(name))),
            Kind::Wildcard => self.shapes.push(Shape::Any(None)),
            Kind::Chain | Kind::Application(_) => {
                for (index, link) in syntax.children_backwards(pattern).enumerate() {
                    self.push_backwards(syntax, link);
                    match self.shapes.as_mut_slice() {
                        _ if index == 0 => {}
                        [.., Shape::Number(right), Shape::Number(0)] => {
                            *right += 1;
                            self.shapes.pop();
                        }
                        _ => self.shapes.push(Shape::Node),
                    }
                }
            }
        }
    }

    pub fn of_clause(&self, clause: usize) -> &[Shape] {
        &self.shapes[self.clauses[clause].clone()]
    }

    /// The matrix before any test.
    pub fn matrix(&self) -> Matrix<'_> {
        let mut matrix = Matrix::default();
        for clause in 0..self.clauses.len() {
            matrix.push(Row::new(clause, self.of_clause(clause)));
        }
        matrix
    }
}

/// What remains to be tested of one clause.
#[derive(Clone, Copy)]
pub struct Row<'p> {
    /// The shapes up to the last that can fail.
    rest: &'p [Shape],
    /// How many nodes of the number at the start of `rest` are matched.
    peeled: u64,
    /// Whether the left leaf of the last of these nodes is still to be tested.
    owes_leaf: bool,
    /// How many columns before `rest` lie below one of this row's wildcards.
    skipped: u32,
    clause: u32,
    /// Whether the search for reachable clauses needs to look for this one here.
    pub sought: bool,
}

impl<'p> Row<'p> {
    pub fn new(clause: usize, shapes: &'p [Shape]) -> Self {
        let tested = shapes.iter().rposition(|shape| !matches!(shape, Shape::Any(_))).map_or(0, |last| last + 1);
        Self { rest: &shapes[..tested], peeled: 0, owes_leaf: false, skipped: 0, clause: clause as u32, sought: true }
    }

    pub fn clause(&self) -> usize {
        self.clause as usize
    }

    pub fn always_matches(&self) -> bool {
        self.rest.is_empty()
    }

    /// Its pattern in the first column.
    pub fn head(&self) -> Shape {
        match self.rest.first() {
            _ if self.skipped > 0 => Shape::Any(None),
            _ if self.owes_leaf => Shape::Number(0),
            Some(Shape::Number(number)) => Shape::Number(number - self.peeled),
            Some(&shape) => shape,
            None => Shape::Any(None),
        }
    }

    pub fn starts_with_wildcard(&self) -> bool {
        matches!(self.head(), Shape::Any(_))
    }

    /// The row without its first shape.
    fn tail(self) -> Self {
        if self.skipped > 0 {
            Self { skipped: self.skipped - 1, ..self }
        } else if self.owes_leaf {
            Self { owes_leaf: false, ..self }
        } else {
            Self { rest: self.rest.get(1..).unwrap_or_default(), peeled: 0, ..self }
        }
    }
}

/// Rows in the order in which they are tried. None follows one that always matches.
#[derive(Default)]
pub struct Matrix<'p> {
    pub rows: VecDeque<Row<'p>>,
}

/// What the first column of a matrix tests.
pub enum Test {
    Nothing,
    /// Whether the value is a leaf or a node.
    LeafOrNode,
    /// Which of these numbers it is, if any. They ascend.
    Numbers(Vec<u64>),
}

impl Test {
    /// How many further copies a split makes of each row that starts with a wildcard.
    pub fn copies(&self) -> usize {
        match self {
            Self::Nothing => 0,
            Self::LeafOrNode => 1,
            Self::Numbers(numbers) => numbers.len(),
        }
    }
}

impl<'p> Matrix<'p> {
    pub fn push(&mut self, row: Row<'p>) {
        if !self.rows.back().is_some_and(Row::always_matches) {
            self.rows.push_back(row);
        }
    }

    pub fn test(&self) -> Test {
        let mut numbers = Vec::new();
        for row in &self.rows {
            match row.head() {
                Shape::Node => return Test::LeafOrNode,
                Shape::Number(number) => numbers.push(number),
                Shape::Any(_) => {}
            }
        }
        numbers.sort_unstable();
        numbers.dedup();
        if numbers.is_empty() { Test::Nothing } else { Test::Numbers(numbers) }
    }

    /// Drops a first column that tests nothing.
    pub fn skip_column(&mut self) {
        self.rows.iter_mut().for_each(|row| *row = row.tail());
    }

    /// The matrix for a leaf, and that for a node, which starts with a column for each child.
    pub fn split_node(&self) -> (Self, Self) {
        // Unless some row asks for a leaf, a wildcard's row that is reachable with a node is so with a leaf too.
        let leaf_is_tested = self.rows.iter().any(|row| row.head() == Shape::Number(0));
        let (mut leaf, mut node) = (Self::default(), Self::default());
        for &row in &self.rows {
            match row.head() {
                Shape::Node => node.push(row.tail()),
                Shape::Number(0) => leaf.push(row.tail()),
                Shape::Number(_) => node.push(Row { peeled: row.peeled + 1, owes_leaf: true, ..row }),
                Shape::Any(_) => {
                    let tail = row.tail();
                    leaf.push(tail);
                    node.push(Row { skipped: tail.skipped + 2, sought: row.sought && leaf_is_tested, ..tail });
                }
            }
        }
        (leaf, node)
    }

    /// The matrix for each of `numbers`, and that for any other value.
    pub fn split_numbers(&self, numbers: &[u64]) -> (Vec<Self>, Self) {
        let mut cases: Vec<_> = numbers.iter().map(|_| Self::default()).collect();
        let mut other = Self::default();
        for &row in &self.rows {
            if let Shape::Number(number) = row.head() {
                cases[numbers.partition_point(|&smaller| smaller < number)].push(row.tail());
            } else {
                // If it is reachable with one of the numbers, then it is with any other value too.
                cases.iter_mut().for_each(|case| case.push(Row { sought: false, ..row.tail() }));
                other.push(row.tail());
            }
        }
        (cases, other)
    }
}
