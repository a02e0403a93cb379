//! The blocks for the rules of the three libraries.

use super::graph::{Atom, Exit, Label, Operation, Transfer};
use super::lower::{Lowering, Operand};
use crate::gentzen::proof::Builtin;

impl Lowering<'_> {
    /// Ends `block` with a standard rule, given the values of its slots and its functions.
    pub fn builtin(&mut self, block: Label, builtin: Builtin, values: &[Atom], functions: &[Operand]) {
        match (builtin, values, functions) {
            (Builtin::Cut, [], &[first, second]) => {
                let (rest, value) = self.continuation();
                self.enter(rest, second, &[value]);
                self.enter(block, first, &[Atom::Label(rest)]);
            }
            (Builtin::Init, &[value, output], []) => self.send(block, output, value),
            (Builtin::SendUnit, &[output], []) => self.send(block, output, Atom::UNIT),
            (Builtin::Pass, _, &[function]) => self.enter(block, function, values),
            (Builtin::Succ, &[number, output], []) => {
                self.compute(block, Operation::Add, &[number, Atom::Small(1)], output)
            }
            (Builtin::Project(side), &[pair], &[function]) => {
                let side = self.graph.append(block, Operation::Field(side), &[pair]);
                self.enter(block, function, &[side]);
            }
            (Builtin::Both, &[output], &[first, second]) => {
                let ((after_first, left), (after_second, right)) = (self.continuation(), self.continuation());
                self.compute(after_second, Operation::Pair, &[left, right], output);
                self.enter(after_first, second, &[Atom::Label(after_second)]);
                self.enter(block, first, &[Atom::Label(after_first)]);
            }
            (Builtin::Inject(tag), &[output], &[function]) => {
                let (wrap, value) = self.continuation();
                self.compute(wrap, Operation::Build(tag), &[value], output);
                self.enter(block, function, &[Atom::Label(wrap)]);
            }
            (Builtin::Either, _, _) => self.branch(block, Transfer::Match, values, functions, 1),
            (Builtin::Compare, _, _) => self.branch(block, Transfer::Compare, values, functions, 0),
            (Builtin::Count, &[number, state, output], &[function]) => {
                self.iterate(block, Transfer::Countdown, [number, state], output, function)
            }
            (Builtin::Fold, &[list, state, output], &[function]) => {
                self.iterate(block, Transfer::Uncons, [list, state], output, function)
            }
            (Builtin::Loop, &[initial, output], &[function]) => {
                let (round, state) = self.continuation();
                self.graph.append(round, Operation::Keep, &[state]);
                self.send(block, Atom::Label(round), initial);
                self.enter(round, function, &[state, Atom::Label(round), output]);
            }
            (Builtin::Cons, &[head, tail, output], []) => {
                self.compute(block, Operation::Build(0), &[head, tail], output)
            }
            (Builtin::New, &[value, output], []) => self.compute(block, Operation::NewCell, &[value], output),
            (Builtin::Get, &[cell], &[function]) => {
                let value = self.graph.append(block, Operation::GetCell, &[cell]);
                self.enter(block, function, &[value]);
            }
            (Builtin::Modify, &[cell, output], &[function]) => {
                let (old, (store, new)) = (self.graph.append(block, Operation::GetCell, &[cell]), self.continuation());
                self.graph.append(store, Operation::SetCell, &[cell, new]);
                self.send(store, output, new);
                self.enter(block, function, &[old, Atom::Label(store)]);
            }
            (Builtin::InByte, &[_, output], []) => self.compute(block, Operation::Read, &[], output),
            (Builtin::OutByte, &[_, byte, output], []) => self.write(block, Operation::Write, byte, output),
            (Builtin::OutText, &[_, text, output], []) => self.write(block, Operation::WriteList, text, output),
            _ => unreachable!("the checker has counted the arguments"),
        }
    }

    /// A new block of one parameter, and that parameter.
    fn continuation(&mut self) -> (Label, Atom) {
        let block = self.graph.new_block(1);
        (block, self.graph.parameters(block)[0])
    }

    fn compute(&mut self, block: Label, operation: Operation, operands: &[Atom], output: Atom) {
        let result = self.graph.append(block, operation, operands);
        self.send(block, output, result);
    }

    fn write(&mut self, block: Label, operation: fn(u32) -> Operation, value: Atom, output: Atom) {
        let site = self.blame();
        self.graph.append(block, operation(site), &[value]);
        self.send(block, output, Atom::UNIT);
    }

    /// Goes to one of the functions, each of `arity` parameters.
    fn branch(&mut self, block: Label, transfer: Transfer, operands: &[Atom], functions: &[Operand], arity: usize) {
        let mut exit = Exit::new(transfer, operands, &[]);
        for &function in functions {
            let arm = self.graph.new_block(arity);
            self.enter(arm, function, &self.graph.parameters(arm));
            exit.targets.push(arm);
        }
        self.graph[block].exit = exit;
    }

    /// Makes a loop over a number or a list, with a state. The function gets the element if there is one, the state,
    /// and the way to the next round.
    fn iterate(&mut self, block: Label, transfer: Transfer, initial: [Atom; 2], output: Atom, function: Operand) {
        let (header, done) = (self.graph.new_block(2), self.graph.new_block(0));
        let body = self.graph.new_block(if transfer == Transfer::Uncons { 2 } else { 1 });
        let (current, mut arguments) = (self.graph.parameters(header), self.graph.parameters(body).into_vec());
        let rest = arguments.remove(arguments.len() - 1);
        let (again, next) = self.continuation();
        self.graph[block].exit = Exit::new(Transfer::Jump, &initial, &[header]);
        self.graph[header].exit = Exit::new(transfer, &current[..1], &[done, body]);
        self.graph[again].exit = Exit::new(Transfer::Jump, &[rest, next], &[header]);
        self.send(done, output, current[1]);
        arguments.extend([current[1], Atom::Label(again)]);
        self.enter(body, function, &arguments);
    }
}
