//! Expressions as straight-line code. Temporaries are taken like a stack: `free` is always the first unused register.

use smallvec::SmallVec;

use super::operation::Operation;
use super::{Compiler, Operand};
use crate::d::front::{Kind, Meaning, Primitive, TermId};
use crate::d::runtime::Value;
use crate::d::runtime::code::{Instruction, Register};

const LEAF: Operand = Operand::Constant(Value::LEAF);

/// An expression whose code is emitted, but for a last operation that may yet write to any register.
#[derive(Clone, Copy)]
pub(super) enum Prepared {
    Ready(Operand),
    Due(Operation),
}

impl Compiler<'_> {
    /// Emits the code that returns the value of `term`.
    pub(super) fn body(&mut self, term: TermId, mut free: Register) {
        self.first_temporary = free;
        self.assembler.reserve(free);
        if let Meaning::Function(function) = self.program.names.meaning(term) {
            return self.tail_call(function, term, free);
        }
        let instruction = match self.prepare(term, &mut free) {
            Prepared::Ready(Operand::Register(value)) => Instruction::Return { value },
            Prepared::Ready(Operand::Constant(constant)) => Instruction::ReturnConstant { constant },
            Prepared::Due(Operation::Construct(left, right)) => Instruction::ReturnConstruct { left, right },
            Prepared::Due(Operation::Successor(right)) => Instruction::ReturnSuccessor { right },
            Prepared::Due(operation) => Instruction::Return { value: self.perform(operation, &mut free) },
        };
        self.assembler.emit(instruction);
    }

    pub(super) fn prepare(&mut self, term: TermId, free: &mut Register) -> Prepared {
        Prepared::Ready(match (self.program.syntax.kind(term), self.program.names.meaning(term)) {
            (_, Meaning::Primitive(primitive)) => return Prepared::Due(self.primitive(primitive, term, free)),
            (_, Meaning::Input(index)) => return self.prepare(self.program.inputs[index as usize], free),
            (Kind::Chain, _) => return self.chain(term, free),
            (_, Meaning::Function(function)) => Operand::Register(self.call(function, term, free)),
            (Kind::Numeral(numeral), _) => Operand::Constant(Value::number(self.program.syntax.number(numeral))),
            (Kind::Variable(name), _) => Operand::Register(self.variables[name as usize]),
            (Kind::Wildcard | Kind::Application(_), _) => unreachable!("the front end has rejected or resolved it"),
        })
    }

    /// Emits the code for `term`, and keeps its value safe from the code that follows.
    fn operand(&mut self, term: TermId, free: &mut Register) -> Operand {
        let first = *free;
        let prepared = self.prepare(term, free);
        self.complete(prepared, first, free)
    }

    /// Emits the last operation, if any, and releases the temporaries from `first` on that it reads.
    fn complete(&mut self, prepared: Prepared, first: Register, free: &mut Register) -> Operand {
        match prepared {
            Prepared::Ready(operand) => operand,
            Prepared::Due(operation) => {
                *free = first;
                Operand::Register(self.perform(operation, free))
            }
        }
    }

    /// Emits an operation that writes to a new temporary.
    pub(super) fn perform(&mut self, operation: Operation, free: &mut Register) -> Register {
        let to = *free;
        *free += 1;
        self.assembler.reserve(to);
        self.assembler.emit(operation.writing_to(to));
        to
    }

    /// Loads an operand into a register, unless it is in one.
    pub(super) fn register(&mut self, operand: Operand, free: &mut Register) -> Register {
        match operand {
            Operand::Register(register) => register,
            Operand::Constant(constant) => self.perform(Operation::Load(constant), free),
        }
    }

    fn chain(&mut self, chain: TermId, free: &mut Register) -> Prepared {
        let first = *free;
        let mut links = self.program.syntax.children_backwards(chain);
        let mut built = self.prepare(links.next().expect("a chain has links"), free);
        for link in links {
            let right = self.complete(built, first, free);
            let left = self.operand(link, free);
            built = match self.existing_node(left, right) {
                Some(node) => Prepared::Ready(node),
                None if left == LEAF => Prepared::Due(Operation::Successor(self.register(right, free))),
                None => Prepared::Due(Operation::Construct(self.register(left, free), self.register(right, free))),
            };
        }
        built
    }

    /// `left.right` without any code: a constant, or a node that a pattern has just taken apart.
    fn existing_node(&mut self, left: Operand, right: Operand) -> Option<Operand> {
        match (left, right) {
            (Operand::Constant(left), Operand::Constant(right)) => {
                Some(Operand::Constant(self.heap.constant(left, right)))
            }
            (_, Operand::Register(right)) if right < self.first_temporary => {
                let (sibling, parent) = self.contents[right as usize].sibling_and_parent?;
                (sibling == left).then_some(Operand::Register(parent))
            }
            _ => None,
        }
    }

    /// Evaluates the arguments of an application from right to left, and returns them from left to right.
    pub(super) fn arguments(&mut self, application: TermId, free: &mut Register) -> SmallVec<[Operand; 4]> {
        let terms = self.program.syntax.children_backwards(application);
        let mut arguments: SmallVec<_> = terms.map(|term| self.operand(term, free)).collect();
        arguments.reverse();
        arguments
    }

    fn primitive(&mut self, primitive: Primitive, application: TermId, free: &mut Register) -> Operation {
        let arguments = self.arguments(application, free);
        let mut load = |operand| self.register(operand, free);
        match (primitive, &arguments[..]) {
            (Primitive::If, &[condition, then, otherwise]) => {
                Operation::If(load(condition), load(then), load(otherwise))
            }
            (Primitive::And, &[a, b]) => Operation::And(load(a), load(b)),
            (Primitive::Or, &[a, b]) => Operation::Or(load(a), load(b)),
            (Primitive::Not, &[a]) => Operation::Not(load(a)),
            (Primitive::Less, &[a, Operand::Constant(b)]) => Operation::LessConstant(load(a), b),
            (Primitive::Less, &[a, b]) => Operation::Less(load(a), load(b)),
            (Primitive::Normalize, &[a]) => Operation::AddConstant(load(a), Value::LEAF),
            (Primitive::Add, &[a, Operand::Constant(b)] | &[Operand::Constant(b), a]) => {
                Operation::AddConstant(load(a), b)
            }
            (Primitive::Add, &[a, b]) => Operation::Add(load(a), load(b)),
            (Primitive::Minus, &[a, Operand::Constant(b)]) => Operation::MinusConstant(load(a), b),
            (Primitive::Minus, &[a, b]) => Operation::Minus(load(a), load(b)),
            _ => unreachable!("a function of the prelude is found by its arity"),
        }
    }
}
