//! Proves a goal: writes an invocation that sends it a value, or leaves through another output.

use std::rc::Rc;

use super::Generator;
use super::code::Call;
use super::scope::{Goal, Variable};
use super::signatures::{Context, Marker, Sequent, Side, Signature, Slot};
use super::types::{Form, Type};
use crate::languages::gentzen::features::{BIG_NUMBERS, ERRATA, INPUT, LISTS, LOOPS, SHORTHANDS};

/// The premises of a class rule may ask for its own type again, so beyond this depth such a value is given up.
const DEEPEST: usize = 4;

impl Generator<'_, '_> {
    /// `size` bounds the number of inferences that are not needed to get there.
    pub(super) fn prove(&mut self, goal: &Goal, size: usize) -> Call {
        let Some(size) = size.checked_sub(1) else { return self.finish(goal, 0) };
        let call = match self.dice.below(20) {
            0 => Some(self.finish(goal, size)),
            1..=7 => self.invoke_own(goal, size).or_else(|| self.eliminate(goal, size)),
            8..=11 => self.eliminate(goal, size),
            12 => self.escape(size),
            13 => self.rename(goal, size),
            14 => self.shadow(goal, size),
            15 | 16 => {
                let rule = self.dice.pick(&self.standard);
                self.invoke(&rule, None, goal, size)
            }
            17 if self.has(LOOPS) || self.has(BIG_NUMBERS) => Some(self.iterate(goal, size)),
            18 | 19 => self.by_input(goal, size),
            _ => None,
        };
        call.unwrap_or_else(|| {
            let object = self.type_in_scope(2);
            let first = self.dice.below(size / 2 + 1);
            self.bind(object, |this, made| this.prove(made, first), goal, size - first)
        })
    }

    pub(super) fn new_variable(&mut self, side: Side, object: Type) -> Rc<Variable> {
        let stem = match (side, object.form) {
            (Side::Output, _) => "k",
            (Side::Input, Form::Io) => "io",
            (Side::Input, _) => "x",
        };
        Rc::new(Variable { name: self.new_name(stem), side, object })
    }

    /// Runs `write` with one more variable in scope.
    pub(super) fn with<T>(&mut self, variable: &Rc<Variable>, write: impl FnOnce(&mut Self) -> T) -> T {
        self.scope.variables.push(variable.clone());
        let written = write(self);
        self.scope.variables.pop();
        written
    }

    /// `[k] …`, for a new output k.
    pub(super) fn producer(&mut self, object: &Type, make: impl FnOnce(&mut Self, &Goal) -> Call) -> String {
        let k = self.new_variable(Side::Output, object.clone());
        let goal = Goal { name: k.name.clone(), object: object.clone(), crosses: false };
        let body = self.with(&k, |this| make(this, &goal));
        self.lambda([&k.name], body)
    }

    /// `[x] …`, which mostly prints a new input x, and goes on to `goal`.
    pub(super) fn consumer(&mut self, object: Type, goal: &Goal, size: usize) -> String {
        let x = self.new_variable(Side::Input, object);
        let body = self.with(&x, |this| this.print_then(std::slice::from_ref(&x), goal, size));
        self.lambda([&x.name], body)
    }

    fn bind(&mut self, object: Type, make: impl FnOnce(&mut Self, &Goal) -> Call, goal: &Goal, size: usize) -> Call {
        let (first, second) = (self.producer(&object, make), self.consumer(object, goal, size));
        self.cut(first, second)
    }

