//! The simplest ways to write a value of each shape.

use super::super::features::{DECIMALS, TYPES};
use super::expressions::Form::{self, Closed, Open};
use super::{Generator, Shape};

/// Numbers next to the ends of machine words, of exact doubles, and of the twelve digits that are printed.
const LARGE: &str = "10 100 255 256 1000 65536 007 2147483647 2147483648 4294967296 99999999999 999999999999 \
    1000000000000 1234567890125 9999999999995 999999999999999 9007199254740993 18446744073709551617 \
    100000000000000000000000";
const FRACTIONS: &str = "0.5 1.5 2. 0.1 2.50 0.999 0. 0.0001 0.00001 0.000099999999999995 0.9999999999995 \
    999999999999.5 123456.789012345 0.30000000000000004";

impl Generator<'_, '_, '_> {
    /// A value written out. Its parts are expressions.
    pub(super) fn literal(&mut self, shape: &Shape) -> Form {
        match shape {
            Shape::Count(bound) => Closed(self.dice.below(bound + 1).max(self.dice.below(bound + 1)).to_string()),
            Shape::List(element, least) => self.list(element, *least),
            Shape::Product(parts) => {
                Closed(format!("( {} )", Vec::from_iter(parts.iter().map(|part| self.expression(part))).join(" , ")))
            }
            Shape::Function(parameter, result) => {
                let name = self.name();
                let definition = self.function(&name, parameter, result);
                self.scoped_function(&name, shape, &definition)
            }
            Shape::Type(named) => self.type_literal(named),
            Shape::Unknown(_) => self.unknown(shape),
            Shape::Number | Shape::Generic(..) | Shape::Nothing => Closed(self.number()),
        }
    }

    fn scoped_function(&mut self, name: &str, shape: &Shape, definition: &str) -> Form {
        Open(self.scoped(|this| {
            this.scope.bind(name, shape.clone());
            let operand = this.scope.get(name).map(|function| function.operand()).unwrap_or_default();
            format!("{{ {definition} {operand} }}")
        }))
    }

    pub(super) fn number(&mut self) -> String {
        let (fraction, random_fraction) = (self.weight(DECIMALS, 16), self.weight(DECIMALS, 4));
        match self.dice.weighted(&[(80, 0), (80, 1), (14, 2), (4, 3), (fraction, 4), (random_fraction, 5), (1, 6)]) {
            0 => self.dice.below(4).to_string(),
            1 => self.dice.between(1, 9).to_string(),
            2 => self.dice.word(LARGE).into(),
            3 => self.some_digits(22),
            4 => self.dice.word(FRACTIONS).into(),
            5 => format!("{}.{}", self.some_digits(4), self.some_digits(24)),
            _ => format!("1{}", "0".repeat(self.dice.pick(&[99, 100, 160, 308, 309]))),
        }
    }

    fn some_digits(&mut self, most: usize) -> String {
        let count = self.dice.between(1, most);
        self.dice.digits(count)
    }

    fn list(&mut self, element: &Shape, least: usize) -> Form {
        if least == 0 && self.features.has(TYPES) && self.dice.chance(40) {
            return Open(format!("[ ] : ( List {} )", self.operand(&Shape::Type(element.clone().into()))));
        }
        let longer = if *element == Shape::Number { self.dice.weighted(&[(30, 0), (9, 2), (1, 12)]) } else { 0 };
        let elements = self.several(least.max(1), least.max(1) + longer, " ; ", |this| this.expression(element));
        Closed(format!("[ {elements} ; ]"))
    }

    fn type_literal(&mut self, named: &Shape) -> Form {
        let mut of = |shape: &Shape| self.operand(&Shape::Type(shape.clone().into()));
        match named {
            Shape::List(element, _) => Open(format!("List {}", of(element))),
            Shape::Type(named) => Open(format!("Type {}", of(named))),
            Shape::Product(parts) => Open(format!("Product ( {} )", Vec::from_iter(parts.iter().map(of)).join(" , "))),
            Shape::Function(..) => Closed("Closure".into()),
            Shape::Unknown(_) => Open(format!("_prim_type {} _reg_out", self.operand(named))),
            _ => Closed("Num".into()),
        }
    }

    /// An unknown shape has no literal, but the variable that brought it in is pinned.
    fn unknown(&mut self, shape: &Shape) -> Form {
        let holds_it = |held: &Shape| held == shape || matches!(held, Shape::List(element, 1..) if **element == *shape);
        match self.variable(holds_it) {
            Some(variable) if variable.shape == *shape => Closed(variable.operand()),
            Some(list) => Open(format!("{} . 0", list.operand())),
            None => Closed(self.number()),
        }
    }
}
