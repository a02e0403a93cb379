//! A function's clauses as a decision tree, which tests no part of an argument twice.
//!
//! Such a tree copies each clause that does not care about a test into all branches, and can so grow exponentially.
//! The copies come out of a budget in proportion to the function's text. Where it does not suffice, the leading clauses
//! that need no copies get a tree of their own, which falls back on the tree of the others.

use std::mem::discriminant;

use super::{Compiler, Contents, FIRST_PARAMETER, Operand};
use crate::d::front::{FunctionId, TermId};
use crate::d::rows::{Matrix, Patterns, Row, Shape, Test};
use crate::d::runtime::Value;
use crate::d::runtime::code::{Address, Instruction, Register, Table};

/// The budget of a function is this many times its weight, but never more than `MOST_EXTRA` above twice its weight.
const GROWTH: usize = 8;
const MOST_EXTRA: usize = 1 << 12;

/// The index of a [`Column`].
type Columns = u32;

/// An entry in the lists of the registers that the columns of a matrix stand for. Lists share their tails.
#[derive(Clone, Copy)]
struct Column {
    register: Register,
    next: Columns,
}

/// What holds at a point of the tree.
#[derive(Clone, Copy)]
struct Position {
    columns: Columns,
    first_free: Register,
    /// Where to go if no row matches.
    fallback: Address,
}

struct Decider<'d, 'c> {
    compiler: &'d mut Compiler<'c>,
    patterns: &'d Patterns,
    arity: Register,
    bodies: Vec<TermId>,
    /// For each clause, what a copy of it costs.
    weights: Vec<usize>,
    budget: usize,
    columns: Vec<Column>,
    /// The branches that have a label, but no code yet.
    pending: Vec<(Address, Matrix<'d>, Position)>,
}

impl Compiler<'_> {
    pub(super) fn function(&mut self, id: FunctionId, patterns: &Patterns) {
        let program = self.program;
        let function = &program.names.functions[id as usize];
        let weights: Vec<_> = program
            .clauses(function)
            .map(|clause| program.syntax.within(clause.head).len() + program.syntax.within(clause.body).len())
            .collect();
        let weight: usize = weights.iter().sum();
        let first_free = FIRST_PARAMETER + function.arity;
        let no_match = self.assembler.label();
        let mut decider = Decider {
            compiler: self,
            patterns,
            arity: function.arity,
            bodies: program.clauses(function).map(|clause| clause.body).collect(),
            weights,
            budget: (GROWTH * weight).min(2 * weight + MOST_EXTRA),
            columns: (FIRST_PARAMETER..first_free).zip(1..).map(|(register, next)| Column { register, next }).collect(),
            pending: Vec::new(),
        };
        decider.decide(patterns.matrix(), Position { columns: 0, first_free, fallback: no_match });
        while let Some((label, matrix, position)) = decider.pending.pop() {
            decider.compiler.assembler.place(label);
            decider.decide(matrix, position);
        }
        self.assembler.place(no_match);
        self.assembler.emit(Instruction::NoMatch { function: id });
    }
}

