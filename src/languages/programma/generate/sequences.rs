//! Projections and splices, with indices at the edges and in range unless an exception is welcome.

use super::super::features::*;
use super::code::{Code, Level, Type, call};
use super::literals::numeral;
use super::typed::{Generator, Role, Variable};

impl Generator<'_, '_, '_> {
    /// A variable or literal with elements of the type `t`, and its length if that is known.
    fn subject(&mut self, t: &Type) -> Option<(Code, Option<usize>)> {
        let has_literals = matches!(t, Type::Bit | Type::Symbol);
        match self.variable(|variable| variable.of_type.element().as_ref() == Some(t)) {
            Some(variable) if !has_literals || self.dice.chance(80) => Some((variable.code, variable.length)),
            _ if has_literals => {
                let (literal, length) = self.literal(&t.clone().sequence());
                Some((literal, Some(length)))
            }
            _ => None,
        }
    }

    /// A number up to `last`, often one at an end or at the edge of a machine word.
    fn position(&mut self, last: usize) -> usize {
        let any = self.dice.below(last + 1);
        self.dice.pick(&[0, 1, last, last.saturating_sub(1), 63, 64, any, any, any]).min(last)
    }

    /// An index of `subject` that may be out of range.
    fn bold_index(&mut self, subject: &Code) -> Code {
        let small = self.dice.below(4);
        match self.dice.below(8) {
            0 => call("length", [subject]),
            1 => call("+", [&call("length", [subject]), &numeral(1)]),
            2 | 3 => self.fitting(&Type::bits()),
            // The low word alone would be in range.
            4 if self.has(LONG_LITERALS) => Code::atom("○".repeat(self.dice.pick(&[32, 63, 64])) + "●"),
            _ => self.number(small),
        }
    }

    /// A selector `[i]`, and the condition under which it is in range unless that goes without saying.
    fn index(&mut self, subject: &Code, length: Option<usize>) -> (String, Option<Code>) {
        if self.may_raise && self.dice.chance(40) {
            return (format!("[{}]", self.bold_index(subject)), None);
        }
        let counter = self.variable(|variable| variable.of_type == Type::bits() && variable.code.is_atom());
        let position = self.position(length.map_or(2, |length| length.saturating_sub(1)));
        let (index, is_safe) = match counter.filter(|_| self.dice.chance(35)) {
            Some(counter) => (counter.code, false),
            None => (self.number(position), length.is_some_and(|length| length > 0)),
        };
        (format!("[{index}]"), (!is_safe).then(|| call("<", [&index, &call("length", [subject])])))
    }

    /// A selector `[i:j]`, with its width if that is known, and the condition under which it is in range.
    fn range(&mut self, subject: &Code, length: Option<usize>) -> (String, Option<usize>, Option<Code>) {
        if self.may_raise && self.dice.chance(40) {
            return (format!("[{}:{}]", self.bold_index(subject), self.bold_index(subject)), None, None);
        }
        let (a, b) = (self.position(length.unwrap_or(3)), self.position(length.unwrap_or(3)));
        let (from, to, end) = (self.number(a.min(b)), self.number(a.max(b)), call("length", [subject]));
        let reaches = |n: usize| (n > 0).then(|| call("<", [&numeral(n - 1), &end]));
        match self.dice.below(5) {
            _ if length.is_some() => (format!("[{from}:{to}]"), Some(a.abs_diff(b)), None),
            0 | 1 => (format!("[{end}:{end}]"), Some(0), None),
            2 => (format!("[{from}:{end}]"), None, reaches(a.min(b))),
            _ => (format!("[{from}:{to}]"), Some(a.abs_diff(b)), reaches(a.max(b))),
        }
    }

    /// `selection`, or where `guard` fails another `t`.
    fn guarded(&mut self, guard: Option<Code>, selection: Code, t: &Type) -> Option<Code> {
        match guard {
            Some(guard) => self.has(CONDITIONALS).then(|| guard.choose(&selection, &self.leaf(t))),
            None => Some(selection),
        }
    }

    pub fn element(&mut self, t: &Type) -> Option<Code> {
        if self.has(GENERICS) && t.element().is_none() && self.dice.chance(15) {
            // Two selectors in a row, the first of which cannot fail.
            let (inner, length) = self.subject(t).filter(|(_, length)| length.is_some())?;
            let (selector, guard) = self.index(&inner, length);
            let own = self.scope.iter().rfind(|variable| variable.code == inner).map(|variable| &variable.of_type);
            let outer = self.cast(&own.cloned().unwrap_or_else(|| t.clone().sequence()).sequence(), &inner);
            return self.guarded(guard, outer.select("[○]").select(&selector), t);
        }
        if *t == Type::Bit && self.dice.chance(25) {
            let longer = call("&", [&self.fitting(&Type::bits()), &Code::atom("●○")]);
            return Some(longer.select(self.dice.pick(&["[○]", "[●]", "[●:○●][○]"])));
        }
        let (subject, length) = self.subject(t)?;
        let (selector, guard) = self.index(&subject, length);
        self.guarded(guard, subject.select(&selector), t)
    }

    pub fn slice(&mut self, t: &Type) -> Option<Code> {
        let (subject, length) = self.subject(&t.element()?)?;
        let (selector, width, guard) = self.range(&subject, length);
        let mut slice = subject.select(&selector);
        if let Some(width) = width.filter(|_| self.dice.chance(15)) {
            let from = self.position(width);
            slice = slice.select(&format!("[{}:{}]", numeral(from), numeral(width)));
        }
        self.guarded(guard, slice, t)
    }

    /// A sequence of several parts. Beyond bits, only splices can join them.
    pub fn built_sequence(&mut self, t: &Type) -> Option<Code> {
        if !self.has(LAMBDAS) || !self.has(VARIABLES) {
            return None;
        }
        let name = self.fresh_name();
        let parts =
            (0..=self.dice.below(2)).map(|_| format!("{name}[○:○] ← {}; ", self.fitting(t))).collect::<String>();
        Some(Code::atom(format!("λ {t} {name} {{ {parts}{name} }}")).call([&self.fitting(t)]))
    }

    /// An assignment to an element or a range.
    pub fn splice(&mut self) -> Option<String> {
        let is_assignable = |variable: &Variable| matches!(variable.role, Role::Ordinary | Role::Device);
        let target = self.variable(|variable| is_assignable(variable) && variable.of_type.element().is_some())?;
        let (name, element) = (&target.code, target.of_type.element()?);
        let (selector, source, guard) = if self.dice.chance(45) {
            let (selector, guard) = self.index(name, target.length);
            (selector, self.fitting(&element), guard)
        } else {
            let (selector, width, guard) = self.range(name, target.length);
            let keeps_length = target.length.is_some() || target.of_type == Type::Device;
            let source = match width {
                _ if !keeps_length || (self.may_raise && self.dice.chance(30)) => self.fitting(&element.sequence()),
                Some(width) => self.of_length(&element, width)?,
                None => return None,
            };
            (selector, source, guard)
        };
        let assignment = format!("{name}{selector} ← {source};");
        match guard {
            Some(guard) => self.has(BRANCHES).then(|| format!("if {guard} {{ {assignment} }}")),
            None => Some(assignment),
        }
    }

    /// An expression that fits a sequence of bits or symbols, and has `length` of them.
    pub fn of_length(&mut self, element: &Type, length: usize) -> Option<Code> {
        match (element, length) {
            (_, 1) => Some(self.exact(element)),
            (Type::Symbol, _) => Some(self.symbols(length)),
            (Type::Bit, 0) => Some(Code::new(Level::Call, "- ● ●")),
            (Type::Bit, _) if self.has(PROJECTIONS) && self.dice.chance(30) => {
                let longer = call("&", [&self.fitting(&Type::bits()), &Code::atom(self.bits(length))]);
                Some(longer.select(&format!("[○:{}]", numeral(length))))
            }
            (Type::Bit, _) => Some(Code::atom(self.bits(length))),
            _ => None,
        }
    }
}
