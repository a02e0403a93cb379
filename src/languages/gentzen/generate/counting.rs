//! What real programs do with `count`: arithmetic, shuffling a tuple, and building much while other values stay alive.

use super::Generator;
use super::code::Call;
use super::scope::Goal;
use super::signatures::Side;
use super::types::{Form, Type};
use crate::languages::gentzen::features::{BIG_NUMBERS, INPUT};

impl Generator<'_, '_> {
    /// A natural, or a tuple of them.
    pub(super) fn tuple_type(&mut self) -> Type {
        let with_one_more = |tuple| Form::And.of([Form::Natural.alone(), tuple]);
        (0..self.dice.pick(&[0, 0, 1, 1, 2])).fold(Form::Natural.alone(), |tuple, _| with_one_more(tuple))
    }

    /// Sends the goal, a tuple, what some nested `count`s make of small or big numbers.
    pub(super) fn arithmetic(&mut self, goal: &Goal) -> Call {
        let (start, depth) = (self.new_name("x"), self.dice.below(3));
        let first = self.tuple(&goal.object, &mut |this, _| {
            let value = if this.sometimes(BIG_NUMBERS, 60) { this.big_number() } else { this.dice.below(3) as u128 };
            this.spell_number(value)
        });
        let count = self.count(&start, &goal.name, 4, |this, x, k| this.step(&goal.object, x, k, depth));
        self.constant(&first, &start, count)
    }

    /// `count n state k [x,next] …`, for an n below `bound` that may depend on the input.
    fn count(&mut self, state: &str, k: &str, bound: usize, body: impl FnOnce(&mut Self, &str, &str) -> Call) -> Call {
        let [n, x, next] = ["x", "x", "k"].map(|stem| self.new_name(stem));
        let body = body(self, &x, &next);
        let count = Call::new("count", [&n, state, k]).with([self.lambda([&x, &next], body)]);
        let rounds = self.dice.below(bound).max(self.dice.below(bound)).to_string();
        let rounds = match self.scope.io().filter(|_| self.sometimes(INPUT, 50)) {
            Some(io) => format!("[r] cut (inbyte {io}) [b] cut {bound} [m] cmp b m (init b r) (0 r) ({rounds} r)"),
            None => rounds,
        };
        self.constant(&rounds, &n, count)
    }

    /// A function that sends a tuple, with `part`'s function for each position.
    fn tuple(&mut self, object: &Type, part: &mut impl FnMut(&mut Self, usize) -> String) -> String {
        let last = object.size() / 2;
        let parts: Vec<_> = (0..=last).map(|at| part(self, at)).collect();
        let pair = |rest: String, first: String| {
            let k = self.new_name("k");
            self.lambda([&k], Call::new("split", [&k]).with([first, rest]))
        };
        parts.into_iter().rev().reduce(pair).unwrap_or_default()
    }

    /// One round: sends k the next state after x.
    fn step(&mut self, object: &Type, x: &str, k: &str, depth: usize) -> Call {
        if depth > 0 && !self.dice.chance(20) {
            return self.count(x, k, 4, |this, x, k| this.step(object, x, k, depth - 1));
        }
        if object.form == Form::And {
            return self.shuffle(object, x, k);
        }
        let y = self.new_name("x");
        let then = |this: &mut Self, first: String, of: &str| this.constant(&first, &y, Call::new("succ", [of, k]));
        match (self.dice.below(8), self.scope.io()) {
            (1 | 2, _) => then(self, format!("succ {x}"), &y),
            (3, _) => then(self, format!("succ {x}"), x),
            (4, Some(io)) => then(self, format!("{} {io} {x}", self.byte_writer()), x),
            // Doubles a state that is still small.
            (5, _) => {
                let branches = [format!("count {x} {x} {k} succ"), format!("init {x} {k}"), format!("succ {x} {k}")];
                self.constant("9", &y, Call::new("cmp", [x, &y]).with(branches))
            }
            _ => Call::new("succ", [x, k]),
        }
    }

    /// Takes a tuple apart, and builds it again from its parts or their successors, maybe in another order.
    fn shuffle(&mut self, object: &Type, x: &str, k: &str) -> Call {
        let length = object.size() / 2 + 1;
        let parts: Vec<_> = (0..length).map(|_| self.new_name("x")).collect();
        let turn = self.dice.below(length);
        let built = self.tuple(object, &mut |this, at| {
            let from = if this.dice.chance(10) { 0 } else { (at + turn) % length };
            let r = this.new_name("k");
            let rule = this.dice.pick(&["succ", "succ", "init"]);
            this.lambda([&r], Call::new(rule, [&parts[from], &r]))
        });
        let (result, mut rest) = (self.new_name("x"), parts[length - 1].clone());
        let mut call = self.constant(&built, &result, Call::new("init", [&result, k]));
        for (at, part) in parts[..length - 1].iter().enumerate().rev() {
            let pair = if at == 0 { x.into() } else { self.new_name("x") };
            let right = Call::new("right", [&pair]).with([self.lambda([&rest], call)]);
            call = Call::new("left", [&pair]).with([self.lambda([part], right)]);
            rest = pair;
        }
        call
    }

    /// Sends the goal, a pair, a value that is made first and a state that is made anew in each of many rounds.
    pub(super) fn churn(&mut self, goal: &Goal) -> Call {
        let [older, state] = [0, 1].map(|at| goal.object.parts[at].clone());
        let [first, start] = [&older, &state].map(|object| self.producer(object, |this, made| this.prove(made, 0)));
        let (older, start_name) = (self.new_variable(Side::Input, older), self.new_name("x"));
        let rounds = self.with(&older, |this| {
            this.producer(&state, |this, last| {
                this.count(&start_name, &last.name, 9, |this, x, k| {
                    this.count(x, k, 9, |this, x, k| this.grow(&state, x, k))
                })
            })
        });
        let split = Call::new("split", [&goal.name]).with([format!("init {}", older.name), rounds]);
        let rest = self.constant(&start, &start_name, split);
        self.constant(&first, &older.name, rest)
    }

    /// Makes a value and drops it, and then puts a new element before the list x.
    fn grow(&mut self, list: &Type, x: &str, k: &str) -> Call {
        let dropped = self.type_in_scope(2);
        let [dropped, kept] =
            [&dropped, &list.parts[0]].map(|object| self.producer(object, |this, made| this.prove(made, 0)));
        let [unused, element] = ["x", "x"].map(|stem| self.new_name(stem));
        let cons = self.constant(&kept, &element, Call::new("cons", [&element, x, k]));
        self.constant(&dropped, &unused, cons)
    }
}