impl<'d> Decider<'d, '_> {
    /// Emits one path of tests, and the body at its end. The branches off it are left pending.
    fn decide(&mut self, mut matrix: Matrix<'d>, mut at: Position) {
        loop {
            if self.compiler.contents.len() < at.first_free as usize {
                self.compiler.contents.resize(at.first_free as usize, Contents::default());
            }
            if matrix.rows[0].always_matches() {
                return self.clause(matrix.rows[0].clause(), at.first_free);
            }
            let test = self.choose_test(&mut matrix, &mut at);
            let Column { register: value, next } = self.columns[at.columns as usize];
            at.columns = next;
            match test {
                Test::Nothing => matrix.skip_column(),
                Test::LeafOrNode => {
                    let (leaf, node) = matrix.split_node();
                    let (parts, on_leaf) = (at.first_free, self.branch(leaf, at));
                    self.compiler.assembler.emit(Instruction::Split { value, parts, on_leaf });
                    self.compiler.contents[value as usize].parts = parts;
                    at.columns = self.column(parts + 1, at.columns);
                    at.columns = self.column(parts, at.columns);
                    at.first_free += 2;
                    matrix = node;
                }
                Test::Numbers(numbers) => {
                    let (mut cases, other) = matrix.split_numbers(&numbers);
                    let on_other = self.branch(other, at);
                    if let [number] = numbers[..] {
                        self.compiler.assembler.jump_unless(value, Value::number(number), on_other);
                        matrix = cases.swap_remove(0);
                    } else {
                        let labels = cases.into_iter().map(|case| self.branch(case, at));
                        let table = Table(numbers.into_iter().map(Value::number).zip(labels).collect());
                        return self.compiler.assembler.switch(value, table, on_other);
                    }
                }
            }
        }
    }

    /// The test of the first column. Rows that are not to be copied leave the matrix, and become the fallback.
    fn choose_test(&mut self, matrix: &mut Matrix<'d>, at: &mut Position) -> Test {
        // A row that always matches has no test to repeat, so falling back on it costs nothing.
        if let Some(last) = matrix.rows.pop_back_if(|row| row.always_matches()) {
            at.fallback = self.branch(Matrix { rows: [last].into() }, *at);
        }
        if self.afford(matrix.rows.len()) {
            let test = matrix.test();
            let copied = matrix.rows.iter().filter(|row| row.starts_with_wildcard());
            if self.afford(copied.map(|row| self.weights[row.clause()]).sum::<usize>() * test.copies()) {
                return test;
            }
        }
        let kind = |row: &Row<'_>| discriminant(&row.head());
        let alike = matrix.rows.iter().take_while(|row| kind(row) == kind(&matrix.rows[0])).count();
        let leading = Matrix { rows: matrix.rows.drain(..alike).collect() };
        at.fallback = self.branch(std::mem::replace(matrix, leading), *at);
        matrix.test()
    }

    fn afford(&mut self, cost: usize) -> bool {
        self.budget.checked_sub(cost).map(|left| self.budget = left).is_some()
    }

    /// The label at which `matrix` will be decided.
    fn branch(&mut self, matrix: Matrix<'d>, at: Position) -> Address {
        if matrix.rows.is_empty() {
            return at.fallback;
        }
        let label = self.compiler.assembler.label();
        self.pending.push((label, matrix, at));
        label
    }

    fn column(&mut self, register: Register, next: Columns) -> Columns {
        self.columns.push(Column { register, next });
        self.columns.len() as Columns - 1
    }

    /// Emits the body of a clause that has matched. Its variables are the registers that the tests have filled.
    fn clause(&mut self, clause: usize, first_free: Register) {
        let Compiler { contents, variables, .. } = self.compiler;
        let shapes = self.patterns.of_clause(clause);
        let mut parameters = FIRST_PARAMETER..FIRST_PARAMETER + self.arity;
        let mut children = Vec::new();
        for (index, &shape) in shapes.iter().enumerate() {
            let place = children.pop().or_else(|| Some((parameters.next()?, None)));
            let (register, sibling_and_parent) = place.expect("each shape has a place");
            contents[register as usize].sibling_and_parent = sibling_and_parent;
            match shape {
                Shape::Any(Some(name)) => variables[name as usize] = register,
                Shape::Any(None) | Shape::Number(_) => {}
                Shape::Node => {
                    let parts = contents[register as usize].parts;
                    let left = match shapes[index + 1] {
                        Shape::Number(number) => Operand::Constant(Value::number(number)),
                        _ => Operand::Register(parts),
                    };
                    children.extend([(parts + 1, Some((left, register))), (parts, None)]);
                }
            }
        }
        self.compiler.body(self.bodies[clause], first_free);
    }
}
