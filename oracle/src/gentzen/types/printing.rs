//! Types and sequents as text, for messages and derivations.

use outcome::Step;

use super::{Form, Instance, RuleType, Side, Type};
use crate::gentzen::checker::Checker;

/// How many of its forms a printed type shows.
const SHOWN_FORMS: usize = 80;

/// How tightly a type holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Sum,
    Product,
    Prefixed,
    Atom,
}

struct Printer<'c, 'j> {
    checker: &'c Checker<'c, 'j>,
    /// The rule type whose markers may occur.
    within: Option<&'c RuleType>,
    forms_left: usize,
}

impl Checker<'_, '_> {
    pub fn print_type(&self, object: &Type) -> String {
        Printer { checker: self, within: None, forms_left: SHOWN_FORMS }.print(object, Level::Sum)
    }

    /// The slots of a conclusion, with the markers that `given` leaves open as they are declared.
    pub fn print_slots(&self, rule_type: &RuleType, given: &Instance) -> Step<String> {
        let mut slots = Vec::new();
        for slot in &rule_type.conclusion.slots {
            let bundle = slot.term.many.and_then(|many| given.terms.get(&many)?.first());
            let object = self.instance_of(&slot.term.object, given, bundle.map(|bundle| &bundle.object))?;
            let mut printer = Printer { checker: self, within: Some(rule_type), forms_left: SHOWN_FORMS };
            slots.push((slot.term.side, format!("${}({})", slot.number, printer.print(&object, Level::Sum))));
        }
        Ok(Side::sequent(slots.into_iter()))
    }
}

impl Side {
    /// `inputs |- outputs`.
    pub fn sequent(terms: impl Iterator<Item = (Self, String)>) -> String {
        let (inputs, outputs): (Vec<_>, Vec<_>) = terms.partition(|(side, _)| *side == Self::Input);
        let join = |terms: Vec<(Self, String)>| terms.into_iter().map(|(_, text)| text).collect::<Vec<_>>().join(", ");
        format!("{} |- {}", join(inputs), join(outputs)).trim().into()
    }
}

impl Printer<'_, '_> {
    fn print(&mut self, object: &Type, wanted: Level) -> String {
        let Some(forms_left) = self.forms_left.checked_sub(1) else { return "…".into() };
        self.forms_left = forms_left;
        let object = self.checker.known(object);
        let (level, text) = match object.view() {
            (Form::Or, [x, y]) => {
                (Level::Sum, format!(r"{} \/ {}", self.print(x, Level::Product), self.print(y, Level::Sum)))
            }
            (Form::And, [x, y]) => {
                (Level::Product, format!(r"{} /\ {}", self.print(x, Level::Prefixed), self.print(y, Level::Product)))
            }
            (form, []) => (Level::Atom, self.symbol(form)),
            (form, operands) => {
                let is_named = matches!(form, Form::Named(_) | Form::Applied);
                let level = if is_named { Level::Atom } else { Level::Prefixed };
                let operands: Vec<_> = operands.iter().map(|operand| self.print(operand, level)).collect();
                (Level::Prefixed, format!("{} {}", self.symbol(form), operands.join(" ")).trim_start().into())
            }
        };
        if level < wanted { format!("({text})") } else { text }
    }

    fn symbol(&self, form: &Form) -> String {
        match form {
            Form::Not => "~".into(),
            Form::Loop => "@".into(),
            Form::Natural => r"|\|".into(),
            Form::Unit => "++".into(),
            Form::List => "..".into(),
            Form::Box => "[]".into(),
            Form::And | Form::Or | Form::Applied => String::new(),
            Form::Atomic(name) => format!("!{name}"),
            Form::Quote(quote) => format!("{{{:.80}}}", quote.canonical),
            Form::Named(id) | Form::Constructor(id) => self.checker.tables.types[*id].name.to_string(),
            Form::Marker(at) => self.within.map(|rule_type| rule_type.markers[*at].to_string()).unwrap_or_default(),
            Form::Parameter(_) | Form::Unknown(_) => "?_".into(),
            Form::Rigid(name) => name.text.to_string(),
        }
    }
}