    /// Sends a variable that is at hand, or else builds a value.
    fn finish(&mut self, goal: &Goal, size: usize) -> Call {
        let at_hand = self.dice.recent(self.scope.on(Side::Input).filter(|x| x.object == goal.object)).cloned();
        match at_hand {
            Some(x) if goal.object.form == Form::Natural && self.dice.chance(35) => {
                Call::new("succ", [&x.name, &goal.name])
            }
            Some(x) if !self.can_build(&goal.object) || !self.dice.chance(25) => {
                Call::new("init", [&x.name, &goal.name])
            }
            _ if self.depth > DEEPEST && !goal.object.is_plain() => self.go_home(),
            _ => {
                self.depth += 1;
                let built = self.introduce(goal, size);
                self.depth -= 1;
                built.unwrap_or_else(|| self.go_home())
            }
        }
    }

    fn go_home(&mut self) -> Call {
        let home = self.scope.home.clone().expect("every definition and closed premise has an output to go home to");
        self.finish(&home, 0)
    }

    /// Whether a value can be made without giving up.
    pub(super) fn can_make(&self, object: &Type) -> bool {
        self.can_build(object) || self.scope.has(Side::Input, object)
    }

    fn can_build(&self, object: &Type) -> bool {
        match object.form {
            Form::Natural | Form::Counter | Form::Unit | Form::Not | Form::List => true,
            Form::And | Form::Var | Form::Group => object.parts.iter().all(|part| self.can_make(part)),
            Form::Or => object.parts.iter().any(|part| self.can_make(part)),
            Form::Loop | Form::Box => object.parts[0].is_plain(),
            Form::Data(at) => !self.data[at].constructors.is_empty() && object.parts.iter().all(|x| self.can_make(x)),
            Form::Io | Form::Atomic(_) | Form::Marker(_) | Form::Rigid(_) | Form::Bundle(_) => false,
        }
    }

    /// Builds a value by a rule that has the goal's type on the right. At size 0 its parts are of smaller types.
    fn introduce(&mut self, goal: &Goal, size: usize) -> Option<Call> {
        if !self.can_build(&goal.object) {
            return None;
        }
        let parts = &goal.object.parts;
        let name = match goal.object.form {
            Form::Natural => return Some(Call::new(&self.number(), [&goal.name])),
            Form::Counter => return Some(Call::new(&self.counter(), [&goal.name])),
            Form::Not => return Some(self.continuation(goal, size)),
            Form::Loop => return Some(self.looping(goal, size)),
            Form::List if parts[0].form == Form::Natural && self.sometimes(LISTS, 60) => {
                return Some(Call::new(&self.string(), [&goal.name]));
            }
            Form::List if self.can_make(&parts[0]) && self.dice.chance(if size > 0 { 90 } else { 45 }) => "cons",
            Form::List => "nil",
            Form::Unit => "true",
            Form::And => "split/and",
            Form::Or if !self.can_make(&parts[0]) || (self.can_make(&parts[1]) && self.dice.chance(55)) => "right/or",
            Form::Or => "left/or",
            Form::Box => "neces",
            Form::Var => "new",
            Form::Data(at) => {
                let constructors = &self.data[at].constructors;
                let rule = self.dice.pick(constructors);
                return self.invoke(&rule, None, goal, size);
            }
            _ => return None,
        };
        let rule = self.standard.iter().find(|rule| rule.full_name() == name)?.clone();
        self.invoke(&rule, None, goal, size)
    }

    /// Sends a continuation. When that is called, it goes on to some output: maybe the same one, for a second time.
    fn continuation(&mut self, goal: &Goal, size: usize) -> Call {
        let object = goal.object.parts[0].clone();
        let resume = |this: &mut Self, k: &Goal| {
            let others = this.scope.on(Side::Output).filter_map(|k| k.goal()).filter(|other| other.name != k.name);
            let others: Vec<_> = others.collect();
            let after = this.dice.recent(others).filter(|_| this.dice.chance(60)).or_else(|| this.scope.home.clone());
            this.bind(object, |_, x| Call::new("init", [&k.name, &x.name]), after.as_ref().unwrap_or(k), size)
        };
        if !goal.crosses {
            return resume(self, goal);
        }
        // An input can stand as an output, but not through that as an input again.
        let x = self.new_name("x");
        let (first, second) =
            (self.producer(&goal.object, resume), self.lambda([&x], Call::new("init", [&x, &goal.name])));
        self.cut(first, second)
    }

