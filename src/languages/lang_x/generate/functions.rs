//! Function definitions, each followed by calls that print what it computes.

use super::super::features::SWITCH;
use super::expressions::ARITHMETIC;
use super::scope::Variable;
use super::statements::Level;
use super::{Generator, Shape};

/// The parts of a recursive function that its step needs.
struct Recursion<'a> {
    name: &'a str,
    /// The first argument of the recursive call, which is nearer to the base case.
    smaller: String,
    /// The shapes of the other parameters.
    others: &'a [Shape],
    result: &'a Shape,
    /// Whether the depth is small enough for two calls on each level.
    may_fork: bool,
}

impl Generator<'_, '_, '_> {
    /// `fun name (…) { … }`, which does not call itself.
    pub(super) fn function(&mut self, name: &str, parameter: &Shape, result: &Shape) -> String {
        self.scoped(|this| {
            this.scope.bind(name, Shape::Nothing);
            let ignores_argument = !parameter.has_unknown() && this.dice.chance(3);
            let parameters = if ignores_argument { String::new() } else { this.pattern(parameter, &mut Vec::new()) };
            format!("fun {name} ( {parameters} ) {{ {} }}", this.body(result))
        })
    }

    /// Binds parameters for an argument of this shape, with names that are not `taken` yet.
    fn pattern(&mut self, shape: &Shape, taken: &mut Vec<String>) -> String {
        if let Shape::Product(parts) = shape
            && (shape.has_unknown() || !self.dice.chance(15))
        {
            let parts = parts.iter().map(|part| match self.pattern(part, taken) {
                nested if nested.contains(' ') => format!("( {nested} )"),
                name => name,
            });
            return Vec::from_iter(parts).join(" , ");
        }
        let name = Some(self.name()).filter(|name| !taken.contains(name)).unwrap_or_else(|| self.new_name());
        self.scope.bind(&name, shape.clone());
        taken.push(name.clone());
        name
    }

    fn some_parameter(&mut self) -> Shape {
        let count = self.dice.weighted(&[(11, 1), (7, 2), (2, 3)]);
        product_of((0..count).map(|_| self.some_shape()).collect())
    }

    pub(super) fn plain_function(&mut self, level: Level) -> String {
        let (name, parameter, result) = (self.name(), self.some_parameter(), self.some_result());
        let definition = self.function(&name, &parameter, &result);
        self.introduce(&definition, &name, Shape::function(parameter, result), level)
    }

    /// A function with spare `;`s in its body, which can be called only as a statement or for a `let`.
    pub(super) fn function_with_semicolons(&mut self) -> String {
        let (name, parameter, result) = (self.new_name(), self.some_parameter(), self.some_result());
        let definition = self.scoped(|this| {
            let (parameters, statements) = (this.pattern(&parameter, &mut Vec::new()), this.procedure(Level::Top));
            let value = if result.is_value() { this.expression(&result) } else { String::new() };
            format!("fun {name} ( {parameters} ) {{ {statements} {value} {} }}", this.dice.pick(&[";", ""]))
        });
        let calls = self.several(1, 2, " \n ", |this| {
            let call = format!("{name} {} ;", this.operand(&parameter));
            if result.is_value() { format!("let r = {call} _prim_print r ;") } else { call }
        });
        format!("{definition} \n {calls}")
    }

    /// A function whose calls bring arguments of changing terms.
    pub(super) fn generic_function(&mut self, level: Level) -> String {
        let (name, unknown, other) = (self.name(), self.unknown_shape(), self.some_shape());
        let list = Shape::list(unknown.clone(), self.dice.between(1, 2));
        let pair = |second: &Shape| Shape::Product(vec![unknown.clone(), second.clone()]);
        let mapping = pair(&Shape::function(unknown.clone(), unknown.clone()));
        let shapes = [unknown.clone(), list, pair(&unknown), pair(&other), mapping, other, Shape::Nothing];
        let (parameter, result) = (self.dice.pick(&shapes[..5]), self.dice.pick(&shapes));
        let definition = self.function(&name, &parameter, &result);
        let shape = Shape::Generic(unknown.into(), Shape::function(parameter, result).into());
        self.introduce(&definition, &name, shape, level)
    }

    /// A function with a free name, which finds whatever its caller has bound to that name.
    pub(super) fn function_of_callers_variable(&mut self, level: Level) -> String {
        let (name, free, result) = (self.new_name(), self.new_name(), self.some_data());
        let assumed = if self.dice.chance(50) { self.unknown_shape() } else { self.some_shape() };
        let result = Shape::Product(vec![result, assumed.clone()]);
        let definition = self.scoped(|this| {
            this.scope.pin(&free, assumed.clone());
            this.function(&name, &Shape::Number, &result)
        });
        let calls = self.several(2, 3, " ", |this| {
            let shape = if let Shape::Unknown(_) = assumed { this.some_data() } else { assumed.clone() };
            let (value, argument) = (this.operand(&shape), this.operand(&Shape::Number));
            let call = this.printing(&format!("( {name} {argument} )"), level);
            match this.dice.below(3) {
                0 => format!("{{ let {free} = {value} ; {call} }}"),
                1 => format!("{{ fun k ( {free} ) {{ {call} }} k {value} }}"),
                _ => format!("let {free} = {value} ; {call}"),
            }
        });
        format!("{definition} \n {calls}")
    }

    /// A function that counts down, or walks a list.
    pub(super) fn recursive_function(&mut self, level: Level) -> String {
        // The skeleton relies on built-in words between the parts that are generated.
        let may_rebind = std::mem::replace(&mut self.may_rebind, false);
        let (name, result) = (self.name(), self.some_result());
        let mut parameters = match self.dice.weighted(&[(8, 3), (3, 5), (4, 0), (1, 20)]) {
            0 => vec![Shape::list(self.some_shape(), 0)],
            bound => vec![Shape::Count(bound)],
        };
        if result.is_value() && self.dice.chance(50) {
            parameters.push(result.clone());
        }
        if self.dice.chance(25) {
            parameters.push(self.some_shape());
        }
        let definition = self.scoped(|this| this.recursion(&name, &parameters, &result));
        self.may_rebind = may_rebind;
        if let Shape::List(_, least) = &mut parameters[0] {
            *least = self.dice.between(1, 3);
        }
        self.introduce(&definition, &name, Shape::function(product_of(parameters), result), level)
    }

    fn recursion(&mut self, name: &str, parameters: &[Shape], result: &Shape) -> String {
        self.scope.pin(name, Shape::Nothing);
        let (first, others) = (self.name(), &parameters[1..]);
        self.scope.pin(&first, parameters[0].clone());
        let mut taken = Vec::new();
        let patterns = others.iter().map(|shape| match self.pattern(shape, &mut taken) {
            nested if nested.contains(' ') => format!(" , ( {nested} )"),
            name => format!(" , {name}"),
        });
        let patterns: String = patterns.collect();

        let base = self.scoped(|this| this.body(result));
        let may_fork = parameters[0] == Shape::Count(3);
        let mut recursion = Recursion { name, smaller: format!("{first} - 1"), others, result, may_fork };
        let (measure, subject, opening) = if let Shape::List(element, _) = &parameters[0] {
            recursion.smaller = self.new_name();
            self.scope.pin(&first, Shape::List(element.clone(), 1));
            let tail = format!("_prim_tail {first} let {} = _reg_out ;", recursion.smaller);
            (format!("_prim_len {first}"), "_reg_out", tail)
        } else {
            (String::new(), first.as_str(), String::new())
        };
        let step = format!("{opening} {}", self.step(&recursion));

        let (is_base, is_step) =
            (self.dice.pick(&["< 1", "== 0", "<= 0"]), self.dice.pick(&["> 0", "!= 0", ">= 1", ""]));
        let choice = match self.dice.weighted(&[(3, 0), (2, 1), (self.weight(SWITCH, 1), 2)]) {
            0 => format!("if ( {subject} {is_base} ) {{ {base} }} {{ {step} }}"),
            1 => format!("if ( {subject} {is_step} ) {{ {step} }} {{ {base} }}"),
            _ => format!("switch | {subject} {is_base} -> {{ {base} }} | 1 -> {{ {step} }} end"),
        };
        format!("fun {name} ( {first}{patterns} ) {{ {measure} {choice} }}")
    }

    fn step(&mut self, recursion: &Recursion<'_>) -> String {
        self.size += 1;
        let (statements, result) = (self.statements(1, Level::Inner), recursion.result);
        let call = |this: &mut Self| {
            let others: String =
                recursion.others.iter().map(|shape| format!(" , {}", this.expression(shape))).collect();
            let call = format!("{} ( {}{others} )", recursion.name, recursion.smaller);
            if result.is_value() && this.dice.chance(40) { format!("( {call} )") } else { call }
        };
        let operator = match result {
            Shape::Number => Some(self.dice.word(ARITHMETIC)),
            Shape::List(..) => Some("@"),
            _ => None,
        };
        let rest = match (self.dice.below(6), operator) {
            (1, Some(operator)) if recursion.may_fork => format!("{} {operator} {}", call(self), call(self)),
            (1 | 2, Some(operator)) => format!("{} {operator} {}", self.expression(result), call(self)),
            (3, Some(operator)) => format!("{} {operator} {}", call(self), self.expression(result)),
            (0 | 1, _) if *result == Shape::Nothing => format!("{} {}", self.scoped_body(result), call(self)),
            (_, _) if *result == Shape::Nothing => format!("{} {}", call(self), self.body(result)),
            (0..=2, _) => call(self),
            _ => {
                let (call, name) = (call(self), self.name());
                self.scope.bind(&name, result.clone());
                format!("let {name} = {call} ; {}", self.body(result))
            }
        };
        format!("{statements} {rest}")
    }

    fn scoped_body(&mut self, result: &Shape) -> String {
        format!("{{ {} }}", self.scoped(|this| this.body(result)))
    }

    /// Binds a function that has just been defined, and calls it.
    fn introduce(&mut self, definition: &str, name: &str, shape: Shape, level: Level) -> String {
        let most = if matches!(shape, Shape::Generic(..)) { 3 } else { 2 };
        self.scope.bind(name, shape);
        let Some(function) = self.scope.get(name).cloned() else { return definition.into() };
        let calls = self.several(most - 1, most, " ", |this| {
            this.size += usize::from(level == Level::Top);
            this.unspoiled(|this| this.show(&function, level)).unwrap_or_default()
        });
        format!("{definition} \n {calls}")
    }

    /// Calls a function, and any function that it leaves, and prints the result.
    pub(super) fn show(&mut self, function: &Variable, level: Level) -> String {
        let shape = match &function.shape {
            Shape::Generic(unknown, shape) => shape.with(unknown, &self.some_data()),
            shape => shape.clone(),
        };
        let mut result = &shape;
        while let Shape::Function(_, inner) = result {
            result = inner;
        }
        let call = self.call(function, &shape, result);
        if result.is_value() { self.printing(&format!("( {call} )"), level) } else { self.ended(call, level) }
    }
}

/// The shape of an argument with these parts.
fn product_of(mut parts: Vec<Shape>) -> Shape {
    if parts.len() == 1 { parts.remove(0) } else { Shape::Product(parts) }
}
