//! Expressions of a given shape.
//!
//! Operators are strung together without regard to their priorities: every grouping has the same term, and the
//! engines must agree on which is meant.

use super::super::features::{NESTED_INDEX, SWITCH, TYPES};
use super::scope::Variable;
use super::{Generator, Shape};
use Form::{Closed, Open};

pub const COMPARISONS: &str = "< > <= >= == !=";
pub const ARITHMETIC: &str = "+ - * + - * /";

/// The text of an expression.
pub enum Form {
    /// It reduces to one character before its left neighbour sees any of it.
    Closed(String),
    /// It needs parentheses as an argument, an index or a condition.
    Open(String),
}

impl Form {
    fn text(self) -> String {
        let (Closed(text) | Open(text)) = self;
        text
    }

    fn closed(self) -> String {
        match self {
            Closed(text) => text,
            Open(text) => format!("( {text} )"),
        }
    }
}

impl Generator<'_, '_, '_> {
    /// An expression that may follow a binary operator, an opening bracket or a separator.
    pub(super) fn expression(&mut self, shape: &Shape) -> String {
        if self.dice.chance(8) { self.operand(shape) } else { self.form(shape).text() }
    }

    /// An expression that may stand anywhere.
    pub(super) fn operand(&mut self, shape: &Shape) -> String {
        self.form(shape).closed()
    }

    fn form(&mut self, shape: &Shape) -> Form {
        if self.slips > 0 && self.dice.chance(self.slips) {
            return self.impostor(shape);
        }
        if self.dice.chance(65) && self.grow() {
            let form = self.compound(shape);
            let (Closed(text) | Open(text)) = &form;
            if !self.scope.spoils(self.scope.mark(), text) {
                return form;
            }
        }
        match self.variable(|held| held.fits(shape)) {
            Some(variable) if self.dice.chance(75) => Closed(variable.operand()),
            _ => self.literal(shape),
        }
    }

    /// A value of some other shape, perhaps cast to the term that is wanted.
    fn impostor(&mut self, wanted: &Shape) -> Form {
        let other = self.some_shape();
        let value = self.literal(&other);
        if self.features.has(TYPES) && self.dice.chance(60) {
            return Open(format!(
                "{} : {}",
                value.closed(),
                self.literal(&Shape::Type(wanted.clone().into())).closed()
            ));
        }
        value
    }

    fn compound(&mut self, shape: &Shape) -> Form {
        if self.dice.chance(45)
            && let Some(source) = self.variable(|held| !held.fits(shape) && held.leads_to(shape))
        {
            return self.path(Closed(source.operand()), &source.shape, shape);
        }
        let (switch, cast) = (self.weight(SWITCH, 4), self.weight(TYPES, 3));
        match self.dice.weighted(&[(64, 0), (9, 1), (switch, 2), (4, 3), (5, 4), (cast, 5)]) {
            0 => self.operation(shape),
            1 => Open(self.conditional(|this| this.expression(shape))),
            2 => Open(self.switch(|this| this.expression(shape))),
            3 => Open(format!("{{ {} }}", self.scoped(|this| this.body(shape)))),
            4 => {
                let source = Shape::list(shape.clone(), self.dice.between(1, 2));
                let list = self.operand(&source);
                self.path(Closed(list), &source, shape)
            }
            _ => Open(format!("{} : {}", self.operand(shape), self.operand(&Shape::Type(shape.clone().into())))),
        }
    }

    /// What the operators and primitives can make of this shape.
    fn operation(&mut self, shape: &Shape) -> Form {
        Open(match shape {
            Shape::Number => match self.dice.weighted(&[(70, 0), (10, 1), (12, 2), (8, 3)]) {
                0 => self.infix(shape, ARITHMETIC),
                1 => self.infix(shape, COMPARISONS),
                2 => format!("{} {}", self.dice.pick(&["-", "-", "-", "- -"]), self.operand(shape)),
                _ => {
                    let list = self.variable(|held| matches!(held, Shape::List(..)));
                    let list = list.map_or(Shape::list(Shape::Number, 0), |list| list.shape);
                    format!("_prim_len {} _reg_out", self.operand(&list))
                }
            },
            Shape::Count(1..) => format!("( {} )", self.infix(&Shape::Number, COMPARISONS)),
            Shape::List(element, least) if self.dice.chance(30) => {
                format!("_prim_tail {} _reg_out", self.operand(&Shape::List(element.clone(), least + 1)))
            }
            Shape::List(element, least) => {
                let left = self.dice.below(least + 1);
                let [left, right] = [left, least - left].map(|least| Shape::List(element.clone(), least));
                format!("{} @ {}", self.expression(&left), self.expression(&right))
            }
            Shape::Type(named) if self.dice.chance(60) => format!("_prim_type {} _reg_out", self.operand(named)),
            _ => return self.literal(shape),
        })
    }

    fn infix(&mut self, shape: &Shape, operators: &str) -> String {
        format!("{} {} {}", self.expression(shape), self.dice.word(operators), self.expression(shape))
    }

    /// Indexes and calls `start`, of the shape `held`, until it fits `wanted`.
    pub(super) fn path(&mut self, start: Form, held: &Shape, wanted: &Shape) -> Form {
        let (mut form, mut held, mut was_indexed) = (start, held, false);
        while !held.fits(wanted) {
            (form, held, was_indexed) = match held {
                Shape::List(element, length) => {
                    // A call may leave an operation unfinished, and an index would then take its last operand.
                    let list = if was_indexed && self.features.has(NESTED_INDEX) { form.text() } else { form.closed() };
                    (Open(format!("{list} . {}", self.index(*length))), &**element, true)
                }
                Shape::Function(parameter, result) => {
                    (Open(format!("{} {}", form.text(), self.operand(parameter))), &**result, false)
                }
                _ => break,
            };
        }
        form
    }

    /// A call of `function`, whose shape is `held`, that leaves `result`.
    pub(super) fn call(&mut self, function: &Variable, held: &Shape, result: &Shape) -> String {
        self.path(Closed(function.operand()), held, result).text()
    }

    /// An index into a list with at least `length` elements.
    pub(super) fn index(&mut self, length: usize) -> String {
        let last = length - 1;
        if self.slips > 0 && self.dice.chance(20) {
            return self.operand(&Shape::Number);
        }
        match self.dice.weighted(&[(16, 0), (5, 1), (2, 2)]) {
            1 => self.operand(&Shape::Count(last)),
            2 => format!("( {} / 2 )", self.dice.below(2 * length)),
            _ => self.dice.below(length).to_string(),
        }
    }

    /// An expression whose value is a number, under any term.
    pub(super) fn test(&mut self) -> String {
        match self.dice.weighted(&[(6, 0), (2, 1), (3, 2)]) {
            0 => self.infix(&Shape::Number, COMPARISONS),
            1 => self.expression(&Shape::Number),
            _ => {
                let shape = self.some_data();
                let [left, mut right] = [(); 2].map(|()| match shape {
                    Shape::Count(_) => self.operand(&shape),
                    _ => self.expression(&shape),
                });
                if self.dice.chance(30) {
                    right.clone_from(&left);
                }
                format!("{left} {} {right}", self.dice.word("== !="))
            }
        }
    }

    pub(super) fn conditional(&mut self, mut branch: impl FnMut(&mut Self) -> String) -> String {
        let condition =
            if self.dice.chance(15) { self.operand(&Shape::Number) } else { format!("( {} )", self.test()) };
        format!("if {condition} {{ {} }} {{ {} }}", branch(self), branch(self))
    }

    /// A `switch` whose last guard holds.
    pub(super) fn switch(&mut self, mut branch: impl FnMut(&mut Self) -> String) -> String {
        let arms = self.several(0, 2, " ", |this| {
            let guard = match this.dice.chance(30) {
                true => this.expression(&Shape::Number),
                false => this.infix(&Shape::Number, COMPARISONS),
            };
            format!("| {guard} -> {{ {} }}", branch(this))
        });
        format!("switch {arms} | 1 -> {{ {} }} end", branch(self))
    }
}
