//! Makes what a program computes reach its outcome, so that a wrong value cannot go unseen.

use super::super::features::*;
use super::code::{Code, Type, call};
use super::typed::{Generator, Role};

/// The variable that gathers values. Nothing else reads it, so it grows slowly.
const RECORD: &str = "seen";

impl Generator<'_, '_, '_> {
    /// The record holds whole values where the features allow that, and else bits that depend on them.
    pub fn record_declaration(&mut self) -> String {
        let holds_values = [OBJECTS, GENERICS, PROJECTIONS].iter().all(|feature| self.has(feature));
        let t = if holds_values { Type::Object.sequence() } else { Type::bits() };
        let declaration = format!("var {t} {RECORD} ← ○○;");
        self.record = Some(t);
        declaration
    }

    /// A statement that adds `value`, of the type `t`, to the record.
    pub fn noting(&mut self, value: &Code, t: &Type) -> Option<String> {
        if self.record.clone()? == Type::bits() {
            return Some(format!("{RECORD} ← {};", call("&", [&Code::atom(RECORD), &self.digest(value, t)])));
        }
        let (value, t) = self.called(value, t);
        let object = match t {
            Type::Symbol => self.cast(&t.sequence(), &value),
            Type::Bit | Type::Void => call("&", [&self.digest(&value, &t), &Code::atom("○")]),
            _ => value,
        };
        Some(format!("{RECORD}[○:○] ← {object};"))
    }

    /// A statement that notes a variable, most likely a recent one.
    pub fn observation(&mut self) -> Option<String> {
        let variable = self.variable(|variable| variable.role != Role::Predefined)?;
        self.noting(&variable.code, &variable.of_type)
    }

    /// `value` with all the arguments that it takes, and the type of that.
    fn called(&mut self, value: &Code, t: &Type) -> (Code, Type) {
        let (mut arguments, mut result) = (Vec::new(), t);
        while let Type::Procedure(from, to) = result {
            arguments.push(Type::clone(from));
            result = to;
        }
        (if arguments.is_empty() { value.clone() } else { self.applied(value, &arguments) }, result.clone())
    }

    /// Bits that depend on `value`.
    fn digest(&mut self, value: &Code, t: &Type) -> Code {
        let (value, t) = self.called(value, t);
        match &t {
            Type::Bit | Type::Device => value,
            Type::Sequence(element) if **element == Type::Bit => value,
            Type::Exception => call("length", [&call("message", [&value])]),
            Type::Symbol | Type::Void => value.compare("=", &self.leaf(&t)),
            Type::Object if self.has(TYPE_TESTS) => value.test("∈", &self.subtype(&t)),
            Type::Sequence(element) if value.is_atom() && self.has(PROJECTIONS) && self.has(CONDITIONALS) => {
                let (length, zero) = (call("length", [&value]), Code::atom("○"));
                let last = value.select(&format!("[{}]", call("-", [&length, &Code::atom("●")])));
                call("<", [&zero, &length]).choose(&call("&", [&length, &self.digest(&last, element)]), &zero)
            }
            _ => call("length", [&value]),
        }
    }

    /// The end of a program: it notes the variables of the top level and gives the record, or gives one of them.
    pub fn ending(&mut self) -> String {
        const MOST_NOTED: usize = 5;
        let own = self.scope[self.block_start..].iter().filter(|variable| variable.role != Role::Device);
        let own: Vec<_> = own.rev().take(MOST_NOTED).cloned().collect();
        // Digests say little about these, and their printed forms say all.
        let is_opaque = |t: &Type| !matches!(t, Type::Void | Type::Bit | Type::Procedure(..)) && *t != Type::bits();
        let opaque = self.variable(|variable| is_opaque(&variable.of_type));
        match opaque {
            Some(variable) if self.record == Some(Type::bits()) && self.dice.chance(35) => variable.code.to_string(),
            _ if self.dice.chance(2) => String::new(),
            _ => {
                let notes = own.iter().filter_map(|variable| self.noting(&variable.code, &variable.of_type));
                notes.collect::<String>() + " " + RECORD
            }
        }
    }
}
