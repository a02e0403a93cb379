//! Runs of statements that invite an engine's shortcuts, and that single random choices would seldom put together.

use super::super::features::*;
use super::code::{Code, Level, Type, call};
use super::literals::numeral;
use super::typed::{Generator, Role};

impl Generator<'_, '_, '_> {
    /// Updates one sequence several times. It lies at the top level, in a λ or in a closure, and a copy of it is read
    /// afterwards, as it is itself after an update that raises.
    pub fn updates(&mut self) -> String {
        self.charge(4);
        let t = if self.has(GENERICS) && self.dice.chance(45) { self.type_within(1).sequence() } else { Type::bits() };
        let (x, copy) = (Code::atom(self.fresh_name()), Code::atom(self.fresh_name()));
        let first = self.fitting(&t);
        self.declare(&x.to_string(), &t, Role::Counter, None);
        let (before, after) = (self.some_updates(&x, &t), self.some_updates(&x, &t));
        let after = match self.dice.below(4) {
            0 if self.has(EXCEPTIONS) => {
                let outside = std::mem::replace(&mut self.may_raise, true);
                let failing = self.update(&x, &t) + &self.failure();
                self.may_raise = outside;
                let (name, noted) = (self.fresh_name(), self.noting(&x, &t).unwrap_or_default());
                format!("try {{ {after} {failing} }} handle {name} {{ {noted} }}")
            }
            1 => self.in_lambda(after),
            _ => after,
        };
        let notes: String = [&x, &copy].iter().filter_map(|variable| self.noting(variable, &t)).collect();
        self.scope.retain(|variable| variable.code != x);
        let all = format!("var {t} {x} ← {first}; {before} var {t} {copy} ← {x}; {after} {notes}");
        if self.dice.chance(40) { self.in_lambda(all) } else { all }
    }

    /// Runs `statements` in a λ that is called on the spot, if there may be one.
    fn in_lambda(&mut self, statements: String) -> String {
        if self.has(LAMBDAS) { format!("λ bit {} {{ {statements} }} ○;", self.fresh_name()) } else { statements }
    }

    fn some_updates(&mut self, x: &Code, t: &Type) -> String {
        (0..=self.dice.below(2)).map(|_| self.update(x, t)).collect()
    }

    fn update(&mut self, x: &Code, t: &Type) -> String {
        let (element, end) = (t.element().unwrap_or(Type::Bit), call("length", [x]));
        let other = match self.dice.below(5) {
            0 => x.clone(),
            1 | 2 => self.leaf(&element),
            _ => self.leaf(t),
        };
        let last = call("-", [&end, &numeral(1)]);
        let for_bits = if *t == Type::bits() { 6 } else { 0 };
        let unguarded = self.given(PROJECTIONS, 4);
        let guarded = if self.may_raise { unguarded } else { self.given(BRANCHES, unguarded) };
        let choice = self.dice.weighted(&[(1, 0), (for_bits, 1), (unguarded, 2), (guarded, 3)]);
        let on_some = match (choice, self.dice.below(8)) {
            (0, _) if self.has(LAMBDAS) => return format!("{x} ← {};", self.cast(t, x)),
            (0, _) => return format!("{x} ← {other};"),
            (1, 0) if self.may_raise => return format!("{x} ← {};", call("-", [x, &other])),
            (1, 0..=2) => return format!("{x} ← {};", call("+", [x, &other])),
            (1, _) => return format!("{x} ← {};", call("&", [x, &other])),
            (2, 0) => return format!("{x}[○:{end}] ← {other};"),
            (2, 1 | 2) => return format!("{x}[○:○] ← {other};"),
            (2, _) => return format!("{x}[{end}:{end}] ← {other};"),
            (_, 0) => format!("{x} ← {x}[●:{end}];"),
            (_, 1) => format!("{x} ← {x}[○:{last}];"),
            (_, 2) => format!("{x}[●:●] ← {other};"),
            (_, 3) => format!("{x}[○:●] ← {x}[○:○];"),
            (_, 4) => format!("{x}[{last}:{end}] ← {other};"),
            (_, 5) => format!("{x}[○] ← {};", self.leaf(&element)),
            _ => format!("{x}[{last}] ← {};", self.leaf(&element)),
        };
        if self.may_raise { on_some } else { format!("if < ○ ({end}) {{ {on_some} }}") }
    }

    /// Reads a variable, and assigns it before the value that was read is used.
    pub fn interference(&mut self) -> String {
        self.charge(2);
        let (x, parameter, bits) = (Code::atom(self.fresh_name()), self.fresh_name(), Type::bits());
        let (first, second, operand) = (self.literal(&bits).0, self.literal(&bits).0, self.leaf(&bits));
        let effect = |result: &Code| {
            Code::atom(format!("λ {bits} {parameter} {{ {x} ← {second}; {parameter} }}")).call([result])
        };
        let (zero, one) = (numeral(0), numeral(1));
        let statement = match self.dice.below(4 + self.given(PROJECTIONS, 3)) {
            0 => format!("{x} ← {};", call("+", [&x, &effect(&operand)])),
            1 => format!("{x} ← {};", call("&", [&x, &effect(&operand)])),
            2 => format!("{x} ← {};", call("<", [&x, &effect(&second)])),
            3 => format!("{x} ← {};", x.compare("=", &effect(&first))),
            4 => format!("{x} ← {x}[{zero}:{}];", effect(&numeral(2))),
            5 => format!("{x}[{zero}:{one}] ← {};", effect(&operand)),
            _ => format!("{x}[{}] ← {x}[{zero}];", effect(&one)),
        };
        let all = format!("var {bits} {x} ← {first}; {statement} {}", self.noting(&x, &bits).unwrap_or_default());
        if self.dice.chance(50) { self.in_lambda(all) } else { all }
    }

    /// Makes a closure in each round of a loop and calls two afterwards. Each captures the list that holds it.
    pub fn closures_from_a_loop(&mut self) -> String {
        self.charge(6);
        let [list, counter, own] = [(); 3].map(|()| self.fresh_name());
        let (bits, rounds) = (Type::bits(), self.dice.pick(&[2, 3, 5]));
        let procedure = Type::Void.to(bits.clone());
        let next = self.scoped(|g| {
            g.declare(&counter, &bits, Role::Counter, None);
            g.declare(&own, &bits, Role::Counter, None);
            g.fitting(&bits).at(Level::Projection)
        });
        let calls = [0, rounds - 1, 0].map(|n| Code::atom(format!("{list}[{}]", numeral(n))));
        let notes: String = calls.iter().filter_map(|closure| self.noting(closure, &procedure)).collect();
        let all = format!(
            "var sequence⟨{procedure}⟩ {list} ← new sequence⟨{procedure}⟩; var {bits} {counter} ← ○;
             while < {counter} {} {{
               var {bits} {own} ← {counter};
               {list}[{counter}:{counter}] ← λ {{ {own} ← + {own} {next}; & {own} (length {list}) }};
               {counter} ← + {counter} ●;
             }} {notes}",
            numeral(rounds),
        );
        if self.dice.chance(50) { self.in_lambda(all) } else { all }
    }
}
