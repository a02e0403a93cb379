//! Expressions as straight-line code. Temporaries are taken like a stack: `free` is always the first unused register.

use smallvec::SmallVec;

use super::{Compiler, FIRST_PARAMETER, Operand};
use crate::d::front::{FunctionId, Kind, Meaning, Primitive, TermId};
use crate::d::runtime::Value;
use crate::d::runtime::code::{Instruction, Register};

const LEAF: Operand = Operand::Constant(Value::LEAF);

type Arguments = SmallVec<[Operand; 4]>;

impl Compiler<'_> {
    /// Emits the code that returns the value of `term`.
    pub(super) fn body(&mut self, term: TermId, mut free: Register) {
        self.first_temporary = free;
        self.assembler.reserve(free);
        if let Meaning::Function(function) = self.program.names.meaning(term) {
            return self.tail_call(function, term, free);
        }
        let instruction = if self.program.syntax.kind(term) == Kind::Chain {
            let (left, right) = self.operands_of_chain(term, &mut free);
            match self.existing_node(left, right) {
                Some(node) => give_back(node),
                None if left == LEAF => Instruction::ReturnSuccessor { right: self.register(right, &mut free) },
                None => Instruction::ReturnConstruct {
                    left: self.register(left, &mut free),
                    right: self.register(right, &mut free),
                },
            }
        } else {
            give_back(self.expression(term, free))
        };
        self.assembler.emit(instruction);
    }

    /// Emits the code for `term`. If its value needs a new register, that is `to`, above which all are unused.
    fn expression(&mut self, term: TermId, to: Register) -> Operand {
        self.assembler.reserve(to);
        match (self.program.syntax.kind(term), self.program.names.meaning(term)) {
            (_, Meaning::Function(function)) => self.call(function, term, to),
            (_, Meaning::Primitive(primitive)) => self.primitive(primitive, term, to),
            (_, Meaning::Input(index)) => self.expression(self.program.inputs[index as usize], to),
            (Kind::Numeral(text), _) => Operand::Constant(Value::number(self.program.syntax.number(text))),
            (Kind::Variable(name), _) => Operand::Register(self.variables[name as usize]),
            (Kind::Chain, _) => {
                let mut free = to;
                let (left, right) = self.operands_of_chain(term, &mut free);
                self.construct(left, right, to, free)
            }
            (Kind::Wildcard | Kind::Application(_), _) => unreachable!("the front end has rejected or resolved it"),
        }
    }

    /// Emits the code for `term`, and keeps its value safe from the code that follows.
    fn operand(&mut self, term: TermId, free: &mut Register) -> Operand {
        let operand = self.expression(term, *free);
        *free += Register::from(operand == Operand::Register(*free));
        operand
    }

    /// Loads an operand into a register, unless it is in one.
    fn register(&mut self, operand: Operand, free: &mut Register) -> Register {
        match operand {
            Operand::Register(register) => register,
            Operand::Constant(constant) => {
                let to = *free;
                *free += 1;
                self.assembler.reserve(to);
                self.assembler.emit(Instruction::Load { to, constant });
                to
            }
        }
    }

    /// Builds all of a chain but its topmost node, and returns the children of that.
    fn operands_of_chain(&mut self, chain: TermId, free: &mut Register) -> (Operand, Operand) {
        let to = *free;
        let mut links = self.program.syntax.children_backwards(chain);
        let mut next_link = || links.next().expect("a chain has two links");
        let mut right = self.operand(next_link(), free);
        let mut left = self.operand(next_link(), free);
        for link in links {
            right = self.construct(left, right, to, *free);
            *free = to + Register::from(right == Operand::Register(to));
            left = self.operand(link, free);
        }
        (left, right)
    }

    fn construct(&mut self, left: Operand, right: Operand, to: Register, mut free: Register) -> Operand {
        if let Some(node) = self.existing_node(left, right) {
            return node;
        }
        let right = self.register(right, &mut free);
        let instruction = match left {
            LEAF => Instruction::Successor { to, right },
            _ => Instruction::Construct { to, left: self.register(left, &mut free), right },
        };
        self.assembler.emit(instruction);
        Operand::Register(to)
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
    fn arguments(&mut self, application: TermId, free: &mut Register) -> Arguments {
        let terms = self.program.syntax.children_backwards(application);
        let mut arguments: Arguments = terms.map(|term| self.operand(term, free)).collect();
        arguments.reverse();
        arguments
    }

    fn argument_registers(&mut self, application: TermId, free: &mut Register) -> SmallVec<[Register; 4]> {
        self.arguments(application, free).into_iter().map(|argument| self.register(argument, free)).collect()
    }

    fn call(&mut self, function: FunctionId, application: TermId, frame: Register) -> Operand {
        let mut free = frame;
        let mut arguments = self.argument_registers(application, &mut free);
        let entry = self.entry(function);
        self.assembler.reserve(frame + arguments.len() as Register);
        let instruction = match arguments[..] {
            [a] => Instruction::Call1 { entry, frame, arguments: [a] },
            [a, b] => Instruction::Call2 { entry, frame, arguments: [a, b] },
            [a, b, c] => Instruction::Call3 { entry, frame, arguments: [a, b, c] },
            _ => {
                let (first_move, end_of_moves) = self.assembler.moves(&mut arguments, frame + FIRST_PARAMETER, free);
                Instruction::Call { entry, frame, first_move, end_of_moves }
            }
        };
        self.assembler.emit(instruction);
        Operand::Register(frame)
    }

    fn tail_call(&mut self, function: FunctionId, application: TermId, mut free: Register) {
        let mut arguments = self.argument_registers(application, &mut free);
        let entry = self.entry(function);
        self.assembler.reserve(arguments.len() as Register);
        let instruction = match arguments[..] {
            [a] => Instruction::TailCall1 { entry, arguments: [a] },
            [a, b] => Instruction::TailCall2 { entry, arguments: [a, b] },
            [a, b, c] => Instruction::TailCall3 { entry, arguments: [a, b, c] },
            [a, b, c, d] => Instruction::TailCall4 { entry, arguments: [a, b, c, d] },
            _ => {
                let (first_move, end_of_moves) = self.assembler.moves(&mut arguments, FIRST_PARAMETER, free);
                Instruction::TailCall { entry, first_move, end_of_moves }
            }
        };
        self.assembler.emit(instruction);
    }

    fn primitive(&mut self, primitive: Primitive, application: TermId, to: Register) -> Operand {
        let mut free = to;
        let arguments = self.arguments(application, &mut free);
        let mut load = |operand| self.register(operand, &mut free);
        let instruction = match (primitive, &arguments[..]) {
            (Primitive::If, &[condition, then, otherwise]) => {
                Instruction::If { to, condition: load(condition), then: load(then), otherwise: load(otherwise) }
            }
            (Primitive::And, &[a, b]) => Instruction::And { to, a: load(a), b: load(b) },
            (Primitive::Or, &[a, b]) => Instruction::Or { to, a: load(a), b: load(b) },
            (Primitive::Not, &[a]) => Instruction::Not { to, a: load(a) },
            (Primitive::Less, &[a, b]) => Instruction::Less { to, a: load(a), b: load(b) },
            (Primitive::Normalize, &[a]) => Instruction::AddConstant { to, a: load(a), constant: Value::LEAF },
            (Primitive::Add, &[a, Operand::Constant(constant)] | &[Operand::Constant(constant), a]) => {
                Instruction::AddConstant { to, a: load(a), constant }
            }
            (Primitive::Add, &[a, b]) => Instruction::Add { to, a: load(a), b: load(b) },
            (Primitive::Minus, &[a, Operand::Constant(constant)]) => {
                Instruction::MinusConstant { to, a: load(a), constant }
            }
            (Primitive::Minus, &[a, b]) => Instruction::Minus { to, a: load(a), b: load(b) },
            _ => unreachable!("a function of the prelude is found by its arity"),
        };
        self.assembler.emit(instruction);
        Operand::Register(to)
    }
}

fn give_back(operand: Operand) -> Instruction {
    match operand {
        Operand::Register(value) => Instruction::Return { value },
        Operand::Constant(constant) => Instruction::ReturnConstant { constant },
    }
}
