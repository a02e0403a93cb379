//! Code that writes a value out, so that a wrong value changes the outcome.

use std::rc::Rc;

use super::Generator;
use super::code::Call;
use super::scope::{Goal, Variable};
use super::signatures::Side;
use super::types::{Form, Type};

impl Type {
    /// Whether printing a value of this type tells anything.
    pub fn shows(&self) -> bool {
        match self.form {
            Form::Natural | Form::Or | Form::List => !self.is_bundle(),
            Form::And | Form::Loop | Form::Var => self.parts.iter().any(Self::shows),
            _ => false,
        }
    }
}

impl Generator<'_, '_> {
    /// Prints some of the inputs among `variables`, and then proves `goal`.
    pub(super) fn print_then(&mut self, variables: &[Rc<Variable>], goal: &Goal, size: usize) -> Call {
        let Some((x, others)) = variables.split_first() else { return self.prove(goal, size) };
        let is_last = others.is_empty() && size == 0;
        let passes_it_on = is_last && goal.object == x.object;
        if x.side == Side::Output || passes_it_on || self.dice.chance(15) {
            self.print_then(others, goal, size)
        } else if is_last && goal.object.form == Form::Unit {
            self.print_last(x, goal)
        } else {
            self.print_before(x, |this| this.print_then(others, goal, size))
        }
    }

    /// Prints x if it can, and sends `++` to the goal.
    pub(super) fn print_last(&mut self, x: &Variable, goal: &Goal) -> Call {
        match self.scope.io() {
            Some(io) => self.print(&io, x, goal),
            None => self.prove(goal, 0),
        }
    }

    /// Prints x if it can, and goes on with `rest`.
    pub(super) fn print_before(&mut self, x: &Variable, rest: impl FnOnce(&mut Self) -> Call) -> Call {
        let Some(io) = self.scope.io().filter(|_| x.object.shows()) else { return rest(self) };
        let first = self.producer(&Form::Unit.alone(), |this, k| this.print(&io, x, k));
        let rest = rest(self);
        self.then(first, &rest)
    }

    fn then(&mut self, first: String, rest: &Call) -> Call {
        self.cut(first, format!("[_] {}", rest.text()))
    }

    /// Prints x, and sends `++` to k.
    fn print(&mut self, io: &str, x: &Variable, k: &Goal) -> Call {
        let (name, parts) = (x.name.as_str(), &x.object.parts[..]);
        match (x.object.form, parts) {
            _ if !x.object.shows() => Call::new("true", [&k.name]),
            (Form::And, [a, b]) => {
                let first =
                    self.producer(&k.object, |this, k| Call::new("left/and", [name]).with([this.part(io, a, k)]));
                let second = Call::new("right/and", [name]).with([self.part(io, b, k)]);
                self.then(first, &second)
            }
            (Form::Or, [a, b]) => {
                let (y, mark) = (self.new_variable(Side::Input, b.clone()), self.new_name("x"));
                let marked = self.print(io, &y, k);
                let marked = if b.shows() {
                    self.then(format!("outbyte {io} {mark}"), &marked)
                } else {
                    Call::new("outbyte", [io, &mark, &k.name])
                };
                let marked = self.constant("'R'", &mark, marked);
                Call::new("split", [name]).with([self.part(io, a, k), self.lambda([&y.name], marked)])
            }
            (Form::List, [element]) if element.form == Form::Natural && !self.has_put && !self.dice.chance(20) => {
                Call::new("outtext", [io, name, &k.name])
            }
            (Form::List, [element]) => {
                let (y, [unit, next]) =
                    (self.new_variable(Side::Input, element.clone()), ["x", "k"].map(|stem| self.new_name(stem)));
                let each = if element.shows() {
                    self.print(io, &y, &Goal { name: next.clone(), ..k.clone() })
                } else {
                    self.constant("'.'", &y.name, Call::new("outbyte", [io, &y.name, &next]))
                };
                let fold =
                    Call::new("fold", [name, &unit, &k.name]).with([format!("[{},_,{next}] {}", y.name, each.text())]);
                self.constant("true", &unit, fold)
            }
            (Form::Loop, [result]) => {
                let (y, never) = (self.new_name("x"), self.new_name("k"));
                let each = self.print(io, &Variable { name: y.clone(), side: Side::Input, object: result.clone() }, k);
                let copy = Call::new("lcopy", [name, &never]).with([format!("[{y},_] {}", each.text())]);
                let first = self.lambda([&never], copy);
                self.then(first, &Call::new("true", [&k.name]))
            }
            (Form::Var, [held]) => Call::new("get", [name]).with([self.part(io, held, k)]),
            _ => Call::new(self.byte_writer(), [io, name, &k.name]),
        }
    }

    pub(super) fn byte_writer(&self) -> &'static str {
        if self.has_put { "put" } else { "outbyte" }
    }

    /// `[y] …`, which prints y.
    fn part(&mut self, io: &str, object: &Type, k: &Goal) -> String {
        let y = self.new_variable(Side::Input, object.clone());
        let body = self.print(io, &y, k);
        self.lambda([&y.name], body)
    }
}
