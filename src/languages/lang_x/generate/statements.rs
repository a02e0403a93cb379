//! Statements: phrases that leave no value in the string.

use super::super::features::{NESTED_INDEX, SWITCH};
use super::scope::Variable;
use super::{Generator, Shape};

/// Where a statement stands.
#[derive(Clone, Copy, PartialEq)]
pub enum Level {
    /// Nothing waits on its left, so a spare `;` does no harm.
    Top,
    /// A spare `;` would stick to whatever waits for the value of the code around it.
    Inner,
}

/// Makes one kind of statement.
type Kind<G> = fn(&mut G, Level) -> String;

impl Generator<'_, '_, '_> {
    pub(super) fn statement(&mut self, level: Level) -> String {
        let top = usize::from(level == Level::Top);
        let kinds: [(usize, Kind<Self>); _] = [
            (14, Self::print),
            (22, |this, _| this.definition()),
            (6, |this, _| this.update()),
            (12, |this, _| this.indexed_assignment()),
            (4, |this, level| format!("{{ {} }}", this.scoped(|this| this.procedure(level)))),
            (7, |this, level| this.choice(false, level)),
            (self.weight(SWITCH, 3), |this, level| this.choice(true, level)),
            (5, Self::call_again),
            (5 + 17 * top, Self::plain_function),
            (2 + 14 * top, Self::recursive_function),
            (1 + 8 * top, Self::generic_function),
            (1 + 4 * top, Self::function_of_callers_variable),
            (6 * top, |this, _| this.function_with_semicolons()),
        ];
        let kind = self.dice.weighted(&kinds);
        self.unspoiled(|this| kind(this, level)).unwrap_or_default()
    }

    fn call_again(&mut self, level: Level) -> String {
        match self.variable(|held| matches!(held, Shape::Function(..) | Shape::Generic(..))) {
            Some(function) => self.show(&function, level),
            None => self.print(level),
        }
    }

    /// Up to `most` statements, as far as the size allows.
    pub(super) fn statements(&mut self, most: usize, level: Level) -> String {
        self.several(0, most, " ", |this| if this.grow() { this.statement(level) } else { String::new() })
    }

    /// Statements that end by printing something.
    pub(super) fn procedure(&mut self, level: Level) -> String {
        let mark = self.scope.mark();
        let statements = self.statements(2, level);
        let last = self.unspoiled(|this| match this.report(mark, level) {
            report if report.is_empty() => this.print(level),
            report => report,
        });
        format!("{statements} {}", last.unwrap_or_default())
    }

    /// The contents of a scope that leaves `result`. Its end is the scope's, so its branches may bind freely.
    pub(super) fn body(&mut self, result: &Shape) -> String {
        if *result == Shape::Nothing {
            return self.procedure(Level::Inner);
        }
        let statements = self.statements(2, Level::Inner);
        let branch = |this: &mut Self| this.scoped(|this| this.body(result));
        let choice = match self.dice.weighted(&[(16, 0), (3, 1), (self.weight(SWITCH, 1), 2)]) {
            1 if self.grow() => self.unspoiled(|this| this.conditional(branch)),
            2 if self.grow() => self.unspoiled(|this| this.switch(branch)),
            _ => None,
        };
        format!("{statements} {}", choice.unwrap_or_else(|| self.expression(result)))
    }

    /// Prints the latest data that has been bound since `mark`.
    pub(super) fn report(&mut self, mark: usize, level: Level) -> String {
        let data = self.scope.visible_since(mark).filter(|variable| variable.shape.is_data());
        match Vec::from_iter(data.take(3).map(Variable::operand)).as_slice() {
            [] => String::new(),
            [one] => self.printing(one, level),
            several => self.printing(&format!("( {} )", several.join(" , ")), level),
        }
    }

    fn print(&mut self, level: Level) -> String {
        let shape = self.some_shape();
        let operand = if self.dice.chance(15) { format!("( {} )", self.test()) } else { self.operand(&shape) };
        self.printing(&operand, level)
    }

    pub(super) fn printing(&mut self, operand: &str, level: Level) -> String {
        self.ended(format!("_prim_print {operand}"), level)
    }

    pub(super) fn ended(&mut self, call: String, level: Level) -> String {
        if level == Level::Top && !self.dice.chance(15) { call + " ; \n" } else { call }
    }

    fn definition(&mut self) -> String {
        let (name, shape) = (self.name(), self.some_shape());
        self.assignment(&name, shape)
    }

    /// Gives a variable another value of its shape, which it keeps after a branch.
    fn update(&mut self) -> String {
        match self.assignable(Shape::is_value) {
            Some(Variable { name, shape, .. }) => self.assignment(&name, shape),
            None => self.definition(),
        }
    }

    pub(super) fn assignment(&mut self, name: &str, shape: Shape) -> String {
        let value = self.expression(&shape);
        self.scope.bind(name, shape);
        format!("let {name} = {value} ;")
    }

    fn indexed_assignment(&mut self) -> String {
        let Some(list) = self.assignable(|held| matches!(held, Shape::List(_, 1..))) else {
            let row = Shape::list(self.some_shape(), self.dice.between(1, 2));
            let (name, shape) = (self.name(), if self.dice.chance(30) { Shape::list(row, 2) } else { row });
            let definition = self.assignment(&name, shape);
            let assignment = self.unspoiled(|this| match this.assignable(|held| matches!(held, Shape::List(_, 1..))) {
                Some(_) => this.indexed_assignment(),
                None => String::new(),
            });
            return format!("{definition} {}", assignment.unwrap_or_default());
        };
        let (mut target, mut place) = (list.name.clone(), &list.shape);
        while let Shape::List(element, length @ 1..) = place {
            target += &format!(" . {}", self.index(*length));
            place = element;
            if !self.features.has(NESTED_INDEX) || self.dice.chance(25) {
                break;
            }
        }
        // A copy must not change with the list.
        let copy = if self.dice.chance(30) {
            let name = self.new_name();
            self.scope.bind(&name, list.shape.clone());
            format!("let {name} = {} ;", list.operand())
        } else {
            String::new()
        };
        let value = self.expression(place);
        self.scope.bind(&list.name, list.shape.clone());
        format!("{copy} let {target} = {value} ;")
    }

    /// An `if` or a `switch` over statements.
    fn choice(&mut self, is_switch: bool, level: Level) -> String {
        let mut perhaps_bound = Vec::new();
        let branch = |this: &mut Self| {
            let mark = this.scope.mark();
            let text = match this.dice.weighted(&[(3, 0), (3, 1), (2, 2), (2, 3)]) {
                0 => this.unspoiled(Self::update).unwrap_or_default(),
                1 => this.procedure(level),
                2 => this.unspoiled(Self::reshaping).unwrap_or_default(),
                _ => this.statements(1, level),
            };
            perhaps_bound.extend(this.scope.take_since(mark));
            text
        };
        let text = if is_switch { self.switch(branch) } else { self.conditional(branch) };
        self.merge(perhaps_bound);
        text
    }

    /// Gives a variable a value of another shape.
    fn reshaping(&mut self) -> String {
        let shape = self.some_data();
        match self.assignable(Shape::is_data) {
            Some(variable) => self.assignment(&variable.name, shape),
            None => String::new(),
        }
    }
}