    /// Invokes one of the definition's functions, or one of the program's rules.
    fn invoke_own(&mut self, goal: &Goal, size: usize) -> Option<Call> {
        let use_function = !self.scope.functions.is_empty() && (self.rules.is_empty() || self.dice.chance(80));
        let rule =
            if use_function { self.dice.pick(&self.scope.functions) } else { self.dice.recent(&self.rules)?.clone() };
        self.invoke(&rule, None, goal, size)
    }

    /// Takes an input apart, by a rule that has its type on the left.
    fn eliminate(&mut self, goal: &Goal, size: usize) -> Option<Call> {
        let inputs =
            self.scope.on(Side::Input).filter(|x| !matches!(x.object.form, Form::Unit) && !x.object.is_bundle());
        let x = self.dice.recent(inputs)?.clone();
        if let Some(continuation) = x.goal().filter(|_| self.dice.chance(70)) {
            return Some(self.prove(&continuation, size / 2));
        }
        let takes_it = |rule: &&Rc<Signature>| {
            let fits = |slot: &Slot| slot.side == Side::Input && slot.object.form == x.object.form;
            rule.conclusion.slots.iter().any(fits) && !rule.markers.contains(&Marker::Plain)
        };
        let rules: Vec<_> = self.standard.iter().chain(&self.rules).filter(takes_it).collect();
        let rule = Rc::clone(rules.get(self.dice.below(rules.len()))?);
        self.invoke(&rule, Some(&x), goal, size)
    }

    /// Lets a byte of the input choose among values, so that no compiler knows which it is.
    pub(super) fn by_input(&mut self, goal: &Goal, size: usize) -> Option<Call> {
        let io = self.scope.io().filter(|_| self.has(INPUT))?;
        let [byte, pivot] = ["x", "x"].map(|stem| self.new_name(stem));
        let branches = [size / 2, 0, size / 2].map(|size| self.prove(goal, size));
        let compare = Call::new("cmp", [&byte, &pivot]).with(branches.map(|branch| self.lambda([], branch)));
        let compare = self.constant("'a'", &pivot, compare);
        Some(self.constant(&format!("inbyte {io}"), &byte, compare))
    }

    /// Leaves through some other output, so that this one is never used.
    fn escape(&mut self, size: usize) -> Option<Call> {
        let other = self.dice.recent(self.scope.variables.iter().filter_map(|variable| variable.goal()))?;
        Some(self.prove(&other, size))
    }

    /// `([a, k] …) x goal`.
    fn rename(&mut self, goal: &Goal, size: usize) -> Option<Call> {
        let x =
            self.dice.recent(&self.scope.variables).filter(|_| self.features.has(SHORTHANDS) && !goal.crosses)?.clone();
        let (a, k) =
            (self.new_variable(x.side, x.object.clone()), self.new_variable(Side::Output, goal.object.clone()));
        let renamed = Goal { name: k.name.clone(), ..goal.clone() };
        let body = self.with(&a, |this| this.with(&k, |this| this.prove(&renamed, size)));
        Some(Call::new(&format!("([{},{}] {})", a.name, k.name, body.text()), [&x.name, &goal.name]))
    }

    /// Binds the name of a number again.
    fn shadow(&mut self, goal: &Goal, size: usize) -> Option<Call> {
        let x = self.dice.recent(self.scope.on(Side::Input).filter(|x| x.object.form == Form::Natural))?.clone();
        let first = self.producer(&x.object, |this, made| this.prove(made, 1));
        let rest = self.print_then(std::slice::from_ref(&x), goal, size);
        let second = self.lambda([&x.name], rest);
        Some(self.cut(first, second))
    }

