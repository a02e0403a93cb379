//! λs, calls, and recursion that ends.

use super::code::{Code, Type, call};
use super::literals::numeral;
use super::typed::{Generator, Role, Variable};

impl Generator<'_, '_, '_> {
    /// A λ of the procedure type `t`, which takes some or all of the arguments at once.
    pub fn lambda(&mut self, t: &Type) -> Code {
        self.scoped(|g| {
            let (mut parameters, mut result) = (String::new(), t);
            while let Type::Procedure(from, to) = result {
                result = to;
                if parameters.is_empty() && **from == Type::Void && g.dice.chance(80) {
                    break;
                }
                let name = g.name();
                parameters += &format!("{} {name} ", g.spelled(from));
                g.declare(&name, from, Role::Ordinary, None);
                if g.dice.chance(25) {
                    break;
                }
            }
            Code::atom(format!("λ {parameters}{}", g.block_of(result)))
        })
    }

    /// `value` with the static type `t`, which it must fit.
    pub fn cast(&mut self, t: &Type, value: &Code) -> Code {
        let name = self.fresh_name();
        Code::atom(format!("λ {t} {name} {{ {name} }}")).call([value])
    }

    /// `head` applied to arguments of these types, all at once or in two goes.
    pub fn applied(&mut self, head: &Code, types: &[Type]) -> Code {
        let arguments: Vec<_> = types.iter().map(|t| self.fitting(t)).collect();
        match arguments.split_first() {
            Some((first, rest)) if !rest.is_empty() && self.dice.chance(8) => head.call([first]).call(rest),
            _ => head.call(&arguments),
        }
    }

    pub fn call_of_variable(&mut self, t: &Type) -> Option<Code> {
        let callee = self.variable(|variable| variable.of_type.arguments_for(t).is_some())?;
        Some(self.applied(&callee.code, &callee.of_type.arguments_for(t)?))
    }

    /// Most often this calls a λ on the spot, which lets statements run in the middle of an expression.
    pub fn call_of_expression(&mut self, t: &Type) -> Option<Code> {
        let types: Vec<_> = (0..self.dice.pick(&[1, 1, 1, 2, 2, 3])).map(|_| self.type_within(1)).collect();
        let procedure = types.iter().rfold(t.clone(), |result, from| from.clone().to(result));
        let head = if self.dice.chance(70) { self.lambda(&procedure) } else { self.exact(&procedure) };
        Some(self.applied(&head, &types))
    }

    /// Declares a procedure that calls itself with a smaller number. Others see it applied to a small one.
    pub fn recursive_declaration(&mut self) -> String {
        self.charge(1);
        let (name, counter, result) = (self.fresh_name(), self.fresh_name(), self.type_within(1));
        let carried: Vec<_> = (0..self.dice.below(3)).map(|_| self.type_within(0)).collect();
        let rest = carried.iter().rfold(result.clone(), |result, from| from.clone().to(result));
        let (head, n) = (Code::atom(&name), Code::atom(&counter));
        let lambda = self.scoped(|g| {
            let mut parameters = format!("{} {counter}", Type::bits());
            g.declare(&counter, &Type::bits(), Role::Counter, None);
            for t in &carried {
                let parameter = g.name();
                parameters += &format!(" {t} {parameter}");
                g.declare(&parameter, t, Role::Ordinary, None);
            }
            g.scoped(|g| {
                let (statements, base) = (g.statements(1), g.exact(&result));
                let arguments = carried.iter().map(|t| g.fitting(t));
                let arguments: Vec<_> = [call("-", [&n, &numeral(1)])].into_iter().chain(arguments).collect();
                let step = g.around(head.call(&arguments), &result);
                format!("λ {parameters} {{ {statements} {} }}", call("<", [&n, &numeral(1)]).choose(&base, &step))
            })
        });
        let rounds = self.dice.below(5);
        let code = head.call([&self.number(rounds)]);
        self.scope.push(Variable { code, of_type: rest.clone(), role: Role::Counter, length: None });
        format!("var {} {name} ← {lambda};", Type::bits().to(rest))
    }

    /// An expression of the type `t` that is likely to use `inner`, which has that type too.
    fn around(&mut self, inner: Code, t: &Type) -> Code {
        match self.dice.below(4) {
            0 => inner,
            1 | 2 if *t == Type::bits() => {
                let (operator, other) = (self.dice.pick(&["+", "&"]), self.fitting(t));
                call(operator, if self.dice.chance(50) { [&inner, &other] } else { [&other, &inner] })
            }
            _ => self.scoped(|g| {
                g.scope.push(Variable { code: inner, of_type: t.clone(), role: Role::Counter, length: None });
                g.exact(t)
            }),
        }
    }

    /// Declares a procedure that changes a variable which outlives the call that made it.
    pub fn stateful_declaration(&mut self) -> String {
        self.charge(1);
        let (name, state, t) = (self.fresh_name(), self.fresh_name(), self.type_within(0));
        let t = if t == Type::Device { Type::bits() } else { t };
        let from = &self.type_within(0);
        let procedure = from.clone().to(t.clone());
        let maker = self.scoped(|g| {
            g.declare(&state, &t, Role::Counter, None);
            let parameter = g.fresh_name();
            g.declare(&parameter, from, Role::Ordinary, None);
            let next = g.around(Code::atom(&state), &t);
            format!("λ {t} {state} {{ λ {from} {parameter} {{ {state} ← {next}; {state} }} }}")
        });
        let first = self.fitting(&t);
        self.declare(&name, &procedure, Role::Ordinary, None);
        format!("var {procedure} {name} ← {};", Code::atom(maker).call([&first]))
    }
}
