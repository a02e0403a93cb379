//! Statements, blocks and whole programs.

use std::fmt::Display;

use super::super::features::*;
use super::code::{Code, Level, Type, call};
use super::literals::numeral;
use super::typed::{Generator, Intent, Role};

/// One form of statement. It gives none where the scope lacks what it needs.
type Form<G> = fn(&mut G) -> Option<String>;

impl Generator<'_, '_, '_> {
    pub fn program(&mut self) -> String {
        if !self.has(VARIABLES) || self.dice.chance(22) {
            let (statements, t) = (
                if self.dice.chance(30) { self.statements(2) } else { String::new() },
                if self.dice.chance(30) { Type::Bit } else { self.any_type() },
            );
            return format!("{statements} {}", self.exact(&t));
        }
        let mut program = self.record_declaration();
        let devices = self.given(DEVICES, 1) * self.dice.pick(&[1, 1, 2, 3]);
        for _ in 0..devices {
            program += &self.statements(1);
            program += &self.device_declaration();
        }
        if self.dice.chance(70) {
            program += &self.declaration();
        }
        for _ in 0..8 {
            program += &self.statement().unwrap_or_default();
        }
        program + &self.ending()
    }

    /// Up to `most` statements.
    pub fn statements(&mut self, most: usize) -> String {
        (0..self.dice.below(most + 1)).filter_map(|_| self.statement()).collect()
    }

    /// The block of a λ, with a value of the type `t`.
    pub fn block_of(&mut self, t: &Type) -> String {
        self.scoped(|g| {
            let statements = g.statements(2);
            if *t == Type::Void && g.dice.chance(70) {
                return format!("{{ {statements}{} }}", g.statement().unwrap_or_default());
            }
            format!("{{ {statements} {} }}", g.exact(t))
        })
    }

    /// The block of a statement, which ends with `last`.
    fn block(&mut self, last: &str) -> String {
        self.scoped(|g| {
            let mut statements = g.statement().unwrap_or_default() + &g.statements(2);
            if g.dice.chance(60) {
                statements += &g.observation().unwrap_or_default();
            }
            let t = g.any_type();
            let closing = if g.dice.chance(10) { g.exact(&t).to_string() } else { String::new() };
            format!("{{ {statements} {last} {closing} }}")
        })
    }

    fn statement(&mut self) -> Option<String> {
        let with_variables = |weight| self.given(VARIABLES, weight);
        let choices: [(usize, Form<Self>); 16] = [
            (1, |g| Some(g.discard())),
            (with_variables(4), |g| {
                let condition = g.exact(&Type::Bit);
                g.noting(&condition, &Type::Bit)
            }),
            (with_variables(9), |g| Some(g.declaration())),
            (with_variables(7), Self::assignment),
            (with_variables(self.given(PROJECTIONS, 6)), Self::splice),
            (with_variables(3), Self::observation),
            (with_variables(self.given(LAMBDAS, 3)), |g| Some(g.procedure_declaration())),
            (with_variables(self.given(LAMBDAS, 1)), |g| Some(g.stateful_declaration())),
            (with_variables(4), |g| Some(g.updates())),
            (with_variables(self.given(LAMBDAS, 1)), |g| Some(g.interference())),
            (self.given(LOOPS, self.given(GENERICS, self.given(PROJECTIONS, 2))), |g| Some(g.closures_from_a_loop())),
            (self.given(RECURSION, 3), |g| Some(g.recursive_declaration())),
            (self.given(BRANCHES, 3), |g| Some(g.branch())),
            (self.given(LOOPS, 4), |g| Some(g.counting_loop())),
            (self.given(EXCEPTIONS, 5), |g| Some(g.attempt())),
            (self.given(EXCEPTIONS, 3 * usize::from(self.may_raise)), |g| Some(g.raising())),
        ];
        self.spend(|g| g.dice.weighted(&choices)(g).or_else(|| g.dice.weighted(&choices)(g)))
    }

    fn discard(&mut self) -> String {
        let t = self.any_type();
        format!("{};", self.exact(&t))
    }

    fn declaration(&mut self) -> String {
        let t = self.type_within(2);
        self.declaration_of(&t)
    }

    fn procedure_declaration(&mut self) -> String {
        let result = self.any_type();
        let t = (0..self.dice.pick(&[1, 1, 2, 2, 3])).fold(result, |result, _| self.type_within(1).to(result));
        self.declaration_of(&t)
    }

    fn declaration_of(&mut self, t: &Type) -> String {
        let has_literals = matches!(t.element(), Some(Type::Bit | Type::Symbol)) && *t != Type::Device;
        let (initialiser, length) = if has_literals && self.dice.chance(45) {
            let (literal, length) = self.literal(t);
            (literal, self.dice.chance(60).then_some(length))
        } else {
            (self.fitting(t), None)
        };
        // A λ would see the new variable where it was made to use one that this hides.
        let is_lambda = initialiser.is_atom() && initialiser.to_string().trim_start_matches("( ").starts_with('λ');
        let name = if is_lambda { self.fresh_name() } else { self.name() };
        let spelled = self.spelled(t);
        self.declare(&name, t, Role::Ordinary, length);
        self.settled(&name, &spelled, &initialiser)
    }

    /// A declaration. Now and then an idle assignment follows, so that no engine takes the variable for a constant.
    pub fn settled(&mut self, name: &str, t: &impl Display, initialiser: &Code) -> String {
        let again = if self.dice.chance(20) { format!("{name} ← {name};") } else { String::new() };
        format!("var {t} {name} ← {initialiser}; {again}")
    }

    fn device_declaration(&mut self) -> String {
        let (name, length) = (self.fresh_name(), if self.dice.chance(12) { self.dice.below(2) } else { self.length() });
        let initialiser = self.of_length(&Type::Bit, length).unwrap_or_else(|| numeral(0));
        for _ in 0..self.given(OPTIONS, 1) * self.dice.pick(&[0, 1, 1, 1, 2]) {
            let bits = self.bits(length);
            let bits = if self.dice.chance(50) { bits.replace('●', "1").replace('○', "0") } else { bits };
            let option = match self.dice.below(if self.intent == Intent::Valid { 1 } else { 8 }) {
                4 => format!("{name}={bits}1"),
                5 => format!("{name}x={bits}"),
                6 => format!("{name}={bits}2"),
                7 => name.clone(),
                _ => format!("{name}={bits}"),
            };
            self.options.push(("device".into(), option));
        }
        let spelled = self.spelled(&Type::Device);
        self.declare(&name, &Type::Device, Role::Device, Some(length));
        format!("var {spelled} {name} ← {initialiser};")
    }

    fn assignment(&mut self) -> Option<String> {
        let any_name = self.errs(10);
        let target = self.variable(|variable| any_name || matches!(variable.role, Role::Ordinary | Role::Device))?;
        let (name, t) = (&target.code, &target.of_type);
        let source = match target.length {
            _ if *t == Type::Device && self.may_raise && self.dice.chance(40) => self.fitting(&Type::bits()),
            Some(length) => self.of_length(&t.element()?, length)?,
            None if *t == Type::Device => self.may_raise.then(|| self.exact(t))?,
            // Engines like to do these in place.
            None if *t == Type::bits() && self.dice.chance(50) => {
                let operator = self.dice.pick(&["+", "&", if self.may_raise { "-" } else { "+" }]);
                let other = self.fitting(t);
                call(operator, if self.dice.chance(75) { [name, &other] } else { [&other, name] })
            }
            // A procedure that calls the variable that holds it would never end.
            None if t.may_hold_procedures() => self.scoped(|g| {
                g.declare(&name.to_string(), t, Role::Hidden, None);
                g.fitting(t)
            }),
            None => self.fitting(t),
        };
        Some(format!("{name} ← {source};"))
    }

    fn branch(&mut self) -> String {
        let branch = format!("if {} {}", self.exact(&Type::Bit), self.block(""));
        if self.dice.chance(50) { format!("{branch} else {}", self.block("")) } else { branch }
    }

    /// A loop of a few rounds, up or down. Now and then it counts across the edge of a machine word.
    fn counting_loop(&mut self) -> String {
        let (name, rounds) = (self.fresh_name(), self.dice.pick(&[2, 3, 3, 4, 1, 0, 6]));
        let edge = if self.has(LONG_LITERALS) && self.dice.chance(20) { self.dice.pick(&[62, 63, 64]) } else { 0 };
        let (counter, one) = (Code::atom(&name), numeral(1));
        let (low, high) = match edge {
            0 => (self.number(0), self.number(rounds)),
            _ => (Code::atom(format!("○{}", "●".repeat(edge - 1))), Code::atom(format!("●{}●", "○".repeat(edge - 1)))),
        };
        let (mut bound, mut high) = (String::new(), high);
        if self.dice.chance(30) {
            let limit = self.fresh_name();
            bound = self.settled(&limit, &Type::bits(), &high);
            self.declare(&limit, &Type::bits(), Role::Counter, None);
            high = Code::atom(limit);
        }
        let is_hidden = |name| self.scope.iter().filter(|variable| variable.code == Code::atom(name)).count() > 1;
        let (greater_is_hidden, not_is_hidden) = (is_hidden(">"), is_hidden("not"));
        let counts_up = self.dice.chance(60);
        let (smaller, larger) = if counts_up { (&counter, &high) } else { (&low, &counter) };
        let condition = match self.dice.below(6) {
            0 | 1 if !greater_is_hidden => call(">", [larger, smaller]),
            2 if !not_is_hidden => call("not", [&call("<", [larger, &call("+", [smaller, &one])])]),
            3 => call("+", [smaller, &one]).compare("≠", &call("+", [larger, &one])),
            _ => call("<", [smaller, larger]),
        };
        let (first, operator) = if counts_up { (&low, "+") } else { (&high, "-") };
        // A longer stride could jump the bound of `≠`, and going down it may pass zero.
        let may_stride = condition.at(Level::Call) == condition.to_string() && (counts_up || self.may_raise);
        let stride = if may_stride { self.dice.pick(&[1, 1, 1, 2, 3]) } else { 1 };
        self.declare(&name, &Type::bits(), Role::Counter, None);
        let block = self.block(&format!("{name} ← {};", call(operator, [&counter, &numeral(stride)])));
        format!("{bound} var {} {name} ← {first}; while {condition} {block}", Type::bits())
    }

    fn attempt(&mut self) -> String {
        let outside = std::mem::replace(&mut self.may_raise, true);
        let last = if self.dice.chance(30) { self.failure() } else { String::new() };
        let block = self.block(&last);
        self.may_raise = outside;
        self.scoped(|g| {
            let name = g.name();
            g.declare(&name, &Type::Exception, Role::Ordinary, None);
            let noted = g.noting(&Code::atom(&name), &Type::Exception).unwrap_or_default();
            let others = g.scoped(|g| g.statements(1));
            format!("try {block} handle {name} {{ {noted} {others} }}")
        })
    }

    fn raising(&mut self) -> String {
        let raising = format!("raise {};", self.exact(&Type::Exception));
        if self.has(BRANCHES) && self.dice.chance(60) {
            format!("if {} {{ {raising} }}", self.exact(&Type::Bit))
        } else {
            raising
        }
    }

    /// A statement that raises, whatever is in scope.
    pub fn failure(&mut self) -> String {
        let endless = if self.has(LOOPS) { "while ● { - ○ ●; }" } else { "- ○ ●;" };
        self.dice.pick(&["- ○ ●;", "+ = &;", "raise new exception 'no';", endless]).into()
    }
}