    /// A `loop`, or a `count` to a big number, that ends after a few rounds.
    fn iterate(&mut self, goal: &Goal, size: usize) -> Call {
        if self.has(LOOPS) && !self.sometimes(BIG_NUMBERS, 50) {
            let object = Form::Loop.of([self.plain_type(1)]);
            return self.bind(object, |this, made| this.looping(made, size / 2), goal, size / 2);
        }
        let count = |this: &mut Self, done: &Goal| {
            let [n, state, again] = ["x", "x", "k"].map(|stem| this.new_name(stem));
            let round = this.round(&state, &again, done, size / 2);
            let count = Call::new("count", [&n, &state, &done.name]).with([this.lambda([&state, &again], round)]);
            let (from_zero, big) = (this.constant("0", &state, count), this.big_number());
            let big = this.spell_number(big);
            this.constant(&big, &n, from_zero)
        };
        self.bind(Form::Natural.alone(), count, goal, size / 2)
    }

    /// `cut literal [name] rest`.
    pub(super) fn constant(&mut self, literal: &str, name: &str, rest: Call) -> Call {
        let second = self.lambda([name], rest);
        self.cut(literal.into(), second)
    }

    /// Sends the goal `@ x` the result of a loop.
    fn looping(&mut self, goal: &Goal, size: usize) -> Call {
        let done = self.new_variable(Side::Output, goal.object.parts[0].clone());
        let [state, again] = ["x", "k"].map(|stem| self.new_name(stem));
        let outer = self.scope.clone();
        self.scope.hide(&Sequent { inputs: Context::All, ..Sequent::default() });
        self.scope.variables.push(done.clone());
        let home = Goal { name: done.name.clone(), object: done.object.clone(), crosses: false };
        self.scope.home = Some(home.clone());
        let body = if self.sometimes(ERRATA, 50) {
            format!("[_,{again},{}] {}", done.name, self.round_without_state(&again, &home, size).text())
        } else {
            let round = self.round(&state, &again, &home, size);
            self.lambda([&state, &again, &done.name], round)
        };
        self.scope = outer;
        self.constant("0", &state, Call::new("loop", [&state, &goal.name]).with([body]))
    }

    /// Counts the state up to a bound. Nothing else may name `again`, or the loop might not end.
    fn round(&mut self, state: &str, again: &str, done: &Goal, size: usize) -> Call {
        let counter = Rc::new(Variable { name: state.into(), side: Side::Input, object: Form::Natural.alone() });
        let mut next = Call::new("succ", [state, again]);
        if size > 0 {
            let work = |this: &mut Self, k: &Goal| this.print_then(std::slice::from_ref(&counter), k, size - 1);
            let first = self.with(&counter, |this| this.producer(&Form::Unit.alone(), work));
            next = self.cut(first, format!("[_] {}", next.text()));
        }
        let last = self.with(&counter, |this| this.prove(done, 0));
        let (bound, rounds) = (self.new_name("x"), self.counter());
        let branches = [next, last, self.go_home()].map(|branch| self.lambda([], branch));
        self.constant(&rounds, &bound, Call::new("cmp", [state, &bound]).with(branches))
    }

    /// Goes round with a state of any type for as long as there is input, or never.
    fn round_without_state(&mut self, again: &str, done: &Goal, size: usize) -> Call {
        let again = Goal { name: again.into(), object: self.plain_type(1), crosses: false };
        let [byte, end] = ["x", "x"].map(|stem| self.new_name(stem));
        let branches = [self.prove(&again, size), self.prove(done, 0), self.prove(done, 0)];
        let compare = Call::new("cmp", [&byte, &end]).with(branches.map(|branch| self.lambda([], branch)));
        let compare = self.constant("256", &end, compare);
        let read =
            self.scope.io().filter(|_| self.has(INPUT)).map_or_else(|| "256".into(), |io| format!("inbyte {io}"));
        self.constant(&read, &byte, compare)
    }
}
