//! Types and rule types as text.

use super::Generator;
use super::signatures::{Context, Marker, Sequent, Side, Signature};
use super::types::{Form, Type};
use crate::languages::gentzen::features::{GROUPS, LISTS};

/// How tightly a type holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Level {
    Sum,
    Product,
    Applied,
    Operand,
}

/// The name of the marker at `position`.
fn letter(position: usize) -> char {
    char::from(b'a' + position as u8)
}

impl Generator<'_, '_> {
    pub(super) fn spell(&mut self, object: &Type, markers: &[Marker], wanted: Level) -> String {
        let synonym = self.synonyms.iter().find(|(_, meaning)| meaning == object).map(|(name, _)| name.clone());
        let (level, text) = match synonym {
            Some(name) if self.dice.chance(70) => (Level::Operand, name),
            _ if self.has_operators && self.dice.chance(5) => {
                (Level::Applied, format!("same {}", self.spell(object, markers, Level::Operand)))
            }
            _ => self.spell_form(object, markers),
        };
        if level < wanted || self.dice.chance(2) { format!("({text})") } else { text }
    }

    fn spell_form(&mut self, object: &Type, markers: &[Marker]) -> (Level, String) {
        let is_short = self.dice.chance(50);
        let atom = |text: &str| (Level::Operand, text.to_owned());
        let prefixed = |this: &mut Self, sign: &str, x: &Type| {
            let level = if is_short { Level::Operand } else { Level::Applied };
            (level, format!("{sign} {}", this.spell(x, markers, level)))
        };
        let infix = |this: &mut Self, level, sign: &str, tighter, [x, y]: [&Type; 2]| {
            (level, format!("{} {sign} {}", this.spell(x, markers, tighter), this.spell(y, markers, level)))
        };
        let applied = |this: &mut Self, name: String| {
            let operands = object.parts.iter().map(|x| this.spell(x, markers, Level::Operand));
            (Level::Applied, operands.fold(name, |text, operand| text + " " + &operand))
        };
        match (object.form, &object.parts[..]) {
            (Form::And, _) if is_short && self.has_operators => applied(self, "both".into()),
            (Form::And, [x, y]) => infix(self, Level::Product, r"/\", Level::Applied, [x, y]),
            (Form::Or, [x, y]) => infix(self, Level::Sum, r"\/", Level::Product, [x, y]),
            (Form::Not, [x]) if is_short && x.form == Form::Unit => atom("_|_"),
            (Form::Not, [x]) if is_short && x.form == Form::Box && x.parts[0].form == Form::Not => {
                prefixed(self, "<>", &x.parts[0].parts[0])
            }
            (Form::Not, [x]) => prefixed(self, "~", x),
            (Form::List, [x]) if is_short && x.form == Form::Natural => atom("string"),
            (Form::List, [x]) => prefixed(self, "..", x),
            (Form::Loop, [x]) => prefixed(self, "@", x),
            (Form::Box, [x]) => prefixed(self, "[]", x),
            (Form::Var, _) => applied(self, "var".into()),
            (Form::Data(at), [x]) if is_short && self.in_class == Some(at) && x.form == Form::Marker(0) => {
                atom(&self.data[at].name)
            }
            (Form::Data(at), _) => applied(self, self.data[at].name.clone()),
            (Form::Marker(0), _)
                if is_short
                    && self.in_class.is_some_and(|at| self.data[at].has_parameter)
                    && markers[0] == Marker::Any =>
            {
                atom("a")
            }
            (Form::Marker(at), _) => match markers[at] {
                Marker::Any | Marker::Plain => atom(&format!("?{}", letter(at))),
                Marker::Fresh => atom(&format!("!?{}", letter(at))),
                Marker::Many(_) => atom(&format!("*{}", letter(at))),
            },
            (Form::Atomic(0), _) => atom("!atom"),
            (Form::Atomic(_), _) => atom("nothing"),
            (Form::Io, _) => atom("iosys"),
            (Form::Unit, _) => atom("++"),
            _ => atom(r"|\|"),
        }
    }

    /// The slots of the conclusion are numbered from `first`.
    pub(super) fn spell_rule_type(&mut self, rule: &Signature, first: usize) -> String {
        let spell_premise = |premise| {
            let first = self.dice.pick(&[1, 1, 1, 0, 2, 7]);
            self.spell_sequent(premise, &rule.markers, first)
        };
        let premises: Vec<_> = rule.premises.iter().map(spell_premise).collect();
        format!("({}) / ({})", premises.join("; "), self.spell_sequent(&rule.conclusion, &rule.markers, first))
    }

    /// A `$n` is left out at times, where the slot would take that number anyway.
    fn spell_sequent(&mut self, sequent: &Sequent, markers: &[Marker], first: usize) -> String {
        let (is_terse, mut before) = (self.dice.chance(30), 0);
        let mut spell_side = |side, context, name| {
            let mut terms = Vec::new();
            for (slot, number) in sequent.slots.iter().zip(first..).filter(|(slot, _)| slot.side == side) {
                let object = self.spell(&slot.object, markers, Level::Sum);
                let is_implied = is_terse && number == before + 1 && !object.contains('*');
                terms.push(if is_implied { object } else { format!("${number}({object})") });
                before = number;
            }
            let at = self.dice.below(terms.len() + 1);
            match context {
                Context::Nothing => {}
                Context::All => terms.insert(at, format!("*{name}")),
                Context::Lists => terms.insert(at, format!(".. *{name}")),
            }
            terms.join(", ")
        };
        let (inputs, outputs) =
            (spell_side(Side::Input, sequent.inputs, "i"), spell_side(Side::Output, sequent.outputs, "o"));
        format!("{inputs} |- {outputs}").trim().into()
    }

    pub(super) fn context(&mut self) -> Context {
        match self.dice.below(8) {
            1 | 2 => Context::Nothing,
            3 if self.has(GROUPS) && self.has(LISTS) => Context::Lists,
            _ => Context::All,
        }
    }
}
